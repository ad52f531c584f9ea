#include "boustro/job/preflight.hpp"

#include "support/jobs.hpp"

namespace boustro::test {
namespace {

class Preflight : public Commands {
 protected:
  [[nodiscard]] job::Preflight on(const job::OnThePad& aircraft) const {
    return job::preflight(folder / "a.plan", aircraft);
  }
  [[nodiscard]] static job::OnThePad copter_with(std::map<std::string, double> own) {
    own.insert(
        {{"WPNAV_ACCEL", 250}, {"WPNAV_JERK", 1}, {"WPNAV_RADIUS", 200}, {"WPNAV_SPEED", 1000}});
    return {.parameters = own};
  }
  const std::string terms =
      "--sweep-distance=8 --wall-distance=0.5 --altitude=10 --no-fly=tree.wkt ";
  const std::filesystem::path tree = put("tree.wkt", "POLYGON ((40 10, 50 10, 50 25, 40 25))");
};

TEST_F(Preflight, AFileHoldsTheMissionThatWasMade) {
  for (const char* more : {"--autopilot=ardupilot", "--autopilot=px4 --servo=1,2000,1000"}) {
    const job::Result made = plan(join(terms, more, " -o=a.plan"));
    const io::Mission own = io::make_missions(made.survey(), made.basis->write.mission).at(0);
    const io::Mission read = io::read_mission(folder / "a.plan").mission;
    ASSERT_EQ(read.items.size(), own.items.size());
    for (std::size_t i = 0; i < own.items.size(); ++i) {
      const auto fields = [&](const io::Mission& one) {
        const io::MissionItem& item = one.items[i];
        return std::tuple{item.command, item.frame, item.x, item.y, item.z, item.param1};
      };
      EXPECT_EQ(fields(read), fields(own)) << more << i;
    }
    EXPECT_EQ(read.fence.size(), own.fence.size());
  }
}

TEST_F(Preflight, ParametersThatMakeAMissionUnsafeRefuseIt) {
  site = "POLYGON ((0 0, 100 0, 100 20, 20 20, 20 100, 0 100))";
  plan(
      "--sweep-distance=30 --wall-distance=0.5 --altitude=10 --speed=5 --autopilot=ardupilot "
      "--way-home=straight -o=a.plan");
  // Without its holds it cuts each corner, by as much as the aircraft is set to.
  json mission = json::parse(get("a.plan"));
  for (json& item : mission["mission"]["items"]) {
    if (item["command"] == 16 && item["doJumpId"] > 4) item["params"][0] = 0;
  }
  put("a.plan", mission.dump());
  const job::Preflight as_planned = on(copter_with({{"WPNAV_RADIUS", 20}}));
  EXPECT_THAT(as_planned.faults, ::testing::IsEmpty());
  EXPECT_THAT(as_planned.warnings, ::testing::IsEmpty());
  EXPECT_THAT(on(copter_with({{"WPNAV_RADIUS", 900}})).faults,
              Contains(HasSubstr("crosses its fence")));
  EXPECT_THAT(
      on(copter_with({{"WPNAV_RADIUS", 20}, {"FENCE_ENABLE", 1}, {"FENCE_RADIUS", 50}})).faults,
      Contains(HasSubstr("the aircraft: FENCE_RADIUS is 50")));
  EXPECT_THAT(on({.autopilot = io::Autopilot::px4}).faults, Contains(HasSubstr("other autopilot")));
  EXPECT_THAT(on({.is_wing = true}).faults, Contains(HasSubstr("is a wing")));
  EXPECT_THAT(on({}).warnings, Contains(HasSubstr("has not told its WPNAV_RADIUS")));
}

TEST_F(Preflight, AWingMustHoldTheAirspeedAndBeAbleToLand) {
  plan(
      "--footprint=60 --altitude=60 --turn-radius=35 --speed=18 --overshoot=500 "
      "--autopilot=ardupilot -o=a.plan");
  const auto plane_with = [&](const char* name, double value) {
    return on({.is_wing = true, .parameters = {{"NAVL1_PERIOD", 17}, {name, value}}}).faults;
  };
  EXPECT_THAT(plane_with("Q_ENABLE", 1), ::testing::IsEmpty());
  EXPECT_THAT(plane_with("Q_ENABLE", 0), Contains(HasSubstr("cannot hover")));
  EXPECT_THAT(plane_with("AIRSPEED_MIN", 20), Contains(HasSubstr("AIRSPEED_MIN is 20")));
  EXPECT_THAT(plane_with("ROLL_LIMIT_DEG", 6), Contains(HasSubstr("crosses its fence")));
  EXPECT_THAT(on(copter_with({})).faults, Contains(HasSubstr("is a multicopter")));
}

TEST_F(Preflight, ArduPlaneMustKeepToTheSlopesOfAMissionThatDescends) {
  plan(
      "--footprint=60 --altitude=60 --turn-radius=35 --speed=18 --overshoot=500 "
      "--autopilot=ardupilot -o=a.plan");
  const auto doubts_with = [&](double least_m) {
    return on({.is_wing = true, .parameters = {{"NAVL1_PERIOD", 17}, {"GLIDE_SLOPE_MIN", least_m}}})
        .warnings;
  };
  json mission = json::parse(get("a.plan"));
  for (json& item : mission["mission"]["items"])
    item["params"][6] = 90 - item["doJumpId"].get<int>();
  put("a.plan", mission.dump());
  EXPECT_THAT(doubts_with(15), Contains(HasSubstr("set GLIDE_SLOPE_MIN to 1")));
  EXPECT_THAT(doubts_with(1), Not(Contains(HasSubstr("GLIDE_SLOPE_MIN"))));
}

}  // namespace
}  // namespace boustro::test
