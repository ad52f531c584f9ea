#pragma once

#include <numeric>

#include "boustro/geometry/detail/arithmetic.hpp"

namespace boustro::detail {

/// Lays the lanes of one monotone cell along one heading.
template <GeometryKernel Kernel>
class LanesAcross {
  using Math = Arithmetic<Kernel>;
  using Number = typename Math::Number;
  using Vertex = typename Math::Vertex;

 public:
  struct Lane {
    Vertex from;
    Vertex to;
  };

  /// The ring must outlive it.
  LanesAcross(const std::vector<Vertex>& ring, typename Math::Vector heading)
      : ring_(ring), heading_(std::move(heading)) {
    for (const Vertex& vertex : ring) heights_.push_back(Math::cross(heading_, vertex - ring[0]));
  }

  /// From the cell's right-hand extreme to its left-hand one, each along the heading. A vertex that
  /// lies farther than a sweep distance from the lanes on both sides gets one of its own.
  [[nodiscard]] std::vector<Lane> lanes(double sweep_distance_m) const {
    std::vector<std::size_t> by_height(ring_.size());
    std::iota(by_height.begin(), by_height.end(), 0);
    std::ranges::stable_sort(
        by_height, [&](std::size_t a, std::size_t b) -> bool { return heights_[a] < heights_[b]; });
    const Number step = sweep_distance_m * (Math::kIsExact ? norm(Math::plain(heading_)) : 1);
    const Number top = heights_[by_height.back()];
    Number height = heights_[by_height.front()];
    std::vector<Lane> lanes{chord_at(height)};
    while (height < top - kTouch) {
      const Number next_height = std::min<Number>(height + step, top);
      const Lane next = chord_at(next_height);
      const auto stray = std::ranges::find_if(by_height, [&](std::size_t i) {
        return heights_[i] > height + kTouch && heights_[i] < next_height &&
               std::min(away_m(lanes.back(), ring_[i]), away_m(next, ring_[i])) > sweep_distance_m;
      });
      height = stray == by_height.end() ? next_height : heights_[*stray];
      lanes.push_back(chord_at(height));
    }
    return lanes;
  }

 private:
  static constexpr double kTouch = 4 * Math::kErrorM;

  static double away_m(const Lane& lane, const Vertex& vertex) {
    return distance_to({Math::plain(lane.from), Math::plain(lane.to)}, Math::plain(vertex));
  }

  [[nodiscard]] Lane chord_at(const Number& height) const {
    std::optional<Lane> chord;
    const auto add = [&](const Vertex& point) {
      if (!chord) chord = {point, point};
      if (Math::dot(heading_, point - chord->from) < 0) chord->from = point;
      if (Math::dot(heading_, point - chord->to) > 0) chord->to = point;
    };
    for (std::size_t i = 0; i < ring_.size(); ++i) {
      const std::size_t j = (i + 1) % ring_.size();
      if (heights_[i] - height <= kTouch && height - heights_[i] <= kTouch) {
        add(ring_[i]);
      } else if ((heights_[i] > height) != (heights_[j] > height)) {
        add(ring_[i] +
            (ring_[j] - ring_[i]) * Number{(height - heights_[i]) / (heights_[j] - heights_[i])});
      }
    }
    return chord.value_or(Lane{ring_[0], ring_[0]});
  }

  const std::vector<Vertex>& ring_;
  typename Math::Vector heading_;
  std::vector<Number> heights_;
};

}  // namespace boustro::detail
