#pragma once

#include <array>

#include "gdal/raster_placement.hpp"
#include "gdal/session.hpp"

namespace boustro::detail {

/// The shore of the Dead Sea and the top of Everest, with room for the geoid.
inline constexpr double kLowestM = -500;
inline constexpr double kHighestM = 8950;
/// What programs write in a void without saying so. The doubtful ones may be heights too.
inline constexpr std::array kSureMarks{-9999.0, -32768.0, -32767.0, 32767.0, 65535.0};
inline constexpr std::array kDoubtfulMarks{0.0, -1.0, -99.0, -100.0, -999.0, 9999.0};

/// A raster that surely holds heights, and where its cells lie in the planning plane.
class HeightRaster {
 public:
  /// Those of a file. `option` is the one that gives `unit_m`. Throws InputError.
  static std::vector<HeightRaster> open(const std::filesystem::path& file,
                                        const io::Georeference& georeference,
                                        std::optional<double> unit_m, std::string_view option);

  [[nodiscard]] GDALRasterBand& band() const { return *dataset_->GetRasterBand(1); }
  [[nodiscard]] double unit_m() const { return unit_m_; }
  /// The shorter side of a cell, near the middle of the site.
  [[nodiscard]] double cell_m() const;

  /// Between the plane and cells, counted from the raster's first corner.
  [[nodiscard]] Point cell_of(Point point) const;
  [[nodiscard]] Point place_of(Point cell) const;

 private:
  HeightRaster(GDALDatasetUniquePtr dataset, io::Georeference georeference,
               std::optional<double> unit_m, std::string_view option);

  GDALDatasetUniquePtr dataset_;
  io::Georeference georeference_;
  std::optional<io::Projection> projection_;
  RasterPlacement placement_;
  double unit_m_ = 1;
};

}  // namespace boustro::detail
