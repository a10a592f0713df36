# What `cmake --install` copies, and the Debian package that CPack makes of it.
include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/flowfront)
install(TARGETS flowfront EXPORT flowfront-targets INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY include/flowfront TYPE INCLUDE)
install(EXPORT flowfront-targets NAMESPACE flowfront:: DESTINATION ${package_folder})
write_basic_package_version_file(flowfront-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES tools/cmake/flowfront-config.cmake ${PROJECT_BINARY_DIR}/flowfront-config-version.cmake
        DESTINATION ${package_folder})
if(TARGET flowfront_mpi)
  install(TARGETS flowfront_mpi EXPORT flowfront-mpi-targets)
  install(EXPORT flowfront-mpi-targets NAMESPACE flowfront:: DESTINATION ${package_folder})
endif()
install(DIRECTORY docs DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(FILES README.md TYPE DOC OPTIONAL)

if(NOT TARGET flowfront_command)
  return()
endif()

# Libraries that came from environment modules are still found once the modules are unloaded.
set_target_properties(flowfront_command PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
install(TARGETS flowfront_command DESTINATION bin)

# The scripts find each other and the command by relative paths, so these folders are fixed.
install(DIRECTORY jobs DESTINATION share/flowfront USE_SOURCE_PERMISSIONS)
install(DIRECTORY tools/flowfront_tools DESTINATION share/flowfront/tools PATTERN __pycache__ EXCLUDE)
set(tools tools/benchmark tools/convert-paper-files tools/experiments tools/scaling)
install(PROGRAMS ${tools} DESTINATION share/flowfront/tools)
file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/links)
foreach(script jobs/submit ${tools})
  cmake_path(GET script FILENAME name)
  file(CREATE_LINK ../share/flowfront/${script} ${PROJECT_BINARY_DIR}/links/flowfront-${name} SYMBOLIC)
  install(FILES ${PROJECT_BINARY_DIR}/links/flowfront-${name} DESTINATION bin)
endforeach()
if(FLOWFRONT_TESTS)
  install(TARGETS benchmark_floyd_warshall benchmark_labels benchmark_lemon dichotomic_search
          DESTINATION libexec/flowfront)
endif()

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "flowfront maintainers")
set(CPACK_PACKAGE_DESCRIPTION "The command, the C++ library, SLURM jobs and tools for experiments.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION math)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# Shared libraries do not bring the launcher that matches them.
if(MPI_CXX_LIBRARIES MATCHES mpich)
  set(CPACK_DEBIAN_PACKAGE_DEPENDS "mpich, python3 (>= 3.9)")
else()
  set(CPACK_DEBIAN_PACKAGE_DEPENDS "openmpi-bin, python3 (>= 3.9)")
endif()
# For plots, and for linking against the library.
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS
    "python3-matplotlib, coinor-libcbc-dev, libfmt-dev, libtbb-dev, libutf8proc-dev, pkg-config, zlib1g-dev")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS slurm-client)
include(CPack)
