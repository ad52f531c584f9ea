#include "boustro/planner/detail/homing.hpp"

#include "boustro/home/detail/sequences.hpp"
#include "boustro/verify/detail/flight_heights.hpp"

namespace boustro::detail {

Homing::Homing(const PlainSite& site, const FreeSpace& free_space, const Region& spaces,
               const Access& access, const Problem& problem, const SortieMaker& maker)
    : free_space_(free_space),
      spaces_(spaces),
      problem_(problem),
      maker_(maker),
      judge_(ReturnJudge::of(site, free_space, problem, problem.altitude.has_value())) {
  // At the end of a sortie, the nearest entry may lie behind the aircraft.
  constexpr double kUsualDetourS = 25;
  const SortieLimits& limits = problem.vehicle.limits;
  if (!problem.altitude || !(limits.max_flight_time_s || limits.battery_wh)) return;
  if (problem.most_return_entries > 0 && !site.skyline && !free_space.no_fly.empty())
    overrun_s_ = kUsualDetourS;
  for (std::size_t piece = 0; piece < spaces.size(); ++piece) {
    Path outline = spaces[piece].outline;
    outline.push_back(outline[0]);
    const Point home = access.hosts[piece].value_or(access.choice.pads[piece].home).place;
    overrun_s_ = std::max(overrun_s_, judge_->climb_and_descent_s(judge_->height_m(outline, home)));
  }
}

double Homing::datum_m(const Sortie& sortie) const {
  return judge_.value().skyline().datum_m(sortie.home());
}

double Homing::needed_m(const Sortie& sortie) const {
  return datum_m(sortie) + judge_.value().clearing_m(sortie.path(), sortie.home());
}

void Homing::add_sequences(Sortie& sortie) const {
  if (problem_.most_return_entries == 0 || !problem_.altitude || sortie.returns->exposed.empty() ||
      climbs_over(sortie, free_space_))
    return;
  const Point middle = sortie.waypoints[sortie.waypoints.size() / 2].position();
  const Polygon& space = *std::ranges::min_element(spaces_, {}, [&](const Polygon& one) {
    return distance(Boundary{{&one, 1}}.nearest_inside(middle), middle);
  });
  sortie.returns->sequences =
      landing_sequences(sortie, space, free_space_, judge_->skyline(), problem_, maker_);
  if (judge_->fault_of_sequences(sortie)) sortie.returns->sequences.clear();
  if (!sortie.returns->sequences.empty()) sortie.returns = judge_->judged(sortie);
}

bool Homing::add_returns(Plan& plan) {
  constexpr int kMostTries = 4;
  constexpr double kMarginS = 3;
  // Less than a verdict's, as a file's rounding shifts the times.
  constexpr double kSlackS = 0.25;
  if (!judge_) return true;
  double needed_s = 0;
  for (std::size_t i = 0; i < plan.sorties.size(); ++i) {
    Sortie& sortie = plan.sorties[i];
    sortie.returns = judge_->judged(sortie);
    add_sequences(sortie);
    if (!problem_.altitude || judge_->gets_home(sortie, kSlackS)) continue;
    // A flight from one place to another is meant to land there.
    if (distance(sortie.home(), sortie.waypoints.back().position()) > kPromiseM) {
      plan.warnings.push_back(
          join("towards the end of sortie ", i + 1,
               " the battery no longer reaches its take-off point; on a failsafe let it land"));
    } else {
      needed_s = std::max(needed_s, sortie.returns->overrun_s);
    }
  }
  if (needed_s == 0) return true;
  if (++tries_ == kMostTries) {
    throw NoPlanError(say("a return could take ", fixed(needed_s, 0),
                          " s more than the battery has left; raise ", Setting::reserve));
  }
  overrun_s_ = std::max(overrun_s_, needed_s) + kMarginS * tries_;
  return false;
}

}  // namespace boustro::detail
