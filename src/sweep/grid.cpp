#include "boustro/sweep/detail/grid.hpp"

#include "boustro/geometry/detail/boundary.hpp"
#include "boustro/geometry/detail/overlay.hpp"
#include "boustro/geometry/detail/rings.hpp"

namespace boustro::detail {
namespace {

/// Lines count from the south, or from the west if they run nearer to north than to east.
Frame frame_along(const Region& region, Point direction) {
  const bool counts_up =
      std::abs(direction.x) > std::abs(direction.y) ? direction.x > 0 : direction.y < 0;
  return {region[0].outline[0], counts_up ? direction : -direction};
}

/// Through the anchor, or else so many `steps` about the middle of the box. Line 1 is the first at
/// or past `least_y`.
Grid lines_in(const Frame& frame, const Box& box, double spacing_m, double steps,
              std::optional<Point> anchor, double least_y) {
  const double through_y =
      anchor ? frame.to_local(*anchor).y : box.centre().y - std::max(0.0, steps) * spacing_m / 2;
  const double first_y = through_y + std::ceil((least_y - through_y) / spacing_m) * spacing_m;
  return {{frame.to_world({0, first_y}), frame.direction}, spacing_m};
}

}  // namespace

Grid grid_over(const Region& target, Point direction, double spacing_m,
               std::optional<Point> anchor) {
  const Frame frame = frame_along(target, direction);
  const Box box = extent_in(frame, target);
  const double steps = std::ceil((box.size().y - kPromiseM / 10) / spacing_m) - 1;
  return lines_in(frame, box, spacing_m, steps, anchor, box.low.y - spacing_m / 2 + kPromiseM);
}

Grid tie_lines_over(const Region& areas, Point direction, double spacing_m, double swath_m,
                    std::optional<Point> anchor) {
  const Frame frame = frame_along(areas, direction);
  const Box box = extent_in(frame, areas);
  const double steps = std::round(box.size().y / spacing_m) - 1;
  Grid grid = lines_in(frame, box, spacing_m, steps, anchor, box.low.y - kPromiseM);
  // Narrow enough for a flight that strays.
  grid.tie_m = swath_m / 10;
  return grid;
}

Region asked_of(const std::optional<Grid>& grid, const Region& target) {
  if (!grid || !grid->is_tie() || target.empty()) return target;
  const Frame& frame = grid->frame;
  const Box box = extent_in(frame, target).grown(grid->tie_m);
  const Boundary ground{target};
  Region ribbons;
  for (int line = 1; grid->y_of(line) < box.high.y; ++line) {
    const double y = grid->y_of(line);
    const Segment whole{frame.to_world({box.low.x, y}), frame.to_world({box.high.x, y})};
    const Point aside = left_of(frame.direction) * grid->tie_m;
    // A ribbon ends where its line does. Past a slanting wall its side would reach far beyond that.
    for (const auto& [from, to] : cut_by(whole, ground.edges())) {
      const Point middle = lerp(from, to, 0.5);
      if (distance(from, to) > kPromiseM &&
          distance(ground.nearest_inside(middle), middle) < kPromiseM)
        ribbons.push_back({{from - aside, to - aside, to + aside, from + aside}});
    }
  }
  return ribbons.empty() ? ribbons : intersection(target, ribbons);
}

}  // namespace boustro::detail
