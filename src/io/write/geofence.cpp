#include "io/write/geofence.hpp"

#include <queue>
#include <set>

#include "boustro/geometry/detail/boundary.hpp"
#include "boustro/geometry/detail/rings.hpp"
#include "boustro/motion/detail/flown_path.hpp"
#include "boustro/support/detail/text.hpp"
#include "boustro/support/error.hpp"
#include "boustro/verify/detail/flight_heights.hpp"

namespace boustro::detail {
namespace {

/// Fence and route are both rounded, so a fence that the route touches stands back this far.
constexpr double kFenceSetBackM = 2 * io::kMissionRoundingM;
constexpr double kPadRoomM = 2;

/// The circle inside a regular polygon of many sides, which costs one fence point.
std::optional<Geofence::Circle> as_circle(const Ring& ring) {
  constexpr std::size_t kFewestSides = 12;
  if (ring.size() < kFewestSides) return std::nullopt;
  const Point centre = box_of(ring).centre();
  double inner_m = kInfinity;
  double outer_m = 0;
  for (const Segment& edge : edges_of(ring)) {
    inner_m = std::min(inner_m, distance_to(edge, centre));
    outer_m = std::max(outer_m, distance(edge.from, centre));
  }
  if (outer_m > 1.05 * inner_m || !encloses(ring, centre)) return std::nullopt;
  return Geofence::Circle{centre, inner_m};
}

/// Rings with the flight on their left: first the one round it all.
std::vector<Ring> walls_around(const FreeSpace& free_space, const Path& path) {
  const auto holds_path = [&](const Polygon& polygon) {
    const Boundary boundary{{&polygon, 1}};
    return std::ranges::all_of(path, [&](Point point) {
      return distance(boundary.nearest_inside(point), point) <= kPromiseM;
    });
  };
  if (const auto own = std::ranges::find_if(free_space.flyable, holds_path);
      own != free_space.flyable.end()) {
    return rings_of({&*own, 1});
  }
  // The take-off point lies outside the areas.
  Path points;
  for (const Point pad : {path.front(), path.back()}) {
    for (const Point step : {Point{1, 0}, Point{0, 1}, Point{-1, 0}, Point{0, -1}})
      points.push_back(pad + step * kPadRoomM);
  }
  for (const Polygon& polygon : free_space.flyable)
    points.insert(points.end(), polygon.outline.begin(), polygon.outline.end());
  std::vector<Ring> rings{cleaned(convex_hull(points))};
  for (const Polygon& zone : free_space.no_fly) {
    if (!encloses(zone.outline, path.front()) && box_of(zone.outline).overlaps(box_of(rings[0]))) {
      rings.emplace_back(zone.outline.rbegin(), zone.outline.rend());
    }
  }
  return rings;
}

/// Takes vertices out of rings, always the one whose edge then strays least from the true wall.
class Thinner {
 public:
  Thinner(const std::vector<Ring>& rings, std::vector<Segment> legs, double clearance_m,
          double tolerance_m)
      : rings_(rings),
        legs_(std::move(legs)),
        grid_(legs_),
        clearance_m_(clearance_m),
        tolerance_m_(tolerance_m) {
    for (const Ring& ring : rings) {
      std::set<std::size_t>& kept = kept_.emplace_back();
      for (std::size_t i = 0; i < ring.size(); ++i) kept.insert(i);
    }
  }

  /// False if they cannot be brought down to `limit` vertices.
  bool thin(std::size_t limit) {
    std::size_t count = 0;
    for (std::size_t ring = 0; ring < rings_.size(); ++ring) {
      count += rings_[ring].size();
      for (std::size_t vertex = 0; vertex < rings_[ring].size(); ++vertex) offer(ring, vertex);
    }
    while (count > limit && !queue_.empty()) {
      const auto [stray_m, ring, vertex, ends] = queue_.top();
      queue_.pop();
      if (kept_[ring].size() <= 3 || !kept_[ring].contains(vertex) ||
          neighbours(ring, vertex) != ends || !may_drop(ring, vertex))
        continue;
      kept_[ring].erase(vertex);
      --count;
      offer(ring, ends.first);
      offer(ring, ends.second);
    }
    return count <= limit;
  }

  [[nodiscard]] Ring ring(std::size_t index) const {
    Ring thinned;
    for (const std::size_t vertex : kept_[index]) thinned.push_back(rings_[index][vertex]);
    return thinned;
  }

 private:
  using Ends = std::pair<std::size_t, std::size_t>;
  using Drop = std::tuple<double, std::size_t, std::size_t, Ends>;

  [[nodiscard]] Ends neighbours(std::size_t ring, std::size_t vertex) const {
    const std::set<std::size_t>& kept = kept_[ring];
    const auto here = kept.find(vertex);
    return {*std::prev(here == kept.begin() ? kept.end() : here),
            std::next(here) == kept.end() ? *kept.begin() : *std::next(here)};
  }

  void offer(std::size_t ring, std::size_t vertex) {
    const Ring& points = rings_[ring];
    const Ends ends = neighbours(ring, vertex);
    const Segment chord{points[ends.first], points[ends.second]};
    double stray_m = 0;
    for (std::size_t i = ends.first; i != ends.second; i = (i + 1) % points.size()) {
      const double away_m = distance_to(chord, points[i]);
      if (away_m > tolerance_m_ && cross(chord.to - chord.from, points[i] - chord.from) > 0) return;
      stray_m = std::max(stray_m, away_m);
    }
    queue_.emplace(stray_m, ring, vertex, ends);
  }

