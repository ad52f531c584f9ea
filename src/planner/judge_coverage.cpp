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
  std::vector<Path> ways = request.flown;
  for (const Sortie& sortie : review.plan.sorties)
    ways.push_back(positions_of(flown_steps(options.aircraft(), sortie.waypoints, options.speed)));
  review.certificate.gaps =
      find_gaps(free_space.target(), legs_of(ways), options.sweep_distance / 2);
}

void judge_crosshatch(const FreeSpace& free_space, const PlannerOptions& options,
                      const PlanRequest& request, Review& review) {
  const double first_deg = *first_pass_deg(free_space, options);
  const auto before = ways_by_pass(earlier_flights(request), options, first_deg);
  auto ways = ways_by_pass(review.plan.sorties, options, first_deg);
  const std::array spacings_m{options.sweep_distance, *options.crosshatch_m};
  for (std::size_t pass = 0; pass < ways.size(); ++pass) {
    append(ways.at(pass), before.at(pass));
    append(review.certificate.gaps,
           find_gaps(free_space.target(), legs_of(ways.at(pass)), spacings_m.at(pass) / 2));
  }
}

void judge_steady_lanes(const FreeSpace& free_space, const PlannerOptions& options,
                        const PlanRequest& request, Review& review) {
  const std::vector<Sortie> earlier = earlier_flights(request);
  std::vector<Sortie> flights = earlier;
  append(flights, review.plan.sorties);
  Certificate& certificate = review.certificate;
  for (const SteadyPass& pass : steady_passes(free_space, options)) {
    append(review.plan.bands, bands_of(review.plan.sorties, pass, 0));
    append(review.plan.flown_bands, bands_of(earlier, pass, 0));
    for (const FreeSpace::Piece& piece : free_space.pieces) {
      const SightJudge judge{piece.space, pass};
      for (Polygon& shape : unseen_by(flights, pass, piece.target)) {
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

Region unseen_by(const std::vector<Sortie>& flights, const SteadyPass& pass, const Region& ground) {
  return difference(ground, bands_of(flights, pass, kPromiseM));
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
