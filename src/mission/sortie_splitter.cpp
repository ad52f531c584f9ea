#include "mission/sortie_splitter.hpp"

#include "boustro/support/error.hpp"
#include "geometry/rings.hpp"
#include "support/text.hpp"
#include "visibility/shortest_path.hpp"

namespace boustro::detail {

/// A place where one sortie may end and the next begin.
struct SortieSplitter::Cut {
  Point at;
  std::size_t leg;  // Which it lies on or ends. 0 for the start.
  Load arriving;    // From the start of the route to here.
  Load leaving;     // The same, such that a later cut's `arriving` less this is the flight between.
  Load from_home;   // A lower bound until the way is known.
  Path way_home{};
};

/// Dynamic programming over the cuts. The way home is found only for cuts that look best.
class SortieSplitter::Search {
 public:
  Search(const SortieSplitter& splitter, const Route& route, double step_m)
      : splitter_(splitter), route_(route) {
    const Aircraft& aircraft = splitter.aircraft_;
    const auto add = [&](Point at, std::size_t leg, Load arriving, Load leaving) {
      cuts_.push_back(
          {at, leg, arriving, leaving, aircraft.least_load(at, splitter.pads_.home.gate)});
    };
    Load before;
    add(route[0].at, 0, before, before);
    for (std::size_t leg = 1; leg < route.size(); ++leg) {
      const Point from = route[leg - 1].at;
      const Point to = route[leg].at;
      const Load after = before + aircraft.load(from, to);
      const int steps = static_cast<int>(std::ceil(distance(from, to) / step_m));
      for (int step = 1; step < steps; ++step) {
        const Point at = lerp(from, to, static_cast<double>(step) / steps);
        add(at, leg, before + aircraft.load(from, at), after - aircraft.load(at, to));
      }
      add(to, leg, after, after);
      before = after;
    }
  }

  /// From the first cut to the last. Empty if the limits cannot be kept.
  std::vector<const Cut*> best_cuts(Load most) {
    while (true) {
      const std::vector<std::size_t> chosen = cheapest(most);
      bool was_known = true;
      for (const std::size_t index : chosen) {
        was_known = was_known && !cuts_[index].way_home.empty();
        // Its neighbours would be the next to look best.
        for (std::size_t near = index - std::min<std::size_t>(index, 2);
             near <= index + 2 && near < cuts_.size(); ++near) {
          find_way_home(cuts_[near]);
        }
      }
      if (!was_known) continue;
      std::vector<const Cut*> cuts(chosen.size());
      std::ranges::transform(chosen, cuts.begin(),
                             [&](std::size_t index) { return &cuts_[index]; });
      return cuts;
    }
  }

  /// The least whole value of one limit that would do, with the other as it is.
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
  void find_way_home(Cut& cut) const {
    if (!cut.way_home.empty()) return;
    const VisibilityGraph& graph = splitter_.graph_;
    const Point home = splitter_.pads_.home.gate;
    const std::optional<Path> way =
        find_good_path(graph.airspace(), graph.cost_model(), cut.at, home);
    if (!way) throw NoPlanError("no path through free space leads home; try another --start");
    cut.way_home = *way;
    merge_corners(graph.airspace(), graph.cost_model(), cut.way_home);
    cut.from_home = splitter_.aircraft_.load(cut.way_home);
  }

  [[nodiscard]] Load between(const Cut& from, const Cut& to) const {
    const bool is_within_leg = from.leg == to.leg && from.at != route_[from.leg].at;
    return is_within_leg ? splitter_.aircraft_.load(from.at, to.at) : to.arriving - from.leaving;
  }

  [[nodiscard]] Load sortie(std::size_t first, std::size_t last) const {
    const Load out = first == 0 ? start_leg_ : home_leg_ + cuts_[first].from_home;
    const bool stays_out = last + 1 == cuts_.size() && splitter_.pads_.is_open;
    return overhead_ + out + between(cuts_[first], cuts_[last]) +
           (stays_out ? Load{} : cuts_[last].from_home + home_leg_);
  }

