#include "gdal/imagery.hpp"

#include <array>

#include "gdal/raster_placement.hpp"
#include "gdal/session.hpp"
#include "io/read/text_input.hpp"
#include "io/read/units.hpp"
#include "io/read/words.hpp"

namespace boustro::detail {
namespace {

constexpr int kTilePixels = 256;

using Colour = std::array<GByte, 4>;

io::LonLat place_in(Tile tile, Point pixel) {
  const double across = std::ldexp(kTilePixels, tile.zoom);
  const Point share =
      (Point{1.0 * tile.column, 1.0 * tile.row} * kTilePixels + pixel) * (1 / across);
  return {std::remainder(360 * share.x - 180, 360),
          std::atan(std::sinh(std::numbers::pi * (1 - 2 * share.y))) / kRadiansPerDegree};
}

std::string png_of(std::vector<Colour> pixels) {
  GDALDriverManager& drivers = *GetGDALDriverManager();
  const GDALDatasetUniquePtr picture{
      drivers.GetDriverByName("MEM")->Create("", kTilePixels, kTilePixels, 4, GDT_Byte, nullptr)};
  constexpr const char* kName = "/vsimem/tile.png";
  const std::array<const char*, 2> quickly{"ZLEVEL=1", nullptr};
  if (picture->RasterIO(GF_Write, 0, 0, kTilePixels, kTilePixels, pixels.data(), kTilePixels,
                        kTilePixels, GDT_Byte, 4, nullptr, 4, 0, 1, nullptr) == CE_None) {
    GDALClose(GDALCreateCopy(drivers.GetDriverByName("PNG"), kName, picture.get(), FALSE,
                             quickly.data(), nullptr, nullptr));
  }
  vsi_l_offset size = 0;
  const std::unique_ptr<GByte, decltype(&VSIFree)> bytes{VSIGetMemFileBuffer(kName, &size, TRUE),
                                                         VSIFree};
  if (!bytes) throw InputError("GDAL cannot make a tile; install it with its PNG driver");
  return {bytes.get(), bytes.get() + size};
}

class Orthophoto {
 public:
  explicit Orthophoto(GDALDatasetUniquePtr dataset) : dataset_(std::move(dataset)) {
    if (dataset_->GetRasterCount() < 1)
      throw InputError("it holds no raster, or several; export the one that you need as a GeoTIFF");
    check_end();
    const std::string crs = crs_of(dataset_->GetSpatialRef());
    const std::optional<RasterPlacement> placement = RasterPlacement::of(*dataset_);
    if (crs.empty() || crs == Drawing::kLocal || !placement) {
      throw InputError(
          "it does not say where it lies; open it together with its .prj, or export a GeoTIFF");
    }
    placement_ = *placement;
    projection_ = gdal_projection(crs);
    std::array<double, 2> range{0, 255};
    if (band(1).GetRasterDataType() != GDT_Byte || !has_colours())
      band(1).ComputeRasterMinMax(TRUE, range.data());
    values_ = {range[0], range[1]};
    shades_ = has_colours() ? Interval{0, range[1]} : values_;
    if (band(1).GetRasterDataType() == GDT_Byte) shades_ = {0, 255};
  }

  [[nodiscard]] RasterFacts facts() const {
    if (has_colours()) return {extent()};
    const bool states_unit = size_of_unit(squeezed(band(1).GetUnitType()), Dimension::length) ||
                             dataset_->GetSpatialRef()->IsVertical() != 0;
    const bool is_index = values_.low >= -1 && values_.high <= 1;
    const bool seems_terrain = states_unit || !(looks_like_a_picture(*dataset_) || is_index);
    const bool may_be_in_feet = !states_unit && projection_.unit_m != 1;
    const bool is_made_for_heights =
        is_in("AAIGrid SRTMHGT USGSDEM DTED", dataset_->GetDriverName());
    const bool is_sure = states_unit || (seems_terrain && is_made_for_heights && !may_be_in_feet);
    return {extent(), seems_terrain, may_be_in_feet, !is_sure, values_};
  }

