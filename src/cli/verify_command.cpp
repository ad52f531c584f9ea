#include <algorithm>

#include "boustro/review.hpp"
#include "boustro/support/error.hpp"
#include "cli/commands.hpp"
#include "cli/console.hpp"
#include "cli/job.hpp"
#include "support/text.hpp"

namespace boustro::cli {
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
      faults.push_back(detail::join("limit      path ", i + 1, lost_s ? " ends after " : " takes ",
                                    aloft_s, " s, more than --max-flight-time allows"));
    }
    if (limits.max_waypoints && sortie.waypoints.size() > *limits.max_waypoints) {
      faults.push_back(detail::join("limit      path ", i + 1, " has ", sortie.waypoints.size(),
                                    " waypoints, more than --max-waypoints"));
    }
  }
  return faults;
}

}  // namespace

int run_verify(const Arguments& given) {
  Job job{given};
  job.request.altitude.reset();
  for (const std::filesystem::path& file : given.outputs) {
    if (io::is_mission_file(file))
      throw InputError(file.string() +
                       ": verify writes no missions; use .svg, .html, .json, .geojson or .kml");
  }
  std::vector<Sortie> sorties;
  for (const std::filesystem::path& file : given.paths) {
    std::ranges::move(job.read_flights(file), std::back_inserter(sorties));
  }
  print_lines(job.loaded.contents);
  print_warnings(job.loaded.warnings);
  const FreeSpace free_space{job.loaded.site, job.options.wall_distance,
                             job.options.sweep_distance};
  Review result = review(free_space, std::move(sorties), job.options, job.request);
  Plan& plan = result.plan;
  plan.warnings.insert(plan.warnings.begin(), job.loaded.warnings.begin(),
                       job.loaded.warnings.end());
  job.write.violations = result.certificate.violations;

  const io::Written written = io::write_outputs(
      given.outputs, {free_space, job.loaded.georeference, job.options, job.request, plan},
      job.write);
  const std::vector<std::string> broken = broken_limits(plan, given.limits);
  const bool passes = result.passes && broken.empty();
  print_warnings(std::span{plan.warnings}.subspan(job.loaded.warnings.size()));
  print_summary(plan);
  print_faults(result.certificate, job.loaded.site);
  print_lines(broken);
  print_lines({detail::join(
      passes ? "passed: " : "FAILED: ", detail::counted(job.write.violations.size(), "violation"),
      ", ", detail::counted(plan.gaps.size(), "gap"))});
  print_written(written);
  return passes ? 0 : 1;
}

}  // namespace boustro::cli
