# boustro::gdal, and the module by which the program and Python load it only when they need it.
boustro_library(boustro_gdal_loader gdal_loader)
target_sources(boustro_gdal_loader PRIVATE gdal/on_demand/loader.cpp)
target_link_libraries(boustro_gdal_loader PUBLIC boustro_io)
boustro_run_once(boustro_gdal_loader)
if(NOT BOUSTRO_WITH_GDAL)
  return()
endif()

find_package(GDAL QUIET GLOBAL)
if(GDAL_FOUND AND GDAL_VERSION VERSION_GREATER_EQUAL 3.5 AND GDAL_VERSION VERSION_LESS 4)
  boustro_try(BOUSTRO_GDAL_WORKS LINK GDAL::GDAL
              SOURCE "#include <cpl_json.h>\nint main() { return CPLJSONDocument{}.LoadMemory(std::string{}); }")
endif()
if(NOT GDAL_FOUND OR NOT BOUSTRO_GDAL_WORKS)
  boustro_leave_out(boustro::gdal "GDAL from 3.5 to before 4, built with the same standard library")
endif()

boustro_library(boustro_gdal gdal gdal)
target_link_libraries(boustro_gdal PUBLIC boustro_io PRIVATE GDAL::GDAL)
list(APPEND BOUSTRO_INSTALLED_LIBRARIES boustro_gdal)

add_library(boustro_gdal_module MODULE gdal/on_demand/module.cpp)
boustro_own_target(boustro_gdal_module)
set_target_properties(boustro_gdal_module PROPERTIES PREFIX "" OUTPUT_NAME boustro-gdal
                      LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_include_directories(boustro_gdal_module PRIVATE .)
target_link_libraries(boustro_gdal_module PRIVATE boustro_gdal)
