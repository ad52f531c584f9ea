#pragma once

#include <queue>
#include <stop_token>

#include "boustro/cover/detail/steady/unseen_ground.hpp"
#include "boustro/support/detail/random.hpp"

namespace boustro::detail {

/// Lays lanes in any direction that the pass allows, until no safe lane can see more. The largest
/// shard that is left gets the lane that clears the most near it for its cost.
class ExtraLanes {
 public:
  static constexpr std::size_t kAll = std::numeric_limits<std::size_t>::max();

  /// All must outlive it. Of two equal lanes, that in the `usual` direction is taken. With `chance`
  /// it tries fewer directions, and other seeds and lanes than the best.
  ExtraLanes(const SteadyRules& rules, UnseenGround& unseen, Point usual, Random* chance = nullptr)
      : rules_(rules), unseen_(unseen), usual_(rules.pass.axis.value_or(usual)), chance_(chance) {}

  /// A `stop` leaves ground unseen that a lane could see.
  std::vector<SteadyLane> lay(std::size_t most, const std::stop_token& stop = {}) {
    std::vector<SteadyLane> lanes;
    std::priority_queue<std::pair<double, Id>> seeds;
    for (Id queued = 0;;) {
      for (; queued < unseen_.end(); ++queued)
        seeds.emplace(chance_ != nullptr ? chance_->unit() : unseen_[queued].area_m2(), queued);
      while (!seeds.empty() && unseen_[seeds.top().second].is_void()) seeds.pop();
      if (seeds.empty() || lanes.size() == most || stop.stop_requested()) return lanes;
      const Id seed = seeds.top().second;
      seeds.pop();
      if (const std::optional<SteadyLane> lane = best_lane_over(seed)) {
        unseen_.see(lanes.emplace_back(lengthened(*lane)));
      } else if (chance_ != nullptr) {
        return lanes;
      } else {
        hidden_.push_back(unseen_[seed].box.grown(rules_.pass.width_m));
      }
    }
  }

 private:
  using Id = UnseenGround::Id;

  /// A lane is judged by the ground this many widths to either side of its seed.
  static constexpr double kWindowWidths = 5;
  static constexpr int kOffsetsPerWidth = 12;
  static constexpr int kStepDeg = 15;
  static constexpr std::size_t kWallDirections = 6;
  /// A pilot expects parallel lanes, and they link up better.
  static constexpr double kUsualBonus = 1.2;
  /// Lanes along the usual ones, across them or along a wall look meant. Others make a knot.
  static constexpr double kTidyBonus = 2;

  /// What a lane sees of one shard.
  struct Bite {
    Interval x;
    double area_m2;
    /// Clearing a shard counts for more than thinning one, as what is left needs a lane too.
    double worth;
    bool is_seed;
  };

  struct LeastGain {
    double area_m2;
    /// Away from hidden ground, a lane that clears its seed is worth flying however small that is.
    bool holds_always;
  };

  struct Offer {
    std::optional<SteadyLane> lane;
    double score = 0;
  };

  /// A shard, with its box in the frame of a sighting.
  struct Neighbour {
    Id id;
    Box box;
    double area_m2;
  };

  struct Direction {
    Point along;
    double bonus;
  };

  [[nodiscard]] std::vector<Direction> directions_near(const Shard& seed) const {
    std::vector<Direction> directions{{usual_, kTidyBonus * kUsualBonus}};
    if (rules_.pass.keeps_axis) return directions;
    directions.push_back({left_of(usual_), kTidyBonus});
    const Boundary& walls = rules_.airspace.walls();
    const Sighting usual{rules_.pass, {{}, usual_}};
    const double away_m = usual.lead_m + usual.width_m +
                          (usual.sides.empty() ? 0 : std::abs(usual.sides[0].offset_m));
    std::vector<Segment> edges;
    for (const Id id : walls.grid().near(seed.box.grown(away_m))) {
      if (distance_to(walls.edges()[id], seed.box.centre()) < away_m + norm(seed.box.size()) / 2)
        edges.push_back(walls.edges()[id]);
    }
    for (const Point along : edge_directions(edges, kWallDirections, kRadiansPerDegree)) {
      const bool is_long = std::ranges::any_of(edges, [&](const Segment& edge) {
        return length(edge) > usual.width_m && is_along(direction_of(edge), along, 1);
      });
      directions.push_back({along, is_long ? kTidyBonus : 1});
    }
    // A sliver is best seen along its length.
    const Ring outline{seed.vertices.begin(), seed.vertices.end()};
    for (const Point along : edge_directions(edges_of(outline), 1, 0))
      directions.push_back({along, 1});
    const double first_deg = chance_ != nullptr ? 2 * kStepDeg * chance_->unit() : 0;
    for (int degrees = 0; degrees < 180; degrees += chance_ != nullptr ? 2 * kStepDeg : kStepDeg)
      directions.push_back({at_bearing(first_deg + degrees), 1});
    return directions;
  }

