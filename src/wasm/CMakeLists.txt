# The page's planner. Other compilers only check its source.
if(NOT EMSCRIPTEN)
  add_library(boustro_wasm OBJECT EXCLUDE_FROM_ALL main.cpp ${PROJECT_SOURCE_DIR}/tests/web/plan_in_node.cpp)
  boustro_own_target(boustro_wasm)
  target_link_libraries(boustro_wasm PRIVATE boustro_tasks)
  target_include_directories(boustro_wasm PRIVATE ..)
  set_target_properties(boustro_wasm PROPERTIES UNITY_BUILD OFF)
  return()
endif()

# At -O1 the link runs no Binaryen, of which conda-forge has a version too old for its Emscripten.
set(linking -O1 -Wno-version-check -sALLOW_MEMORY_GROWTH -sMAXIMUM_MEMORY=2GB -sSTACK_SIZE=8MB -sINITIAL_MEMORY=32MB)
boustro_executable(planner SOURCES main.cpp LINK boustro_tasks)
target_include_directories(planner PRIVATE ..)
target_link_options(planner PRIVATE ${linking} -sMODULARIZE -sEXPORT_NAME=startPlanner -sENVIRONMENT=worker
                    -sEXPORTED_RUNTIME_METHODS=FS,callMain -sINVOKE_RUN=0 -sDYNAMIC_EXECUTION=0)

if(CLI11_FOUND)
  boustro_executable(plan_in_node LINK boustro_job CLI11::CLI11
                     SOURCES ${PROJECT_SOURCE_DIR}/tests/web/plan_in_node.cpp ../cli/arguments.cpp ../cli/console.cpp)
  set_target_properties(plan_in_node PROPERTIES EXCLUDE_FROM_ALL ON)
  target_include_directories(plan_in_node PRIVATE ..)
  target_compile_definitions(plan_in_node PRIVATE BOUSTRO_VERSION="${PROJECT_VERSION}")
  target_link_options(plan_in_node PRIVATE ${linking} -sNODERAWFS -sENVIRONMENT=node -sEXIT_RUNTIME)
endif()
