#include "boustro/planner/detail/wing_planner.hpp"

#include <deque>

#include "boustro/planner/detail/certify.hpp"
#include "boustro/vehicle/detail/energy.hpp"
#include "boustro/vehicle/guided_wing.hpp"
#include "boustro/wing/detail/wing_batteries.hpp"
#include "boustro/wing/detail/wing_sortie.hpp"

namespace boustro::detail {
namespace {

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
      if (tries < kMostTries && allow_for_autopilot(review)) {
        lay_lanes(progress.part(0.6, 0.9));
      } else if (tries == kMostTries ||
                 !(spare_batteries(review.plan) || add_lanes(review.certificate))) {
        Plan plan = certified(airfield_.site, airfield_.free_space, std::move(sorties), problem_,
                              unreached_m2_);
        for (const std::vector<WingLane>& lanes : lanes_) plan.summary.cells += lanes.size();
        add_warnings(plan);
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

  /// False if it has allowed enough.
  bool allow_for_autopilot(const Review& review) {
    constexpr double kMore = 1.15;
    if (!vehicle_.wing->guidance) return false;
    if (!review.certificate.is_safe()) {
      turning_.margin_m *= kMore * kMore * kMore;
      return true;
    }
    double in_m = 0;
    double out_m = 0;
    for (const Sortie& sortie : review.plan.sorties) {
      const std::vector<Waypoint>& waypoints = sortie.waypoints;
      const std::vector<Unsteady> flown = vehicle_.motion.unsteady(waypoints, vehicle_.speed_m_s);
      const std::vector<Unsteady> arcs = FixedWing{}.fly(waypoints, vehicle_.speed_m_s).unsteady;
      for (std::size_t i = 1; i < waypoints.size(); ++i) {
        if (!is_work(waypoints[i].leg)) continue;
        const bool never_settles = flown[i - 1].last_m >= leg_length_m(waypoints, i);
        in_m = std::max(in_m, never_settles ? kMore * turning_.lead_in_m
                                            : flown[i - 1].first_m - arcs[i - 1].first_m);
        if (!never_settles) out_m = std::max(out_m, flown[i - 1].last_m - arcs[i - 1].last_m);
      }
    }
    if (review.certificate.is_complete() ||
        (in_m <= turning_.lead_in_m && out_m <= turning_.lead_out_m))
      return false;
    if (in_m > turning_.lead_in_m)
      turning_.lead_in_m = std::min(kMore * in_m, 2 * turning_.lead_in_m);
    if (out_m > turning_.lead_out_m)
      turning_.lead_out_m = std::min(kMore * out_m, 2 * turning_.lead_out_m);
    return true;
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

  void add_warnings(Plan& plan) const {
    double above_m = 0;
    Point place;
    for (const Sortie& sortie : plan.sorties) {
      for (std::size_t i = 1; i + 1 < sortie.waypoints.size(); ++i) {
        const Waypoint& one = sortie.waypoints[i];
        if (!one.ground_m || !is_work(one.leg) || !is_work(sortie.waypoints[i + 1].leg)) continue;
        if (*one.z - *one.ground_m > above_m) place = one.position();
        above_m = std::max(above_m, *one.z - *one.ground_m);
      }
    }
    if (problem_.altitude &&
        above_m > problem_.altitude->height_m + problem_.altitude->tolerance_m) {
      plan.warnings.push_back(
          say("the ground is steeper than the wing, which is up to ", fixed(above_m, 0),
              " m above it on a lane, at ", airfield_.site.position_name(place), "; raise ",
              Setting::climb_angle, " if it can, or lay the lanes along the slope with ",
              Setting::angle)
              .text(problem_.naming));
    }
    if (pieces_.size() > 1 && problem_.pads.empty())
      plan.warnings.emplace_back(
          "each piece of free space has a take-off point of its own; check that it is open ground");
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
