# Where the installed program and library look for FLINT and Jansson: in their own prefix, wherever that is moved,
# and then where the build found them. A packager may set CMAKE_INSTALL_RPATH or CMAKE_SKIP_INSTALL_RPATH.
if(NOT DEFINED CMAKE_INSTALL_RPATH AND NOT CMAKE_INSTALL_PREFIX STREQUAL /usr)
  if(APPLE)
    set(origin @loader_path)
  else()
    set(origin $ORIGIN)
  endif()
  file(RELATIVE_PATH lib_from_bin ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
  set(CMAKE_INSTALL_RPATH ${origin} ${origin}/${lib_from_bin})
  # CMake leaves out the folders that the compiler searches by itself, but the loader does not know conda's.
  foreach(library ${FLINT_LIBRARY} ${ARB_LIBRARY} ${MPFR_LIBRARY} ${GMP_LIBRARY} ${JANSSON_LIBRARY} ${DSDP_LIBRARIES})
    get_filename_component(folder ${library} DIRECTORY)
    if(NOT folder MATCHES "^(/usr)?/lib(32|64)?(/${CMAKE_LIBRARY_ARCHITECTURE})?$")
      list(APPEND CMAKE_INSTALL_RPATH ${folder})
    endif()
  endforeach()
  list(REMOVE_DUPLICATES CMAKE_INSTALL_RPATH)
endif()
