#pragma once

#include <cstddef>

#include "boustro/support/detail/random.hpp"

namespace boustro::detail {

struct Range {
  double low;
  double high;

  double draw(Random& random) const { return random.between(low, high); }
};

/// The numbers by which refinement was tuned. None bears on safety or coverage.
///
/// Lengths are in reaches, which are half sweep distances, and ground is in reaches squared. Costs
/// are in turns: what a leg of one sweep distance costs. So one set serves any site and cost model.
/// A count is drawn from those below it. docs/architecture.md defines the words.
struct Tuning {
  struct Annealing {
    /// Of the moves. Refills take the rest, as they gain the most.
    double reorder_share = 0.1;
    double wall_lane_share = 0.25;
    /// Lanes that cost this much more than the old ones are not worth linking up,
    double hopeless_turns = 1.6;
    /// but they may spare a share of what the old links cost more than plain turns.
    double spared_winding_share = 0.5;
    /// The most that is added to a link's price, so that orders of about one cost all get a turn.
    double noise_turns = 0.6;
    /// What polishing may win back in a patch.
    double likely_gain_turns = 2.2;
  } annealing;

  struct Ruins {
    /// How much of the end of a lane that stays is up for change.
    double depth_reaches = 3.7;
    /// Links this near might serve new lanes.
    double link_radius_reaches = 6;
    /// A shorter wall is no guide to a lane, and is joined to the next ones up to this chord.
    double least_wall_reaches = 2;
    double wall_chord_reaches = 5;
  } ruins;

  struct Reorder {
    /// A dozen lanes' width, which holds every link worth swapping with.
    double radius_reaches = 24;
    std::size_t more_links = 7;
    /// Lanes that change places do so at both their ends, so links at the far one go too.
    double far_end_chance = 0.5;
  } reorder;

  struct Refill {
    /// A pocket's seed is the shortest of a few lanes, since short ones pay worst.
    std::size_t seed_draws = 12;
    /// The pocket stops at lanes longer than the seed by this factor and this much.
    double longest_factor = 1.5;
    double longest_extra_reaches = 3.5;
    /// Drawn twice over, so that small pockets are the commoner.
    std::size_t more_lanes = 14;
    std::size_t links = 3;
    /// The new lanes lie along a wall, and otherwise along the old ones.
    double wall_direction_share = 0.6;
    /// A direction is drawn until it adds at most this many lines to the pocket.
    double most_more_lines = 1.35;
  } refill;

  struct WallLane {
    /// Long enough to spare several lanes their spurs.
    double half_length_reaches = 17;
    /// Lanes end sooner by up to a sweep distance, and then slide.
    double depth_reaches = 5;
    std::size_t turns = 16;
  } wall_lane;

  struct Fitting {
    /// How far a lane that stays may grow into the ground that others have given up.
    double growth_reaches = 1.7;
    /// Less ground does not lengthen a lane, nor widen a pocket.
    double least_shard_reaches2 = 0.03;
    /// A spur serves better than a shorter lane.
    double least_lane_reaches = 0.5;
    /// Flying on over this much covered ground is cheaper than two more stops.
    double bridge_reaches = 7;
    /// The least ground that earns a new lane. Drawn, as it depends on the links.
    Range least_ground_reaches2{0.25, 3.7};
    /// A lane along each long piece of what is left is mostly cheaper than spurs, above all where
    /// turns are rounded.
    double rest_chance = 0.6;
    double least_rest_reaches = 4.5;
  } fitting;

  struct Linking {
    /// How far a lane's end may be set back for a simpler link: in a draft, and in a patch.
    double draft_setback_reaches = 0.5;
    double setback_reaches = 0.125;
    /// A polished link stays on offer while its lanes end this near to it.
    double old_end_reaches = 1.4;
  } linking;

  struct Polishing {
    /// How far a lane's end may move in one go.
    double slide_reaches = 2.6;
    /// Finer steps gain hundredths of a second.
    double finest_step_reaches = 1.0 / 24;
    int rounds = 4;
    /// What a link may gain, besides all that a new one costs more than a straight leg.
    double likely_gain_turns = 0.25;
  } polishing;

  struct Tidiness {
    /// See blemishes.hpp. Together they halve the blemishes, for half a percent of the flight.
    double reversal_turns = 0.33;
    double short_leg_turns = 0.27;
    double crossing_turns = 0.8;
  } tidiness;

  struct MultiStart {
    /// A candidate that is dearer than the best by this factor yields its place to a copy.
    double far_behind = 1.01;
    /// The same for a draft, before any annealing.
    double hopelessly_behind = 1.12;
    /// Small sites get the moves of this many lanes. Past many, each lane gets fewer, by this
    /// power, as lanes there are longer and their ends matter less.
    double few_lanes = 10;
    double many_lanes = 120;
    double thinning_power = 0.22;
    /// From here on, candidates differ too little, and all cores work on one.
    std::size_t lanes_for_batches = 300;
    /// A batch tries a move for so many lanes. More would often spoil each other.
    std::size_t lanes_per_batched_move = 40;
  } multi_start;

  struct Rounding {
    /// Before a route is rounded, a corner is priced in what rounding saves at a square one.
    double reversal_savings = 2.4;
    /// A corner this near a wall has no room to swing wide, and costs that much more.
    double cramped_reaches = 0.6;
    double cramped_savings = 0.5;
    /// A headland's passes smooth over less than this.
    double headland_noise_reaches = 0.4;
    /// A lap round a smaller obstacle is all corners.
    double headland_hole_reaches = 10;
    std::size_t most_corners = 5;
    /// A shorter leg is always free to swing.
    double held_reaches = 2;
    /// How far a turn may grow, and a lane shrink, in one window.
    double slack_reaches = 4;
    /// Finding a window's duty is dear, so it serves this many tries for each corner.
    std::size_t tries_per_corner = 34;
    /// Steps of every size, from those that end a search to those that begin one.
    double least_step_reaches = 0.05;
    double most_step_reaches = 2.5;
    /// A try that misses some ground moves towards it, by this much more than it must.
    int repairs = 3;
    double overreach = 1.4;
    /// The budget's rounds are for a flight that loses this share of its time to stops. Other
    /// flights get a multiple of them, within this range.
    double usual_stopping_share = 0.25;
    Range rounds_scale{0.25, 1.25};
  } rounding;

  /// What differs between reshaping a route of stops and one of round turns.
  struct Reshaping {
    /// A longer leg ends a window, and a longer lane stays on its line. Between stops it pays to
    /// let lanes swing within their overlap, which spares short legs at their ends.
    double long_leg_reaches;
    /// Most steps that swing a leg fail, so it stays on its line in this share of the windows.
    double held_share;
    /// The temperature of the first round. The last has none.
    double hot_turns;
    /// How many times a blemish is fined. Round turns are cheaper to tidy.
    double fines;
  };
  Reshaping with_stops{.long_leg_reaches = 80, .held_share = 0.25, .hot_turns = 0.03, .fines = 0.6};
  Reshaping with_turns{.long_leg_reaches = 8, .held_share = 0.5, .hot_turns = 0.1, .fines = 2.4};
};

inline constexpr Tuning kTuning{};

}  // namespace boustro::detail
