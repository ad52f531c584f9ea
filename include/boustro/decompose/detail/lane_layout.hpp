#pragma once

#include <span>
#include <vector>

#include "boustro/cost/cost_model.hpp"
#include "boustro/geometry/detail/intervals.hpp"
#include "boustro/geometry/detail/vector.hpp"

namespace boustro::detail {

struct LaneLayout {
  std::vector<Segment> lanes;
  /// Lanes, turns and slivers, but no transits.
  double estimated_cost = 0;
};

/// What it costs on average to cover the sliver at the end of a lane, where a slanted wall leaves
/// ground `overhang_m` farther on at the edge of its swath.
template <PathCost Pricing>
double sliver_cost(double overhang_m, double sweep_distance_m, const Pricing& cost) {
  const double reach_m = sweep_distance_m / 2;
  const double hook_m = std::sqrt(overhang_m * overhang_m + reach_m * reach_m) - reach_m;
  // Turns sweep every second sliver for nothing, but a long one takes a leg of its own.
  const double share = 0.6 + 0.6 * hook_m / (hook_m + 2 * sweep_distance_m);
  return hook_m < kPromiseM ? 0 : share * cost.leg_cost(hook_m);
}

inline constexpr int kSlabsPerSwath = 12;

/// The plane in thin slabs along the lanes. A lane runs on a border between two of them.
class Slabs {
 public:
  Slabs(std::span<const Segment> ground, std::span<const Segment> walls, Point direction,
        double sweep_distance_m)
      : frame_{ground[0].from, direction},
        sweep_distance_m_(sweep_distance_m),
        slab_m_(sweep_distance_m / kSlabsPerSwath) {
    Box box;
    for (const Segment& edge : ground) box.add(frame_.to_local(edge.from));
    frame_.origin = frame_.to_world({0, box.low.y});
    count_ = std::max(1, static_cast<int>(std::ceil((box.size().y - kNoiseM) / slab_m_)));
    free_ = chords(walls, 0);
    ground_ = chords(ground, 0.5);
    for (const Segment& edge : ground)
      add_shadows(frame_.to_local(edge.from), frame_.to_local(edge.to));
    for (Intervals& slab : ground_) merge(slab, kNoiseM);
  }

  [[nodiscard]] int count() const { return count_; }
  [[nodiscard]] bool is_empty(int slab) const { return ground_[row(slab)].empty(); }

  /// The lanes whose swath ends on the border `top`, and their cost.
  template <PathCost Pricing>
  [[nodiscard]] LaneLayout lanes_below(int top, const Pricing& cost) const {
    Intervals needed;
    for (int slab = std::max(0, top - kSlabsPerSwath); slab < std::min(top, count_); ++slab) {
      needed.insert(needed.end(), ground_[row(slab)].begin(), ground_[row(slab)].end());
    }
    merge(needed, kNoiseM);
    const int border = top - kSlabsPerSwath / 2;
    const double turn_cost = cost.leg_cost(sweep_distance_m_);
    LaneLayout layout;
    const Intervals blocked = difference(needed, free_[row(border)]);
    const Intervals open = difference(needed, blocked);
    auto part = open.begin();
    for (const Interval chord : free_[row(border)]) {
      Intervals lanes;
      for (; part != open.end() && part->low < chord.high; ++part) lanes.push_back(*part);
      merge(lanes, 4 * sweep_distance_m_);  // Flying on is cheaper than two more stops.
      for (const Interval lane : lanes) {
        layout.estimated_cost += cost.leg_cost(lane.size()) + turn_cost;
        if (lane.size() < sweep_distance_m_ / 4) continue;  // A hook will do.
        layout.lanes.push_back({frame_.to_world({lane.low, border * slab_m_}),
                                frame_.to_world({lane.high, border * slab_m_})});
      }
    }
    for (const Interval sliver : blocked) {
      layout.estimated_cost += sliver_cost(sliver.size(), sweep_distance_m_, cost);
    }
    // Ground that no lane comes near costs a trip of its own.
    if (open.empty() && !needed.empty()) layout.estimated_cost += 4 * turn_cost;
    return layout;
  }

 private:
  static std::size_t row(int slab) {
    const int padded = slab + kSlabsPerSwath;
    return static_cast<std::size_t>(padded);
  }
  [[nodiscard]] int clamped(double slab) const {
    return static_cast<int>(std::clamp<double>(slab, -kSlabsPerSwath, count_ + kSlabsPerSwath));
  }

