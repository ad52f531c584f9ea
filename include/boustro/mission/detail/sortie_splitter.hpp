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
                 const SortieLimits& limits, bool costs_are_seconds)
      : rules_(rules),
        maker_(maker),
        pads_(pads),
        most_(most_of(limits)),
        usable_share_(1 - limits.reserve),
        costs_are_seconds_(costs_are_seconds) {}

  [[nodiscard]] bool has_limits() const { return kNoLimits.exceeds(most_); }

  /// The same splitter for a battery that lasts this many times as long.
  [[nodiscard]] SortieSplitter stretched(double factor) const {
    SortieSplitter longer = *this;
    longer.most_.time_s *= factor;
    longer.most_.energy_wh *= factor;
    return longer;
  }
  /// The same splitter, keeping that much more of each sortie free.
  [[nodiscard]] SortieSplitter less(Load spared) const {
    SortieSplitter tighter = *this;
    tighter.spared_ = spared_ + spared;
    return tighter;
  }
  [[nodiscard]] SortieSplitter unlimited() const {
    return {rules_, maker_, pads_, {}, costs_are_seconds_};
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
    CutSearch search{rules_, maker_, pads_, route, places, costs_are_seconds_, threads};
    const std::vector<const Cut*> cuts = search.best_cuts(most_ - spared_);
    if (cuts.empty()) throw NoPlanError(why_no_cuts(search));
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
    Load load = maker_.load(sortie) + spared_;
    if (pads_.is_open && most_.energy_wh < kInfinity && sortie.back().at != pads_.home.place) {
      Path home = find_tidy_path(rules_.airspace, rules_.cost, sortie.back().at, pads_.home.gate)
                      .value_or(Path{sortie.back().at});
      home.push_back(pads_.home.place);
      load.energy_wh += maker_.load(home).energy_wh;
    }
    constexpr double kSlack = 1e-6;
    return !load.exceeds(most_ + Load{.time_s = kSlack, .energy_wh = kSlack, .litres = kSlack});
  }

  [[nodiscard]] bool fits_each(const std::vector<Route>& sorties) const {
    return std::ranges::all_of(sorties, [&](const Route& one) { return fits_one(one); });
  }

  /// The same for each sortie of a split route.
  [[nodiscard]] bool fits(const Route& route) const { return fits_each(sorties_of(route)); }

 private:
  static constexpr Load kNoLimits{kInfinity, kInfinity, 0, kInfinity, kInfinity};

  /// Names the first limit that, with those before it, no cuts can keep, and a value that would do.
  [[nodiscard]] Message why_no_cuts(CutSearch<Costs>& search) const {
    struct Limit {
      double Load::*field;
      Setting setting;
      const char* unit;
      double usable_share;
    };
    const std::array<Limit, 4> limits{
        {{&Load::waypoints, Setting::max_waypoints, " waypoints", 1},
         {&Load::litres, Setting::tank, " l", kMeteredShare},
         {&Load::time_s, Setting::max_flight_time, " s", usable_share_},
         {&Load::energy_wh, Setting::battery, " Wh", usable_share_ * kMeteredShare}}};
    Load most = kNoLimits;
    const auto& [field, setting, unit, share] =
        *std::find_if(limits.begin(), limits.end() - 1, [&](const Limit& limit) {
          most.*limit.field = (most_ - spared_).*limit.field;
          return search.best_cuts(most).empty();
        });
    const bool is_battery = field == &Load::time_s || field == &Load::energy_wh;
    return say("some ground cannot be reached and left within ", most_.*field / share, unit,
               is_battery && usable_share_ < 1 ? " less the reserve" : "", "; raise ", setting,
               " to ", std::ceil((search.least(most, field) + spared_.*field) / share), " or more",
               is_battery ? ", or take off nearer to it" : "");
  }

  const Rules<Costs>& rules_;
  const SortieMaker& maker_;
  Pads pads_;
  Load most_;
  Load spared_{};
  double usable_share_;
  bool costs_are_seconds_;
};

}  // namespace boustro::detail
