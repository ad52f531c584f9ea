#include "boustro/planner/detail/fleet_planner.hpp"

#include <deque>
#include <numeric>

#include "boustro/fleet/detail/launches.hpp"
#include "boustro/planner/detail/certify.hpp"
#include "boustro/planner/detail/crew_member.hpp"

namespace boustro::detail {
namespace {

class FleetPlanner {
 public:
  FleetPlanner(const Airfield& airfield, const Problem& problem, std::span<const Circuit> circuits,
               double unreached_m2)
      : airfield_(airfield),
        problem_(problem),
        fleet_(problem.fleet.value()),
        circuits_(circuits),
        unreached_m2_(unreached_m2) {
    while (crew_.size() < fleet_.size()) crew_.emplace_back(airfield, problem, crew_.size() + 1);
  }

  Plan plan(const Progress& progress) {
    constexpr int kMostTries = 8;
    if (circuits_.empty()) return certified_plan({});
    Workload work = workload();
    for (int tries = 0; tries < kMostTries; ++tries) {
      work.flyers.clear();
      for (const CrewMember& member : crew_)
        work.flyers.push_back(member.flyer(fleet_.kind_of(work.flyers.size() + 1), circuits_));
      check_reach(work);
      const std::vector<std::vector<Errand>> ways = search_rosters(work, progress);
      if (ways.empty()) break;
      std::optional<Plan> plan = best_of(ways);
      if (plan && add_returns(*plan)) return *std::move(plan);
    }
    throw NoPlanError(
        say("a part of the route, with the way there and back, is more than a sortie "
            "holds; raise the limits of a sortie, like ",
            Setting::max_flight_time, ", or give a ", Setting::pad, " nearer to it"));
  }

 private:
  /// Fine enough to balance the aircraft, and to fill each battery.
  [[nodiscard]] double grain_m() const {
    constexpr double kForEachAircraft = 100;
    constexpr double kForEachSortie = 25;
    constexpr double kLeastS = 3;
    double whole_m = 0;
    Load whole;
    for (const Circuit& circuit : circuits_) {
      whole_m += length_of(path_of(circuit.route));
      for (const Segment& leg : legs_of(path_of(circuit.route)))
        whole = whole + crew_[0].maker().least_load(leg.from, leg.to);
    }
    double parts = kForEachAircraft * static_cast<double>(crew_.size());
    for (const CrewMember& member : crew_) {
      const Load most = most_of(member.problem().vehicle.limits);
      parts = std::max(parts, kForEachSortie * std::max({whole.time_s / most.time_s,
                                                         whole.waypoints / most.waypoints,
                                                         whole.energy_wh / most.energy_wh}));
    }
    return std::max({whole_m / parts, kLeastS * problem_.vehicle.speed_m_s, 2.0});
  }

  [[nodiscard]] Workload workload() const {
    // A rounded turn leaves the legs, which are all that the search knows.
    const double margin_m = problem_.vehicle.turns == Turns::smooth ? 1 : 0.3;
    const double length_m = grain_m();
    std::vector<Stretch> stretches = stretches_of(circuits_, problem_, length_m);
    waive_transits(stretches, airfield_.free_space, problem_);
    Neighbourhood near{stretches, fleet_.separation.distance_m + margin_m, length_m};
    Workload work{problem_, circuits_, airfield_.graphs, std::move(stretches), {}, std::move(near),
                  {},       {}};
    for (std::uint32_t i = 0; i < work.stretches.size(); ++i) {
      if (work.stretches[i].is_owed) work.owed.push_back(i);
    }
    for (std::size_t first = 0; const Fleet::Kind& kind : fleet_.kinds) {
      work.paces.emplace_back(work.stretches, crew_[first].maker(), crew_[first].problem());
      first += kind.count;
    }
    return work;
  }

  void check_reach(const Workload& work) const {
    for (std::size_t i = 0; i < circuits_.size(); ++i) {
      if (std::ranges::none_of(work.flyers, [&](const Flyer& flyer) { return flyer.can_fly[i]; }))
        throw unserved_piece(airfield_.site, airfield_.free_space,
                             *airfield_.walls[circuits_[i].piece], problem_);
    }
  }

  [[nodiscard]] Plan certified_plan(std::vector<Sortie> sorties) const {
    return certified(airfield_.site, airfield_.free_space, std::move(sorties), problem_,
                     unreached_m2_);
  }

