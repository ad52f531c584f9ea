#pragma once

#include <map>

#include "gdal/session.hpp"

namespace boustro::detail {

/// The cells of an elevation band in metres, read block by block as they are needed.
class HeightCells {
 public:
  /// Each cell stands for so many of the band's both ways, and has the height of the middle one.
  HeightCells(GDALRasterBand& band, double unit_m, int stride)
      : band_(band), unit_m_(unit_m), stride_(stride) {}

  [[nodiscard]] int stride() const { return stride_; }
  [[nodiscard]] int columns() const { return band_.GetXSize() / stride_; }
  [[nodiscard]] int rows() const { return band_.GetYSize() / stride_; }

  /// NaN in a void, whether the raster declares it or not. Throws InputError.
  double height_m(int column, int row);

 private:
  struct Cell {
    double height_m;
    /// It holds a number like 0 that may be a height, or may mark a void.
    bool is_in_doubt;
  };

  Cell& cell(int column, int row);
  [[nodiscard]] std::vector<Cell> read_block(int left, int top, int width, int height) const;
  void settle_patch(int column, int row);

  GDALRasterBand& band_;
  double unit_m_;
  int stride_;
  std::map<std::pair<int, int>, std::vector<Cell>> blocks_;
};

}  // namespace boustro::detail
