# One libFuzzer program for each reader, in builds with Clang and AddressSanitizer. The tests are short seeded
# runs; docs/formats.md shows a long one. Only the readers and writers are instrumented for coverage.
file(GLOB_RECURSE io_sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/src/io/*.c)
add_library(fuzzed_io OBJECT ${io_sources})
target_compile_options(fuzzed_io PRIVATE -fsanitize=fuzzer-no-link)
target_link_libraries(fuzzed_io PUBLIC qelim_core)

foreach(reader text smtlib qepcad redlog mathematica tarski sympy auto script)
  string(TOUPPER ${reader} format)
  string(REPLACE SCRIPT SMTLIB format ${format})
  add_executable(fuzz_${reader} fuzz.c)
  target_compile_definitions(fuzz_${reader} PRIVATE
    FUZZED_FORMAT=FORMAT_${format} FUZZED_SCRIPT=$<STREQUAL:${reader},script>)
  target_link_options(fuzz_${reader} PRIVATE -fsanitize=fuzzer)
  target_link_libraries(fuzz_${reader} PRIVATE fuzzed_io)
  file(GLOB seeds ${CMAKE_CURRENT_SOURCE_DIR}/../samples/*)
  list(JOIN seeds , seeds)
  add_test(NAME fuzz_${reader} COMMAND fuzz_${reader} -seed=1 -runs=3000 -max_len=1000 -seed_inputs=${seeds})
endforeach()
