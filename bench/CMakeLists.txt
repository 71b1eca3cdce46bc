orthopack_require(benchmark libbenchmark-dev)
orthopack_require(hwy libhwy-dev)

add_executable(micro_bench micro.cpp)
target_link_libraries(micro_bench PRIVATE benchmark::benchmark_main)

add_executable(measure measure.cpp job.cpp)
target_link_libraries(measure PRIVATE benchmark::benchmark hwy::hwy)
target_compile_definitions(measure PRIVATE COMPILER="${CMAKE_CXX_COMPILER_ID} ${CMAKE_CXX_COMPILER_VERSION}")

add_executable(simulate simulate.cpp simulator.cpp job.cpp)

foreach(program micro_bench measure simulate)
  target_link_libraries(${program} PRIVATE orthopack_internals)
  orthopack_warnings(${program})
endforeach()
orthopack_optimize(measure -Og)
orthopack_optimize(simulate -O1)
