#include "boustro/fleet/detail/timetable.hpp"

#include <numeric>

namespace boustro::detail {
namespace {

/// A long clash is harder to mend than a short one, but not in proportion.
double fines_for(int clashes) { return clashes == 0 ? 0 : 1 + std::sqrt(clashes) / 2; }

/// Nothing but a wait mends a clash over a pad.
constexpr int kUnavoidable = 10'000;

bool is_at_pad(const Outing::Visit& visit) {
  return visit.hop != nullptr && visit.hop->path.size() == 1;
}

}  // namespace

Timetable::Timetable(const Workload& work, std::size_t least_flying)
    : work_(work),
      least_flying_(static_cast<double>(least_flying)),
      terms_(work.problem.fleet.value().separation),
      hops_(work) {
  terms_.late_s += 2;
  terms_.late_share += 0.002;
}

double Timetable::cost_s(const Outcome& outcome) const {
  // Each aircraft that ends nearly last counts, so that mending one of several is a gain.
  constexpr double kNearlyLast = 0.015;
  // Of rosters that end alike, crews want that with short flights, even ones, and few hops.
  constexpr double kAloft = 0.3;
  constexpr double kUneven = 0.8;
  constexpr double kClutterS = 8;
  const double finish_s = std::ranges::max(outcome.ends_s);
  const double scale_s = kNearlyLast * finish_s + kNoiseM;
  double weights = 0;
  for (const double end_s : outcome.ends_s) weights += std::exp((end_s - finish_s) / scale_s);
  const double aloft_s = std::accumulate(outcome.aloft_s.begin(), outcome.aloft_s.end(), 0.0);
  const auto flying = std::ssize(outcome.sorties) - std::ranges::count(outcome.sorties, 0);
  const double uneven_s = std::ranges::max(outcome.aloft_s) - aloft_s / static_cast<double>(flying);
  double clutter = 0;
  for (const Outing& outing : outings_) clutter += outing.clutter;
  const double lacking = std::max(0.0, least_flying_ - static_cast<double>(flying));
  return (1 + lacking) * finish_s + scale_s * std::log(weights) + kUneven * uneven_s +
         (kAloft * aloft_s + kClutterS * clutter) / static_cast<double>(work_.flyers.size());
}

void Timetable::add_clash(const Outing::Visit& own, Contact::Part part, Booking other,
                          Contact::Part theirs, double ready_s) {
  const Interval there_s = other.visit->during(theirs);
  const Interval here_s = own.during(part);
  const double until_s = terms_.until_s(other.outing->lift_off_s + there_s.high) - here_s.low;
  if (until_s <= ready_s) return;
  clashes_.push_back(
      {{terms_.from_s(other.outing->lift_off_s + there_s.low) - here_s.high, until_s},
       own.chore,
       other.visit->chore,
       is_at_pad(own) && is_at_pad(*other.visit) ? kUnavoidable : 1});
}

void Timetable::find_clashes(const Outing& outing, double ready_s) {
  clashes_.clear();
  const auto is_rival = [&](Booking other) {
    return other.outing != nullptr && other.outing->aircraft != outing.aircraft;
  };
  std::erase_if(booked_hops_, [&](Booking hop) {
    return terms_.until_s(hop.outing->lift_off_s + hop.visit->during({0, 1}).high) < ready_s;
  });
  const bool is_first = bookings_.empty();
  bookings_.resize(work_.stretches.size());
  for (const Outing::Visit& own : outing.visits) {
    if (own.hop == nullptr) bookings_[own.stretch] = {&outing, &own};
    if (is_first) continue;
    for (const Contact& contact :
         own.hop != nullptr ? own.hop->contacts : work_.neighbourhood.of_stretch(own.stretch)) {
      if (is_rival(bookings_[contact.other]))
        add_clash(own, contact.own, bookings_[contact.other], contact.theirs, ready_s);
    }
  }
  const std::size_t booked = booked_hops_.size();
  for (const Outing::Visit& own : outing.visits) {
    if (own.hop != nullptr) booked_hops_.push_back({&outing, &own});
  }
  for (const Booking other : std::span{booked_hops_}.first(booked)) {
    if (!is_rival(other)) continue;
    const Hop& hop = *other.visit->hop;
    for (const Contact& contact : hop.contacts) {
      if (bookings_[contact.other].outing == &outing)
        add_clash(*bookings_[contact.other].visit, contact.theirs, other, contact.own, ready_s);
    }
    for (const Booking own : std::span{booked_hops_}.subspan(booked)) {
      if (!hop.box.grown(work_.neighbourhood.radius_m()).overlaps(own.visit->hop->box)) continue;
      for (const Contact& contact : hops_.contacts(*own.visit->hop, hop))
        add_clash(*own.visit, contact.own, other, contact.theirs, ready_s);
    }
  }
}

std::pair<double, int> Timetable::best_wait(double ready_s, double fine_s) {
  constexpr std::size_t kMostSteps = 400;
  int at_once = 0;
  double longest_s = 0;
  for (const Clash& clash : clashes_) {
    at_once += clash.times_s.low < ready_s ? clash.weight : 0;
    longest_s = std::max(longest_s, clash.times_s.high - ready_s);
  }
  if (at_once == 0) return {0, 0};
  double least_s = fine_s * fines_for(at_once);
  const double step_s = std::max(1.0, std::min(longest_s, least_s) / kMostSteps);
  const auto step_after = [&](double time_s) {
    return static_cast<std::size_t>(
        std::clamp((time_s - ready_s) / step_s + 1, 0.0, kMostSteps + 2.0));
  };
  changes_.assign(kMostSteps + 3, 0);
  for (const Clash& clash : clashes_) {
    changes_[step_after(clash.times_s.low)] += clash.weight;
    changes_[step_after(clash.times_s.high)] -= clash.weight;
  }
  std::pair<double, int> best{0, at_once};
  int count = 0;
  for (std::size_t step = 0; step <= kMostSteps + 1; ++step) {
    const double wait_s = static_cast<double>(step) * step_s;
    if (wait_s >= least_s) break;
    count += changes_[step];
    if (const double own_s = wait_s + (count > 0 ? fine_s * fines_for(count) : 0);
        step > 0 && own_s < least_s) {
      least_s = own_s;
      best = {wait_s, count};
    }
  }
  return best;
}

void Timetable::launch(Outing& outing, double ready_s, double fine_s, Outcome& outcome) {
  find_clashes(outing, ready_s);
  const auto [wait_s, left] = best_wait(ready_s, fine_s);
  outing.lift_off_s = ready_s + wait_s;
  outcome.ends_s[outing.aircraft] = outing.lift_off_s + outing.load.time_s;
  outcome.fines += fines_for(left);
  // Those that it has waited for are worth mending too.
  const double blamed_s = left > 0 ? outing.lift_off_s : ready_s;
  for (const Clash& clash : clashes_) {
    if (clash.times_s.low < blamed_s && clash.times_s.high > blamed_s)
      outcome.clashing.insert(outcome.clashing.end(), {clash.chore, clash.other_chore});
  }
}

Timetable::Outcome Timetable::time(const Roster& roster, double fine_s, double most_s) {
  const std::size_t count = roster.tours.size();
  const double swap_s = work_.problem.fleet->swap_time_s;
  Outcome outcome{std::vector<double>(count), std::vector<double>(count)};
  outings_.clear();
  std::vector<std::size_t> next;
  for (std::size_t aircraft = 0; aircraft < count; ++aircraft) {
    next.push_back(outings_.size());
    if (!add_outings(work_, aircraft, roster.tours[aircraft], hops_, outings_)) return {};
    outcome.sorties.push_back(outings_.size() - next.back());
    for (const Outing& outing : std::span{outings_}.subspan(next.back())) {
      outcome.aloft_s[aircraft] += outing.load.time_s;
      outcome.ends_s[aircraft] += outing.load.time_s + (outing.first > 0 ? swap_s : 0);
    }
  }
  if (cost_s(outcome) > most_s) return {};
  bookings_.clear();
  booked_hops_.clear();
  std::vector<double> ready_s(count);
  for (std::size_t left = outings_.size(); left > 0; --left) {
    std::pair first{std::pair{kInfinity, count}, count};
    for (std::size_t aircraft = 0; aircraft < count; ++aircraft) {
      if (next[aircraft] < outings_.size() && outings_[next[aircraft]].aircraft == aircraft)
        first = std::min(first, {{ready_s[aircraft], roster.ranks[aircraft]}, aircraft});
    }
    const std::size_t aircraft = first.second;
    launch(outings_[next[aircraft]++], ready_s[aircraft], fine_s, outcome);
    ready_s[aircraft] = outcome.ends_s[aircraft] + swap_s;
  }
  outcome.cost_s = cost_s(outcome);
  return outcome;
}

}  // namespace boustro::detail
