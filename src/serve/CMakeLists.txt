# Not -O0: the planner would then be linked to these libraries' copies of inline functions.
boustro_library(boustro_tasks tasks tasks)
target_link_libraries(boustro_tasks PUBLIC boustro_job nlohmann_json::nlohmann_json)
boustro_run_once(boustro_tasks)
if(NOT TARGET boustro_program)
  return()
endif()

pkg_check_modules(seccomp QUIET IMPORTED_TARGET GLOBAL libseccomp)
find_path(LEAFLET_FOLDER leaflet.min.js PATH_SUFFIXES share/javascript/leaflet)
if(NOT CMAKE_SYSTEM_NAME STREQUAL Linux OR NOT seccomp_FOUND OR NOT LEAFLET_FOLDER)
  boustro_leave_out("boustro serve" "Linux, libseccomp, and Leaflet in LEAFLET_FOLDER")
endif()
boustro_try(BOUSTRO_SERVER_WORKS INCLUDE ${Boost_INCLUDE_DIRS} LINK Threads::Threads SOURCE "#include <utility>
#include <linux/landlock.h>
#include <spawn.h>
#include <boost/beast/http/buffer_body.hpp>
#include <boost/beast/http/parser.hpp>
int main() {
  boost::beast::http::request_parser<boost::beast::http::buffer_body> parser;
  return posix_spawn_file_actions_addclosefrom_np(nullptr, 3);
}")
if(NOT BOUSTRO_SERVER_WORKS)
  boustro_leave_out("boustro serve" "glibc 2.34, the headers of Linux 5.13, and a Boost.Beast that builds here")
endif()

boustro_library(boustro_serve serve . http station worker embedded)
target_link_libraries(boustro_serve PRIVATE boustro_tasks boustro_link PkgConfig::seccomp)
boustro_run_once(boustro_serve)
target_link_libraries(boustro_program PRIVATE boustro_serve)
target_compile_definitions(boustro_program PRIVATE BOUSTRO_WITH_MAP)

file(GLOB page_files CONFIGURE_DEPENDS ${web}/*.js ${web}/*.css ${web}/*.svg ${web}/index.html)
list(FILTER page_files EXCLUDE REGEX "/report.js$")
set(entries "")
foreach(file IN LISTS page_files ITEMS ${LEAFLET_FOLDER}/leaflet.min.js ${LEAFLET_FOLDER}/leaflet.css)
  cmake_path(GET file FILENAME name)
  boustro_literal(literal ${file})
  string(APPEND entries "{\"${name}\", ${literal}},\n")
endforeach()
boustro_generate(boustro_serve page_files.inc "${entries}")
