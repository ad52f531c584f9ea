#include "boustro/support/limits.hpp"
#include "fuzz/targets.hpp"
#include "io/read/encoding.hpp"
#include "io/read/text_input.hpp"
#include "io/zip_archive.hpp"
#include "support/reading.hpp"

namespace boustro::test {
namespace {

TEST_F(Read, EveryFormatGivesTheSameField) {
  const std::vector<std::pair<std::string, std::string>> files{
      {"a.KML", kml(placemark("Field", kOutline))},
      {"line.kml",
       "<k:kml><k:LineString><k:coordinates>8,0 8.001,0 8.001,0.001 8,0.001 "
       "8,0</k:coordinates></k:LineString></k:kml>"},
      {"a.kmz",
       detail::zipped({{"other.kml", "<kml/>"}, {"doc.kml", kml(placemark("Field", kOutline))}})},
      {"a.geojson",
       R"({"type":"MultiPolygon","coordinates":[[[[8,0,null],[8.001,0],[8.001,0.001,3],[8,0.001]]]]})"},
      {"a.plan",
       R"({"fileType":"Plan","mission":{"items":[{"complexItemType":"survey","polygon":[[0,8],[0,8.001],[0.001,8.001],[0.001,8]]}]}})"},
      {"a.poly", "#saved\r\n0 8\r\n0 8,001\r\n0,001 8,001\r\n0,001 8\r\n"},
      {"a.fen", "0.5\t8.5\n0\t8\n0\t8.001\n0.001\t8.001\n0.001\t8\n0\t8\n"},
      {"a.waypoints",
       "QGC WPL 110\n0 1 0 16 0 0 0 0 0 8 0 1\n1 0 3 5001 4 0 0 0 0 8 0 1\n2 0 3 5001 4 0 0 0 0 "
       "8.001 0 1\n"
       "3 0 3 5001 4 0 0 0 0.001 8.001 0 1\n4 0 3 5001 4 0 0 0 0.001 8 0 1\n"},
      {"a.csv", kTable},
      {"excel.csv",
       "\xEF\xBB\xBFMy field;;\r\n\r\nNo;Latitude "
       "(\xC2\xB0);Longitude\r\n1;0;8\r\n;;\r\n2;0;8,001\r\n3;0,001;8,001\r\n4;0,001;8\r\n"},
      {"a.wkt", "SRID=4326;polygon z ((8 0 1, 8.001 0 1, 8.001 0.001 1, 8 0.001 1))"}};
  for (const auto& [name, content] : files) EXPECT_NEAR(area(name, content), kFieldM2, 0.1) << name;
}

TEST_F(Read, Utf16IsReadWithOrWithoutAMark) {
  std::string little;
  std::string big;
  for (const char c : std::string{kTable}) {
    little += {c, '\0'};
    big += {'\0', c};
  }
  for (const std::string& text : {little, big, "\xFF\xFE" + little, "\xFE\xFF" + big})
    EXPECT_NEAR(area("a.csv", text), kFieldM2, 0.1);
  EXPECT_EQ(detail::decoded(std::string{"\xFF\xFE\0\0a\0\0\0\xFC\0\0\0", 12}), "a\xC3\xBC");
  EXPECT_EQ(detail::decoded(std::string{"\xFF\xFE\x3C\xD8\x33\xDFz\0", 8}), "\U0001F333z");
  EXPECT_EQ(detail::decoded("Gr\xFCn"), "Gr\xC3\xBCn");
}

TEST_F(Read, EveryHoleOfOneInnerBoundaryIsKept) {
  const std::string holes = "<innerBoundaryIs>" + hole("1") + hole("3") +
                            "</innerBoundaryIs><innerBoundaryIs>" + hole("5") +
                            "</innerBoundaryIs>";
  EXPECT_NEAR(area("a.kml", kml(placemark("Field", kOutline, holes))), 0.97 * kFieldM2, 0.1);
}

TEST_F(Read, NamesGiveRolesAndWhatIsLeftOutIsSaid) {
  const io::LoadedSite loaded =
      load("a.kml", kml(placemark("Field", kOutline) + placemark("Geofence", kOutline) +
                        "<Folder><name>No-Fly zones</name>" + placemark("By the fence", hole("1")) +
                        "</Folder>" +
                        "<Placemark><name>Gate</name><Point><coordinates>8,0</coordinates></"
                        "Point></Placemark><NetworkLink/>"));
  EXPECT_EQ(loaded.contents[0],
            R"x(a.kml: 1 area "Field" (by its name), 1 fence "Geofence" (by its name), )x"
            R"x(1 no-fly zone "By the fence" (by the folder "No-Fly zones"))x");
  EXPECT_THAT(loaded.warnings, testing::ElementsAre(HasSubstr("NetworkLink"),
                                                    HasSubstr("left out a point \"Gate\"")));
}

TEST_F(Read, PointsAndLinesBecomeObstacles) {
  const io::SiteFiles files{{put("a.wkt", "POLYGON ((0 0, 50 0, 50 50, 0 50))")},
                            {put("b.wkt", "POINT (10 10) LINESTRING (20 30, 40 30)"),
                             put("c.csv", "x,y,radius\n40,10,5\n")}};
  EXPECT_THAT(error_of([&] { return io::read_site(files); }),
              AllOf(HasSubstr("b.wkt"), HasSubstr("--obstacle-radius")));
  const FreeSpace space{io::read_site(files, {.obstacle_radius_m = 2}).site, 0, 1};
  for (const Point point : {Point{11.99, 10}, Point{30, 31.99}, Point{40, 14.99}})
    EXPECT_FALSE(space.contains(point));
  for (const Point point : {Point{12.03, 10}, Point{30, 32.03}, Point{40, 15.06}})
    EXPECT_TRUE(space.contains(point));
}

TEST_F(Read, APlanGivesItsFenceCirclesAndHome) {
  const io::LoadedSite loaded =
      load("a.plan", R"({"fileType":"Plan","mission":{"plannedHomePosition":[0.0002,8.0001,400]},
      "geoFence":{"polygons":[{"inclusion":true,"polygon":[[0,8],[0,8.001],[0.001,8.001],[0.001,8]]},
                              {"inclusion":true,"polygon":[[0,8],[0,8.002],[0.0005,8.002],[0.0005,8]]}],
                  "circles":[{"inclusion":false,"circle":{"center":[0.00025,8.0005],"radius":10}}]}})");
  EXPECT_NEAR(area_m2(FreeSpace{loaded.site, 0, 1}.areas), kFieldM2 / 2 - 316, 1);
  EXPECT_EQ(loaded.site.position_name(*loaded.home), "8.000100000,0.000200000");
}

TEST_F(Read, TheAntimeridianAndThePoleAreNothingSpecial) {
  EXPECT_NEAR(
      area("a.csv",
           "lon,lat\n179.9995,-0.0005\n-179.9995,-0.0005\n-179.9995,0.0005\n179.9995,0.0005\n"),
      kFieldM2, 0.1);
  EXPECT_NEAR(area("b.csv", "lon,lat\n0,89.999\n90,89.999\n180,89.999\n-90,89.999\n"),
              2 * 111.694 * 111.694, 1);
}

TEST_F(Read, DoubtfulOrBrokenFilesGetAMessageWithTheirName) {
  const std::vector<std::array<std::string, 3>> cases{
      {"a.wkt", "", "empty"},
      {"a.wkt", "POLYGON ((0 0, 5 0, 5", "cut off"},
      {"a.wkt", "POLYGON ((0 0, nan 0, 5 5))", "expected a number"},
      {"a.wkt", "POLYGON ((0 0, 5 0 5 5, 0 5, 0 3))", "as many numbers"},
      {"a.wkt", "POLYGON ((0 0, 5 5, 9 9))", "zero area"},
      {"a.wkt", "POLYGON ((8 47, 8.001 47, 8 47.001))", "--crs EPSG:4326"},
      {"a.geojson", R"({"type":"Polygon","coordinates":[[[0,0],[1,0],[0,1]],[[0,null]]]})",
       "should be a number"},
      {"a.geojson", R"({"type":"Polygon","coordinates":[[[47,122],[47.1,122],[47,122.1]]]})",
       "swapped"},
      {"a.geojson", R"({"type":"Polygon","coordinates":[[[5e5,5e6],[5e5,6e6],[6e5,5e6]]]})",
       "--crs"},
      {"a.geojson", R"({"type":"Feature","properties":{"role":"hazard"}})", "role \"hazard\""},
      {"a.geojson", R"({"type":)", "cut off"},
      {"a.geojson", std::string(100, '['), "limit of 64"},
      {"a.kml", "Notes\n<kml/>", "not XML"},
      {"a.kml", kml(placemark("", kOutline, "<innerBoundaryIs/>")), "no LinearRing"},
      {"a.kml", kml(""), "no polygon"},
      {"a.kmz", "PK", "ZIP"},
      {"a.csv", "8,47\n8.1,47\n8,47.1\n", "no header"},
      {"a.csv", "lat,lon\n47,5,8,1\n", "line 2"},
      {"a.csv", "x,y\n0,0\n#DIV/0!,5\n9,0\n9,9\n", "#DIV/0!"},
      {"a.csv", "name,x,y\na,0,0\nb,9,0\nc,9,9\nTotal,18,9\n", "a total"},
      {"a.shp", "x", "GDAL"},
      {"a.dwg", "x", "extension"}};
  for (const auto& [name, content, cause] : cases)
    EXPECT_THAT(error(name, content), AllOf(HasSubstr(name), HasSubstr(cause)));
}

TEST_F(Read, AHugeFileIsRefusedByItsLimit) {
  std::filesystem::resize_file(put("a.kml", "<"), limits::kFileBytes + 1);
  EXPECT_THAT(error_of([&] { return io::read_site({{folder / "a.kml"}}); }),
              HasSubstr("limit of 128 MB"));
}

TEST_F(Read, GeoJsonIsReadAsLaxProgramsWriteIt) {
  const std::string ring = R"("coordinates":[[["8","0"],["8.001",0],[8.001,"0.001"],[8,0.001]]])";
  EXPECT_NEAR(area("a.geojson", R"({"type":"Polygon",)" + ring + "}"), kFieldM2, 0.1);
  const io::LoadedSite loaded =
      load("a.geojson",
           "{\"type\":\"Feature\",\"properties\":{\"name\":\"\x83\\\x8A\x01\",\"z\":NaN,},"
           "\"geometry\":{\"type\":\"Polygon\"," +
               ring + "}}");
  EXPECT_THAT(loaded.warnings, Contains(HasSubstr("stray character")));
  EXPECT_EQ(loaded.place, "111 by 111 m round 0.00050 N, 8.00050 E");
  EXPECT_EQ(load("a.geojson", R"({"type":"Polygon","coordinates":[[[5e5,0],[500100,0],[5e5,100]]],
      "crs":{"properties":{"name":"urn:ogc:def:crs,crs:EPSG:6.6:32632,crs:EPSG::5773"}}})")
                .place,
            "100 by 100 m round 0.00045 N, 9.00045 E");
}

