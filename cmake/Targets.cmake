# For the modules of Python and GDAL. In WebAssembly it would only cost speed.
if(EMSCRIPTEN)
  set(BOUSTRO_PIC OFF)
else()
  set(BOUSTRO_PIC ON)
endif()

# boustro_gcc_options(TARGET SCOPE OPTION...): options in the spelling of GCC and Clang, for them alone.
function(boustro_gcc_options)
  if(NOT MSVC)
    target_compile_options(${ARGN})
  endif()
endfunction()

# Our warnings and floating-point rules, for a target built from our source. Warnings are errors only
# with CMAKE_COMPILE_WARNING_AS_ERROR, which .ci/run sets.
function(boustro_own_target target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  boustro_gcc_options(${target} PRIVATE -Wall -Wextra -Wconversion -ffp-contract=off -fno-math-errno)
  if(PROJECT_IS_TOP_LEVEL)
    return()
  endif()
  set_target_properties(${target} PROPERTIES COMPILE_WARNING_AS_ERROR OFF)
  if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    # A parent project that chooses no build type would get a planner twenty times slower.
    boustro_gcc_options(${target} PRIVATE -O2 -DNDEBUG)
  endif()
endfunction()

# boustro_library(TARGET NAME FOLDER...): boustro::NAME, from the sources in those folders.
function(boustro_library target name)
  add_library(${target} STATIC)
  # A folder is compiled as one source, since most of the time goes on the standard headers.
  if(NOT CMAKE_UNITY_BUILD)
    set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
  endif()
  foreach(folder IN LISTS ARGN)
    file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
    target_sources(${target} PRIVATE ${sources})
    string(MAKE_C_IDENTIFIER ${folder} group)
    set_source_files_properties(${sources} PROPERTIES UNITY_GROUP ${group})
  endforeach()
  add_library(boustro::${name} ALIAS ${target})
  set_target_properties(${target} PROPERTIES EXPORT_NAME ${name} POSITION_INDEPENDENT_CODE ${BOUSTRO_PIC})
  boustro_gcc_options(${target} PRIVATE $<$<PLATFORM_ID:Linux>:-fno-semantic-interposition>)
  target_include_directories(${target}
    PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
           $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>
    PRIVATE ${PROJECT_SOURCE_DIR}/src)
  boustro_own_target(${target})
endfunction()

# boustro_executable(NAME SOURCES FILE... LINK TARGET...)
function(boustro_executable name)
  cmake_parse_arguments(PARSE_ARGV 1 given "" "" "SOURCES;LINK")
  add_executable(${name} ${given_SOURCES})
  target_link_libraries(${name} PRIVATE ${given_LINK})
  boustro_own_target(${name})
endfunction()
