# Finds Jansson, and defines the target Jansson::Jansson.
find_path(JANSSON_INCLUDE_DIR jansson.h)
find_library(JANSSON_LIBRARY jansson)

include(FindPackageHandleStandardArgs)
find_package_handle_standard_args(Jansson REQUIRED_VARS JANSSON_LIBRARY JANSSON_INCLUDE_DIR)

if(Jansson_FOUND AND NOT TARGET Jansson::Jansson)
  add_library(Jansson::Jansson INTERFACE IMPORTED)
  set_target_properties(Jansson::Jansson PROPERTIES
    INTERFACE_INCLUDE_DIRECTORIES "${JANSSON_INCLUDE_DIR}"
    INTERFACE_LINK_LIBRARIES "${JANSSON_LIBRARY}")
endif()
