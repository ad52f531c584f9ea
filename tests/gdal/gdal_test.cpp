#include <ogrsf_frmts.h>

#include <array>
#include <numbers>

#include "boustro/gdal/extension.hpp"
#include "boustro/support/detail/text.hpp"
#include "io/zip_archive.hpp"
#include "support/testing.hpp"

namespace boustro::test {
namespace {

class Gdal : public Scratch {
 protected:
  /// A 100 m square with a 10 m hole, on the central meridian of UTM zone 32.
  static constexpr const char* kSquare =
      "POLYGON ((5e5 52e5, 500100 52e5, 500100 5200100, 5e5 5200100, 5e5 52e5),"
      "(500010 5200010, 500020 5200010, 500020 5200020, 500010 5200020, 500010 5200010))";

  std::filesystem::path put_layer(const std::string& name, const char* driver,
                                  const char* shape = kSquare) {
    GDALAllRegister();
    const GDALDatasetUniquePtr file{GetGDALDriverManager()->GetDriverByName(driver)->Create(
        (folder / name).c_str(), 0, 0, 0, GDT_Unknown, nullptr)};
    OGRSpatialReference utm;
    utm.importFromEPSG(32632);
    OGRLayer* layer = file->CreateLayer("field", &utm, wkbUnknown);
    OGRGeometry* polygon = nullptr;
    OGRGeometryFactory::createFromWkt(shape, nullptr, &polygon);
    OGRFeature feature{layer->GetLayerDefn()};
    feature.SetGeometryDirectly(polygon);
    EXPECT_EQ(layer->CreateFeature(&feature), OGRERR_NONE);
    return folder / name;
  }

  /// 20 by 20 cells of 10 units, at the origin of the system, with heights by column and row.
  std::filesystem::path put_raster(const char* crs, GDALDataType type,
                                   const std::function<double(int, int)>& height) {
    GDALAllRegister();
    constexpr int kSide = 20;
    const GDALDatasetUniquePtr file{GetGDALDriverManager()->GetDriverByName("GTiff")->Create(
        (folder / "a.tif").c_str(), kSide, kSide, 1, type, nullptr)};
    std::array<double, 6> to_world{-100, 10, 0, 100, 0, -10};
    file->SetGeoTransform(to_world.data());
    OGRSpatialReference system;
    if (crs != nullptr && system.SetFromUserInput(crs) == OGRERR_NONE) file->SetSpatialRef(&system);
    std::vector<double> values(std::size_t{kSide} * kSide);
    for (int i = 0; double& value : values) value = height(i % kSide, i / kSide), ++i;
    EXPECT_EQ(file->GetRasterBand(1)->RasterIO(GF_Write, 0, 0, kSide, kSide, values.data(), kSide,
                                               kSide, GDT_Float64, 0, 0),
              CE_None);
    return folder / "a.tif";
  }

  double area_of(const std::filesystem::path& file) {
    return area_m2(FreeSpace{io::read_site({{file}}, options).site, 0, 1}.areas);
  }

