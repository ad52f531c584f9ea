#include "boustro/planner/detail/wing_planner.hpp"

#include <deque>

#include "boustro/planner/detail/certify.hpp"
#include "boustro/vehicle/detail/energy.hpp"
#include "boustro/vehicle/guided_wing.hpp"
#include "boustro/verify/detail/bands.hpp"
#include "boustro/wing/detail/wing_batteries.hpp"
#include "boustro/wing/detail/wing_sortie.hpp"

namespace boustro::detail {
namespace {

/// How much of either end of a straight line the longest cruise on it lacks, if there is one.
std::optional<Unsteady> lost_of(const Segment& line, std::span<const Path> cruises) {
  constexpr double kOnLineM = 0.05;
  const Frame frame{line.from, direction_of(line)};
  std::optional<Unsteady> least;
  for (const Path& cruise : cruises) {
    const Point from = frame.to_local(cruise[0]);
    const Point to = frame.to_local(cruise[1]);
    const Unsteady lost{std::max(0.0, from.x), std::max(0.0, length(line) - to.x)};
    if (std::abs(from.y) + std::abs(to.y) < kOnLineM && from.x < to.x &&
        lost.first_m + lost.last_m < (least ? least->first_m + least->last_m : length(line)))
      least = lost;
  }
  return least;
}

/// The search knows arcs, and the certificate knows how the autopilot follows them. So it flies
/// what it has found, allows for what that shows, and searches again.
class WingPlanner {
 public:
  WingPlanner(const Airfield& airfield, std::span<const WingPiece> pieces, const Problem& problem,
              const AnySolver& solver)
      : airfield_(airfield),
        pieces_(pieces),
        problem_(problem),
        vehicle_(problem.vehicle),
        solver_(solver),
        pads_(wing_pads(airfield.site, airfield.walls, problem)),
        turning_(problem.sensing.steady_passes[0].turning.value()),
        unreached_m2_(out_of_reach_m2(airfield.free_space, problem.sensing)),
        most_(most_of(vehicle_.limits)) {
    if (problem.altitude) {
      const double height_m = problem.altitude->height_m;
      overhead_s_ = wing_overhead_s(*vehicle_.wing, height_m, height_m, *problem.altitude);
    }
    tour_most_ = {most_.time_s - overhead_s_, most_.waypoints};
    if (vehicle_.limits.battery_wh) {
      const double cruising_w = vehicle_.power->level_w(vehicle_.speed_m_s);
      tour_most_.time_s =
          std::min(tour_most_.time_s, most_.energy_wh * kSecondsPerHour / cruising_w - overhead_s_);
    }
  }

  [[nodiscard]] Plan plan(const Progress& progress) {
    constexpr int kMostTries = 12;
    lay_lanes(progress.part(0, 0.6));
    for (int tries = 1;; ++tries) {
      std::vector<Sortie> sorties = fly(progress.stop());
      const Review review = review_flight(airfield_.free_space, sorties, problem_, unreached_m2_);
      check_room(review.plan.summary);
      if (tries < kMostTries && allow_for_autopilot(review)) {
        lay_lanes(progress.part(0.6, 0.9));
      } else if (tries == kMostTries ||
                 !(spare_batteries(review.plan) || add_lanes(review.certificate))) {
        Plan plan = certified(airfield_.site, airfield_.free_space, std::move(sorties), problem_,
                              unreached_m2_);
        for (const std::vector<WingLane>& lanes : lanes_) plan.summary.cells += lanes.size();
        if (pieces_.size() > 1 && problem_.pads.empty())
          plan.warnings.emplace_back(
              "each piece of free space has a take-off point of its own; check that it is open "
              "ground");
        return plan;
      }
    }
  }

 private:
  [[nodiscard]] WingField field(std::size_t piece) const {
    return {maps_[piece], pieces_[piece].target, pads_[piece], problem_, solver_};
  }

  void lay_lanes(const Progress& progress) {
    // A cost of the user's own is taken to be the distance.
    const WindTriangle speeds{vehicle_.speed_m_s, vehicle_.cost ? Wind{} : vehicle_.wind};
    maps_.clear();
    lanes_.assign(pieces_.size(), {});
    for (std::size_t i = 0; i < pieces_.size(); ++i) {
      maps_.emplace_back(*airfield_.walls[i], turning_, speeds);
      if (!pads_[i].homes.empty()) {
        lanes_[i] = choose_wing_lanes(field(i), pieces_[i].drafts, progress);
      } else if (!problem_.pads.empty() || vehicle_.wing->runway) {
        throw NoPlanError(say("no way leads from where the wing sets off to the ground at ",
                              airfield_.site.position_name(pieces_[i].target[0].outline[0]),
                              "; give a ", Setting::fence,
                              " that holds both, or plan it by itself"));
      }
    }
  }

  [[nodiscard]] std::vector<Sortie> fly(const std::stop_token& stop) {
    std::vector<Sortie> sorties;
    for (std::size_t i = 0; i < pieces_.size(); ++i) {
      const std::vector<WingTour> tours =
          wing_tours(field(i), airfield_.site, lanes_[i], tour_most_, overhead_s_, stop);
      // An aircraft that is in the air goes on first.
      auto place = pads_[i].start ? sorties.begin() : sorties.end();
      for (const WingTour& tour : tours) {
        const bool is_aloft = problem_.flown.is_any && pads_[i].start && &tour == tours.data();
        place =
            sorties.insert(place, sortie_of(tour, maps_[i], is_aloft ? tour.to : tour.from)) + 1;
      }
    }
    return sorties;
  }