  /// What lies within the edges on each line `offset` slabs above a border.
  [[nodiscard]] std::vector<Intervals> chords(std::span<const Segment> edges, double offset) const {
    std::vector<std::vector<double>> crossings(row(count_ + kSlabsPerSwath));
    for (const Segment& edge : edges) {
      Point a = frame_.to_local(edge.from);
      Point b = frame_.to_local(edge.to);
      if (a.y > b.y) std::swap(a, b);
      const int end = clamped(std::ceil(b.y / slab_m_ - offset));
      for (int line = clamped(std::ceil(a.y / slab_m_ - offset)); line < end; ++line) {
        const double share = std::clamp(((line + offset) * slab_m_ - a.y) / (b.y - a.y), 0.0, 1.0);
        crossings[row(line)].push_back(lerp(a, b, share).x);
      }
    }
    std::vector<Intervals> lines(crossings.size());
    for (std::size_t line = 0; line < lines.size(); ++line) {
      std::ranges::sort(crossings[line]);
      for (std::size_t i = 1; i < crossings[line].size(); i += 2) {
        lines[line].push_back({crossings[line][i - 1], crossings[line][i]});
      }
    }
    return lines;
  }

  /// A slab's ground stretches as far along the lanes as its middle line and its edges do.
  void add_shadows(Point a, Point b) {
    if (a.y > b.y) std::swap(a, b);
    const int end = clamped(std::ceil((b.y - kNoiseM) / slab_m_));
    for (int slab = clamped(std::floor((a.y + kNoiseM) / slab_m_)); slab < end; ++slab) {
      const bool is_level = b.y - a.y < kNoiseM;
      const auto x_at = [&](int border) {
        return lerp(a, b, std::clamp((border * slab_m_ - a.y) / (b.y - a.y), 0.0, 1.0)).x;
      };
      const double from = is_level ? a.x : x_at(slab);
      const double to = is_level ? b.x : x_at(slab + 1);
      ground_[row(slab)].push_back({std::min(from, to), std::max(from, to)});
    }
  }

  Frame frame_;
  double sweep_distance_m_;
  double slab_m_;
  int count_;
  std::vector<Intervals> free_;    // On each border.
  std::vector<Intervals> ground_;  // In each slab, projected on the lanes' direction.
};

/// Lays lanes along `direction` over the ground within the edges `ground`, staying within `walls`.
/// Dynamic programming picks their sideways positions, at most a sweep distance apart, so that
/// they dodge the tips of obstacles and lie well against parallel walls.
template <PathCost Pricing>
LaneLayout lay_lanes(std::span<const Segment> ground, std::span<const Segment> walls,
                     Point direction, double sweep_distance_m, const Pricing& cost) {
  if (ground.empty()) return {};
  const Slabs slabs{ground, walls, direction, sweep_distance_m};
  struct Step {
    double cost = kInfinity;  // To cover all slabs below this border.
    std::size_t previous = 0;
    bool has_lane = false;
  };
  const auto count = static_cast<std::size_t>(slabs.count());
  const std::size_t swath = kSlabsPerSwath;
  std::vector<Step> steps(count + swath);
  steps[0].cost = 0;
  std::size_t last = count;
  for (std::size_t top = 1; top < steps.size(); ++top) {
    const int border = static_cast<int>(top);
    const double lanes_cost = slabs.lanes_below(border, cost).estimated_cost;
    for (std::size_t previous = top - std::min(top, swath); previous < top; ++previous) {
      // Of equal layouts, take the one that spreads its overlap most evenly and stays off walls.
      const auto overlap =
          static_cast<double>(previous + swath - top + std::max(top, count) - count);
      const double total = steps[previous].cost + lanes_cost * (1 + 1e-6 * overlap * overlap);
      if (total < steps[top].cost) steps[top] = {total, previous, true};
    }
    if (top <= count && slabs.is_empty(border - 1) && steps[top - 1].cost <= steps[top].cost) {
      steps[top] = {steps[top - 1].cost, top - 1, false};
    }
    if (top > count && steps[top].cost < steps[last].cost) last = top;
  }
  LaneLayout layout{{}, steps[last].cost};
  for (std::size_t top = last; top > 0; top = steps[top].previous) {
    if (!steps[top].has_lane) continue;
    const std::vector<Segment> lanes = slabs.lanes_below(static_cast<int>(top), cost).lanes;
    layout.lanes.insert(layout.lanes.end(), lanes.begin(), lanes.end());
  }
  return layout;
}

}  // namespace boustro::detail
