set(CGAL_DATA_DIR unused)
find_package(CGAL 5.5 REQUIRED GLOBAL)
find_package(Threads REQUIRED GLOBAL)

boustro_library(boustro boustro support geometry site visibility decompose sweep gtsp route verify
                refine mission planner)
target_link_libraries(boustro PUBLIC CGAL::CGAL Threads::Threads)
# CGAL asks for -frounding-math, which slows plain doubles. Only the overlay does interval arithmetic.
if(NOT CMAKE_UNITY_BUILD)
  get_target_property(plain_sources boustro SOURCES)
  list(FILTER plain_sources EXCLUDE REGEX "/overlay\\.cpp$")
  set_source_files_properties(${plain_sources} PROPERTIES COMPILE_OPTIONS -fno-rounding-math)
endif()
if(CMAKE_CXX_FLAGS MATCHES "sanitize=.*undefined")
  # CGAL's arrangement iterators cast to a derived type that adds no data, by design.
  set_source_files_properties(geometry/overlay.cpp PROPERTIES COMPILE_OPTIONS -fno-sanitize=vptr)
endif()

set(BOUSTRO_INSTALLED_LIBRARIES boustro PARENT_SCOPE)
if(NOT BOUSTRO_BUILD_IO)
  return()
endif()

include(${PROJECT_SOURCE_DIR}/cmake/IoDependencies.cmake)
if(NOT boustro_io_dependencies_FOUND)
  message(FATAL_ERROR "boustro::io needs pkg-config, libgeographiclib-dev, libpugixml-dev and "
                      "libzip-dev. Run scripts/setup, or set BOUSTRO_BUILD_IO=OFF.")
endif()
find_package(nlohmann_json REQUIRED)
boustro_library(boustro_io io io io/read io/table io/log io/interpret io/write)
target_link_libraries(boustro_io PUBLIC boustro
  PRIVATE PkgConfig::boustro_io_dependencies $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS io/write/report.html)
file(READ io/write/report.html report)
file(CONFIGURE OUTPUT generated/report_html.inc CONTENT "R\"page(@report@)page\"\n" @ONLY)
target_include_directories(boustro_io SYSTEM PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/generated)
set(BOUSTRO_INSTALLED_LIBRARIES boustro boustro_io PARENT_SCOPE)

find_package(CLI11 REQUIRED)
file(GLOB program_sources CONFIGURE_DEPENDS cli/*.cpp)
add_executable(boustro_program ${program_sources})
boustro_own_target(boustro_program)
set_target_properties(boustro_program PROPERTIES OUTPUT_NAME boustro
                      RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_include_directories(boustro_program PRIVATE .)
target_link_libraries(boustro_program PRIVATE boustro_io CLI11::CLI11 ${CMAKE_DL_LIBS})
file(RELATIVE_PATH module_folder /${CMAKE_INSTALL_BINDIR} /${CMAKE_INSTALL_LIBDIR}/boustro)
target_compile_definitions(boustro_program PRIVATE BOUSTRO_VERSION="${PROJECT_VERSION}"
                           BOUSTRO_MODULE_FOLDER="${module_folder}")

if(BOUSTRO_WITH_GDAL)
  find_package(GDAL 3.5 GLOBAL)
endif()
if(GDAL_FOUND)
  boustro_library(boustro_gdal gdal gdal)
  target_link_libraries(boustro_gdal PUBLIC boustro_io PRIVATE GDAL::GDAL)
  set(BOUSTRO_INSTALLED_LIBRARIES boustro boustro_io boustro_gdal PARENT_SCOPE)

  add_library(boustro_gdal_module MODULE cli/gdal_module/module.cpp)
  boustro_own_target(boustro_gdal_module)
  set_target_properties(boustro_gdal_module PROPERTIES PREFIX "" OUTPUT_NAME boustro-gdal
                        LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
  target_link_libraries(boustro_gdal_module PRIVATE boustro_gdal)
  add_dependencies(boustro_program boustro_gdal_module)
endif()
