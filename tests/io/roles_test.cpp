#include "support/reading.hpp"

namespace boustro::test {
namespace {

using Roles = Read;

/// The field, and a square of a hundredth of it with these properties, inside it or beside it.
std::string field_with(const std::string& properties, bool is_inside = true) {
  const std::string x = is_inside ? "8.000" : "8.002";
  return R"({"type":"FeatureCollection","features":[{"type":"Feature","geometry":{"type":"Polygon",
      "coordinates":[[[8,0],[8.001,0],[8.001,0.001],[8,0.001]]]}},{"type":"Feature","properties":{)" +
         properties + R"(},"geometry":{"type":"Polygon","coordinates":[[[)" + x + "1,0.0001],[" +
         x + "2,0.0001],[" + x + "2,0.0002],[" + x + "1,0.0002]]]}}]}";
}

TEST_F(Roles, AnyLabelOfAnObstacleIsTakenAtItsWord) {
  for (const char* label :
       {R"("type":"obstacle")", R"("Class":"NoFly")", R"("name":"Do not fly")", R"("name":"NFZ_2")",
        R"("name":"Old barn")", R"("tags":{"building":"yes"})", R"("no_fly":true)",
        R"("inclusion":false)", R"("Kategorie":"Hindernis")"}) {
    EXPECT_NEAR(area("a.geojson", field_with(label, false)), kFieldM2, 0.1) << label;
  }
}

TEST_F(Roles, AWordInsideAnotherSaysNothing) {
  for (const char* label :
       {R"("name":"Defence Road")", R"("name":"Reno flying field")", R"("name":"Senfzone")",
        R"("name":"Barn field")", R"("no_fly":false)", R"("name":"Fence Road")"}) {
    EXPECT_NEAR(area("a.geojson", field_with(label, false)), 1.01 * kFieldM2, 0.1) << label;
  }
}

TEST_F(Roles, AShapeInsideTheAreaIsAvoidedUnlessItIsCalledAnArea) {
  EXPECT_NEAR(area("a.geojson", field_with("")), 0.99 * kFieldM2, 0.1);
  EXPECT_THAT(load("a.geojson", field_with("")).warnings,
              testing::ElementsAre(AllOf(HasSubstr("inside"), HasSubstr("role area"))));
  for (const char* cure : {R"("role":"area")", R"("name":"area")"})
    EXPECT_NEAR(area("a.geojson", field_with(cure)), kFieldM2, 0.1);
  EXPECT_NEAR(area("twice.kml", kml(placemark("", kOutline) + placemark("", kOutline))), kFieldM2,
              0.1);
}

TEST_F(Roles, ADocumentOrAFileNamesItsShapesIfAnotherHoldsTheArea) {
  const std::string inner = placemark("Area 1", hole("1"));
  EXPECT_NEAR(area("a.kml", kml(placemark("", kOutline) + "<Document><name>Keep out</name>" +
                                inner + "</Document>")),
              0.99 * kFieldM2, 0.1);
  const auto zones = put("no-fly.kml", kml(inner));
  EXPECT_EQ(io::read_site({{zones, put("field.csv", kTable)}}).site.no_fly.size(), 1U);
  EXPECT_THAT(io::read_site({{zones}}).warnings, Contains(HasSubstr("--no-fly")));
}

TEST_F(Roles, AHazardIsSurveyedIfNothingElseIs) {
  EXPECT_NEAR(area("a.kml", kml(placemark("Suspected hazardous area", kOutline) +
                                placemark("Shed", hole("1")))),
              0.99 * kFieldM2, 0.1);
}

TEST_F(Roles, AWalkOrPinsAreAnOutlineIfNothingElseIs) {
  const auto points = [](const std::string& tag, const std::vector<std::string>& places) {
    std::string text;
    for (const std::string& place : places) text.append("<").append(tag).append(place).append("/>");
    return text;
  };
  std::vector<std::string> corners{" lon='8' lat='0'", " lon='8.001' lat='0'",
                                   " lon='8.001' lat='0.001'", " lon='8' lat='0.001'"};
  const std::string pad = "<wpt lon='7.99' lat='0'><name>Take-off</name></wpt>";
  EXPECT_NEAR(area("a.gpx", "<gpx>" + points("wpt", corners) + pad + "</gpx>"), kFieldM2, 0.1);
  const auto walk = [&] {
    return "<gpx><trk><trkseg>" + points("trkpt", corners) + "</trkseg></trk></gpx>";
  };
  EXPECT_THAT(error("a.gpx", walk()), HasSubstr("open line"));
  corners.emplace_back(" lon='8' lat='0.00005'");
  EXPECT_NEAR(area("a.gpx", walk()), kFieldM2, 0.1);
  std::swap(corners[1], corners[2]);
  EXPECT_THAT(error("a.gpx", "<gpx>" + points("wpt", corners) + "</gpx>"), HasSubstr("cross"));
}

}  // namespace
}  // namespace boustro::test
