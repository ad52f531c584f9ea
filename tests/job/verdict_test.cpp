#include "boustro/geometry/detail/rings.hpp"
#include "io/zip_archive.hpp"
#include "job/caveats.hpp"
#include "support/jobs.hpp"

namespace boustro::test {
namespace {

/// A verdict stands beside what was assumed and what was left out.
class Verdicts : public Commands {
 protected:
  /// The JSON, the picture and the report.
  void expect_everywhere(const std::string& words, const std::string& level,
                         const std::string& text) {
    plan(words + " -o=a.json -o=a.svg -o=a.html");
    EXPECT_EQ(json::parse(get("a.json"))["verdict"]["level"], level) << words;
    EXPECT_THAT(get("a.html"), HasSubstr("verdict " + level)) << words;
    for (const char* name : {"a.json", "a.svg", "a.html"})
      EXPECT_THAT(get(name), HasSubstr(text)) << name;
  }
};

TEST_F(Verdicts, ItIsGoodOnlyWhenNothingNeedsALook) {
  expect_everywhere("--sweep-distance=10 --altitude=9", "good", "flat ground");
  expect_everywhere("--sweep-distance=10 --wall-distance=18", "doubt",
                    "only 256 of the 4000 m2 drawn");
  expect_everywhere("--sweep-distance=10 --speed=0.05", "doubt", "longer than a multicopter");
}

TEST_F(Verdicts, SliversAreToldWithTheOverlapThatClosesThem) {
  const std::string words = "--wall-distance=1 --altitude=4 -o=a.waypoints ";
  EXPECT_THAT(plan(words + "--sweep-distance=3").plan.warnings,
              Contains(HasSubstr("--footprint 3 and --overlap 10%")));
  EXPECT_THAT(plan(words + "--footprint=4 --overlap=5%").plan.warnings,
              Contains(HasSubstr("give --overlap 8%")));
  EXPECT_THAT(plan(words + "--footprint=3 --overlap=10%").plan.warnings, testing::IsEmpty());
}

TEST_F(Verdicts, AStoppedSearchStillRounds) {
  std::stop_source stop;
  stop.request_stop();
  site = "POLYGON ((0 0, 30 2, 28 24, 3 20), (8 6, 11 6, 10 10), (18 12, 22 13, 19 17))";
  const auto stopped = [&](const std::string& words) {
    const std::string all = "--sweep-distance=2 --speed=4 --autopilot=ardupilot " + words;
    return job::Job{settings_for(job::Command::plan, all)}.run(stop.get_token()).plan;
  };
  EXPECT_LT(stopped("--turns=smooth").summary.path_time_s, 0.9 * stopped("").summary.path_time_s);
}

TEST_F(Verdicts, AStoppedSearchCountsTheTurnsThatItLeftIfTheyAreMany) {
  const job::Result result = plan("--sweep-distance=20 --turns=smooth");
  const auto warnings = [&](int stops) {
    Plan zigzag{{Sortie{}}};
    for (int i = 0; i < 10; ++i)
      zigzag.sorties[0].waypoints.push_back({.x = 9.0 * i, .y = 9.0 * (i % 2), .stop = i <= stops});
    detail::add_planning_caveats({}, *result.basis, 20, /*was_stopped=*/true, zigzag);
    return zigzag.warnings;
  };
  EXPECT_THAT(warnings(3), Contains(HasSubstr("3 of its 8 turns are not rounded")));
  EXPECT_THAT(warnings(2), Not(Contains(HasSubstr("not rounded"))));
}

TEST_F(Verdicts, AnAddedTakeOffPointIsNamedWithTheZoneThatCausedIt) {
  put("zones.csv",
      "name,wkt\nOak,\"POLYGON ((9 9, 12 9, 12 12))\"\nCanal,\"POLYGON ((60 -5, 64 -5, 64 45, 60 "
      "45))\"\n");
  EXPECT_THAT(plan("--sweep-distance=10 --start=1,20 --no-fly=zones.csv").plan.warnings,
              Contains(AllOf(HasSubstr("added at 64"), HasSubstr("zone \"Canal\""))));
}

TEST_F(Verdicts, APayloadIsOnOnlyWhileItsSwathTouchesTheTarget) {
  site = "POLYGON ((0 0, 30 0, 30 20, 0 20)) POLYGON ((70 0, 100 0, 100 20, 70 20))";
  for (const char* turns : {"stop", "smooth"}) {
    const std::string words = "--sweep-distance=5 --overshoot=30 --start=-20,10 --altitude=4 ";
    const Plan planned = plan(join(words, "--relay=0 -o=a.waypoints --turns=", turns)).plan;
    const job::Result read = verify(words + "--path=a.waypoints");
    EXPECT_TRUE(read.passes);
    const std::vector<Waypoint>& waypoints = read.plan.sorties[0].waypoints;
    double off_m = 0;
    for (std::size_t i = 1; i < waypoints.size(); ++i) {
      const auto [low_m, high_m] = std::minmax(waypoints[i - 1].x, waypoints[i].x);
      const bool is_over_a_field =
          (low_m > -3.2 && high_m < 33.2) || (low_m > 66.8 && high_m < 103.2);
      EXPECT_TRUE(!waypoints[i].senses || is_over_a_field)
          << turns << " " << low_m << " " << high_m;
      off_m += waypoints[i].senses ? 0 : high_m - low_m;
    }
    EXPECT_NEAR(off_m, 2 * (17.5 + 35), 3);
  }
}

TEST_F(Verdicts, AnOvershootForbidsNoStartButAFenceDoes) {
  EXPECT_EQ(plan("--sweep-distance=10 --overshoot=10 --start=-30,0").plan.paths()[0][0],
            (Point{-30, 0}));
  put("fence.wkt", "POLYGON ((-20 -20, 120 -20, 120 60, -20 60))");
  EXPECT_THAT(refusal("--sweep-distance=10 --overshoot=10 --start=-30,0 --fence=fence.wkt"),
              HasSubstr("fence"));
}

TEST_F(Verdicts, ErrorsNameWhatTheUserGave) {
  EXPECT_THAT(refusal<NoPlanError>("--sweep-distance=3 --wall-distance=20 --autopilot=ardupilot"),
              AllOf(HasSubstr("--wall-distance 20)"), Not(HasSubstr("20.3"))));
  EXPECT_THAT(
      refusal("--footprint=0.1 --overlap=0.8"),
      AllOf(HasSubstr("--footprint 0.1, --overlap 0.8"), Not(HasSubstr("--sweep-distance"))));
  EXPECT_THAT(refusal("--camera=10,10,1000,1000 --gsd=0.001"),
              AllOf(HasSubstr("--gsd is 0.001"), Not(HasSubstr("--altitude"))));
  EXPECT_THAT(refusal("--sweep-distance=3 --crosshatch=0.01 --autopilot=px4"),
              HasSubstr("is 0.01;"));
  EXPECT_THAT(refusal<NoPlanError>("--sweep-distance=3 --max-flight-time=20 --reserve=0.3"),
              HasSubstr("within 20 s less"));
  site = "POLYGON ((0 0, 9000 0, 9000 9000, 0 9000))";
  EXPECT_THAT(refusal("--fov=1 --altitude=9"),
              AllOf(HasSubstr("raise --altitude"), HasSubstr("--fov 1")));
}

TEST_F(Verdicts, ADjiMissionLandsWithNoLinkAndHoldsJustAsLongAsIsTimed) {
  const auto waylines = [&](const std::string& words) {
    const Summary summary =
        plan("--sweep-distance=10 --altitude=3 --steady --overshoot=9 --heading=77.7 -o=a.kmz " +
             words)
            .plan.summary;
    const std::string bytes = get("a.kmz");
    return std::pair{detail::ZipReader{bytes}.unpack(1),
                     summary.flight_time_s - summary.path_time_s};
  };
  const auto [text, beyond_route_s] = waylines("");
  EXPECT_THAT(text, AllOf(HasSubstr("LostAction>landing<"), HasSubstr("HeadingAngle>78<"),
                          Not(HasSubstr("hover"))));
  EXPECT_NEAR(beyond_route_s, 3 / 1.5 + 3 / 0.5, 1e-9);
  EXPECT_THAT(waylines("-o=a.csv").first, HasSubstr("hoverTime>1<"));
}

TEST_F(Commands, NumbersAreReadAsPeopleTypeThem) {
  for (const char* text : {"2,5", "2.5", "2,50m", "250cm"})
    EXPECT_EQ(
        settings_for(job::Command::plan, join("--wall-distance=", text)).options.wall_distance, 2.5)
        << text;
  EXPECT_EQ(settings_for(job::Command::plan, "--gsd=1,5").gsd_cm, 1.5);
  EXPECT_EQ(settings_for(job::Command::plan, "--footprint=0,125").footprint_m, 0.125);
  for (const char* text : {"1,500", "12,000m"})
    EXPECT_THAT(refusal(join("--footprint=", text)), HasSubstr("decimals or thousands"));
  for (const char* edges : {"6ft,26ft", "1,8288;7,9248", "182.88cm,7.9248"})
    EXPECT_NEAR(plan(join("--overshoot=15 --swath=", edges)).basis->options.sweep_distance, 6.096,
                1e-9);
}

}  // namespace
}  // namespace boustro::test
