#include "planner/budget.hpp"

#include <algorithm>
#include <cmath>

namespace boustro::detail {

Budget budget_for(Effort effort) {
  switch (effort) {
    case Effort::fast:
      return {{{2, 1.2, 0.05, 0}}, 0.005, 0.0001};
    case Effort::normal:
      return {{{2, 2, 0.5, 0.05}, {2, 11, 0.35, 0}}, 0.01, 0.0001};
    case Effort::best:
      break;
  }
  return {{{4, 10, 0.6, 0.05}, {2, 50, 0.6, 0.2}, {2, 60, 0.3, 0}}, 1, 0.002};
}

std::size_t moves_for(const Heat& heat, std::size_t lanes) {
  constexpr double kFewLanes = 10;
  constexpr double kManyLanes = 120;
  const double count = std::max(static_cast<double>(lanes), kFewLanes);
  return static_cast<std::size_t>(heat.moves_per_lane * count *
                                  std::pow(std::min(1.0, kManyLanes / count), 0.25));
}

}  // namespace boustro::detail
