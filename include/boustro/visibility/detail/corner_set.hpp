#pragma once

#include <concepts>
#include <vector>

#include "boustro/geometry/detail/boundary.hpp"

namespace boustro::detail {

/// A reflex vertex of free space: the only kind of place where a shortest path bends. An end of a
/// path is a corner without walls, which every line grazes.
template <class Place>
concept PathCorner = requires(const Place& corner) {
  { corner.is_grazed_from(corner.at) } -> std::same_as<bool>;
  { corner.plain() } -> std::same_as<Point>;
  { Place::without_walls(corner.at) } -> std::same_as<Place>;
};

/// One piece of free space, as the path searches see it.
template <class Space>
concept Navigable = PathCorner<typename Space::Pivot> &&
    requires(const Space& space, const typename Space::Vertex& point) {
  { space.is_clear(point, point) } -> std::same_as<bool>;
  space.corners().all();
  { space.walls() } -> std::same_as<const Boundary&>;
};

inline constexpr std::size_t kAllCorners = std::numeric_limits<std::size_t>::max();

/// Corners that can be found by place.
template <PathCorner Pivot>
class CornerSet {
 public:
  CornerSet(std::vector<Pivot> corners, const Box& bounds)
      : corners_(std::move(corners)), grid_(bounds, corners_.size() / 2) {
    for (SegmentGrid::Id id = 0; id < corners_.size(); ++id) grid_.insert(id, corners_[id].plain());
  }

  [[nodiscard]] const std::vector<Pivot>& all() const { return corners_; }
  /// Those that a path from one end to the other can pass if it is at most `length_m` long.
  /// The search ends once it has more than `most`.
  [[nodiscard]] std::vector<Pivot> within(const Segment& ends, double length_m,
                                          std::size_t most = kAllCorners) const {
    const double width_m = std::sqrt(length_m * length_m - length(ends) * length(ends)) / 2;
    std::vector<SegmentGrid::Id> ids;
    const auto take = [&](SegmentGrid::Id id) {
      const Point corner = corners_[id].plain();
      if (distance(ends.from, corner) + distance(corner, ends.to) <= length_m) ids.push_back(id);
      return ids.size() > most;
    };
    std::ignore = grid_.any_along(ends, take, width_m);
    std::ranges::sort(ids);
    std::vector<Pivot> inside;
    inside.reserve(ids.size() + 2);
    for (const SegmentGrid::Id id : ids) inside.push_back(corners_[id]);
    return inside;
  }

 private:
  std::vector<Pivot> corners_;
  SegmentGrid grid_;
};

}  // namespace boustro::detail
