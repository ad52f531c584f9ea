#include "io/zip_archive.hpp"
#include "support/jobs.hpp"
#include "support/log_files.hpp"

namespace boustro::test {
namespace {

using detail::fixed;

/// `verify` times and judges a flight as `plan` would, whoever planned it.
class SameJudge : public Commands {
 protected:
  /// A row of a .waypoints file.
  static std::string row(int command, const std::string& params, Point at = {},
                         double height_m = 30) {
    const io::LonLat place = at == Point{} ? io::LonLat{} : place_of(at);
    return join("0 0 3 ", command, " ", params, " ", fixed(place.lat, 9), " ", fixed(place.lon, 9),
                " ", height_m, " 1\n");
  }
  static std::string stop_at(Point at, double height_m = 30) {
    return row(16, "1 0 0 0", at, height_m);
  }

  /// Two lanes over the site, with these items after the first waypoint and the second.
  job::Result lanes_with(const std::string& first, const std::string& second,
                         const std::string& words = "", double height_m = 30) {
    put("a.waypoints",
        join("QGC WPL 110\n", stop_at(home), row(22, "0 0 0 0", {}, height_m),
             stop_at({-10, 10}, height_m), first, stop_at({110, 10}, height_m), second,
             stop_at({110, 30}, height_m), stop_at({-10, 30}, height_m), ending));
    return verify("--overshoot=60 --sweep-distance=20.1 --path=a.waypoints " + words);
  }
  double time_with(const std::string& items, double height_m = 30) {
    return lanes_with(speed + items, "", "", height_m).plan.summary.flight_time_s;
  }

  /// The same lanes as a log, at 5 m/s.
  job::Result log_with(const std::string& header, const std::function<std::string(int)>& height,
                       const std::string& words = "--altitude=20") {
    std::string text = "time,lat,lon," + header + "\n";
    for (int i = -3; i <= 52; ++i) {
      const double along_m = 5.0 * std::max(i, 0);
      const io::LonLat at = place_of(along_m <= 120   ? Point{along_m - 10, 10}
                                     : along_m <= 140 ? Point{110, along_m - 110}
                                                      : Point{250 - along_m, 30});
      text += join(i + 3, ",", fixed(at.lat, 8), ",", fixed(at.lon + 1e-8 * i, 8), ",", height(i),
                   "\n");
    }
    put("a.csv", text);
    return verify("--overshoot=60 --footprint=20.1 --path=a.csv " + words);
  }

