#include "boustro/mission/detail/sortie_maker.hpp"

namespace boustro::detail {

void state_headings(Sortie& sortie, const Sensing& sensing) {
  const std::vector<SteadyPass>& passes = sensing.steady_passes;
  std::vector<Waypoint>& waypoints = sortie.waypoints;
  if (!sensing.heading && passes.empty()) return;
  const std::optional<double> fixed_deg = sensing.heading.value_or(Heading{}).fixed_deg;
  // Backwards, since the leg that leads to a lane turns the nose for it in good time.
  bool leads_to_lane = false;
  double heading_deg = 0;
  for (std::size_t i = waypoints.size(); i-- > 1;) {
    Waypoint& end = waypoints[i];
    const Point course = unit(end.position() - waypoints[i - 1].position());
    Point nose = fixed_deg ? at_bearing(*fixed_deg) : course;
    const bool is_lane = !passes.empty() && is_work(end.leg);
    if (is_lane && passes.size() > 1) {
      const bool is_beside_ties = end.leg == LegKind::edge && !passes[0].other_axis;
      end.pass = passes[1].allows(course) && !is_beside_ties ? 2 : 1;
      if (end.pass == 2) nose = passes[1].nose.value_or(course);
    }
    constexpr double kStepsPerDegree = 1e6;
    const double own_deg =
        std::fmod(std::round(bearing_deg(nose) * kStepsPerDegree) / kStepsPerDegree, 360);
    if (is_lane || !leads_to_lane) heading_deg = own_deg;
    end.heading_deg = heading_deg;
    const bool begins_at_corner =
        i < 2 || distance_to({waypoints[i - 2].position(), end.position()},
                             waypoints[i - 1].position()) > kPromiseM;
    leads_to_lane = is_lane || (leads_to_lane && !begins_at_corner);
  }
  waypoints[0].heading_deg = waypoints.size() > 1 ? waypoints[1].heading_deg : fixed_deg;
}

}  // namespace boustro::detail
