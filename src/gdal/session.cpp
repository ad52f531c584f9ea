#include "gdal/session.hpp"

#include <ogr_srs_api.h>

#include <array>
#include <mutex>

#include "boustro/gdal/extension.hpp"
#include "boustro/support/detail/text.hpp"
#include "boustro/support/error.hpp"
#include "gdal/raster_placement.hpp"
#include "io/read/text_input.hpp"

namespace boustro {
namespace detail {

namespace {

/// Only a file on disk: GDAL would take some names as addresses.
std::string real_name_of(const std::filesystem::path& file) {
  std::error_code error;
  std::string real = std::filesystem::canonical(file, error);
  if (error) throw InputError(join("cannot open it (", error.message(), "); check its name"));
  return real;
}

}  // namespace

GdalSession::GdalSession() {
  static std::once_flag once;
  std::call_once(once, [] {
    GDALAllRegister();
    OSRSetPROJEnableNetwork(FALSE);
    CPLSetConfigOption("GDAL_ERROR_ON_LIBJPEG_WARNING", "TRUE");  // As for one that is cut off.
    // By default it would fill a twentieth of the machine's memory with a large raster.
    constexpr GIntBig kMostCachedBytes = GIntBig{128} << 20;
    GDALSetCacheMax64(std::min(GDALGetCacheMax64(), kMostCachedBytes));
  });
  CPLErrorReset();
}

GDALDatasetUniquePtr GdalSession::open(const std::filesystem::path& file, unsigned kind,
                                       std::string_view cure, const char* driver) {
  const std::string real = real_name_of(file);
  const std::array<const char*, 2> drivers{driver, nullptr};
  GDALDatasetUniquePtr dataset{GDALDataset::Open(real.c_str(), kind | GDAL_OF_READONLY,
                                                 driver != nullptr ? drivers.data() : nullptr)};
  if (!dataset) throw InputError(join("GDAL cannot read it; ", cure));
  return dataset;
}

std::vector<GDALDatasetUniquePtr> GdalSession::open_rasters(const std::filesystem::path& file) {
  std::vector<GDALDatasetUniquePtr> rasters;
  const auto add = [&](const std::string& name) {
    if (GDALDataset* raster = GDALDataset::Open(name.c_str(), GDAL_OF_RASTER | GDAL_OF_READONLY))
      rasters.emplace_back(raster);
  };
  if (lower_case(file.extension().string()) != ".zip") {
    add(real_name_of(file));
    return rasters;
  }
  const std::string archive = join("/vsizip/", real_name_of(file));
  CPLStringList names{VSIReadDirRecursive(archive.c_str())};
  names.Sort();
  for (int i = 0; i < names.size(); ++i) {
    // A table of numbers passes for a grid.
    if (!is_in(".csv .txt .xyz", lower_case(std::filesystem::path{names[i]}.extension().string())))
      add(join(archive, "/", names[i]));
  }
  std::erase_if(rasters, [](const auto& raster) { return !RasterPlacement::of(*raster); });
  // An elevation model often comes with a preview or a hillshade.
  const auto is_picture = [](const auto& raster) { return looks_like_a_picture(*raster); };
  if (!std::ranges::all_of(rasters, is_picture)) std::erase_if(rasters, is_picture);
  return rasters;
}

bool looks_like_a_picture(GDALDataset& raster) {
  if (raster.GetRasterCount() < 1 || raster.GetRasterCount() > 2) return true;
  GDALRasterBand& band = *raster.GetRasterBand(1);
  return band.GetRasterDataType() == GDT_Byte && *band.GetUnitType() == 0 && band.GetScale() == 1 &&
         band.GetOffset() == 0;
}

std::string crs_of(const OGRSpatialReference* system) {
  if (system == nullptr || system->IsEmpty()) return "";
  if (system->IsLocal() != 0) return Drawing::kLocal;
  char* text = nullptr;
  const std::array<const char*, 2> format{"FORMAT=WKT2", nullptr};
  system->exportToWkt(&text, format.data());
  const std::unique_ptr<char, decltype(&VSIFree)> owner{text, VSIFree};
  return text == nullptr ? "" : text;
}

io::Projection gdal_projection(const std::string& crs) {
  const GdalSession session;
  OGRSpatialReference own;
  OGRSpatialReference globe;
  globe.SetWellKnownGeogCS("WGS84");
  const bool is_known =
      own.SetFromUserInput(
          crs.c_str(), OGRSpatialReference::SET_FROM_USER_INPUT_LIMITATIONS_get()) == OGRERR_NONE;
  for (OGRSpatialReference* system : {&own, &globe})
    system->SetAxisMappingStrategy(OAMS_TRADITIONAL_GIS_ORDER);
  const auto converter = [&](const OGRSpatialReference& from, const OGRSpatialReference& to) {
    const std::shared_ptr<OGRCoordinateTransformation> transformation{
        is_known ? OGRCreateCoordinateTransformation(&from, &to) : nullptr};
    if (!transformation)
      throw InputError(join("the coordinate system ", excerpt(crs),
                            " is unknown; give --crs a valid EPSG code"));
    return [transformation, mutex = std::make_shared<std::mutex>()](Point point) {
      const std::scoped_lock lock{*mutex};
      const GdalSession quiet;
      Point result = point;
      if (transformation->Transform(1, &result.x, &result.y) == 0) {
        throw InputError(
            join("the position ", point.x, ",", point.y,
                 " lies outside its coordinate system; check --crs and the order of the axes"));
      }
      return result;
    };
  };
  return {[convert = converter(own, globe)](Point point) {
            const Point place = convert(point);
            return io::LonLat{place.x, place.y};
          },
          [convert = converter(globe, own)](io::LonLat place) {
            return convert({place.lon, place.lat});
          },
          own.IsGeographic() != 0, own.IsProjected() != 0 ? own.GetLinearUnits() : 1};
}

}  // namespace detail

io::Extension gdal::extension() {
  const auto terrain = [](const std::filesystem::path& file, const io::Georeference& georeference) {
    return detail::read_terrain(file, georeference, {}).altitude;
  };
  return {detail::read_with_gdal, detail::gdal_projection, terrain, detail::read_terrain,
          detail::read_surface};
}

}  // namespace boustro
