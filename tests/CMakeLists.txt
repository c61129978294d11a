find_package(PkgConfig QUIET)
if(PKG_CONFIG_FOUND)
  pkg_check_modules(CHECK QUIET IMPORTED_TARGET check)
endif()
find_program(PYTHON python3 HINTS /usr/bin)
if(NOT CHECK_FOUND OR NOT PYTHON)
  message(STATUS "The tests need Check, pkg-config and Python 3, so they are left out")
  return()
endif()

# Each tests/**/test_NAME.c defines `test_suite` and becomes one program.
string(COMPARE NOTEQUAL "${QELIM_SANITIZE}" "" sanitized)
file(GLOB support_sources CONFIGURE_DEPENDS support/*.c)
add_library(test_support STATIC ${support_sources})
target_include_directories(test_support PUBLIC .)
target_link_libraries(test_support PUBLIC qelim_core PkgConfig::CHECK)

file(GLOB_RECURSE suites CONFIGURE_DEPENDS test_*.c)
foreach(source ${suites})
  get_filename_component(name ${source} NAME_WE)
  add_executable(${name} ${source})
  target_link_libraries(${name} PRIVATE test_support)
  add_test(NAME ${name} COMMAND ${name})
endforeach()
target_compile_definitions(test_endurance PRIVATE $<$<BOOL:${sanitized}>:QELIM_SANITIZED>)

# Each tests/**/test_NAME.py is a script that finds the program in $QELIM, and may import support/program.py.
# The program leaves its memory to the system at exit, so leaks are the business of the suites above.
set(environment QELIM=$<TARGET_FILE:qelim> QELIM_SANITIZE=${QELIM_SANITIZE} ASAN_OPTIONS=detect_leaks=0
  QELIM_LIBRARY=$<TARGET_FILE:qelim_shared> PYTHONDONTWRITEBYTECODE=1
  PYTHONPATH=${CMAKE_CURRENT_SOURCE_DIR}/support:${PROJECT_SOURCE_DIR}/python)
file(GLOB_RECURSE scripts CONFIGURE_DEPENDS test_*.py)
if(QELIM_SANITIZE OR NOT QELIM_INSTALL)
  list(FILTER scripts EXCLUDE REGEX /test_package.py$)
endif()
# Python cannot load a sanitized library.
if(QELIM_SANITIZE)
  list(FILTER scripts EXCLUDE REGEX /tests/python/[^/]*$)
endif()
foreach(script ${scripts})
  get_filename_component(name ${script} NAME_WE)
  add_test(NAME ${name} COMMAND ${PYTHON} ${script})
  set_tests_properties(${name} PROPERTIES ENVIRONMENT "${environment}")
endforeach()
if(TEST test_package)
  set_tests_properties(test_package PROPERTIES LABELS package COST 100)
endif()

add_executable(kernels ${PROJECT_SOURCE_DIR}/benchmarks/kernels.c)
target_link_libraries(kernels PRIVATE qelim_core)
add_test(NAME kernels_agree_with_flint COMMAND kernels 8)

add_executable(routes ${PROJECT_SOURCE_DIR}/benchmarks/routes.c)
target_link_libraries(routes PRIVATE qelim_core)

add_executable(bases ${PROJECT_SOURCE_DIR}/benchmarks/bases.c)
target_link_libraries(bases PRIVATE qelim_core)

add_executable(example ${PROJECT_SOURCE_DIR}/examples/example.c)
target_link_libraries(example PRIVATE qelim::static)
add_test(NAME example_runs COMMAND example)
set_target_properties(kernels routes bases example PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

if(CMAKE_C_COMPILER_ID MATCHES Clang AND QELIM_SANITIZE MATCHES address)
  add_subdirectory(io/fuzz)
endif()
