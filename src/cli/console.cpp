#include "cli/console.hpp"

#include <iomanip>
#include <iostream>

#include "boustro/io/equipment.hpp"
#include "boustro/support/detail/text.hpp"
#include "io/write/fleet.hpp"
#include "io/write/picture.hpp"
#include "io/write/verdict.hpp"
#include "system/system.hpp"

namespace boustro::cli {

using detail::counted;
using detail::duration;
using detail::fixed;
using detail::rounded_area;

namespace {

constexpr std::size_t kMostListed = 20;

void print_rest(std::size_t count) {
  if (count > kMostListed)
    std::cout << "  and " << count - kMostListed
              << " more: -o FILE.json lists all, -o FILE.svg draws them\n";
}

std::string fault_of(const Violation& violation) {
  if (violation.headroom_m) return detail::low_pass_of(violation);
  return violation.clearance_m > 0 ? "within " + fixed(violation.clearance_m, 3) + " m of a wall"
                                   : "outside free space";
}

/// Largest first, and those that no one would fly for as one line.
void print_gaps(const std::vector<Gap>& gaps, const PlainSite& site) {
  constexpr double kTrivialM2 = 0.01;
  std::size_t listed = 0;
  for (; listed < std::min(gaps.size(), kMostListed) &&
         (listed == 0 || gaps[listed].area_m2 >= kTrivialM2);
       ++listed) {
    std::cout << "gap        " << rounded_area(gaps[listed].area_m2) << " m2 at "
              << site.position_name(gaps[listed].at) << '\n';
  }
  if (listed == gaps.size()) return;
  double rest_m2 = 0;
  for (const Gap& gap : std::span{gaps}.subspan(listed)) rest_m2 += gap.area_m2;
  std::cout << "  and " << gaps.size() - listed << " more, of " << rounded_area(rest_m2)
            << " m2 in all: -o FILE.json lists them, -o FILE.svg draws them\n";
}

}  // namespace

void print_lines(const std::vector<std::string>& lines) {
  for (const std::string& line : lines) std::cout << line << '\n';
}

void print_summary(const job::Result& result) {
  const Plan& plan = result.plan;
  if (plan.sorties.empty()) return print_lines({"nothing is left to cover"});
  const Summary& summary = plan.summary;
  std::cout << "route      " << fixed(summary.path_time_s, 2) << " s ("
            << duration(summary.path_time_s) << "), " << fixed(summary.length_m, 0) << " m, "
            << counted(summary.waypoints, "waypoint") << ", "
            << fixed(summary.cruise_floor_ratio, 2) << " x the time with no turns\n"
            << "coverage   " << detail::coverage_of(summary, "m2")
            << (summary.out_of_reach_m2 > 0
                    ? ", and the sensor cannot reach " + rounded_area(summary.out_of_reach_m2) +
                          " of those"
                    : "")
            << '\n'
            << "clearance  " << fixed(summary.least_clearance_m, 3) << " m at least\n"
            << "verdict    " << detail::verdict_of(plan, result.basis->write).text << '\n';
  if (summary.finish_s) std::cout << "fleet      " << detail::fleet_figures(plan) << '\n';
  if (const std::string supplies = detail::supplies_of(summary); !supplies.empty())
    std::cout << "takes      " << supplies << '\n';
  if (const std::string returns = detail::returns_of(plan); !returns.empty())
    std::cout << "return     " << returns << '\n';
  for (const std::string& line : plan.assumptions) std::cout << "assumed    " << line << '\n';
  for (const std::string& line : plan.checklist) std::cout << "set        " << line << '\n';
  if (plan.sorties.size() < 2 && summary.flight_time_s == summary.path_time_s) return;
  for (std::size_t i = 0; i < std::min(plan.sorties.size(), kMostListed); ++i) {
    const std::optional<Slot>& slot = plan.sorties[i].slot;
    std::cout << "sortie " << i + 1 << (i < 9 ? "   " : "  ")
              << (slot ? detail::join("aircraft ", slot->aircraft, ", ") : "")
              << detail::figures_of(plan.sorties[i], " in the air") << '\n';
  }
  print_rest(plan.sorties.size());
}

void print_verdict(const job::Result& result, const PlainSite& site) {
  const Certificate& certificate = result.certificate;
  for (std::size_t i = 0; i < std::min(certificate.violations.size(), kMostListed); ++i) {
    const Violation& violation = certificate.violations[i];
    std::cout << "violation  path " << violation.path + 1 << ", leg " << violation.leg + 1 << ": "
              << fault_of(violation) << " from " << site.position_name(violation.track.front())
              << " to " << site.position_name(violation.track.back()) << '\n';
  }
  print_rest(certificate.violations.size());
  print_gaps(certificate.gaps, site);
  for (const std::string& broken : result.broken_limits)
    std::cout << "limit      " << broken << '\n';
  std::cout << (result.passes ? "passed: " : "FAILED: ")
            << counted(certificate.violations.size(), "violation") << ", "
            << counted(certificate.gaps.size(), "gap") << '\n';
}

void print_equipment() {
  const auto print = [](const std::string& key, const auto& data, const std::string& figures) {
    constexpr int kKeyWidth = 12;
    std::cout << "  " << std::left << std::setw(kKeyWidth) << key << data.name << ": " << figures
              << '\n';
    for (const std::string& more : {data.note, data.source})
      std::cout << std::string(2 + kKeyWidth, ' ') << more << '\n';
  };
  std::cout << "--aircraft\n";
  for (const auto& [key, aircraft] : io::built_in_aircraft()) {
    print(key, aircraft,
          detail::join(aircraft.endurance_s.value_or(0) / 60, " min",
                       aircraft.battery_wh ? detail::join(", ", *aircraft.battery_wh, " Wh") : "",
                       aircraft.max_wind_m_s
                           ? detail::join(", wind up to ", *aircraft.max_wind_m_s, " m/s")
                           : ""));
  }
  std::cout << "--camera\n";
  for (const auto& [key, camera] : io::built_in_cameras()) {
    print(key, camera,
          detail::join(camera.optics.image_width_px, " x ", camera.optics.image_height_px,
                       " pixels of ", fixed(camera.optics.ground_sample_cm(100), 2),
                       " cm from 100 m"));
  }
}

void print_written(const io::Written& written) {
  print_warnings(written.warnings);
  for (const std::filesystem::path& file : written.files)
    std::cout << "wrote " << file.string() << '\n';
}

void print_warnings(std::span<const std::string> warnings) {
  for (const std::string& warning : warnings) std::cerr << "warning: " << warning << '\n';
}

std::function<void(double)> progress_bar() {
  if (!detail::os::errors_go_to_a_terminal()) return {};
  return [](double share) {
    constexpr std::size_t kWidth = 30;
    const auto done = static_cast<std::size_t>(share * kWidth);
    std::cerr << detail::join("\r[", std::string(done, '#'), std::string(kWidth - done, ' '), "] ",
                              fixed(100 * share, 0), " %  Ctrl-C keeps the best so far");
  };
}

void clear_progress_bar() {
  if (detail::os::errors_go_to_a_terminal()) std::cerr << "\r\033[K";
}

}  // namespace boustro::cli
