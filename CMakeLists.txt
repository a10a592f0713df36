cmake_minimum_required(VERSION 3.21)
project(flowfront VERSION 1.2.0 LANGUAGES CXX
        DESCRIPTION "Exact fronts of multi-objective minimum cost integer flow problems")

option(FLOWFRONT_COMMAND "Build the flowfront command, which needs MPI" ${PROJECT_IS_TOP_LEVEL})
option(FLOWFRONT_MPI "Build the library flowfront::mpi, even without the command" OFF)
option(FLOWFRONT_PYTHON "Build the Python package, which needs pybind11" OFF)
option(FLOWFRONT_TESTS "Build the tests and the benchmarks" OFF)
option(FLOWFRONT_UNITY "Compile each layer as one unit, which builds sooner from scratch" ON)
option(FLOWFRONT_INSTALL "Add the rules for installing and packaging" ${PROJECT_IS_TOP_LEVEL})
if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
add_compile_options(-Wall -Wextra -Wpedantic -Wshadow)
# The static library may end up in a shared one, and must inline as freely there as in a program.
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
add_compile_options(-fno-semantic-interposition)
if(FLOWFRONT_UNITY)
  # GCC takes the included sources for headers.
  add_compile_options($<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage>)
endif()

find_package(Boost 1.74 REQUIRED)
find_package(fmt 8.0 REQUIRED)
find_package(nlohmann_json 3.9 REQUIRED)
find_package(OpenMP 4.0 REQUIRED)
find_package(PkgConfig REQUIRED)
find_package(TBB 2021.1 REQUIRED)
find_package(ZLIB 1.2.9 REQUIRED)
pkg_check_modules(CBC REQUIRED IMPORTED_TARGET cbc>=2.10)
pkg_check_modules(UTF8PROC REQUIRED IMPORTED_TARGET libutf8proc>=2.2)

file(GLOB_RECURSE library_sources CONFIGURE_DEPENDS src/*.cpp)
list(FILTER library_sources EXCLUDE REGEX "/src/(cli|mpi|python)/[^/]*$|/src/runtime/mpi_[^/]*$")
add_library(flowfront STATIC ${library_sources})
add_library(flowfront::flowfront ALIAS flowfront)
target_compile_features(flowfront PUBLIC cxx_std_20)
target_include_directories(flowfront PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include> PRIVATE src)
# Header-only dependencies are not passed on to users of the installed library.
target_link_libraries(flowfront PRIVATE fmt::fmt OpenMP::OpenMP_CXX PkgConfig::CBC TBB::tbb ZLIB::ZLIB
                      PkgConfig::UTF8PROC
                      $<BUILD_INTERFACE:Boost::headers> $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)

set_target_properties(flowfront PROPERTIES UNITY_BUILD ${FLOWFRONT_UNITY} UNITY_BUILD_MODE GROUP)
foreach(source ${library_sources})
  file(RELATIVE_PATH path ${PROJECT_SOURCE_DIR}/src ${source})
  string(REGEX MATCH "^[^/]+" group ${path})
  # Each unit that sees a task compiles its encoding anew, so all such files share one.
  if(path MATCHES "^(solve|solver/(workbench|hull|fronts|faces|covers|plans))/")
    set(group tasks)
  endif()
  set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
endforeach()

# The report's page is compiled in. Its scripts run in the order of their names.
foreach(extension css html js)
  file(GLOB parts CONFIGURE_DEPENDS src/commands/report/page/*.${extension})
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${parts})
  set(page_${extension} "")
  foreach(part ${parts})
    file(READ ${part} text)
    string(APPEND page_${extension} "${text}")
  endforeach()
endforeach()
configure_file(src/commands/report/page_parts.cpp.in page_parts.cpp @ONLY)
target_sources(flowfront PRIVATE ${PROJECT_BINARY_DIR}/page_parts.cpp)

# For the command, tests and benchmarks, which reach behind the public headers.
add_library(flowfront_internals INTERFACE)
target_include_directories(flowfront_internals INTERFACE src)
target_link_libraries(flowfront_internals INTERFACE flowfront Boost::headers fmt::fmt TBB::tbb
                      nlohmann_json::nlohmann_json)

if(FLOWFRONT_COMMAND OR FLOWFRONT_MPI)
  set(MPI_CXX_SKIP_MPICXX ON)
  find_package(MPI 3.0 REQUIRED COMPONENTS CXX)
  add_library(flowfront_mpi STATIC src/mpi/questions.cpp src/runtime/mpi_cluster.cpp)
  add_library(flowfront::mpi ALIAS flowfront_mpi)
  set_target_properties(flowfront_mpi PROPERTIES EXPORT_NAME mpi)
  target_link_libraries(flowfront_mpi PUBLIC flowfront MPI::MPI_CXX PRIVATE $<BUILD_INTERFACE:flowfront_internals>)
endif()

if(FLOWFRONT_COMMAND)
  find_package(CLI11 2.0 REQUIRED)

  # The command for another MPI costs only `mpi_sources` and a link.
  file(GLOB mpi_sources CONFIGURE_DEPENDS src/runtime/mpi_*.cpp)
  file(GLOB cli_sources CONFIGURE_DEPENDS src/cli/*.cpp)
  add_library(flowfront_cli OBJECT ${cli_sources})
  set_target_properties(flowfront_cli PROPERTIES UNITY_BUILD ${FLOWFRONT_UNITY} UNITY_BUILD_BATCH_SIZE 0)
  target_compile_definitions(flowfront_cli PRIVATE FLOWFRONT_VERSION="${PROJECT_VERSION}")
  target_link_libraries(flowfront_cli PUBLIC flowfront_internals PRIVATE CLI11::CLI11)

  add_library(flowfront_mpi_session OBJECT src/runtime/mpi_session.cpp)
  target_link_libraries(flowfront_mpi_session PUBLIC flowfront::mpi flowfront_internals)
  add_executable(flowfront_command)
  set_target_properties(flowfront_command PROPERTIES OUTPUT_NAME flowfront)
  target_link_libraries(flowfront_command PRIVATE flowfront_cli flowfront_mpi_session)
endif()

if(FLOWFRONT_PYTHON)
  add_subdirectory(src/python)
endif()

if(FLOWFRONT_TESTS)
  find_path(LEMON_INCLUDE_DIR lemon/network_simplex.h REQUIRED)
  find_library(LEMON_LIBRARY lemon REQUIRED)
  add_library(lemon INTERFACE IMPORTED)
  target_include_directories(lemon INTERFACE ${LEMON_INCLUDE_DIR})
  target_link_libraries(lemon INTERFACE ${LEMON_LIBRARY})

  enable_testing()
  # The tests and tools/benchmark look for the examples beside the command.
  set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
  add_subdirectory(docs/examples)
  unset(CMAKE_RUNTIME_OUTPUT_DIRECTORY)
  add_subdirectory(tests)
  add_subdirectory(tools/benchmarks)
endif()

if(FLOWFRONT_INSTALL)
  include(tools/cmake/install.cmake)
endif()
