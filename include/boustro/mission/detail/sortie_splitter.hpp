#pragma once

#include "boustro/mission/detail/cut_search.hpp"
#include "boustro/route/detail/line_numbers.hpp"
#include "boustro/support/detail/text.hpp"

namespace boustro::detail {

/// Cuts a route into sorties that keep to the limits.
///
/// The result is still one route, from gate to gate, so that refinement can go on: a pinned leg of
/// no length at the home gate marks each change of battery.
template <FlightCost Costs>
class SortieSplitter {
 public:
  /// Where the rules' cost is not the time, the cuts minimise that cost.
  SortieSplitter(const Rules<Costs>& rules, const SortieMaker& maker, const Pads& pads,
                 const SortieLimits& limits, bool minimises_time)
      : rules_(rules),
        maker_(maker),
        pads_(pads),
        most_{limits.max_flight_time_s.value_or(kInfinity) * (1 - limits.reserve),
              limits.max_waypoints ? static_cast<double>(*limits.max_waypoints) : kInfinity},
        usable_share_(1 - limits.reserve),
        minimises_time_(minimises_time) {}

  [[nodiscard]] bool has_limits() const {
    return std::min(most_.time_s, most_.waypoints) < kInfinity;
  }

  /// The same splitter for a battery that lasts this many times as long.
  [[nodiscard]] SortieSplitter stretched(double factor) const {
    SortieSplitter longer = *this;
    longer.most_.time_s *= factor;
    return longer;
  }
  /// The same splitter, keeping that much of each sortie free.
  [[nodiscard]] SortieSplitter less(Load spared) const {
    SortieSplitter tighter = *this;
    tighter.spared_ = spared;
    return tighter;
  }
  [[nodiscard]] SortieSplitter unlimited() const {
    return {rules_, maker_, pads_, {}, minimises_time_};
  }
  [[nodiscard]] const SortieMaker& maker() const { return maker_; }

  /// The cheapest cuts between whole lines of a grid, if there are any, and else as split().
  [[nodiscard]] Route split_between(std::span<const NumberedLane> lines, const Route& route,
                                    const CutPlaces& places, unsigned threads) const {
    if (lines.empty()) return split(route, places, threads);
    try {
      return split(route, {kInfinity, 0, LineNumbers{lines}.within_lines(route)}, threads);
    } catch (const NoPlanError&) {
      return split(route, places, threads);
    }
  }

  /// The cheapest cuts. Throws NoPlanError, naming limits that would do, if there are none.
  [[nodiscard]] Route split(const Route& route, CutPlaces places, unsigned threads) const {
    constexpr double kMostCutsWithinLegs = 3000;
    places.step_m = std::max(places.step_m, length_of(path_of(route)) / kMostCutsWithinLegs);
    CutSearch search{rules_, maker_, pads_, route, places, minimises_time_, threads};
    const Load most = most_ - spared_;
    const std::vector<const Cut*> cuts = search.best_cuts(most);
    if (cuts.empty() && search.best_cuts({kInfinity, most.waypoints}).empty()) {
      throw NoPlanError(say("some ground cannot be reached and left within ", most_.waypoints,
                            " waypoints; raise ", Setting::max_waypoints, " to ",
                            search.least({kInfinity, 0}, &Load::waypoints) + spared_.waypoints,
                            " or more"));
    }
    if (cuts.empty()) {
      throw NoPlanError(say(
          "some ground cannot be reached and left within ", most_.time_s / usable_share_,
          usable_share_ < 1 ? " s less the reserve" : " s", "; raise ", Setting::max_flight_time,
          " to ", std::ceil((search.least(most, &Load::time_s) + spared_.time_s) / usable_share_),
          " or more, or take off nearer to it"));
    }
    Route joined{route[0]};
    for (std::size_t i = 1; i < cuts.size(); ++i) {
      const Cut& from = *cuts[i - 1];
      const Cut& to = *cuts[i];
      if (i > 1) {
        extend(joined, from.way_home, Role::link);
        joined.push_back({pads_.home.gate, Role::pinned});
        extend(joined, {from.way_home.rbegin(), from.way_home.rend()}, Role::link);
        if (from.resumed_at != from.at) joined.push_back({from.resumed_at});
      }
      const std::size_t first_leg = from.at == route[from.leg].at ? from.leg + 1 : from.leg;
      for (std::size_t leg = first_leg; leg <= to.leg; ++leg) {
        const Point end = leg == to.leg ? to.at : route[leg].at;
        joined.push_back({end, end == joined.back().at ? Role::link : route[leg].role});
      }
    }
    return joined;
  }

  /// The sorties of a split route, from pad to pad, as they will be flown.
  [[nodiscard]] std::vector<Route> sorties_of(const Route& route) const {
    std::vector<Route> sorties{{{pads_.start.place}, {route[0].at}}};
    for (std::size_t i = 1; i < route.size(); ++i) {
      if (route[i].role == Role::pinned && route[i].at == route[i - 1].at) {
        sorties.back().push_back({pads_.home.place});
        sorties.push_back({{pads_.home.place}, {pads_.home.gate}});
      } else {
        sorties.back().push_back(route[i]);
      }
    }
    if (!pads_.is_open) sorties.back().push_back({pads_.home.place});
    for (Route& sortie : sorties) sortie = without_idle_points(sortie);
    if (sorties.size() > 1)
      std::erase_if(sorties, [](const Route& sortie) { return sortie.size() < 2; });
    return sorties;
  }

  /// Whether one sortie, from pad to pad, keeps to the limits.
  [[nodiscard]] bool fits_one(const Route& sortie) const {
    if (!has_limits()) return true;
    const Load load = maker_.load(sortie) + spared_;
    return load.time_s <= most_.time_s + 1e-6 && load.waypoints <= most_.waypoints;
  }

  [[nodiscard]] bool fits_each(const std::vector<Route>& sorties) const {
    return std::ranges::all_of(sorties, [&](const Route& one) { return fits_one(one); });
  }

  /// The same for each sortie of a split route.
  [[nodiscard]] bool fits(const Route& route) const { return fits_each(sorties_of(route)); }

 private:
  const Rules<Costs>& rules_;
  const SortieMaker& maker_;
  Pads pads_;
  Load most_;
  Load spared_{};
  double usable_share_;
  bool minimises_time_;
};

}  // namespace boustro::detail
