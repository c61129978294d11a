cmake_minimum_required(VERSION 3.18)
project(qelim VERSION 1.0.0 LANGUAGES C DESCRIPTION "Real quantifier elimination")

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
# Assertions guard against wrong answers, so they stay on in every build.
set(CMAKE_C_FLAGS_RELEASE "-O2")
set(CMAKE_C_STANDARD 11)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
list(APPEND CMAKE_MODULE_PATH "${PROJECT_SOURCE_DIR}/cmake")

find_package(FLINT REQUIRED)
find_package(Threads REQUIRED)

file(GLOB_RECURSE core_sources CONFIGURE_DEPENDS
  src/common/*.c src/vs/*.c src/cad/*.c src/strategy/*.c src/io/*.c src/api/*.c)
add_library(qelim_core STATIC ${core_sources})
target_include_directories(qelim_core PUBLIC src include)
target_compile_definitions(qelim_core PRIVATE QELIM_VERSION="${PROJECT_VERSION}")
target_compile_options(qelim_core PRIVATE -Wall -Wextra -Wconversion)
target_link_libraries(qelim_core PUBLIC FLINT::FLINT Threads::Threads m jansson)

enable_testing()
add_subdirectory(tests)
