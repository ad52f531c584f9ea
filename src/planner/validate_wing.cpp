#include "boustro/planner/detail/released_options.hpp"
#include "boustro/site/detail/repair.hpp"
#include "boustro/support/detail/text.hpp"
#include "boustro/support/error.hpp"

namespace boustro::detail {

void check_wing(const PlannerOptions& options, const Vehicle& vehicle) {
  // Nearer to its airspeed, a gust would blow it backwards.
  constexpr double kMostWindShare = 0.7;
  const auto refuse = [](const auto&... what) {
    throw InputError(say("a wing (", Setting::turn_radius, ") ", what...));
  };
  if (vehicle.motion.passing() != Passing::always)
    refuse("needs a motion that never stops; take that of Wing::motion()");
  if (!options.footprint) refuse("sees only from steady lanes; give ", Setting::swath);
  if (options.sprayer)
    refuse("cannot hold the speed over the ground that a dose needs; leave out ", Setting::dose);
  if (options.heading && options.heading->fixed_deg)
    refuse("points where it flies; leave out ", Setting::heading, ", and give ", Setting::angle);
  if (options.cost == Cost::waypoints)
    refuse("is planned for time or distance, and not for few waypoints");
  if (vehicle.wind.speed_m_s > kMostWindShare * vehicle.speed_m_s) {
    refuse("at ", vehicle.speed_m_s, " m/s makes too little way against ", vehicle.wind.speed_m_s,
           " m/s of wind; raise ", Setting::speed, ", or wait for less than ",
           fixed(kMostWindShare * vehicle.speed_m_s, 1));
  }
  const auto is_tuned = [](const auto& law) {
    return law.period_s >= 1 && law.period_s <= 100 && law.damping >= 0.1 && law.damping <= 2 &&
           law.bank_limit_deg >= 5 && law.bank_limit_deg <= 85;
  };
  if (vehicle.wing->guidance && !std::visit(is_tuned, *vehicle.wing->guidance))
    refuse(
        "needs an autopilot with a period from 1 to 100 s, a damping from 0.1 to 2, and a bank "
        "limit from 5 to 85 degrees; check its parameters");
}

void check_wing_request(const Wing& wing, const Vehicle& vehicle, const PlanRequest& request) {
  if (request.fleet)
    throw InputError(say("a wing cannot wait for its turn in a fleet; leave out ", Setting::fleet));
  if (request.goal_anywhere)
    throw InputError(say("a wing must end where it can land; give a place as its ", Setting::goal));
  if (!wing.runway) return;
  for (const Point place : wing.runway->path())
    check_position(place, {"a point of the runway", Setting::runway});
  require_not_negative(wing.runway->time_s, {"the time of take-off and landing", Setting::runway});
  if (vehicle.goal || !request.pads.empty() || (vehicle.start && request.flown.empty())) {
    throw InputError(say("the flight begins and ends at the landing sequence of ", Setting::runway,
                         "; leave out ", Setting::pad, ", ", Setting::start, " and ",
                         Setting::goal));
  }
}

}  // namespace boustro::detail
