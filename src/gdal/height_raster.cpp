#include "gdal/height_raster.hpp"

#include "boustro/support/detail/text.hpp"
#include "io/read/text_input.hpp"
#include "io/read/units.hpp"

namespace boustro::detail {
namespace {

/// From the band, or else from a compound system.
std::optional<double> stated_unit_m(GDALRasterBand& band, const OGRSpatialReference* system,
                                    std::string_view option) {
  const std::string name = squeezed(band.GetUnitType());
  if (const std::optional<double> unit_m = size_of_unit(name, Dimension::length)) return unit_m;
  if (!name.empty() && name != "unknown") {
    throw InputError(join("its heights are in ", excerpt(band.GetUnitType()),
                          ", an unknown unit; give ", option, " m or ft"));
  }
  if (system != nullptr && system->IsVertical() != 0)
    return system->GetTargetLinearUnits("VERT_CS");
  return std::nullopt;
}

/// Throws InputError unless the band surely holds heights, in a unit that is not in doubt.
double height_unit_m(GDALDataset& dataset, std::optional<double> given_m, std::string_view option) {
  GDALRasterBand& band = *dataset.GetRasterBand(1);
  if (band.GetColorInterpretation() == GCI_RedBand ||
      band.GetColorInterpretation() == GCI_PaletteIndex)
    throw InputError("it is a colour picture; give an elevation raster");
  if (given_m) return *given_m;
  const OGRSpatialReference* system = dataset.GetSpatialRef();
  if (looks_like_a_picture(dataset)) {
    throw InputError(join(
        "it looks like a picture, such as a hillshade, by its 256 levels or its many bands; give "
        "an elevation raster, or ",
        option, " m if these are heights"));
  }
  if (const std::optional<double> unit_m = stated_unit_m(band, system, option)) return *unit_m;
  if (system != nullptr && system->IsProjected() != 0 && system->GetLinearUnits() != 1) {
    throw InputError(join(
        "its grid is in feet, and it does not say whether its heights are in feet or metres; give ",
        option, " ft or ", option, " m"));
  }
  return 1;
}

}  // namespace

std::vector<HeightRaster> HeightRaster::open(const std::filesystem::path& file,
                                             const io::Georeference& georeference,
                                             std::optional<double> unit_m,
                                             std::string_view option) {
  std::vector<HeightRaster> rasters;
  for (GDALDatasetUniquePtr& dataset : GdalSession::open_rasters(file))
    rasters.push_back({std::move(dataset), georeference, unit_m, option});
  if (rasters.empty())
    throw InputError(
        "GDAL cannot read it; give an elevation raster such as a GeoTIFF or an ASCII grid");
  return rasters;
}

HeightRaster::HeightRaster(GDALDatasetUniquePtr dataset, io::Georeference georeference,
                           std::optional<double> unit_m, std::string_view option)
    : dataset_(std::move(dataset)), georeference_(std::move(georeference)) {
  const std::optional<RasterPlacement> placement = RasterPlacement::of(*dataset_);
  if (dataset_->GetRasterCount() < 1 || !placement) {
    throw InputError(
        "it has no heights, or does not say where they lie; export it as a georeferenced "
        "elevation raster");
  }
  placement_ = *placement;
  unit_m_ = height_unit_m(*dataset_, unit_m, option);
  const std::string crs = crs_of(dataset_->GetSpatialRef());
  if (crs.empty() || crs == Drawing::kLocal) {
    if (georeference_.own && georeference_.own->is_geographic) {
      throw InputError(
          "it names no coordinate system, and the site is not in metres; assign one, with "
          "gdal_edit.py -a_srs for instance");
    }
  } else if (georeference_.plane) {
    projection_ = gdal_projection(crs);
  } else {
    throw InputError(
        "it is georeferenced but the site is in plain metres; give --crs EPSG:N or --origin "
        "LON,LAT");
  }
}

double HeightRaster::cell_m() const {
  return 1 / std::max(distance(cell_of({0, 0}), cell_of({1, 0})),
                      distance(cell_of({0, 0}), cell_of({0, 1})));
}

Point HeightRaster::cell_of(Point point) const {
  return placement_.to_cell(projection_
                                ? projection_->from_lon_lat(georeference_.plane->to_lon_lat(point))
                                : georeference_.to_own(point));
}

Point HeightRaster::place_of(Point cell) const {
  const Point own = placement_.to_own(cell);
  return projection_ ? georeference_.plane->to_plane(projection_->to_lon_lat(own))
                     : georeference_.to_plane(own);
}

}  // namespace boustro::detail
