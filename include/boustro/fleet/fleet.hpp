#pragma once

#include <optional>
#include <vector>

#include "boustro/mission/flight.hpp"
#include "boustro/vehicle/vehicle.hpp"

namespace boustro {

/// Two aircraft in the air keep this distance, seen from above, even if one of them runs late.
struct Separation {
  double distance_m = 10;
  /// How late: so long, and this share of the clock.
  double late_s = 30;
  double late_share = 0.05;

  /// The first and the last time at which another aircraft must keep off the place of this moment.
  [[nodiscard]] double from_s(double time_s) const { return time_s * (1 - late_share) - late_s; }
  [[nodiscard]] double until_s(double time_s) const { return (time_s + late_s) / (1 - late_share); }
};

/// Several aircraft that share one site. Aircraft k uses the kth pad of the request, and the pads
/// are dealt round again if they are fewer.
struct Fleet {
  /// Aircraft that are alike.
  struct Kind {
    /// With its own limits. It may not stray more than the planner's own vehicle, for which the
    /// route is laid.
    Vehicle vehicle{};
    std::size_t count = 1;
    /// Where its holds or its rates of climb differ from the request's.
    std::optional<Altitude> altitude{};
    /// As in PlanRequest.
    std::size_t most_return_entries = 0;
  };

  std::vector<Kind> kinds{};
  Separation separation{};
  /// From an aircraft's touch-down to its next lift-off.
  double swap_time_s = 120;

  [[nodiscard]] std::size_t size() const {
    std::size_t count = 0;
    for (const Kind& kind : kinds) count += kind.count;
    return count;
  }
  /// The index of an aircraft's kind. Precondition: it is one of these, counted from 1.
  [[nodiscard]] std::size_t kind_of(std::size_t aircraft) const {
    std::size_t kind = 0;
    for (; aircraft > kinds.at(kind).count; ++kind) aircraft -= kinds[kind].count;
    return kind;
  }
};

}  // namespace boustro
