#include "boustro/verify/verify.hpp"

#include "boustro/geometry/detail/rings.hpp"
#include "boustro/site/detail/repair.hpp"
#include "boustro/support/detail/text.hpp"
#include "boustro/support/limits.hpp"
#include "boustro/verify/detail/clearance.hpp"
#include "boustro/verify/detail/coverage.hpp"

namespace boustro {

using namespace detail;

namespace {

void add_violation(Violation next, bool goes_on, std::vector<Violation>& violations) {
  if (!goes_on) {
    next.track = {next.stretch.from, next.stretch.to};
    violations.push_back(std::move(next));
    return;
  }
  Violation& last = violations.back();
  last.track.push_back(next.stretch.to);
  if (next.clearance_m >= last.clearance_m) return;
  next.track = std::move(last.track);
  last = std::move(next);
}

/// One violation at most, and none if one of the corner's legs has its own.
void judge_cut(const CutCorner& cut, Point corner, const ClearanceJudge& judge,
               double wall_distance_m, Certificate& certificate) {
  std::optional<Violation> worst;
  for (const Segment& chord : legs_of(cut.envelope)) {
    certificate.least_clearance_m = judge.clearance_m(chord, certificate.least_clearance_m);
    const Intervals parts = judge.violations(chord, wall_distance_m);
    if (parts.empty()) continue;
    const Segment stretch{lerp(chord.from, chord.to, parts[0].low),
                          lerp(chord.from, chord.to, parts.back().high)};
    const double clearance_m = judge.clearance_m(stretch, wall_distance_m);
    if (!worst || clearance_m < worst->clearance_m)
      worst = {cut.path, cut.waypoint - 1, stretch, clearance_m, cut.envelope};
  }
  Ring region = cut.envelope;
  region.push_back(corner);
  if (const std::optional<Point> wall = worst ? std::nullopt : judge.wall_within(region)) {
    worst = {cut.path, cut.waypoint - 1, {*wall, *wall}, 0, cut.envelope};
    certificate.least_clearance_m = 0;
  }
  const auto is_of_its_legs = [&](const Violation& other) {
    return other.path == cut.path && (other.leg == cut.waypoint || other.leg + 1 == cut.waypoint);
  };
  if (worst && std::ranges::none_of(certificate.violations, is_of_its_legs))
    certificate.violations.push_back(std::move(*worst));
}

constexpr double kRoundingM = 0.02;  // Missions hold positions to about a centimetre.

/// Which waypoints are pads, or lie outside free space on the straight leg from or to one. Terrain
/// and payloads put waypoints there.
std::vector<bool> on_pad_legs(const Path& path, const VerifyOptions& options,
                              const ClearanceJudge& judge) {
  std::vector<bool> is_on(path.size());
  const auto follow = [&](auto pad, auto end, auto mark) {
    for (auto next = pad + 1; end - next > 1; ++next) {
      const Intervals outside = judge.violations({next[-1], *next}, options.wall_distance);
      if (distance_to({*pad, next[1]}, *next) > kRoundingM || outside.size() != 1 ||
          outside[0].size() < 1)
        return;
      mark[next - pad] = true;
    }
  };
  for (std::size_t i = 0; i < path.size(); ++i) {
    if (std::ranges::none_of(options.pads,
                             [&](Point pad) { return distance(pad, path[i]) < kRoundingM; }))
      continue;
    is_on[i] = true;
    const auto before = static_cast<std::ptrdiff_t>(i);
    follow(path.begin() + before, path.end(), is_on.begin() + before);
    follow(path.rend() - before - 1, path.rend(), is_on.rend() - before - 1);
  }
  return is_on;
}

/// Which legs are part of the straight way from or to a clear pad, and keep to its terms.
std::vector<bool> clear_pad_legs(const Path& path, const VerifyOptions& options,
                                 const ClearanceJudge& judge) {
  std::vector<bool> is_clear(path.size());
  const auto follow = [&](auto pad, auto end, auto mark) {
    for (auto next = pad + 1;
         next != end && judge.is_open_to_pad({next[-1], *next}, options.wall_distance); ++next) {
      if (distance_to({*pad, *next}, next[-1]) > kRoundingM) return;
      *mark++ = true;
    }
  };
  for (std::size_t i = 0; i < path.size(); ++i) {
    if (std::ranges::none_of(options.clear_pads,
                             [&](Point pad) { return distance(pad, path[i]) < kRoundingM; }))
      continue;
    const auto before = static_cast<std::ptrdiff_t>(i);
    follow(path.begin() + before, path.end(), is_clear.begin() + before);
    follow(path.rend() - before - 1, path.rend(), is_clear.rend() - before);
  }
  return is_clear;
}

/// Returns which waypoints lie on the leg of a pad.
std::vector<bool> judge_legs(const Path& points, std::size_t path, const ClearanceJudge& judge,
                             const VerifyOptions& options, const LegChoice& is_judged,
                             Certificate& certificate) {
  const std::vector<Segment> legs = legs_of(points);
  const std::vector<bool> is_clear = clear_pad_legs(points, options, judge);
  std::vector<bool> is_pad = on_pad_legs(points, options, judge);
  std::optional<std::size_t> begins_in_violation;
  for (std::size_t index = 0; index < legs.size(); ++index) {
    if (is_judged && !is_judged(path, index)) continue;
    const Segment& leg = legs[index];
    const Intervals parts = judge.violations(leg, options.wall_distance);
    if (is_clear[index] && !parts.empty()) {
      certificate.least_clearance_m = judge.zone_clearance_m(leg, certificate.least_clearance_m);
      continue;
    }
    certificate.least_clearance_m = judge.clearance_m(leg, certificate.least_clearance_m);
    for (const Interval part : parts) {
      const Segment stretch{lerp(leg.from, leg.to, part.low), lerp(leg.from, leg.to, part.high)};
      const bool serves_pad = (part.low == 0 && is_pad[index]) ||
                              (part.high == 1 && is_pad[std::min(index + 1, is_pad.size() - 1)]);
      if (serves_pad && !judge.is_forbidden(stretch)) continue;
      add_violation({path, index, stretch, judge.clearance_m(stretch, options.wall_distance)},
                    part.low == 0 && begins_in_violation == index, certificate.violations);
      if (part.high == 1) begins_in_violation = index + 1;
    }
  }
  for (std::size_t i = 1; i < is_pad.size(); ++i)
    is_pad[i] = is_pad[i] || (is_clear[i - 1] && is_clear[i]);
  return is_pad;
}

}  // namespace

Certificate detail::judge_safety(const FreeSpace& free_space, const std::vector<Path>& paths,
                                 const VerifyOptions& options, const LegChoice& is_judged) {
  require_not_negative(options.wall_distance, {"the wall distance", Setting::wall_distance});
  for (const std::vector<Path>* all : {&paths, &options.tracks, &options.flown}) {
    for (const Path& path : *all) {
      for (const Point point : path) check_position(point, "a point of the path");
    }
  }

  const ClearanceJudge judge{free_space};
  Certificate certificate;
  certificate.least_clearance_m = paths.empty() ? 0 : limits::kExtentM;
  std::vector<std::vector<bool>> is_on_pad_leg;
  for (std::size_t path = 0; path < paths.size(); ++path) {
    is_on_pad_leg.push_back(judge_legs(paths[path], path, judge, options, is_judged, certificate));
  }

  for (const CutCorner& cut : options.cut_corners) {
    const Path& path = paths.at(cut.path);
    const std::size_t at = cut.waypoint;
    if (is_judged && !is_judged(cut.path, at)) continue;
    // Rounding bends a pad's leg a little at its waypoints, and that is no turn.
    if (is_on_pad_leg[cut.path].at(at) && at > 0 && at + 1 < path.size() &&
        distance_to({path[at - 1], path[at + 1]}, path[at]) <= kRoundingM)
      continue;
    judge_cut(cut, path[at], judge, options.wall_distance, certificate);
  }
  return certificate;
}

Certificate verify(const FreeSpace& free_space, const std::vector<Path>& paths,
                   const VerifyOptions& options) {
  require_positive(options.sweep_distance, {"the sweep distance", Setting::sweep_distance});
  Certificate certificate = judge_safety(free_space, paths, options);
  std::vector<Segment> covering = legs_of(options.tracks.empty() ? paths : options.tracks);
  std::ranges::copy(legs_of(options.flown), std::back_inserter(covering));
  const Region target = free_space.target();
  certificate.gaps = find_gaps(target, covering, options.sweep_distance / 2);
  certificate.target_m2 = area_m2(target);
  certificate.uncovered_m2 = total_area_m2(certificate.gaps);
  return certificate;
}

}  // namespace boustro
