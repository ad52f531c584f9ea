#include "boustro/home/detail/join_judge.hpp"

#include "boustro/verify/detail/flight_heights.hpp"

namespace boustro::detail {
namespace {

bool comes_near(const Boundary& walls, const Segment& leg, double radius_m) {
  const Box reach = box_of(leg).grown(radius_m);
  return walls.grid().any_along(
      leg,
      [&](SegmentGrid::Id id) {
        const Segment& wall = walls.edges()[id];
        return reach.overlaps(box_of(wall)) && distance_between(leg, wall) <= radius_m;
      },
      radius_m);
}

}  // namespace

JoinJudge::JoinJudge(const FreeSpace& free_space, const Skyline& skyline, const Problem& problem,
                     const Sortie& sortie, Use use)
    : skyline_(skyline),
      use_(use),
      wall_distance_m_(std::max(0.0, problem.clearance_m - problem.vehicle.allowance_m +
                                         (use == Use::search ? 0.1 : -0.03))),
      datum_m_(datum_of(sortie, skyline)),
      // A surface is cleared only within the tolerance.
      lowest_m_(std::min(skyline.tolerance_m() * (free_space.skyline ? 1 : 2),
                         (skyline.altitude.height_m + skyline.tolerance_m()) / 2) +
                (use == Use::search ? 0.02 : 0.1)),
      flyable_(free_space.flyable),
      no_fly_(free_space.no_fly),
      fence_(free_space.drawn_fence) {
  constexpr double kMostGroundCells = 1e5;
  if (!skyline.altitude.terrain || !sortie.waypoints.back().z) return;
  const Box box = box_of(sortie.path()).grown(wall_distance_m_ + 10);
  ground_ = ground_grid(skyline.altitude.terrain,
                        {box.low, {box.high.x, box.low.y}, box.high, {box.low.x, box.high.y}},
                        std::max(0.5, std::sqrt(box.size().x * box.size().y / kMostGroundCells)));
}

JoinJudge::End JoinJudge::end_at(Point place) const {
  constexpr double kAmpleM = 20;
  return {place, flyable_.contains(place) ? flyable_.room_m(place, wall_distance_m_ + kAmpleM) : 0};
}

double JoinJudge::entry_z(Point place) const {
  const double ground_m = ground_ ? skyline_.ground_m(place) - datum_m_ : 0;
  return ground_m + skyline_.altitude.height_m + skyline_.tolerance_m();
}

bool JoinJudge::is_clear(const End& from, const End& to) const {
  const Segment leg{from.at, to.at};
  if (from.room_m + to.room_m - length(leg) > 2 * wall_distance_m_) return true;
  const double share = use_ == Use::search ? 0.95 : 0.7;
  if (from.room_m > 0 && to.room_m > 0)
    return !comes_near(flyable_, leg,
                       std::min(wall_distance_m_, share * std::min(from.room_m, to.room_m)));
  // Like a pad's own leg, it may pass over ground that is not drawn.
  const double room_m = no_fly_.room_m(from.at, no_fly_.room_m(to.at, wall_distance_m_ / share));
  return !no_fly_.contains(to.at) && !comes_near(no_fly_, leg, share * room_m) &&
         !comes_near(fence_, leg, 0);
}

bool JoinJudge::keeps_height(const Segment& leg, double from_z, double to_z) const {
  if (!ground_) return true;
  const double steps = std::ceil(length(leg) / ground_->cell_m());
  for (int i = 1; i < steps; ++i) {
    const double height_m = datum_m_ + std::lerp(from_z, to_z, i / steps) -
                            ground_->interpolated_m(lerp(leg.from, leg.to, i / steps));
    if (!(height_m >= skyline_.altitude.height_m - lowest_m_)) return false;
  }
  return true;
}

bool JoinJudge::is_safe(const Start& from, const End& to, double to_z) const {
  // No choice of entry mends a halt that lies past a wall.
  const bool has_halt = from.halt.room_m > 0 && from.halt.at != from.aircraft.at;
  return is_clear(from.aircraft, to) && (!has_halt || is_clear(from.halt, to)) &&
         keeps_height({from.aircraft.at, to.at}, from.z, to_z);
}

}  // namespace boustro::detail
