# By pkg-config, because Debian 12's CMake files for libzip and GeographicLib do not work alone.
find_package(PkgConfig QUIET)
if(PKG_CONFIG_FOUND)
  pkg_check_modules(boustro_io_dependencies QUIET IMPORTED_TARGET GLOBAL
                    geographiclib libmd libzip pugixml)
endif()
