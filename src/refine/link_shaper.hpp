#pragma once

#include <array>

#include "refine/chain.hpp"

namespace boustro::detail {

/// The end of a lane that a link may move, or a fixed point if `longest_m` is 0.
struct Slider {
  Point anchor;
  /// A unit vector, from the anchor towards the link.
  Point direction;
  /// The length of the lane behind the anchor.
  double behind_m = 0;
  double longest_m = 0;

  [[nodiscard]] Point at(double slide_m) const { return anchor + direction * slide_m; }
};

/// A link, with the ends of the lanes on either side of it.
struct LinkShape {
  std::array<double, 2> slide_m{};
  FewPoints corners;
};

/// Makes one link cheaper, step by step, while it stays clear and covers its `duty`: the ground
/// that no other leg covers.
class LinkShaper {
 public:
  LinkShaper(const Rules& rules, const std::array<Slider, 2>& ends, Shards duty, LinkShape shape);

  [[nodiscard]] LinkShape improved();

 private:
  [[nodiscard]] Point point(const LinkShape& shape, std::size_t index) const;
  [[nodiscard]] double cost_of(const LinkShape& shape) const;
  [[nodiscard]] bool is_sound(const LinkShape& shape);
  [[nodiscard]] bool is_clear(const LinkShape& shape) const;
  /// Takes the shape if it is sound and costs less than the present one.
  bool offer(LinkShape shape);

  bool drop_corner(std::size_t corner);
  bool merge_corners(std::size_t first);
  bool slide_all();
  /// Goes as far as it pays along a direction: metres for each lane end, and for corners from
  /// `first` up to `last`.
  bool slide(std::array<double, 2> ends, Point shift = {}, std::size_t first = 0,
             std::size_t last = 0);

  const Rules& rules_;
  std::array<Slider, 2> ends_;
  Shards duty_;
  LinkShape shape_;
  double cost_;
  std::vector<Footprint> footprints_;
  std::vector<const Shard*> shared_;
  Shards rest_;
  Point last_missed_;  // Most shapes fail where the last one did.
};

}  // namespace boustro::detail
