#pragma once

#include "boustro/height/detail/skyline.hpp"
#include "boustro/home/detail/set_offs.hpp"

namespace boustro::detail {

/// Judges the straight leg by which an aircraft joins a way home, at its working height.
class JoinJudge {
 public:
  /// A search keeps a margin, so that its result passes the verdict on a rounded mission.
  enum class Use { search, verdict };

  /// A place with its distance from the walls, as far as that matters.
  struct End {
    Point at;
    /// 0 outside flyable ground, as on a pad's leg.
    double room_m;
  };
  struct Start {
    End aircraft;
    End halt;
    double z;
  };

  /// `datum_m` is that of the sortie's heights. The skyline must outlive it.
  JoinJudge(const FreeSpace& free_space, const Skyline& skyline, const Problem& problem,
            const Sortie& sortie, Use use);

  [[nodiscard]] End end_at(Point place) const;
  [[nodiscard]] Start start_of(const SetOff& set_off) const {
    return {end_at(set_off.at), end_at(set_off.halt), set_off.z};
  }
  /// The leg keeps the wall distance. The one from the halt keeps as much of it as the halt does.
  [[nodiscard]] bool is_safe(const Start& from, const End& to, double to_z) const;
  /// Entries that are this much farther than the nearest may be taken too.
  [[nodiscard]] double tie_m() const { return use_ == Use::search ? 1 : 0.1; }
  /// Of an entry: at the top of the tolerance, which leaves the most for the ground before it.
  [[nodiscard]] double entry_z(Point place) const;

 private:
  [[nodiscard]] bool is_clear(const End& from, const End& to) const;
  [[nodiscard]] bool keeps_height(const Segment& leg, double from_z, double to_z) const;

  const Skyline& skyline_;
  Use use_;
  double wall_distance_m_;
  double datum_m_;
  /// Below the altitude.
  double lowest_m_;
  Boundary flyable_;
  Boundary no_fly_;
  Boundary fence_;
  std::optional<HeightGrid> ground_;
};

/// Calls `visit(entry)` for each of the places that the autopilot may take as the nearest.
template <std::invocable<std::size_t> Visit>
void each_nearest(std::span<const Point> entries, Point aircraft, double tie_m, Visit visit) {
  double least_m = kInfinity;
  for (const Point entry : entries) least_m = std::min(least_m, distance(entry, aircraft));
  for (std::size_t i = 0; i < entries.size(); ++i) {
    if (distance(entries[i], aircraft) <= least_m + tie_m) visit(i);
  }
}

}  // namespace boustro::detail
