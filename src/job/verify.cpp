#include "boustro/job/job.hpp"
#include "boustro/mission/detail/sortie_maker.hpp"
#include "boustro/mission/detail/vertical.hpp"
#include "boustro/review.hpp"
#include "boustro/support/detail/text.hpp"
#include "boustro/vehicle/detail/energy.hpp"
#include "boustro/wing/detail/wing_sortie.hpp"
#include "job/aircraft.hpp"
#include "job/as_given.hpp"
#include "job/caveats.hpp"
#include "job/own_fences.hpp"
#include "job/returns.hpp"

namespace boustro::job {
namespace {

bool has_passed_corner(const Plan& plan) {
  constexpr double kCorner = 0.1;  // As Bend::sharpness. Rounding bends a short leg a little.
  return std::ranges::any_of(plan.sorties, [&](const Sortie& sortie) {
    for (std::size_t i = 0; i < sortie.waypoints.size(); ++i) {
      if (detail::is_passed(sortie.waypoints, i) &&
          detail::bend_at(sortie.waypoints, i, 0).sharpness > kCorner)
        return true;
    }
    return false;
  });
}

bool are_logs(std::span<const Sortie> sorties) {
  return std::ranges::all_of(sorties,
                             [](const Sortie& one) { return one.waypoints[0].time_s.has_value(); });
}

/// Gives a planned sortie its slopes, its holds, its take-off and its landing, as a plan has them.
void add_vertical_times(Sortie& sortie, const PlannerOptions& options, const Altitude& altitude) {
  std::vector<Waypoint>& waypoints = sortie.waypoints;
  if (waypoints[0].time_s) return;
  const VerticalRates rates = detail::rates_of(altitude);
  const auto above_ground_m = [&](const Waypoint& end, double otherwise_m) {
    const double height_m = end.z.value_or(0) - end.ground_m.value_or(0);
    return height_m > 0 ? height_m : otherwise_m;
  };
  const double up_m = above_ground_m(waypoints.front(), altitude.height_m);
  const double down_m = above_ground_m(waypoints.back(), up_m);
  if (options.wing) {
    sortie.flight_time_s =
        up_m > 0 ? detail::wing_overhead_s(*options.wing, up_m, down_m, altitude) : 0;
    return;
  }
  detail::slow_on_slopes(waypoints, options.speed, rates);
  detail::slow_into_wind(waypoints, vehicle_of(options));
  sortie.flight_time_s = detail::holding_time_s(waypoints, options.aircraft(), options.speed) +
                         detail::take_off_and_landing_s(up_m, down_m, rates);
}

std::vector<std::string> pad_warnings(const PlanRequest& request, const FreeSpace& free_space,
                                      const PlainSite& site) {
  constexpr double kSamePlaceM = 0.05;
  std::set<std::string> warnings;
  for (const Point pad : request.other_pads) {
    const auto is_given = [&](std::optional<Point> own) {
      return own && distance(*own, pad) < kSamePlaceM;
    };
    if (free_space.contains(pad) || is_given(request.start) || is_given(request.goal)) continue;
    warnings.insert(
        detail::join("it takes off or lands at ", site.position_name(pad),
                     ", outside free space; the leg from there need not keep the wall distance"));
  }
  return {warnings.begin(), warnings.end()};
}

}  // namespace

std::optional<Result> Job::review_flown() const {
  if (flown_.sorties.empty()) return std::nullopt;
  Job past = *this;
  past.to_verify_ = flown_;
  past.to_verify_.allowance_m = aircraft_->unasked_allowance_m(flown_, options_);
  past.request_.other_pads = flown_.pads;
  past.request_.limits = settings_.limits;
  past.request_.flown.clear();
  past.request_.flown_sorties.clear();
  past.request_.fleet.reset();
  past.members_.clear();
  past.write_.fleet.clear();
  past.settings_.outputs.clear();
  return detail::with_errors_as_given(settings_, [&] { return past.verify(); });
}

Result Job::verify() const {
  PlannerOptions options = options_;
  std::vector<Sortie> sorties = to_verify_.sorties;
  std::vector<std::string> warnings = loaded_.warnings;
  // A log has strayed already. Its target is still that of the plan.
  PlanRequest request = request_;
  if (are_logs(sorties)) {
    options.allowance_m = 0;
    for (std::size_t i = 0; request.fleet && i < request.fleet->kinds.size(); ++i)
      request.fleet->kinds[i].vehicle.allowance_m = 0;
    options.sweep_distance = credited_m_;
    options.crosshatch_m = settings_.options.crosshatch_m;
  }
  for (Sortie& sortie : sorties) {
    const Job& own = sortie.slot ? *members_[sortie.slot->aircraft - 1] : *this;
    add_vertical_times(
        sortie, own.options_,
        own.request_.altitude.value_or(Altitude{.climb_rate_m_s = settings_.climb_rate_m_s,
                                                .own_rates = own.aircraft_->vertical_rates()}));
  }
  FreeSpace free_space{loaded_.site, options_.clearance_m(), options_.sweep_distance};
  Review verdict = review(free_space, sorties, options, request);
  // A plan for an autopilot keeps its allowance from the walls, and owes no coverage within that.
  const double own_m = to_verify_.allowance_m;
  if (verdict.certificate.has_gap_of(request_.min_gap_m2) && own_m > 0 &&
      verdict.certificate.is_safe()) {
    options.allowance_m = own_m;
    if (review(free_space, sorties, options, request).certificate.is_safe()) {
      free_space = {loaded_.site, options.clearance_m(), options.sweep_distance};
      verdict = review(free_space, sorties, options, request);
      warnings.push_back(
          detail::join("it keeps an allowance of ", own_m,
                       " m more from the walls, so the ground within that is not asked for"));
    }
  }
  Result result{.plan = std::move(verdict.plan), .certificate = std::move(verdict.certificate)};
  Plan& plan = result.plan;
  plan.warnings.insert(plan.warnings.begin(), warnings.begin(), warnings.end());
  if (options.footprint && plan.bands.empty()) {
    plan.warnings.push_back(
        detail::join("no part of it is a steady lane at ", options.speed,
                     " m/s; check --speed, --heading and --run-in, and that a log has its clock"));
  }
  std::ranges::move(pad_warnings(request_, free_space, loaded_.site),
                    std::back_inserter(plan.warnings));
  for (const Breach& breach : result.certificate.breaches) {
    result.broken_limits.push_back(
        detail::join("sortie ", breach.sortie + 1, " ", breach.what.text(flag_of),
                     breach.at ? ", at " + loaded_.site.position_name(*breach.at) : ""));
  }
  const auto basis = std::make_shared<Basis>(
      Basis{std::move(free_space), loaded_.georeference, options, std::move(request), write_});
  result.basis = basis;
  for_each_aircraft(result, [](const Job& job, Result& own) { job.annotate_verdict(own); });
  result.passes = verdict.passes && result.broken_limits.empty();
  basis->write.violations = result.certificate.violations;
  basis->write.broken_limits = result.broken_limits;
  basis->write.has_failed = !result.passes;
  if (to_verify_.kind == io::Flights::Kind::track) {
    basis->write.proof = {evidence_, footprint_m_, sweep_distance_m_,
                          settings_.camera || settings_.fov_deg};
  }
  result.written = result.write(settings_.outputs);
  return result;
}

void Job::annotate_verdict(Result& result) const {
  Plan& plan = result.plan;
  const Basis& basis = *result.basis;
  const char* ardupilot = options_.wing ? "ArduPlane" : "ArduCopter";
  if (const auto named = aircraft_->autopilot();
      aircraft_->is_named() && named && to_verify_.autopilot.value_or(*named) != named) {
    plan.warnings.push_back(detail::join(
        "it was made for ", named == io::Autopilot::px4 ? ardupilot : "PX4",
        ", but is judged as the other autopilot would fly it; check --autopilot and --params"));
  }
  std::ranges::move(
      detail::judge_returns(loaded_.site, basis.free_space, basis.options, request_, plan),
      std::back_inserter(result.broken_limits));
  if (!are_logs(plan.sorties)) {
    // Only with a headroom are heights the subject of the verdict.
    std::ranges::move(
        detail::return_faults(aircraft_->parameters(), plan),
        std::back_inserter(basis.free_space.skyline ? result.broken_limits : plan.warnings));
    plan.assumptions = aircraft_->assumptions(options_, sweep_distance_m_);
    std::ranges::move(detail::breached_fences(aircraft_->parameters(), detail::extent_of(plan)),
                      std::back_inserter(result.broken_limits));
    if (aircraft_->is_named() && options_.aircraft().passing() == Passing::never &&
        has_passed_corner(plan))
      result.broken_limits.emplace_back(
          "PX4 may stray any distance from a corner that has no hold; give each one");
  }
  if (request_.altitude &&
      std::ranges::any_of(plan.sorties, [](const Sortie& one) { return !one.waypoints.back().z; }))
    plan.assumptions.emplace_back(
        "that it was flown at --altitude, as a path has no heights above the ground");
  detail::add_caveats(settings_, loaded_.site, basis, plan);
}

}  // namespace boustro::job
