#include "boustro/detail/engine.hpp"

#include <deque>
#include <numeric>
#include <utility>

#include "boustro/review.hpp"
#include "boustro/support/error.hpp"
#include "geometry/rings.hpp"
#include "planner/checks.hpp"
#include "planner/flight_pieces.hpp"
#include "planner/pads.hpp"
#include "planner/piece_planner.hpp"
#include "support/stopwatch.hpp"
#include "support/text.hpp"

namespace boustro::detail {

struct Engine::State {
  State(PlainSite drawn, const PlannerOptions& chosen, Method erased)
      : site(std::move(drawn)),
        options(chosen),
        method(std::move(erased)),
        free_space(site, options.wall_distance, options.sweep_distance) {
    check_lane_count(free_space, options.sweep_distance);
    statistics.free_space_s = watch.lap_s();
    for (const FreeSpace::Piece& piece : flight_pieces(free_space, options)) {
      targets_m2.push_back(area_m2(piece.target));
      walls.push_back(&pieces.emplace_back(piece, options, method, statistics).walls());
    }
    if (pieces.size() > free_space.pieces.size()) {
      free_space.warnings.emplace_back(
          "a neck of free space is too narrow for the rounding of a mission, so each side of it "
          "has its own take-off point");
    }
    preparation_s = statistics.free_space_s + watch.lap_s();
  }

  /// Throws NoPlanError unless the sorties keep every promise.
  [[nodiscard]] Plan certified(std::vector<Sortie> sorties, const PlanRequest& request) const {
    Review result = review(free_space, std::move(sorties), options, request);
    const Certificate& certificate = result.certificate;
    const auto failure = [&](std::string_view fault, Point place) {
      return NoPlanError(
          join("the route failed its own check, ", fault, " at ", site.position_name(place),
               ", and was withheld; try another --seed, and please report the site"));
    };
    if (!certificate.is_safe())
      throw failure("leaving free space", certificate.violations[0].stretch.from);
    if (options.refine && !result.passes) throw failure("leaving a gap", certificate.gaps[0].at);
    if (!certificate.is_complete()) {
      result.plan.warnings.push_back(
          join(fixed(certificate.uncovered_m2, 2), " m2 of the target stay uncovered, in ",
               counted(certificate.gaps.size(), "gap"), ", the largest at ",
               site.position_name(certificate.gaps[0].at)));
    }
    for (const Segment& leg : legs_of(result.plan.paths())) {
      if (length(leg) == 0 || length(leg) >= options.shortest_leg_m - kPromiseM) continue;
      result.plan.warnings.push_back(
          join("a leg at ", site.position_name(leg.from), " is only ", fixed(length(leg), 3),
               " m long, as there is no room for a longer one; an autopilot may skip it"));
      break;
    }
    return std::move(result.plan);
  }

  Stopwatch watch;
  PlainSite site;
  PlannerOptions options;
  Method method;
  FreeSpace free_space;
  std::deque<PiecePlanner> pieces;
  std::vector<const Boundary*> walls;
  std::vector<double> targets_m2;
  Statistics statistics;
  double preparation_s = 0;
};

Engine::Engine(const PlainSite& site, const PlannerOptions& options, Method method) {
  check(options);
  state_ = std::make_shared<const State>(site, options, std::move(method));
}

const FreeSpace& Engine::free_space() const { return state_->free_space; }

Plan Engine::plan(const PlanRequest& request) const {
  check(request);
  const State& state = *state_;
  const FreeSpace& free_space = state.free_space;
  Stopwatch watch;
  const PadChoice choice =
      choose_pads(state.site, free_space, state.walls, request, state.options.rounding_m);
  const RampCostModel motion{state.options.speed, state.options.acceleration};
  const Aircraft aircraft{motion, request, state.site};

  Statistics statistics = state.statistics;
  std::vector<Sortie> sorties;
  std::vector<Ring> cells;
  std::vector<std::size_t> order{choice.first_piece};
  for (std::size_t piece = 0; piece < state.pieces.size(); ++piece) {
    if (piece != choice.first_piece) order.push_back(piece);
  }
  Progress::Sink sink{request};
  const double target_m2 = std::accumulate(state.targets_m2.begin(), state.targets_m2.end(), 0.0);
  double done_m2 = 0;
  std::size_t clusters = 0;
  for (const std::size_t piece : order) {
    const Pads& pads = choice.pads[piece];
    const double before_m2 = std::exchange(done_m2, done_m2 + state.targets_m2[piece]);
    const Progress progress =
        sink.all().part(0.99 * before_m2 / target_m2, 0.99 * done_m2 / target_m2);
    const PiecePlanner::Result result =
        state.pieces[piece].plan(pads, request, aircraft, progress, statistics);
    for (const Route& route : result.sorties) {
      // After an earlier flight the start is where the aircraft hovers: it took off from home.
      const Point take_off = request.flown.empty() ? route[0].at : pads.home.place;
      sorties.push_back(aircraft.fly(route, take_off, state.options.sweep_distance));
    }
    cells.insert(cells.end(), result.cells.begin(), result.cells.end());
    clusters += result.clusters;
  }
  const double search_s = watch.lap_s();

  Plan plan = state.certified(std::move(sorties), request);
  plan.warnings.insert(plan.warnings.end(), choice.warnings.begin(), choice.warnings.end());
  plan.cells = std::move(cells);
  plan.statistics = statistics;
  plan.summary.cells = clusters;
  plan.statistics.verification_s = watch.lap_s();
  plan.summary.planning_time_s = state.preparation_s + search_s + plan.statistics.verification_s;
  sink.all().report(1);
  return plan;
}

}  // namespace boustro::detail
