#pragma once

#include <boost/container/static_vector.hpp>

#include "boustro/cost/cost_model.hpp"
#include "boustro/refine/detail/shard.hpp"
#include "boustro/sweep/detail/steady_pass.hpp"
#include "boustro/visibility/detail/airspace.hpp"

namespace boustro::detail {

/// How strips of ground in one direction can be seen. In its frame, x runs along them.
struct Sighting {
  /// One of the two ways to fly past a strip.
  struct Side {
    bool is_forwards;
    /// From the middle of the strip to the track.
    double offset_m;
    double lead_m;
  };

  Sighting(const SteadyPass& pass, const Frame& along) : frame(along), width_m(pass.width_m) {
    for (const double sign : {1.0, -1.0}) {
      const std::optional<Interval> strip = pass.strip(frame.direction * sign);
      if (!strip) continue;
      sides.push_back(
          {sign > 0, -sign * strip->middle(), std::max(pass.lead_m(*strip), kPromiseM)});
      width_m = std::min(width_m, strip->size());
      lead_m = std::max(lead_m, sides.back().lead_m);
    }
    width_m = std::max(width_m - 2 * pass.precision_m, width_m / 2);
  }

  /// The stretches of the strip about `y` that one safe lane can see, within `range`. Those of the
  /// two sides overlap.
  [[nodiscard]] std::vector<Interval> sights(const Airspace& airspace, double y,
                                             Interval range) const {
    std::vector<Interval> all;
    for (const Side& side : sides) {
      if (&side != sides.data() && side.offset_m == sides[0].offset_m) break;
      for (const Interval chord : airspace.chords(
               frame, y + side.offset_m, {range.low - side.lead_m, range.high + side.lead_m})) {
        if (chord.size() > 2 * side.lead_m)
          all.push_back({chord.low + side.lead_m, chord.high - side.lead_m});
      }
    }
    return all;
  }

  /// Flying on over this much ground that needs no look is cheaper than another lane.
  [[nodiscard]] double bridge_m() const { return 2 * lead_m + 2 * width_m; }

  Frame frame;
  double width_m;
  double lead_m = 0;
  boost::container::static_vector<Side, 2> sides;
};

/// A rectangle of ground that one lane sees, from whichever side the tour chooses.
struct SteadyLane {
  /// Strips that just meet must leave nothing between them. The verifier forgives more.
  static constexpr double kForgivenM = 0.4 * kPromiseM;

  Sighting sighting;
  /// Of its middle.
  double y;
  Interval x;

  [[nodiscard]] Segment middle() const {
    return {sighting.frame.to_world({x.low, y}), sighting.frame.to_world({x.high, y})};
  }

  /// Those that see it safely, each in the direction that it is flown.
  [[nodiscard]] std::vector<Segment> legs(const Airspace& airspace) const {
    std::vector<Segment> safe;
    for (const auto& [is_forwards, offset_m, lead_m] : sighting.sides) {
      const Segment track{sighting.frame.to_world({x.low - lead_m, y + offset_m}),
                          sighting.frame.to_world({x.high + lead_m, y + offset_m})};
      const Point half_way = lerp(track.from, track.to, 0.5);
      if (airspace.is_clear(track.from, track.to) &&
          distance(airspace.walls().nearest_inside(half_way), half_way) < 10 * kNoiseM)
        safe.push_back(is_forwards ? track : flipped(track));
    }
    return safe;
  }

  /// The part of the shard that it sees. What it does not is appended to `rest`, if that is given.
  Shard cut(const Shard& shard, Shards* rest = nullptr) const {
    const Frame& frame = sighting.frame;
    const double half_m = sighting.width_m / 2 + kForgivenM;
    const Point low = frame.to_world({x.low - kForgivenM, y - half_m});
    const Point high = frame.to_world({x.high + kForgivenM, y + half_m});
    const Point ahead = frame.direction;
    const std::size_t kept = rest != nullptr ? rest->size() : 0;
    Shard::Vertices inside = shard.vertices;
    for (const auto& [corner, along] :
         {std::pair{low, ahead}, std::pair{high, -ahead}, std::pair{low, -left_of(ahead)},
          std::pair{high, left_of(ahead)}}) {
      if (rest != nullptr) {
        if (Shard part{left_part(inside, corner, -along)}; !part.is_void())
          rest->push_back(std::move(part));
      }
      inside = left_part(inside, corner, along);
    }
    Shard seen{inside};
    if (rest != nullptr && seen.is_void()) {
      rest->erase(rest->begin() + static_cast<std::ptrdiff_t>(kept), rest->end());
      rest->push_back(shard);
    }
    return seen;
  }

  /// How far the shard stretches along it, within its own ends.
  [[nodiscard]] Interval span_of(const Shard& shard) const {
    Interval span{x.high, x.low};
    for (const Point vertex : shard.vertices) {
      const double along_m = std::clamp(sighting.frame.to_local(vertex).x, x.low, x.high);
      span = {std::min(span.low, along_m), std::max(span.high, along_m)};
    }
    return span;
  }
};

/// The crop needs the same of every plan, so this keeps spray off the ground beside it.
template <LegCost Costs>
double spray_cost(const SteadyPass& pass, const Costs& cost, double sprayed_m) {
  constexpr double kMetresOfFlight = 4;
  return pass.sprays ? kMetresOfFlight * sprayed_m * cost.leg_cost(kLongLegM) / kLongLegM : 0;
}

/// How many times dearer a whole layout counts for what it sprays beyond the crop's need. A few
/// percent cannot be helped. Past them, lanes across a narrow field are worth their turns.
inline double waste_factor(const SteadyPass& pass, double sprayed_m, double crop_m2) {
  constexpr double kUsualShare = 0.06;
  constexpr double kMost = 1.3;
  constexpr double kWeight = 40;
  if (!pass.sprays) return 1;
  const double waste = sprayed_m * pass.width_m / crop_m2 - 1;
  return std::clamp(1 + kWeight * (waste - kUsualShare), 1.0, kMost);
}

/// What laying steady lanes works under.
struct SteadyRules {
  const Airspace& airspace;
  const SteadyPass& pass;
  CostModel cost;

  /// With a turn into the next.
  [[nodiscard]] double lane_cost(const Sighting& sighting, double seen_m) const {
    return cost.cost_along(sighting.frame.direction, seen_m + 2 * sighting.lead_m) +
           cost.leg_cost(sighting.width_m) + spray_cost(pass, cost, seen_m);
  }
};

}  // namespace boustro::detail
