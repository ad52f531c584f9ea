#include <deque>
#include <mutex>

#include "boustro/geometry/detail/boundary.hpp"
#include "boustro/support/detail/text.hpp"
#include "gdal/height_cells.hpp"
#include "gdal/height_raster.hpp"
#include "io/read/naming.hpp"

namespace boustro::detail {
namespace {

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
  /// Of a raster that has very many cells over the site, only every few are read.
  Raster(HeightRaster raster, const Box& site)
      : raster_(std::move(raster)), cells_(raster_.band(), raster_.unit_m(), stride_over(site)) {}

  [[nodiscard]] double unit_m() const { return raster_.unit_m(); }
  [[nodiscard]] double cell_m() const { return raster_.cell_m() * cells_.stride(); }

  /// Nothing in a void.
  Share share_at(Point point) {
    const std::scoped_lock lock{mutex_};
    const Point cell = raster_.cell_of(point) * (1.0 / cells_.stride());
    const Box all{{}, {1.0 * cells_.columns(), 1.0 * cells_.rows()}};
    const Point at = cell - Point{0.5, 0.5};
    Share share{.is_inside = all.grown(kNoiseM).overlaps({cell, cell})};
    for (const double row : {std::floor(at.y), std::floor(at.y) + 1}) {
      for (const double column : {std::floor(at.x), std::floor(at.x) + 1}) {
        const double weight = (1 - std::abs(at.x - column)) * (1 - std::abs(at.y - row));
        if (!(weight > 0) || column < 0 || row < 0 || column >= all.high.x || row >= all.high.y)
          continue;
        share.weight += weight;
        share.weighted_m +=
            weight * cells_.height_m(static_cast<int>(column), static_cast<int>(row));
      }
    }
    return std::isfinite(share.weighted_m) ? share : Share{};
  }

 private:
  [[nodiscard]] int stride_over(const Box& site) const {
    constexpr double kManyCells = 16e6;
    constexpr double kMostKept = 4e6;
    constexpr double kCoarsestM = 0.5;
    const double cells =
        site.empty() ? 0 : site.size().x * site.size().y / std::pow(raster_.cell_m(), 2);
    const double fewer = std::min(
        {std::ceil(std::sqrt(cells / kMostKept)), kCoarsestM / raster_.cell_m() + kPromiseM,
         1.0 * raster_.band().GetXSize(), 1.0 * raster_.band().GetYSize()});
    return cells > kManyCells ? std::max(1, static_cast<int>(fewer)) : 1;
  }

  HeightRaster raster_;
  std::mutex mutex_;
  HeightCells cells_;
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
      for (HeightRaster& raster :
           HeightRaster::open(tile.file, georeference, tile.unit_m, "--terrain-unit"))
        mosaic->emplace_back(std::move(raster), box_of(options.areas));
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
