#include <gdal_priv.h>

#include <array>

#include "boustro/gdal/extension.hpp"
#include "support/jobs.hpp"

namespace boustro::test {
namespace {

class GdalSurface : public Commands {
 protected:
  using Heights = std::function<double(Point)>;

  static double ground_m(Point at) { return 400 + 0.1 * at.x; }
  /// A shed of 6 m, a hedge of 1 m, and a pole of 9 m that fills one cell.
  static double canopy_m(Point at) {
    if (std::abs(at.x - 20) < 3 && std::abs(at.y - 12) < 2) return 6;
    if (std::abs(at.x - 30) < 0.05 && std::abs(at.y - 20) < 0.05) return 9;
    return std::abs(at.x - 10) < 1 ? 1 : 0;
  }
  static double top_m(Point at) { return ground_m(at) + canopy_m(at); }

  /// In lon/lat, with cells of 10 cm.
  void put_raster(const std::string& name, const Heights& height) {
    constexpr int kSide = 600;
    GDALAllRegister();
    const GDALDatasetUniquePtr file{GetGDALDriverManager()->GetDriverByName("GTiff")->Create(
        (folder / name).c_str(), kSide, kSide, 1, GDT_Float32, nullptr)};
    const io::LonLat first = place_of({-10.05, 45.05});
    const io::LonLat next = place_of({-9.95, 44.95});
    std::array<double, 6> to_world{first.lon, next.lon - first.lon, 0, first.lat,
                                   0,         next.lat - first.lat};
    file->SetGeoTransform(to_world.data());
    file->SetProjection(SRS_WKT_WGS84_LAT_LONG);
    std::vector<double> values;
    for (int row = 0; row < kSide; ++row) {
      for (int column = 0; column < kSide; ++column)
        values.push_back(height({-10 + 0.1 * column, 45 - 0.1 * row}));
    }
    EXPECT_EQ(file->GetRasterBand(1)->RasterIO(GF_Write, 0, 0, kSide, kSide, values.data(), kSide,
                                               kSide, GDT_Float64, 0, 0),
              CE_None);
  }
  job::Result run(const std::string& words, job::Command command = job::Command::plan) {
    site = "POLYGON ((0 0, 40 0, 40 30, 0 30))";
    job::Settings settings = settings_for(
        command,
        "--sweep-distance=3 --wall-distance=1 --altitude=4 --headroom=2 --pad=2,2 " + words);
    settings.read.extension = gdal::extension();
    return job::Job{settings}.run();
  }
  /// Sorted. -1 for one that has none.
  std::vector<double> found_heights_m(const std::string& words) {
    run(words + " -o=a.obstacles.geojson");
    const json found = json::parse(get("a.obstacles.geojson"));
    std::vector<double> heights_m;
    for (const json& obstacle : found["features"])
      heights_m.push_back(obstacle["properties"].value("height", -1.0));
    std::ranges::sort(heights_m);
    return heights_m;
  }
  static auto are_the_shed_and_the_pole() {
    return ::testing::Pointwise(::testing::DoubleNear(0.25), {6.2, 9.2});
  }
  std::string error_for(const Heights& surface) {
    put_raster("dsm.tif", surface);
    return error_of([&] { return run(both); });
  }

  GdalSurface() {
    put_raster("dtm.tif", ground_m);
    put_raster("dsm.tif", top_m);
  }
  const std::string both = "--terrain=dtm.tif --surface=dsm.tif ";
};

TEST_F(GdalSurface, WhatIsNotClearedIsFoundHoweverThin) {
  EXPECT_THAT(found_heights_m(both), are_the_shed_and_the_pole());
  put_raster("chm.tif", canopy_m);
  EXPECT_THAT(found_heights_m("--terrain=dtm.tif --canopy=chm.tif"), are_the_shed_and_the_pole());
  EXPECT_THAT(found_heights_m("--canopy=chm.tif"), ::testing::ElementsAre(6, 9));
  EXPECT_THAT(run(both).plan.warnings, Contains(HasSubstr("no raster shows wires")));
}

TEST_F(GdalSurface, ItsObstaclesCanStandInForIt) {
  const Plan made = run(both + "-o=a.obstacles.geojson").plan;
  const Plan again = run("--terrain=dtm.tif --no-fly=a.obstacles.geojson -o=a.json").plan;
  EXPECT_NEAR(again.summary.target_m2, made.summary.target_m2, 0.1);
  EXPECT_TRUE(run(both + "--path=a.json", job::Command::verify).certificate.is_safe());
}

TEST_F(GdalSurface, VerifyFailsAPlanThatDidNotKnowIt) {
  run("--terrain=dtm.tif -o=blind.waypoints");
  EXPECT_FALSE(run(both + "--path=blind.waypoints", job::Command::verify).certificate.is_safe());
  run(both + "-o=a.waypoints");
  EXPECT_TRUE(run(both + "--path=a.waypoints", job::Command::verify).passes);
}

TEST_F(GdalSurface, AVoidIsAnObstacleOfAnyHeight) {
  for (const double mark : {-9999.0, 0.0, std::nan("")}) {
    put_raster("dsm.tif", [&](Point at) {
      return distance(at, {25, 15}) < 2 ? mark : ground_m(at);
    });
    EXPECT_THAT(found_heights_m(both), ::testing::ElementsAre(-1)) << mark;
    EXPECT_GT(run(both).plan.sorties.at(0).returns->exposed_share, 0);
  }
}

TEST_F(GdalSurface, WithoutTerrainTheFlightIsLevelAndRisingGroundIsInTheWay) {
  const Plan made = run("--surface=dsm.tif").plan;
  EXPECT_THAT(made.assumptions, Contains(HasSubstr("a level flight")));
  // There the ground is 2 m above the pad.
  for (const Point at : made.sorties.at(0).path()) EXPECT_LT(at.x, 22 - 1);
}

TEST_F(GdalSurface, AnotherDatumOrUnitThanTheTerrainsIsNamed) {
  EXPECT_THAT(error_for([](Point at) { return top_m(at) + 48; }),
              AllOf(HasSubstr("datum"), HasSubstr("-48.0")));
  EXPECT_THAT(found_heights_m(both + "--surface-shift=-48"), are_the_shed_and_the_pole());
  EXPECT_THAT(error_for([](Point at) { return top_m(at) - 3; }), HasSubstr("m below the terrain"));
  EXPECT_THAT(error_for([](Point at) { return top_m(at) / 0.3048; }), HasSubstr("is in feet"));
  EXPECT_THAT(found_heights_m(both + "--surface-unit=ft"), are_the_shed_and_the_pole());
  EXPECT_THAT(error_for(canopy_m), HasSubstr("canopy"));
}

}  // namespace
}  // namespace boustro::test
