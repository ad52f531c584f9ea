#include "boustro/io/equipment.hpp"

#include "support/jobs.hpp"

namespace boustro::test {
namespace {

class Equipment : public Commands {
 protected:
  std::string aircraft_of(const std::string& content) {
    return "--sweep-distance=8 --aircraft=" + put("quad.json", content).string() + " ";
  }
};

TEST_F(Equipment, EachBuiltInAircraftCutsSortiesUnaskedAndCitesItsSource) {
  site = "POLYGON ((0 0, 400 0, 400 200, 0 200))";
  for (const auto& [name, aircraft] : io::built_in_aircraft()) {
    const Plan made = plan("--sweep-distance=10 --pattern=grid --aircraft=" + name).plan;
    EXPECT_GT(made.sorties.size(), 1U) << name;
    for (const Sortie& sortie : made.sorties)
      EXPECT_LE(sortie.flight_time_s, 0.75 * aircraft.endurance_s.value() + 0.1);
    EXPECT_THAT(aircraft.source, HasSubstr("https://"));
    const std::string text = io::aircraft_text(aircraft);
    EXPECT_EQ(io::aircraft_text(io::find_aircraft(put("copy.json", text).string())), text);
  }
}

TEST_F(Equipment, OptionsOverruleTheAircraft) {
  const std::string quad = aircraft_of(
      R"({"speed_m_s": 6, "dji": "M350", "endurance_s": 1000, "battery_wh": 80, "power_w": [[0, 300]]})");
  const job::Basis usual = *plan(quad).basis;
  EXPECT_EQ(usual.options.speed, 6);
  EXPECT_EQ(usual.write.mission.dji, io::DjiModel::m350);
  EXPECT_EQ(usual.request.limits.reserve, 0.25);
  const job::Basis own = *plan(quad + "--speed=3 --dji=m3e --battery=0.05kWh").basis;
  EXPECT_EQ(own.options.speed, 3);
  EXPECT_EQ(own.write.mission.dji, io::DjiModel::m3e);
  EXPECT_EQ(own.request.limits.reserve, 0);
  EXPECT_EQ(own.request.limits.battery_wh, 50);
  EXPECT_EQ(own.request.limits.max_flight_time_s, 750);
  EXPECT_EQ(plan("--sweep-distance=8 --aircraft=M-350 --reserve=10%").basis->request.limits.reserve,
            0.1);
}

TEST_F(Equipment, ABadFileIsRefusedByItsKey) {
  for (const auto& [content, key] : {std::pair{R"({"version": 2})", "version"},
                                     {R"({"format": "boustro-camera"})", "format"},
                                     {R"({"batery_wh": 70})", "batery_wh"},
                                     {R"({"battery_wh": "70 Wh"})", "battery_wh"},
                                     {R"({"endurance_s": 38})", "endurance_s"},
                                     {R"({"endurance_s": NaN})", "endurance_s"},
                                     {R"({"power_w": [[9, 400], [3, 400]]})", "power_w"},
                                     {R"({"power_w": [[0, -1]]})", "power_w"},
                                     {R"({"power_w": 400})", "power_w"},
                                     {R"({"climb_w_per_m_s": 40})", "climb_w_per_m_s"},
                                     {R"({"autopilot": "inav"})", "autopilot"},
                                     {R"({"name": 5})", "name"}})
    EXPECT_THAT(refusal(aircraft_of(content)), AllOf(HasSubstr("quad.json"), HasSubstr(key)));
  EXPECT_THAT(refusal("--sweep-distance=8 --aircraft=m600"),
              AllOf(HasSubstr("m600"), HasSubstr("m350")));
}

TEST_F(Equipment, AProjectNamesOnlyAnAircraftThatLiesBesideIt) {
  const auto with = [&](const std::string& aircraft) {
    const std::string project =
        R"({"type": "Polygon", "coordinates": [[[8, 0], [8.001, 0], [8, 0.001], [8, 0]]],
        "boustro": {"format_version": 1, "settings": {"sweep-distance": 20, "pad": ["8,0", "8.001,0"], "aircraft": ")";
    return job::Job{{.files = {{put("p.geojson", project + aircraft + "\"}}}")}}}}.run();
  };
  put("quad.json", R"({"speed_m_s": 6})");
  EXPECT_EQ(with("quad.json").basis->options.speed, 6);
  EXPECT_EQ(with("m3e").basis->request.pads.size(), 2U);
  EXPECT_THAT(error_of([&] { return with("../quad.json"); }), HasSubstr("beside it"));
}

TEST_F(Equipment, ACameraPlanCountsItsPhotosAndTiltsTheGimbal) {
  const std::string terms =
      "--altitude=20 --overlap=50% --front-overlap=75% --steady --overshoot=30 --angle=90 ";
  const Plan made = plan(terms + "--camera=M3E --tilt=20 -o=a.csv").plan;
  const double spacing_m = 0.25 * 20 * (17.3 * 3956 / 5280) / 12.3;
  std::size_t photos = 0;
  const std::vector<Waypoint>& flown = made.sorties.at(0).waypoints;
  for (std::size_t i = 1; i < flown.size(); ++i) {
    if (flown[i].leg == LegKind::sweep)
      photos += 1 + static_cast<std::size_t>(std::abs(flown[i].x - flown[i - 1].x) / spacing_m);
  }
  EXPECT_EQ(made.summary.photos, photos);
  EXPECT_THAT(get("a.csv"), HasSubstr(",2,-70,"));
  EXPECT_THAT(plan(terms + "--camera=m3e --tilt=45").plan.warnings,
              Contains(HasSubstr("begins 6 m ahead")));
  EXPECT_THAT(refusal(terms + "--camera=m3e --tilt=-60"),
              HasSubstr("30 for a gimbal pitch of -60"));
}

TEST_F(Equipment, AWindIsReadAsPilotsWriteIt) {
  const auto wind_of = [&](const char* text) {
    job::Settings settings = settings_for(job::Command::plan, "--sweep-distance=20");
    job::set(settings, "--wind", text);
    return job::Job{settings}.run().basis->options.wind;
  };
  for (const char* text :
       {"5.144@270", "10kn@W", "10 kt from west", "5,144 m/s @ 270°", "27010KT", "27005G10KT"}) {
    EXPECT_NEAR(wind_of(text).speed_m_s, 5.144, 1e-3) << text;
    EXPECT_EQ(wind_of(text).from_deg, 270) << text;
  }
  EXPECT_EQ(wind_of("3@NNE").from_deg, 22.5);
  for (const char* text : {"7", "7@", "-3@90", "7@400", "270@7", "7/270"})
    EXPECT_THAT(error_of([&] { return wind_of(text); }), HasSubstr("--wind")) << text;
  EXPECT_THAT(refusal("--sweep-distance=20 --aircraft=m3e --wind=13@0"), HasSubstr("12 at most"));
}

TEST_F(Equipment, AWindWidensTheAllowanceAndIsWarnedOf) {
  const std::string terms =
      "--sweep-distance=5 --wall-distance=1 --altitude=4 --autopilot=ardupilot --angle=90 ";
  const Plan across = plan(terms + "--wind=6@0").plan;
  EXPECT_NEAR(across.summary.allowance_m, 0.3 + 0.24, 1e-9);
  EXPECT_THAT(across.warnings,
              AllOf(Contains(HasSubstr("14 degrees")), Contains(HasSubstr("as it takes off"))));
  EXPECT_THAT(
      plan(terms + "--wind=6@90 --pattern=grid --steady --overshoot=20 --pad=50,20").plan.warnings,
      Not(Contains(HasSubstr("wind"))));
}

TEST_F(Equipment, AMissionSlowsIntoTheWind) {
  const std::string quad = aircraft_of(R"({"max_airspeed_m_s": 10, "autopilot": "ardupilot"})") +
                           "--altitude=9 --speed=8 --wind=6@90 --angle=90 ";
  const double time_s = plan(quad + "-o=a.waypoints").plan.summary.path_time_s;
  EXPECT_THAT(get("a.waypoints"), ::testing::ContainsRegex("\t178\t1[.0]*\t4[.0]*\t"));
  EXPECT_NEAR(verify(quad + "--path=a.waypoints").plan.summary.path_time_s, time_s, 0.01 * time_s);
  EXPECT_THAT(refusal(quad + "--steady --overshoot=50"), HasSubstr("lower --speed to 4"));
}

}  // namespace
}  // namespace boustro::test
