# A project of a user of the library, which it fetches if given a URL and otherwise finds installed.
cmake_minimum_required(VERSION 3.21)
project(consumer LANGUAGES CXX)

if(FLOWFRONT_URL)
  include(FetchContent)
  FetchContent_Declare(flowfront GIT_REPOSITORY ${FLOWFRONT_URL} GIT_TAG ${FLOWFRONT_COMMIT})
  FetchContent_MakeAvailable(flowfront)
else()
  find_package(flowfront 1.0 REQUIRED)
endif()

add_executable(consumer main.cpp)
target_link_libraries(consumer PRIVATE flowfront::flowfront)
