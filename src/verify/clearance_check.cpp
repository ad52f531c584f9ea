#include "boustro/motion/detail/flown_path.hpp"

#include "boustro/support/detail/text.hpp"
#include "boustro/verify/detail/checks.hpp"
#include "boustro/verify/detail/clearance.hpp"

namespace boustro::detail {
namespace {

void check_turns(std::span<const Sortie> sorties) {
  constexpr double kSlackM = 0.03;
  for (const Sortie& sortie : sorties) {
    for (std::size_t i = 1; i < sortie.waypoints.size(); ++i) {
      const double before_m = sortie.waypoints[i - 1].turn_m;
      const double after_m = sortie.waypoints[i].turn_m;
      if (!(before_m >= 0 && after_m >= 0 &&
            before_m + after_m <= leg_length_m(sortie.waypoints, i) + kSlackM)) {
        throw InputError(join("the curves at waypoints ", i, " and ", i + 1,
                              " do not fit on the leg between them; make their turns smaller"));
      }
    }
  }
}

}  // namespace

void ClearanceCheck::check(const TimedFlights& flights, Certificate& certificate) const {
  check_turns(flights.sorties);
  VerifyOptions terms{.wall_distance = wall_distance_m, .pads = pads, .clear_pads = clear_pads};
  std::vector<Path> paths;
  for (const Sortie& sortie : flights.sorties) {
    for (std::size_t i = 0; i < sortie.waypoints.size(); ++i) {
      const Path turn =
          positions_of(fine_turn(flights.motion, sortie.waypoints, i, flights.speed_m_s));
      if (turn.size() > 1)
        terms.cut_corners.push_back({paths.size(), i, turn_envelope(flights.motion, turn)});
    }
    paths.push_back(sortie.path());
  }
  Certificate safety = judge_safety(flights.free_space, paths, terms);
  std::ranges::move(safety.violations, std::back_inserter(certificate.violations));
  certificate.least_clearance_m = safety.least_clearance_m;
}

}  // namespace boustro::detail
