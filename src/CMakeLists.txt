set(CGAL_DATA_DIR unused)
find_package(CGAL 5.5 REQUIRED GLOBAL)
find_package(Threads REQUIRED GLOBAL)

# CGAL asks for -frounding-math, which slows plain doubles. Only the overlay is built with it.
add_library(boustro_overlay OBJECT geometry/overlay.cpp geometry/snap.cpp)
set_target_properties(boustro_overlay PROPERTIES POSITION_INDEPENDENT_CODE ${BOUSTRO_PIC})
target_include_directories(boustro_overlay PRIVATE ${PROJECT_SOURCE_DIR}/include)
target_link_libraries(boustro_overlay PRIVATE CGAL::CGAL)
boustro_gcc_options(boustro_overlay PRIVATE $<$<PLATFORM_ID:Linux>:-fno-semantic-interposition>)
boustro_own_target(boustro_overlay)

boustro_library(boustro boustro site vehicle height decompose sweep gtsp verify refine cover mission
                home fleet wing planner)
target_sources(boustro PRIVATE $<TARGET_OBJECTS:boustro_overlay>)
target_include_directories(boustro SYSTEM PRIVATE ${Boost_INCLUDE_DIRS})
target_link_libraries(boustro PUBLIC Threads::Threads INTERFACE CGAL::CGAL)
# Tells the headers that the usual instantiations need not be compiled again.
target_compile_definitions(boustro PUBLIC BOUSTRO_COMPILED)
# Without fused multiply-add, a seed gives the same plan on every processor, in users' instantiations too.
boustro_gcc_options(boustro INTERFACE -ffp-contract=off)
if(MSVC)
  target_compile_options(boustro_overlay PRIVATE /utf-8 /bigobj)
  target_compile_options(boustro PUBLIC /utf-8 /bigobj)
elseif(MINGW)
  # Unoptimised, an instantiation of the planner has more sections than the usual format holds.
  target_compile_options(boustro INTERFACE -Wa,-mbig-obj)
endif()
# Before version 20, libc++ has stop tokens only on request.
boustro_try(BOUSTRO_HAS_STOP_TOKEN SOURCE "#include <stop_token>\nint main() { std::stop_token stop; }")
if(NOT BOUSTRO_HAS_STOP_TOKEN)
  target_compile_options(boustro PUBLIC -fexperimental-library)
endif()
if(EMSCRIPTEN)
  # It has no rounding modes, so CGAL must widen its intervals instead.
  target_compile_definitions(boustro PUBLIC CGAL_ALWAYS_ROUND_TO_NEAREST)
  target_compile_definitions(boustro_overlay PRIVATE CGAL_ALWAYS_ROUND_TO_NEAREST)
endif()
if(CMAKE_CXX_FLAGS MATCHES "sanitize=.*undefined")
  # CGAL's arrangement iterators cast to a derived type that adds no data, by design.
  set_source_files_properties(geometry/overlay.cpp PROPERTIES COMPILE_OPTIONS -fno-sanitize=vptr)
endif()

set(BOUSTRO_INSTALLED_LIBRARIES boustro)
if(BOUSTRO_BUILD_IO)
  include(Files.cmake)
endif()
if(TARGET boustro_job AND NOT EMSCRIPTEN)
  include(Gdal.cmake)
  include(Program.cmake)
endif()
if(TARGET boustro_job AND BOUSTRO_WITH_MAP)
  add_subdirectory(serve)
  if(EMSCRIPTEN OR BOUSTRO_BUILD_TESTS)
    add_subdirectory(wasm)
  endif()
endif()
set(BOUSTRO_INSTALLED_LIBRARIES ${BOUSTRO_INSTALLED_LIBRARIES} PARENT_SCOPE)
