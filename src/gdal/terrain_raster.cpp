#include <deque>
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
  if (looks_like_a_picture(dataset)) {
    throw InputError(
        "it looks like a picture, such as a hillshade, by its 256 levels or its many bands; give "
        "an elevation raster, or --terrain-unit m if these are heights");
  }
  if (const std::optional<double> unit_m = stated_unit_m(band, system)) return *unit_m;
  if (system != nullptr && system->IsProjected() != 0 && system->GetLinearUnits() != 1) {
    throw InputError(
        "its grid is in feet, and it does not say whether its heights are in feet or metres; give "
        "--terrain-unit ft or --terrain-unit m");
  }
  return 1;
}

/// What one raster knows of the height at a point.
struct Share {
  /// Of the four cells round the point, those that the raster has.
  double weight = 0;
  double weighted_m = 0;
  bool is_inside = false;
};

/// Heights between the cells' centres.
class Raster {
 public:
  Raster(GDALDatasetUniquePtr dataset, io::Georeference georeference, std::optional<double> unit_m)
      : dataset_(std::move(dataset)), georeference_(std::move(georeference)) {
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

  /// Nothing in a void.
  Share share_at(Point point) {
    const std::scoped_lock lock{mutex_};
    const Point cell = cell_of(point);
    const Box all{{}, {1.0 * band_->GetXSize(), 1.0 * band_->GetYSize()}};
    const Point at = cell - Point{0.5, 0.5};
    Share share{.is_inside = all.grown(kNoiseM).overlaps({cell, cell})};
    for (const double row : {std::floor(at.y), std::floor(at.y) + 1}) {
      for (const double column : {std::floor(at.x), std::floor(at.x) + 1}) {
        const double weight = (1 - std::abs(at.x - column)) * (1 - std::abs(at.y - row));
        if (!(weight > 0) || column < 0 || row < 0 || column >= all.high.x || row >= all.high.y)
          continue;
        share.weight += weight;
        share.weighted_m +=
            weight * cells_->height_m(static_cast<int>(column), static_cast<int>(row));
      }
    }
    return std::isfinite(share.weighted_m) ? share : Share{};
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

using Mosaic = std::deque<Raster>;

/// Tiles that meet add up to the four cells round a point, so their seam has no step.
std::optional<double> height_in(Mosaic& mosaic, Point point) {
  Share all;
  for (Raster& raster : mosaic) {
    const Share share = raster.share_at(point);
    if (share.weight > 1 - kNoiseM) return share.weighted_m / share.weight;
    all = {all.weight + share.weight, all.weighted_m + share.weighted_m,
           all.is_inside || share.is_inside};
  }
  return all.is_inside ? std::optional{all.weighted_m / all.weight} : std::nullopt;
}

/// The most by which rasters that overlap differ.
double disagreement_m(Mosaic& mosaic, const Path& samples) {
  double most_m = 0;
  for (const Point sample : samples) {
    for (Raster& raster : mosaic) {
      if (const Share share = raster.share_at(sample); share.weight > 1 - kNoiseM)
        most_m = std::max(most_m, std::abs(share.weighted_m - *height_in(mosaic, sample)));
    }
  }
  return most_m;
}

void describe(Mosaic& mosaic, const std::vector<Polygon>& areas, const std::string& name,
              io::LoadedTerrain& loaded) {
  constexpr double kMostDisagreementM = 1;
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
    if (const std::optional<double> height_m = height_in(mosaic, sample))
      heights_m.push_back(*height_m);
  }
  if (heights_m.empty())
    throw InputError(
        "it has no height anywhere in the area, which lies outside it or in a void; give a raster "
        "of this site");
  const auto [low_m, high_m] = std::ranges::minmax(heights_m);
  loaded.contents = join(name, ": terrain from ", fixed(low_m, 1), " to ", fixed(high_m, 1),
                         " m, in cells of ", fixed(mosaic[0].cell_m(), 2), " m");
  if (mosaic.size() > 1) loaded.contents += join(", from ", mosaic.size(), " rasters");
  if (mosaic[0].unit_m() != 1)
    loaded.contents += join(", from heights in units of ", mosaic[0].unit_m(), " m");
  if (const double apart_m = disagreement_m(mosaic, samples); apart_m > kMostDisagreementM) {
    loaded.warnings.push_back(join(name, ": the terrain's rasters overlap and differ by up to ",
                                   fixed(apart_m, 1),
                                   " m; check their units, or keep only one of them"));
  }
  if (heights_m.size() < samples.size())
    loaded.warnings.push_back(name + ": a part of the area lies in a void or outside the raster");
  if (low_m == high_m)
    loaded.warnings.push_back(name + ": the whole area has one height; check that this is no void");
}

}  // namespace

io::LoadedTerrain read_terrain(const std::filesystem::path& file,
                               const io::Georeference& georeference,
                               const io::TerrainOptions& options) {
  const GdalSession session;
  const auto mosaic = std::make_shared<Mosaic>();
  const auto add = [&](const io::TerrainOptions::Tile& tile) {
    naming(tile.file, [&] {
      std::vector<GDALDatasetUniquePtr> rasters = GdalSession::open_rasters(tile.file);
      if (rasters.empty())
        throw InputError(
            "GDAL cannot read it; give an elevation raster such as a GeoTIFF or an ASCII grid");
      for (GDALDatasetUniquePtr& raster : rasters)
        mosaic->emplace_back(std::move(raster), georeference, tile.unit_m);
    });
  };
  add({file, options.unit_m});
  std::ranges::for_each(options.tiles, add);
  return naming(file, [&] {
    const double cell_m = std::ranges::min_element(*mosaic, {}, &Raster::cell_m)->cell_m();
    io::LoadedTerrain loaded{
        {.terrain = [mosaic](Point point) { return height_in(*mosaic, point); },
         .sample_step_m = std::clamp(cell_m / 8, 0.05, 1.0)}};
    if (!options.areas.empty()) describe(*mosaic, options.areas, file.filename().string(), loaded);
    return loaded;
  });
}

}  // namespace boustro::detail
