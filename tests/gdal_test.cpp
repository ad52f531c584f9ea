#include <ogrsf_frmts.h>

#include "boustro/gdal/extension.hpp"
#include "support/testing.hpp"

namespace boustro::test {
namespace {

class Gdal : public Scratch {
 protected:
  /// A 100 m square with a 10 m hole, on the central meridian of UTM zone 32.
  std::filesystem::path put_layer(const std::string& name, const char* driver) {
    GDALAllRegister();
    const GDALDatasetUniquePtr file{GetGDALDriverManager()->GetDriverByName(driver)->Create(
        (folder / name).c_str(), 0, 0, 0, GDT_Unknown, nullptr)};
    OGRSpatialReference utm;
    utm.importFromEPSG(32632);
    OGRLayer* layer = file->CreateLayer("field", &utm, wkbPolygon);
    OGRGeometry* polygon = nullptr;
    OGRGeometryFactory::createFromWkt(
        "POLYGON ((5e5 52e5, 500100 52e5, 500100 5200100, 5e5 5200100, 5e5 52e5),"
        "(500010 5200010, 500020 5200010, 500020 5200020, 500010 5200020, 500010 5200010))",
        nullptr, &polygon);
    OGRFeature feature{layer->GetLayerDefn()};
    feature.SetGeometryDirectly(polygon);
    EXPECT_EQ(layer->CreateFeature(&feature), OGRERR_NONE);
    return folder / name;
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
