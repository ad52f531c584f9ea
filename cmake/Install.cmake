include(CMakePackageConfigHelpers)
set(config_folder ${CMAKE_INSTALL_LIBDIR}/cmake/boustro)

# An export for each library, so that a user of the core needs none of the others' dependencies.
foreach(library IN LISTS BOUSTRO_INSTALLED_LIBRARIES)
  install(TARGETS ${library} EXPORT ${library})
  install(EXPORT ${library} NAMESPACE boustro:: FILE ${library}-targets.cmake
          DESTINATION ${config_folder})
endforeach()
install(DIRECTORY include/ TYPE INCLUDE)
write_basic_package_version_file(boustro-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/boustro-config.cmake cmake/IoDependencies.cmake
              ${PROJECT_BINARY_DIR}/boustro-config-version.cmake DESTINATION ${config_folder})
install(FILES README.md LICENSE TYPE DOC)
install(DIRECTORY docs TYPE DOC PATTERN "*.1" EXCLUDE)

if(TARGET boustro_program)
  install(TARGETS boustro_program)
  install(FILES docs/boustro.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
endif()
if(TARGET boustro_gdal_module)
  install(TARGETS boustro_gdal_module DESTINATION ${CMAKE_INSTALL_LIBDIR}/boustro)
endif()

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The boustro maintainers")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "libcgal-dev, libgmp-dev, libmpfr-dev, libboost-dev")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS
    "pkg-config, libgeographiclib-dev, libmd-dev, libpugixml-dev, libzip-dev, libgdal-dev")
include(CPack)
