#include "boustro/wing/detail/wing_pads.hpp"

#include "boustro/support/detail/text.hpp"
#include "boustro/support/error.hpp"

namespace boustro::detail {
namespace {

double pad_room_m(const Turning& turning) {
  return std::max(turning.pad_room_m, 2 * turning.margin_m);
}

bool has_pad_room(const Boundary& walls, Point pad, double room_m) {
  return walls.contains(pad) && walls.room_m(pad, room_m) >= room_m;
}

/// With room to circle, and to turn at the end of its run.
bool is_good_pad(const Boundary& walls, Point pad, const Turning& turning) {
  constexpr int kCourses = 12;
  if (!has_pad_room(walls, pad, std::max(pad_room_m(turning), turning.radius_m))) return false;
  for (int i = 0; i < kCourses; ++i) {
    const Point end = pad + at_bearing(360.0 * i / kCourses) * turning.pad_run_m();
    if (has_pad_room(walls, end, std::max(turning.pad_room_m, turning.radius_m))) return true;
  }
  return false;
}

/// The nearest on rings round the wish.
std::optional<Point> roomy_place(const Boundary& walls, Point wish, const Turning& turning) {
  constexpr int kBearings = 32;
  constexpr int kRings = 200;
  if (is_good_pad(walls, wish, turning)) return wish;
  const double step_m =
      (distance(wish, walls.box().centre()) + norm(walls.box().size()) / 2) / kRings;
  for (int ring = 1; ring <= kRings; ++ring) {
    for (int i = 0; i < kBearings; ++i) {
      const Point place = wish + at_bearing(360.0 * i / kBearings) * (ring * step_m);
      if (is_good_pad(walls, place, turning)) return place;
    }
  }
  return std::nullopt;
}

}  // namespace

std::vector<WingPads> wing_pads(const PlainSite& site, std::span<const Boundary* const> pieces,
                                const Problem& problem) {
  const Turning& turning = problem.sensing.steady_passes[0].turning.value();
  const Vehicle& vehicle = problem.vehicle;
  const double room_m = pad_room_m(turning);
  std::vector<WingPads> pads(pieces.size());
  const auto own = [&](Point pad, Setting setting) -> WingPads& {
    for (std::size_t i = 0; i < pieces.size(); ++i) {
      if (has_pad_room(*pieces[i], pad, room_m)) return pads[i];
    }
    throw InputError(say("a wing must be in free space and ",
                         fixed(std::ceil(room_m + problem.clearance_m), 0),
                         " m from every wall at ", site.position_name(pad), " (", setting,
                         "), where it sets off in any direction; move that, or give a wider ",
                         Setting::fence, " or ", Setting::overshoot));
  };
  if (const std::optional<Runway>& runway = vehicle.wing->runway)
    own(runway->entry, Setting::runway).homes = {runway->entry};
  for (const Point pad : problem.pads) own(pad, Setting::pad).homes.push_back(pad);
  const bool are_all_given = vehicle.wing->runway || !problem.pads.empty();
  if (vehicle.start) own(*vehicle.start, Setting::start).start = vehicle.start;
  if (vehicle.goal) own(*vehicle.goal, Setting::goal).goal = vehicle.goal;
  for (std::size_t i = 0; i < pieces.size() && !are_all_given; ++i) {
    std::optional<Point> home = pads[i].goal ? pads[i].goal : pads[i].start;
    if (!home && problem.home && has_pad_room(*pieces[i], *problem.home, room_m))
      home = problem.home;
    if (!home) home = roomy_place(*pieces[i], site.areas[0].outline[0], turning);
    if (home) pads[i].homes = {*home};
  }
  return pads;
}

Message cure_for_wing(const PlainSite& site, const Problem& problem) {
  const SteadyPass& pass = problem.sensing.steady_passes[0];
  const Turning& turning = pass.turning.value();
  const Interval strip = pass.strip(pass.axis.value_or(Point{0, 1})).value_or(Interval{});
  // The search may have to allow a little more for an autopilot.
  const double lead_m = pass.lead_m(strip) + 1.15 * std::max(turning.lead_in_m, turning.lead_out_m);
  const double circle_m =
      std::hypot(lead_m, turning.radius_m + std::max(-strip.low, strip.high)) + turning.radius_m;
  const std::string needed =
      fixed(5 * std::ceil((problem.clearance_m +
                           std::max(circle_m + 1.5 * turning.margin_m, turning.pad_run_m())) /
                          5),
            0);
  const Message turns = say("turns of ", fixed(turning.radius_m, 0), " m need ", needed,
                            " m of room past the ground that is seen; ");
  const bool is_fenced = !site.drawn_fence.value_or(site.fence).empty();
  const bool has_zones =
      !site.no_fly.empty() ||
      std::ranges::any_of(site.areas, [](const Polygon& area) { return !area.holes.empty(); });
  return say(turns, is_fenced ? "widen the fence to that, or in its place give " : "give ",
             Setting::overshoot, " ", needed,
             has_zones ? ", or leave what lies among the no-fly zones to a multicopter" : "");
}

}  // namespace boustro::detail