TEST_F(Read, ALongEdgeOfGeoJsonFollowsItsParallel) {
  const io::SiteFiles files{
      {put("field.csv", "lon,lat\n8,60\n8.002,60\n8.002,60.001\n8,60.001\n")},
      {put("north.geojson",
           R"({"type":"Polygon","coordinates":[[[3,60.0005],[14,60.0005],[14,64],[3,64]]]})")}};
  const PlainSite site = io::read_site(files).site;
  EXPECT_NEAR(area_m2(FreeSpace{site, 0, 1}.areas),
              std::abs(signed_area_m2(site.areas[0].outline)) / 2, 2);
}

TEST_F(Read, OfACountrysZonesTheNearOnesCount) {
  const std::string far = "20,5,3000\n8.2,0,500\n";
  EXPECT_NEAR(taken_by("a.csv", "lon,lat,radius\n8.0005,0.0005,10\n" + far), 316, 3);
  const io::SiteFiles files{{folder / "field.csv"}, {folder / "a.csv"}};
  EXPECT_THAT(io::read_site(files).contents[1], HasSubstr("left out 2 no-fly zones"));
  EXPECT_EQ(io::read_site(files, {.pads = {io::LonLat{8.25, 0}}}).site.no_fly.size(), 2U);
  EXPECT_THAT(error_of([&] { return taken_by("a.csv", "lon,lat,radius\n0.0005,8.0005,10\n"); }),
              HasSubstr("order of its axes"));
}

