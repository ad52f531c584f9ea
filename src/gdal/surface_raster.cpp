#include "boustro/geometry/detail/rings.hpp"
#include "boustro/support/error.hpp"
#include "gdal/height_raster.hpp"
#include "io/read/naming.hpp"

namespace boustro::detail {
namespace {

constexpr float kUnread = -HeightGrid::kVoid;

/// Cells of a raster, from the first to before the last.
struct CellWindow {
  int left, top, right, bottom;

  [[nodiscard]] int width() const { return right - left; }
  [[nodiscard]] int height() const { return bottom - top; }
};

/// Reads a raster once, in its own order, and keeps only the highest point in each cell of a grid.
class TopsReader {
 public:
  TopsReader(const HeightRaster& raster, HeightGrid& grid)
      : raster_(raster),
        grid_(grid),
        // A group may raise each cell that it touches, so it is well smaller than those.
        group_(std::max(1, static_cast<int>(grid.cell_m() / 2 / raster.cell_m() + kPromiseM))) {}

  void read(const Ring& extent) {
    constexpr int kMostCells = 4'000'000;
    const CellWindow all = window_under(extent);
    int block_width = 0;
    int block_height = 0;
    raster_.band().GetBlockSize(&block_width, &block_height);
    const int rows = std::min(1024, block_height * std::max(1, 256 / block_height));
    const int columns = kMostCells / rows;
    for (int top = all.top / rows * rows; top < all.bottom; top += rows) {
      for (int left = all.left; left < all.right; left += columns)
        add({left, std::max(top, all.top), std::min(left + columns, all.right),
             std::min(top + rows, all.bottom)});
      raster_.band().FlushCache();
    }
  }

 private:
  [[nodiscard]] CellWindow window_under(const Ring& extent) const {
    Box cells;
    for (const Point vertex : extent) cells.add(raster_.cell_of(vertex));
    cells = cells.grown(1 + 2 * grid_.cell_m() / raster_.cell_m());
    const auto within = [](double at, int size) {
      return static_cast<int>(std::clamp(at, 0.0, 1.0 * size));
    };
    const int width = raster_.band().GetXSize();
    const int height = raster_.band().GetYSize();
    return {within(cells.low.x, width), within(cells.low.y, height), within(cells.high.x, width),
            within(cells.high.y, height)};
  }

  /// In metres, with voids as in the grid.
  void read_heights(const CellWindow& window) {
    GDALRasterBand& band = raster_.band();
    heights_m_.resize(static_cast<std::size_t>(window.width()) *
                      static_cast<std::size_t>(window.height()));
    valid_.resize(heights_m_.size());
    const auto read_from = [&](GDALRasterBand& from, void* into, GDALDataType type) {
      if (from.RasterIO(GF_Read, window.left, window.top, window.width(), window.height(), into,
                        window.width(), window.height(), type, 0, 0) != CE_None)
        throw InputError("it is damaged or cut off; export it again");
    };
    read_from(band, heights_m_.data(), GDT_Float32);
    read_from(*band.GetMaskBand(), valid_.data(), GDT_Byte);
    const auto scale = static_cast<float>(band.GetScale() * raster_.unit_m());
    const auto offset_m = static_cast<float>(band.GetOffset() * raster_.unit_m());
    const unsigned char* valid = valid_.data();
    for (float& value : heights_m_) {
      const float height_m = value * scale + offset_m;
      // With no branch, for the sake of hundreds of millions of cells.
      int faults = static_cast<int>(*valid++ == 0) +
                   static_cast<int>(!(height_m > float{kLowestM})) +
                   static_cast<int>(height_m >= float{kHighestM});
      for (const double mark : kSureMarks)
        faults += static_cast<int>(value == static_cast<float>(mark));
      value = HeightGrid::kVoid;
      if (faults == 0) value = height_m;
    }
  }

  void add(const CellWindow& window) {
    read_heights(window);
    const auto width = static_cast<std::size_t>(window.width());
    std::vector<float> highest_m(width);
    auto row = heights_m_.begin();
    for (int top = window.top; top < window.bottom; top += group_) {
      const int bottom = std::min(top + group_, window.bottom);
      std::ranges::fill(highest_m, kUnread);
      for (int i = top; i < bottom; ++i, row += window.width())
        std::transform(highest_m.begin(), highest_m.end(), row, highest_m.begin(),
                       [](float a, float b) { return std::max(a, b); });
      // Over this far a projection is straight to the millimetre.
      constexpr double kStraightM = 200;
      const int span =
          group_ * std::max(1, static_cast<int>(kStraightM / raster_.cell_m()) / group_);
      for (int left = window.left; left < window.right; left += span) {
        const CellWindow strip{left, top, std::min(left + span, window.right), bottom};
        scatter(strip, highest_m.data() + (left - window.left));
      }
    }
  }