  [[nodiscard]] Box extent() const {
    Box box;
    for (const Point cell : {Point{}, Point{size().x, 0}, Point{0, size().y}, size()}) {
      const auto [lon, lat] = projection_.to_lon_lat(placement_.to_own(cell));
      box.add(Point{lon, lat});
    }
    return box;
  }

  [[nodiscard]] std::vector<Colour> pixels_of(Tile tile) const {
    const Path cells = cells_under(tile);
    Box window;
    for (const Point cell : cells) {
      if (holds(cell)) window.add(cell);
    }
    std::vector<Colour> pixels(cells.size());
    if (window.empty()) return pixels;
    window = {{std::floor(window.low.x), std::floor(window.low.y)},
              {std::floor(window.high.x) + 1, std::floor(window.high.y) + 1}};
    // Reading it smaller lets GDAL use the overviews.
    const Point samples{std::min(window.size().x, 2.0 * kTilePixels),
                        std::min(window.size().y, 2.0 * kTilePixels)};
    const std::vector<Colour> colours = read(window, samples);
    for (std::size_t i = 0; i < cells.size(); ++i) {
      if (!holds(cells[i])) continue;
      const Point inside = cells[i] - window.low;
      pixels[i] = colours.at(
          static_cast<std::size_t>(std::floor(inside.y * samples.y / window.size().y) * samples.x +
                                   std::floor(inside.x * samples.x / window.size().x)));
    }
    return pixels;
  }

 private:
  [[nodiscard]] bool has_colours() const {
    return dataset_->GetRasterCount() > 2 || band(1).GetColorTable() != nullptr;
  }

  /// A file that is cut off still opens, and lacks its last cells.
  void check_end() const {
    GDALRasterBand& last = band(dataset_->GetRasterCount());
    for (int i = -1; i < last.GetOverviewCount(); ++i) {
      GDALRasterBand& level = i < 0 ? last : *last.GetOverview(i);
      float value = 0;
      if (level.RasterIO(GF_Read, level.GetXSize() - 1, level.GetYSize() - 1, 1, 1, &value, 1, 1,
                         GDT_Float32, 0, 0, nullptr) != CE_None)
        throw InputError("it is damaged or cut off; copy or export it again");
    }
  }

  [[nodiscard]] GDALRasterBand& band(int number) const { return *dataset_->GetRasterBand(number); }
  [[nodiscard]] Point size() const {
    return {1.0 * dataset_->GetRasterXSize(), 1.0 * dataset_->GetRasterYSize()};
  }
  [[nodiscard]] bool holds(Point cell) const {
    return cell.x >= 0 && cell.y >= 0 && cell.x < size().x && cell.y < size().y;
  }

  /// For each pixel, between the knots of a coarse grid: projecting every one would be slow.
  [[nodiscard]] Path cells_under(Tile tile) const {
    constexpr std::size_t kStep = 32;
    constexpr std::size_t kKnots = kTilePixels / kStep + 1;
    std::array<std::array<Point, kKnots>, kKnots> knots{};
    for (std::size_t y = 0; y < kKnots; ++y) {
      for (std::size_t x = 0; x < kKnots; ++x) {
        const Point pixel{static_cast<double>(x * kStep), static_cast<double>(y * kStep)};
        knots[y][x] = placement_.to_cell(projection_.from_lon_lat(place_in(tile, pixel)));
      }
    }
    const auto share = [](std::size_t at) {
      return (static_cast<double>(at % kStep) + 0.5) / kStep;
    };
    Path cells;
    for (std::size_t y = 0; y < kTilePixels; ++y) {
      for (std::size_t x = 0; x < kTilePixels; ++x) {
        const auto along = [&](const auto& row) {
          return lerp(row[x / kStep], row[x / kStep + 1], share(x));
        };
        cells.push_back(lerp(along(knots[y / kStep]), along(knots[y / kStep + 1]), share(y)));
      }
    }
    return cells;
  }

