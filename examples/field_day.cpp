// The paper's flight on a site of our own: 1950 m2 with trees, on a slope, from KML to a mission.
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>

#include <boustro/boustro.hpp>
#include <boustro/gdal/extension.hpp>
#include <boustro/io/write.hpp>
#include <iostream>

int main(int argc, char** argv) {
  namespace io = boustro::io;
  try {
    if (argc != 4) throw boustro::InputError("usage: field_day meadow.kml slope.asc mission.plan");
    const io::Extension gdal = boustro::gdal::extension();
    const io::LoadedSite meadow = io::read_site({.areas = {argv[1]}}, {.extension = gdal});

    boustro::PlannerOptions options{
        .sweep_distance = 1.5, .wall_distance = 1.0, .speed = 3.0, .acceleration = 0.5};
    boustro::PlanRequest request{.altitude = gdal.terrain(argv[2], meadow.georeference)};
    request.altitude->height_m = 4;
    const io::WriteOptions write{.inputs = {argv[1], argv[2]}};
    io::prepare_outputs({argv[3]}, meadow.georeference, write, options, request);

    const boustro::CoveragePlanner<CGAL::Epick> planner{meadow.site, options};
    const boustro::Plan plan = planner.plan(request);
    io::write_outputs({argv[3]},
                      {planner.free_space(), meadow.georeference, options, request, plan}, write);
    std::cout << boustro::area_m2(planner.free_space().areas) << " m2 in "
              << plan.summary.path_time_s << " s\n";
  } catch (const boustro::Error& error) {
    std::cerr << error.what() << '\n';
    return 2;
  }
}
