#include "boustro/motion/detail/flown_path.hpp"

#include "boustro/support/detail/text.hpp"
#include "boustro/verify/detail/checks.hpp"
#include "boustro/verify/detail/clearance.hpp"
#include "boustro/verify/detail/flight_heights.hpp"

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

/// The leg to which a step of a wing's track belongs.
std::size_t leg_of_step(const TimedFlights& flights, const Sortie& sortie, std::size_t step) {
  const std::vector<std::size_t> passes =
      flights.motion.fly(sortie.waypoints, flights.speed_m_s).passes;
  return static_cast<std::size_t>(std::ranges::upper_bound(passes, step) - passes.begin()) - 1;
}

}  // namespace

void ClearanceCheck::check(const TimedFlights& flights, Certificate& certificate) const {
  const bool is_wing = flights.motion.passing() == Passing::always;
  if (!is_wing) check_turns(flights.sorties);
  VerifyOptions terms{.wall_distance = wall_distance_m, .pads = pads, .clear_pads = clear_pads};
  std::vector<Path> paths;
  for (const Sortie& sortie : flights.sorties) {
    const auto [motion, speed_m_s] = flights.handling(sortie);
    for (std::size_t i = 0; i < sortie.waypoints.size(); ++i) {
      const Path turn = positions_of(fine_turn(motion, sortie.waypoints, i, speed_m_s));
      if (turn.size() > 1)
        terms.cut_corners.push_back({paths.size(), i, turn_envelope(motion, turn)});
    }
    paths.push_back(positions_of(binding_way(motion, sortie.waypoints, speed_m_s)));
  }
  const auto judge = [&](const FreeSpace& walls, const LegChoice& is_judged) {
    Certificate safety = judge_safety(walls, paths, terms, is_judged);
    for (Violation& violation : safety.violations) {
      if (is_wing)
        violation.leg = leg_of_step(flights, flights.sorties[violation.path], violation.leg);
    }
    std::ranges::move(safety.violations, std::back_inserter(certificate.violations));
    return safety.least_clearance_m;
  };
  const Skyline* skyline = flights.free_space.skyline.get();
  // A wing climbs over nothing.
  if (skyline == nullptr || is_wing) {
    certificate.least_clearance_m = judge(flights.free_space, {});
    return;
  }
  std::vector<std::vector<bool>> is_aloft;
  for (const Sortie& sortie : flights.sorties) is_aloft.push_back(legs_aloft(sortie, *skyline));
  const double low_m = judge(
      flights.free_space, [&](std::size_t path, std::size_t leg) { return !is_aloft[path][leg]; });
  certificate.least_clearance_m = std::min(
      low_m, judge(skyline->open_sky.value(),
                   [&](std::size_t path, std::size_t leg) -> bool { return is_aloft[path][leg]; }));
}

}  // namespace boustro::detail
