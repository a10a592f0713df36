# The package flowfront. In a plain build it is ready for PYTHONPATH=build/python.
find_package(Python 3.9 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(pybind11 2.10 CONFIG REQUIRED)

set(package ${PROJECT_BINARY_DIR}/python/flowfront)
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
Python_add_library(flowfront_python MODULE WITH_SOABI ${sources})
set_target_properties(flowfront_python PROPERTIES OUTPUT_NAME _native LIBRARY_OUTPUT_DIRECTORY ${package}
                      CXX_VISIBILITY_PRESET hidden UNITY_BUILD ${FLOWFRONT_UNITY} UNITY_BUILD_BATCH_SIZE 0
                      INSTALL_RPATH_USE_LINK_PATH ON)
target_compile_definitions(flowfront_python PRIVATE FLOWFRONT_VERSION="${PROJECT_VERSION}")
target_link_libraries(flowfront_python PRIVATE pybind11::headers)
# Other modules in the process may have other versions of fmt or Boost.
target_link_options(flowfront_python PRIVATE LINKER:--exclude-libs,ALL)

if(FLOWFRONT_BUILT_LIBRARY)
  # `tools/build-wheel --reuse-build` names a libflowfront.a that need not be compiled again.
  get_target_property(dependencies flowfront LINK_LIBRARIES)
  target_compile_features(flowfront_python PRIVATE cxx_std_20)
  target_include_directories(flowfront_python PRIVATE .. ${PROJECT_SOURCE_DIR}/include)
  target_link_libraries(flowfront_python PRIVATE ${FLOWFRONT_BUILT_LIBRARY} ${dependencies})
else()
  target_link_libraries(flowfront_python PRIVATE flowfront_internals)
endif()

if(SKBUILD)
  install(TARGETS flowfront_python DESTINATION flowfront)
else()
  file(MAKE_DIRECTORY ${package})
  file(GLOB scripts CONFIGURE_DEPENDS flowfront/*.py flowfront/*.pyi flowfront/py.typed)
  foreach(script ${scripts})
    cmake_path(GET script FILENAME name)
    file(CREATE_LINK ${script} ${package}/${name} SYMBOLIC)
  endforeach()
endif()
