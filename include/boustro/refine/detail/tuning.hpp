#pragma once

#include <cstddef>
#include <limits>

#include "boustro/support/detail/random.hpp"

namespace boustro::detail {

struct Range {
  double low;
  double high;

  double draw(Random& random) const { return random.between(low, high); }
};

/// Which moves a search tries, and where.
struct Focus {
  /// Of the moves. Relaying takes the rest, as it gains the most.
  double relink_share;
  double wall_pass_share;
  /// A pocket's seed is the shortest of this many lanes or more, since short ones pay worst.
  std::size_t least_seed_draws;
  /// A wall gets a pass only if its links cost this much more than plain turns, in turns.
  double least_winding_turns;
};

/// Every number by which refinement was tuned. None bears on safety or coverage.
///
/// Lengths are in reaches, which are half sweep distances, and ground is in reaches squared. Costs
/// are in turns: what a leg of one sweep distance costs. So one set serves any site and cost model.
/// A count is drawn from those below it. docs/architecture.md defines the words.
struct Tuning {
  struct Annealing {
    Focus broad{0.2, 0.25, 1, std::numeric_limits<double>::lowest()};
    /// For a search with no temperature, which is short, and goes where gains are likeliest.
    Focus narrow{0.03, 0.27, 5, 4};
    /// Lanes that cost this much more than the old ones are not worth linking up.
    double hopeless_turns = 1.6;
    /// But they may spare a share of what the old links cost more than plain turns, up to a limit.
    double spared_winding_share = 0.5;
    double most_spared_turns = 4.5;
    /// The most that is added to a link's price, so that orders of about one cost all get a turn.
    double noise_turns = 0.6;
    /// What polishing may be hoped to win back, in all and for each new link.
    double hope_turns = 1;
    double hope_turns_per_link = 0.28;
    /// A leg that the aircraft refuses costs this much more: dearer than any way round it.
    double short_leg_fine_turns = 20;
    /// Draws at finding a leg of some role, in a route that may have none.
    int leg_draws = 64;
  } annealing;

  struct Reorder {
    /// The lanes stay, so a second order is mostly the first again.
    int tries = 1;
    /// Enough of each lane's end for polishing to work on.
    double depth_reaches = 2.6;
    /// A dozen lanes' width, which holds every link worth swapping with.
    double radius_reaches = 24;
    std::size_t more_links = 7;
    /// Lanes that change places do so at both their ends, so links at the far one go too.
    double far_end_chance = 0.5;
    double far_radius_reaches = 12;
    std::size_t more_far_links = 4;
  } reorder;

  struct Refill {
    /// Taking a patch apart is dear, so it is put together several ways.
    int tries = 3;
    /// Beyond those that the Focus asks for.
    std::size_t more_seed_draws = 8;
    /// The pocket stops at lanes longer than the seed by this factor and this much.
    Range longest_factor{1, 2};
    double longest_extra_reaches = 3.5;
    /// Drawn twice over, so that small pockets are the commoner.
    std::size_t more_lanes = 14;
    /// A little over one lane's width, so that the pocket grows by neighbours.
    double neighbour_reaches = 2.6;
    Range depth_reaches{2.6, 4.8};
    /// Links that might serve the new lanes.
    double link_radius_reaches = 6;
    std::size_t links = 3;
    /// Walls this near suggest a direction.
    double wall_radius_reaches = 3;
    /// Where the direction comes from. Otherwise it is the old lanes'.
    double wall_direction_share = 0.6;
    double neighbour_direction_share = 0.1;
    /// Along that, rather than square to it.
    double parallel_chance = 0.75;
    /// A direction is drawn up to so often, until it adds at most this many lines to the pocket.
    int direction_draws = 4;
    double most_more_lines = 1.35;
    /// The new lanes get first pick of the ground, and the old may then grow farther.
    double lays_first_chance = 0.3;
    double growth_after_reaches = 4;
    /// The old lanes may run on right across the pocket.
    double long_growth_chance = 0.3;
    double long_growth_reaches = 12;
  } refill;

  struct WallLane {
    /// Only the offset is drawn anew.
    int tries = 1;
    /// From a stop to a wall that its lane ends at.
    double wall_radius_reaches = 2;
    /// Long enough to spare several lanes their hooks.
    Range half_length_reaches{4, 30};
    /// Lanes end sooner by up to a sweep distance, and then slide.
    double depth_reaches = 5;
    /// All the turns along the wall,
    double turn_radius_reaches = 3;
    std::size_t turns = 16;
    /// and a few links by which to reach the pass.
    double link_radius_reaches = 12;
    std::size_t links = 3;
    /// A full reach from the wall sees the most, but a ragged one may need less.
    double full_offset_chance = 0.75;
    Range offset_reaches{0.3, 1};
  } wall_lane;

  struct Walls {
    /// A shorter wall is no guide to a lane,
    double least_reaches = 2;
    /// and is joined to the next ones until their chord is this long.
    Range chord_reaches{2, 8};
    std::size_t most = 8;
    /// A lap of the perimeter smooths over less than this, and sees that much less beyond the wall.
    double lap_noise_reaches = 0.15;
  } walls;

