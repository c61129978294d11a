# One set of objects makes three libraries:
#   qelim::qelim   shared, with only the qe_ symbols visible
#   qelim::static  static, likewise
#   qelim_core     static with every symbol, for the tests; not installed
file(GLOB_RECURSE library_sources CONFIGURE_DEPENDS
  src/common/*.c src/vs/*.c src/cad/*.c src/count/*.c src/search/*.c src/prove/*.c src/strategy/*.c src/tasks/*.c
  src/io/*.c src/api/*.c)
add_library(qelim_objects OBJECT ${library_sources})
set_target_properties(qelim_objects PROPERTIES POSITION_INDEPENDENT_CODE ON C_VISIBILITY_PRESET hidden)
target_include_directories(qelim_objects PRIVATE src include)
target_compile_definitions(qelim_objects PRIVATE QELIM_VERSION="${PROJECT_VERSION}")
target_link_libraries(qelim_objects PRIVATE ${dependencies})
if(DSDP_FOUND)
  target_compile_definitions(qelim_objects PRIVATE QELIM_HAS_DSDP)
endif()
# For most files, reading FLINT's headers is the larger part of compiling.
target_precompile_headers(qelim_objects PRIVATE src/common/poly/flint.h)
set_source_files_properties(src/common/base/job.c PROPERTIES SKIP_PRECOMPILE_HEADERS ON)
set(objects "$<FILTER:$<TARGET_OBJECTS:qelim_objects>,EXCLUDE,\\.[gp]ch$>")

add_library(qelim_core STATIC EXCLUDE_FROM_ALL $<TARGET_OBJECTS:qelim_objects>)
target_include_directories(qelim_core PUBLIC src include)
target_link_libraries(qelim_core PUBLIC ${dependencies})

add_library(qelim_shared SHARED $<TARGET_OBJECTS:qelim_objects>)
set_target_properties(qelim_shared PROPERTIES
  EXPORT_NAME qelim VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})

# An archive cannot hide symbols that its members share. So they are first linked into one member, whose
# hidden symbols are then made local. That would break section groups, so these are dissolved. Where the tools
# cannot do this, the archive is an ordinary one.
set(whole "${PROJECT_BINARY_DIR}/libqelim.o")
separate_arguments(link_flags NATIVE_COMMAND "${CMAKE_EXE_LINKER_FLAGS}")
list(FILTER link_flags INCLUDE REGEX "^(-fuse-ld=|--ld-path=)")
set(merge ${CMAKE_C_COMPILER} -r -nostdlib ${link_flags})
set(localize ${CMAKE_OBJCOPY} --localize-hidden --remove-section=.group)
set(probe "${PROJECT_BINARY_DIR}/CMakeFiles/qelim_probe")
file(WRITE ${probe}.c "int qelim_probe;\n")
execute_process(COMMAND ${merge} -o ${probe}.o ${probe}.c RESULT_VARIABLE cannot_hide OUTPUT_QUIET ERROR_QUIET)
if(NOT cannot_hide)
  execute_process(COMMAND ${localize} ${probe}.o RESULT_VARIABLE cannot_hide OUTPUT_QUIET ERROR_QUIET)
endif()
if(cannot_hide OR NOT CMAKE_OBJCOPY)
  message(STATUS "libqelim.a will show internal symbols, since the linker or objcopy cannot hide them")
  add_library(qelim_static STATIC $<TARGET_OBJECTS:qelim_objects>)
else()
  add_custom_command(OUTPUT ${whole}
    COMMAND ${merge} -o ${whole} ${objects}
    COMMAND ${localize} ${whole}
    DEPENDS qelim_objects ${objects}
    COMMAND_EXPAND_LISTS VERBATIM)
  add_library(qelim_static STATIC ${whole})
endif()
set_target_properties(qelim_static PROPERTIES EXPORT_NAME static LINKER_LANGUAGE C)

foreach(library qelim_shared qelim_static)
  set_target_properties(${library} PROPERTIES OUTPUT_NAME qelim)
  target_include_directories(${library} PUBLIC
    $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
  target_link_libraries(${library} PRIVATE ${dependencies})
endforeach()
add_library(qelim::qelim ALIAS qelim_shared)
add_library(qelim::static ALIAS qelim_static)
