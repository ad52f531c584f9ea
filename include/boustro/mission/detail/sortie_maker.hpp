#pragma once

#include <map>

#include "boustro/mission/detail/load.hpp"
#include "boustro/mission/detail/payload_zone.hpp"
#include "boustro/problem/detail/problem.hpp"
#include "boustro/route/detail/route.hpp"
#include "boustro/route/plan.hpp"
#include "boustro/site/free_space.hpp"

namespace boustro::detail {

/// Turns routes into waypoints with heights and speeds, and says how long they take.
/// Not for several threads at once.
class SortieMaker {
 public:
  /// The problem and the site must outlive it.
  SortieMaker(const Problem& problem, const PlainSite& site, const FreeSpace& free_space);

  /// Heights are relative to the ground at `take_off`. The flight time is only that beyond the
  /// route, which review() measures and adds.
  [[nodiscard]] Sortie fly(const Route& route, Point take_off) const;
  /// A whole sortie, with its turns, its take-off and its landing.
  [[nodiscard]] Load load(const Route& sortie) const;
  /// These two are the same for waypoints that fly() has made, and that were put together anew.
  [[nodiscard]] Sortie sortie_of(std::vector<Waypoint> waypoints) const;
  [[nodiscard]] Load load_of_flown(Sortie flown) const;

  /// One leg from rest to rest, with the hold at its end.
  [[nodiscard]] Load load(Point from, Point to, Role role = Role::link) const;
  [[nodiscard]] Load load(const Path& path) const;
  /// Quick, and hardly ever more than the load() of a path between the two points.
  [[nodiscard]] Load least_load(Point from, Point to, Role role = Role::link) const;
  /// Take-off, the first waypoint and landing.
  [[nodiscard]] Load overhead() const;

 private:
  /// Shrinks a turn, or makes it a stop, until it keeps its height above the terrain and stays
  /// within the `planned` one, which did not know of the waypoints that are added.
  void fit_turn(std::vector<Waypoint>& waypoints, std::size_t i, const Path& planned) const;
  [[nodiscard]] double hold_s() const { return altitude_ ? altitude_->hold_s : 0; }
  [[nodiscard]] double first_hold_s() const;
  [[nodiscard]] bool adds_waypoints() const {
    return follows_terrain() || payload_zone_ || spray_zone_;
  }
  [[nodiscard]] bool sprays_on(Role role) const {
    return spray_zone_ && (role == Role::lane || role == Role::edge);
  }
  /// Fills in its cost.
  [[nodiscard]] Load priced(Load load) const;
  /// Of the waypoints of one leg.
  [[nodiscard]] Load load_of(std::vector<Waypoint> leg) const;
  [[nodiscard]] bool follows_terrain() const { return altitude_ && altitude_->terrain; }
  [[nodiscard]] double ground_m(Point point) const;
  /// The waypoints that the file will hold for a straight piece of a leg, less its first.
  [[nodiscard]] double waypoints_for(Point from, Point to) const;
  /// Both ends, and what the payload and the terrain ask for between them.
  [[nodiscard]] std::vector<Waypoint> waypoints_along(Point from, Point to,
                                                      Role role = Role::link) const;
  [[nodiscard]] std::vector<Waypoint> waypoints_along(
      std::span<const PayloadStretch> stretches) const;
  /// The same leg, flown the other way.
  [[nodiscard]] std::vector<Waypoint> backwards(std::vector<Waypoint> leg) const;
  /// Both ends and what the terrain asks for between them, with heights above its datum.
  [[nodiscard]] std::vector<Waypoint> over_terrain(Point from, Point to) const;
  /// The same for one tolerance, from the ground's heights at evenly spaced places.
  [[nodiscard]] std::vector<Waypoint> fitted(const Path& places, std::span<const double> heights_m,
                                             double tolerance_m) const;
  /// Within that share of the tolerance.
  [[nodiscard]] bool keeps_height(const Waypoint& step, double share) const;
  [[nodiscard]] bool keeps_height_in_passing(std::span<const Waypoint> leg) const;

  const Vehicle& vehicle_;
  const Sensing& sensing_;
  Motion motion_;
  double speed_m_s_;
  double sweep_distance_m_;
  double least_turn_m_;
  double turn_gap_m_;
  std::optional<Altitude> altitude_;
  std::optional<double> waypoint_step_m_;
  const PlainSite& site_;
  std::optional<PayloadZone> payload_zone_;
  std::optional<SprayZone> spray_zone_;
  mutable std::map<std::pair<Point, Point>, Load> known_loads_;
};

/// Throws InputError for a void. Precondition: the altitude has a terrain.
double known_ground_m(const Altitude& altitude, const PlainSite& site, Point point);

/// Gives a finished sortie its headings, and its steady lanes their passes.
void state_headings(Sortie& sortie, const Sensing& sensing);

/// As Motion::leg_times_s(), but without the holds. A log has its own times.
std::vector<double> route_times_s(std::vector<Waypoint> waypoints, const Motion& motion,
                                  double speed_m_s);

/// The length of the legs on which a sprayer is on.
double sprayed_m(std::span<const Waypoint> waypoints);
/// What the holds add to those.
double holding_time_s(const std::vector<Waypoint>& waypoints, const Motion& motion,
                      double speed_m_s);

}  // namespace boustro::detail
