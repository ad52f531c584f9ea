#include "boustro/vehicle/detail/turn_map.hpp"

#include <numeric>
#include <queue>

namespace boustro::detail {
namespace {

Stroke full_circle(Point at, Point course, double signed_radius_m) {
  return {at, course, 1 / signed_radius_m, 2 * std::numbers::pi * std::abs(signed_radius_m)};
}

/// Beside each corner that juts into free space. A round wall gets only every so many.
std::vector<Pose> skirting_poses(const Boundary& walls, const Turning& turning) {
  constexpr double kLeastTurnRad = 0.5;
  const std::vector<Segment>& edges = walls.edges();
  std::vector<Pose> poses;
  std::size_t ring = 0;
  double turned_rad = 0;
  for (std::size_t i = 0; i < edges.size(); ++i) {
    const bool closes = edges[i].to == edges[ring].from;
    const Point in = direction_of(edges[i]);
    const Point out = direction_of(edges[closes ? ring : i + 1]);
    if (closes) ring = i + 1;
    if (cross(in, out) >= 0) continue;
    turned_rad += std::atan2(-cross(in, out), dot(in, out));
    const Point course = unit(in + out);
    const Point at = edges[i].to + left_of(course) * (turning.margin_m + turning.radius_m / 50);
    if (!poses.empty() && turned_rad < kLeastTurnRad &&
        distance(poses.back().at, at) < turning.radius_m)
      continue;
    turned_rad = 0;
    poses.insert(poses.end(), {{at, course}, {at, -course}});
  }
  return poses;
}

}  // namespace

bool TurnMap::is_clear(const Stroke& stroke, double margin_m) const {
  const double radius_m = stroke.is_straight() ? 0 : 1 / std::abs(stroke.curvature);
  const Segment core = stroke.is_straight() ? Segment{stroke.from, stroke.end()}
                                            : Segment{stroke.centre(), stroke.centre()};
  const auto is_near = [&](SegmentGrid::Id id) {
    const Segment& wall = walls_.edges()[id];
    return (stroke.is_straight() || distance_to(wall, core.from) < radius_m + margin_m) &&
           stroke.distance_m(wall) < margin_m;
  };
  return !walls_.grid().any_along(core, is_near, radius_m + margin_m);
}

bool TurnMap::can_circle(Point at, Point course) const {
  return is_clear(full_circle(at, course, turning_.radius_m), turning_.margin_m) ||
         is_clear(full_circle(at, course, -turning_.radius_m), turning_.margin_m);
}

std::vector<TurnMap::Timed> TurnMap::candidates(const Pose& from, const Pose& to) const {
  constexpr int kPadCourses = 24;
  const double run_m = turning_.pad_run_m();
  std::vector<Timed> all;
  for (Flyway& way : dubins_paths(from, to, turning_.radius_m)) {
    if ((from.course || way.front().length_m >= run_m) &&
        (to.course || way.back().length_m >= run_m))
      all.push_back({std::move(way), 0});
  }
  for (int i = 0; !(from.course && to.course) && i < kPadCourses; ++i) {
    const Point course = at_bearing(360.0 * i / kPadCourses);
    // A run of no length would leave the pad on an arc.
    const double own_m = std::max(run_m, turning_.radius_m / 10);
    const Stroke run{from.course ? to.at - course * own_m : from.at, course, 0, own_m};
    if (!is_clear(run, std::max(turning_.margin_m, turning_.pad_room_m / 2))) continue;
    for (Flyway& way : dubins_paths(from.course ? from : Pose{run.end(), course},
                                    to.course ? to : Pose{run.from, course}, turning_.radius_m)) {
      way.insert(from.course ? way.end() : way.begin(), run);
      all.push_back({std::move(way), 0});
    }
  }
  for (Timed& one : all) one.time_s = speeds_.time_s(one.way);
  std::ranges::stable_sort(all, {}, &Timed::time_s);
  return all;
}

bool TurnMap::is_clear(const Flyway& way, const Pose& from, const Pose& to) const {
  // It is still finding its course on the run from a pad.
  const auto has_run = [&](Point pad, Point course) {
    return is_clear({pad, course, 0, turning_.pad_run_m()}, turning_.pad_room_m / 2);
  };
  return std::ranges::all_of(
             way, [&](const Stroke& stroke) { return is_clear(stroke, turning_.margin_m); }) &&
         (from.course || has_run(from.at, way.front().course)) &&
         (to.course || has_run(to.at, -way.back().course));
}

std::optional<TurnMap::Timed> TurnMap::direct(const Pose& from, const Pose& to) const {
  for (Timed& one : candidates(from, to)) {
    if (is_clear(one.way, from, to)) return std::move(one);
  }
  return std::nullopt;
}

TurnMap::Estimate TurnMap::estimate(const Pose& from, const Pose& to) const {
  constexpr double kUsualDetour = 1.1;
  const std::vector<Timed> all = candidates(from, to);
  if (all.empty()) return {distance(from.at, to.at) / speeds_.airspeed_m_s(), false};
  if (is_clear(all[0].way, from, to)) return {all[0].time_s, true};
  // Too little is soon put right, while too much would never be tried.
  const double guess_s = kUsualDetour * all[0].time_s + turning_.radius_m / speeds_.airspeed_m_s();
  for (std::size_t i = 1; i < all.size() && all[i].time_s < guess_s; ++i) {
    if (is_clear(all[i].way, from, to)) return {all[i].time_s, false};
  }
  return {guess_s, false};
}

void TurnMap::lay_poses() const {
  constexpr double kMostAcross = 10;
  constexpr std::size_t kNeighbours = 48;
  poses_ = skirting_poses(walls_, turning_);
  const Box& box = walls_.box();
  const double radius_m = turning_.radius_m;
  const double step_m =
      std::max({2 * radius_m, box.size().x / kMostAcross, box.size().y / kMostAcross});
  for (int row = 0; (row + 0.5) * step_m < box.size().y; ++row) {
    for (int column = 0; (column + 0.5) * step_m < box.size().x; ++column) {
      const Point at = box.low + Point{column + 0.5, row + 0.5} * step_m;
      for (const Point course : {Point{1, 0}, Point{0, 1}, Point{-1, 0}, Point{0, -1}})
        poses_.push_back({at, course});
    }
  }
  std::erase_if(poses_, [&](const Pose& pose) {
    return !walls_.contains(pose.at) ||
           walls_.room_m(pose.at, turning_.margin_m) < turning_.margin_m;
  });
  std::vector<std::size_t> all(poses_.size());
  std::iota(all.begin(), all.end(), 0);
  for (const Pose& pose : poses_) {
    const auto last = all.begin() + static_cast<std::ptrdiff_t>(std::min(kNeighbours, all.size()));
    std::ranges::partial_sort(all, last, {}, [&](std::size_t other) {
      return std::pair{distance(pose.at, poses_[other].at), other};
    });
    neighbours_.emplace_back(all.begin(), last);
  }
}

double TurnMap::hop_s(const Pose& from, const Pose& to) const {
  const auto [known, is_new] = hops_s_.try_emplace(
      {from.at, from.course.value_or(Point{}), to.at, to.course.value_or(Point{})}, kInfinity);
  if (const std::optional<Timed> way = is_new ? direct(from, to) : std::nullopt)
    known->second = way->time_s;
  return known->second;
}

// A*, which works out a hop only once its lower bound has come to the front.
std::optional<std::vector<std::size_t>> TurnMap::search(const Pose& from, const Pose& to,
                                                        double most_s) const {
  if (poses_.empty()) lay_poses();
  const std::size_t start = poses_.size();
  const std::size_t goal = start + 1;
  const auto pose = [&](std::size_t node) {
    if (node < start) return poses_[node];
    return node == start ? from : to;
  };
  const auto least_s = [&](std::size_t a, std::size_t b) {
    return distance(pose(a).at, pose(b).at) / speeds_.fastest_m_s();
  };
  using Entry = std::tuple<double, std::size_t, std::size_t, std::optional<double>>;
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue;
  std::vector<double> reached_s(goal + 1, kInfinity);
  std::vector<std::size_t> parents(goal + 1);
  const auto offer = [&](std::size_t parent, std::size_t node, std::optional<double> time_s) {
    const double total_s =
        reached_s[parent] + time_s.value_or(least_s(parent, node)) + least_s(node, goal);
    if (total_s < most_s && reached_s[node] == kInfinity)
      queue.emplace(total_s, parent, node, time_s);
  };
  reached_s[start] = 0;
  for (std::size_t node = 0; node < start; ++node) offer(start, node, {});
  while (!queue.empty() && reached_s[goal] == kInfinity) {
    const auto [total_s, parent, node, time_s] = queue.top();
    queue.pop();
    if (reached_s[node] < kInfinity) continue;
    if (time_s) {
      reached_s[node] = reached_s[parent] + *time_s;
      parents[node] = parent;
      if (node == goal) break;
      for (const std::size_t next : neighbours_[node]) offer(node, next, {});
      offer(node, goal, {});
    } else if ((parent < start || !from.course) && (node < start || !to.course)) {
      // The map's own poses and the pads come again, and a lane's end seldom does.
      offer(parent, node, hop_s(pose(parent), pose(node)));
    } else if (const std::optional<Timed> way = direct(pose(parent), pose(node))) {
      offer(parent, node, way->time_s);
    }
  }
  if (reached_s[goal] == kInfinity) return std::nullopt;
  std::vector<std::size_t> nodes;
  for (std::size_t node = parents[goal]; node != start; node = parents[node]) nodes.push_back(node);
  std::ranges::reverse(nodes);
  return nodes;
}

std::optional<Flyway> TurnMap::link(const Pose& from, const Pose& to) const {
  std::optional<Timed> plain = direct(from, to);
  if (plain && plain->time_s <= candidates(from, to)[0].time_s) return std::move(plain->way);
  const auto nodes = search(from, to, plain.value_or(Timed{{}, kInfinity}).time_s);
  if (!nodes) return plain ? std::optional{std::move(plain->way)} : std::nullopt;
  Flyway way;
  Pose here = from;
  for (std::size_t i = 0; i <= nodes->size(); ++i) {
    const Pose next = i < nodes->size() ? poses_[(*nodes)[i]] : to;
    // Poses that are no neighbours may still see each other.
    const bool may_skip = i < nodes->size() && (here.course || i + 1 < nodes->size());
    if (may_skip) {
      const Pose after = i + 1 < nodes->size() ? poses_[(*nodes)[i + 1]] : to;
      const std::optional<Timed> past = direct(here, after);
      if (past && past->time_s <= direct(here, next)->time_s + direct(next, after)->time_s)
        continue;
    }
    const Flyway hop = direct(here, next).value().way;
    way.insert(way.end(), hop.begin(), hop.end());
    here = next;
  }
  return way;
}

}  // namespace boustro::detail
