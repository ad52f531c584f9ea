#include <nlohmann/json.hpp>

#include "boustro/job/job.hpp"
#include "support/testing.hpp"

namespace boustro::test {
namespace {

using nlohmann::json;
using Given = std::vector<std::pair<std::string, std::string>>;

/// Steady lanes from files to missions, and back.
class Payload : public Scratch {
 protected:
  job::Result run(const Given& given, job::Command command = job::Command::plan) {
    job::Settings settings{.command = command, .files = {{put("a.wkt", site)}}};
    Given all{{"--overshoot", "15"}, {"--origin", "8,47"}, {"--speed", "2"}, {"--altitude", "8"}};
    all.insert(all.end(), sensor.begin(), sensor.end());
    all.insert(all.end(), given.begin(), given.end());
    for (const auto& [name, text] : all)
      job::set(settings, name, name == "-o" || name == "--path" ? (folder / text).string() : text);
    return job::Job{settings}.run();
  }
  bool passes(const Given& given) { return run(given, job::Command::verify).passes; }
  std::string error(const Given& given) {
    return error_of([&] { return run(given); });
  }

  std::string site = "POLYGON ((0 0, 40 0, 40 15, 0 15))";
  Given sensor{{"--swath", "2,7"}, {"--run-in", "1"}};
};

TEST_F(Payload, EveryMissionReadsBackCompleteAndOnlyForItsOwnSide) {
  for (const char* name : {"a.json", "a.gpx", "a.plan", "a.waypoints", "a.kmz", "a.csv"}) {
    sensor[0].second = "2,7";
    run({{"-o", name}});
    Given judged{{"--path", name}};
    if (name == std::string{"a.plan"}) judged.emplace_back("--autopilot", "px4");
    if (name == std::string{"a.waypoints"}) judged.emplace_back("--autopilot", "ardupilot");
    EXPECT_TRUE(passes(judged)) << name;
    sensor[0].second = "-2,-7";
    EXPECT_FALSE(passes(judged)) << name;
  }
}

TEST_F(Payload, ARelayIsOnAlongLanesOnlyAndEachLaneSetsAllItNeeds) {
  const Plan plan =
      run({{"-o", "a.plan"}, {"--autopilot", "ardupilot"}, {"--relay", "1"}, {"--heading", "90"}})
          .plan;
  const std::vector<Waypoint>& waypoints = plan.sorties[0].waypoints;
  std::size_t next = 0;
  bool is_on = true;
  std::map<int, json> since_waypoint;
  for (const json& item :
       json::parse(get("a.plan")).at("mission").at("items").get<json::array_t>()) {
    since_waypoint[item["command"]] = item["params"];
    if (item["command"] == 181) is_on = item["params"][1] == 1;
    if (item["command"] != 16) continue;
    const bool is_lane = next > 0 && waypoints[next].leg == LegKind::sweep;
    EXPECT_EQ(is_on, is_lane) << next;
    if (is_lane) {
      EXPECT_EQ(since_waypoint[181][0], 1);
      EXPECT_EQ(since_waypoint[178][1], 2);
      EXPECT_EQ(since_waypoint[115][0], 90);
    }
    since_waypoint.clear();
    ++next;
  }
  EXPECT_EQ(next, waypoints.size());
  EXPECT_FALSE(is_on);
}

TEST_F(Payload, Px4GetsAnActuatorAndAHeadingOnEachWaypoint) {
  run({{"-o", "a.plan"}, {"--servo", "2,1750,1000"}, {"--heading", "270"}});
  std::set<double> levels;
  for (const json& item :
       json::parse(get("a.plan")).at("mission").at("items").get<json::array_t>()) {
    if (item["command"] == 187) levels.insert(item["params"][1].get<double>());
    EXPECT_TRUE(item["command"] != 16 || item["params"][3] == 270);
  }
  EXPECT_THAT(levels, testing::ElementsAre(-1, 0.5));
}

TEST_F(Payload, ACameraTakesItsPhotosAlongLanesOnly) {
  sensor = {{"--camera", "13.2,8.8,5472,3648"}, {"--overlap", "0.5"}, {"--steady", "true"}};
  const Plan plan = run({{"-o", "a.plan"}}).plan;
  const auto lanes = std::ranges::count(plan.sorties[0].waypoints, LegKind::sweep, &Waypoint::leg);
  std::vector<bool> switches;
  for (const json& item :
       json::parse(get("a.plan")).at("mission").at("items").get<json::array_t>()) {
    if (item["command"] == 206) switches.push_back(item["params"][0] > 0);
  }
  ASSERT_EQ(std::ssize(switches), 2 * lanes);
  for (std::size_t i = 0; i < switches.size(); ++i) EXPECT_EQ(switches[i], i % 2 == 0);
  for (const char* name : {"a.kmz", "a.csv"}) {
    const Plan own = run({{"-o", name}}).plan;
    EXPECT_EQ(run({{"--path", name}}, job::Command::verify).plan.bands.size(), own.bands.size());
  }
}

TEST_F(Payload, ALineBecomesACorridor) {
  site = "LINESTRING (0 0, 60 0, 100 30)";
  sensor = {{"--sweep-distance", "3"}, {"--effort", "fast"}};
  EXPECT_NEAR(run({{"--corridor", "9"}}).plan.summary.target_m2, 110 * 9, 10);
  site = "POLYGON ((0 0, 40 0, 40 15, 0 15))";
  EXPECT_THAT(error({{"--corridor", "9"}}), HasSubstr("needs a line"));
}

TEST_F(Payload, BadSettingsNameTheirCure) {
  EXPECT_THAT(error({{"--swath", "3,3"}}), HasSubstr("no width"));
  EXPECT_THAT(error({{"--heading", "north"}}), HasSubstr("give course"));
  EXPECT_THAT(error({{"-o", "a.plan"}, {"--relay", "0"}}), HasSubstr("give --servo"));
  EXPECT_THAT(error({{"-o", "a.waypoints"}, {"--relay", "16"}}), HasSubstr("--relay is 16; give"));
  EXPECT_THAT(error({{"-o", "a.plan"}, {"--servo", "9,1900,1100"}}), HasSubstr("is 9; give"));
  EXPECT_THAT(error({{"-o", "a.plan"}, {"--servo", "1.5,1900,1100"}}), HasSubstr("is 1.5; give"));
  EXPECT_THAT(error({{"-o", "a.plan"}, {"--servo", "1,7900,1100"}}), HasSubstr("7900 and 1100; "));
  EXPECT_THAT(error({{"-o", "a.kmz"}, {"--relay", "0"}}), HasSubstr("only a MAVLink mission"));
  EXPECT_THAT(error({{"--decomposition", "bcd"}}), HasSubstr("leave out --decomposition"));
}

}  // namespace
}  // namespace boustro::test
