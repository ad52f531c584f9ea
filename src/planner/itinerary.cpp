#include "boustro/planner/detail/itinerary.hpp"

#include <numeric>

#include "boustro/planner/detail/certify.hpp"

namespace boustro::detail {

Itinerary::Itinerary(const PlainSite& site, const FreeSpace& free_space,
                     std::span<const Boundary* const> walls, const Access& access,
                     const Problem& problem, const SortieMaker& maker, Load spared)
    : site_(site),
      free_space_(free_space),
      walls_(walls),
      access_(access),
      problem_(problem),
      maker_(maker),
      most_(most_of(problem.vehicle.limits) - spared),
      warnings_(access.choice.warnings) {
  const PadChoice& choice = access.choice;
  for (std::size_t piece = 0; piece < walls.size(); ++piece) {
    // After an earlier flight, such a piece is searched to learn whether any of it is left.
    if (!access.reaches(piece) && !problem.flown.is_any)
      throw unserved_piece(site, free_space, *walls[piece], problem);
    Stage& stage =
        stages_.emplace_back(Stage{piece, choice.pads[piece], {choice.pads[piece].home}, spared});
    if (!problem.pads.empty() && choice.has_pad[piece]) stage.homes = choice.served_by[piece];
    if (const std::optional<Pad>& host = access.hosts[piece]) {
      const Point gate = walls[piece]->nearest_inside(host->place);
      stage.pads = {{gate, gate}, {gate, gate}};
      stage.homes = {stage.pads.home};
      stage.spared = spared +
                     maker.load_of_flown(access.crossings->round_trip(*host, {{gate}}, maker)) -
                     maker.overhead();
    }
  }
  std::ranges::stable_sort(stages_, {}, [&](const Stage& stage) {
    return std::pair{access.hosts[stage.piece].has_value(), stage.piece != choice.first_piece};
  });
}

void Itinerary::add(const Stage& stage, const std::vector<Route>& routes) {
  const PadChoice& choice = access_.choice;
  if (routes.empty()) return;
  if (!access_.reaches(stage.piece))
    throw unserved_piece(site_, free_space_, *walls_[stage.piece], problem_);
  if (const std::optional<Pad>& host = access_.hosts[stage.piece]) {
    for (const Route& route : routes) add_guest(*host, route);
    return;
  }
  for (const Route& route : routes) {
    // After an earlier flight the start is where the aircraft hovers: it took off from home.
    const bool hovers = problem_.flown.is_any && stage.piece == choice.first_piece &&
                        sorties_.empty() && (problem_.pads.empty() || problem_.vehicle.start);
    const Point take_off = hovers ? choice.took_off_at : route[0].at;
    Sortie& sortie = sorties_.emplace_back(maker_.fly(route, take_off));
    if (take_off != route[0].at) sortie.took_off_at = take_off;
  }
  if (problem_.pads.empty() && stage.piece != choice.first_piece)
    warnings_.emplace_back(added_pad_warning(site_, walls_, stage.piece, stage.pads.start.place));
}

bool Itinerary::is_junction(const Sortie& sortie, std::size_t waypoint) const {
  const Waypoint& own = sortie.waypoints[waypoint];
  const bool is_at_altitude =
      std::abs(*own.z - own.ground_m.value_or(0) - problem_.altitude->height_m) < kNoiseM;
  // A smaller turn covers as much, but a steady lane needs the speed that it was planned with.
  const bool may_stop = own.stop || !problem_.sensing.is_steady();
  const bool is_in_lane = waypoint + 1 < sortie.waypoints.size() && is_work(own.leg) &&
                          is_work(sortie.waypoints[waypoint + 1].leg);
  return is_at_altitude && may_stop && !is_in_lane && access_.crossings->is_low(own.position());
}

Sortie Itinerary::with(const Sortie& sortie, const Detour& detour) const {
  std::vector<Waypoint> waypoints = sortie.waypoints;
  waypoints.resize(detour.first + 1);
  waypoints.back().stop = true;
  waypoints.back().turn_m = 0;
  waypoints.back().hold_s = problem_.altitude->hold_s;
  waypoints = chained(std::move(waypoints), detour.waypoints);
  waypoints.insert(waypoints.end(),
                   sortie.waypoints.begin() + static_cast<std::ptrdiff_t>(detour.last + 1),
                   sortie.waypoints.end());
  Sortie changed = maker_.sortie_of(std::move(waypoints));
  changed.took_off_at = sortie.took_off_at;
  return changed;
}

void Itinerary::add_guest(const Pad& host, const Route& route) {
  const Crossings& crossings = *access_.crossings;
  const Point gate = route[0].at;
  Sortie best = crossings.round_trip(host, route, maker_);
  double least_cost = maker_.load_of_flown(best).cost;
  std::size_t place = sorties_.size();
  for (std::size_t i = 0; i < sorties_.size(); ++i) {
    const Sortie& sortie = sorties_[i];
    std::vector<std::size_t> nearest(sortie.waypoints.size());
    std::iota(nearest.begin(), nearest.end(), 0);
    std::ranges::stable_sort(nearest, {}, [&](std::size_t one) {
      return distance(sortie.waypoints[one].position(), gate);
    });
    const auto junction =
        std::ranges::find_if(nearest, [&](std::size_t one) { return is_junction(sortie, one); });
    if (junction == nearest.end()) continue;
    const Point from = sortie.waypoints[*junction].position();
    if (from == gate || crossings.sky_of(from) != crossings.sky_of(gate)) continue;
    const std::vector<Waypoint> out = crossings.way(from, gate, maker_, sortie.home());
    Sortie joined = with(sortie, {i, *junction, *junction,
                                  chained(chained(out, maker_.fly(route, sortie.home()).waypoints),
                                          crossings.backwards(out))});
    const Load load = maker_.load_of_flown(joined);
    const double cost = load.cost - maker_.load_of_flown(sortie).cost;
    const auto is_in_range = [&](const RoutePoint& point) {
      return distance(point.at, sortie.home()) <=
             problem_.vehicle.limits.max_range_m.value_or(kInfinity) - problem_.vehicle.allowance_m;
    };
    if (load.exceeds(most_) || cost >= least_cost || !std::ranges::all_of(route, is_in_range))
      continue;
    best = std::move(joined);
    least_cost = cost;
    place = i;
  }
  sorties_.resize(std::max(sorties_.size(), place + 1));
  sorties_[place] = std::move(best);
}

std::vector<Itinerary::Detour> Itinerary::shortcuts() const {
  // A climb and a descent with their stops take longer than so much of a way round.
  constexpr double kLeastSavingM = 15;
  std::vector<Detour> found;
  for (std::size_t i = 0; access_.crossings && i < sorties_.size(); ++i) {
    const Sortie& sortie = sorties_[i];
    const std::vector<Waypoint>& waypoints = sortie.waypoints;
    for (std::size_t last = waypoints.size() - 1; last > 0;) {
      std::size_t first = last;
      double length_m = 0;
      double way_m = 0;
      for (std::size_t from = last; from > 0 && waypoints[from].leg == LegKind::transit; --from) {
        way_m += leg_length_m(waypoints, from);
        if (is_junction(sortie, from - 1)) first = from - 1, length_m = way_m;
      }
      const Segment ends{waypoints[first].position(), waypoints[last].position()};
      if (length_m < length(ends) + kLeastSavingM || length(ends) < 1 ||
          !is_junction(sortie, last)) {
        --last;
        continue;
      }
      Detour detour{i, first, last,
                    access_.crossings->way(ends.from, ends.to, maker_, sortie.home())};
      const Load load = maker_.load_of_flown(with(sortie, detour));
      if (load.cost < maker_.load_of_flown(sortie).cost - 1 && !load.exceeds(most_))
        found.push_back(std::move(detour));
      last = first;
    }
  }
  return found;
}

std::vector<Sortie> Itinerary::finished(std::span<const Detour> detours) const {
  std::vector<Sortie> sorties = sorties_;
  for (const Detour& detour : detours)
    sorties[detour.sortie] = with(sorties[detour.sortie], detour);
  for (Sortie& sortie : sorties) state_headings(sortie, problem_.sensing);
  return sorties;
}

Plan Itinerary::certified_plan(double unreached_m2) const {
  // A transit may owe ground, and only a whole verdict tells.
  constexpr std::size_t kMostVerdicts = 24;
  Plan plan = certified(site_, free_space_, finished({}), problem_, unreached_m2);
  Problem rounded = problem_;
  for (Pass& pass : rounded.sensing.passes) pass.spacing_m -= 2 * problem_.files.precision_m;
  const auto uncovered_m2 = [&](std::span<const Detour> detours) {
    return review_flight(free_space_, finished(detours), rounded, 0).certificate.uncovered_m2;
  };
  const std::vector<Detour> all = shortcuts();
  const double allowed_m2 = all.empty() ? 0 : uncovered_m2({}) + kNoiseM;
  const auto adopts = [&](std::span<const Detour> detours) {
    if (uncovered_m2(detours) > allowed_m2) return false;
    try {
      plan = certified(site_, free_space_, finished(detours), problem_, unreached_m2);
      return true;
    } catch (const NoPlanError&) {
      return false;
    }
  };
  if (!all.empty() && !adopts(all)) {
    std::vector<Detour> taken;
    for (const Detour& detour : std::span{all}.first(std::min(all.size(), kMostVerdicts))) {
      taken.push_back(detour);
      if (!adopts(taken)) taken.pop_back();
    }
  }
  for (const Message& warning : warnings_) plan.warnings.push_back(warning.text(problem_.naming));
  return plan;
}

}  // namespace boustro::detail
