# boustro::io and boustro::job.
if(WIN32)
  boustro_leave_out("all but the core" "a port of src/system to Windows")
endif()
include(${PROJECT_SOURCE_DIR}/cmake/IoDependencies.cmake)
find_package(nlohmann_json 3.9 QUIET GLOBAL)
find_package(CLI11 2 QUIET GLOBAL)
# Only for its streams, which tell the Unicode encodings apart.
find_path(RAPIDJSON_FOLDER rapidjson/encodedstream.h)
# For numbers, which libc++'s from_chars reads only from version 20.
find_path(FAST_FLOAT_FOLDER fast_float/fast_float.h)
if(NOT boustro_io_dependencies_FOUND OR NOT nlohmann_json_FOUND OR NOT RAPIDJSON_FOLDER OR NOT FAST_FLOAT_FOLDER)
  boustro_leave_out("all but the core"
                    "pkg-config, GeographicLib, libmd, libzip, pugixml, nlohmann-json, RapidJSON and fast_float")
endif()

boustro_library(boustro_io io system io io/read io/table io/log io/interpret io/write)
target_link_libraries(boustro_io PUBLIC boustro
  PRIVATE PkgConfig::boustro_io_dependencies $<BUILD_INTERFACE:nlohmann_json::nlohmann_json> ${CMAKE_DL_LIBS})
target_include_directories(boustro_io SYSTEM PRIVATE ${RAPIDJSON_FOLDER} ${FAST_FLOAT_FOLDER})
target_compile_definitions(boustro_io PRIVATE BOUSTRO_VERSION="${PROJECT_VERSION}")
target_compile_options(boustro_io PRIVATE $<$<CONFIG:Release>:-O2>)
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

# What runs once for a plan is built like this. Optimising it further only slows the build.
function(boustro_run_once target)
  target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-O1>)
endfunction()

boustro_library(boustro_job job job)
target_link_libraries(boustro_job PUBLIC boustro_io)
boustro_run_once(boustro_job)
list(APPEND BOUSTRO_INSTALLED_LIBRARIES boustro_io boustro_job)
