# By pkg-config, because Debian 12's CMake files for libzip and GeographicLib do not work alone.
find_package(PkgConfig REQUIRED)
pkg_check_modules(boustro_io_dependencies REQUIRED QUIET IMPORTED_TARGET GLOBAL
                  geographiclib libzip pugixml)
