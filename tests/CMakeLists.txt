orthopack_require(hwy libhwy-dev)
orthopack_require(GTest "libgtest-dev libgmock-dev")
orthopack_require(rapidcheck librapidcheck-dev)
find_program(PYTEST NAMES pytest-3 pytest)
if(NOT PYTEST)
  message(FATAL_ERROR "orthopack's tests need pytest. On Debian or Ubuntu: apt-get install python3-pytest")
endif()
include(GoogleTest)

file(GLOB unit_sources CONFIGURE_DEPENDS unit/*.cpp support/*.cpp fuzz/targets.cpp)
add_executable(unit_tests ${unit_sources})
target_include_directories(unit_tests PRIVATE .)
target_link_libraries(unit_tests PRIVATE orthopack_commands orthopack::zip hwy::hwy rapidcheck GTest::gmock GTest::gtest_main)
target_compile_options(unit_tests PRIVATE $<$<CONFIG:Release>:-O1>)  # Quicker to build than to run at -O3.
target_compile_definitions(unit_tests PRIVATE TEST_DATA="${CMAKE_CURRENT_SOURCE_DIR}/data")
gtest_discover_tests(unit_tests NO_PRETTY_VALUES DISCOVERY_MODE PRE_TEST)

# On plain threads and without the library, since Debian's oneTBB is not built for ThreadSanitizer.
set(engine ${PROJECT_SOURCE_DIR}/engine)
set(pass_sources block_model block_pass block_store bound_tables cell_builder piece_counts relaxation size_grid
  vector_loops weights)
list(TRANSFORM pass_sources REPLACE "(.+)" "${engine}/methods/guillotine/\\1.cpp")
add_executable(parallel_tests parallel/parallel_test.cpp parallel/block_pass_test.cpp ${pass_sources}
  ${engine}/presolve/presolved.cpp ${engine}/presolve/normal_patterns.cpp
  ${engine}/parallel/ledger.cpp ${engine}/parallel/range.cpp ${engine}/parallel/worker.cpp)
set_target_properties(parallel_tests PROPERTIES UNITY_BUILD ON)
set_source_files_properties(${engine}/methods/guillotine/vector_loops.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_compile_options(parallel_tests PRIVATE -O1)
target_compile_definitions(parallel_tests PRIVATE HWY_COMPILE_ONLY_STATIC)
target_include_directories(parallel_tests PRIVATE ${engine} ${engine}/include)
target_link_libraries(parallel_tests PRIVATE hwy::hwy GTest::gtest_main)
gtest_discover_tests(parallel_tests DISCOVERY_MODE PRE_TEST PROPERTIES LABELS parallel)

file(GLOB python_tests CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} cli/test_*.py scripts/test_*.py)
# Its C++ examples link the installed library, with no flags for sanitizers.
if(CMAKE_BUILD_TYPE STREQUAL "Release" AND ORTHOPACK_INSTALL)
  list(APPEND python_tests manual/test_manual.py)
endif()
if(TARGET _native)
  file(GLOB package_tests CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} python/test_*.py)
endif()
foreach(script IN LISTS python_tests package_tests)
  string(REGEX REPLACE "(.*)/(.*)[.]py" "\\1.\\2" name ${script})
  add_test(NAME ${name} COMMAND ${PYTEST} -q -p no:cacheprovider ${CMAKE_CURRENT_SOURCE_DIR}/${script})
  set_tests_properties(${name} PROPERTIES
    ENVIRONMENT "TEST_BIN=$<TARGET_FILE_DIR:orthopack_program>;PYTHONDONTWRITEBYTECODE=1")
endforeach()