  io::ReadOptions options{.extension = gdal::extension()};
};

TEST_F(Gdal, ProjectedFilesAreMeasuredOnTheGround) {
  for (const auto& file : {put_layer("a.shp", "ESRI Shapefile"), put_layer("a.gpkg", "GPKG")}) {
    const io::LoadedSite loaded = io::read_site({{file}}, options);
    EXPECT_NEAR(area_m2(FreeSpace{loaded.site, 0, 1}.areas), 9900 / 0.9996 / 0.9996, 0.01);
    const io::LonLat place =
        loaded.georeference.plane->to_lon_lat(loaded.georeference.to_plane({5e5, 5205164.1}));
    EXPECT_NEAR(place.lon, 9, 1e-6);
    EXPECT_NEAR(place.lat, 47, 1e-6);
  }
}

TEST_F(Gdal, AShapefileWithMissingPartsIsRefused) {
  const auto file = put_layer("a.shp", "ESRI Shapefile");
  const auto error = [&] { return error_of([&] { return io::read_site({{file}}, options); }); };
  std::filesystem::remove(folder / "a.prj");
  EXPECT_THAT(error(), HasSubstr(".prj"));
  options.crs = "EPSG:99";
  EXPECT_THAT(error(), HasSubstr("EPSG:99"));
  options.crs = "EPSG:32632";
  EXPECT_EQ(error(), "no error");
  std::filesystem::resize_file(file, 200);
  EXPECT_THAT(error(), HasSubstr("cut off"));
}

TEST_F(Gdal, AZippedShapefileAndACurvePolygonAreRead) {
  put_layer("a.shp", "ESRI Shapefile");
  std::vector<std::pair<std::string, std::string>> entries;
  for (const std::string& name : names()) entries.emplace_back("export/" + name, get(name));
  EXPECT_NEAR(area_of(put("a.zip", detail::zipped(entries))), 9900 / 0.9996 / 0.9996, 0.01);
  EXPECT_NEAR(
      area_of(put_layer("a.gpkg", "GPKG",
                        "CURVEPOLYGON (CIRCULARSTRING (499950 52e5, 500050 52e5, 499950 52e5))")),
      std::numbers::pi * 2500 / 0.9996 / 0.9996, 0.3);
}

TEST_F(Gdal, DxfLinesJoinUpInTheDrawingsUnitAndLayersGiveRoles) {
  std::string text =
      "0\nSECTION\n2\nHEADER\n9\n$INSUNITS\n70\n2\n0\nENDSEC\n0\nSECTION\n2\nENTITIES\n";
  for (const char* ends : {"0\n20\n0\n11\n200\n21\n0", "0\n20\n100\n11\n200\n21\n100",
                           "0\n20\n0\n11\n0\n21\n100", "200\n20\n0\n11\n200\n21\n100"})
    text.append("0\nLINE\n8\nOutline\n10\n").append(ends).append("\n");
  text += "0\nCIRCLE\n8\nObstacles\n10\n0\n20\n50\n40\n10\n0\nENDSEC\n0\nEOF\n";
  EXPECT_NEAR(area_of(put("a.dxf", text)), (20000 - std::numbers::pi * 50) * 0.3048 * 0.3048, 0.02);
}

TEST_F(Gdal, EachSheetOfASpreadsheetIsATable) {
  GDALAllRegister();
  const std::vector<std::pair<const char*, std::vector<Point>>> sheets{
      {"Notes", {}},
      {"Corners", {{0, 0}, {50.125, 0}, {50.125, 40}, {0, 40}}},
      {"Obstacles", {{-5, 10}, {10, 10}, {10, 20}, {-5, 20}}}};
  for (const auto& [name, driver] : {std::pair{"a.xlsx", "XLSX"}, {"a.ods", "ODS"}}) {
    GDALDatasetUniquePtr file{GetGDALDriverManager()->GetDriverByName(driver)->Create(
        (folder / name).c_str(), 0, 0, 0, GDT_Unknown, nullptr)};
    for (const auto& [title, points] : sheets) {
      OGRLayer* layer = file->CreateLayer(title);
      for (const char* header : {points.empty() ? "remark" : "Easting", "Northing"}) {
        OGRFieldDefn field{header, OFTReal};
        ASSERT_EQ(layer->CreateField(&field), OGRERR_NONE);
      }
      for (const Point point : points) {
        OGRFeature row{layer->GetLayerDefn()};
        row.SetField(0, point.x);
        row.SetField(1, point.y);
        ASSERT_EQ(layer->CreateFeature(&row), OGRERR_NONE);
      }
    }
    file.reset();
    EXPECT_NEAR(area_of(folder / name), 1905, 1e-6) << name;
  }
}

TEST_F(Gdal, HeightsInFeetAreConvertedAndHeightsInDoubtAreRefused) {
  const io::Georeference where{
      io::LocalPlane{options.extension.projection("EPSG:2229").to_lon_lat({})}};
  const auto contents = [&](const char* crs, GDALDataType type, std::optional<double> unit_m = {}) {
    const auto file =
        put_raster(crs, type, [](int column, int) { return column < 10 ? 100 : 200; });
    return options.extension.read_terrain(file, where, {unit_m, {box(-20, -20, 20, 20)}}).contents;
  };
  EXPECT_THAT(contents("EPSG:2229+6360", GDT_Float32), HasSubstr("from 30.5 to 61.0 m"));
  EXPECT_THAT(contents("EPSG:2229", GDT_Float32, 1), HasSubstr("from 100.0 to 200.0 m"));
  EXPECT_THAT(error_of([&] { return contents("EPSG:2229", GDT_Float32); }),
              HasSubstr("--terrain-unit ft"));
  EXPECT_THAT(error_of([&] { return contents(nullptr, GDT_Byte); }), HasSubstr("picture"));
}

TEST_F(Gdal, APitOfZerosIsAVoidAndAShoreIsNot) {
  const auto middle = [&](const std::function<double(int, int)>& height) {
    return options.extension.terrain(put_raster(nullptr, GDT_Float32, height), {}).terrain({5, 5});
  };
  EXPECT_EQ(
      middle([](int x, int y) { return std::abs(x - 10) < 3 && std::abs(y - 10) < 3 ? 0 : 6; }),
      std::nullopt);
  EXPECT_EQ(middle([](int x, int) { return x < 12 ? 0 : 300; }), std::nullopt);
  EXPECT_EQ(middle([](int x, int) { return x < 12 ? -3.4e20 : 300; }), std::nullopt);
  EXPECT_EQ(middle([](int x, int) { return std::max(0, x - 12); }), 0);
  EXPECT_EQ(middle([](int x, int y) { return 20 * (x - 10) + 3 * (y - 9); }), 0);
}

TEST_F(Gdal, TerrainIsBilinearAndHasNoHeightInAVoid) {
  const auto file = put("a.asc",
                        "ncols 3\nnrows 2\nxllcorner 0\nyllcorner 0\ncellsize 10\nNODATA_value "
                        "-1\n30 40 -1\n10 20 25\n");
  const Terrain terrain = options.extension.terrain(file, {}).terrain;
  EXPECT_EQ(terrain({5, 5}), 10);
  EXPECT_EQ(terrain({10, 10}), 25);
  EXPECT_EQ(terrain({0, 20}), 30);
  EXPECT_EQ(terrain({20, 10}), std::nullopt);
  EXPECT_EQ(terrain({-1, 5}), std::nullopt);
}

TEST_F(Gdal, TilesJoinWithoutAStepAndEachHasItsUnit) {
  const auto tile = [&](const char* name, int west_m, const char* heights) {
    return put(name, detail::join("ncols 2\nnrows 1\nxllcorner ", west_m,
                                  "\nyllcorner 0\ncellsize 10\n", heights, "\n"));
  };
  const Terrain terrain = options.extension
                              .read_terrain(tile("a.asc", 0, "105 115"), {},
                                            {.tiles = {{tile("b.asc", 20, "250 270"), 0.5}}})
                              .altitude.terrain;
  for (const double x : {5.0, 16.0, 19.9, 20.0, 24.0, 35.0})
    EXPECT_NEAR(*terrain({x, 4}), 100 + x, 1e-9);
  EXPECT_EQ(terrain({41, 4}), std::nullopt);
}

TEST_F(Gdal, TerrainInLonLatMeetsASiteInThePlane) {
  const io::Georeference where{io::LocalPlane{{9.103025, 47.552025}}};  // The centre of a cell.
  const Terrain terrain =
      options.extension.terrain(BOUSTRO_SOURCE "/examples/data/slope.asc", where).terrain;
  EXPECT_NEAR(*terrain({0, 0}), 512.6, 1e-3);
  EXPECT_THAT(error_of([&] {
                return options.extension.terrain(BOUSTRO_SOURCE "/examples/data/slope.asc", {});
              }),
              HasSubstr("--origin"));
}

}  // namespace
}  // namespace boustro::test
