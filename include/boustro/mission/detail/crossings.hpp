#pragma once

#include "boustro/height/detail/skyline.hpp"
#include "boustro/mission/detail/pad.hpp"
#include "boustro/mission/detail/sortie_maker.hpp"
#include "boustro/visibility/visibility_graph.hpp"

namespace boustro::detail {

/// Both have a waypoint where they meet.
inline std::vector<Waypoint> chained(std::vector<Waypoint> first,
                                     const std::vector<Waypoint>& second) {
  first.insert(first.end(), second.begin() + 1, second.end());
  return first;
}

/// Transits that climb over what is in the way at the working height. They climb and descend in
/// its free space, so it does not matter how an autopilot shapes those legs.
class Crossings {
 public:
  /// `low` is free space less the files' precision. The skyline must have a transit site, and it
  /// and the problem must outlive this.
  Crossings(const Skyline& skyline, const Region& low, const Problem& problem);

  /// Free space at the transit altitude, whose connected parts are the *skies*.
  [[nodiscard]] const FreeSpace& high_space() const { return high_space_; }
  [[nodiscard]] std::vector<const Boundary*> skies() const;
  [[nodiscard]] std::size_t sky_of(Point point) const;
  [[nodiscard]] bool is_low(Point point) const;

  /// From a point of free space to another in the same sky. It covers nothing, and its heights
  /// count from the ground at `take_off`.
  [[nodiscard]] std::vector<Waypoint> way(Point from, Point to, const SortieMaker& maker,
                                          Point take_off) const;
  /// The same from a pad. If that is aloft, the take-off is the climb.
  [[nodiscard]] std::vector<Waypoint> way_out(const Pad& pad, Point to,
                                              const SortieMaker& maker) const;
  /// A whole sortie, of a route that begins and ends in another piece than the pad's.
  [[nodiscard]] Sortie round_trip(const Pad& pad, const Route& route,
                                  const SortieMaker& maker) const;
  [[nodiscard]] std::vector<Waypoint> backwards(std::vector<Waypoint> way) const;

 private:
  /// Where the leg first leaves free space.
  [[nodiscard]] std::optional<Point> exit_of(const Segment& leg) const;
  /// Gives the path a leg to climb on before it first leaves free space, and returns the end of
  /// that.
  [[nodiscard]] std::optional<std::size_t> add_climb(Path& path, std::size_t first) const;
  [[nodiscard]] Point step_back_from(Point point) const;
  /// The points before `first` are a pad's. Without that, the path begins aloft.
  [[nodiscard]] std::vector<Waypoint> flown(Path path, std::optional<std::size_t> first,
                                            const SortieMaker& maker, Point take_off) const;
  void lift(std::span<Waypoint> way, std::span<const double> shares, double datum_m) const;
  void set_speeds(std::vector<Waypoint>& way) const;

  const Skyline& skyline_;
  const Problem& problem_;
  Boundary low_;
  FreeSpace high_space_;
  std::vector<VisibilityGraph> skies_;
};

}  // namespace boustro::detail
