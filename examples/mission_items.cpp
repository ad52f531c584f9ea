// A mission as MISSION_ITEM_INT fields, for an application that talks to the aircraft itself.
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>

#include <boustro/boustro.hpp>
#include <boustro/io/mission.hpp>
#include <iostream>

int main() {
  namespace io = boustro::io;
  const io::Georeference where{io::LocalPlane{{.lon = 8.55, .lat = 47.38}}};
  const boustro::PlainSite site{.areas = {{{{0, 0}, {30, 0}, {30, 12}, {0, 12}}}}};
  const boustro::PlannerOptions options{
      .sweep_distance = 3.0, .wall_distance = 1.0, .rounding_m = io::kMissionRoundingM};
  const boustro::PlanRequest request{.altitude = boustro::Altitude{.height_m = 4}};

  const boustro::CoveragePlanner<CGAL::Epick> planner{site, options};
  const boustro::Plan plan = planner.plan(request);
  for (const io::Mission& mission :
       io::make_missions({planner.free_space(), where, options, request, plan})) {
    for (const io::MissionItem& item : mission.items) {
      std::cout << item.seq << " command " << item.command << " at " << item.x << ' ' << item.y
                << ' ' << item.z << '\n';
    }
  }
}
