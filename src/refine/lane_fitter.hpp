#pragma once

#include "refine/chain.hpp"
#include "support/random.hpp"

namespace boustro::detail {

/// Fits lanes to the ground of a patch, one after another. Each takes its swath off that ground.
class LaneFitter {
 public:
  LaneFitter(const Rules& rules, Shards ground) : rules_(rules), ground_(std::move(ground)) {}

  /// The lane with its end as far out as the ground asks: at least `fixed_m` from its beginning,
  /// and at most `growth_m` beyond where it is.
  Segment fit_end(const Segment& lane, double fixed_m, double growth_m);
  /// The same for both ends. Nothing if the lane has no ground left.
  std::optional<Segment> fit_both_ends(const Segment& lane, double growth_m);

  /// New lanes on the frame's axis, within `range`, that each take at least `least_m2`.
  void lay_along(const Frame& line, Interval range, double least_m2, std::vector<Segment>& lanes);
  /// New parallel lanes over the ground that the `old` lanes had.
  void lay_over(std::span<const Segment> old, Point direction, Random& random,
                std::vector<Segment>& lanes);
  /// A new lane along each long piece of what is left.
  void lay_strokes(std::vector<Segment>& lanes);

  [[nodiscard]] const Shards& ground() const { return ground_; }

 private:
  struct Need {
    Interval stretch;
    double area_m2;
  };

  /// The ground in the swath along the frame's axis, shard by shard, within `range`.
  [[nodiscard]] std::vector<Need> needs(const Frame& line, Interval range) const;
  Segment take(const Frame& line, Interval stretch);

  const Rules& rules_;
  Shards ground_;
};

}  // namespace boustro::detail
