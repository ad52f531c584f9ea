#pragma once

#include "boustro/fleet/fleet.hpp"
#include "boustro/mission/flight.hpp"
#include "boustro/problem/detail/budget.hpp"
#include "boustro/vehicle/sprayer.hpp"
#include "boustro/vehicle/vehicle.hpp"
#include "boustro/verify/check.hpp"
#include "boustro/verify/detail/flown.hpp"

namespace boustro::detail {

/// What is to be seen, and how.
struct Sensing {
  /// A search each: two for a crosshatch whose every leg counts, and otherwise one.
  std::vector<Pass> passes;
  /// For a sensor that needs steady lanes: one, or the two of a crosshatch, which share a search.
  std::vector<SteadyPass> steady_passes;
  std::optional<Heading> heading;
  bool switches_payload;
  /// Smaller gaps are left open.
  double min_gap_m2;
  /// Only with steady lanes.
  std::optional<Sprayer> sprayer{};

  [[nodiscard]] bool is_steady() const { return !steady_passes.empty(); }
  /// While the sprayer is on. Precondition: there is one.
  [[nodiscard]] double litres_per_m() const {
    const Strip swath = steady_passes[0].footprint.strip({0, 1}).value_or(Strip{});
    return sprayer->litres_per_m(swath.high_m - swath.low_m);
  }
};

/// What the files that the plan goes into ask of it.
struct FileLimits {
  /// How far they may move a waypoint.
  double precision_m;
  double least_turn_m;
  /// What must stay straight between two turns.
  double turn_gap_m;
  /// Whether the turns that are flown may differ a little from those that were planned.
  bool alter_turns;
};

struct Search {
  Budget budget;
  bool refines;
  bool one_direction;
  std::uint64_t seed;
  unsigned threads;
};

/// All that a plan, or a verdict, is made from besides the site.
struct Problem {
  Vehicle vehicle;
  Sensing sensing;
  FileLimits files;
  Search search;
  /// From every wall, with the vehicle's allowance.
  double clearance_m;
  Flown flown;
  std::optional<Altitude> altitude;
  /// These eight are as in PlanRequest.
  std::optional<Point> home;
  bool goal_anywhere;
  std::vector<Point> other_pads;
  std::vector<AnyCheck> checks;
  Naming naming;
  std::vector<Point> pads;
  std::size_t most_return_entries;
  std::optional<Fleet> fleet;
  /// Above the take-off point. The aircraft of a fleet each return at a height of their own.
  double least_return_m = 0;

  /// That of one aircraft of the fleet, counted from 1, as if it flew alone.
  [[nodiscard]] Problem of_aircraft(std::size_t aircraft) const {
    const Fleet::Kind& kind = fleet.value().kinds[fleet->kind_of(aircraft)];
    Problem own = *this;
    own.fleet.reset();
    own.vehicle = kind.vehicle;
    own.vehicle.start = vehicle.start;
    own.vehicle.allowance_m = vehicle.allowance_m;
    own.vehicle.limits.max_range_m = vehicle.limits.max_range_m;
    if (kind.altitude) own.altitude = kind.altitude;
    own.most_return_entries = kind.most_return_entries;
    if (!pads.empty()) own.pads = {pads[(aircraft - 1) % pads.size()]};
    return own;
  }

  /// Whether the search minimises time, or energy as seconds of flight.
  [[nodiscard]] bool costs_are_seconds() const { return !vehicle.cost; }
  /// A crosshatch must see the ground beside a wall from two directions too.
  [[nodiscard]] bool allows_wall_lanes() const { return sensing.passes.size() == 1; }
  /// Whether blemishes are fined. A user's own cost is to be the only one.
  [[nodiscard]] bool fines_blemishes() const {
    return costs_are_seconds() && !sensing.is_steady() && search.budget.reshaping.usual > 0;
  }
  /// Whether the search prices each corner as it will be once it is rounded.
  [[nodiscard]] bool prices_corners() const {
    return vehicle.turns == Turns::smooth && costs_are_seconds();
  }
};

}  // namespace boustro::detail
