cmake_minimum_required(VERSION 3.18)
project(qelim VERSION 1.1.0 LANGUAGES C DESCRIPTION "Real quantifier elimination")

string(COMPARE EQUAL "${CMAKE_SOURCE_DIR}" "${PROJECT_SOURCE_DIR}" top_level)
option(QELIM_TESTS "Build the tests, the example and the kernel benchmarks (needs Check)" ${top_level})
option(QELIM_INSTALL "Provide the install and package targets" ${top_level})
option(QELIM_WERROR "Treat warnings as errors" OFF)
set(QELIM_SANITIZE "" CACHE STRING "Sanitizers, such as address,undefined or thread")

if(top_level AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
# An enclosing project may have no build type, which is no wish for a slow solver.
if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES AND NOT CMAKE_C_FLAGS MATCHES "(^| )-O")
  add_compile_options(-O2)
endif()
# Assertions guard against wrong answers, so they stay on in every build.
set(CMAKE_C_FLAGS_RELEASE "-O2")
add_compile_options(-UNDEBUG -Wall -Wextra -Wconversion $<$<BOOL:${QELIM_WERROR}>:-Werror>)
if(CMAKE_C_COMPILER_ID STREQUAL GNU AND CMAKE_C_COMPILER_VERSION VERSION_GREATER_EQUAL 11)
  # GCC mistakes the size of FLINT's types, which are arrays of one element, for that of their first member.
  add_compile_options(-Wno-stringop-overflow -Wno-stringop-overread)
endif()
# The cost model must give the same shares, and so the same answers, on every processor.
add_compile_options(-ffp-contract=off)
if(QELIM_SANITIZE)
  add_compile_options(-fsanitize=${QELIM_SANITIZE} -fno-sanitize-recover=all -fno-omit-frame-pointer)
  add_link_options(-fsanitize=${QELIM_SANITIZE})
endif()
set(CMAKE_C_STANDARD 11)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
# Ahead of the modules of an enclosing project, which may have the same names.
list(PREPEND CMAKE_MODULE_PATH "${PROJECT_SOURCE_DIR}/cmake")

include(GNUInstallDirs)
find_package(FLINT 2.9 REQUIRED)
find_package(Threads REQUIRED)
find_package(Jansson REQUIRED)
set(dependencies FLINT::FLINT Jansson::Jansson Threads::Threads m)
find_package(DSDP)
if(DSDP_FOUND)
  list(APPEND dependencies DSDP::DSDP)
else()
  message(WARNING "Without DSDP, `qelim prove` finds only sums of plain squares")
endif()

include(RunPath)
include(Libraries)

# Linked statically, since every shared library adds to the time of a small problem.
file(GLOB_RECURSE program_sources CONFIGURE_DEPENDS src/cli/*.c)
add_executable(qelim ${program_sources})
target_include_directories(qelim PRIVATE src)
target_compile_definitions(qelim PRIVATE _GNU_SOURCE)
target_link_libraries(qelim PRIVATE qelim_static Jansson::Jansson Threads::Threads m)

if(QELIM_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
if(QELIM_INSTALL)
  include(Install)
endif()
# What setup.py puts in a wheel.
install(TARGETS qelim DESTINATION bin COMPONENT python EXCLUDE_FROM_ALL)
install(TARGETS qelim_shared LIBRARY DESTINATION lib COMPONENT python EXCLUDE_FROM_ALL NAMELINK_SKIP)