  /// By their true tracks. Nothing if the first is more than the limits allow.
  std::optional<Plan> best_of(std::span<const std::vector<Errand>> ways) {
    constexpr std::size_t kMostTimed = 3;
    std::multimap<double, std::pair<std::vector<Sortie>, std::span<const Errand>>> by_finish;
    for (const std::vector<Errand>& errands : ways.first(std::min(ways.size(), kMostTimed))) {
      std::vector<Sortie> sorties;
      for (const Errand& errand : errands) {
        if (std::optional<Sortie> sortie = crew_[errand.aircraft].fly(errand))
          sorties.push_back(*std::move(sortie));
      }
      if (sorties.size() < errands.size() && by_finish.empty()) return std::nullopt;
      if (sorties.size() < errands.size()) continue;
      const double finish_s = schedule(sorties, fleet_, airfield_.free_space);
      by_finish.insert({finish_s, {std::move(sorties), errands}});
    }
    for (auto next = by_finish.begin();;) {
      auto& [sorties, errands] = next++->second;
      try {
        Plan plan = certified_plan(std::move(sorties));
        add_warnings(errands, plan);
        return plan;
      } catch (const NoPlanError&) {
        if (next == by_finish.end()) throw;
      }
    }
  }

  void add_warnings(std::span<const Errand> errands, Plan& plan) const {
    std::vector<std::vector<std::size_t>> pieces(crew_.size());
    for (const Errand& errand : errands) pieces[errand.aircraft].push_back(errand.piece);
    std::string idle;
    for (std::size_t i = 0; i < crew_.size(); ++i) {
      if (pieces[i].empty()) idle += join(idle.empty() ? "" : ", ", i + 1);
      for (const Message& warning : crew_[i].warnings(pieces[i])) {
        if (std::ranges::count(plan.warnings, warning.text(problem_.naming)) == 0)
          plan.warnings.push_back(warning.text(problem_.naming));
      }
    }
    if (idle.empty()) return;
    plan.warnings.push_back(
        say("no sortie is given to aircraft ", idle,
            ", as more in the air would not finish sooner; pads that lie apart, "
            "or a smaller ",
            Setting::separation, ", make room for more")
            .text(problem_.naming));
  }

  /// Each aircraft returns above all the work, and above the one before it. False if a battery
  /// would not last for that.
  bool add_returns(Plan& plan) {
    std::vector<Plan> own(crew_.size());
    for (Sortie& sortie : std::exchange(plan.sorties, {}))
      own[sortie.slot->aircraft - 1].sorties.push_back(std::move(sortie));
    const std::vector<double> heights_m = return_heights_m(own);
    bool all_get_home = true;
    for (std::size_t i = 0; i < crew_.size(); ++i) {
      all_get_home = crew_[i].add_returns(own[i], heights_m[i]) && all_get_home;
      std::ranges::move(own[i].sorties, std::back_inserter(plan.sorties));
    }
    return all_get_home;
  }

  [[nodiscard]] std::vector<double> return_heights_m(std::span<const Plan> own) const {
    std::vector<double> heights_m(crew_.size(), -kInfinity);
    std::vector<std::size_t> flying;
    double below_m = -kInfinity;
    for (std::size_t i = 0; problem_.altitude && i < crew_.size(); ++i) {
      if (own[i].sorties.empty()) continue;
      flying.push_back(i);
      heights_m[i] = crew_[i].needed_return_m(own[i].sorties);
      below_m = std::max(below_m, crew_[i].highest_m(own[i].sorties));
    }
    if (flying.size() < 2) return heights_m;
    std::ranges::stable_sort(flying, {}, [&](std::size_t i) { return heights_m[i]; });
    for (const std::size_t i : flying)
      below_m = heights_m[i] = std::max(heights_m[i], below_m + CrewMember::kReturnStepM);
    return heights_m;
  }

  const Airfield& airfield_;
  const Problem& problem_;
  const Fleet& fleet_;
  std::span<const Circuit> circuits_;
  double unreached_m2_;
  std::deque<CrewMember> crew_;
};

}  // namespace

void add_circuits(const Itinerary::Stage& stage, std::vector<Route> routes,
                  std::span<const std::size_t> owners, std::vector<Circuit>& circuits) {
  for (std::size_t i = 0; i < routes.size(); ++i) {
    Route& route = routes[i];
    // Coverage is planned from the gate on, so the leg that leads there owes nothing.
    for (const Pad& pad : stage.homes) {
      if (route.front().at == pad.place) route.front().at = pad.gate;
      if (route.back().at == pad.place) route.back().at = pad.gate;
    }
    const auto is_same = [](const RoutePoint& one, const RoutePoint& next) {
      return distance(one.at, next.at) < 10 * kNoiseM;
    };
    route.erase(std::unique(route.begin(), route.end(), is_same), route.end());
    route.front().turn_m = route.back().turn_m = 0;
    circuits.push_back(
        {std::move(route), stage.piece, owners.empty() ? std::nullopt : std::optional{owners[i]}});
  }
}

Plan plan_fleet(const Airfield& airfield, const Problem& problem, std::span<const Circuit> circuits,
                double unreached_m2, const Progress& progress) {
  return FleetPlanner{airfield, problem, circuits, unreached_m2}.plan(progress);
}

}  // namespace boustro::detail
