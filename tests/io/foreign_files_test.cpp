#include <numbers>

#include "boustro/geometry/detail/rings.hpp"
#include "boustro/support/detail/text.hpp"
#include "io/zip_archive.hpp"
#include "support/log_files.hpp"
#include "support/reading.hpp"

namespace boustro::test {
namespace {

using detail::join;

/// What authorities, vendors and map makers write.
using ForeignFiles = Read;

constexpr const char* kMiddle = "[8.0005, 0.0005]";
constexpr const char* kSquare = "[[[8, 0], [8.001, 0], [8.001, 0.001], [8, 0.001], [8, 0]]]";

/// A circle is 24 sides round it.
double circle_m2(double radius_m) {
  return 24 * radius_m * radius_m * std::tan(std::numbers::pi / 24);
}

TEST_F(ForeignFiles, AGeozoneKeepsItsRadiusInEitherStandard) {
  const std::string point =
      join(R"({"type": "Point", "coordinates": )", kMiddle,
           R"(, "extent": {"subType": "Circle", "radius": 30}, "layer": {"uom": "ft"}})");
  const auto ed269 = [](const char* unit, double radius) {
    return join(R"({"name": "Depot", "geometry": [{"uomDimensions": ")", unit,
                R"(", "horizontalProjection": {"type": "Circle", "center": )", kMiddle,
                R"(, "radius": )", radius, "}}]}");
  };
  for (
      const std::string& text :
      {join(
           R"({"type": "FeatureCollection", "features": [{"type": "Feature", "properties": {}, "geometry": )",
           point, "}]}"),
       join(R"({"type": "Feature", "geometry": {"type": "GeometryCollection", "geometries": [)",
            point, "]}}"),
       join(R"({"type": "Point", "radius": 30, "coordinates": )", kMiddle, "}"),
       join(R"({"UASZoneList": [)", ed269("M", 30), "]}"),
       join(R"({"title": "Zones", "features": [)", ed269("FT", 30 / 0.3048), "]}"),
       join("[", ed269("M", 30), "]")})
    EXPECT_NEAR(taken_by("a.json", text, {.obstacle_radius_m = 3}), circle_m2(30), 1) << text;
}

TEST_F(ForeignFiles, GeoJsonMayHaveAnyOtherMember) {
  for (const char* member : {R"("mission": "survey 12")", R"("sorties": 3)",
                             R"("fileType": "site")", R"("crs": "EPSG:4326")"})
    EXPECT_NEAR(area("a.geojson",
                     join(R"({"type": "Polygon", )", member, R"(, "coordinates": )", kSquare, "}")),
                kFieldM2, 1)
        << member;
}

TEST_F(ForeignFiles, OpenStreetMapsLinesInTheWayAreObstacles) {
  for (const char* tags :
       {R"("power": "line")", R"("tags": {"power": "minor_line"})", R"("barrier": "fence")",
        R"("other_tags": "\"cables\"=>\"3\",\"power\"=>\"line\"")"}) {
    const std::string text = join(
        R"({"type": "FeatureCollection", "features": [{"type": "Feature", "geometry": {"type": "Polygon", "coordinates": )",
        kSquare, R"(}}, {"type": "Feature", "properties": {)", tags,
        R"(}, "geometry": {"type": "LineString", "coordinates": [[8.0005, -0.001], [8.0005, 0.002]]}}]})");
    EXPECT_NEAR(kFieldM2 - area("a.geojson", text, {.obstacle_radius_m = 5}), 10 * 110.57, 11)
        << tags;
    EXPECT_THAT(error("a.geojson", text), HasSubstr("--obstacle-radius")) << tags;
  }
}

TEST_F(ForeignFiles, ADjiLinearMissionIsItsStrip) {
  const PlainSite site =
      load("a.kmz",
           detail::zipped({{"wpmz/template.kml",
                            kml("<missionConfig/><Folder><Placemark><leftExtend>30</"
                                "leftExtend><rightExtend>10</rightExtend>"
                                "<LineString><coordinates>8,0 "
                                "8.001,0</coordinates></LineString></Placemark></Folder>")}}))
          .site;
  const detail::Box box = detail::box_of(site.areas);
  EXPECT_NEAR(box.low.y, -10, 0.01);
  EXPECT_NEAR(box.high.y, 30, 0.01);
  EXPECT_NEAR(box.size().x, 111.32, 0.01);
}

TEST_F(ForeignFiles, MinutesAndSecondsMayHaveColumnsOfTheirOwn) {
  for (const char* header :
       {"Latitude (°),(min),(sec),Longitude (°),(min),(sec),radius", "Lat °,′,″,Lon °,′,″,radius",
        "Lat (°),Lat ('),Lat (''),Lon (°),Lon ('),Lon (''),radius", "Latitude,,,Longitude,,,radius",
        "Latitude,,,Longitude,,,radius\ndeg,min,sec,deg,min,sec,m"})
    EXPECT_NEAR(taken_by("a.csv", join(header, "\n0,0,1.8,8,0,1.8,10\n")), circle_m2(10), 1)
        << header;
  EXPECT_NEAR(taken_by("a.csv", "lat,min,sec,lon,min,sec,radius\n0.0,0.0,1.8,8.0,0.0,1.8,10\n"),
              circle_m2(10), 1);
  EXPECT_THAT(error("a.csv", "(sec),(min),lon,(sec),(min),lat\n1.8,0,8,1.8,0,0\n"),
              HasSubstr("may hold their minutes"));
  EXPECT_THAT(error("a.csv", "lat,a,b,lon,c,d\n0,0,1.8,8,0,1.8\n"),
              HasSubstr("may hold their minutes"));
}

TEST_F(ForeignFiles, ACourseColumnPartsNoPath) {
  const auto paths = [&](const char* header, const std::vector<int>& values) {
    std::string text = join("lat,lon,", header, "\n");
    for (const int& value : values)
      text += join("0,8.000", &value - values.data(), ",", value, "\n");
    return io::read_paths(put("a.csv", text), {io::LocalPlane{{8, 0}}}).size();
  };
  for (const char* header : {"track", "Track (deg)", "TRACK [°]", "Track (true)"})
    EXPECT_EQ(paths(header, {0, 0, 1, 90, 180, 180}), 1U) << header;
  EXPECT_EQ(paths("track", {1, 1, 2, 2, 3, 3}), 3U);
}

TEST_F(ForeignFiles, AFileFarFromTheSiteGetsAWarning) {
  const auto warnings = [&](const char* row) {
    return io::read_site(
               {{put("field.csv", kTable)}, {put("a.csv", join("lon,lat,radius\n", row))}})
        .warnings;
  };
  EXPECT_THAT(warnings("8.02,0,5"), Contains(HasSubstr("a.csv: all of it lies 2.1 km")));
  EXPECT_THAT(warnings("8.02,0,5\n8.0015,0,5"), testing::IsEmpty());
}

TEST_F(ForeignFiles, ALostFixShowsInPx4sNestedReceiverTopic) {
  std::vector<LoggedFix> fixes;
  fixes.reserve(40);
  for (int i = 0; i < 40; ++i)
    fixes.push_back({1.0 * i, 8 + 3e-5 * i, 0.0005, true, i < 15 || i > 25});
  EXPECT_EQ(io::read_paths(put("a.ulg", ulog_with_gnss_of(fixes)), {io::LocalPlane{{8, 0}}}).size(),
            2U);
}

}  // namespace
}  // namespace boustro::test
