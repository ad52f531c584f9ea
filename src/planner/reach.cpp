#include "boustro/planner/reach.hpp"

#include <deque>

#include "boustro/geometry/detail/overlay.hpp"
#include "boustro/planner/detail/access.hpp"
#include "boustro/planner/detail/released_options.hpp"
#include "boustro/planner/detail/shares.hpp"
#include "boustro/site/detail/inset.hpp"
#include "boustro/support/detail/text.hpp"

namespace boustro {
namespace {

using namespace detail;

/// Any of several pads will do, but a sortie from a start to a goal must stay near both.
Region ground_beyond(double range_m, const PlainSite& site, const PlanRequest& request) {
  // A little within each pad's own disc, so that those overlap wherever these meet.
  const auto disc = [&](Point pad) { return disc_within(pad, 0.997 * range_m); };
  Box box = box_of(site.areas);
  box.add(box_of(site.fence));
  box = box.grown(1);
  const Polygon all{{box.low, {box.high.x, box.low.y}, box.high, {box.low.x, box.high.y}}};
  Region near;
  for (const Point pad : request.pads) {
    if (!request.fleet || near.size() < request.fleet->size()) near.push_back(disc(pad));
  }
  if (!near.empty()) return difference({all}, near);
  const bool hovers = !request.flown.empty() && request.goal;
  const std::optional<Point> start = hovers          ? request.goal
                                     : request.start ? request.start
                                                     : request.home;
  if (!start)
    throw InputError(say("the range (", Setting::max_range,
                         ") counts from a take-off point; give a ", Setting::pad));
  return difference({all}, intersection({disc(*start)}, {disc(request.goal.value_or(*start))}));
}

/// With several pads, a way that leaves the range of one may still lie in that of another.
Region unreached_parts(const Polygon& space, std::size_t piece, const Access& access,
                       const Problem& problem) {
  if (!access.reaches(piece)) return {space};
  const std::optional<double> most_m = problem.vehicle.limits.max_range_m;
  if (!most_m || problem.pads.size() < 2) return {};
  // Between the discs of ground_beyond() and the planner's own.
  const double range_m = 0.9995 * usable_range_m(*most_m, problem.vehicle.allowance_m);
  if (const std::optional<Pad>& host = access.hosts[piece])
    return difference({space}, {disc_within(host->place, range_m)});
  Region reached;
  for (const Pad& pad : access.choice.served_by[piece]) {
    if (const std::optional<Polygon> part = space_in_range(space, pad, range_m))
      reached.push_back(*part);
  }
  Region rest = difference({space}, reached);
  // Rounding leaves slivers along the walls.
  std::erase_if(rest, [](const Polygon& part) { return area_m2(part) < 1e-4; });
  return rest;
}

void leave_out(PlainSite& site, const PlainSite::LeftOut& ground) {
  site.left_out.push_back(ground);
  if (!site.skyline || !site.skyline->transit_site) return;
  const auto skyline = std::make_shared<Skyline>(*site.skyline);
  skyline->transit_site->left_out.push_back(ground);
  site.skyline = skyline;
}

}  // namespace

PlainSite within_reach(PlainSite site, const PlannerOptions& options, const PlanRequest& request) {
  check(options);
  check(request);
  const Naming naming = request.naming ? request.naming : field_of;
  const std::optional<double> range_m = request.limits.max_range_m;
  if (range_m) {
    leave_out(site, {ground_beyond(usable_range_m(*range_m, options.allowance_m), site, request),
                     say("they lie beyond the range; add a pad nearer to them, or raise ",
                         Setting::max_range)
                         .text(naming)});
  }
  if (!range_m && !(site.skyline && site.skyline->tops)) return site;

  const FreeSpace free_space{site, options.clearance_m(), options.sweep_distance};
  Region spaces;
  std::deque<Boundary> boundaries;
  std::vector<const Boundary*> walls;
  for (const FreeSpace::Piece& piece : free_space.pieces)
    walls.push_back(&boundaries.emplace_back(std::span{&spaces.emplace_back(piece.space), 1}));
  Problem problem = problem_of(options, vehicle_of(options), request, free_space);
  problem.files.precision_m = 0;
  const Access access{site, free_space, spaces, walls, problem};
  std::vector<Polygon> cut_off;
  for (std::size_t piece = 0; piece < spaces.size(); ++piece) {
    for (const Polygon& part : unreached_parts(spaces[piece], piece, access, problem))
      std::ranges::move(outset(part, kPromiseM), std::back_inserter(cut_off));
  }
  if (cut_off.empty()) return site;
  const bool may_climb = site.skyline && !site.skyline->transit_site;
  site.left_out.push_back(
      {cut_off, say("no flight from a pad can reach them; add a ", Setting::pad, " there",
                    may_climb ? say(", or give ", Setting::transit_altitude) : "")
                    .text(naming)});
  return site;
}

}  // namespace boustro
