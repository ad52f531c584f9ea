set(CGAL_DATA_DIR unused)
find_package(CGAL 5.5 REQUIRED GLOBAL)
find_package(Threads REQUIRED GLOBAL)

# CGAL asks for -frounding-math, which slows plain doubles. Only the overlay is built with it.
add_library(boustro_overlay OBJECT geometry/overlay.cpp geometry/snap.cpp)
set_target_properties(boustro_overlay PROPERTIES POSITION_INDEPENDENT_CODE ON)
target_include_directories(boustro_overlay PRIVATE ${PROJECT_SOURCE_DIR}/include)
target_link_libraries(boustro_overlay PRIVATE CGAL::CGAL)
target_compile_options(boustro_overlay PRIVATE -fno-semantic-interposition)
boustro_own_target(boustro_overlay)

boustro_library(boustro boustro site vehicle height decompose sweep gtsp verify refine cover mission
                home fleet wing planner)
target_sources(boustro PRIVATE $<TARGET_OBJECTS:boustro_overlay>)
target_include_directories(boustro SYSTEM PRIVATE ${Boost_INCLUDE_DIRS})
target_link_libraries(boustro PUBLIC Threads::Threads INTERFACE CGAL::CGAL)
# Tells the headers that the usual instantiations need not be compiled again.
target_compile_definitions(boustro PUBLIC BOUSTRO_COMPILED)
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
  message(FATAL_ERROR "boustro::io needs pkg-config, libgeographiclib-dev, libmd-dev, libpugixml-dev and "
                      "libzip-dev. Run scripts/setup, or set BOUSTRO_BUILD_IO=OFF.")
endif()
find_package(nlohmann_json REQUIRED)
# Only for its streams, which tell the Unicode encodings apart.
find_package(RapidJSON REQUIRED)
boustro_library(boustro_io io io io/read io/table io/log io/interpret io/write)
target_link_libraries(boustro_io PUBLIC boustro
  PRIVATE PkgConfig::boustro_io_dependencies $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
target_include_directories(boustro_io SYSTEM PRIVATE ${RAPIDJSON_INCLUDE_DIRS})
target_compile_definitions(boustro_io PRIVATE BOUSTRO_VERSION="${PROJECT_VERSION}")
set(web ${PROJECT_SOURCE_DIR}/web)
boustro_literal(report ${web}/report.html)
boustro_generate(boustro_io report_html.inc "${report}")
boustro_literal(sheet ${web}/launch.html)
boustro_generate(boustro_io launch_html.inc "${sheet}")
# A report is one file, so its modules are joined.
boustro_literal(script ${web}/dom.js ${web}/duration.js ${web}/playback.js ${web}/report.js)
string(REGEX REPLACE "import [^\n]*\n" "" script "${script}")
boustro_generate(boustro_io report_script.inc "${script}")
foreach(kind aircraft cameras)
  boustro_named_literals(rows ${PROJECT_SOURCE_DIR}/data/${kind})
  boustro_generate(boustro_io ${kind}.inc "${rows}")
endforeach()

boustro_library(boustro_job job job)
target_link_libraries(boustro_job PUBLIC boustro_io)
boustro_library(boustro_link link link)
target_link_libraries(boustro_link PUBLIC boustro_io)
set(BOUSTRO_INSTALLED_LIBRARIES boustro boustro_io boustro_job boustro_link PARENT_SCOPE)

boustro_library(boustro_gdal_loader gdal_loader)
target_sources(boustro_gdal_loader PRIVATE gdal/on_demand/loader.cpp)
target_link_libraries(boustro_gdal_loader PUBLIC boustro_io ${CMAKE_DL_LIBS})

find_package(CLI11 REQUIRED)
file(GLOB program_sources CONFIGURE_DEPENDS cli/*.cpp)
add_executable(boustro_program ${program_sources})
boustro_own_target(boustro_program)
set_target_properties(boustro_program PROPERTIES OUTPUT_NAME boustro UNITY_BUILD ON
                      RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_include_directories(boustro_program PRIVATE .)
target_link_libraries(boustro_program PRIVATE boustro_job boustro_link boustro_gdal_loader CLI11::CLI11)
file(RELATIVE_PATH module_folder /${CMAKE_INSTALL_BINDIR} /${CMAKE_INSTALL_LIBDIR}/boustro)
target_compile_definitions(boustro_program PRIVATE BOUSTRO_VERSION="${PROJECT_VERSION}"
                           BOUSTRO_MODULE_FOLDER="${module_folder}")
# These run once for a plan, and optimising them further only slows the build.
foreach(target boustro_job boustro_link boustro_gdal_loader boustro_program)
  target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-O1>)
endforeach()
target_compile_options(boustro_io PRIVATE $<$<CONFIG:Release>:-O2>)

if(BOUSTRO_WITH_MAP)
  add_subdirectory(serve)
endif()

if(BOUSTRO_WITH_GDAL)
  find_package(GDAL 3.5 GLOBAL)
endif()
if(GDAL_FOUND)
  boustro_library(boustro_gdal gdal gdal)
  target_link_libraries(boustro_gdal PUBLIC boustro_io PRIVATE GDAL::GDAL)
  set(BOUSTRO_INSTALLED_LIBRARIES boustro boustro_io boustro_job boustro_link boustro_gdal PARENT_SCOPE)

  add_library(boustro_gdal_module MODULE gdal/on_demand/module.cpp)
  boustro_own_target(boustro_gdal_module)
  set_target_properties(boustro_gdal_module PROPERTIES PREFIX "" OUTPUT_NAME boustro-gdal
                        LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
  target_include_directories(boustro_gdal_module PRIVATE .)
  target_link_libraries(boustro_gdal_module PRIVATE boustro_gdal)
  add_dependencies(boustro_program boustro_gdal_module)
endif()
