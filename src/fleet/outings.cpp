#include "boustro/fleet/detail/outings.hpp"

namespace boustro::detail {
namespace {

/// Follows one tour.
class TourWalk {
 public:
  TourWalk(const Workload& work, std::size_t aircraft, const Chores& tour, Hops& hops)
      : work_(work),
        aircraft_(aircraft),
        flyer_(work.flyers[aircraft]),
        pace_(work.paces[flyer_.kind]),
        tour_(tour),
        hops_(hops) {}

  /// As far from `first` as one sortie gets. Nothing if it cannot fly even that chore.
  std::optional<Outing> outing_from(std::size_t first) {
    if (!flyer_.can_fly[stretch_of(first).circuit]) return std::nullopt;
    outing_ = {aircraft_, piece_of(first), first, first};
    const Hop& pad = hops_.above_pad(flyer_, outing_.piece);
    outing_.load = pace_.overhead + flyer_.bases[outing_.piece]->climbs;
    clock_s_ = 0;
    add_visit(&pad, first, false, pace_.take_off_s);
    // No way home takes more than the way back to where that was last known, and on from there.
    Load way_home{kInfinity, kInfinity, 0, kInfinity, 0};
    for (std::size_t i = first; i < tour_.size(); ++i) {
      if (!flyer_.can_fly[stretch_of(i).circuit] || piece_of(i) != outing_.piece) break;
      const Mark before{outing_.visits.size(), outing_.load, outing_.clutter, clock_s_};
      if (!add_chore(i)) return std::nullopt;
      way_home = way_home + (outing_.load - before.load) * kWindiest;
      way_home.litres = 0;
      if ((outing_.load + way_home).exceeds(flyer_.most))
        way_home = hops_.home(flyer_, outing_.piece, end_of(i).at).load + pace_.half_stop;
      if ((outing_.load + way_home).exceeds(flyer_.most)) {
        go_back_to(before);
        break;
      }
      outing_.end = i + 1;
      if (tour_[i].lands) break;
    }
    if (outing_.end == first) return std::nullopt;
    const std::size_t last = outing_.end - 1;
    add_stop(last, true);
    if (!add_hop(hops_.home(flyer_, outing_.piece, end_of(last).at), last)) return std::nullopt;
    add_visit(&pad, last, false, outing_.load.time_s - clock_s_);
    return std::move(outing_);
  }

  Route route_of(const Outing& outing) {
    Route route{{flyer_.bases[outing.piece]->pad.place}};
    const auto add_way = [&](const Hops::Way& way, std::size_t chore) {
      for (const Point point : way.path()) {
        if (distance(point, route.back().at) > kNoiseM)
          route.push_back({point, Role::link, stretch_of(chore).route.back().pass});
      }
    };
    for (std::size_t first = outing.first, last = first; first < outing.end; first = ++last) {
      while (last + 1 < outing.end && goes_on(last + 1)) ++last;
      add_way(first == outing.first
                  ? hops_.out(flyer_, outing.piece, start_of(first).at)
                  : hops_.between(flyer_, outing.piece, end_of(first - 1).at, start_of(first).at),
              first);
      const auto [low, high] =
          std::minmax(work_.owed[tour_[first].index], work_.owed[tour_[last].index]);
      const Route run =
          run_of(std::span{work_.stretches}.subspan(low, high + 1 - low), tour_[first].is_reversed);
      route.insert(route.end(), run.begin() + 1, run.end());
    }
    add_way(hops_.home(flyer_, outing.piece, end_of(outing.end - 1).at), outing.end - 1);
    route.back().at = route[0].at;
    return route;
  }

 private:
  /// The way back may be into the wind.
  static constexpr double kWindiest = 1.5;

  struct Mark {
    std::size_t visits;
    Load load;
    double clutter;
    double clock_s;
  };

  void go_back_to(const Mark& mark) {
    outing_.visits.resize(mark.visits);
    outing_.load = mark.load;
    outing_.clutter = mark.clutter;
    clock_s_ = mark.clock_s;
  }

