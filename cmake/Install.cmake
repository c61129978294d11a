# What `cmake --install` puts in place, and the packages that CPack makes of it.
include(CMakePackageConfigHelpers)
set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/qelim)

install(TARGETS qelim)
install(TARGETS qelim_shared EXPORT qelimShared)
install(TARGETS qelim_static EXPORT qelimStatic)
install(FILES include/qelim.h TYPE INCLUDE)
install(FILES packaging/qelim.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES packaging/qelim.bash
  DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions RENAME qelim)
install(FILES LICENSE TYPE DOC RENAME copyright)
install(FILES README.md CHANGELOG.md TYPE DOC OPTIONAL)
install(DIRECTORY docs examples TYPE DOC)

install(EXPORT qelimShared NAMESPACE qelim:: DESTINATION ${package_dir})
install(EXPORT qelimStatic NAMESPACE qelim:: DESTINATION ${package_dir})
write_basic_package_version_file(qelimConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(FILES packaging/qelimConfig.cmake cmake/FindFLINT.cmake cmake/FindJansson.cmake cmake/FindDSDP.cmake
  ${PROJECT_BINARY_DIR}/qelimConfigVersion.cmake DESTINATION ${package_dir})

# The paths in qelim.pc are relative to itself, because the prefix may be chosen as late as at installation.
file(RELATIVE_PATH include_from_lib ${CMAKE_INSTALL_FULL_LIBDIR} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
get_target_property(flint_libraries FLINT::FLINT INTERFACE_LINK_LIBRARIES)
list(JOIN flint_libraries " " flint_libraries)
configure_file(packaging/qelim.pc.in qelim.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/qelim.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The qelim authors" CACHE STRING "The package's maintainer")
set(CPACK_PACKAGE_DESCRIPTION "qelim turns a formula over the real numbers into an equivalent one without
quantifiers, exactly. This package has the program, the C library and its header.")
set(CPACK_RESOURCE_FILE_LICENSE ${PROJECT_SOURCE_DIR}/LICENSE)
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION math)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS_POLICY ">=")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "libflint-dev, libjansson-dev, libdsdp-dev, qepcad, z3")
set(CPACK_SOURCE_GENERATOR TGZ)
set(CPACK_SOURCE_PACKAGE_FILE_NAME qelim-${PROJECT_VERSION})
string(REGEX REPLACE "[][.+*?()^$|]" "\\\\\\0" source_pattern "${PROJECT_SOURCE_DIR}")
set(CPACK_SOURCE_IGNORE_FILES "^${source_pattern}/(\\.git|build[^/]*|\\.cache|\\.mypy_cache|dist)(/|$)" /__pycache__/
  "\\.egg-info/")
set(CPACK_VERBATIM_VARIABLES ON)
include(CPack)
