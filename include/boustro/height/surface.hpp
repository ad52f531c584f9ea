#pragma once

#include <limits>
#include <vector>

#include "boustro/site/plain_site.hpp"

namespace boustro {

/// Heights in square cells of the planning plane.
class HeightGrid {
 public:
  /// Where nothing is known, anything may stand.
  static constexpr float kVoid = std::numeric_limits<float>::infinity();

  /// Void cells that cover a convex ring. They lie along it where that halves their number.
  HeightGrid(const Ring& hull, double cell_m);

  [[nodiscard]] int columns() const { return columns_; }
  [[nodiscard]] int rows() const { return rows_; }
  [[nodiscard]] double cell_m() const { return cell_m_; }

  /// Between the plane and cells, counted from the grid's first corner.
  [[nodiscard]] Point to_cells(Point point) const { return frame_.to_local(point) * (1 / cell_m_); }
  [[nodiscard]] Point from_cells(Point cells) const { return frame_.to_world(cells * cell_m_); }
  [[nodiscard]] Point centre_of(int column, int row) const {
    return from_cells({column + 0.5, row + 0.5});
  }

  /// Precondition: the grid has that cell.
  float& operator()(int column, int row) { return heights_m_[index_of(column, row)]; }
  /// Void outside the grid.
  [[nodiscard]] float at(int column, int row) const {
    if (column < 0 || row < 0 || column >= columns_ || row >= rows_) return kVoid;
    return heights_m_[index_of(column, row)];
  }
  /// Row by row.
  [[nodiscard]] std::vector<float>& heights_m() { return heights_m_; }
  [[nodiscard]] const std::vector<float>& heights_m() const { return heights_m_; }

  /// The least and the greatest of the cells that come nearer than the radius, by a millimetre.
  /// With no radius a point on the edge of a cell has none, and gets infinity and its negative.
  [[nodiscard]] std::pair<double, double> range_near(Point point, double radius_m) const;
  /// Between the cells' centres. Not finite beside a void.
  [[nodiscard]] double interpolated_m(Point point) const;

 private:
  [[nodiscard]] std::size_t index_of(int column, int row) const {
    return static_cast<std::size_t>(row) * static_cast<std::size_t>(columns_) +
           static_cast<std::size_t>(column);
  }

  detail::Frame frame_;
  double cell_m_;
  int columns_;
  int rows_;
  std::vector<float> heights_m_;
};

/// The top of everything. Each cell holds the highest point in it.
struct Surface {
  HeightGrid tops;
  /// For a canopy model. Otherwise the heights have the datum of the terrain.
  bool is_above_ground = false;
};

/// The convex ring that a surface must cover: all that a flight from these pads, or its return,
/// comes within `clearance_m` of.
Ring surface_extent(const PlainSite& site, const Path& pads, double clearance_m);

/// A size of cell that suits a raster of such cells over that extent. Memory follows the site.
double surface_cell_m(const Ring& extent, double raster_cell_m);

}  // namespace boustro
