# The programs behind tools/benchmark.
add_executable(benchmark_floyd_warshall floyd_warshall.cpp)
target_link_libraries(benchmark_floyd_warshall PRIVATE flowfront_internals OpenMP::OpenMP_CXX)
