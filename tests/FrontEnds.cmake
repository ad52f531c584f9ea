# The tests of Python, ROS and the map, which pytest runs.
function(boustro_pytest name path)
  add_test(NAME ${name} COMMAND ${ARGN} /usr/bin/python3 -m pytest ${CMAKE_CURRENT_SOURCE_DIR}/${path})
  set(environment PYTHONDONTWRITEBYTECODE=1 BOUSTRO_PROGRAM=$<TARGET_FILE:boustro_program>
                  PYTHONPATH=${PROJECT_BINARY_DIR}/python:${PROJECT_BINARY_DIR}/ros/python)
  set_tests_properties(${name} PROPERTIES ENVIRONMENT "${environment}")
endfunction()

if(TARGET python_package)
  boustro_pytest(Python.ThePackage python)
endif()
if(TARGET coverage_planner)
  set(isolated ${CMAKE_CURRENT_SOURCE_DIR}/ros/on_loopback)
  boustro_pytest(Ros.TheNodes ros ${isolated})
  add_test(NAME Ros.ACatkinWorkspace
           COMMAND ${isolated} ${CMAKE_CURRENT_SOURCE_DIR}/ros/check_workspace ${PROJECT_BINARY_DIR})
  set_tests_properties(Ros.ACatkinWorkspace PROPERTIES LABELS slow RESOURCE_LOCK install)
endif()
if(TARGET boustro_serve)
  boustro_pytest(Map.ThePage map/test_page.py)
  boustro_pytest(Map.ItsGuards map/test_guards.py)
  boustro_pytest(Map.ItsImagery map/test_imagery.py)
endif()
