find_package(GTest REQUIRED)
find_package(rapidcheck REQUIRED)
find_package(nlohmann_json REQUIRED)
# An oracle for Dubins paths. Its own CMake package asks for much that the oracle does not need.
find_library(OMPL_LIBRARY ompl REQUIRED)
find_path(OMPL_INCLUDE_DIR ompl/config.h PATH_SUFFIXES ompl-1.5 ompl-1.6 ompl-1.7 REQUIRED)
find_package(Eigen3 REQUIRED NO_MODULE)
include(GoogleTest)

add_library(test_cases STATIC support/oracle.cpp support/steady_oracle.cpp support/grid_case.cpp
  fuzz/targets.cpp)
target_include_directories(test_cases PUBLIC .)
target_link_libraries(test_cases PUBLIC map_generator boustro::job boustro::link)
boustro_own_target(test_cases)

file(GLOB test_sources CONFIGURE_DEPENDS */*_test.cpp)
if(NOT TARGET boustro::gdal)
  list(FILTER test_sources EXCLUDE REGEX "gdal_test")
endif()
boustro_executable(tests SOURCES ${test_sources} support/testing.cpp support/log_files.cpp
  LINK test_cases GTest::gmock_main rapidcheck nlohmann_json::nlohmann_json
       ${OMPL_LIBRARY} Eigen3::Eigen)
target_include_directories(tests SYSTEM PRIVATE ${OMPL_INCLUDE_DIR})
# The tests' own code needs no speed, and optimising it doubles the time to build.
target_compile_options(tests PRIVATE -O0)
# Most of the rest goes on reading these.
target_precompile_headers(tests PRIVATE support/testing.hpp <boustro/job/job.hpp>)
target_compile_definitions(tests PRIVATE BOUSTRO_PROGRAM="$<TARGET_FILE:boustro_program>"
                           BOUSTRO_SOURCE="${PROJECT_SOURCE_DIR}")
add_dependencies(tests boustro_program)
if(TARGET boustro::gdal)
  target_link_libraries(tests PRIVATE boustro::gdal GDAL::GDAL)
endif()
gtest_discover_tests(tests NO_PRETTY_VALUES DISCOVERY_TIMEOUT 60)

boustro_executable(soak SOURCES soak.cpp LINK test_cases)
add_test(NAME Soak.ASliceOfTheGridSites COMMAND soak 300)

if(BOUSTRO_FUZZ)
  boustro_executable(fuzz SOURCES fuzz/main.cpp LINK test_cases -fsanitize=fuzzer)
else()
  add_library(fuzz OBJECT fuzz/main.cpp)
  target_link_libraries(fuzz PRIVATE test_cases)
  boustro_own_target(fuzz)
endif()

include(UsersCode.cmake)
include(FrontEnds.cmake)
