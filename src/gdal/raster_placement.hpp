#pragma once

#include <gdal_priv.h>

#include <array>
#include <optional>

#include "boustro/geometry/point.hpp"

namespace boustro::detail {

/// Where a raster lies: between its own coordinates and its cells, counted from its first corner.
class RasterPlacement {
 public:
  /// Nothing if the raster does not say.
  static std::optional<RasterPlacement> of(GDALDataset& raster) {
    RasterPlacement placement;
    if (raster.GetGeoTransform(placement.to_own_.data()) != CE_None ||
        GDALInvGeoTransform(placement.to_own_.data(), placement.to_cell_.data()) == 0)
      return std::nullopt;
    return placement;
  }

  [[nodiscard]] Point to_own(Point cell) const { return moved(to_own_, cell); }
  [[nodiscard]] Point to_cell(Point own) const { return moved(to_cell_, own); }

 private:
  using Affine = std::array<double, 6>;

  static Point moved(const Affine& by, Point point) {
    return {by[0] + by[1] * point.x + by[2] * point.y, by[3] + by[4] * point.x + by[5] * point.y};
  }

  Affine to_own_{};
  Affine to_cell_{};
};

}  // namespace boustro::detail
