#include "boustro/height/surface.hpp"

#include "boustro/geometry/detail/rings.hpp"

namespace boustro {
namespace {

using namespace detail;

Frame tightest_frame(const Ring& hull) {
  const auto size_m2 = [&](Point direction) {
    const Point size = extent_in({{}, direction}, hull).size();
    return size.x * size.y;
  };
  constexpr std::size_t kMostTried = 16;
  const Point along = std::ranges::min(edge_directions(edges_of(hull), kMostTried, 0), {}, size_m2);
  return {{}, 2 * size_m2(along) < size_m2({1, 0}) ? along : Point{1, 0}};
}

/// The first and the last of `count` cells that an interval may touch, or the void beside them.
std::pair<int, int> cells_across(double middle, double reach, int count) {
  const auto cell = [&](double at) {
    return static_cast<int>(std::clamp(std::floor(at), -1.0, 1.0 * count));
  };
  return {cell(middle - reach), cell(middle + reach)};
}

}  // namespace

HeightGrid::HeightGrid(const Ring& hull, double cell_m)
    : frame_(tightest_frame(hull)), cell_m_(cell_m) {
  // On whole cells, so that a raster which lies the same way is not smeared.
  const Box extent = extent_in(frame_, hull);
  const Point corner =
      Point{std::floor(extent.low.x / cell_m), std::floor(extent.low.y / cell_m)} * cell_m;
  frame_.origin = frame_.to_world(corner);
  columns_ = static_cast<int>((extent.high.x - corner.x) / cell_m) + 1;
  rows_ = static_cast<int>((extent.high.y - corner.y) / cell_m) + 1;
  heights_m_.assign(index_of(0, rows_), kVoid);
}

std::pair<double, double> HeightGrid::range_near(Point point, double radius_m) const {
  const Point middle = to_cells(point);
  const double reach = (radius_m - kPromiseM) / cell_m_;
  float low_m = kVoid;
  float high_m = -kVoid;
  const auto [first_row, last_row] = cells_across(middle.y, reach, rows_);
  for (int row = first_row; row <= last_row; ++row) {
    const double across = std::max({0.0, row - middle.y, middle.y - row - 1});
    const double along =
        reach > 0 ? std::sqrt(std::max(0.0, reach * reach - across * across)) : reach;
    const auto [first, last] = cells_across(middle.x, along, columns_);
    for (int column = first; column <= last; ++column) {
      low_m = std::min(low_m, at(column, row));
      high_m = std::max(high_m, at(column, row));
    }
  }
  return {low_m, high_m};
}

double HeightGrid::interpolated_m(Point point) const {
  const Point cells = to_cells(point) - Point{0.5, 0.5};
  const double x = std::clamp(cells.x, 0.0, columns_ - 1.0);
  const double y = std::clamp(cells.y, 0.0, rows_ - 1.0);
  const auto column = static_cast<int>(x);
  const auto row = static_cast<int>(y);
  const auto along = [&](int in_row) {
    const double left_m = at(column, in_row);
    return left_m + (x - column) * (at(std::min(column + 1, columns_ - 1), in_row) - left_m);
  };
  return along(row) + (y - row) * (along(std::min(row + 1, rows_ - 1)) - along(row));
}

Ring surface_extent(const PlainSite& site, const Path& pads, double clearance_m) {
  // A fence may hold a whole valley, of which a flight needs little.
  constexpr double kRoomM = 100;
  constexpr double kSpareM = 2;
  Path points = pads;
  for (const Polygon& area : site.areas)
    std::ranges::copy(area.outline, std::back_inserter(points));
  const Box window = box_of(points).grown(kRoomM);
  for (const Polygon& fence : site.fence)
    std::ranges::copy(part_within(fence.outline, Frame{}, window), std::back_inserter(points));
  Path grown;
  for (const Point corner : convex_hull(std::move(points)))
    std::ranges::copy(polygon_around(corner, clearance_m + kSpareM).outline,
                      std::back_inserter(grown));
  return convex_hull(std::move(grown));
}

double surface_cell_m(const Ring& extent, double raster_cell_m) {
  constexpr double kFinestM = 0.25;
  constexpr double kMostCells = 5e6;
  const double least_m =
      std::max(raster_cell_m / 4, std::sqrt(signed_area_m2(extent) / kMostCells));
  return kFinestM * std::max(1.0, std::ceil(least_m / kFinestM - kPromiseM));
}

}  // namespace boustro
