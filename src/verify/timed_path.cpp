#include "boustro/verify/detail/timed_path.hpp"

#include "boustro/motion/detail/flown_path.hpp"

namespace boustro::detail {

TimedPath::TimedPath(const Sortie& sortie, const TimedFlights& flights) : levels_(1) {
  // A turn at 3 m/s2 leaves such a chord by under 0.1 m.
  constexpr double kChordS = 0.5;
  constexpr double kMostChords = 1e6;
  const Slot& slot = sortie.slot.value();
  const Track track = flights.track(sortie);
  Point at = sortie.waypoints[0].position();
  double clock_s = 0;
  const auto go_on = [&](Point to, double time_s) {
    chords_.push_back({std::exchange(at, to), to});
    levels_[0].push_back({box_of(chords_.back()), {std::exchange(clock_s, time_s), time_s}});
  };
  for (const double time_s :
       times_every(std::max(kChordS, track.duration_s() / kMostChords), track))
    go_on(track.at(time_s).position, slot.depart_s - slot.lift_off_s + time_s);
  go_on(at, std::max(clock_s, slot.touch_down_s - slot.lift_off_s));
  while (levels_.back().size() > 1) {
    std::vector<Span> runs;
    for (std::size_t i = 0; const Span& span : levels_.back()) {
      if (i++ % 2 == 0) runs.push_back(span);
      runs.back().box.add(span.box);
      runs.back().time_s.high = span.time_s.high;
    }
    levels_.push_back(std::move(runs));
  }
}

}  // namespace boustro::detail