TEST_F(Read, OneCrsServesOnlyTheFilesThatNeedIt) {
  const io::SiteFiles files{
      {put("a.geojson",
           R"({"type":"Polygon","coordinates":[[[9,0],[9.001,0],[9.001,0.001],[9,0.001]]]})")},
      {put("b.csv", "x,y,radius\n500050,50,10\n")}};
  EXPECT_NEAR(area_m2(FreeSpace{io::read_site(files, {.crs = "EPSG:32632"}).site, 0, 1}.areas),
              kFieldM2 - 316, 3);
  const std::string utm = "x,y\n500000,5200000\n500100,5200000\n500000,5200100\n";
  EXPECT_THAT(error("a.csv", utm, {.origin = io::LonLat{9, 47}}), HasSubstr("--crs"));
  EXPECT_THAT(load("a.csv", utm).warnings, Contains(HasSubstr("--crs")));
}

TEST_F(Read, AnArchiveGivesAllOfItsFiles) {
  const std::string archive = detail::zipped({{"../../field.csv", kTable},
                                              {"deep/Obstacles.kml", kml(placemark("", hole("1")))},
                                              {"notes.pdf", "x"}});
  EXPECT_NEAR(area("a.zip", archive), 0.99 * kFieldM2, 0.1);
  EXPECT_THAT(load("a.zip", archive).warnings, testing::ElementsAre(HasSubstr("notes.pdf")));
}

