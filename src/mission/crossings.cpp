#include "boustro/mission/detail/crossings.hpp"

#include "boustro/geometry/detail/overlay.hpp"
#include "boustro/mission/detail/vertical.hpp"
#include "boustro/site/detail/inset.hpp"
#include "boustro/vehicle/detail/energy.hpp"
#include "boustro/vehicle/detail/motion_cost.hpp"

namespace boustro::detail {
namespace {

/// No format holds two waypoints one above the other, so a climb has at least this run.
constexpr double kClimbRunM = 0.7;

}  // namespace

Crossings::Crossings(const Skyline& skyline, const Region& low, const Problem& problem)
    : skyline_(skyline),
      problem_(problem),
      low_(low),
      high_space_(skyline.transit_site.value(), problem.clearance_m,
                  problem.sensing.passes[0].spacing_m) {
  Region parts;
  for (const FreeSpace::Piece& piece : high_space_.pieces) parts.push_back(piece.space);
  parts = inset(parts, problem.files.precision_m);
  // The mitres of fewer walls may still reach into the low space.
  parts.insert(parts.end(), low.begin(), low.end());
  for (const Polygon& sky : difference(parts, {}))
    skies_.emplace_back(sky, cost_of(problem.vehicle, problem.sensing.passes[0].spacing_m));
}

std::vector<const Boundary*> Crossings::skies() const {
  std::vector<const Boundary*> walls;
  for (const VisibilityGraph& sky : skies_) walls.push_back(&sky.airspace().walls());
  return walls;
}

std::size_t Crossings::sky_of(Point point) const {
  const auto nearest = std::ranges::min_element(skies_, {}, [&](const VisibilityGraph& sky) {
    return distance(sky.airspace().walls().nearest_inside(point), point);
  });
  return static_cast<std::size_t>(nearest - skies_.begin());
}

bool Crossings::is_low(Point point) const {
  return low_.contains(point) || low_.room_m(point, kPromiseM) < kPromiseM / 2;
}

std::optional<Point> Crossings::exit_of(const Segment& leg) const {
  std::vector<Segment> near;
  for (const SegmentGrid::Id id : low_.grid().near(leg, kPromiseM))
    near.push_back(low_.edges()[id]);
  for (const Segment& part : cut_by(leg, near)) {
    if (!is_low(lerp(part.from, part.to, 0.5))) return part.from;
  }
  return std::nullopt;
}

Point Crossings::step_back_from(Point point) const {
  constexpr int kDirections = 32;
  for (const double run_m : {kClimbRunM, kClimbRunM / 8}) {
    Path places;
    for (int i = 0; i < kDirections; ++i) {
      const Point place = point + at_bearing(360.0 * i / kDirections) * run_m;
      if (!exit_of({point, place})) places.push_back(place);
    }
    if (!places.empty())
      return std::ranges::max(places, {}, [&](Point place) { return low_.room_m(place, run_m); });
  }
  throw NoPlanError(say("a transit has no room to climb at ",
                        skyline_.transit_site->position_name(point),
                        "; move the pad, or leave out ", Setting::transit_altitude));
}

std::optional<std::size_t> Crossings::add_climb(Path& path, std::size_t first) const {
  for (std::size_t i = first; i + 1 < path.size(); ++i) {
    const Segment leg{path[i], path[i + 1]};
    const std::optional<Point> exit = exit_of(leg);
    if (!exit) continue;
    const auto after = path.begin() + static_cast<std::ptrdiff_t>(i + 1);
    const double run_m = std::min(distance(leg.from, *exit) - kPromiseM, length(leg) - kClimbRunM);
    if (run_m >= kClimbRunM) {
      path.insert(after, leg.from + direction_of(leg) * run_m);
      return i + 1;
    }
    if (i > first) return i;
    const Point back = step_back_from(leg.from);
    const bool sees_on = skies_[sky_of(back)].is_visible(back, leg.to);
    path.insert(path.insert(after, back) + 1, sees_on ? 0 : 1, leg.from);
    return i + 1;
  }
  return std::nullopt;
}

void Crossings::lift(std::span<Waypoint> way, std::span<const double> shares,
                     double datum_m) const {
  // What is just out of reach may not be so once a file has moved the waypoints.
  const double radius_m = skyline_.clearance_m + (skyline_.tops ? skyline_.tops->cell_m() : 0.1);
  double lift_m = Skyline::kLeastLiftM + 2 * skyline_.tolerance_m();
  for (std::size_t i = 1; i < way.size(); ++i) {
    if (shares[i - 1] < 1 || shares[i] < 1) continue;
    const Room room =
        skyline_.room_under({way[i - 1].position(), way[i].position()}, datum_m + *way[i - 1].z,
                            datum_m + *way[i].z, true, radius_m);
    lift_m = std::max(lift_m, skyline_.tolerance_m() / 2 - room.spare_m);
  }
  // Whole decimetres survive every format.
  lift_m = std::min(std::ceil(10 * lift_m - kPromiseM) / 10,
                    skyline_.transit_altitude_m - skyline_.altitude.height_m);
  for (std::size_t i = 0; i < way.size(); ++i) *way[i].z += shares[i] * lift_m;
}

void Crossings::set_speeds(std::vector<Waypoint>& way) const {
  VerticalRates rates = rates_of(problem_.altitude.value());
  for (double* rate_m_s : {&rates.climb_m_s, &rates.descent_m_s}) {
    if (*rate_m_s == kInfinity) *rate_m_s = kUsualVerticalMS;
  }
  for (Waypoint& waypoint : way) waypoint.speed_m_s.reset();
  slow_on_slopes(way, problem_.vehicle.speed_m_s, rates);
  slow_into_wind(way, problem_.vehicle);
}

std::vector<Waypoint> Crossings::flown(Path path, std::optional<std::size_t> first,
                                       const SortieMaker& maker, Point take_off) const {
  const std::optional<std::size_t> top = first ? add_climb(path, *first) : 0;
  std::ranges::reverse(path);
  const std::optional<std::size_t> from_end = top ? add_climb(path, 0) : std::nullopt;
  std::ranges::reverse(path);
  const std::size_t last_aloft = path.size() - 1 - from_end.value_or(1);

  Route route;
  for (const Point point : path) route.push_back({point});
  std::vector<Waypoint> way = maker.fly(route, take_off).waypoints;
  way[0].hold_s = problem_.altitude->hold_s;
  const auto share_at = [&](std::size_t stop) {
    return top && stop >= *top && stop <= last_aloft ? 1.0 : 0.0;
  };
  std::vector<double> shares;
  std::size_t stop = 0;
  for (Waypoint& waypoint : way) {
    waypoint.senses = false;
    const double along = waypoint.stop ? 1
                                       : distance(path[stop - 1], waypoint.position()) /
                                             distance(path[stop - 1], path[stop]);
    shares.push_back(waypoint.stop ? share_at(stop)
                                   : std::lerp(share_at(stop - 1), share_at(stop), along));
    if (waypoint.stop) ++stop;
  }
  if (top) lift(way, shares, skyline_.datum_m(take_off));
  set_speeds(way);
  return way;
}

std::vector<Waypoint> Crossings::way(Point from, Point to, const SortieMaker& maker,
                                     Point take_off) const {
  return flown(skies_[sky_of(from)].shortest_path(from, to), 0, maker, take_off);
}

std::vector<Waypoint> Crossings::way_out(const Pad& pad, Point to, const SortieMaker& maker) const {
  Path path = skies_[sky_of(to)].shortest_path(pad.gate, to);
  const std::size_t gate = pad.place == pad.gate ? 0 : 1;
  path.insert(path.begin(), gate, pad.place);
  path.erase(std::unique(path.begin(), path.end()), path.end());
  return flown(std::move(path), pad.is_aloft ? std::nullopt : std::optional{gate}, maker,
               pad.place);
}

Sortie Crossings::round_trip(const Pad& pad, const Route& route, const SortieMaker& maker) const {
  return maker.sortie_of(
      chained(chained(way_out(pad, route[0].at, maker), maker.fly(route, pad.place).waypoints),
              backwards(way_out(pad, route.back().at, maker))));
}

std::vector<Waypoint> Crossings::backwards(std::vector<Waypoint> way) const {
  std::ranges::reverse(way);
  set_speeds(way);
  return way;
}

}  // namespace boustro::detail
