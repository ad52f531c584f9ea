#include "boustro/home/detail/return_judge.hpp"

#include "boustro/home/detail/join_judge.hpp"
#include "boustro/home/detail/return_height.hpp"
#include "boustro/mission/detail/vertical.hpp"
#include "boustro/site/detail/repair.hpp"
#include "boustro/vehicle/detail/energy.hpp"

namespace boustro::detail {
namespace {

/// The places of the entries, and their indices.
std::pair<Path, std::vector<std::size_t>> entries_among(std::span<const HomewardPoint> points) {
  std::pair<Path, std::vector<std::size_t>> entries;
  for (std::size_t i = 0; i < points.size(); ++i) {
    if (!points[i].is_entry) continue;
    entries.first.push_back(points[i].waypoint.position());
    entries.second.push_back(i);
  }
  return entries;
}

Path thinned(const Path& path) {
  constexpr double kToleranceM = 0.05;
  Path kept;
  for (const std::size_t i : salient_vertices(path, kToleranceM)) kept.push_back(path[i]);
  return kept;
}

}  // namespace

std::optional<ReturnJudge> ReturnJudge::of(const PlainSite& site, const FreeSpace& free_space,
                                           const Problem& problem, bool has_heights) {
  if (site.skyline)
    return ReturnJudge{site.skyline, site.skyline->open_sky->no_fly, free_space, problem};
  const auto skyline = std::make_shared<const Skyline>(site, problem.altitude.value_or(Altitude{}));
  if (skyline->zones.empty() && !has_heights) return std::nullopt;
  if (skyline->zones.empty()) return ReturnJudge{skyline, free_space.no_fly, free_space, problem};
  const PlainSite rest =
      without_zones(site, [&](std::size_t zone) { return site.height_of(zone).has_value(); });
  return ReturnJudge{skyline, repair(rest).no_fly, free_space, problem};
}

ReturnJudge::ReturnJudge(std::shared_ptr<const Skyline> skyline, const Region& walls,
                         const FreeSpace& free_space, const Problem& problem)
    : skyline_(std::move(skyline)),
      free_space_(free_space),
      problem_(problem),
      wall_distance_m_(problem.clearance_m - problem.vehicle.allowance_m),
      walls_(walls),
      fence_(free_space.drawn_fence) {}

double ReturnJudge::height_m(const Path& path, Point home) const {
  return std::max(problem_.least_return_m, clearing_m(path, home));
}

double ReturnJudge::clearing_m(const Path& path, Point home) const {
  const double needed_m = highest_on_way_home_m(*skyline_, path, home, problem_.clearance_m) -
                          skyline_->datum_m(home) + skyline_->headroom_m;
  return std::max(skyline_->altitude.height_m, std::ceil(10 * needed_m - kPromiseM) / 10);
}

bool ReturnJudge::is_exposed(Point from, Point home, double home_room_m) const {
  // A flight that is nearer to a wall than it should be may still leave it.
  constexpr double kSlackM = 0.03;
  const Segment way{from, home};
  const double room_m = walls_.room_m(from, home_room_m) - kSlackM;
  const auto is_near = [&](SegmentGrid::Id id) {
    return distance_between(way, walls_.edges()[id]) < room_m;
  };
  // Touching is no crossing.
  const auto passes = [&](const Boundary& region, bool inside) {
    std::vector<Segment> met;
    for (const SegmentGrid::Id id : region.grid().near(way, 0)) met.push_back(region.edges()[id]);
    return !met.empty() && std::ranges::any_of(cut_by(way, met), [&](const Segment& part) {
      const Point middle = lerp(part.from, part.to, 0.5);
      return region.contains(middle) == inside && region.room_m(middle, 2 * kSlackM) > kSlackM;
    });
  };
  return (room_m > 0 ? walls_.grid().any_along(way, is_near, room_m) : passes(walls_, true)) ||
         passes(fence_, false);
}

double ReturnJudge::landing_s(double height_m) const {
  return take_off_and_landing_s(0, std::max(0.0, height_m), rates_of(skyline_->altitude));
}

double ReturnJudge::climb_and_descent_s(double height_m) const {
  const double altitude_m = skyline_->altitude.height_m;
  return take_off_and_landing_s(height_m - altitude_m, height_m, rates_of(skyline_->altitude)) -
         landing_s(altitude_m);
}

double ReturnJudge::cruising_s(Point from, Point to) const {
  const Vehicle& vehicle = problem_.vehicle;
  const double most_m_s = vehicle.is_held_back() ? vehicle.wind.ground_speed_m_s(
                                                       unit(to - from), *vehicle.max_airspeed_m_s)
                                                 : kInfinity;
  return distance(from, to) / std::min(vehicle.speed_m_s, most_m_s);
}

std::vector<double> ReturnJudge::times_home_s(std::span<const HomewardPoint> points) const {
  const Vehicle& vehicle = problem_.vehicle;
  std::vector<double> times_s;
  for (const HomewardPoint& first : points) {
    std::vector<Waypoint> way{first.waypoint};
    for (auto next = first.next; next; next = points[*next].next)
      way.push_back(points[*next].waypoint);
    for (Waypoint& waypoint : way) waypoint.speed_m_s.reset();
    slow_on_slopes(way, vehicle.speed_m_s, rates_of(skyline_->altitude));
    slow_into_wind(way, vehicle);
    // A track has the holds between its ends.
    const double end_holds_s = way[0].hold_s + (way.size() > 1 ? way.back().hold_s : 0);
    times_s.push_back(end_holds_s + vehicle.motion.track(way, vehicle.speed_m_s).duration_s() +
                      landing_s(way.back().z.value_or(0) - way.back().ground_m.value_or(0)));
  }
  return times_s;
}

Returns ReturnJudge::judged(const Sortie& sortie) const {
  const Point home = sortie.home();
  const Vehicle& vehicle = problem_.vehicle;
  Returns returns{.height_m = height_m(sortie.path(), home)};
  if (sortie.returns) returns.sequences = sortie.returns->sequences;
  const auto [entries, indices] = entries_among(returns.sequences);
  const std::vector<double> times_s = times_home_s(returns.sequences);
  const std::vector<SetOff> set_offs = set_offs_of(sortie, free_space_, problem_);
  const double own_landing_s =
      landing_s(set_offs.back().z - sortie.waypoints.back().ground_m.value_or(0));
  const double home_room_m = walls_.room_m(home, wall_distance_m_);
  bool was_exposed = false;
  for (const SetOff& now : set_offs) {
    const double top_m = std::max(now.z, returns.height_m);
    double return_s = take_off_and_landing_s(top_m - now.z, top_m, rates_of(skyline_->altitude)) +
                      cruising_s(now.at, home);
    each_nearest(
        entries, now.at, 0, [&, &entries = entries, &indices = indices](std::size_t entry) {
          const double joining_m = distance(now.at, now.halt) + distance(now.halt, entries[entry]);
          return_s = std::max(return_s, vehicle.motion.leg_time_s(joining_m, vehicle.speed_m_s, 0) +
                                            times_s[indices[entry]]);
        });
    returns.overrun_s = std::max(returns.overrun_s, return_s - now.left_s - own_landing_s);
    const bool is_now = now.at != home && is_exposed(now.at, home, home_room_m);
    if (is_now && !was_exposed) returns.exposed.emplace_back();
    if (is_now) returns.exposed.back().push_back(now.at);
    returns.exposed_share += is_now ? 1 / static_cast<double>(set_offs.size()) : 0;
    was_exposed = is_now;
  }
  for (Path& stretch : returns.exposed) stretch = thinned(stretch);
  return returns;
}

std::optional<Point> ReturnJudge::fault_of_sequences(const Sortie& sortie) const {
  if (!sortie.returns || sortie.returns->sequences.empty()) return std::nullopt;
  const std::vector<HomewardPoint>& points = sortie.returns->sequences;
  const JoinJudge judge{free_space_, *skyline_, problem_, sortie, JoinJudge::Use::verdict};
  std::vector<JoinJudge::End> ends;
  ends.reserve(points.size());
  for (const HomewardPoint& point : points) ends.push_back(judge.end_at(point.waypoint.position()));
  const auto leads_to = [&](const JoinJudge::Start& from, std::size_t point) {
    return judge.is_safe(from, ends[point], points[point].waypoint.z.value_or(from.z));
  };
  for (std::size_t i = 0; i < points.size(); ++i) {
    if (points[i].next &&
        !leads_to({ends[i], ends[i], points[i].waypoint.z.value_or(0)}, *points[i].next))
      return ends[i].at;
  }
  const auto [entries, indices] = entries_among(points);
  for (const SetOff& now : set_offs_of(sortie, free_space_, problem_)) {
    bool is_safe = true;
    each_nearest(entries, now.at, judge.tie_m(), [&, &indices = indices](std::size_t entry) {
      is_safe = is_safe && leads_to(judge.start_of(now), indices[entry]);
    });
    if (!is_safe) return now.at;
  }
  return std::nullopt;
}

Load ReturnJudge::load_of(double overrun_s) const {
  const Vehicle& vehicle = problem_.vehicle;
  if (!vehicle.power) return {overrun_s};
  // Up to half of it is a climb.
  return {.time_s = overrun_s,
          .energy_wh = EnergyMeter{*vehicle.power, vehicle.wind}.hovering_wh(
              overrun_s, overrun_s / 2 * kUsualVerticalMS)};
}

Load ReturnJudge::room_for(double overrun_s) const {
  const SortieLimits& limits = problem_.vehicle.limits;
  const auto beyond_reserve = [&](double needed, std::optional<double> whole) {
    return whole ? std::max(0.0, needed - limits.reserve * *whole) : 0;
  };
  const Load load = load_of(overrun_s);
  return {.time_s = beyond_reserve(load.time_s, limits.max_flight_time_s),
          .energy_wh = beyond_reserve(load.energy_wh, limits.battery_wh)};
}

bool ReturnJudge::gets_home(const Sortie& sortie, double slack_s) const {
  const SortieLimits& limits = problem_.vehicle.limits;
  if (sortie.returns.value().overrun_s < slack_s) return true;
  const Load more = load_of(sortie.returns->overrun_s - slack_s);
  return sortie.flight_time_s + more.time_s <= limits.max_flight_time_s.value_or(kInfinity) &&
         sortie.energy_wh.value_or(0) + more.energy_wh <= limits.battery_wh.value_or(kInfinity);
}

}  // namespace boustro::detail
