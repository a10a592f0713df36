# Copy this folder to start a project of your own.
cmake_minimum_required(VERSION 3.21)
project(flowfront_examples LANGUAGES CXX)

if(NOT TARGET flowfront::flowfront)
  find_package(flowfront 1.2 REQUIRED)
endif()

foreach(example dichotomic_search flows_of_faces score_heuristic)
  add_executable(${example} ${example}.cpp)
  target_link_libraries(${example} PRIVATE flowfront::flowfront)
endforeach()

if(TARGET flowfront::mpi)
  add_executable(mpi_study mpi_study.cpp)
  target_link_libraries(mpi_study PRIVATE flowfront::mpi)
endif()
