#include <regex>

#include "support/jobs.hpp"

namespace boustro::test {
namespace {

class WingJob : public Commands {
 protected:
  WingJob() { site = "POLYGON ((0 0, 500 30, 520 250, 0 200))"; }

  [[nodiscard]] std::vector<int> commands_in(const std::string& name) const {
    std::vector<int> commands;
    const json mission = json::parse(get(name));
    for (const json& item : mission["mission"]["items"]) commands.push_back(item["command"]);
    return commands;
  }
  /// A row of a .waypoints file.
  static std::string row(int command, Point at, double height_m, int frame = 3) {
    const io::LonLat place = place_of(at);
    return join("0\t0\t", frame, "\t", command, "\t0\t0\t0\t0\t", detail::fixed(place.lat, 7), "\t",
                detail::fixed(place.lon, 7), "\t", height_m, "\t1\n");
  }
  const std::string sensor = "--footprint=60 --overlap=0.2 --altitude=60 --wall-distance=5 ";
  const std::string wing = sensor + "--turn-radius=35 --speed=18 ";
  const std::string roomy = wing + "--overshoot=600 ";
  const std::string take_off =
      "QGC WPL 110\n" + row(16, {0, -100}, 0, 0) + row(22, {100, -100}, 30);
};

TEST_F(WingJob, WorksWithEveryOtherFeatureAndItsMissionsPass) {
  put("mast.wkt", "POLYGON ((250 100, 260 100, 260 110, 250 110))");
  for (const std::string more :
       {"--autopilot=ardupilot", "--autopilot=px4", "--autopilot=ardupilot --wind=5@W",
        "--autopilot=px4 --max-flight-time=330", "--autopilot=ardupilot --pattern=grid --relay=1",
        "--autopilot=px4 --crosshatch=48", "--autopilot=px4 --no-fly=mast.wkt"}) {
    const std::string all = join(roomy, "--pad=0,-50 ", more);
    const job::Result made = plan(all + " -o=a.plan -o=a.waypoints -o=a.json -o=a.html");
    const std::string judged = std::regex_replace(all, std::regex{"--relay=1"}, "");
    for (const char* format : {".plan", ".waypoints", ".json"}) {
      std::string paths;
      for (const std::filesystem::path& file : made.written.files)
        paths += file.extension() == format ? " --path=" + file.filename().string() : "";
      const job::Result verdict = verify(judged + paths);
      EXPECT_TRUE(verdict.passes) << more << paths;
      EXPECT_NEAR(verdict.plan.summary.flight_time_s, made.plan.summary.flight_time_s, 2)
          << more << paths;
    }
  }
}

TEST_F(WingJob, AVtolTakesOffUprightAndFliesAnAirspeed) {
  plan(roomy + "--autopilot=ardupilot -o=a.plan");
  std::vector<int> commands = commands_in("a.plan");
  EXPECT_EQ(std::vector(commands.begin(), commands.begin() + 4), (std::vector{84, 3000, 16, 178}));
  EXPECT_EQ(commands.back(), 85);
  const json speed = json::parse(get("a.plan"))["mission"]["items"][3]["params"];
  EXPECT_EQ(speed[0], 0);
  EXPECT_EQ(speed[1], 18);
  plan(roomy + "--autopilot=px4 -o=a.plan");
  commands = commands_in("a.plan");
  EXPECT_EQ(std::vector(commands.begin(), commands.begin() + 3), (std::vector{22, 3000, 178}));
  EXPECT_THAT(error_of([&] { return verify(sensor + "--path=a.plan"); }),
              HasSubstr("--turn-radius"));
}

TEST_F(WingJob, APlainWingUsesTheTakeOffAndTheLandingOfAMission) {
  put("strip.waypoints", take_off + row(16, {300, 300}, 50) + row(189, {}, 0) +
                             row(16, {-300, -100}, 25) + row(21, {50, -100}, 0));
  const std::string terms = roomy + "--autopilot=ardupilot --runway=strip.waypoints ";
  const Plan made = plan(terms + "-o=a.plan").plan;
  EXPECT_LT(distance(made.sorties.at(0).path().back(), {-300, -100}), 0.02);
  EXPECT_LT(distance(made.sorties.at(0).home(), {0, -100}), 0.02);
  const std::vector<int> commands = commands_in("a.plan");
  EXPECT_EQ(std::vector(commands.begin(), commands.begin() + 2), (std::vector{22, 31}));
  EXPECT_EQ(std::vector(commands.end() - 4, commands.end()), (std::vector{189, 31, 16, 21}));
  EXPECT_TRUE(verify(terms + "--path=a.plan").passes);

  const io::LonLat loiter = place_of({-300, -100});
  const io::LonLat land = place_of({50, -100});
  const json pattern{{"type", "ComplexItem"},
                     {"complexItemType", "fwLandingPattern"},
                     {"loiterRadius", 75},
                     {"loiterClockwise", false},
                     {"landingApproachCoordinate", {loiter.lat, loiter.lon, 25}},
                     {"landCoordinate", {land.lat, land.lon, 0}}};
  put("strip.plan",
      json{{"fileType", "Plan"}, {"mission", {{"items", json::array({pattern})}}}}.dump());
  EXPECT_THAT(plan(roomy + "--autopilot=px4 --runway=strip.plan -o=a.plan").plan.checklist,
              Contains(HasSubstr("launch it yourself")));
  const json items = json::parse(get("a.plan"))["mission"]["items"];
  EXPECT_EQ(items[items.size() - 2]["params"][1], -75);
}

TEST_F(WingJob, ABadRunwayIsRefusedByName) {
  const auto with = [&](const std::string& rows) {
    put("strip.waypoints", take_off + rows);
    return roomy + "--autopilot=ardupilot --runway=strip.waypoints -o=a.plan";
  };
  EXPECT_THAT(refusal(with("")), AllOf(HasSubstr("strip.waypoints"), HasSubstr("no landing")));
  EXPECT_THAT(refusal(with(row(21, {50, -100}, 0))), HasSubstr("no waypoint leads"));
  EXPECT_THAT(refusal(with(row(16, {-300, -100}, 425, 0) + row(21, {}, 0))),
              HasSubstr("relative heights"));
  EXPECT_THAT(refusal(with(row(16, {-560, 0}, 25) + row(21, {50, -100}, 0))),
              HasSubstr("from every wall"));
  EXPECT_THAT(refusal<NoPlanError>(with(row(16, {-300, 0}, 25) + row(21, {-900, 0}, 0))),
              HasSubstr("across a wall"));
}

TEST_F(WingJob, TooLittleRoomSaysHowMuchOvershootWouldDo) {
  for (const std::string more :
       {"--run-in=40", "--autopilot=ardupilot --wind=4@N", "--autopilot=px4 --run-in=40"}) {
    std::string said;
    try {
      said = plan(wing + more).plan.warnings.at(0);
    } catch (const NoPlanError& error) {
      said = error.what();
    }
    std::smatch needed;
    ASSERT_TRUE(std::regex_search(said, needed, std::regex{R"(--overshoot (\d+))"})) << said;
    EXPECT_EQ(plan(join(wing, more, " --overshoot=", needed.str(1))).plan.summary.uncovered_m2, 0)
        << said;
    EXPECT_LT(std::stoi(needed.str(1)), more.starts_with("--run-in") ? 140 : 600);
  }
}

TEST_F(WingJob, ItPlansWhatAFlightHasLeft) {
  const std::string terms = roomy + "--autopilot=ardupilot --pad=0,-50 --pattern=grid ";
  const Plan first = plan(terms + "-o=first.json -o=first.gpx").plan;
  const std::string flown =
      join("--flown=first.json --flown-until=1:", first.sorties.at(0).waypoints.size() / 2);
  const Plan rest = plan(terms + flown + " -o=rest.json").plan;
  EXPECT_LT(rest.summary.cells, first.summary.cells);
  EXPECT_GT(rest.summary.cells, 0U);
  EXPECT_EQ(rest.summary.uncovered_m2, 0);
  EXPECT_FALSE(verify(terms + "--path=rest.json").passes);
  EXPECT_THAT(plan(terms + "--flown=first.gpx").plan.sorties, ::testing::IsEmpty());
}

TEST_F(WingJob, AnAircraftFileAndParametersTellOfTheWing) {
  put("wing.json", R"({"speed_m_s": 20, "bank_deg": 45, "climb_deg": 7})");
  const std::string terms =
      join(sensor, "--overshoot=600 --aircraft=", (folder / "wing.json").string());
  EXPECT_NEAR(plan(terms).plan.sorties.at(0).waypoints[1].radius_m, 40.8, 0.05);
  put("old.param", "NAVL1_PERIOD,20\nLIM_ROLL_CD,3000\nARSPD_FBW_MAX,22\nQ_ENABLE,1\n");
  put("new.param", "NAVL1_PERIOD 20\nROLL_LIMIT_DEG 30\nAIRSPEED_MAX 22\nQ_ENABLE 1\n");
  for (const std::string name : {"old.param", "new.param"}) {
    const Plan made = plan(join(terms, " --params=", name)).plan;
    EXPECT_THAT(made.checklist, Contains(AllOf(HasSubstr("PERIOD 20"), HasSubstr("DEG 30"))));
    EXPECT_GT(made.sorties.at(0).waypoints[1].radius_m, 70.6);
    EXPECT_THAT(refusal(join(terms, " --speed=25 --params=", name)), HasSubstr("MAX is 22"));
    EXPECT_THAT(refusal(join(sensor, "--params=", name)), HasSubstr("--turn-radius"));
  }
  put("plain.param", "NAVL1_PERIOD 20\nQ_ENABLE 0\n");
  EXPECT_THAT(refusal(terms + " --params=plain.param"), HasSubstr("give --runway"));
  put("copter.param", "WPNAV_SPEED 500\n");
  EXPECT_THAT(refusal(terms + " --params=copter.param"), HasSubstr("NAVL1_"));
}

TEST_F(WingJob, OverTerrainArduPlaneMustKeepToItsSlopes) {
  const auto over_a_slope = [&](const std::string& parameters) {
    put("own.param", "NAVL1_PERIOD 17\n" + parameters);
    job::Settings settings =
        settings_for(job::Command::plan, roomy + "--params=own.param --terrain=slope.tif");
    settings.read.extension.read_terrain = [](const auto&... /*where*/) {
      return io::LoadedTerrain{.altitude = {.terrain = [](Point at) { return at.x / 50; }}};
    };
    return job::Job{settings}.run().plan;
  };
  EXPECT_THAT(over_a_slope("GLIDE_SLOPE_MIN 1").checklist,
              Contains(HasSubstr("GLIDE_SLOPE_MIN 1")));
  for (const char* own : {"GLIDE_SLOPE_MIN 15", "ALT_SLOPE_MIN 0"})
    EXPECT_THAT(error_of([&] { return over_a_slope(own); }), HasSubstr("set it to 1"));
}

TEST_F(WingJob, WhatHasNotBeenFlownIsNotCertified) {
  plan(roomy + "--autopilot=px4 --wind=3@N -o=a.json");
  EXPECT_THAT(json::parse(get("a.json"))["verdict"]["text"].get<std::string>(),
              HasSubstr("not certified"));
  EXPECT_EQ(plan(roomy + "--autopilot=px4").plan.uncertified, "");
}

TEST_F(WingJob, WhatAWingCannotDoIsNamed) {
  for (const auto& [words, cure] :
       std::map<std::string, std::string>{{"--fleet=2", "leave out --fleet"},
                                          {"--dose=10", "leave out --dose"},
                                          {"--heading=90", "leave out --heading"},
                                          {"--wind=15@N", "raise --speed"},
                                          {"-o=a.kmz", "for multicopters"},
                                          {"--goal=any", "where it can land"},
                                          {"--pad=0,-590 --autopilot=px4", "from every wall"},
                                          {"--climb-angle=60", "--climb-angle"},
                                          {"--terrain-frame -o=a.waypoints", "--terrain RASTER"}})
    EXPECT_THAT(refusal(roomy + words), HasSubstr(cure)) << words;
  EXPECT_THAT(refusal(sensor + "--turn-radius=35"), HasSubstr("give --speed"));
  EXPECT_THAT(refusal(sensor + "--climb-angle=5"), HasSubstr("give --turn-radius"));
}

}  // namespace
}  // namespace boustro::test