  Point home{-10, 10};
  std::string speed = row(178, "1 5 -1 0");
  std::string ending = row(21, "0 0 0 0", {}, 0);
};

TEST_F(SameJudge, AMissionForTheOtherAutopilotIsPointedOut) {
  plan("--sweep-distance=20 --altitude=30 --autopilot=px4 -o=a.plan");
  const auto warnings = [&](const std::string& autopilot) {
    return verify("--sweep-distance=20 --path=a.plan --autopilot=" + autopilot).plan.warnings;
  };
  EXPECT_THAT(warnings("ardupilot"), Contains(HasSubstr("it was made for PX4")));
  EXPECT_THAT(warnings("px4"), Not(Contains(HasSubstr("it was made for"))));
}

TEST_F(SameJudge, TheBatteryCountsTakeOffLandingDelaysAndTheMissionsSpeed) {
  const double plain_s = time_with("");
  EXPECT_NEAR(time_with("", 120) - plain_s, 2 * 90 / 1.5, 1e-6);
  EXPECT_NEAR(time_with(row(93, "420 -1 -1 -1")) - plain_s, 420, 1e-6);
  EXPECT_NEAR(time_with(row(19, "60 0 0 0")) - plain_s, 60, 1e-6);
  EXPECT_NEAR(time_with(row(178, "1 1 -1 0")) - plain_s, 260 - 260 / 5.0, 10);
  EXPECT_TRUE(lanes_with(speed, "", join("--max-flight-time=", plain_s + 1)).passes);
  EXPECT_FALSE(lanes_with(speed, "", join("--max-flight-time=", plain_s - 1)).passes);
  EXPECT_THAT(lanes_with(row(93, "-1 12 0 0"), "").plan.warnings,
              Contains(HasSubstr("time of day")));
}

TEST_F(SameJudge, TheWayFromHomeAndBackIsJudged) {
  put("shed.wkt", "POLYGON ((-35 0, -25 0, -25 40, -35 40))");
  const auto violations = [&] {
    return lanes_with(speed, "", "--no-fly=shed.wkt").certificate.violations.size();
  };
  EXPECT_EQ(violations(), 0U);
  ending = row(5100, "0 0 0 0", {-40, 30}) + row(20, "0 0 0 0");
  home = {100, -40};
  EXPECT_EQ(violations(), 1U);
  home = {-10, 20};
  EXPECT_EQ(violations(), 0U);
  home = {-50, 10};
  ending = "";
  EXPECT_EQ(violations(), 1U);
}

TEST_F(SameJudge, DjiGoesHomeToItsTakeOffPoint) {
  put("shed.wkt", "POLYGON ((-35 0, -25 0, -25 40, -35 40))");
  const auto violations = [&](const char* finish, const std::string& words) {
    std::string text = join("<kml><missionConfig><finishAction>", finish,
                            "</finishAction></missionConfig><Folder>");
    for (const Point at : {Point{-10, 10}, {110, 10}, {-10, 30}})
      text += join("<Placemark><Point><coordinates>", fixed(place_of(at).lon, 8), ",",
                   fixed(place_of(at).lat, 8), "</coordinates></Point></Placemark>");
    put("a.kmz", detail::zipped({{"wpmz/waylines.wpml", text + "</Folder></kml>"}}));
    return verify("--overshoot=60 --sweep-distance=99 --no-fly=shed.wkt --path=a.kmz " + words)
        .certificate.violations.size();
  };
  EXPECT_EQ(violations("goHome", "--start=-50,20"), 2U);
  EXPECT_EQ(violations("gotoFirstWaypoint", ""), 0U);
}

TEST_F(SameJudge, GroundPassedWithThePayloadOffDoesNotCount) {
  for (const auto& [on, off] : {std::pair{row(206, "5 0 1 0"), row(206, "0 0 0 0")},
                                {row(216, "1 0 0 0"), row(216, "0 0 0 0")},
                                {row(214, "2000 0 0 0"), row(214, "0 0 0 0")},
                                {row(2000, "0 2 0 0"), row(2001, "0 0 0 0")},
                                {row(2500, "0 0 0 0"), row(2501, "0 0 0 0")},
                                {row(181, "0 1 0 0"), row(181, "0 0 0 0")},
                                {row(183, "9 1900 0 0"), row(183, "9 1100 0 0")},
                                {std::string{}, row(216, "0 0 0 0")}}) {
    EXPECT_NEAR(lanes_with(speed + on, off).plan.summary.uncovered_m2, 100 * 19.95, 1) << off;
    EXPECT_TRUE(lanes_with(speed + on, "").passes) << on;
  }
  EXPECT_NEAR(lanes_with(speed, row(181, "0 1 0 0")).plan.summary.uncovered_m2, 100 * 19.95, 1);
}

TEST_F(SameJudge, ItemsThatChangeNoLegArePassedOver) {
  for (const int command : {188, 215, 218, 260, 4501})
    EXPECT_NEAR(lanes_with(speed + row(command, "3 0 0 0", {50, 50}), "").plan.summary.length_m,
                260, 0.01)
        << command;
}

TEST_F(SameJudge, OnlyEarlyFirmwareLosesAnEarlySpeed) {
  put("a.waypoints", join("QGC WPL 110\n", stop_at(home), row(22, "0 0 0 0"), row(178, "1 2 -1 0"),
                          stop_at(home), stop_at({110, 10})));
  const auto speed_with = [&](const char* parameters) {
    put("a.param", parameters);
    return verify("--overshoot=60 --sweep-distance=99 --path=a.waypoints --params=a.param")
        .plan.sorties[0]
        .waypoints[1]
        .speed_m_s;
  };
  EXPECT_EQ(speed_with("WPNAV_SPEED,800\nRELAY_PIN,13"), 8);
  EXPECT_EQ(speed_with("WPNAV_SPEED,800\nRELAY1_FUNCTION,0"), 2);
  EXPECT_EQ(speed_with("WP_SPD,8"), 2);
  EXPECT_THAT(verify("--sweep-distance=99 --path=a.waypoints").plan.warnings,
              Contains(HasSubstr("before 4.5")));
}

TEST_F(SameJudge, ALogCountsOnlyAtItsHeight) {
  const auto level = [](const char* height) { return [=](int) { return std::string{height}; }; };
  for (const auto& [header, right, wrong] : {std::tuple{"alt", "21", "110"},
                                             {"Height (ft)", "66", "110"},
                                             {"rel_alt", "19", "400"},
                                             {"height", "66 ft", "110 m"}}) {
    EXPECT_TRUE(log_with(header, level(right)).passes) << header;
    const Plan high = log_with(header, level(wrong)).plan;
    EXPECT_NEAR(high.summary.uncovered_m2, 4000, 1) << header;
    EXPECT_THAT(high.warnings, Contains(HasSubstr("their height"))) << header;
  }
  const auto from_the_ground = [](int height_m) {
    return [=](int i) { return join(i < -1 ? 500 : 500 + height_m); };
  };
  EXPECT_TRUE(log_with("alt (MSL)", from_the_ground(20)).passes);
  EXPECT_FALSE(log_with("alt (MSL)", from_the_ground(90)).passes);
  EXPECT_THAT(log_with("alt (MSL)", level("110")).plan.assumptions,
              Contains(HasSubstr("no heights above the ground")));
  EXPECT_TRUE(log_with("alt", level("110"), "").passes);
}

TEST_F(SameJudge, EachAutopilotsLogHasItsHeights) {
  std::vector<LoggedFix> fixes;
  for (int i = 0; i <= 24; ++i)
    fixes.push_back({1.0 * i, place_of({5.0 * i - 10, 20}).lon, place_of({0, 20}).lat});
  for (const auto& [name, write] :
       {std::pair{"a.bin", &dataflash_of}, {"a.tlog", &tlog_of}, {"a.ulg", &ulog_of}}) {
    for (LoggedFix& fix : fixes) fix.height_m = 20;
    put(name, write(fixes));
    const std::string words = join("--overshoot=60 --footprint=41 --path=", name);
    EXPECT_TRUE(verify(words + " --altitude=20").passes) << name;
    EXPECT_FALSE(verify(words + " --altitude=4").passes) << name;
  }
}

TEST_F(SameJudge, AFlownTrackIsCreditedWithItsWholeFootprint) {
  log_with("alt", [](int) { return "20"; });
  for (const char* lanes : {"", " --steady --speed=5"})
    EXPECT_TRUE(plan(join("--overshoot=60 --footprint=20.1 --overlap=0.2 --flown=a.csv", lanes))
                    .plan.sorties.empty());
  EXPECT_FALSE(
      plan("--overshoot=60 --footprint=20.1 --overlap=0.7 --flown=a.csv").plan.sorties.empty());
}

TEST_F(SameJudge, ACrosshatchOfANarrowSiteReadsBack) {
  site = "LINESTRING (0 0, 40 0, 70 20)";
  const std::string words = "--corridor=20 --sweep-distance=6 --crosshatch=12 --altitude=9 ";
  plan(words + "-o=a.waypoints");
  EXPECT_TRUE(verify(words + "--path=a.waypoints").passes);
  plan("--corridor=20 --sweep-distance=6 --altitude=9 -o=a.waypoints");
  EXPECT_FALSE(verify(words + "--path=a.waypoints").passes);
}

TEST_F(SameJudge, SteadyLanesKeepEveryWaypointInDjiAndLitchi) {
  for (const char* apex : {"20 30", "5 28", "44 21", "12 40"}) {
    site = join("POLYGON ((0 0, 40 0, ", apex, "))");
    for (const char* name : {"a.kmz", "a.csv"}) {
      const std::string words =
          "--wall-distance=1 --sweep-distance=6 --steady --speed=4 --altitude=10 ";
      const Summary planned = plan(join(words, "-o=", name)).plan.summary;
      EXPECT_EQ(verify(join(words, "--path=", name)).plan.summary.waypoints, planned.waypoints)
          << apex;
    }
  }
}

TEST_F(SameJudge, AMissionForTheOtherAutopilotGetsAWarning) {
  const std::string words = "--sweep-distance=20 --wall-distance=1 --altitude=9 ";
  plan(words + "-o=a.plan");
  EXPECT_THAT(verify(words + "--path=a.plan --autopilot=ardupilot").plan.warnings,
              Contains(HasSubstr("made for PX4")));
  EXPECT_THAT(verify(words + "--path=a.plan --autopilot=px4").plan.warnings, testing::IsEmpty());
}

TEST_F(SameJudge, SteadyLanesAreCutToWhatAMissionHolds) {
  for (const char* more : {"-o=a.waypoints", "-o=a.waypoints --relay=0", "-o=a.plan"}) {
    EXPECT_GT(plan(join("--steady --overshoot=15 --sweep-distance=2 --altitude=9 --item-limit=50 "
                        "--max-waypoints=48 ",
                        more))
                  .written.files.size(),
              1U);
  }
}

TEST_F(SameJudge, AWaypointOnTheWayFromAPadIsNoViolation) {
  site = "POLYGON ((0 0, 40 0, 35 30, 1 30))";
  const std::string words =
      "--wall-distance=1 --altitude=12 --sweep-distance=5 --start=-25,9 --autopilot=ardupilot ";
  plan(words + "--no-geofence --servo=1,1900,1100 -o=a.plan");
  EXPECT_TRUE(verify(words + "--path=a.plan").passes);
}

TEST_F(SameJudge, WhateverPlanWritesPassesWithTheSameTime) {
  check_property([&](const Pick& pick) -> std::string {
    site = join("POLYGON ((0 0, ", 40 + pick(20), " ", pick(9), ", ", 35 + pick(20), " ",
                30 + pick(20), ", ", pick(12), " ", 30 + pick(9), ")",
                pick(2) == 0 ? ")" : ", (20 14, 25 15, 23 20))");
    const auto one_of = [&](std::vector<std::string> words) {
      return " " + words.at(static_cast<std::size_t>(pick(static_cast<int>(words.size()))));
    };
    const std::string suffix = one_of({"json", "plan", "waypoints", "kmz", "csv"}).substr(1);
    const bool is_mavlink = suffix != "kmz" && suffix != "csv";
    std::string both = join("--wall-distance=1 --altitude=12 --sweep-distance=", 5 + pick(4),
                            " --speed=", 2 + pick(2));
    for (const char* feature : {"--steady", "--crosshatch=12", "--overshoot=12",
                                "--max-flight-time=220", "--start=-25,9"})
      both += one_of({"", "", feature});
    if (is_mavlink) both += one_of({"", "--autopilot=px4", "--autopilot=ardupilot"});
    const bool is_px4 = both.ends_with("px4") || (suffix == "plan" && !both.ends_with("ardupilot"));
    std::string own = join(" --item-limit=5000 --no-geofence -o=a.", suffix,
                           is_px4 ? "" : one_of({"", "--turns=smooth"}));
    if (is_mavlink) own += one_of({"", "--servo=1,1900,1100"});
    const job::Result planned = plan(both + own);
    std::string paths;
    for (const std::filesystem::path& file : planned.written.files)
      paths += " --path=" + file.filename().string();
    const job::Result read = verify(both + paths);
    const double planned_s = planned.plan.summary.flight_time_s;
    const double read_s = read.plan.summary.flight_time_s;
    if (read.passes && std::abs(read_s / planned_s - 1) < 0.003) return "";
    return join(site, " ", both, own, read.passes ? " passes" : " fails", " in ", read_s, " s of ",
                planned_s);
  });
}

}  // namespace
}  // namespace boustro::test
