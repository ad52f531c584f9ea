#include "boustro/mission/detail/height_profile.hpp"

#include <algorithm>
#include <array>
#include <cassert>

#include "boustro/geometry/detail/intervals.hpp"
#include "boustro/geometry/detail/vector.hpp"

namespace boustro::detail {

// Breadth first, so the first way to the end has the fewest knots. A knot may sit anywhere in the
// band: high in a hollow's rim and low on a crest's, pieces get about 40 % longer.
std::vector<Knot> fit_profile(std::span<const double> heights_m, double tolerance_m,
                              std::size_t least_run) {
  assert(heights_m.size() >= 2);
  constexpr std::array kLevels{0.0, -0.5, 0.5, -0.98, 0.98};
  constexpr std::size_t kFrontier = 48;  // Of the farthest knots: the rest seldom matter.
  constexpr std::size_t kUnreached = std::numeric_limits<std::size_t>::max();
  const auto knot_of = [&](std::size_t state) {
    const std::size_t sample = state / kLevels.size();
    return Knot{sample, heights_m[sample] + kLevels.at(state % kLevels.size()) * tolerance_m};
  };
  std::vector<std::size_t> parent(heights_m.size() * kLevels.size(), kUnreached);
  const std::size_t goal = parent.size() - kLevels.size();
  for (std::vector<std::size_t> frontier{0}; parent[goal] == kUnreached;) {
    std::vector<std::size_t> reached;
    for (const std::size_t state : frontier) {
      const Knot from = knot_of(state);
      Interval slopes{-kInfinity, kInfinity};
      for (std::size_t sample = from.sample + 1; sample < heights_m.size() && slopes.size() >= 0;
           ++sample) {
        const auto run = static_cast<double>(sample - from.sample);
        const std::size_t first = sample * kLevels.size();
        for (std::size_t next = first; next < std::min(first + kLevels.size(), goal + 1); ++next) {
          const double slope = (knot_of(next).height_m - from.height_m) / run;
          if (parent[next] == kUnreached && sample >= from.sample + least_run &&
              slopes.low <= slope && slope <= slopes.high) {
            parent[next] = state;
            reached.push_back(next);
          }
        }
        const double rise_m = heights_m[sample] - from.height_m;
        slopes = {std::max(slopes.low, (rise_m - tolerance_m) / run),
                  std::min(slopes.high, (rise_m + tolerance_m) / run)};
      }
    }
    if (reached.empty()) return fit_profile(heights_m, tolerance_m, 1);
    std::ranges::sort(reached, std::greater{});
    reached.resize(std::min(reached.size(), kFrontier));
    frontier = std::move(reached);
  }
  std::vector<Knot> knots;
  for (std::size_t state = goal; state != 0; state = parent[state]) knots.push_back(knot_of(state));
  knots.push_back(knot_of(0));
  std::ranges::reverse(knots);
  return knots;
}

}  // namespace boustro::detail
