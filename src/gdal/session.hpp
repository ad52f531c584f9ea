#pragma once

#include <gdal_priv.h>
#include <ogr_spatialref.h>

#include "boustro/io/read.hpp"

namespace boustro::detail {

/// While one lives, GDAL is set up and keeps its messages to itself on this thread.
class GdalSession {
 public:
  GdalSession();
  /// Throws InputError, with `cure`, if the file does not open as that kind, or with that driver.
  static GDALDatasetUniquePtr open(const std::filesystem::path& file, unsigned kind,
                                   std::string_view cure, const char* driver = nullptr);

  /// The raster of a file, or those of a ZIP archive that say where they lie. None if GDAL finds
  /// none.
  static std::vector<GDALDatasetUniquePtr> open_rasters(const std::filesystem::path& file);

 private:
  CPLErrorHandlerPusher quiet_{CPLQuietErrorHandler};
};

/// By its many bands, or its 256 levels that have no unit.
bool looks_like_a_picture(GDALDataset& raster);

/// As Drawing::crs. Empty for none.
std::string crs_of(const OGRSpatialReference* system);

io::Projection gdal_projection(const std::string& crs);
Drawing read_with_gdal(const std::filesystem::path& file);
/// Spreadsheets come as text, for the table reader.
Drawing read_spreadsheet(const std::filesystem::path& file);
io::LoadedTerrain read_terrain(const std::filesystem::path& file,
                               const io::Georeference& georeference,
                               const io::TerrainOptions& options);
Surface read_surface(const io::SurfaceOptions& options, const io::Georeference& georeference);

}  // namespace boustro::detail
