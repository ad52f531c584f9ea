#include "boustro/vehicle/dubins.hpp"

#include "boustro/vehicle/detail/turn_map.hpp"

namespace boustro {

using namespace detail;

namespace {

constexpr double kWholeTurnRad = 2 * std::numbers::pi;

/// From one direction to another, turning to that side. Rounding must not make a circle of nothing.
double turn_between_rad(Point first, Point last, double side) {
  constexpr double kNoiseRad = 1e-8;
  const double turn_rad = side * std::atan2(cross(first, last), dot(first, last));
  return turn_rad < -kNoiseRad ? turn_rad + kWholeTurnRad : std::max(turn_rad, 0.0);
}

/// Whether the ray from the centre through the point meets the arc.
bool is_abreast(const Stroke& arc, Point point) {
  const Point centre = arc.centre();
  return turn_between_rad(arc.from - centre, point - centre, std::copysign(1.0, arc.curvature)) <=
         std::abs(arc.turn_rad());
}

/// One of the two on which a wing can turn at a pose.
struct TurnCircle {
  Point centre;
  /// 1 is to the left, and -1 to the right.
  double side;
  double radius_m;

  static TurnCircle at(const Pose& pose, double side, double radius_m) {
    return {pose.at + left_of(*pose.course) * (side * radius_m), side, radius_m};
  }
  [[nodiscard]] Point place_of(Point course) const {
    return centre - left_of(course) * (side * radius_m);
  }
  [[nodiscard]] Stroke arc(Point first, Point last) const {
    return {place_of(first), first, side / radius_m,
            radius_m * turn_between_rad(first, last, side)};
  }
};

std::optional<Stroke> tangent(const TurnCircle& first, const TurnCircle& last, Point otherwise) {
  const Point between = last.centre - first.centre;
  const double aside_m = last.side * last.radius_m - first.side * first.radius_m;
  const double squared = dot(between, between) - aside_m * aside_m;
  if (squared < -kNoiseM * kNoiseM) return std::nullopt;
  const double length_m = std::sqrt(std::max(squared, 0.0));
  const Point course =
      norm(between) < kNoiseM ? otherwise : unit(between * length_m - left_of(between) * aside_m);
  return Stroke{first.place_of(course), course, 0, length_m};
}

/// The middle arc is over half a circle, as no shortest way has a smaller one.
std::optional<Flyway> three_arcs(Point entry, const TurnCircle& first, const TurnCircle& last,
                                 Point exit) {
  const Point between = last.centre - first.centre;
  const double radius_m = first.radius_m;
  const double squared = 4 * radius_m * radius_m - dot(between, between) / 4;
  if (squared <= 0) return std::nullopt;
  const TurnCircle middle{lerp(first.centre, last.centre, 0.5) +
                              left_of(unit(between)) * (first.side * std::sqrt(squared)),
                          -first.side, radius_m};
  const Point in = left_of(unit(middle.centre - first.centre)) * first.side;
  const Point out = left_of(unit(middle.centre - last.centre)) * first.side;
  return Flyway{first.arc(entry, in), middle.arc(in, out), last.arc(out, exit)};
}

}  // namespace

double Stroke::distance_m(Point point) const {
  if (is_straight()) return distance_to({from, end()}, point);
  if (is_abreast(*this, point))
    return std::abs(distance(point, centre()) - 1 / std::abs(curvature));
  return std::min(distance(point, from), distance(point, end()));
}

double Stroke::distance_m(const Segment& wall) const {
  if (is_straight()) return distance_between({from, end()}, wall);
  double least_m = std::min({distance_m(wall.from), distance_m(wall.to), distance_to(wall, from),
                             distance_to(wall, end())});
  // Between its ends, the wall is nearest where it crosses the circle or passes the centre.
  const Frame along{wall.from, direction_of(wall)};
  const Point middle = along.to_local(centre());
  const double half_chord_m =
      std::sqrt(std::max(0.0, 1 / (curvature * curvature) - middle.y * middle.y));
  for (const double x : {middle.x - half_chord_m, middle.x + half_chord_m}) {
    if (x > 0 && x < length(wall)) least_m = std::min(least_m, distance_m(along.to_world({x, 0})));
  }
  return least_m;
}

double length_of(std::span<const Stroke> strokes) {
  double total_m = 0;
  for (const Stroke& stroke : strokes) total_m += stroke.length_m;
  return total_m;
}

std::vector<Flyway> dubins_paths(const Pose& from, const Pose& to, double radius_m) {
  assert(from.course || to.course);
  const auto circle = [&](const Pose& pose, double side) {
    return pose.course ? TurnCircle::at(pose, side, radius_m) : TurnCircle{pose.at, side, 0};
  };
  std::vector<Flyway> ways;
  ways.reserve(6);
  for (const auto& [side, end_side] : {std::pair{1.0, 1.0}, {-1, -1}, {1, -1}, {-1, 1}}) {
    const bool has_both = from.course && to.course;
    if (!has_both && side != end_side) break;
    const TurnCircle first = circle(from, side);
    const TurnCircle last = circle(to, end_side);
    if (const auto line = tangent(first, last, from.course ? *from.course : *to.course)) {
      Flyway& way = ways.emplace_back();
      way.reserve(3);
      if (from.course) way.push_back(first.arc(*from.course, line->course));
      way.push_back(*line);
      if (to.course) way.push_back(last.arc(line->course, *to.course));
    }
    if (!has_both || side != end_side) continue;
    if (auto arcs = three_arcs(*from.course, first, last, *to.course))
      ways.push_back(*std::move(arcs));
  }
  return ways;
}

Path corners_of(const Stroke& arc, double most_rad) {
  const int parts = std::max(1, static_cast<int>(std::ceil(std::abs(arc.turn_rad()) / most_rad)));
  const double part_m = arc.length_m / parts;
  const double tangent_m = std::tan(arc.curvature * part_m / 2) / arc.curvature;
  Path corners;
  for (int i = 0; i < parts; ++i)
    corners.push_back(arc.after(i * part_m) + arc.course_after(i * part_m) * tangent_m);
  return corners;
}

std::optional<Path> DubinsSteering::connect(const Pose& from, const Pose& to,
                                            const VisibilityGraph& graph) const {
  if (!from.course && !to.course) return connect({from.at, unit(to.at - from.at)}, to, graph);
  const std::optional<Flyway> way =
      TurnMap{graph.airspace().walls(), {.radius_m = radius_m}, {1, {}}}.link(from, to);
  if (!way) return std::nullopt;
  Path path{from.at};
  for (const Stroke& stroke : *way) {
    if (stroke.is_straight() || stroke.length_m < kNoiseM) continue;
    std::ranges::copy(corners_of(stroke, kWholeTurnRad / 4), std::back_inserter(path));
  }
  path.push_back(to.at);
  return path;
}

}  // namespace boustro