  [[nodiscard]] const Stretch& stretch_of(std::size_t i) const {
    return work_.stretches[work_.owed[tour_[i].index]];
  }
  [[nodiscard]] std::size_t piece_of(std::size_t i) const {
    return work_.circuits[stretch_of(i).circuit].piece;
  }
  [[nodiscard]] const RoutePoint& start_of(std::size_t i) const {
    return tour_[i].is_reversed ? stretch_of(i).route.back() : stretch_of(i).route.front();
  }
  [[nodiscard]] const RoutePoint& end_of(std::size_t i) const {
    return tour_[i].is_reversed ? stretch_of(i).route.front() : stretch_of(i).route.back();
  }
  /// Whether the circuit leads to it from the chore before.
  [[nodiscard]] bool goes_on(std::size_t i) const {
    return tour_[i - 1].leads_to(tour_[i]) && stretch_of(i - 1).circuit == stretch_of(i).circuit;
  }

  void add_visit(const Hop* hop, std::size_t i, bool is_reversed, double time_s,
                 std::uint32_t stretch = 0) {
    const double from_s = std::exchange(clock_s_, clock_s_ + time_s);
    outing_.visits.push_back({hop, stretch, tour_[i].index, is_reversed ? clock_s_ : from_s,
                              is_reversed ? from_s : clock_s_});
  }

  void add_stretch(std::uint32_t stretch, std::size_t i) {
    const Load& load = pace_.loads[tour_[i].is_reversed ? 1 : 0][stretch];
    outing_.load = outing_.load + load;
    add_visit(nullptr, i, tour_[i].is_reversed, load.time_s, stretch);
  }

  void add_stop(std::size_t i, bool is_at_end) {
    const std::uint32_t index = work_.owed[tour_[i].index];
    const bool is_at_front = is_at_end == tour_[i].is_reversed;
    const bool is_in_leg = is_at_front ? index > 0 && work_.stretches[index - 1].ends_in_leg
                                       : stretch_of(i).ends_in_leg;
    if (!is_in_leg && !(is_at_end ? end_of(i) : start_of(i)).is_passed()) return;
    outing_.load = outing_.load + pace_.half_stop;
    clock_s_ += pace_.half_stop.time_s;
  }

  /// False if it leaves the range.
  bool add_hop(const Hops::Way& way, std::size_t i) {
    constexpr double kCrampedStops = 30;
    outing_.load = outing_.load + way.load;
    outing_.clutter += way.hop->is_cramped ? kCrampedStops : 1;
    add_visit(way.hop, i, way.is_reversed, way.load.time_s);
    const Vehicle& vehicle = work_.problem.vehicle;
    return !vehicle.limits.max_range_m || std::ranges::all_of(way.hop->path, [&](Point point) {
      return distance(point, flyer_.bases[outing_.piece]->pad.place) <=
             *vehicle.limits.max_range_m - vehicle.allowance_m;
    });
  }

  bool add_chore(std::size_t i) {
    const std::uint32_t own = work_.owed[tour_[i].index];
    if (i > outing_.first && goes_on(i)) {
      for (std::uint32_t next = work_.owed[tour_[i - 1].index]; next != own;)
        add_stretch(tour_[i].is_reversed ? --next : ++next, i);
      return true;
    }
    if (i > outing_.first) add_stop(i - 1, true);
    if (!add_hop(i > outing_.first
                     ? hops_.between(flyer_, outing_.piece, end_of(i - 1).at, start_of(i).at)
                     : hops_.out(flyer_, outing_.piece, start_of(i).at),
                 i))
      return false;
    add_stop(i, false);
    add_stretch(own, i);
    return true;
  }

  const Workload& work_;
  std::size_t aircraft_;
  const Flyer& flyer_;
  const Pace& pace_;
  const Chores& tour_;
  Hops& hops_;
  Outing outing_{};
  double clock_s_ = 0;
};

}  // namespace

bool add_outings(const Workload& work, std::size_t aircraft, const Chores& tour, Hops& hops,
                 std::vector<Outing>& outings) {
  // A mission does not name its passes, so it must be plain where the first one ends.
  const auto pass_of = [&](Chore chore) {
    return work.stretches[work.owed[chore.index]].route.back().pass;
  };
  if (work.problem.sensing.passes.size() > 1 && !std::ranges::is_sorted(tour, {}, pass_of))
    return false;
  TourWalk walk{work, aircraft, tour, hops};
  for (std::size_t first = 0; first < tour.size(); first = outings.back().end) {
    std::optional<Outing> next = walk.outing_from(first);
    if (!next) return false;
    outings.push_back(*std::move(next));
  }
  return true;
}

Route route_of(const Outing& outing, const Chores& tour, const Workload& work, Hops& hops) {
  return TourWalk{work, outing.aircraft, tour, hops}.route_of(outing);
}

}  // namespace boustro::detail
