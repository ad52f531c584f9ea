#pragma once

#include "boustro/mission/detail/pad.hpp"
#include "boustro/mission/detail/sortie_maker.hpp"
#include "boustro/refine/detail/rules.hpp"
#include "boustro/support/detail/parallel.hpp"
#include "boustro/support/error.hpp"
#include "boustro/visibility/detail/good_path.hpp"

namespace boustro::detail {

/// A place where one sortie may end and the next begin.
struct Cut {
  Point at;
  Point resumed_at;  // Behind it, where a steady lane must run in again.
  std::size_t leg;   // Which it lies on or ends. 0 for the start.
  // Until the cut is settled, these loads only give lower bounds of a sortie's.
  Load arriving;  // From the start of the route to here.
  Load leaving;   // The same, such that a later cut's `arriving` less this is the flight between.
  Load from_home;
  Load to_home;  // On a slope the two differ.
  Path way_home{};

  [[nodiscard]] bool is_settled() const { return !way_home.empty(); }
};

/// Where a route may be cut.
struct CutPlaces {
  /// At each stop, and this often along a leg.
  double step_m;
  /// A lane that is cut is taken up again this much earlier.
  double rerun_m = 0;
  /// For each stop, or empty.
  std::vector<bool> is_barred{};
};

/// Dynamic programming over the cuts. The way home, and the terrain along the parts of a leg, are
/// dear, so only the cuts that look best are settled.
template <FlightCost Costs>
class CutSearch {
 public:
  CutSearch(const Rules<Costs>& rules, const SortieMaker& maker, const Pads& pads,
            const Route& route, const CutPlaces& places, bool costs_are_seconds, unsigned threads)
      : rules_(rules),
        maker_(maker),
        pads_(pads),
        route_(route),
        costs_are_seconds_(costs_are_seconds),
        threads_(threads) {
    const auto add = [&](Point at, Point resumed_at, std::size_t leg, Load arriving, Load leaving) {
      const Load straight = least_load(at, pads.home.gate);
      cuts_.push_back({at, resumed_at, leg, arriving, leaving, straight, straight});
    };
    add(route[0].at, route[0].at, 0, {}, {});
    for (std::size_t leg = 1; leg < route.size(); ++leg) {
      const Point from = route[leg - 1].at;
      const Point to = route[leg].at;
      const Role role = route[leg].role;
      const Load before = at_stops_.back();
      const Load after = at_stops_.emplace_back(before + load(from, to, role));
      const int steps = static_cast<int>(std::ceil(distance(from, to) / places.step_m));
      for (int step = 1; step < steps; ++step) {
        const Point at = lerp(from, to, static_cast<double>(step) / steps);
        const double back_m = role == Role::lane ? places.rerun_m : 0;
        if (distance(from, at) <= back_m) continue;
        const Point resumed_at = at - unit(to - from) * back_m;
        add(at, resumed_at, leg, before + least_load(from, at, role),
            after - least_load(at, resumed_at) - least_load(resumed_at, to, role));
      }
      if (places.is_barred.empty() || !places.is_barred[leg]) add(to, to, leg, after, after);
    }
  }

  /// From the first cut to the last. Empty if the limits cannot be kept.
  std::vector<const Cut*> best_cuts(Load most) {
    while (true) {
      const std::vector<std::size_t> chosen = cheapest(most);
      const bool was_known =
          std::ranges::all_of(chosen, [&](std::size_t index) { return cuts_[index].is_settled(); });
      settle(unsettled_near(chosen));
      if (!was_known) continue;
      std::vector<const Cut*> cuts(chosen.size());
      std::ranges::transform(chosen, cuts.begin(),
                             [&](std::size_t index) { return &cuts_[index]; });
      return cuts;
    }
  }

  /// The least whole value of one limit that would do, with the others as they are.
  double least(Load most, double Load::*limit) {
    double too_low = 0;
    double enough = std::ceil(sortie(0, cuts_.size() - 1).*limit) + 1;
    while (enough - too_low > 1) {
      most.*limit = std::floor((too_low + enough) / 2);
      (best_cuts(most).empty() ? too_low : enough) = most.*limit;
    }
    return enough;
  }

 private:
  [[nodiscard]] Load priced(Load load, const Path& path) const {
    if (!costs_are_seconds_) load.cost = path_cost(rules_.cost, path);
    return load;
  }
  [[nodiscard]] Load load(const Path& path) const { return priced(maker_.load(path), path); }
  [[nodiscard]] Load priced(Load leg, Point from, Point to) const {
    if (!costs_are_seconds_) leg.cost = rules_.cost.leg_cost(from, to);
    return leg;
  }
  [[nodiscard]] Load load(Point from, Point to, Role role = Role::link) const {
    return priced(maker_.load(from, to, role), from, to);
  }
  [[nodiscard]] Load least_load(Point from, Point to, Role role = Role::link) const {
    return priced(maker_.least_load(from, to, role), from, to);
  }

  [[nodiscard]] Load resuming(const Cut& cut, Point to) const {
    return load(cut.at, cut.resumed_at) + load(cut.resumed_at, to, route_[cut.leg].role);
  }

