#include <array>
#include <map>
#include <mutex>

#include "boustro/support/error.hpp"
#include "gdal/session.hpp"
#include "geometry/vector.hpp"
#include "io/read/systems.hpp"
#include "io/read/text_input.hpp"
#include "support/text.hpp"

namespace boustro::detail {
namespace {

double metres_per(std::string_view unit) {
  const std::string name = squeezed(unit);
  if (name.empty() || name == "m" || name.starts_with("met") || name == "unknown") return 1;
  if (name == "ft" || name == "foot" || name == "feet") return 0.3048;
  if (name == "ussurveyfoot" || name == "usft" || name == "ftus" || name == "footus")
    return 1200.0 / 3937;
  if (name == "cm") return 0.01;
  throw InputError(
      join("its heights are in ", excerpt(unit), ", an unknown unit; convert them to metres"));
}

/// Heights between the cells' centres, read block by block as they are needed.
class Raster {
 public:
  Raster(const std::filesystem::path& file, io::Georeference georeference)
      : dataset_(GdalSession::open(file, GDAL_OF_RASTER,
                                   "give an elevation raster such as a GeoTIFF or an ASCII grid")),
        georeference_(std::move(georeference)) {
    std::array<double, 6> to_world{};
    if (dataset_->GetRasterCount() < 1 || dataset_->GetGeoTransform(to_world.data()) != CE_None ||
        GDALInvGeoTransform(to_world.data(), to_cell_.data()) == 0) {
      throw InputError(
          "it has no heights, or does not say where they lie; export it as a georeferenced "
          "elevation raster");
    }
    band_ = dataset_->GetRasterBand(1);
    if (band_->GetColorInterpretation() == GCI_RedBand)
      throw InputError("it is a colour picture; give an elevation raster");
    unit_m_ = metres_per(band_->GetUnitType());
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
        if (weight > 0) height += weight * value(static_cast<int>(column), static_cast<int>(row));
      }
    }
    if (!std::isfinite(height)) return std::nullopt;
    return (height * band_->GetScale() + band_->GetOffset()) * unit_m_;
  }

 private:
  static constexpr int kBlock = 64;
  static constexpr std::size_t kMostBlocks = 4096;

  [[nodiscard]] Point cell_of(Point point) const {
    const Point own = projection_
                          ? projection_->from_lon_lat(georeference_.plane->to_lon_lat(point))
                          : georeference_.to_own(point);
    return {to_cell_[0] + to_cell_[1] * own.x + to_cell_[2] * own.y,
            to_cell_[3] + to_cell_[4] * own.x + to_cell_[5] * own.y};
  }

  /// NaN in a void.
  double value(int column, int row) {
    const int left = column / kBlock * kBlock;
    const int top = row / kBlock * kBlock;
    const int width = std::min(kBlock, band_->GetXSize() - left);
    if (blocks_.size() > kMostBlocks) blocks_.clear();
    std::vector<double>& block = blocks_[{left, top}];
    if (block.empty())
      block = read_block(left, top, width, std::min(kBlock, band_->GetYSize() - top));
    const int index = (row - top) * width + column - left;
    return block[static_cast<std::size_t>(index)];
  }

  [[nodiscard]] std::vector<double> read_block(int left, int top, int width, int height) const {
    const GdalSession session;
    std::vector<double> values(static_cast<std::size_t>(width) * static_cast<std::size_t>(height));
    std::vector<unsigned char> valid(values.size());
    if (band_->RasterIO(GF_Read, left, top, width, height, values.data(), width, height,
                        GDT_Float64, 0, 0) != CE_None ||
        band_->GetMaskBand()->RasterIO(GF_Read, left, top, width, height, valid.data(), width,
                                       height, GDT_Byte, 0, 0) != CE_None) {
      throw InputError("the terrain raster (--terrain) is damaged or cut off; export it again");
    }
    for (std::size_t i = 0; i < values.size(); ++i) {
      // These mark voids even in files that do not say so.
      if (valid[i] == 0 || values[i] == -9999 || values[i] == -32768 || values[i] == -32767 ||
          std::abs(values[i]) > 1e30)
        values[i] = NAN;
    }
    return values;
  }

  GDALDatasetUniquePtr dataset_;
  GDALRasterBand* band_ = nullptr;
  io::Georeference georeference_;
  std::optional<io::Projection> projection_;
  std::array<double, 6> to_cell_{};
  double unit_m_ = 1;
  std::mutex mutex_;
  std::map<std::pair<int, int>, std::vector<double>> blocks_;
};

}  // namespace

Altitude read_terrain(const std::filesystem::path& file, const io::Georeference& georeference) {
  return naming(file, [&] {
    const GdalSession session;
    const auto raster = std::make_shared<Raster>(file, georeference);
    return Altitude{.terrain = [raster](Point point) { return raster->height_m(point); },
                    .sample_step_m = std::clamp(raster->cell_m() / 8, 0.05, 1.0)};
  });
}

}  // namespace boustro::detail
