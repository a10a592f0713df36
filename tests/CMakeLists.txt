find_package(Boost 1.74 REQUIRED COMPONENTS unit_test_framework)

add_library(brute_force STATIC support/judge.cpp support/oracle.cpp support/plan_judge.cpp)
set_target_properties(brute_force PROPERTIES UNITY_BUILD ${FLOWFRONT_UNITY})
target_include_directories(brute_force PUBLIC .)
target_link_libraries(brute_force PUBLIC flowfront_internals Boost::unit_test_framework)

add_library(test_main OBJECT main.cpp)
target_compile_definitions(test_main PUBLIC FLOWFRONT_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_link_libraries(test_main PUBLIC brute_force lemon)

# The folders follow those of src/. Several share one Boost.Test program, since headers are slow to compile.
set(io_folders files/* commands/*)
set(parts_folders model system solver/* runtime)
set(solver_folders solve)
add_custom_target(library_tests)
foreach(suite io parts solver)
  list(TRANSFORM ${suite}_folders APPEND /*.cpp OUTPUT_VARIABLE patterns)
  file(GLOB sources CONFIGURE_DEPENDS ${patterns})
  add_executable(test_${suite} ${sources})
  target_link_libraries(test_${suite} PRIVATE test_main)
  set_target_properties(test_${suite} PROPERTIES UNITY_BUILD ${FLOWFRONT_UNITY} UNITY_BUILD_BATCH_SIZE 0)
  add_dependencies(library_tests test_${suite})
  add_test(NAME ${suite} COMMAND test_${suite})
  set_tests_properties(${suite} PROPERTIES LABELS library TIMEOUT 900)
endforeach()

if(NOT TARGET flowfront_command)
  return()
endif()
find_package(Python3 3.9 REQUIRED)

# tools/soak looks for it beside the command.
file(GLOB soak_sources CONFIGURE_DEPENDS soak/*.cpp)
add_executable(soak_networks ${soak_sources})
set_source_files_properties(${soak_sources} PROPERTIES UNITY_GROUP soak)
set_target_properties(soak_networks PROPERTIES UNITY_BUILD ${FLOWFRONT_UNITY} UNITY_BUILD_MODE GROUP
                      RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_link_libraries(soak_networks PRIVATE brute_force flowfront_mpi_session)
# Its corners tie between facets, and its tasks are single steps.
add_test(NAME tied_corners COMMAND soak_networks small 41 96886 1 all tied_corners.checkpoint)
# An ill-conditioned basis of its branch and bound gives a slack an amount beyond every cost.
add_test(NAME huge_slack COMMAND soak_networks small 3 43096 1 all huge_slack.checkpoint)
set_tests_properties(tied_corners huge_slack PROPERTIES TIMEOUT 120)

# Runs one file of Python unittest cases on the command `target`, whose ranks `launcher` starts.
function(add_command_test name label script target launcher)
  cmake_path(GET script PARENT_PATH folder)
  cmake_path(GET script STEM module)
  add_test(NAME ${name} COMMAND Python3::Interpreter -B -m unittest -v ${module} WORKING_DIRECTORY ${folder})
  set(environment FLOWFRONT=$<TARGET_FILE:${target}> MPIRUN=${launcher} CXX=${CMAKE_CXX_COMPILER}
                  PYTHONPATH=${CMAKE_CURRENT_SOURCE_DIR})
  set_tests_properties(${name} PROPERTIES LABELS ${label} TIMEOUT 900 ENVIRONMENT "${environment}"
                       SKIP_REGULAR_EXPRESSION "Ran 0 tests[^\n]*\n+OK \\(skipped")
endfunction()

file(GLOB scripts CONFIGURE_DEPENDS */test_*.py */*/test_*.py)
list(FILTER scripts EXCLUDE REGEX "/python/[^/]*$")
foreach(script ${scripts})
  string(REGEX MATCH "([^/]+)/test_([^/]+)\\.py$" _ ${script})
  add_command_test(${CMAKE_MATCH_1}.${CMAKE_MATCH_2} ${CMAKE_MATCH_1} ${script} flowfront_command
                   ${MPIEXEC_EXECUTABLE})
endforeach()

# These run on the Python that the package was built for.
if(TARGET flowfront_python)
  find_package(Python REQUIRED)
  file(GLOB scripts CONFIGURE_DEPENDS python/test_*.py)
  foreach(script ${scripts})
    string(REGEX MATCH "test_([^/]+)\\.py$" _ ${script})
    add_test(NAME python.${CMAKE_MATCH_1} COMMAND Python::Interpreter -B -m unittest -v test_${CMAKE_MATCH_1}
             WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/python)
    set(environment FLOWFRONT=$<TARGET_FILE:flowfront_command>
                    PYTHONPATH=${CMAKE_CURRENT_SOURCE_DIR}:${PROJECT_BINARY_DIR}/python)
    set_tests_properties(python.${CMAKE_MATCH_1} PROPERTIES LABELS python TIMEOUT 900 ENVIRONMENT "${environment}")
  endforeach()
endif()

# Where Debian's MPICH stands beside another MPI, the tests of ranks run on both.
find_program(MPICH_LAUNCHER mpiexec.mpich)
pkg_check_modules(MPICH QUIET mpich)
if(MPICH_FOUND AND MPICH_LAUNCHER AND NOT MPI_CXX_LIBRARIES MATCHES mpich)
  add_executable(flowfront_mpich ${mpi_sources})
  target_compile_definitions(flowfront_mpich PRIVATE MPICH_SKIP_MPICXX)
  target_include_directories(flowfront_mpich SYSTEM PRIVATE ${MPICH_INCLUDE_DIRS})
  target_link_libraries(flowfront_mpich PRIVATE flowfront_cli mpich)
  foreach(topic answers errors faults launchers stops)
    add_command_test(mpich.${topic} mpich ${CMAKE_CURRENT_SOURCE_DIR}/cluster/test_${topic}.py
                     flowfront_mpich ${MPICH_LAUNCHER})
  endforeach()
endif()