  /// Among the cuts, which are in order, and their neighbours: those would be the next to look
  /// best.
  [[nodiscard]] std::vector<Cut*> unsettled_near(const std::vector<std::size_t>& chosen) {
    constexpr std::size_t kNeighbours = 2;
    std::vector<Cut*> unsettled;
    std::size_t near = 0;
    for (const std::size_t index : chosen) {
      for (near = std::max(near, index - std::min(index, kNeighbours));
           near <= index + kNeighbours && near < cuts_.size(); ++near) {
        if (!cuts_[near].is_settled()) unsettled.push_back(&cuts_[near]);
      }
    }
    return unsettled;
  }

  [[nodiscard]] Path way_home(Point from) const {
    std::optional<Path> way = find_tidy_path(rules_.airspace, rules_.cost, from, pads_.home.gate);
    if (!way)
      throw NoPlanError(say("no path through free space leads home; try another ", Setting::start));
    return *std::move(way);
  }

  void settle(const std::vector<Cut*>& cuts) const {
    parallel_for(cuts.size(), threads_,
                 [&](std::size_t i) { cuts[i]->way_home = way_home(cuts[i]->at); });
    // On one thread, since loads ask the caller's terrain.
    for (Cut* const cut : cuts) {
      if (cut->at != route_[cut->leg].at) {
        cut->arriving =
            at_stops_[cut->leg - 1] + load(route_[cut->leg - 1].at, cut->at, route_[cut->leg].role);
        cut->leaving = at_stops_[cut->leg] - resuming(*cut, route_[cut->leg].at);
      }
      cut->to_home = load(cut->way_home);
      cut->from_home = load(Path{cut->way_home.rbegin(), cut->way_home.rend()});
    }
  }

  [[nodiscard]] Load between(const Cut& from, const Cut& to) const {
    const bool is_within_leg = from.leg == to.leg && from.at != route_[from.leg].at;
    if (!is_within_leg) return to.arriving - from.leaving;
    return from.is_settled() && to.is_settled()
               ? resuming(from, to.at)
               : least_load(from.at, from.resumed_at) +
                     least_load(from.resumed_at, to.at, route_[from.leg].role);
  }

  /// From take-off to the cut, and from the cut to the landing.
  [[nodiscard]] Load way_out(std::size_t cut) const {
    return overhead_ + (cut == 0 ? start_leg_ : home_leg_ + cuts_[cut].from_home);
  }
  [[nodiscard]] Load way_back(std::size_t cut) const {
    const Load back = cuts_[cut].to_home + landing_leg_;
    // An open route does not fly home, but must be able to.
    return cut + 1 == cuts_.size() && pads_.is_open ? Load{.energy_wh = back.energy_wh} : back;
  }

  [[nodiscard]] Load sortie(std::size_t first, std::size_t last) const {
    return way_out(first) + between(cuts_[first], cuts_[last]) + way_back(last);
  }

  [[nodiscard]] std::vector<std::size_t> cheapest(Load most) const {
    std::vector<double> total(cuts_.size(), kInfinity);
    std::vector<std::size_t> previous(cuts_.size());
    total[0] = 0;
    // Across legs, a sortie is a term of its first cut plus one of its last.
    std::vector<Load> endings(cuts_.size());
    for (std::size_t i = 0; i < cuts_.size(); ++i) endings[i] = cuts_[i].arriving + way_back(i);
    std::size_t beyond = 0;
    for (std::size_t first = 0; first < cuts_.size(); ++first) {
      if (total[first] == kInfinity) continue;
      const auto offer = [&, before = total[first] + toll_](std::size_t last, Load load) {
        if (before + load.cost >= total[last] || load.exceeds(most)) return;
        total[last] = before + load.cost;
        previous[last] = first;
      };
      beyond = std::max(beyond, first + 1);
      while (beyond < cuts_.size() &&
             !(cuts_[beyond].arriving - cuts_[first].leaving).exceeds(most))
        ++beyond;
      std::size_t last = first + 1;
      for (; last < beyond && cuts_[last].leg == cuts_[first].leg; ++last)
        offer(last, sortie(first, last));
      for (const Load beginning = way_out(first) - cuts_[first].leaving; last < beyond; ++last)
        offer(last, beginning + endings[last]);
    }
    if (total.back() == kInfinity) return {};
    std::vector<std::size_t> chosen{cuts_.size() - 1};
    while (chosen.back() != 0) chosen.push_back(previous[chosen.back()]);
    std::ranges::reverse(chosen);
    return chosen;
  }

  const Rules<Costs>& rules_;
  const SortieMaker& maker_;
  const Pads& pads_;
  const Route& route_;
  bool costs_are_seconds_;
  unsigned threads_;
  std::vector<Cut> cuts_;
  /// From the start of the route to each stop.
  std::vector<Load> at_stops_{Load{}};
  Load overhead_ = priced(maker_.overhead(), {});
  /// For each sortie, to break ties towards fewer.
  double toll_ = costs_are_seconds_ ? 1 : rules_.turn_cost();
  Load start_leg_ = load(pads_.start.place, pads_.start.gate);
  Load home_leg_ = load(pads_.home.place, pads_.home.gate);
  Load landing_leg_ = load(pads_.home.gate, pads_.home.place);
};

}  // namespace boustro::detail