  [[nodiscard]] std::vector<Colour> read(const Box& window, Point samples) const {
    const auto whole = [](double value) { return static_cast<int>(value); };
    std::vector<float> values(static_cast<std::size_t>(samples.x * samples.y));
    std::vector<Colour> colours(values.size());
    const GDALColorTable* palette = band(1).GetColorTable();
    for (std::size_t channel = 0; channel < 4; ++channel) {
      const bool is_mask = channel == 3;
      GDALRasterBand& source =
          is_mask ? *band(1).GetMaskBand()
                  : band(dataset_->GetRasterCount() > 2 ? 1 + static_cast<int>(channel) : 1);
      if (source.RasterIO(GF_Read, whole(window.low.x), whole(window.low.y), whole(window.size().x),
                          whole(window.size().y), values.data(), whole(samples.x), whole(samples.y),
                          GDT_Float32, 0, 0, nullptr) != CE_None)
        throw InputError("the picture is damaged; export it again");
      for (std::size_t i = 0; i < values.size(); ++i) {
        double value = is_mask
                           ? values[i]
                           : 255 * (values[i] - shades_.low) / std::max(shades_.size(), kNoiseM);
        const GDALColorEntry* entry =
            palette != nullptr && !is_mask ? palette->GetColorEntry(whole(values[i])) : nullptr;
        if (entry != nullptr) value = std::array{entry->c1, entry->c2, entry->c3}.at(channel);
        colours[i].at(channel) = static_cast<GByte>(value > 0 ? std::min(value, 255.0) : 0);
      }
    }
    return colours;
  }

  GDALDatasetUniquePtr dataset_;
  RasterPlacement placement_;
  io::Projection projection_;
  Interval values_{};
  /// The values that show as black and as white.
  Interval shades_{};
};

std::vector<Orthophoto> photos_in(const std::filesystem::path& file) {
  std::vector<Orthophoto> photos;
  for (GDALDatasetUniquePtr& raster : GdalSession::open_rasters(file))
    photos.emplace_back(std::move(raster));
  return photos;
}

}  // namespace

Imagery gdal_imagery() {
  const auto facts = [](const std::filesystem::path& file) {
    const GdalSession session;
    std::optional<RasterFacts> all;
    for (const Orthophoto& photo : photos_in(file)) {
      if (!all) all = photo.facts();
      all->extent.add(photo.extent());
    }
    return all;
  };
  const auto open = std::make_shared<std::map<std::filesystem::path, std::vector<Orthophoto>>>();
  const auto png = [open](const std::filesystem::path& file, Tile tile) {
    const GdalSession session;
    if (!open->contains(file)) (*open)[file] = photos_in(file);
    std::vector<Colour> pixels(std::size_t{kTilePixels} * kTilePixels);
    for (const Orthophoto& photo : (*open)[file]) {
      std::ranges::transform(
          pixels, photo.pixels_of(tile), pixels.begin(),
          [](Colour above, Colour below) { return above[3] > 0 ? above : below; });
    }
    return png_of(std::move(pixels));
  };
  return {facts, png};
}

void keep_only_plain_drivers() {
  // MBTiles is read through SQLite's driver, and tiles are made through MEM's.
  constexpr std::string_view kPlain =
      "GTiff HFA AAIGrid EHdr SRTMHGT USGSDEM DTED XYZ PNG JPEG WEBP JP2OpenJPEG MBTiles SQLite "
      "MEM "
      "GPKG DXF XLSX XLS ODS";
  const GdalSession session;
  GDALDriverManager& drivers = *GetGDALDriverManager();
  for (int i = drivers.GetDriverCount(); i-- > 0;) {
    GDALDriver* driver = drivers.GetDriver(i);
    const std::string_view name = driver->GetDescription();
    if (is_in(kPlain, name) || name == "ESRI Shapefile") continue;
    drivers.DeregisterDriver(driver);
    GDALDestroyDriver(driver);
  }
  // With these, a table of a database can be any other file.
  CPLSetConfigOption("SPATIALITE_LOAD", "NO");
  CPLSetConfigOption("OGR_SQLITE_STATIC_VIRTUAL_OGR", "NO");
}

}  // namespace boustro::detail
