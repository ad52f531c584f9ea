// From a surface model in cells of 5 cm, as photogrammetry gives it, to a plan.
#include <benchmark/benchmark.h>
#include <gdal_priv.h>
#include <unistd.h>

#include <array>
#include <chrono>

#include "boustro/gdal/extension.hpp"
#include "boustro/job/job.hpp"
#include "boustro/support/detail/random.hpp"
#include "boustro/support/detail/text.hpp"
#include "family.hpp"
#include "peak_memory.hpp"

namespace boustro::bench {
namespace {

constexpr double kRasterCellM = 0.05;
constexpr double kRimM = 10;

/// Gentle ground with 2 cm of noise, and eight trees to the hectare.
class Parkland {
 public:
  explicit Parkland(double side_m) : count_(static_cast<std::size_t>(side_m / kPlotM) + 1) {
    for (std::size_t i = 0; i < count_ * count_; ++i)
      trees_.push_back({{random_.between(7, kPlotM - 7), random_.between(7, kPlotM - 7)},
                        random_.between(2, 6)});
  }

  float top_m(Point place) {
    const auto column = static_cast<std::size_t>(place.x / kPlotM);
    const auto row = static_cast<std::size_t>(place.y / kPlotM);
    const auto& [centre, radius_m] = trees_[row * count_ + column];
    const Point off =
        place - centre - Point{static_cast<double>(column), static_cast<double>(row)} * kPlotM;
    const double crown_m2 = radius_m * radius_m - off.x * off.x - off.y * off.y;
    return static_cast<float>(400 + 0.0005 * place.x + random_.between(-0.02, 0.02) +
                              (crown_m2 > 0 ? 4 + 2 * std::sqrt(crown_m2) : 0));
  }

 private:
  static constexpr double kPlotM = 35;

  detail::Random random_{1};
  std::size_t count_;
  std::vector<std::pair<Point, double>> trees_;
};

void write_surface(const std::filesystem::path& file, double side_m, const char* compression) {
  GDALAllRegister();
  const auto cells = static_cast<int>(side_m / kRasterCellM);
  CPLStringList options;
  options.SetNameValue("TILED", "YES").SetNameValue("BIGTIFF", "YES");
  options.SetNameValue("COMPRESS", compression).SetNameValue("NUM_THREADS", "ALL_CPUS");
  const GDALDatasetUniquePtr raster{GetGDALDriverManager()->GetDriverByName("GTiff")->Create(
      file.c_str(), cells, cells, 1, GDT_Float32, options.List())};
  std::array<double, 6> to_world{-kRimM, kRasterCellM, 0, side_m - kRimM, 0, -kRasterCellM};
  raster->SetGeoTransform(to_world.data());
  Parkland land{side_m};
  std::vector<float> tops_m(static_cast<std::size_t>(cells));
  for (int row = 0; row < cells; ++row) {
    for (int column = 0; float& top_m : tops_m)
      top_m = land.top_m(Point{1.0 * column++, 1.0 * row} * kRasterCellM);
    if (raster->GetRasterBand(1)->RasterIO(GF_Write, 0, row, cells, 1, tops_m.data(), cells, 1,
                                           GDT_Float32, 0, 0) != CE_None)
      throw std::runtime_error(CPLGetLastErrorMsg());
  }
}

void surface(benchmark::State& state, const char* compression) {
  using Clock = std::chrono::steady_clock;
  const double side_m = 100 * std::sqrt(state.range(0));
  const auto folder = std::filesystem::temp_directory_path() / detail::join("boustro-", getpid());
  std::filesystem::create_directory(folder);
  write_surface(folder / "surface.tif", side_m + 2 * kRimM, compression);
  std::ofstream{folder / "site.wkt"}
      << detail::join("POLYGON ((0 0, ", side_m, " 0, ", side_m, " ", side_m, ", 0 ", side_m, "))");
  job::Settings settings{.files = {{folder / "site.wkt"}}};
  settings.read.extension = gdal::extension();
  job::set(settings, "--surface", (folder / "surface.tif").string());
  for (const auto& [name, value] : {std::pair{"--sweep-distance", "3"},
                                    {"--wall-distance", "1"},
                                    {"--altitude", "4"},
                                    {"--headroom", "2"}})
    job::set(settings, name, value);
  take_peak_mb();
  while (state.KeepRunning()) {
    const auto began = Clock::now();
    const job::Job job{settings};
    const std::chrono::duration<double> finding = Clock::now() - began;
    state.counters["obstacles"] = static_cast<double>(job.loaded().site.no_fly.size());
    state.counters["flight_s"] = job.run().plan.summary.path_time_s;
    state.counters["finding_s"] = finding.count();
    state.counters["over_planning"] = finding / (Clock::now() - began - finding);
  }
  state.counters["peak_mb"] = take_peak_mb();
  std::filesystem::remove_all(folder);
}

void hectares(bench::Family* run) {
  run->ArgName("ha")->Arg(1)->Arg(100)->Iterations(1)->Unit(benchmark::kSecond)->UseRealTime();
}

BENCHMARK_CAPTURE(surface, plain, "NONE")->Apply(hectares);
BENCHMARK_CAPTURE(surface, deflated, "DEFLATE")->Apply(hectares);

}  // namespace
}  // namespace boustro::bench
