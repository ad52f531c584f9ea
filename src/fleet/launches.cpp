#include "boustro/fleet/detail/launches.hpp"

#include <map>
#include <numeric>

#include "boustro/mission/detail/vertical.hpp"
#include "boustro/verify/detail/timed_path.hpp"

namespace boustro::detail {
namespace {

/// When each of two sorties passes a place where they come too near, from its own lift-off.
struct Meeting {
  Interval own_s;
  Interval other_s;
};

std::vector<Meeting> meetings_of(const TimedPath& one, const TimedPath& other, double radius_m) {
  using Span = TimedPath::Span;
  // Those that are this close in both times are told as one.
  constexpr double kTogetherS = 3;
  std::map<std::pair<long, long>, Meeting> found;
  const auto widen = [](Interval& times_s, Interval more_s) {
    times_s = {std::min(times_s.low, more_s.low), std::max(times_s.high, more_s.high)};
  };
  const auto matters = [&](const Span& own, const Span& theirs) {
    return own.box.grown(radius_m).overlaps(theirs.box);
  };
  one.each_pair(
      other, matters,
      [&](const Span& own, const Segment& chord, const Span& theirs, const Segment& way) {
        if (distance_between(chord, way) >= radius_m) return;
        const std::pair key{std::lround(own.time_s.low / kTogetherS),
                            std::lround(theirs.time_s.low / kTogetherS)};
        Meeting& meeting = found.try_emplace(key, Meeting{own.time_s, theirs.time_s}).first->second;
        widen(meeting.own_s, own.time_s);
        widen(meeting.other_s, theirs.time_s);
      });
  std::vector<Meeting> meetings;
  meetings.reserve(found.size());
  for (const auto& [key, meeting] : found) meetings.push_back(meeting);
  return meetings;
}

class Scheduler {
 public:
  Scheduler(std::span<const Sortie> sorties, const Fleet& fleet, const FreeSpace& free_space)
      : sorties_(sorties),
        terms_(fleet.separation),
        swap_s_(fleet.swap_time_s),
        rivals_(sorties.size()) {
    // For the chords of a turn, and for a mission's rounding.
    terms_.distance_m += 0.15;
    terms_.late_s += 1;
    std::vector<TimedPath> paths;
    for (std::size_t i = 0; i < sorties.size(); ++i) {
      paths.emplace_back(sorties[i], TimedFlights{free_space, sorties, IdealAircraft{}, 1});
      durations_s_.push_back(paths[i].duration_s());
      for (std::size_t other = 0; other < i; ++other) {
        if (sorties[other].slot->aircraft == sorties[i].slot->aircraft) continue;
        for (const auto& [own_s, other_s] :
             meetings_of(paths[i], paths[other], terms_.distance_m)) {
          rivals_[i].push_back({other, {own_s, other_s}});
          rivals_[other].push_back({i, {other_s, own_s}});
        }
      }
    }
  }

  /// In the order of the hints, and no sooner than those if it keeps to them. Then each is brought
  /// forward as far as the others allow.
  [[nodiscard]] std::vector<double> lift_offs_s(bool keeps_to_hints) const {
    std::vector<std::size_t> order(sorties_.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {},
                             [&](std::size_t i) { return sorties_[i].slot->lift_off_s; });
    std::vector<double> times_s(sorties_.size(), kInfinity);
    for (const std::size_t i : order)
      times_s[i] = earliest_s(i, keeps_to_hints ? sorties_[i].slot->lift_off_s : 0, times_s);
    for (bool has_gained = true; std::exchange(has_gained, false);) {
      for (const std::size_t i : order) {
        const double time_s = earliest_s(i, 0, times_s);
        has_gained = has_gained || time_s < times_s[i];
        times_s[i] = std::min(times_s[i], time_s);
      }
    }
    return times_s;
  }

  [[nodiscard]] double finish_s(std::span<const double> lift_offs_s) const {
    double last_s = 0;
    for (std::size_t i = 0; i < lift_offs_s.size(); ++i)
      last_s = std::max(last_s, lift_offs_s[i] + durations_s_[i]);
    return last_s;
  }

 private:
  /// Among the others that have a time.
  [[nodiscard]] double earliest_s(std::size_t i, double time_s,
                                  std::span<const double> times_s) const {
    if (i > 0 && sorties_[i - 1].slot->aircraft == sorties_[i].slot->aircraft)
      time_s = std::max(time_s, times_s[i - 1] + durations_s_[i - 1] + swap_s_);
    time_s = std::ceil(time_s);
    Intervals barred;
    for (const auto& [other, meeting] : rivals_[i]) {
      const double until_s =
          terms_.until_s(times_s[other] + meeting.other_s.high) - meeting.own_s.low;
      if (std::isfinite(times_s[other]) && until_s > time_s)
        barred.push_back(
            {terms_.from_s(times_s[other] + meeting.other_s.low) - meeting.own_s.high, until_s});
    }
    merge(barred);
    for (const Interval part : barred) {
      if (part.low < time_s) time_s = std::max(time_s, std::ceil(part.high));
    }
    return time_s;
  }

  std::span<const Sortie> sorties_;
  Separation terms_;
  double swap_s_;
  std::vector<double> durations_s_;
  /// For each sortie, the others that it meets.
  std::vector<std::vector<std::pair<std::size_t, Meeting>>> rivals_;
};

}  // namespace

void fill_slot(Sortie& sortie, const Problem& problem) {
  sortie.handling = {problem.vehicle.motion, problem.vehicle.speed_m_s};
  Slot& slot = sortie.slot.emplace(sortie.slot.value_or(Slot{}));
  const Waypoint& first = sortie.waypoints.at(0);
  const double up_m = std::max(0.0, first.z.value_or(0) - first.ground_m.value_or(0));
  const double climb_s =
      first.hold_s +
      take_off_and_landing_s(up_m, 0, rates_of(problem.altitude.value_or(Altitude{})));
  slot.depart_s = slot.lift_off_s + std::min(climb_s, sortie.flight_time_s - sortie.path_time_s);
  slot.touch_down_s = slot.lift_off_s + sortie.flight_time_s;
}

double schedule(std::span<Sortie> sorties, const Fleet& fleet, const FreeSpace& free_space) {
  const Scheduler scheduler{sorties, fleet, free_space};
  const std::vector<double> times_s =
      std::ranges::min(scheduler.lift_offs_s(true), scheduler.lift_offs_s(false), {},
                       [&](const std::vector<double>& one) { return scheduler.finish_s(one); });
  for (std::size_t i = 0; i < sorties.size(); ++i) sorties[i].slot->lift_off_s = times_s[i];
  return scheduler.finish_s(times_s);
}

}  // namespace boustro::detail
