#include "support/jobs.hpp"

namespace boustro::test {
namespace {

class ZoneHeights : public Commands {
 protected:
  /// Of the zones of a no-fly file.
  io::LoadedSite read(const std::string& name, const std::string& text) {
    put(name, text);
    return job::Job{
        settings_for(job::Command::plan, "--sweep-distance=5 --obstacle-radius=2 --no-fly=" + name)}
        .loaded();
  }
  static std::string point_with(const std::string& properties) {
    return join(R"({"type": "Feature", "properties": {)", properties,
                R"(}, "geometry": {"type": "Point", "coordinates": [8.0004, 0.0002]}})");
  }
  static std::string kml_with(const std::string& mode) {
    return join("<kml><Placemark><Polygon>", mode,
                "<outerBoundaryIs><LinearRing><coordinates>8.0003,0.0001,12 8.0004,0.0001,12 "
                "8.0004,0.0002,9</coordinates></LinearRing></outerBoundaryIs></Polygon></Placemark>"
                "</kml>");
  }
  /// Across the site, from south to north.
  void put_power_line(const std::string& height = "8") {
    put("line.csv", join("WKT;height\nPOLYGON ((49 -9, 51 -9, 51 49, 49 49));", height, "\n"));
  }
  const std::string terms = "--sweep-distance=5 --wall-distance=1 --no-fly=line.csv --start=2,2 ";
};

TEST_F(ZoneHeights, AreReadHoweverTheyAreWritten) {
  for (const char* properties :
       {R"("height": 12.192)", R"("Height": "12,192 m")", R"("HEIGHT_FT": 40)",
        R"("height": "40'")", R"("height": "40 ft")", R"j("Höhe (m)": 12.192)j",
        R"("tree_height": 40, "height_unit": "ft")", R"("height": 3, "max_height": 12.192)",
        R"("height": 12.192, "min_height": 4, "ele": 431)"})
    EXPECT_NEAR(read("a.geojson", point_with(properties)).site.height_of(0).value_or(0), 12.192,
                1e-3)
        << properties;
}

TEST_F(ZoneHeights, InDoubtAreNoneAndThatIsSaid) {
  for (const char* properties : {R"("height": "tall")", R"("height": 0)", R"("height": -9999)",
                                 R"("height_amsl": 431)", R"("height": "10-15")"}) {
    const io::LoadedSite loaded = read("a.geojson", point_with(properties));
    EXPECT_FALSE(loaded.site.height_of(0)) << properties;
    EXPECT_THAT(loaded.warnings, Contains(HasSubstr("never flown over"))) << properties;
  }
}

TEST_F(ZoneHeights, EachRowOfATableHasItsOwn) {
  const PlainSite read_site =
      read("a.csv", "lat,lon,height (ft)\n0.0001,8.0001,10\n0.0001,8.0004,\n0.0002,8.0007,4 m\n")
          .site;
  EXPECT_NEAR(read_site.height_of(0).value_or(0), 3.048, 1e-9);
  EXPECT_FALSE(read_site.height_of(1));
  EXPECT_EQ(read_site.height_of(2), 4);
}

TEST_F(ZoneHeights, OfKmlAreThoseOfShapesThatStandOnTheGround) {
  const std::string relative = "<altitudeMode>relativeToGround</altitudeMode>";
  EXPECT_EQ(read("a.kml", kml_with("<extrude>1</extrude>" + relative)).site.height_of(0), 12);
  for (const std::string& mode :
       {relative, std::string{},
        std::string{"<extrude>1</extrude><altitudeMode>absolute</altitudeMode>"}})
    EXPECT_FALSE(read("a.kml", kml_with(mode)).site.height_of(0)) << mode;
}

TEST_F(ZoneHeights, OfAGeozoneAreItsTopAboveTheGround) {
  const auto height_from = [&](const char* reference) {
    return read("a.json", join(R"({"features": [{"identifier": "A", "geometry": [{
        "uomDimensions": "FT", "upperLimit": 100, "upperVerticalReference": ")",
                               reference, R"(",
        "horizontalProjection": {"type": "Circle", "center": [8.0004, 0.0002], "radius": 9}}]}]})"))
        .site.height_of(0);
  };
  EXPECT_NEAR(height_from("AGL").value_or(0), 30.48, 1e-9);
  EXPECT_FALSE(height_from("AMSL"));
}

TEST_F(ZoneHeights, CountOnlyWithAHeadroom) {
  put_power_line();
  const Plan cut = plan(terms + "--altitude=10").plan;
  EXPECT_EQ(cut.sorties.size(), 2U);
  EXPECT_THAT(cut.assumptions, Contains(HasSubstr("no zone is flown over")));
  EXPECT_NEAR(plan(terms + "--altitude=10 --headroom=2").plan.summary.target_m2, 98 * 38, 1e-6);
  EXPECT_EQ(plan(terms + "--altitude=10 --headroom=2.1").plan.sorties.size(), 2U);
  EXPECT_THAT(refusal(terms + "--headroom=2"), HasSubstr("--altitude"));
  EXPECT_THAT(refusal(terms + "--altitude=4 --transit-altitude=12"), HasSubstr("--headroom"));
}

TEST_F(ZoneHeights, ATransitClimbsOverAPowerLineInEveryKindOfPlan) {
  put_power_line();
  const std::string low = terms + "--altitude=4 --headroom=2 --transit-altitude=12 ";
  for (const std::string more : {"", "--turns=smooth", "--pattern=grid", "--crosshatch=5"}) {
    const Plan made = plan(join(low, "-o=a.waypoints ", more)).plan;
    ASSERT_EQ(made.sorties.size(), 1U) << more;
    EXPECT_EQ(made.summary.uncovered_m2, 0);
    const std::vector<Waypoint>& route = made.sorties[0].waypoints;
    int crossings = 0;
    for (std::size_t i = 1; i < route.size(); ++i) {
      if (std::max(route[i - 1].x, route[i].x) <= 48 || std::min(route[i - 1].x, route[i].x) >= 52)
        continue;
      ++crossings;
      EXPECT_GE(std::min(route[i - 1].z, route[i].z), 10.0) << more;
    }
    EXPECT_EQ(crossings, 2) << more;
    EXPECT_EQ(made.sorties[0].returns->height_m, 10);
    EXPECT_TRUE(
        verify(join(low, "--path=a.waypoints ", more == "--turns=smooth" ? "" : more)).passes)
        << more;
  }
}

TEST_F(ZoneHeights, VerifyFindsAPassThatIsTooLow) {
  put_power_line();
  const std::string low = terms + "--altitude=4 --headroom=2 --transit-altitude=12 ";
  plan(low + "-o=a.waypoints -o=a.json");
  put_power_line("11");
  for (const char* path : {"--path=a.waypoints", "--path=a.json"}) {
    const job::Result verdict = verify(low + path);
    EXPECT_FALSE(verdict.passes);
    EXPECT_EQ(verdict.certificate.violations.size(), 2U) << path;
  }
  put_power_line("");
  EXPECT_EQ(plan(low).plan.sorties.size(), 2U);
}

}  // namespace
}  // namespace boustro::test
