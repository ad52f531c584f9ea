// A vehicle of one's own: a multicopter in a wind, with a sensor on a rope.
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>

#include <boustro/boustro.hpp>
#include <iostream>

using namespace boustro;

/// A FlightCost: joules, of which a leg takes more towards the west.
struct IntoTheWind {
  static double leg_cost(double length_m) { return 60 * length_m + 900; }
  static double leg_cost(Point from, Point to) {
    return leg_cost(distance(from, to)) + 25 * std::max(0.0, from.x - to.x);
  }
  static bool is_symmetric() { return false; }
};

/// A Steering: it flies on after each lane, so that the sensor behind it finishes the lane too.
struct WithARope {
  double rope_m = 4;

  [[nodiscard]] std::optional<Path> connect(const Pose& from, const Pose& to,
                                            const VisibilityGraph& graph) const {
    if (!from.course) return graph.shortest_path(from.at, to.at);
    const Point beyond{from.at.x + rope_m * from.course->x, from.at.y + rope_m * from.course->y};
    if (!graph.is_visible(from.at, beyond)) return std::nullopt;
    Path path = graph.shortest_path(beyond, to.at);
    path.insert(path.begin(), from.at);
    return path;
  }
};

int main() {
  const PlainSite field{.areas = {{{{0, 0}, {60, 0}, {60, 40}, {0, 40}}}}};
  const PlannerOptions options{.sweep_distance = 5, .footprint = DownwardFootprint{5}};
  Vehicle vehicle = vehicle_of(options);
  vehicle.cost = IntoTheWind{};
  vehicle.steering = WithARope{};
  vehicle.start = Point{-5, -5};
  vehicle.limits.max_flight_time_s = 200;

  const Plan plan =
      CoveragePlanner<CGAL::Epick>{with_overshoot(field, 15), options, vehicle}.plan();
  std::cout << plan.sorties.size() << " sorties, " << plan.summary.uncovered_m2
            << " m2 uncovered\n";
}
