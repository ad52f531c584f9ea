#pragma once

#include "boustro/geometry/detail/vector.hpp"
#include "boustro/geometry/polygon.hpp"

namespace boustro::detail {

/// Parallel lines at even steps, over all of a site. It depends on neither the start nor what is
/// flown, so a replan keeps the lines and their numbers.
struct Grid {
  /// Its axis is line 1, and the numbers rise to the left.
  Frame frame;
  double spacing_m;
  /// Above 0 for tie lines, of which only the ground this near to a line is asked.
  double tie_m = 0;
  /// Whether lines that follow a winding strip take the place of the straight ones.
  bool may_wind = false;

  [[nodiscard]] bool is_tie() const { return tie_m > 0; }
  [[nodiscard]] Point nearest_on_line(Point point) const {
    const Point local = frame.to_local(point);
    return frame.to_world({local.x, std::round(local.y / spacing_m) * spacing_m});
  }
  [[nodiscard]] double y_of(int line) const { return (line - 1) * spacing_m; }
};

/// The fewest lines whose swaths span the target, about its middle or through the anchor.
Grid grid_over(const Region& target, Point direction, double spacing_m,
               std::optional<Point> anchor);

/// The same for lines that lie well inside the areas, and are flown by a narrower swath.
Grid tie_lines_over(const Region& areas, Point direction, double spacing_m, double swath_m,
                    std::optional<Point> anchor);

/// What a pass on that grid, if it has one, must cover of the target.
Region asked_of(const std::optional<Grid>& grid, const Region& target);

}  // namespace boustro::detail
