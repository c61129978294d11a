# Finds DSDP, and defines the target DSDP::DSDP.
find_path(DSDP_INCLUDE_DIR dsdp5.h PATH_SUFFIXES dsdp)
find_library(DSDP_LIBRARY dsdp)

include(FindPackageHandleStandardArgs)
find_package_handle_standard_args(DSDP REQUIRED_VARS DSDP_LIBRARY DSDP_INCLUDE_DIR)

if(DSDP_FOUND AND NOT TARGET DSDP::DSDP)
  add_library(DSDP::DSDP INTERFACE IMPORTED)
  set_target_properties(DSDP::DSDP PROPERTIES
    INTERFACE_INCLUDE_DIRECTORIES "${DSDP_INCLUDE_DIR}"
    INTERFACE_LINK_LIBRARIES "${DSDP_LIBRARY}")
endif()
if(DSDP_FOUND)
  set(DSDP_LIBRARIES "${DSDP_LIBRARY}")
endif()
