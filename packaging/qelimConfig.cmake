# Defines qelim::qelim, the shared library, and qelim::static.
# Only the second needs FLINT's development files; `find_package(qelim COMPONENTS static)` insists on them.
set(qelim_saved_module_path "${CMAKE_MODULE_PATH}")
list(PREPEND CMAKE_MODULE_PATH "${CMAKE_CURRENT_LIST_DIR}")
find_package(Threads QUIET)
find_package(FLINT QUIET)
set(CMAKE_MODULE_PATH "${qelim_saved_module_path}")
unset(qelim_saved_module_path)

if("static" IN_LIST qelim_FIND_COMPONENTS AND NOT FLINT_FOUND)
  set(qelim_FOUND FALSE)
  set(qelim_NOT_FOUND_MESSAGE "The static library needs FLINT's development files.")
  return()
endif()
include("${CMAKE_CURRENT_LIST_DIR}/qelimTargets.cmake")
