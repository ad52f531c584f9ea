#pragma once

#include "boustro/geometry/detail/rings.hpp"
#include "boustro/io/georeference.hpp"
#include "boustro/support/limits.hpp"
#include "io/read/labels.hpp"

namespace boustro::detail {

/// Follows edges that are straight in a system, and so bow in the plane.
class EdgeFollower {
 public:
  EdgeFollower(const io::Projection& system, const io::LocalPlane& plane)
      : system_(system), plane_(plane) {}

  [[nodiscard]] Ring follow(const Ring& ring, bool is_closed) {
    Ring moved{to_plane(ring[0])};
    const Point first = moved[0];
    for (std::size_t i = 1; i < ring.size() + (is_closed ? 1 : 0); ++i) {
      Segment own{ring[i - 1], ring[i % ring.size()]};
      const Point end = i < ring.size() ? to_plane(own.to) : first;
      if (system_.is_geographic) own.to.x = own.from.x + std::remainder(own.to.x - own.from.x, 360);
      add_between(own, {moved.back(), end}, kVisibleBowM, moved);
      if (i < ring.size()) moved.push_back(end);
    }
    return moved;
  }

 private:
  /// A field's edge of 1 km bows by 2 cm, and nobody drew it that finely.
  static constexpr double kVisibleBowM = 0.05;
  static constexpr double kFollowedBowM = 0.01;
  static constexpr double kShortEdgeM = 20;

  [[nodiscard]] Point to_plane(Point own) const { return plane_.to_plane(system_.to_lon_lat(own)); }

  void add_between(const Segment& own, const Segment& chord, double tolerance_m, Ring& moved) {
    if (length(chord) < kShortEdgeM || distance_to(chord, {}) > limits::kExtentM + length(chord))
      return;
    const Point middle = lerp(own.from, own.to, 0.5);
    const Point bowed =
        to_plane(system_.is_geographic ? Point{std::remainder(middle.x, 360), middle.y} : middle);
    // An edge across the equator bows both ways, and not at all in its middle.
    constexpr double kLongEdgeM = 20'000;
    if (distance_to(chord, bowed) < tolerance_m && length(chord) < kLongEdgeM) return;
    check_file_vertices(++added_);
    add_between({own.from, middle}, {chord.from, bowed}, kFollowedBowM, moved);
    moved.push_back(bowed);
    add_between({middle, own.to}, {bowed, chord.to}, kFollowedBowM, moved);
  }

  const io::Projection& system_;
  const io::LocalPlane& plane_;
  std::size_t added_ = 0;
};

}  // namespace boustro::detail
