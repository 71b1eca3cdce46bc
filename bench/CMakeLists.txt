orthopack_require(benchmark libbenchmark-dev)

add_executable(micro_bench micro.cpp)
target_link_libraries(micro_bench PRIVATE orthopack_internals benchmark::benchmark_main)
orthopack_warnings(micro_bench)