  [[nodiscard]] std::optional<SteadyLane> best_lane_over(Id seed) const {
    const Shard& shard = unseen_[seed];
    const Point centre = shard.centre();
    const double window_m = kWindowWidths * rules_.pass.width_m + norm(shard.box.size());
    const std::vector<Id> near = unseen_.near({centre, centre}, window_m);
    const LeastGain least{
        rules_.pass.least_gain_m2(rules_.airspace.walls(), centre, 0),
        std::ranges::any_of(hidden_, [&](const Box& box) { return box.overlaps(shard.box); })};
    Offer best;
    for (const auto& [direction, bonus] : directions_near(shard)) {
      const Sighting sighting{rules_.pass, {centre, direction}};
      if (sighting.sides.empty()) continue;
      const Box own = neighbour(seed, sighting).box;
      std::vector<Neighbour> neighbours;
      for (const Id id : near) {
        const Neighbour other = neighbour(id, sighting);
        if (other.box.low.y < own.high.y + sighting.width_m &&
            other.box.high.y > own.low.y - sighting.width_m)
          neighbours.push_back(other);
      }
      for (const double y : offsets_over(own, sighting.width_m)) {
        for (const Interval sight : sighting.sights(rules_.airspace, y, {-window_m, window_m})) {
          if (sight.low >= own.high.x || sight.high <= own.low.x) continue;
          Offer offer = offer_of({sighting, y, sight}, neighbours, seed, least);
          offer.score *= bonus;
          if (chance_ != nullptr) offer.score *= chance_->between(1, kUsualBonus);
          if (offer.score > best.score) best = std::move(offer);
        }
      }
    }
    return best.lane;
  }

  [[nodiscard]] Neighbour neighbour(Id id, const Sighting& sighting) const {
    return {id, extent_in(sighting.frame, unseen_[id].vertices), unseen_[id].area_m2()};
  }

  /// The middles of strips that touch the box, two of them flush with its sides.
  static std::vector<double> offsets_over(const Box& box, double width_m) {
    std::vector<double> middles{box.high.y - width_m / 2};
    for (int step = 1; width_m * (step - kOffsetsPerWidth) / kOffsetsPerWidth < box.size().y;
         ++step)
      middles.push_back(box.low.y + width_m * step / kOffsetsPerWidth - width_m / 2);
    return middles;
  }

  /// The part of the longest safe lane that is worth flying.
  [[nodiscard]] Offer offer_of(SteadyLane lane, const std::vector<Neighbour>& neighbours, Id seed,
                               LeastGain least) const {
    const double half_m = lane.sighting.width_m / 2;
    const Box band{{lane.x.low, lane.y - half_m}, {lane.x.high, lane.y + half_m}};
    const Box forgiving = band.grown(SteadyLane::kForgivenM / 2);
    std::vector<Bite> bites;
    bool clears_seed = false;
    for (const auto& [id, box, area_m2] : neighbours) {
      if (!band.overlaps(box)) continue;
      if (forgiving.overlaps({box.low, box.low}) && forgiving.overlaps({box.high, box.high})) {
        bites.push_back({lane.span_of(unseen_[id]), area_m2, std::sqrt(area_m2), id == seed});
        clears_seed = clears_seed || id == seed;
      } else if (const Shard seen = lane.cut(unseen_[id]); !seen.is_void()) {
        const double left_m2 = std::max(0.0, area_m2 - seen.area_m2());
        bites.push_back({lane.span_of(seen), seen.area_m2(),
                         std::sqrt(area_m2) - std::sqrt(left_m2), id == seed});
      }
    }
    const std::optional<Bite> run = run_with_seed(std::move(bites), lane.sighting.bridge_m());
    if (!run || (run->area_m2 < least.area_m2 && (least.holds_always || !clears_seed))) return {};
    lane.x = run->x;
    return {lane, run->worth / rules_.lane_cost(lane.sighting, lane.x.size())};
  }

  /// The sum of the bites that follow each other, and the seed's, within `bridge_m`.
  static std::optional<Bite> run_with_seed(std::vector<Bite> bites, double bridge_m) {
    std::ranges::sort(bites, {}, [](const Bite& bite) {
      return std::pair{bite.x.low, bite.area_m2};
    });
    std::optional<Bite> run;
    for (const Bite& bite : bites) {
      if (run && bite.x.low <= run->x.high + bridge_m) {
        run = {{run->x.low, std::max(run->x.high, bite.x.high)},
               run->area_m2 + bite.area_m2,
               run->worth + bite.worth,
               run->is_seed || bite.is_seed};
      } else if (run && run->is_seed) {
        break;
      } else {
        run = bite;
      }
    }
    return run && run->is_seed ? run : std::nullopt;
  }

  /// On past the window, for as long as there is more to see.
  [[nodiscard]] SteadyLane lengthened(const SteadyLane& lane) const {
    const double far_m = norm(rules_.airspace.walls().box().size());
    SteadyLane longest = lane;
    for (const Interval sight : lane.sighting.sights(rules_.airspace, lane.y, {-far_m, far_m})) {
      if (sight.low <= lane.x.low + kNoiseM && sight.high >= lane.x.high - kNoiseM &&
          sight.size() > longest.x.size())
        longest.x = sight;
    }
    std::vector<Bite> bites{{lane.x, 0, 0, true}};
    for (const Id id : unseen_.near(longest)) {
      if (const Shard seen = longest.cut(unseen_[id]); !seen.is_void())
        bites.push_back({longest.span_of(seen), 0, 0, false});
    }
    longest.x = run_with_seed(std::move(bites), lane.sighting.bridge_m())->x;
    return longest;
  }

  const SteadyRules& rules_;
  UnseenGround& unseen_;
  Point usual_;
  Random* chance_;
  /// Round each shard that no lane can see.
  std::vector<Box> hidden_;
};

}  // namespace boustro::detail
