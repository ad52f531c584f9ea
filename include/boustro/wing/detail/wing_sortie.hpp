#pragma once

#include "boustro/problem/detail/problem.hpp"
#include "boustro/site/plain_site.hpp"
#include "boustro/wing/detail/wing_tour.hpp"

namespace boustro::detail {

/// The largest bend that one waypoint of that wing makes.
double most_bend_rad(const Wing& wing);

/// The tour as waypoints, with no heights. Precondition: each of its links can be found.
std::vector<Waypoint> waypoints_of(const WingTour& tour, const TurnMap& map,
                                   const Problem& problem);

/// Gives them their heights above the ground at `home`. Over terrain it adds some on straight
/// lines, and climbs early where the ground rises more steeply than the wing. Throws InputError for
/// a void.
void add_wing_heights(std::vector<Waypoint>& waypoints, Point home, const Problem& problem,
                      const PlainSite& site);

/// Set if the wing is well above the altitude somewhere on a lane over terrain.
std::optional<Message> wing_height_warning(std::span<const Sortie> sorties, const Problem& problem);

/// What a sortie takes before its first waypoint and after its last, which are that high.
double wing_overhead_s(const Wing& wing, double first_m, double last_m, const Altitude& altitude);

}  // namespace boustro::detail
