# The programs behind tools/benchmark, which looks for them beside the command.
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

add_executable(benchmark_floyd_warshall floyd_warshall.cpp)
target_link_libraries(benchmark_floyd_warshall PRIVATE flowfront_internals OpenMP::OpenMP_CXX)

add_executable(benchmark_lemon lemon.cpp)
target_link_libraries(benchmark_lemon PRIVATE flowfront_internals lemon)