  /// The triangle that goes must hold no part of the flight, nor of its own ring.
  [[nodiscard]] bool may_drop(std::size_t ring, std::size_t vertex) const {
    const Ends ends = neighbours(ring, vertex);
    const Segment chord{rings_[ring][ends.first], rings_[ring][ends.second]};
    const Ring triangle{chord.from, rings_[ring][vertex], chord.to};
    const auto meets = [&](SegmentGrid::Id id) {
      const Segment& leg = legs_[id];
      return crosses(leg, chord) || encloses(triangle, leg.from) ||
             std::min(distance_to(chord, leg.from), distance_to(chord, leg.to)) < clearance_m_;
    };
    const Box box = box_of(triangle);
    const auto is_inside = [&](std::size_t other) {
      const Point point = rings_[ring][other];
      return box.overlaps({point, point}) && other != vertex && other != ends.first &&
             other != ends.second && encloses(triangle, point);
    };
    return std::ranges::none_of(grid_.near(box.grown(clearance_m_)), meets) &&
           std::ranges::none_of(kept_[ring], is_inside);
  }

  const std::vector<Ring>& rings_;
  std::vector<Segment> legs_;
  SegmentGrid grid_;
  double clearance_m_;
  double tolerance_m_;
  std::vector<std::set<std::size_t>> kept_;
  std::priority_queue<Drop, std::vector<Drop>, std::greater<>> queue_;
};

/// Those of the landing sequences, and those that join them from each waypoint.
std::vector<Segment> homeward_legs(const Sortie& sortie) {
  if (!sortie.returns || sortie.returns->sequences.empty()) return {};
  const std::vector<HomewardPoint>& points = sortie.returns->sequences;
  std::vector<Segment> legs;
  Path entries;
  for (const auto& [waypoint, next, is_entry] : points) {
    if (next) legs.push_back({waypoint.position(), points[*next].waypoint.position()});
    if (is_entry) entries.push_back(waypoint.position());
  }
  for (const Point from : sortie.path())
    legs.push_back(
        {from, std::ranges::min(entries, {}, [&](Point entry) { return distance(entry, from); })});
  return legs;
}

/// The room round its pads, and its runway.
std::vector<Segment> wing_surroundings(const PlannerOptions& options, const Sortie& sortie) {
  constexpr int kSpokes = 48;
  const Wing& wing = *options.wing;
  const double room_m = wing.turning(options.speed, options.wind).pad_room_m;
  std::vector<Segment> legs = legs_of(wing.runway ? wing.runway->path() : Path{});
  for (const Point pad :
       {sortie.waypoints.front().position(), sortie.waypoints.back().position()}) {
    for (int i = 0; i < kSpokes; ++i)
      legs.push_back({pad + at_bearing(360.0 * i / kSpokes) * room_m, pad});
  }
  return legs;
}

}  // namespace

Geofence geofence_for(const io::Survey& survey, const Sortie& sortie, const FlightLine& line,
                      const FenceStore& store) {
  std::vector<Waypoint> waypoints;
  for (const Fix& fix : line) waypoints.push_back(fix.waypoint);
  // Out along the legs and back along the turns, as the aircraft may fly either.
  const Path own =
      positions_of(binding_way(survey.options.aircraft(), waypoints, survey.options.speed));
  Path path = own;
  if (survey.options.turns == Turns::smooth) {
    const Path turns =
        positions_of(flown_steps(survey.options.aircraft(), waypoints, survey.options.speed));
    path.insert(path.end(), turns.rbegin(), turns.rend());
  }
  const double set_back_m = survey.options.clearance_m() < kFenceSetBackM ? kFenceSetBackM : 0;
  Geofence fence;
  std::vector<Ring> rings;
  // A fence has no heights, so it must leave out what a transit climbs over.
  const FreeSpace space =
      climbs_over(sortie, survey.free_space)
          ? FreeSpace{*survey.free_space.skyline->transit_site, 0, survey.options.sweep_distance}
          : survey.free_space;
  for (const Ring& ring : walls_around(space, own)) {
    if (const auto circle = rings.empty() ? std::nullopt : as_circle(ring)) {
      fence.circles.push_back(
          {circle->centre, circle->radius_m - std::min(set_back_m, circle->radius_m / 2)});
    } else {
      rings.push_back(nudged_right(ring, set_back_m));
    }
  }
  std::vector<Segment> legs = legs_of(path);
  std::ranges::copy(homeward_legs(sortie), std::back_inserter(legs));
  if (survey.options.wing)
    std::ranges::copy(wing_surroundings(survey.options, sortie), std::back_inserter(legs));
  Thinner thinner{
      rings, std::move(legs),
      std::max(kFenceSetBackM, survey.options.allowance_m + survey.options.wall_distance / 2),
      survey.options.sweep_distance / 2};
  if (!thinner.thin(store.vertices_for(rings.size(), fence.circles.size()))) {
    throw InputError(join("the geofence does not fit the limit of ", store.points,
                          " points, even simplified; raise --wall-distance, give --fence-limit N "
                          "if your autopilot holds more, or leave it out with --no-geofence"));
  }
  fence.inclusion = thinner.ring(0);
  for (std::size_t i = 1; i < rings.size(); ++i)
    std::ranges::reverse(fence.exclusions.emplace_back(thinner.ring(i)));
  return fence;
}

}  // namespace boustro::detail
