#include "boustro/planner/detail/certify.hpp"

#include "boustro/geometry/detail/rings.hpp"
#include "boustro/review.hpp"
#include "boustro/support/detail/text.hpp"
#include "boustro/support/error.hpp"
#include "boustro/verify/detail/coverage.hpp"

namespace boustro::detail {

Plan certified(const PlainSite& site, const FreeSpace& free_space, std::vector<Sortie> sorties,
               const PlannerOptions& options, const PlanRequest& request) {
  Review result = review(free_space, std::move(sorties), options, request);
  const Certificate& certificate = result.certificate;
  const auto failure = [&](std::string_view fault, Point place) {
    return NoPlanError(join("the route failed its own check, ", fault, " at ",
                            site.position_name(place),
                            ", and was withheld; try another --seed, and please report the site"));
  };
  if (!certificate.is_safe())
    throw failure("leaving free space", certificate.violations[0].stretch.from);
  if (options.refine && !result.passes) throw failure("leaving a gap", certificate.gaps[0].at);
  // The aircraft may cut its corners by less, down to not at all.
  if (options.refine && options.turns == Turns::smooth &&
      options.aircraft().passing() == Passing::own_curve) {
    std::vector<Segment> legs = legs_of(result.plan.paths());
    std::ranges::copy(legs_of(request.flown), std::back_inserter(legs));
    const std::vector<Gap> gaps = find_gaps(free_space.target(), legs, options.sweep_distance / 2);
    if (!gaps.empty() && gaps[0].area_m2 >= request.min_gap_m2)
      throw failure("leaving a gap", gaps[0].at);
  }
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

}  // namespace boustro::detail
