#include "boustro/planner/detail/judge_coverage.hpp"

#include "boustro/geometry/detail/overlay.hpp"
#include "boustro/motion/detail/flown_path.hpp"
#include "boustro/planner/detail/passes.hpp"
#include "boustro/verify/detail/bands.hpp"
#include "boustro/verify/detail/coverage.hpp"
#include "boustro/verify/detail/hidden_ground.hpp"

namespace boustro::detail {
namespace {

template <class Item>
void append(std::vector<Item>& all, std::vector<Item> more) {
  std::ranges::move(more, std::back_inserter(all));
}

void judge_every_leg(const FreeSpace& free_space, const PlannerOptions& options,
                     const PlanRequest& request, Review& review) {
  std::vector<Path> ways;
  for (const Sortie& sortie : review.plan.sorties)
    append(ways, sensed_ways(flown_steps(options.aircraft(), sortie.waypoints, options.speed)));
  review.certificate.gaps =
      find_gaps(free_space.target(),
                {{legs_of(request.flown), flown_reach_m(request, options.sweep_distance)},
                 {legs_of(ways), options.sweep_distance / 2}});
}

void judge_crosshatch(const FreeSpace& free_space, const PlannerOptions& options,
                      const PlanRequest& request, Review& review) {
  const double first_deg = *first_pass_deg(free_space, options);
  const auto before = ways_by_pass(earlier_flights(request), options, first_deg);
  const auto ways = ways_by_pass(review.plan.sorties, options, first_deg);
  const std::array spacings_m{options.sweep_distance, *options.crosshatch_m};
  for (std::size_t pass = 0; pass < ways.size(); ++pass) {
    append(review.certificate.gaps,
           find_gaps(free_space.target(),
                     {{legs_of(ways.at(pass)), spacings_m.at(pass) / 2},
                      {legs_of(before.at(pass)), flown_reach_m(request, spacings_m.at(pass))}}));
  }
}

void judge_steady_lanes(const FreeSpace& free_space, const PlannerOptions& options,
                        const PlanRequest& request, Review& review) {
  Certificate& certificate = review.certificate;
  for (const SteadyPass& pass : steady_passes(free_space, options)) {
    append(review.plan.bands, bands_of(review.plan.sorties, pass, 0));
    append(review.plan.flown_bands, flown_bands_of(request, pass, 0));
    std::vector<Polygon> seen = flown_bands_of(request, pass, kPromiseM);
    append(seen, bands_of(review.plan.sorties, pass, kPromiseM));
    for (const FreeSpace::Piece& piece : free_space.pieces) {
      const SightJudge judge{piece.space, pass};
      for (Polygon& shape : difference(piece.target, seen)) {
        const Gap gap{shape, area_m2(shape), point_inside(shape)};
        (judge.could_see(shape) ? certificate.gaps : certificate.hidden).push_back(gap);
      }
    }
  }
}

}  // namespace

std::vector<Polygon> bands_of(const std::vector<Sortie>& flights, const SteadyPass& pass,
                              double margin_m) {
  std::vector<Polygon> bands;
  for (const Sortie& flight : flights) append(bands, bands_of(flight.waypoints, pass, margin_m));
  return bands;
}

std::vector<Polygon> flown_bands_of(const PlanRequest& request, SteadyPass pass, double margin_m) {
  pass.width_m = 2 * flown_reach_m(request, pass.width_m);
  return bands_of(earlier_flights(request), pass, margin_m);
}

void judge_coverage(const FreeSpace& free_space, const PlannerOptions& options,
                    const PlanRequest& request, Review& review) {
  const auto judge = options.crosshatch_m ? judge_crosshatch : judge_every_leg;
  (options.footprint ? judge_steady_lanes : judge)(free_space, options, request, review);
  Certificate& certificate = review.certificate;
  for (std::vector<Gap>* gaps : {&certificate.gaps, &certificate.hidden}) {
    std::ranges::stable_sort(*gaps, std::greater{}, &Gap::area_m2);
    certificate.uncovered_m2 += total_area_m2(*gaps);
    for (const Gap& gap : *gaps) review.plan.gaps.push_back(gap.shape);
  }
  certificate.target_m2 = area_m2(free_space.target());
}

}  // namespace boustro::detail
