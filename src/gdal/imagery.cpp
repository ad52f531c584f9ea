#include "gdal/imagery.hpp"

#include <array>

#include "gdal/raster_placement.hpp"
#include "gdal/session.hpp"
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
  explicit Orthophoto(const std::filesystem::path& file)
      : dataset_(GdalSession::open(file, GDAL_OF_RASTER,
                                   "give a GeoTIFF, MBTiles of pictures, or an ASCII grid")) {
    if (dataset_->GetRasterCount() < 1) throw InputError("it holds no picture; give a GeoTIFF");
    if (!is_picture()) return;
    const std::string crs = crs_of(dataset_->GetSpatialRef());
    const std::optional<RasterPlacement> placement = RasterPlacement::of(*dataset_);
    if (crs.empty() || crs == Drawing::kLocal || !placement)
      throw InputError("the picture does not say where it lies; export it as a GeoTIFF");
    placement_ = *placement;
    projection_ = gdal_projection(crs);
    std::array<double, 2> range{0, 255};
    if (band(1).GetRasterDataType() != GDT_Byte) band(1).ComputeRasterMinMax(TRUE, range.data());
    brightest_ = std::max(range[1], kNoiseM);
  }

  [[nodiscard]] bool is_picture() const {
    return dataset_->GetRasterCount() > 2 || band(1).GetRasterDataType() == GDT_Byte;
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
        double value = is_mask ? values[i] : 255 * values[i] / brightest_;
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
  double brightest_ = 0;
};

}  // namespace

Imagery gdal_imagery() {
  const auto extent = [](const std::filesystem::path& file) {
    const GdalSession session;
    const Orthophoto photo{file};
    return photo.is_picture() ? std::optional{photo.extent()} : std::nullopt;
  };
  const auto open = std::make_shared<std::map<std::filesystem::path, Orthophoto>>();
  const auto png = [open](const std::filesystem::path& file, Tile tile) {
    const GdalSession session;
    const Orthophoto& photo = open->try_emplace(file, file).first->second;
    if (!photo.is_picture())
      throw InputError("it holds heights, and is no picture; give it as terrain");
    return png_of(photo.pixels_of(tile));
  };
  return {extent, png};
}

void keep_only_plain_drivers() {
  // MBTiles is read through SQLite's driver, and tiles are made through MEM's.
  constexpr std::string_view kPlain =
      "GTiff AAIGrid EHdr SRTMHGT USGSDEM DTED XYZ PNG JPEG WEBP JP2OpenJPEG MBTiles SQLite MEM "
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
