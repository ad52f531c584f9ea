#pragma once

#include <utility>
#include <vector>

#include "boustro/decompose/decomposition.hpp"
#include "boustro/geometry/detail/arithmetic.hpp"
#include "boustro/geometry/detail/intervals.hpp"

namespace boustro::detail {

/// Keeps a noisy outline from taking quadratic time.
inline constexpr std::size_t kEdgesTried = 32;

template <class Shape, class Kernel>
concept CellIn = (std::same_as<Kernel, PlainKernel> && std::convertible_to<Shape, Cell>) ||
                 (CgalRing<Shape> && std::same_as<typename Shape::Traits, Kernel>);

/// The ring's extent across the unit vector, measured to the left from its first vertex.
inline Interval extent_across(const Ring& ring, Point direction) {
  Interval extent;
  for (const Point vertex : ring) {
    const double height = cross(direction, vertex - ring[0]);
    extent = {std::min(extent.low, height), std::max(extent.high, height)};
  }
  return extent;
}

/// Whether every line along `heading` meets the ring's inside in one stretch at most.
template <GeometryKernel Kernel = PlainKernel>
bool is_sweepable(const std::vector<typename Kernel::Point_2>& ring,
                  const typename Kernel::Vector_2& heading) {
  using Math = Arithmetic<Kernel>;
  // Going round a monotone ring, the height turns back twice.
  int reversals = 0;
  int last_rise = 0;
  for (std::size_t i = 0; i < ring.size() && reversals <= 2; ++i) {
    const auto rise = Math::cross(heading, ring[i + 1 < ring.size() ? i + 1 : 0] - ring[i]);
    if (rise <= 4 * Math::kErrorM && rise >= -4 * Math::kErrorM) continue;
    if (std::exchange(last_rise, rise > 0 ? 1 : -1) == (rise > 0 ? -1 : 1)) ++reversals;
  }
  return reversals <= 2;
}

/// The distinct headings of the ring's `limit` longest edges along which it can be swept, each with
/// the inside on its left.
template <GeometryKernel Kernel>
std::vector<typename Kernel::Vector_2> sweepable_headings(
    const std::vector<typename Kernel::Point_2>& ring, std::size_t limit) {
  using Math = Arithmetic<Kernel>;
  using Vector = typename Kernel::Vector_2;
  std::vector<Vector> edges;
  for (std::size_t i = 0; i < ring.size(); ++i)
    edges.push_back(ring[(i + 1) % ring.size()] - ring[i]);
  std::stable_sort(edges.begin(), edges.end(), [](const Vector& a, const Vector& b) {
    return Math::dot(a, a) > Math::dot(b, b);
  });
  std::vector<Vector> headings;
  for (const Vector& edge : std::span{edges}.first(std::min(limit, edges.size()))) {
    if (Math::dot(edge, edge) <= Math::kErrorM * Math::kErrorM) continue;
    const Vector heading = Math::heading(edge);
    const auto is_parallel = [&](const Vector& other) {
      const auto sine = Math::cross(heading, other);
      return sine <= Math::kErrorM / 10 && sine >= -Math::kErrorM / 10;
    };
    if (std::none_of(headings.begin(), headings.end(), is_parallel) &&
        is_sweepable<Kernel>(ring, heading))
      headings.push_back(heading);
  }
  return headings;
}

/// Of those, the one across which the ring is narrowest.
template <GeometryKernel Kernel>
std::optional<typename Kernel::Vector_2> heading_of_least_altitude(
    const std::vector<typename Kernel::Point_2>& ring, std::size_t limit) {
  using Math = Arithmetic<Kernel>;
  const Ring plain = Math::plain(ring);
  std::optional<typename Kernel::Vector_2> best;
  double least_m = kInfinity;
  for (const auto& heading : sweepable_headings<Kernel>(ring, limit)) {
    const Point direction = Math::kIsExact ? unit(Math::plain(heading)) : Math::plain(heading);
    if (const double altitude_m = extent_across(plain, direction).size(); altitude_m < least_m) {
      least_m = altitude_m;
      best = heading;
    }
  }
  return best;
}

/// The cell's own direction if no edge's will do.
inline Point direction_of_least_altitude(const Cell& cell) {
  return heading_of_least_altitude<PlainKernel>(cell.outline, kEdgesTried)
      .value_or(cell.sweep_direction);
}

}  // namespace boustro::detail
