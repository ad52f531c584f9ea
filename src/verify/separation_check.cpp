#include "boustro/support/detail/text.hpp"
#include "boustro/verify/detail/checks.hpp"
#include "boustro/verify/detail/timed_path.hpp"

namespace boustro::detail {
namespace {

struct Approach {
  double distance_m;
  /// Of the one aircraft, and how much later the other is there.
  Point at{};
  double time_s = 0;
  double later_s = 0;
};

/// The nearest, if that is nearer than `within_m`.
Approach approach_of(const TimedPath& one, double one_s, const TimedPath& other, double other_s,
                     const Separation& terms, double within_m) {
  using Span = TimedPath::Span;
  Approach nearest{within_m};
  const auto matters = [&](const Span& own, const Span& theirs) {
    return own.box.grown(nearest.distance_m).overlaps(theirs.box) &&
           terms.from_s(one_s + own.time_s.low) <= other_s + theirs.time_s.high &&
           terms.until_s(one_s + own.time_s.high) >= other_s + theirs.time_s.low;
  };
  one.each_pair(
      other, matters,
      [&](const Span& own, const Segment& chord, const Span& theirs, const Segment& way) {
        const double time_s = one_s + own.time_s.middle();
        if (const double away_m = distance_between(chord, way); away_m < nearest.distance_m)
          nearest = {away_m, chord.from, time_s, other_s + theirs.time_s.middle() - time_s};
      });
  return nearest;
}

bool is_logged(const Sortie& sortie) { return sortie.waypoints[0].time_s.has_value(); }

void check_swap(const TimedFlights& flights, std::size_t first, std::size_t second,
                double swap_time_s, Certificate& certificate) {
  // Times are stated in whole seconds.
  constexpr double kSlackS = 1;
  const Slot& before = flights.sorties[first].slot.value();
  const Slot& after = flights.sorties[second].slot.value();
  if (is_logged(flights.sorties[second]) ||
      after.lift_off_s >= before.touch_down_s + swap_time_s - kSlackS)
    return;
  certificate.breaches.push_back(
      {second, say("lifts off at ", fixed(after.lift_off_s, 0), " s, but aircraft ", after.aircraft,
                   " lands at ", fixed(before.touch_down_s, 0), " s and then needs its ",
                   Setting::swap_time)});
}

}  // namespace

void SeparationCheck::check(const TimedFlights& flights, Certificate& certificate) const {
  std::vector<std::size_t> order;
  for (std::size_t i = 0; i < flights.sorties.size(); ++i) {
    if (flights.sorties[i].slot) order.push_back(i);
  }
  std::ranges::stable_sort(order, {},
                           [&](std::size_t i) { return flights.sorties[i].slot->lift_off_s; });
  std::vector<TimedPath> paths;
  double least_m = kInfinity;
  for (const std::size_t index : order) {
    const Sortie& sortie = flights.sorties[index];
    const TimedPath& path = paths.emplace_back(sortie, flights);
    for (std::size_t i = 0; i + 1 < paths.size(); ++i) {
      const Sortie& earlier = flights.sorties[order[i]];
      if (earlier.slot->aircraft == sortie.slot->aircraft) {
        check_swap(flights, order[i], index, swap_time_s, certificate);
        continue;
      }
      const bool is_flown = is_logged(sortie) && is_logged(earlier);
      const double within_m = std::max(least_m, separation.distance_m);
      const Approach nearest =
          approach_of(path, sortie.slot->lift_off_s, paths[i], earlier.slot->lift_off_s,
                      is_flown ? Separation{separation.distance_m, 0, 0} : separation, within_m);
      least_m = std::min(least_m, nearest.distance_m);
      if (nearest.distance_m >= separation.distance_m) continue;
      const bool is_at_once = std::abs(nearest.later_s) < 1;
      certificate.breaches.push_back(
          {index,
           say("brings aircraft ", sortie.slot->aircraft, " within ", fixed(nearest.distance_m, 1),
               " m of aircraft ", earlier.slot->aircraft, " after ", fixed(nearest.time_s, 0), " s",
               is_at_once ? ""
                          : join(", if one is ", fixed(std::abs(nearest.later_s), 0), " s late")),
           nearest.at});
    }
  }
  if (std::isfinite(least_m)) certificate.least_separation_m = least_m;
}

}  // namespace boustro::detail
