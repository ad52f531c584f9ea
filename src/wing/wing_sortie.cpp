#include "boustro/wing/detail/wing_sortie.hpp"

#include "boustro/mission/detail/vertical.hpp"
#include "boustro/vehicle/guided_wing.hpp"

namespace boustro::detail {
namespace {

/// Draws strokes as the corners of their arcs. A straight line ends at the next corner, and gets a
/// waypoint of its own only where a lane begins or ends in the middle of it.
class CornerDrawer {
 public:
  CornerDrawer(Point start, double radius_m, double most_rad)
      : waypoints_{{.x = start.x, .y = start.y}}, radius_m_(radius_m), most_rad_(most_rad) {}

  /// `label` says what its leg is.
  void add(const Stroke& stroke, const Waypoint& label) {
    // A smaller bend moves the far end of a long lane by less than the promise.
    constexpr double kLeastRad = 1e-8;
    if (stroke.length_m < (stroke.is_straight() ? kNoiseM : kLeastRad * radius_m_)) return;
    if (arc_ && stroke.curvature == arc_->curvature) {
      arc_->length_m += stroke.length_m;
      return;
    }
    end_arc();
    if (!stroke.is_straight()) {
      arc_ = stroke;
      arc_label_ = label;
      return;
    }
    const bool is_lane = is_work(label.leg);
    const bool was_lane = line_label_ && is_work(line_label_->leg);
    if (line_label_ && (is_lane || was_lane) && std::min(line_m_, stroke.length_m) > radius_m_ / 2)
      place(stroke.from, *line_label_);
    if (!line_label_ || is_lane) line_label_ = label;
    line_m_ += stroke.length_m;
  }

  [[nodiscard]] std::vector<Waypoint> finish(Point end) && {
    end_arc();
    waypoints_.push_back({.x = end.x, .y = end.y});
    if (line_label_) waypoints_.back().leg = line_label_->leg;
    return std::move(waypoints_);
  }

 private:
  void place(Point at, Waypoint label) {
    label.x = at.x;
    label.y = at.y;
    label.stop = false;
    label.radius_m = radius_m_;
    waypoints_.push_back(label);
    line_label_.reset();
    line_m_ = 0;
  }

  void end_arc() {
    if (!arc_) return;
    for (const Point corner : corners_of(*arc_, most_rad_))
      place(corner, line_label_.value_or(arc_label_));
    arc_.reset();
  }

  std::vector<Waypoint> waypoints_;
  double radius_m_;
  double most_rad_;
  /// What has been added since the last waypoint: a straight line, and then an arc.
  std::optional<Waypoint> line_label_;
  double line_m_ = 0;
  std::optional<Stroke> arc_;
  Waypoint arc_label_;
};

}  // namespace

double most_bend_rad(const Wing& wing) {
  const auto own_deg = []<class Law>(const Law& /*law*/) { return Law::kMostBendDeg; };
  // A little more, so that a half circle is not parted once too often.
  return (0.01 + (wing.guidance ? std::visit(own_deg, *wing.guidance) : 90)) * kRadiansPerDegree;
}

std::vector<Waypoint> waypoints_of(const WingTour& tour, const TurnMap& map,
                                   const Problem& problem) {
  constexpr double kLongestTurnRadii = 14;
  const Vehicle& vehicle = problem.vehicle;
  const double radius_m = map.turning().radius_m;
  CornerDrawer drawer{tour.from, radius_m, most_bend_rad(*vehicle.wing)};
  for (std::size_t i = 0; i <= tour.runs.size(); ++i) {
    const auto [from, to] = tour.ends_of_link(i);
    const Flyway link = map.link(from, to).value();
    const bool is_turn =
        from.course && to.course && boustro::length_of(link) < kLongestTurnRadii * radius_m;
    for (const Stroke& stroke : link)
      drawer.add(stroke, {.leg = is_turn ? LegKind::turn : LegKind::transit});
    if (i == tour.runs.size()) break;
    const auto& [lane, way] = tour.runs[i];
    const bool names_pass = problem.sensing.steady_passes.size() > 1;
    drawer.add({way.from, direction_of(way), 0, length(way)},
               {.leg = lane->kind,
                .pass = names_pass ? static_cast<int>(lane->pass) + 1 : 0,
                .line = lane->swathe.line});
  }
  std::vector<Waypoint> waypoints = std::move(drawer).finish(tour.to);
  if (const auto* guided = vehicle.motion.as<GuidedWing>())
    guided->time_turns(waypoints, vehicle.speed_m_s);
  return waypoints;
}

double wing_overhead_s(const Wing& wing, double first_m, double last_m, const Altitude& altitude) {
  // By flights in the simulators: speeding up and slowing down, and PX4's whole laps of its
  // spirals.
  constexpr double kTransitionsS = 15;
  constexpr double kPx4SpiralsS = 75;
  const bool is_px4 = wing.guidance && std::holds_alternative<Px4Plane>(*wing.guidance);
  if (wing.runway) return wing.runway->time_s + (is_px4 ? kPx4SpiralsS : 0);
  return take_off_and_landing_s(first_m, last_m, rates_of(altitude)) + kTransitionsS;
}

}  // namespace boustro::detail
