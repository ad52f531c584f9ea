# Tests of what users compile: the examples, the manual's code, the headers and the package.
boustro_executable(public_interface SOURCES compatibility/public_interface.cpp LINK boustro::io)
target_compile_options(public_interface PRIVATE -O0)
add_test(NAME Compatibility.ThePublicInterface
         COMMAND public_interface ${CMAKE_CURRENT_SOURCE_DIR}/compatibility/site.geojson guard.plan)

boustro_executable(jobs_and_models SOURCES compatibility/jobs_and_models.cpp LINK boustro::job)
target_compile_options(jobs_and_models PRIVATE -O0)
add_test(NAME Compatibility.JobsAndModels
         COMMAND jobs_and_models ${CMAKE_CURRENT_SOURCE_DIR}/compatibility/project-v1.geojson)

boustro_executable(release_0_2 SOURCES compatibility/release_0_2.cpp LINK boustro::job boustro::link)
target_compile_options(release_0_2 PRIVATE -O0)
add_test(NAME Compatibility.Release02 COMMAND release_0_2 ${CMAKE_CURRENT_SOURCE_DIR}/compatibility/release-0.2)

function(boustro_example_test name expected)
  # PASS_REGULAR_EXPRESSION would ignore the exit status.
  add_test(NAME Examples.${name}
           COMMAND bash -c "out=$(\"$@\") && echo \"$out\" && [[ $out =~ $0 ]]" "${expected}" $<TARGET_FILE:${name}> ${ARGN})
endfunction()
boustro_example_test(minimal "^[0-9]+ waypoints, 3[0-9][0-9]\\.")
boustro_example_test(own_parts " 0 m2 uncovered")
boustro_example_test(own_coverer " s, 0 m2 uncovered")
boustro_example_test(own_vehicle "^2 sorties, 0 m2 uncovered")
boustro_example_test(own_cost " Wh, 0 m2 uncovered")
boustro_example_test(components "^4 cells of exactly 1167/2 m2")
boustro_example_test(mission_items "^0 command 22 at 4738.* command 21 ")
add_test(NAME Examples.solve_gtsp
         COMMAND bash -o pipefail -c
                 "echo 3 2  0 1 1  0 9 1  9 0 0  1 0 0 | $<TARGET_FILE:solve_gtsp> | sort | xargs | grep -x '0 2'")
if(TARGET field_day)
  set(data ${PROJECT_SOURCE_DIR}/examples/data)
  boustro_example_test(field_day "^19(49|50).* m2 in " ${data}/meadow.kml ${data}/slope.asc meadow.plan)
  add_test(NAME Manual.TheFieldDayRuns
           COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/run_manual_page ${PROJECT_SOURCE_DIR}/docs/field-day.md
                   ${data} ${PROJECT_BINARY_DIR})
endif()

# The C++ blocks of the library's page, in order, make up one source file.
set(page ${PROJECT_SOURCE_DIR}/docs/library.md)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${page})
execute_process(COMMAND sed -n "/^```cpp/,/^```/{/^```/!p}" ${page} OUTPUT_VARIABLE code)
file(CONFIGURE OUTPUT manual.cpp CONTENT "@code@" @ONLY)
boustro_executable(manual SOURCES ${CMAKE_CURRENT_BINARY_DIR}/manual.cpp LINK boustro::job)
target_compile_options(manual PRIVATE -O0)
add_test(NAME Manual.TheLibrarysCodeRuns COMMAND manual)

add_test(NAME Layout.IncludesRunOneWay COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/check_includes)

# These build projects of their own, and gain nothing from a sanitizer.
if(NOT CMAKE_CXX_FLAGS MATCHES "sanitize")
  set(ways headers installed debian fetched)
  if(TARGET python_package)
    list(APPEND ways pip)
  endif()
  foreach(way IN LISTS ways)
    add_test(NAME Package.${way}
             COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/package/check ${way} ${PROJECT_BINARY_DIR})
    set_tests_properties(Package.${way} PROPERTIES LABELS slow ENVIRONMENT CXX=${CMAKE_CXX_COMPILER})
  endforeach()
  # Both write the build's install manifest.
  set_tests_properties(Package.installed Package.debian PROPERTIES RESOURCE_LOCK install)
endif()
