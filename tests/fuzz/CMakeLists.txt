add_executable(fuzz_parsers entry.cpp targets.cpp checker_targets.cpp)
target_include_directories(fuzz_parsers PRIVATE ..)
target_link_libraries(fuzz_parsers PRIVATE orthopack_formats orthopack_checker orthopack_internals orthopack::zip)
target_link_options(fuzz_parsers PRIVATE -fsanitize=fuzzer)
