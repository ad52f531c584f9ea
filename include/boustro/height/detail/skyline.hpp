#pragma once

#include "boustro/geometry/detail/boundary.hpp"
#include "boustro/height/surface.hpp"
#include "boustro/mission/flight.hpp"
#include "boustro/site/free_space.hpp"
#include "boustro/support/message.hpp"

namespace boustro::detail {

/// A drawn zone that has a height.
struct TallZone {
  Polygon shape;
  Boundary edges;
  double height_m;
  /// How far its ground may lie above that under an aircraft beside it.
  double slope_m = 0;
  /// At the working height.
  bool is_flown_over = false;
};

/// What a surface has shown to be in the way. It has no height if it holds a void.
struct Obstacle {
  Polygon shape;
  std::optional<double> height_m;
};

/// The room under a straight flight, where that is worst.
struct Room {
  /// To the top of what is below: negative in it, and without bound in a void.
  double below_m = kInfinity;
  /// Beyond what is asked.
  double spare_m = kInfinity;
  /// From the first place where that is negative to the last.
  std::optional<Segment> too_low{};
};

/// The ground and all that stands on it. Heights are above one datum, unless said.
struct Skyline {
  /// With the drawn zones alone, none of which is flown over.
  Skyline(const PlainSite& site, Altitude flight);

  /// Not finite in a void.
  [[nodiscard]] double ground_m(Point point) const;
  /// What the heights of a flight from there count from. Not finite in a void.
  [[nodiscard]] double datum_m(Point take_off) const;
  /// The top of all within the clearance, or the ground.
  [[nodiscard]] double top_m(Point point) const;
  /// How far the aircraft may be below or above its altitude.
  [[nodiscard]] double tolerance_m() const { return altitude.terrain ? altitude.tolerance_m : 0; }
  /// Whether an aircraft at that height has left its working height, and the walls that it has
  /// there.
  [[nodiscard]] bool is_aloft(Point point, double height_m) const {
    return height_m > ground_m(point) + altitude.height_m + tolerance_m() + kLeastLiftM / 2;
  }
  /// Of all within the radius. Unless it is aloft, the zones that are walls do not count.
  [[nodiscard]] Room room_under(const Segment& leg, double from_m, double to_m, bool is_aloft,
                                double radius_m) const;

  /// The drawn zone that is flown over, and that a take-off there would have to climb through.
  [[nodiscard]] const TallZone* zone_over(Point pad) const;
  /// Whether the surface shows open ground so far round the point.
  [[nodiscard]] bool is_open(Point point, double radius_m) const;
  /// The nearest point of the space from which an aircraft can take off, with so much room.
  [[nodiscard]] std::optional<Point> open_place(const Boundary& space, Point near,
                                                double radius_m) const;

  /// A climb over something is at least this, besides the tolerance.
  static constexpr double kLeastLiftM = 1;

  Altitude altitude;
  double headroom_m;
  double clearance_m = 0;
  std::vector<TallZone> zones{};
  std::optional<HeightGrid> tops{};
  /// For a surface with no terrain: the ground above which the flight is level.
  std::optional<double> level_m{};
  /// Where that was taken, if no pad is given.
  std::optional<Point> own_pad{};
  std::vector<Obstacle> obstacles{};
  /// With only the walls that no flight may pass over, and no wall distance. Nothing if those are
  /// all.
  std::optional<FreeSpace> open_sky{};
  /// The site as a transit meets it that climbs as high as it may.
  std::optional<PlainSite> transit_site{};
  double transit_altitude_m = 0;
  std::vector<Message> warnings{};
};

/// The site without the zones for which the test holds, by their index.
PlainSite without_zones(PlainSite site, const std::function<bool(std::size_t)>& is_dropped);

/// The terrain at the centres of cells over a convex ring, with voids where it has no height.
HeightGrid ground_grid(const Terrain& terrain, const Ring& hull, double cell_m);

}  // namespace boustro::detail