  [[nodiscard]] Sortie sortie_of(const WingTour& tour, const TurnMap& map, Point pad) const {
    const Wing& wing = *vehicle_.wing;
    Sortie sortie{waypoints_of(tour, map, problem_)};
    if (const Point home = wing.runway ? wing.runway->home : pad; home != tour.from)
      sortie.took_off_at = home;
    if (!problem_.altitude) return sortie;
    add_wing_heights(sortie.waypoints, sortie.home(), problem_, airfield_.site);
    const auto above_ground_m = [](const Waypoint& end) {
      return *end.z - end.ground_m.value_or(0);
    };
    sortie.flight_time_s =
        wing_overhead_s(wing, above_ground_m(sortie.waypoints.front()),
                        above_ground_m(sortie.waypoints.back()), *problem_.altitude);
    return sortie;
  }

  /// A flight that leaves so much is of no use.
  void check_room(const Summary& summary) const {
    constexpr double kMostUnseenShare = 0.5;
    if (problem_.search.refines && summary.uncovered_m2 > kMostUnseenShare * summary.target_m2 &&
        problem_.sensing.min_gap_m2 == 0)
      throw NoPlanError(
          say("there is too little room for a wing, as ", cure_for_wing(airfield_.site, problem_)));
  }

  /// False if it has allowed enough.
  bool allow_for_autopilot(const Review& review) {
    constexpr double kMore = 1.15;
    if (!vehicle_.wing->guidance) return false;
    if (!review.certificate.is_safe()) {
      turning_.margin_m *= kMore * kMore * kMore;
      return true;
    }
    if (review.certificate.is_complete()) return false;
    Unsteady most;
    for (const Sortie& sortie : review.plan.sorties) {
      const std::vector<Path> flown =
          wing_cruises(sortie.waypoints, vehicle_.motion, vehicle_.speed_m_s);
      for (const Path& line : wing_cruises(sortie.waypoints, FixedWing{}, vehicle_.speed_m_s)) {
        const Unsteady own =
            lost_of({line[0], line[1]}, flown).value_or(Unsteady{kMore * turning_.lead_in_m, 0});
        most = {std::max(most.first_m, own.first_m), std::max(most.last_m, own.last_m)};
      }
    }
    const bool are_too_short =
        most.first_m > turning_.lead_in_m || most.last_m > turning_.lead_out_m;
    turning_.lead_in_m =
        std::clamp(kMore * most.first_m, turning_.lead_in_m, 2 * turning_.lead_in_m);
    turning_.lead_out_m =
        std::clamp(kMore * most.last_m, turning_.lead_out_m, 2 * turning_.lead_out_m);
    return are_too_short;
  }

  /// The same for what the climbs and the true track take.
  bool spare_batteries(const Plan& plan) {
    constexpr double kSpare = 0.99;
    Load less = tour_most_;
    for (const Sortie& sortie : plan.sorties) {
      const double share = std::min(most_.time_s / sortie.flight_time_s,
                                    most_.energy_wh / sortie.energy_wh.value_or(0));
      if (share < 1)
        less.time_s =
            std::min({less.time_s, kSpare * tour_most_.time_s,
                      kSpare * (sortie.path_time_s - (1 - share) * sortie.flight_time_s)});
      if (const auto count = static_cast<double>(sortie.waypoints.size()); count > most_.waypoints)
        less.waypoints =
            std::min(less.waypoints, std::floor(tour_most_.waypoints * most_.waypoints / count));
    }
    return std::exchange(tour_most_, less).exceeds(less);
  }

  /// False if it finds none for what the verifier holds could be seen.
  bool add_lanes(const Certificate& certificate) {
    if (!problem_.search.refines) return false;
    bool has_added = false;
    for (std::size_t i = 0; i < pieces_.size(); ++i) {
      Region gaps;
      for (const Gap& gap : certificate.gaps) {
        if (airfield_.walls[i]->contains(gap.at)) gaps.push_back(gap.shape);
      }
      const std::size_t before = lanes_[i].size();
      for (std::size_t pass = 0; pass < problem_.sensing.steady_passes.size(); ++pass)
        add_wing_lanes(field(i), pass, gaps, lanes_[i]);
      has_added = has_added || lanes_[i].size() > before;
    }
    return has_added;
  }

  const Airfield& airfield_;
  std::span<const WingPiece> pieces_;
  const Problem& problem_;
  const Vehicle& vehicle_;
  const AnySolver& solver_;
  std::vector<WingPads> pads_;
  Turning turning_;
  double unreached_m2_;
  /// Of a whole sortie, and of its tour as the search reckons that.
  Load most_;
  Load tour_most_;
  double overhead_s_ = 0;
  std::deque<TurnMap> maps_;
  std::vector<std::vector<WingLane>> lanes_;
};

}  // namespace

Plan plan_wing(const Airfield& airfield, std::span<const WingPiece> pieces, const Problem& problem,
               const AnySolver& solver, const Progress& progress) {
  return WingPlanner{airfield, pieces, problem, solver}.plan(progress);
}

}  // namespace boustro::detail
