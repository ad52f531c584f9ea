#pragma once

#include "boustro/planner_options.hpp"
#include "boustro/refine/detail/tuning.hpp"

namespace boustro::detail {

/// The LegCost by which the search minimises the time of the options' aircraft. Where turns are to
/// be rounded afterwards, a leg loses only what it would between two such turns.
class FlightTime {
 public:
  explicit FlightTime(const PlannerOptions& options)
      : motion_(options.aircraft()), speed_m_s_(options.speed), hold_s_(options.priced_hold_s) {
    if (options.turns == Turns::stop) return;
    // From one long lane into the next.
    const double link_m = options.sweep_distance;
    const double lane_m = 100 * (link_m + speed_m_s_);
    turn_saving_s_ = hold_s_ + motion_.saving_s({lane_m, link_m, std::numbers::sqrt2, speed_m_s_,
                                                 speed_m_s_, link_m / 2});
    const double lost_s = leg_cost(lane_m) + leg_cost(link_m) - (lane_m + link_m) / speed_m_s_;
    constexpr double kLeastShare = 0.15;
    share_lost_ =
        std::clamp(1 - kTuning.rounding.leg_savings * turn_saving_s_ / lost_s, kLeastShare, 1.0);
  }

  [[nodiscard]] double leg_cost(double length_m) const {
    const double stopping_s =
        motion_.leg_time_s(motion_.priced_length_m(length_m), speed_m_s_, hold_s_);
    return share_lost_ * stopping_s + (1 - share_lost_) * length_m / speed_m_s_;
  }

  /// What rounding saves at one corner of a plain turn.
  [[nodiscard]] double turn_saving_s() const { return turn_saving_s_; }

 private:
  Motion motion_;
  double speed_m_s_;
  double hold_s_;
  double turn_saving_s_ = 0;
  double share_lost_ = 1;
};

}  // namespace boustro::detail
