# Defines qelim::qelim, the shared library. Where the development files of FLINT and Jansson are installed, it
# also defines qelim::static; `find_package(qelim COMPONENTS static)` insists on that.
include("${CMAKE_CURRENT_LIST_DIR}/qelimShared.cmake")

set(qelim_saved_module_path "${CMAKE_MODULE_PATH}")
list(PREPEND CMAKE_MODULE_PATH "${CMAKE_CURRENT_LIST_DIR}")
find_package(Threads QUIET)
find_package(FLINT QUIET)
find_package(Jansson QUIET)
find_package(DSDP QUIET)
set(CMAKE_MODULE_PATH "${qelim_saved_module_path}")
unset(qelim_saved_module_path)

if(Threads_FOUND AND FLINT_FOUND AND Jansson_FOUND)
  include("${CMAKE_CURRENT_LIST_DIR}/qelimStatic.cmake")
elseif(qelim_FIND_REQUIRED_static)
  set(qelim_FOUND FALSE)
  set(qelim_NOT_FOUND_MESSAGE "The static library needs the development files of FLINT and Jansson.")
endif()
