# Builds the example against an installed qelim, or with -DQELIM_URL=... against a git repository.
cmake_minimum_required(VERSION 3.18)
project(qelim_example C)

if(QELIM_URL)
  include(FetchContent)
  set(QELIM_TAG main CACHE STRING "The branch, tag or commit")
  FetchContent_Declare(qelim GIT_REPOSITORY ${QELIM_URL} GIT_TAG ${QELIM_TAG})
  FetchContent_MakeAvailable(qelim)
else()
  find_package(qelim 1.0 REQUIRED)
endif()

add_executable(example example.c)
target_link_libraries(example PRIVATE qelim::qelim)

if(TARGET qelim::static)
  add_executable(example_static EXCLUDE_FROM_ALL example.c)
  target_link_libraries(example_static PRIVATE qelim::static)
endif()
