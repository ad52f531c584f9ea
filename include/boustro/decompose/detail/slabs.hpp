#pragma once

#include <array>
#include <span>
#include <vector>

#include "boustro/geometry/detail/intervals.hpp"
#include "boustro/geometry/detail/vector.hpp"

namespace boustro::detail {

inline constexpr int kSlabsPerSwath = 12;

/// The plane in thin slabs along the lanes. A lane runs on a border between two of them.
class Slabs {
 public:
  Slabs(std::span<const Segment> ground, std::span<const Segment> walls, Point direction,
        double sweep_distance_m, int per_swath = kSlabsPerSwath)
      : frame_{ground[0].from, direction},
        per_swath_(per_swath),
        slab_m_(sweep_distance_m / per_swath) {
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
  [[nodiscard]] int per_swath() const { return per_swath_; }
  [[nodiscard]] bool is_empty(int slab) const { return ground_[row(slab)].empty(); }

  [[nodiscard]] const Frame& frame() const { return frame_; }
  [[nodiscard]] double slab_m() const { return slab_m_; }

  /// The ground in the swath that ends on the border `top`, projected on the lanes' direction.
  [[nodiscard]] Intervals ground_below(int top) const {
    return ground_between(top - per_swath_, top);
  }
  [[nodiscard]] Intervals ground_between(int bottom, int top) const {
    Intervals needed;
    for (int slab = std::max(0, bottom); slab < std::min(top, count_); ++slab) {
      needed.insert(needed.end(), ground_[row(slab)].begin(), ground_[row(slab)].end());
    }
    merge(needed, kNoiseM);
    return needed;
  }

  /// What lies within the walls on that border.
  [[nodiscard]] const Intervals& free_on(int border) const { return free_[row(border)]; }

 private:
  [[nodiscard]] std::size_t row(int slab) const {
    const int padded = slab + per_swath_;
    return static_cast<std::size_t>(padded);
  }
  [[nodiscard]] int clamped(double slab) const {
    return static_cast<int>(std::clamp<double>(slab, -per_swath_, count_ + per_swath_));
  }

  /// What lies within the edges on each line `offset` slabs above a border.
  [[nodiscard]] std::vector<Intervals> chords(std::span<const Segment> edges, double offset) const {
    std::vector<std::vector<double>> crossings(row(count_ + per_swath_));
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
  int per_swath_;
  double slab_m_;
  int count_;
  std::vector<Intervals> free_;    // On each border.
  std::vector<Intervals> ground_;  // In each slab, projected on the lanes' direction.
};

struct SwathPrice {
  /// For each count of slabs that the next swath shares with this one. More save as much as the
  /// last.
  using Savings = std::array<double, 7>;

  double cost = 0;
  /// On its low side and its high one.
  std::array<Savings, 2> savings{};
};

struct Swaths {
  /// The borders on which they end, the highest first.
  std::vector<int> tops;
  double cost = 0;
};

/// The cheapest swaths that leave no slab of ground out, by dynamic programming. `cost_of` gives
/// the SwathPrice, or just the cost, of the one that ends on a border.
template <std::invocable<int> Price>
Swaths cheapest_swaths(const Slabs& slabs, Price cost_of) {
  struct Step {
    double cost = kInfinity;  // To cover all slabs below this border.
    std::size_t previous = 0;
    bool has_lane = false;
    SwathPrice::Savings high_savings{};
  };
  const auto count = static_cast<std::size_t>(slabs.count());
  const auto swath = static_cast<std::size_t>(slabs.per_swath());
  std::vector<Step> steps(count + swath);
  steps[0].cost = 0;
  std::size_t last = count;
  for (std::size_t top = 1; top < steps.size(); ++top) {
    const int border = static_cast<int>(top);
    const SwathPrice price{cost_of(border)};
    for (std::size_t previous = top - std::min(top, swath); previous < top; ++previous) {
      // Of equal layouts, take the one that spreads its overlap most evenly and stays off walls.
      const auto overlap =
          static_cast<double>(previous + swath - top + std::max(top, count) - count);
      const Step& before = steps[previous];
      const std::size_t shared = std::min(previous + swath - top, before.high_savings.size() - 1);
      const double saving =
          before.has_lane ? before.high_savings.at(shared) + price.savings[0].at(shared) : 0;
      const double total = before.cost + price.cost * (1 + 1e-6 * overlap * overlap) - saving;
      if (total < steps[top].cost) steps[top] = {total, previous, true, price.savings[1]};
    }
    if (top <= count && slabs.is_empty(border - 1) && steps[top - 1].cost <= steps[top].cost) {
      steps[top] = {steps[top - 1].cost, top - 1, false};
    }
    if (top > count && steps[top].cost < steps[last].cost) last = top;
  }
  Swaths swaths{{}, steps[last].cost};
  for (std::size_t top = last; top > 0; top = steps[top].previous) {
    if (steps[top].has_lane) swaths.tops.push_back(static_cast<int>(top));
  }
  return swaths;
}

}  // namespace boustro::detail
