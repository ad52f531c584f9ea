#include "boustro/job/job.hpp"
#include "support/testing.hpp"

namespace boustro::test {
namespace {

using Given = std::vector<std::pair<std::string, std::string>>;

/// How a job chooses its aircraft, and what it allows for it.
class AircraftOfAJob : public Scratch {
 protected:
  job::Result run(const Given& given, job::Command command = job::Command::plan) {
    job::Settings settings{
        .command = command,
        .files = {
            {put("a.wkt", "POLYGON ((0 0, 40 0, 40 24, 0 24), (15 9, 20 9, 20 13, 15 13))")}}};
    Given all{{"--sweep-distance", "3"}, {"--origin", "8,47"}};
    if (command == job::Command::plan)
      all.insert(all.end(), {{"--effort", "fast"}, {"--altitude", "4"}});
    all.insert(all.end(), given.begin(), given.end());
    for (const auto& [name, text] : all) {
      const bool is_file = name == "-o" || name == "--path" || name == "--params";
      job::set(settings, name, is_file ? (folder / text).string() : text);
    }
    return job::Job{settings}.run();
  }
  double allowance_m(const Given& given) { return run(given).plan.summary.allowance_m; }
  std::string error(const Given& given) {
    return error_of([&] { return run(given); });
  }
};

TEST_F(AircraftOfAJob, EachAutopilotGetsItsAllowance) {
  EXPECT_EQ(allowance_m({}), 0);
  EXPECT_NEAR(allowance_m({{"-o", "a.waypoints"}, {"--speed", "5"}}), 0.5, 1e-9);
  EXPECT_NEAR(allowance_m({{"-o", "a.plan"}}), 0.65 * 0.5, 1e-9);
  EXPECT_NEAR(allowance_m({{"--autopilot", "px4"}, {"--waypoint-radius", "1"}}), 0.65, 1e-9);
  const Plan plan = run({{"--autopilot", "px4"}, {"--tracking-error", "0.4"}}).plan;
  EXPECT_NEAR(plan.summary.least_clearance_m, 0.4, 2e-3);
  EXPECT_THAT(plan.assumptions, Contains(HasSubstr("2.2 m apart")));
}

TEST_F(AircraftOfAJob, ParametersComeFromEitherGroundStation) {
  put("a.param", "#NOTE: saved\r\nWPNAV_ACCEL,100\r\nWPNAV_RADIUS,50\r\n");
  put("a.params", "# Name Value Type\n1\t1\tMPC_ACC_HOR\t2.5\t9\n");
  const Plan copter = run({{"--params", "a.param"}}).plan;
  EXPECT_THAT(copter.assumptions, Contains(HasSubstr("radius of 0.5 m, 1 m/s2")));
  EXPECT_THAT(copter.checklist, Contains(HasSubstr("WPNAV_ACCEL 100")));
  EXPECT_THAT(run({{"--params", "a.params"}}).plan.assumptions,
              Contains(AllOf(HasSubstr("PX4"), HasSubstr("2.5 m/s2"))));
}

TEST_F(AircraftOfAJob, BadValuesAreRefusedByName) {
  for (const auto& [content, cause] : {std::pair{"WPNAV_ACCEL,fast", "line 1"},
                                       {"WPNAV_ACCEL,0", "WPNAV_ACCEL is 0"},
                                       {"**WPNAV_ACCEL**,100", "not a name"},
                                       {"WPNAV_JERK,1\nWPNAV_JERK,2", "two values"},
                                       {"TRIM_ARSPD_CM,1200", "WPNAV_"}}) {
    put("b.param", content);
    EXPECT_THAT(error({{"--params", "b.param"}}), AllOf(HasSubstr("b.param"), HasSubstr(cause)));
  }
  EXPECT_THAT(error({{"--tracking-error", "1.5"}}), HasSubstr("--tracking-error"));
  EXPECT_THAT(error({{"--waypoint-radius", "1"}}), HasSubstr("--autopilot"));
  EXPECT_THAT(error({{"--turns", "smooth"}, {"-o", "a.plan"}}), HasSubstr("ardupilot"));
}

TEST_F(AircraftOfAJob, EverySmoothOutputReadsBackAsTheSameFlight) {
  for (const std::string name : {"a.json", "a.waypoints", "a.kmz", "a.csv"}) {
    const Summary planned = run({{"--turns", "smooth"}, {"-o", name}}).plan.summary;
    Given given{{"--path", name}};
    if (name == "a.waypoints") given.emplace_back("--autopilot", "ardupilot");
    const job::Result read = run(given, job::Command::verify);
    EXPECT_TRUE(read.passes) << name;
    EXPECT_NEAR(read.plan.summary.path_time_s / planned.path_time_s, 1, 0.02) << name;
  }
}

TEST_F(AircraftOfAJob, TheGpxTrackHasTenPointsASecond) {
  const Plan plan = run({{"--turns", "smooth"}, {"-o", "a.gpx"}}).plan;
  const std::string text = get("a.gpx");
  double points = 0;
  for (std::size_t at = text.find("<trkpt"); at < text.size(); at = text.find("<trkpt", at + 1))
    ++points;
  double time_s = plan.summary.path_time_s;
  for (const Waypoint& waypoint : plan.sorties[0].waypoints) time_s += waypoint.hold_s;
  EXPECT_NEAR(points, 10 * time_s, 3);
  const Summary read = run({{"--path", "a.gpx"}}, job::Command::verify).plan.summary;
  EXPECT_NEAR(read.path_time_s, time_s, 0.2);
}

}  // namespace
}  // namespace boustro::test
