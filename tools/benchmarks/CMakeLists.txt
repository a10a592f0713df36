# The programs behind tools/benchmark, which looks for them beside the command.
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

add_executable(benchmark_dominance dominance.cpp)
target_link_libraries(benchmark_dominance PRIVATE flowfront_internals)

add_executable(benchmark_floyd_warshall floyd_warshall.cpp)
target_link_libraries(benchmark_floyd_warshall PRIVATE flowfront_internals OpenMP::OpenMP_CXX)

add_executable(benchmark_labels labels.cpp)
target_link_libraries(benchmark_labels PRIVATE flowfront_internals)

add_executable(benchmark_lemon lemon.cpp)
target_link_libraries(benchmark_lemon PRIVATE flowfront_internals lemon)

# The command on SimGrid's simulated MPI, for tools/simulate. smpirun loads it as a shared object.
find_program(SMPICXX smpicxx)
if(SMPICXX AND TARGET flowfront_cli)
  set(simulated ${PROJECT_BINARY_DIR}/flowfront_simulated)
  set(sources ${mpi_sources} ${CMAKE_CURRENT_SOURCE_DIR}/simulated_threads.cpp)
  add_custom_command(
    OUTPUT ${simulated}
    COMMAND ${SMPICXX} -std=c++20 -O3 -DNDEBUG -DSMPI_NO_OVERRIDE_MALLOC -I${PROJECT_SOURCE_DIR}/include
            -I${PROJECT_SOURCE_DIR}/src -o ${simulated} ${sources} $<TARGET_OBJECTS:flowfront_cli>
            $<TARGET_FILE:flowfront> $<TARGET_LINKER_FILE:fmt::fmt> $<TARGET_LINKER_FILE:TBB::tbb>
            ${CBC_LINK_LIBRARIES} ${OpenMP_CXX_LIBRARIES} ${UTF8PROC_LINK_LIBRARIES} ${ZLIB_LIBRARIES} -s
    DEPENDS ${sources} $<TARGET_OBJECTS:flowfront_cli> flowfront_cli flowfront
    COMMAND_EXPAND_LISTS VERBATIM)
  add_custom_target(simulated_command ALL DEPENDS ${simulated})
endif()
