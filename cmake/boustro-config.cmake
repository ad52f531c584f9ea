# Gives boustro::boustro, and boustro::io, job, link and gdal where their dependencies are there.
# COMPONENTS io job link gdal makes it an error if they are not.
include(CMakeFindDependencyMacro)
set(CGAL_DO_NOT_WARN_ABOUT_CMAKE_BUILD_TYPE ON)
if(NOT DEFINED CGAL_DATA_DIR)
  set(CGAL_DATA_DIR unused)
endif()
find_dependency(CGAL 5.5)
find_dependency(Threads)
include(${CMAKE_CURRENT_LIST_DIR}/boustro-targets.cmake)

include(${CMAKE_CURRENT_LIST_DIR}/IoDependencies.cmake)
if(boustro_io_dependencies_FOUND)
  include(${CMAKE_CURRENT_LIST_DIR}/boustro_io-targets.cmake OPTIONAL)
  include(${CMAKE_CURRENT_LIST_DIR}/boustro_job-targets.cmake OPTIONAL)
  include(${CMAKE_CURRENT_LIST_DIR}/boustro_link-targets.cmake OPTIONAL)
endif()
if(TARGET boustro::io AND EXISTS ${CMAKE_CURRENT_LIST_DIR}/boustro_gdal-targets.cmake)
  find_package(GDAL QUIET)
  if(GDAL_FOUND)
    include(${CMAKE_CURRENT_LIST_DIR}/boustro_gdal-targets.cmake)
  endif()
endif()

foreach(component IN LISTS boustro_FIND_COMPONENTS)
  if(boustro_FIND_REQUIRED_${component} AND NOT TARGET boustro::${component})
    set(boustro_FOUND FALSE)
    string(CONCAT boustro_NOT_FOUND_MESSAGE
           "boustro::${component} is missing. io, job and link need pkg-config, libgeographiclib-dev, "
           "libmd-dev, libpugixml-dev and libzip-dev, and gdal needs libgdal-dev too.")
  endif()
endforeach()
