# Finds FLINT 3, or FLINT 2.9 with a separate Arb, and defines the target FLINT::FLINT.
find_path(FLINT_INCLUDE_DIR flint/flint.h)
find_library(FLINT_LIBRARY flint)
find_library(GMP_LIBRARY gmp)
find_library(MPFR_LIBRARY mpfr)
set(flint_needs FLINT_LIBRARY FLINT_INCLUDE_DIR GMP_LIBRARY MPFR_LIBRARY)
set(flint_links ${FLINT_LIBRARY} ${MPFR_LIBRARY} ${GMP_LIBRARY})
set(flint_includes ${FLINT_INCLUDE_DIR})

if(FLINT_INCLUDE_DIR AND NOT EXISTS "${FLINT_INCLUDE_DIR}/flint/arb.h")
  find_path(ARB_INCLUDE_DIR arb.h PATH_SUFFIXES arb)
  find_library(ARB_LIBRARY NAMES flint-arb arb)
  list(APPEND flint_needs ARB_LIBRARY ARB_INCLUDE_DIR)
  list(PREPEND flint_links ${ARB_LIBRARY})
  list(APPEND flint_includes ${ARB_INCLUDE_DIR})
endif()

if(FLINT_INCLUDE_DIR)
  file(STRINGS "${FLINT_INCLUDE_DIR}/flint/flint.h" flint_defines REGEX "define +_*FLINT_VERSION(_MINOR)? +[0-9]")
  string(REGEX MATCHALL "[0-9]+" flint_numbers "${flint_defines}")
  list(JOIN flint_numbers . FLINT_VERSION)
endif()

include(FindPackageHandleStandardArgs)
find_package_handle_standard_args(FLINT REQUIRED_VARS ${flint_needs} VERSION_VAR FLINT_VERSION)

if(FLINT_FOUND AND NOT TARGET FLINT::FLINT)
  add_library(FLINT::FLINT INTERFACE IMPORTED)
  set_target_properties(FLINT::FLINT PROPERTIES
    INTERFACE_INCLUDE_DIRECTORIES "${flint_includes}"
    INTERFACE_LINK_LIBRARIES "${flint_links}")
endif()