  /// `highest_m` are those of the strip's columns.
  void scatter(const CellWindow& strip, const float* highest_m) {
    const auto in_grid = [&](int column, int row) {
      return grid_.to_cells(raster_.place_of({1.0 * column, 1.0 * row}));
    };
    const Point corner = in_grid(strip.left, strip.top);
    const Point along = (in_grid(strip.right, strip.top) - corner) * (1.0 / strip.width());
    const Point down = in_grid(strip.left, strip.bottom) - corner;
    for (int first = 0; first < strip.width(); first += group_) {
      const int last = std::min(first + group_, strip.width());
      Box cells = box_of(Segment{corner + along * first, corner + along * last});
      cells.add(Box{cells.low + down, cells.high + down});
      raise(cells.grown(-kPromiseM), *std::max_element(highest_m + first, highest_m + last));
    }
  }

  void raise(const Box& cells, float height_m) {
    const auto first = [](double at) { return static_cast<int>(std::clamp(at, 0.0, 1e9)); };
    for (int row = first(cells.low.y); row < std::min(cells.high.y, 1.0 * grid_.rows()); ++row) {
      for (int column = first(cells.low.x); column < std::min(cells.high.x, 1.0 * grid_.columns());
           ++column)
        grid_(column, row) = std::max(grid_(column, row), height_m);
    }
  }

  const HeightRaster& raster_;
  HeightGrid& grid_;
  int group_;
  std::vector<float> heights_m_;
  std::vector<unsigned char> valid_;
};

/// A value like 0 is a void if it lies well below all others.
void void_doubtful_marks(const HeightRaster& raster, std::vector<float>& heights_m) {
  constexpr float kPitM = 2;
  const auto is_mark = [scale = raster.band().GetScale(), offset = raster.band().GetOffset(),
                        &raster](float height_m) {
    return std::ranges::any_of(kDoubtfulMarks, [&](double mark) {
      return std::abs(height_m - (mark * scale + offset) * raster.unit_m()) < kPromiseM / 10;
    });
  };
  float lowest_m = HeightGrid::kVoid;
  for (const float height_m : heights_m) {
    if (height_m < lowest_m && height_m != kUnread && !is_mark(height_m)) lowest_m = height_m;
  }
  for (float& height_m : heights_m) {
    if (std::isfinite(lowest_m) && height_m < lowest_m - kPitM) height_m = HeightGrid::kVoid;
  }
}

}  // namespace

Surface read_surface(const io::SurfaceOptions& options, const io::Georeference& georeference) {
  const GdalSession session;
  const CPLConfigOptionSetter threads{"GDAL_NUM_THREADS", "ALL_CPUS", true};
  std::vector<std::pair<std::filesystem::path, HeightRaster>> rasters;
  double finest_m = kInfinity;
  for (const std::filesystem::path& file : options.files) {
    for (HeightRaster& raster : naming(file, [&] {
           return HeightRaster::open(file, georeference, options.unit_m, "--surface-unit");
         }))
      finest_m = std::min(finest_m, rasters.emplace_back(file, std::move(raster)).second.cell_m());
  }
  if (rasters.empty()) throw InputError("no raster of the surface is given; name one");
  Surface surface{{options.extent, surface_cell_m(options.extent, finest_m)},
                  options.is_above_ground};
  std::vector<float>& all_m = surface.tops.heights_m();
  for (const auto& [file, raster] : rasters) {
    HeightGrid own = surface.tops;
    std::vector<float>& own_m = own.heights_m();
    std::ranges::fill(own_m, kUnread);
    naming(file, [&, &raster = raster] { TopsReader{raster, own}.read(options.extent); });
    if (!options.is_above_ground) void_doubtful_marks(raster, own_m);
    // One tile's void may be another's ground.
    for (std::size_t i = 0; i < all_m.size(); ++i) {
      if (std::isfinite(own_m[i]) && (all_m[i] == HeightGrid::kVoid || own_m[i] > all_m[i]))
        all_m[i] = own_m[i];
    }
  }
  return surface;
}

}  // namespace boustro::detail
