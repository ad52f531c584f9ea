#pragma once

#include <optional>
#include <span>

#include "boustro/refine/detail/shard.hpp"

namespace boustro::detail {

/// The ground within reach of one leg.
///
/// It cuts shards at a little over the reach, and forgives what is left up to a little more. So
/// swaths that just meet leave nothing between them, and the certificate's 1 mm is never used up.
class Footprint {
 public:
  static constexpr double kCutMarginM = 0.2 * kPromiseM;
  static constexpr double kForgivenM = 0.6 * kPromiseM;

  Footprint(const Segment& leg, double reach_m)
      : frame_{leg.from, {1, 0}},
        length_m_(length(leg)),
        reach_m_(reach_m),
        box_(box_of(leg).grown(reach_m + kForgivenM)) {
    if (length_m_ > 0) frame_.direction = (leg.to - leg.from) * (1 / length_m_);
  }

  [[nodiscard]] const Box& box() const { return box_; }

  [[nodiscard]] bool reaches(Point point, double margin_m) const {
    return away_m2(frame_.to_local(point)) <= (reach_m_ + margin_m) * (reach_m_ + margin_m);
  }

  /// Whether it reaches every vertex.
  [[nodiscard]] bool holds(const Shard::Vertices& vertices, double margin_m) const {
    double farthest_m2 = 0;
    for (const Point vertex : vertices)
      farthest_m2 = std::max(farthest_m2, away_m2(frame_.to_local(vertex)));
    return farthest_m2 <= (reach_m_ + margin_m) * (reach_m_ + margin_m);
  }

  /// False if the two are surely apart.
  [[nodiscard]] bool may_touch(const Shard& shard) const;

  /// Takes this footprint out of the shards from index `first` on. An arc is cut along its chords,
  /// so what is left may be a little too much, but never too little.
  void subtract_from(Shards& shards, std::size_t first = 0) const;

 private:
  friend void append_uncovered(const Shard& shard, std::span<const Footprint> footprints,
                               Shards& rest);
  friend std::optional<Shard> part_under(const Shard& shard, std::span<const Footprint> footprints);

  /// A shard as seen from the leg.
  struct View {
    Box local;
    /// Squared distances: of its farthest vertex, and a lower bound for all of it.
    double farthest_m2;
    double least_m2;
  };

  [[nodiscard]] double away_m2(Point local) const {
    const double beyond_m = local.x - std::min(std::max(local.x, 0.0), length_m_);
    return beyond_m * beyond_m + local.y * local.y;
  }
  /// False if the box is surely out of reach. A slanted leg's own box overlaps many such.
  [[nodiscard]] bool is_near(const Box& other) const;
  [[nodiscard]] View view_of(const Shard& shard) const;
  [[nodiscard]] double forgiven_m2() const;
  [[nodiscard]] double touched_m2() const;
  /// Appends what is left of the shard at that index. False, and appends nothing, if it is
  /// untouched.
  bool cut(Shards& shards, std::size_t index, const Box& local) const;
  bool cut_disc(const Shard::Vertices& vertices, Point centre, int depth, Shards& rest) const;
  void keep(const Shard::Vertices& vertices, Shards& rest) const;

  Frame frame_;
  double length_m_;
  double reach_m_;
  Box box_;
};

/// Appends the parts of `shard` that none of the footprints covers.
void append_uncovered(const Shard& shard, std::span<const Footprint> footprints, Shards& rest);

/// The shard, cut down to a rectangle round the footprints that may touch it. Nothing if none does.
std::optional<Shard> part_under(const Shard& shard, std::span<const Footprint> footprints);

Shards uncovered(const Shards& ground, std::span<const Footprint> footprints);

}  // namespace boustro::detail
