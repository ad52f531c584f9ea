#include "boustro/job/job.hpp"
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
    aloft_s = sortie.path_time_s + (lost_s ? aloft_s + *lost_s : 0);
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

}  // namespace

Result Job::verify() const {
  const FreeSpace free_space{loaded_.site, options_.wall_distance, options_.sweep_distance};
  Review verdict = review(free_space, to_verify_, options_, request_);
  Result result{.plan = std::move(verdict.plan), .certificate = std::move(verdict.certificate)};
  Plan& plan = result.plan;
  plan.warnings.insert(plan.warnings.begin(), loaded_.warnings.begin(), loaded_.warnings.end());
  result.broken_limits = broken_limits(plan, settings_.limits);
  result.passes = verdict.passes && result.broken_limits.empty();
  io::WriteOptions write = write_;
  write.violations = result.certificate.violations;
  result.written = io::write_outputs(
      settings_.outputs, {free_space, loaded_.georeference, options_, request_, plan}, write);
  return result;
}

}  // namespace boustro::job
