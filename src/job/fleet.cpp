// The part of Job that makes a job for each aircraft, and one fleet of those.
#include "io/write/fleet.hpp"

#include <map>

#include "boustro/job/job.hpp"
#include "boustro/planner/detail/released_options.hpp"
#include "boustro/support/limits.hpp"
#include "job/aircraft.hpp"

namespace boustro::job {

using namespace detail;

namespace {

/// 0 for no fleet.
std::size_t fleet_size(const Settings& given, std::size_t in_paths) {
  const std::size_t named = given.other_aircraft.empty() ? 0 : given.other_aircraft.size() + 1;
  if (given.fleet &&
      (*given.fleet < std::max<std::size_t>(named, 1) || *given.fleet > limits::kAircraft)) {
    throw InputError(join("--fleet is ", *given.fleet, "; give from ",
                          std::max<std::size_t>(named, 1), " to ", limits::kAircraft, " aircraft"));
  }
  const std::size_t size = std::max({given.fleet.value_or(0), named, in_paths});
  for (const char* name : {"--separation", "--swap-time"}) {
    if (size == 0 && given.given.contains(name))
      throw InputError(join(name, " is for several aircraft; give --fleet N too"));
  }
  return size;
}

/// One route must do for all, so it keeps the margins of each.
void widen_for(const PlannerOptions& own, PlannerOptions& common) {
  common.allowance_m = std::max(common.allowance_m, own.allowance_m);
  common.sweep_distance = std::min(common.sweep_distance, own.sweep_distance);
  common.crosshatch_m = std::min(common.crosshatch_m, own.crosshatch_m);
  common.rounding_m = std::max(common.rounding_m, own.rounding_m);
  common.shortest_leg_m = std::max(common.shortest_leg_m, own.shortest_leg_m);
  if (!own.footprint) return;
  if (own.footprint->run_in_m() > common.footprint->run_in_m()) common.footprint = own.footprint;
  if (!own.sprayer) return;
  common.sprayer->lead_m = std::max(common.sprayer->lead_m, own.sprayer->lead_m);
  common.sprayer->lag_m = std::max(common.sprayer->lag_m, own.sprayer->lag_m);
}

/// `said` has the lines of each aircraft that flies.
void merge_lines(const std::map<std::size_t, std::vector<std::string>>& said,
                 std::vector<std::string>& all) {
  std::set<std::string> taken{all.begin(), all.end()};
  for (const auto& [aircraft, lines] : said) {
    for (const std::string& line : lines) {
      if (!taken.insert(line).second) continue;
      std::string numbers;
      std::size_t count = 0;
      for (const auto& [other, theirs] : said) {
        if (std::ranges::count(theirs, line) > 0) numbers += join(count++ > 0 ? ", " : "", other);
      }
      all.push_back(count == said.size() ? line : join("aircraft ", numbers, ": ", line));
    }
  }
}

}  // namespace

Job Job::as_aircraft(Settings own, std::size_t aircraft) const {
  Job member = *this;
  const std::size_t turn = (aircraft - 1) % (own.other_aircraft.size() + 1);
  if (turn > 0) own.aircraft = own.other_aircraft[turn - 1];
  member.settings_ = std::move(own);
  member.loaded_.warnings.clear();
  member.to_verify_ = aircraft <= by_aircraft_.size() ? by_aircraft_[aircraft - 1] : io::Flights{};
  // One that has no path must not ask for other margins than the rest.
  if (member.to_verify_.kind == io::Flights::Kind::track && !by_aircraft_.empty())
    member.to_verify_ = by_aircraft_.back();
  // A plan states only the speed for which its route was laid.
  if (!settings_.other_aircraft.empty() && member.to_verify_.kind == io::Flights::Kind::plan)
    member.to_verify_ = {.kind = io::Flights::Kind::plan};
  member.take_aircraft();
  if (member.request_.altitude) member.request_.altitude->hold_s = Altitude{}.hold_s;
  member.take_flight();
  return member;
}

void Job::form_fleet(const Settings& bare) {
  const std::size_t size = fleet_size(settings_, by_aircraft_.size());
  if (size == 0) return;
  const bool are_alike = settings_.other_aircraft.empty() && by_aircraft_.empty();
  std::vector<Job> kinds;
  while (kinds.size() < (are_alike ? 1 : size))
    kinds.push_back(as_aircraft(bare, kinds.size() + 1));
  // Steady lanes that leave room for the one that is slowest to get going do for the others.
  options_ = std::ranges::max_element(kinds, {}, [](const Job& kind) {
               const PlannerOptions& own = kind.options_;
               return own.footprint ? own.aircraft().ramp_m(own.speed) : 0;
             })->options_;
  for (const Job& kind : kinds) widen_for(kind.options_, options_);
  Fleet& fleet = request_.fleet.emplace(Fleet{{}, {settings_.separation_m}, settings_.swap_time_s});
  std::map<std::size_t, std::vector<std::string>> warnings;
  for (Job& kind : kinds) {
    widen_for(options_, kind.options_);
    fleet.kinds.push_back({vehicle_of(kind.options_), are_alike ? size : 1, kind.request_.altitude,
                           kind.request_.most_return_entries});
    fleet.kinds.back().vehicle.limits = kind.request_.limits;
    warnings[fleet.kinds.size()] = kind.loaded_.warnings;
    members_.resize(fleet.size(), std::make_shared<const Job>(kind));
    write_.fleet.resize(fleet.size(), {kind.aircraft_->name(), kind.options_, kind.request_,
                                       kind.write_.mission, planned_missions(kind.settings_)});
  }
  merge_lines(warnings, loaded_.warnings);
  detail::check(request_);
}

void Job::for_each_aircraft(Result& result,
                            const std::function<void(const Job&, Result&)>& add) const {
  if (members_.empty()) return add(*this, result);
  Plan& plan = result.plan;
  std::array<std::map<std::size_t, std::vector<std::string>>, 4> said;
  for (const std::size_t aircraft : flying_in(plan)) {
    const Job& member = *members_[aircraft - 1];
    Result own{plan_of_aircraft(plan, aircraft)};
    own.basis =
        std::make_shared<const Basis>(Basis{result.basis->free_space, loaded_.georeference,
                                            member.options_, member.request_, member.write_});
    // Only the whole job has the site with its heights.
    Job with_site = member;
    with_site.loaded_.site = loaded_.site;
    add(with_site, own);
    auto changed = own.plan.sorties.begin();
    for (Sortie& sortie : plan.sorties) {
      if (sortie.slot->aircraft == aircraft) sortie = std::move(*changed++);
    }
    if (own.plan.summary.photos)
      plan.summary.photos = plan.summary.photos.value_or(0) + *own.plan.summary.photos;
    said[0][aircraft] = std::move(own.plan.warnings);
    said[1][aircraft] = std::move(own.plan.assumptions);
    said[2][aircraft] = std::move(own.plan.checklist);
    said[3][aircraft] = std::move(own.broken_limits);
  }
  merge_lines(said[0], plan.warnings);
  merge_lines(said[1], plan.assumptions);
  merge_lines(said[2], plan.checklist);
  merge_lines(said[3], result.broken_limits);
  if (said[0].size() < 2) return;
  if (!plan.summary.least_separation_m && settings_.command == Command::verify)
    plan.warnings.emplace_back(
        "by their clocks no two aircraft are in the air together; if they were, give a --launch "
        "for each --path");
  if (plan.sorties[0].waypoints[0].time_s) return;
  const Separation& terms = request_.fleet->separation;
  plan.assumptions.push_back(join(
      "that each aircraft lifts off at its time, none falls more than ", terms.late_s, " s and ",
      100 * terms.late_share, " % of the clock behind another, and none makes a failsafe return"));
}

}  // namespace boustro::job
