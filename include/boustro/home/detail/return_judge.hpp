#pragma once

#include "boustro/height/detail/skyline.hpp"
#include "boustro/home/detail/set_offs.hpp"
#include "boustro/mission/detail/load.hpp"

namespace boustro::detail {

/// Judges the returns of anyone's sorties.
class ReturnJudge {
 public:
  /// Nothing for a flight with no altitude over a site with no heights. The arguments must outlive
  /// it.
  static std::optional<ReturnJudge> of(const PlainSite& site, const FreeSpace& free_space,
                                       const Problem& problem, bool has_heights);

  [[nodiscard]] const Skyline& skyline() const { return *skyline_; }

  /// With the sequences that the sortie has. Throws InputError.
  [[nodiscard]] Returns judged(const Sortie& sortie) const;
  /// Where its sequences are not safe, if anywhere: on the leg that joins them, or on their own.
  [[nodiscard]] std::optional<Point> fault_of_sequences(const Sortie& sortie) const;

  /// Above `home`, for a flight along that path: what clears all, and what it is to fly at.
  [[nodiscard]] double clearing_m(const Path& path, Point home) const;
  [[nodiscard]] double height_m(const Path& path, Point home) const;
  /// What a return at that height takes more than one at the altitude.
  [[nodiscard]] double climb_and_descent_s(double height_m) const;
  /// What a sortie must keep free for a return that overruns it so. That may use the reserve.
  [[nodiscard]] Load room_for(double overrun_s) const;
  /// Whether its battery, with the reserve, lasts for each return. It needs its times and returns.
  [[nodiscard]] bool gets_home(const Sortie& sortie, double slack_s) const;

 private:
  ReturnJudge(std::shared_ptr<const Skyline> skyline, const Region& walls,
              const FreeSpace& free_space, const Problem& problem);

  [[nodiscard]] bool is_exposed(Point from, Point home, double home_room_m) const;
  [[nodiscard]] double landing_s(double height_m) const;
  [[nodiscard]] double cruising_s(Point from, Point to) const;
  [[nodiscard]] Load load_of(double overrun_s) const;
  /// From each point to the ground.
  [[nodiscard]] std::vector<double> times_home_s(std::span<const HomewardPoint> points) const;

  std::shared_ptr<const Skyline> skyline_;
  const FreeSpace& free_space_;
  const Problem& problem_;
  double wall_distance_m_;
  /// The zones that have no height.
  Boundary walls_;
  Boundary fence_;
};

}  // namespace boustro::detail
