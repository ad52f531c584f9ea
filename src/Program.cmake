# boustro::link and the program.
boustro_try(BOUSTRO_ASIO_WORKS INCLUDE ${Boost_INCLUDE_DIRS} LINK Threads::Threads SOURCE "#include <utility>
#include <boost/asio/serial_port.hpp>
int main() { boost::asio::io_context events; boost::asio::serial_port port{events}; }")
if(NOT BOUSTRO_ASIO_WORKS)
  boustro_leave_out("boustro::link, with the program," "a Boost.Asio that builds with this compiler")
endif()
boustro_library(boustro_link link link)
target_link_libraries(boustro_link PUBLIC boustro_io)
boustro_run_once(boustro_link)
list(APPEND BOUSTRO_INSTALLED_LIBRARIES boustro_link)

if(NOT CLI11_FOUND)
  boustro_leave_out("the program" "CLI11 2")
endif()
file(GLOB program_sources CONFIGURE_DEPENDS cli/*.cpp)
boustro_executable(boustro_program SOURCES ${program_sources}
                   LINK boustro_job boustro_link boustro_gdal_loader CLI11::CLI11)
boustro_run_once(boustro_program)
set_target_properties(boustro_program PROPERTIES OUTPUT_NAME boustro UNITY_BUILD ON
                      RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_include_directories(boustro_program PRIVATE .)
file(RELATIVE_PATH module_folder /${CMAKE_INSTALL_BINDIR} /${CMAKE_INSTALL_LIBDIR}/boustro)
target_compile_definitions(boustro_program PRIVATE BOUSTRO_VERSION="${PROJECT_VERSION}"
                           BOUSTRO_MODULE_FOLDER="${module_folder}")
if(TARGET boustro_gdal_module)
  add_dependencies(boustro_program boustro_gdal_module)
  target_compile_definitions(boustro_program PRIVATE BOUSTRO_GDAL_FOLDER="$<TARGET_FILE_DIR:GDAL::GDAL>")
endif()
