#include "boustro/cover/detail/grid/edge_passes.hpp"

#include <set>

#include "boustro/cover/detail/laps.hpp"
#include "boustro/geometry/detail/intervals.hpp"

namespace boustro::detail {
namespace {

/// A way round one ring of free space, and the places on it that gaps lie beside.
class WallLap {
 public:
  explicit WallLap(const Ring& corners) : legs_(edges_of(corners)), grid_(legs_) {
    for (const Segment& leg : legs_) along_m_.push_back(along_m_.back() + length(leg));
  }

  /// Notes the gap's vertex, if it lies that near.
  void mark(Point vertex, std::size_t gap, double within_m) {
    std::optional<double> place_m;
    for (const SegmentGrid::Id id : grid_.near(box_around(vertex, within_m))) {
      const Point foot = nearest_on(legs_[id], vertex);
      if (distance(foot, vertex) > within_m) continue;
      within_m = distance(foot, vertex);
      place_m = along_m_[id] + distance(legs_[id].from, foot);
    }
    if (place_m) marks_.emplace_back(*place_m, gap);
  }

  /// Those that pass enough gaps, each at most `apart_m` from the next. One may run on past the
  /// end of the lap.
  [[nodiscard]] Intervals stretches(double apart_m) {
    constexpr std::size_t kLeastGaps = 4;
    if (marks_.empty()) return {};
    std::ranges::sort(marks_);
    const std::size_t count = marks_.size();
    const auto place_m = [&](std::size_t i) {
      return marks_[i % count].first + (i < count ? 0 : along_m_.back());
    };
    const auto step_m = [&](std::size_t i) { return place_m(i + 1) - place_m(i); };
    std::size_t widest = 0;
    for (std::size_t i = 1; i < count; ++i) widest = step_m(i) > step_m(widest) ? i : widest;
    Intervals found;
    std::set<std::size_t> gaps;
    for (std::size_t first = widest + 1, last = first; last <= widest + count; ++last) {
      gaps.insert(marks_[last % count].second);
      if (last < widest + count && step_m(last) <= apart_m) continue;
      if (gaps.size() >= kLeastGaps) found.push_back({place_m(first), place_m(last)});
      gaps.clear();
      first = last + 1;
    }
    return found;
  }

  [[nodiscard]] Path path_of(Interval stretch) const {
    Path path;
    for (const double laps_m : {0.0, along_m_.back()}) {
      for (std::size_t i = 0; i < legs_.size(); ++i) {
        const double from_m = std::max(0.0, stretch.low - laps_m - along_m_[i]);
        const double to_m = std::min(length(legs_[i]), stretch.high - laps_m - along_m_[i]);
        if (to_m - from_m < kNoiseM) continue;
        if (path.empty()) path.push_back(legs_[i].from + direction_of(legs_[i]) * from_m);
        path.push_back(legs_[i].from + direction_of(legs_[i]) * to_m);
      }
    }
    return path;
  }

 private:
  std::vector<Segment> legs_;
  SegmentGrid grid_;
  std::vector<double> along_m_{0};
  std::vector<std::pair<double, std::size_t>> marks_;
};

/// At sharp corners, and often enough for polishing, which takes the cube of the
/// corners. What a pass runs on round a corner for less than `least_m` is left out.
void append_in_parts(const Path& path, double least_m, std::vector<Path>& parts) {
  constexpr std::size_t kMostCorners = 24;
  constexpr double kSharpCosine = 0.5;
  Path part;
  for (std::size_t i = 0; i < path.size(); ++i) {
    part.push_back(path[i]);
    const bool is_last = i + 1 == path.size();
    const bool is_sharp =
        i > 0 && !is_last &&
        dot(unit(path[i] - path[i - 1]), unit(path[i + 1] - path[i])) < kSharpCosine;
    if (!is_last && part.size() < kMostCorners && !is_sharp) continue;
    const bool is_outer = is_last || part.size() == i + 1;
    if (!is_outer || length_of(part) >= least_m) parts.push_back(part);
    part = {path[i]};
  }
}

}  // namespace

std::vector<Path> edge_passes(const Shards& gaps, const Polygon& space, const Airspace& airspace,
                              double reach_m, double small_m) {
  // No shard is longer, so a long gap is never taken for two.
  constexpr double kApartReaches = 13;
  if (gaps.empty()) return {};
  std::vector<Path> passes;
  const std::vector<std::vector<std::size_t>> groups = touching_groups(gaps);
  for (const Ring& ring : rings_of({&space, 1})) {
    const Box box = box_of(ring);
    if (norm(box.size()) <= small_m) continue;
    WallLap lap{lap_along(ring, airspace, reach_m / 4, 2 * reach_m)};
    for (std::size_t group = 0; group < groups.size(); ++group) {
      for (const std::size_t index : groups[group]) {
        if (!box.grown(reach_m).overlaps(gaps[index].box)) continue;
        for (const Point vertex : gaps[index].vertices) lap.mark(vertex, group, reach_m);
      }
    }
    for (const Interval stretch : lap.stretches(kApartReaches * reach_m))
      append_in_parts(lap.path_of(stretch), reach_m, passes);
  }
  return passes;
}

}  // namespace boustro::detail
