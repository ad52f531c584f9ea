#include "support/jobs.hpp"

namespace boustro::test {
namespace {

/// What a plan asks of the aircraft's parameters, and what it takes from them.
class Checklist : public Commands {
 protected:
  job::Result plan_with(const std::string& parameters, const std::string& words = "--altitude=30") {
    put("a.param", parameters);
    return plan("--sweep-distance=20 --wall-distance=1 --start=2,2 --params=a.param " + words);
  }
  template <class Kind = InputError>
  std::string refusal_of(const std::string& parameters,
                         const std::string& words = "--altitude=30") {
    return error_of<Kind>([&] { return plan_with(parameters, words); });
  }
};

TEST_F(Checklist, ItUsesTheNamesOfTheFileOrElseBoth) {
  EXPECT_THAT(plan_with("WP_ACC,2\nWP_RADIUS_M,1.5").plan.checklist,
              AllOf(Contains("WP_ACC 2 m/s2"), Contains("WP_RADIUS_M 1.5 m or less"),
                    Contains(HasSubstr("RTL_ALT_M in m")), Not(Contains(HasSubstr("WPNAV")))));
  EXPECT_THAT(plan_with("WPNAV_RADIUS,150").plan.checklist,
              Contains("WPNAV_RADIUS 150 cm or less"));
  EXPECT_THAT(plan("--sweep-distance=20 --autopilot=ardupilot").plan.checklist,
              Contains("WPNAV_RADIUS 200 cm (from version 4.7: WP_RADIUS_M 2 m) or less"));
}

TEST_F(Checklist, ItNamesTheOtherFencesAndTheCone) {
  EXPECT_THAT(plan_with("WPNAV_JERK,1").plan.checklist,
              AllOf(Contains(AllOf(HasSubstr("FENCE_TYPE 4"), HasSubstr("FENCE_ALT_MAX 32 m"))),
                    Contains(AllOf(HasSubstr("above home"), HasSubstr("RTL_CONE_SLOPE 0")))));
  EXPECT_THAT(plan_with("MPC_ACC_HOR,3").plan.checklist,
              Contains(AllOf(HasSubstr("above home"), HasSubstr("RTL_CONE_ANG 0"))));
}

TEST_F(Checklist, AFlightBeyondTheAircraftsOwnFenceIsRefusedAndFailsVerification) {
  for (const auto& [parameters, name] :
       {std::pair{"WPNAV_JERK,1\nFENCE_ENABLE,1\nFENCE_ALT_MAX,25", "FENCE_ALT_MAX is 25"},
        {"WP_SPD,9\nFENCE_ENABLE,1\nFENCE_TYPE,6\nFENCE_RADIUS,60", "FENCE_RADIUS is 60"},
        {"WP_SPD,9\nFENCE_AUTOENABLE,1\nFENCE_TYPE,8\nFENCE_ALT_MIN,35", "FENCE_ALT_MIN is 35"},
        {"MPC_ACC_HOR,3\nGF_MAX_HOR_DIST,60", "GF_MAX_HOR_DIST is 60"},
        {"MPC_ACC_HOR,3\nGF_MAX_VER_DIST,30", "GF_MAX_VER_DIST is 30"}})
    EXPECT_THAT(refusal_of<NoPlanError>(parameters), HasSubstr(name));
  EXPECT_THAT(refusal_of<NoPlanError>("WPNAV_JERK,1\nFENCE_ENABLE,1", "--altitude=110"),
              HasSubstr("FENCE_ALT_MAX is 100"));
  for (const char* off : {"FENCE_ENABLE,0\nFENCE_TYPE,7", "FENCE_ENABLE,1\nFENCE_TYPE,4"})
    plan_with(join("WPNAV_JERK,1\nFENCE_ALT_MAX,25\n", off), "--altitude=30 -o=a.waypoints");
  put("b.param", "WPNAV_JERK,1\nFENCE_ENABLE,1\nFENCE_ALT_MAX,25");
  const job::Result verdict =
      verify("--sweep-distance=20 --wall-distance=1 --path=a.waypoints --params=b.param");
  EXPECT_FALSE(verdict.passes);
  EXPECT_THAT(verdict.broken_limits, testing::ElementsAre(HasSubstr("FENCE_ALT_MAX")));
}

TEST_F(Checklist, OnlyAMulticoptersParametersPass) {
  for (const auto& [parameters, sign] : {std::pair{"MAV_TYPE,1\nNAV_ACC_RAD,10", "MAV_TYPE is 1"},
                                         {"MAV_TYPE,22\nMPC_ACC_HOR,3", "MAV_TYPE is 22"},
                                         {"NAV_ACC_RAD,10\nFW_AIRSPD_TRIM,15", "FW_AIRSPD_TRIM"},
                                         {"WP_JERK,1\nWP_ACCEL,1\nCRUISE_SPEED,2", "CRUISE_SPEED"},
                                         {"WPNAV_JERK,1\nSURFACE_DEPTH,-10", "SURFACE_DEPTH"},
                                         {"WP_RADIUS,90\nNAVL1_PERIOD,17", "NAVL1_PERIOD"}})
    EXPECT_THAT(refusal_of(parameters), AllOf(HasSubstr("not a multicopter's"), HasSubstr(sign)));
  EXPECT_EQ(refusal_of("MAV_TYPE,13\nMPC_ACC_HOR,3\nFW_AIRSPD_STALL,7"), "no error");
}

TEST_F(Checklist, AnotherComponentsParameterAndAJerkOfZeroAreNoFault) {
  EXPECT_THAT(plan_with("1\t154\tWPNAV_ACCEL\t9\t9\n1\t1\tWPNAV_ACCEL\t120\t9\n").plan.checklist,
              Contains("WPNAV_ACCEL 120 cm/s2"));
  EXPECT_THAT(plan_with("WPNAV_ACCEL,200\nWPNAV_JERK,0").plan.warnings,
              Contains(HasSubstr("set WPNAV_JERK 2 m/s3")));
}

TEST_F(Checklist, ASlopeIsFlownAtTheAutopilotsRates) {
  const auto time_s = [&](const std::string& words) {
    job::Settings settings =
        settings_for(job::Command::plan,
                     "--sweep-distance=40 --altitude=30 --speed=10 --terrain=slope " + words);
    settings.read.extension.read_terrain = [](auto&&...) {
      return io::LoadedTerrain{{.terrain = [](Point at) { return at.x; }, .sample_step_m = 5}};
    };
    const Plan planned = job::Job{settings}.run().plan;
    double least_s = 0;
    const std::vector<Waypoint>& waypoints = planned.sorties[0].waypoints;
    for (std::size_t i = 1; i < waypoints.size(); ++i)
      least_s += std::abs(*waypoints[i].z - *waypoints[i - 1].z) / 2;
    return std::pair{planned.summary.path_time_s, least_s};
  };
  site = "POLYGON ((0 0, 1000 0, 1000 4, 0 4))";
  put("a.param", "WP_SPD_UP,1\nWP_SPD_DN,0.5");
  for (const auto& [words, up_m_s, down_m_s] :
       {std::tuple{"--autopilot=ardupilot -o=a.waypoints", 2.5, 1.5},
        {"--autopilot=px4", 3.0, 1.5},
        {"--params=a.param", 1.0, 0.5}}) {
    const auto [planned_s, rise_m] = time_s(words);
    EXPECT_NEAR(planned_s / (rise_m / up_m_s + rise_m / down_m_s), 1.02, 0.02) << words;
  }
  EXPECT_NEAR(verify("--sweep-distance=40 --path=a.waypoints").plan.summary.path_time_s,
              time_s("-o=a.waypoints").first, 0.5);
}

TEST_F(Checklist, PhotosAreWholeMetresApartUnlessTheFirmwareIsKnownToDoBetter) {
  const auto spacing_m = [&](const std::string& words) {
    return *plan("--camera=10,10,1000,1000 --front-overlap=0.9 -o=a.plan " + words)
                .basis->write.mission.photo_spacing_m;
  };
  put("new.param", "WP_ACC,2.5");
  EXPECT_EQ(spacing_m("--altitude=19 --autopilot=ardupilot"), 1);
  EXPECT_NEAR(spacing_m("--altitude=19 --autopilot=px4"), 1.9, 1e-9);
  EXPECT_THAT(error_of([&] { return spacing_m("--altitude=8.4 --autopilot=ardupilot"); }),
              HasSubstr("0.84 m apart, and ArduCopter 4.2 takes none"));
  EXPECT_NEAR(spacing_m("--altitude=8.4 --params=new.param"), 0.84, 1e-9);
  const std::string judged = "--camera=10,10,1000,1000 --altitude=8.4 --path=a.plan";
  EXPECT_TRUE(verify(judged + " --params=new.param").passes);
  EXPECT_FALSE(verify(judged).passes);
}

TEST_F(Checklist, AServoOnPx4LeavesTheOtherActuatorsAlone) {
  plan_with("MPC_ACC_HOR,3", "--altitude=9 --servo=2,2000,1000 -o=a.plan");
  const json items = json::parse(get("a.plan"))["mission"]["items"];
  const auto item =
      std::ranges::find_if(items, [](const json& one) { return one["command"] == 187; });
  ASSERT_NE(item, items.end());
  EXPECT_EQ((*item)["params"], json::parse("[null, -1, null, null, null, null, 0]"));
  EXPECT_THAT(
      refusal_of("MPC_ACC_HOR,3\nPWM_AUX_FUNC3,305", "--altitude=9 --servo=2,2000,1000 -o=a.plan"),
      HasSubstr("PWM_AUX_FUNC3"));
}

}  // namespace
}  // namespace boustro::test
