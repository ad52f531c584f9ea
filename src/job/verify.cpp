#include "boustro/job/job.hpp"
#include "boustro/mission/detail/aircraft.hpp"
#include "boustro/review.hpp"
#include "boustro/support/detail/text.hpp"

namespace boustro::job {
namespace {

/// The seconds from one stretch of a log to the next, if too few for a change of battery.
std::optional<double> dropout_s(const Sortie& before, const Sortie& after) {
  constexpr double kQuickestChangeS = 30;
  const std::optional<double> from_s = before.waypoints.back().time_s;
  const std::optional<double> to_s = after.waypoints.front().time_s;
  if (!from_s || !to_s || *to_s < *from_s || *to_s > *from_s + kQuickestChangeS)
    return std::nullopt;
  return *to_s - *from_s;
}

std::vector<std::string> broken_limits(const Plan& plan, const SortieLimits& limits) {
  std::vector<std::string> faults;
  double aloft_s = 0;
  for (std::size_t i = 0; i < plan.sorties.size(); ++i) {
    const Sortie& sortie = plan.sorties[i];
    const std::optional<double> lost_s =
        i > 0 ? dropout_s(plan.sorties[i - 1], sortie) : std::nullopt;
    aloft_s = sortie.flight_time_s + (lost_s ? aloft_s + *lost_s : 0);
    if (limits.max_flight_time_s &&
        aloft_s > *limits.max_flight_time_s * (1 - limits.reserve) + 0.1) {
      faults.push_back(detail::join("path ", i + 1, lost_s ? " ends after " : " takes ", aloft_s,
                                    " s, more than --max-flight-time allows"));
    }
    if (limits.max_waypoints && sortie.waypoints.size() > *limits.max_waypoints) {
      faults.push_back(detail::join("path ", i + 1, " has ", sortie.waypoints.size(),
                                    " waypoints, more than --max-waypoints"));
    }
  }
  return faults;
}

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

}  // namespace

Result Job::verify() const {
  PlannerOptions options = options_;
  std::vector<Sortie> sorties = to_verify_.sorties;
  std::vector<std::string> warnings = loaded_.warnings;
  // A log has strayed already. Its target is still that of the plan.
  const bool are_logs = std::ranges::all_of(
      sorties, [](const Sortie& one) { return one.waypoints[0].time_s.has_value(); });
  if (are_logs) {
    options.allowance_m = 0;
    options.sweep_distance = sweep_distance_m_;
    options.crosshatch_m = settings_.options.crosshatch_m;
  }
  for (Sortie& sortie : sorties)
    sortie.flight_time_s =
        detail::holding_time_s(sortie.waypoints, options.aircraft(), options.speed);
  FreeSpace free_space{loaded_.site, options_.clearance_m(), options.sweep_distance};
  Review verdict = review(free_space, sorties, options, request_);
  // A plan for an autopilot keeps its allowance from the walls, and owes no coverage within that.
  const double own_m = to_verify_.allowance_m;
  if (!verdict.passes && own_m > 0 && options_.allowance_m == 0 && !settings_.tracking_error_m &&
      verdict.certificate.is_safe()) {
    options.allowance_m = own_m;
    if (review(free_space, sorties, options, request_).certificate.is_safe()) {
      free_space = {loaded_.site, options.clearance_m(), options.sweep_distance};
      verdict = review(free_space, sorties, options, request_);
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
  if (!are_logs) plan.assumptions = assumptions_;
  result.broken_limits = broken_limits(plan, settings_.limits);
  if (options.aircraft().passing() == Passing::never && !are_logs && has_passed_corner(plan))
    result.broken_limits.emplace_back(
        "PX4 may stray any distance from a corner that has no hold; give each one");
  result.passes = verdict.passes && result.broken_limits.empty();
  io::WriteOptions write = write_;
  write.violations = result.certificate.violations;
  result.basis = std::make_shared<const Basis>(
      Basis{std::move(free_space), loaded_.georeference, options, request_, std::move(write)});
  result.written = result.write(settings_.outputs);
  return result;
}

}  // namespace boustro::job