  struct Fitting {
    /// How far a lane that stays may grow into the ground that others have given up.
    double growth_reaches = 1.7;
    /// Ground at the very edge of a swath is its neighbour's.
    double swath_reaches = 0.98;
    /// Less ground does not lengthen a lane,
    double crumb_reaches2 = 0.03;
    /// nor widen a pocket.
    double pocket_crumb_reaches2 = 0.1;
    /// A spur serves better than a shorter lane, old or new.
    double least_old_reaches = 0.25;
    double least_new_reaches = 0.5;
    /// Flying on over this much covered ground is cheaper than two more stops.
    double bridge_reaches = 7;
    /// One lane fewer may do, if links can sweep this share of its width.
    double no_sparing_chance = 0.5;
    Range spared_share{0, 0.7};
    /// The least ground that earns a new lane. Drawn, as it depends on the links.
    Range least_ground_reaches2{0.25, 3.7};
    /// A lane along each long piece of what is left is mostly cheaper than spurs.
    double stroke_chance = 0.6;
    double least_stroke_reaches = 4.5;
    double least_stroke_reaches2 = 0.5;
    /// So much of a stub always stays, and keeps its direction.
    double least_stub_share = 1.0 / 8;
  } fitting;

  struct Rejoining {
    /// How far a lane's end gives way to a simpler link: much or little, by the toss of a coin.
    double wide_give_reaches = 0.5;
    double narrow_give_reaches = 1.0 / 8;
    /// A polished link stays on offer while its lanes are this long and end this near to it.
    double least_old_lane_reaches = 2.6;
    double old_end_reaches = 1.4;
    /// Until it is searched for, the way round an obstacle has one corner and is this much longer.
    double guessed_detour = 1.3;
    /// A patch is small, so its order needs few kicks.
    std::size_t ports_per_kick = 8;
  } rejoining;

  struct Spurs {
    /// The nearest few places to leave from.
    std::size_t roots = 4;
    /// Nearer than this to a stop, the stop serves.
    double least_foot_reaches = 0.25;
    /// Stopping within a leg is dear, so such a root must be this much nearer.
    double foot_fine_reaches = 1;
    /// A gap is halved down to this in search of a straight spur.
    double least_bite_reaches = 0.5;
    /// A tip this near to a bite of that size covers it.
    double farthest_tip_reaches = 0.7;
    /// Out and back is twice the way, and folding saves about half of one.
    double winding_factor = 1.5;
    /// Spurs along a sliver can each look free, and polishing takes the cube of their number. A
    /// move that needs more never pays.
    std::size_t most_for_a_move = 40;
  } spurs;

  struct Polishing {
    /// How far a lane's end may move in one go, and how much of the lane stays in any case.
    double slide_reaches = 2.6;
    double least_lane_reaches = 1.0 / 16;
    /// Finer steps gain hundredths of a second.
    double finest_step_reaches = 1.0 / 24;
    /// Rounds end after these, or once one gains less than this.
    int rounds = 4;
    double least_gain_turns = 0.01;
    /// What a link that is still to be polished may be hoped to gain: an old one, a new one, and of
    /// what a new one costs more than a straight leg.
    double old_hope_turns = 0.1;
    double new_hope_turns = 0.4;
    double winding_hope_share = 0.9;
    /// Lanes this nearly parallel slide back together.
    double parallel_cosine = 0.99;
    /// A corner also slides sideways, with this much inwards, to get along the edge of its duty.
    double inward_share = 0.4;
  } polishing;

  struct MultiStart {
    /// A route that is dearer than the best by this factor yields its track to a copy.
    double far_behind = 1.01;
    /// Small sites get the moves of this many lanes. Past many, each lane gets fewer, by this
    /// power, as lanes there are longer and their ends matter less.
    double few_lanes = 10;
    double many_lanes = 120;
    double thinning_power = 0.32;
    /// From here on, routes differ too little to race, and all cores work on one.
    std::size_t lanes_for_batches = 300;
    /// A batch tries a move for so many lanes. More would often spoil each other.
    std::size_t lanes_per_batched_move = 40;
    /// After a split into sorties every move walks the whole route, so no more lanes count.
    std::size_t most_guarded_lanes = 500;
    /// How far a drafted lane's end gives way to a simpler link. Spurs make up for it.
    double draft_give_reaches = 0.5;
    /// After a flight, smaller gaps get spurs and no lanes.
    double least_replanned_reaches2 = 0.25;
  } multi_start;

  struct Rounding {
    /// Before a route is rounded, a corner is priced in what rounding saves at a square one. A leg
    /// keeps a share of its loss, and turning right round costs the rest.
    double leg_savings = 2.1;
    double reversal_savings = 1.6;
    /// A corner this near a wall has no room to swing wide, and costs that much more.
    double cramped_reaches = 0.6;
    double cramped_savings = 0.5;
    /// A headland's passes smooth over less than this.
    double headland_noise_reaches = 0.4;
    /// A lap round a smaller obstacle is all corners.
    double headland_hole_reaches = 10;
    /// A window holds the corners of one link, which a longer leg ends.
    std::size_t most_corners = 5;
    double long_leg_reaches = 9;
    /// A lane longer than this stays on its line.
    double railed_reaches = 8;
    /// Any other leg covers something too, so most steps that swing it fail. In this share of the
    /// windows it stays on its line, unless it is short.
    double held_share = 0.5;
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
    Range overreach{1.05, 1.8};
    /// The budget's rounds are for a flight that loses this share of its time to stops. Other
    /// flights get a multiple of them, within this range.
    double usual_stopping_share = 0.25;
    Range rounds_scale{0.25, 1.25};
    /// The temperature of the first round. The last has none.
    double hot_turns = 0.05;
    /// Of the tries: see nudges.hpp. The rest shift one corner.
    double widen_share = 0.25;
    double pair_share = 0.15;
    double drop_share = 0.08;
    double merge_share = 0.06;
    double split_share = 0.05;
    double stop_share = 0.03;
  } rounding;

  struct Tiles {
    /// A few swaths, so that a move cuts few shards and a shard meets few legs.
    double side_reaches = 9;
    /// Bounds the memory.
    double most = 60'000;
  } tiles;
};

inline constexpr Tuning kTuning{};

}  // namespace boustro::detail