TEST_F(Read, ADjiAreaMissionGivesItsPolygonAndHome) {
  const std::string config =
      "<wpml:missionConfig><wpml:takeOffRefPoint>0.0002,8.0001,40</wpml:takeOffRefPoint></"
      "wpml:missionConfig>";
  const io::LoadedSite loaded =
      load("a.kmz", detail::zipped({{"wpmz/template.kml", kml(config + placemark("", kOutline))},
                                    {"wpmz/waylines.wpml", kml(config)}}));
  EXPECT_NEAR(area_m2(FreeSpace{loaded.site, 0, 1}.areas), kFieldM2, 0.1);
  EXPECT_EQ(loaded.site.position_name(*loaded.home), "8.000100000,0.000200000");
}

TEST_F(Read, MetresAndDegreesDoNotMixUnasked) {
  const auto metres = put("a.wkt", "POLYGON ((0 0, 50 0, 50 50))");
  const auto degrees = put("b.csv", kTable);
  EXPECT_THAT(error_of([&] {
                return io::read_site({{metres}, {degrees}});
              }),
              HasSubstr("--origin"));
  EXPECT_THAT(error_of([&] { return io::read_site({{degrees}, {metres}}); }), HasSubstr("--crs"));
  EXPECT_NEAR(io::read_site({{metres}, {degrees}}, {.origin = io::LonLat{8, 0}})
                  .site.no_fly[0]
                  .outline[1]
                  .x,
              111.32, 0.01);
}

TEST(Fuzz, EverySeedAndEveryCutOfItIsHandled) {
  for (const auto& entry :
       std::filesystem::recursive_directory_iterator{BOUSTRO_SOURCE "/tests/fuzz/seeds"}) {
    if (entry.is_directory()) continue;
    const std::string target = entry.path().parent_path().filename();
    const std::string bytes = detail::read_bytes(entry);
    for (std::size_t size = target == "planner" ? bytes.size() : 0; size <= bytes.size(); ++size) {
      EXPECT_EQ(run_fuzz_target(target, bytes.substr(0, size)), "")
          << entry.path() << " cut at " << size;
    }
  }
}

}  // namespace
}  // namespace boustro::test