  [[nodiscard]] std::vector<std::size_t> cheapest(Load most) const {
    std::vector<double> total_s(cuts_.size(), kInfinity);
    std::vector<std::size_t> previous(cuts_.size());
    total_s[0] = 0;
    const auto exceeds = [&](Load load) {
      return load.time_s > most.time_s || load.waypoints > most.waypoints;
    };
    for (std::size_t first = 0; first < cuts_.size(); ++first) {
      if (total_s[first] == kInfinity) continue;
      for (std::size_t last = first + 1; last < cuts_.size(); ++last) {
        if (exceeds(cuts_[last].arriving - cuts_[first].leaving)) break;
        const Load load = sortie(first, last);
        // A second for each sortie breaks ties towards fewer.
        if (!exceeds(load) && total_s[first] + load.time_s + 1 < total_s[last]) {
          total_s[last] = total_s[first] + load.time_s + 1;
          previous[last] = first;
        }
      }
    }
    if (total_s.back() == kInfinity) return {};
    std::vector<std::size_t> chosen{cuts_.size() - 1};
    while (chosen.back() != 0) chosen.push_back(previous[chosen.back()]);
    std::ranges::reverse(chosen);
    return chosen;
  }

  const SortieSplitter& splitter_;
  const Route& route_;
  std::vector<Cut> cuts_;
  Load overhead_ = splitter_.aircraft_.overhead();
  Load start_leg_ =
      splitter_.aircraft_.load(splitter_.pads_.start.place, splitter_.pads_.start.gate);
  Load home_leg_ = splitter_.aircraft_.load(splitter_.pads_.home.place, splitter_.pads_.home.gate);
};

SortieSplitter::SortieSplitter(const VisibilityGraph& graph, const Aircraft& aircraft,
                               const Pads& pads, const SortieLimits& limits)
    : graph_(graph),
      aircraft_(aircraft),
      pads_(pads),
      most_{limits.max_flight_time_s.value_or(kInfinity) * (1 - limits.reserve),
            limits.max_waypoints ? static_cast<double>(*limits.max_waypoints) : kInfinity},
      usable_share_(1 - limits.reserve) {}

Route SortieSplitter::split(const Route& route, double step_m) const {
  constexpr double kMostCutsWithinLegs = 3000;
  Search search{*this, route, std::max(step_m, length_of(path_of(route)) / kMostCutsWithinLegs)};
  const std::vector<const Cut*> cuts = search.best_cuts(most_);
  if (cuts.empty() && search.best_cuts({kInfinity, most_.waypoints}).empty()) {
    throw NoPlanError(join("some ground cannot be reached and left within ", most_.waypoints,
                           " waypoints; raise --max-waypoints to ",
                           search.least({kInfinity, 0}, &Load::waypoints), " or more"));
  }
  if (cuts.empty()) {
    throw NoPlanError(join("some ground cannot be reached and left within ", most_.time_s,
                           " s; raise --max-flight-time to ",
                           std::ceil(search.least(most_, &Load::time_s) / usable_share_),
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
    }
    const std::size_t first_leg = from.at == route[from.leg].at ? from.leg + 1 : from.leg;
    for (std::size_t leg = first_leg; leg <= to.leg; ++leg) {
      const Point end = leg == to.leg ? to.at : route[leg].at;
      joined.push_back({end, end == joined.back().at ? Role::link : route[leg].role});
    }
  }
  return joined;
}

std::vector<Route> SortieSplitter::sorties_of(const Route& route) const {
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
  for (Route& sortie : sorties) sortie = without_idle_stops(sortie);
  if (sorties.size() > 1)
    std::erase_if(sorties, [](const Route& sortie) { return sortie.size() < 2; });
  return sorties;
}

bool SortieSplitter::fits_one(const Route& sortie) const {
  const Load load = aircraft_.overhead() + aircraft_.load(path_of(sortie));
  return load.time_s <= most_.time_s + 1e-6 && load.waypoints <= most_.waypoints;
}

bool SortieSplitter::fits(const Route& route) const {
  return std::ranges::all_of(sorties_of(route), [&](const Route& one) { return fits_one(one); });
}

}  // namespace boustro::detail
