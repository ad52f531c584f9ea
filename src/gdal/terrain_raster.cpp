#include <mutex>

#include "boustro/geometry/detail/boundary.hpp"
#include "boustro/support/detail/text.hpp"
#include "gdal/height_cells.hpp"
#include "gdal/raster_placement.hpp"
#include "io/read/naming.hpp"
#include "io/read/text_input.hpp"
#include "io/read/units.hpp"

namespace boustro::detail {
namespace {

/// From the band, or else from a compound system.
std::optional<double> stated_unit_m(GDALRasterBand& band, const OGRSpatialReference* system) {
  const std::string name = squeezed(band.GetUnitType());
  if (const std::optional<double> unit_m = size_of_unit(name, Dimension::length)) return unit_m;
  if (!name.empty() && name != "unknown") {
    throw InputError(join("its heights are in ", excerpt(band.GetUnitType()),
                          ", an unknown unit; give --terrain-unit m or ft"));
  }
  if (system != nullptr && system->IsVertical() != 0)
    return system->GetTargetLinearUnits("VERT_CS");
  return std::nullopt;
}

/// Throws InputError unless the band surely holds heights, in a unit that is not in doubt.
double height_unit_m(GDALDataset& dataset, std::optional<double> given_m) {
  GDALRasterBand& band = *dataset.GetRasterBand(1);
  if (band.GetColorInterpretation() == GCI_RedBand ||
      band.GetColorInterpretation() == GCI_PaletteIndex)
    throw InputError("it is a colour picture; give an elevation raster");
  if (given_m) return *given_m;
  const OGRSpatialReference* system = dataset.GetSpatialRef();
  const bool has_own_unit =
      *band.GetUnitType() != 0 || band.GetScale() != 1 || band.GetOffset() != 0;
  if (dataset.GetRasterCount() > 2 || (band.GetRasterDataType() == GDT_Byte && !has_own_unit)) {
    throw InputError(
        "it looks like a picture, such as a hillshade, by its 256 levels or its many bands; give "
        "an "
        "elevation raster, or --terrain-unit m if these are heights");
  }
  if (const std::optional<double> unit_m = stated_unit_m(band, system)) return *unit_m;
  if (system != nullptr && system->IsProjected() != 0 && system->GetLinearUnits() != 1) {
    throw InputError(
        "its grid is in feet, and it does not say whether its heights are in feet or metres; give "
        "--terrain-unit ft or --terrain-unit m");
  }
  return 1;
}

/// Heights between the cells' centres.
class Raster {
 public:
  Raster(const std::filesystem::path& file, io::Georeference georeference,
         std::optional<double> unit_m)
      : dataset_(GdalSession::open(file, GDAL_OF_RASTER,
                                   "give an elevation raster such as a GeoTIFF or an ASCII grid")),
        georeference_(std::move(georeference)) {
    const std::optional<RasterPlacement> placement = RasterPlacement::of(*dataset_);
    if (dataset_->GetRasterCount() < 1 || !placement) {
      throw InputError(
          "it has no heights, or does not say where they lie; export it as a georeferenced "
          "elevation raster");
    }
    placement_ = *placement;
    band_ = dataset_->GetRasterBand(1);
    unit_m_ = height_unit_m(*dataset_, unit_m);
    cells_.emplace(*band_, unit_m_);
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

  [[nodiscard]] double unit_m() const { return unit_m_; }

  /// The side of a cell, near the middle of the site.
  [[nodiscard]] double cell_m() const {
    return 1 / std::max(distance(cell_of({0, 0}), cell_of({1, 0})),
                        distance(cell_of({0, 0}), cell_of({0, 1})));
  }

  std::optional<double> height_m(Point point) {
    const std::scoped_lock lock{mutex_};
    const Point cell = cell_of(point);
    const Point size{static_cast<double>(band_->GetXSize()),
                     static_cast<double>(band_->GetYSize())};
    if (!Box{{}, size}.grown(kNoiseM).overlaps({cell, cell})) return std::nullopt;
    const Point at{std::clamp(cell.x - 0.5, 0.0, size.x - 1),
                   std::clamp(cell.y - 0.5, 0.0, size.y - 1)};
    double height = 0;
    for (const double row : {std::floor(at.y), std::floor(at.y) + 1}) {
      for (const double column : {std::floor(at.x), std::floor(at.x) + 1}) {
        const double weight = (1 - std::abs(at.x - column)) * (1 - std::abs(at.y - row));
        if (weight > 0)
          height += weight * cells_->height_m(static_cast<int>(column), static_cast<int>(row));
      }
    }
    if (!std::isfinite(height)) return std::nullopt;
    return height;
  }

 private:
  [[nodiscard]] Point cell_of(Point point) const {
    const Point own = projection_
                          ? projection_->from_lon_lat(georeference_.plane->to_lon_lat(point))
                          : georeference_.to_own(point);
    return placement_.to_cell(own);
  }

  GDALDatasetUniquePtr dataset_;
  GDALRasterBand* band_ = nullptr;
  io::Georeference georeference_;
  std::optional<io::Projection> projection_;
  RasterPlacement placement_;
  double unit_m_ = 1;
  std::mutex mutex_;
  std::optional<HeightCells> cells_;
};

void describe(Raster& raster, const std::vector<Polygon>& areas, const std::string& name,
              io::LoadedTerrain& loaded) {
  constexpr int kSamples = 64;
  const Boundary ground{areas};
  const Box& box = ground.box();
  Path samples;
  for (const Segment& edge : ground.edges()) samples.push_back(edge.from);
  for (int i = 0; i < kSamples * kSamples; ++i) {
    const auto [row, column] = std::div(i, kSamples);
    const Point sample =
        box.low +
        Point{box.size().x * (column + 0.5), box.size().y * (row + 0.5)} * (1.0 / kSamples);
    if (ground.contains(sample)) samples.push_back(sample);
  }
  std::vector<double> heights_m;
  for (const Point sample : samples) {
    if (const std::optional<double> height_m = raster.height_m(sample))
      heights_m.push_back(*height_m);
  }
  if (heights_m.empty())
    throw InputError(
        "it has no height anywhere in the area, which lies outside it or in a void; give a raster "
        "of this site");
  const auto [low_m, high_m] = std::ranges::minmax(heights_m);
  loaded.contents = join(name, ": terrain from ", fixed(low_m, 1), " to ", fixed(high_m, 1),
                         " m, in cells of ", fixed(raster.cell_m(), 2), " m");
  if (raster.unit_m() != 1)
    loaded.contents += join(", from heights in units of ", raster.unit_m(), " m");
  if (heights_m.size() < samples.size())
    loaded.warnings.push_back(name + ": a part of the area lies in a void or outside the raster");
  if (low_m == high_m)
    loaded.warnings.push_back(name + ": the whole area has one height; check that this is no void");
}

}  // namespace

io::LoadedTerrain read_terrain(const std::filesystem::path& file,
                               const io::Georeference& georeference,
                               const io::TerrainOptions& options) {
  return naming(file, [&] {
    const GdalSession session;
    const auto raster = std::make_shared<Raster>(file, georeference, options.unit_m);
    io::LoadedTerrain loaded{{.terrain = [raster](Point point) { return raster->height_m(point); },
                              .sample_step_m = std::clamp(raster->cell_m() / 8, 0.05, 1.0)}};
    if (!options.areas.empty()) describe(*raster, options.areas, file.filename().string(), loaded);
    return loaded;
  });
}

}  // namespace boustro::detail
