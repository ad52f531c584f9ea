#include <sys/wait.h>
#include <unistd.h>

#include <nlohmann/json.hpp>

#include "support/testing.hpp"

namespace boustro::test {
namespace {

using nlohmann::json;

class Program : public Scratch {
 protected:
  Program() {
    put("site.wkt", "POLYGON ((-20 -10, 20 -10, 20 14, -20 14), (-5 0, 5 0, 5 5, -5 5))");
  }

  /// Runs a shell command in the folder, with "boustro" on the path. Returns its exit status.
  int shell(const std::string& command) {
    const std::string programs = std::filesystem::path{BOUSTRO_PROGRAM}.parent_path();
    const int status = std::system(("cd '" + folder.string() + "' && PATH='" + programs +
                                    "':$PATH && (" + command + ") >out 2>err")
                                       .c_str());
    return WIFEXITED(status) ? WEXITSTATUS(status) : -1;
  }
  int plan(const std::string& more) {
    return shell("boustro plan site.wkt --sweep-distance 3 --effort fast " + more);
  }
};

TEST_F(Program, AnswersHelpAndVersion) {
  EXPECT_EQ(shell("boustro --version && boustro plan --help"), 0);
  EXPECT_THAT(get("out"), AllOf(testing::StartsWith("boustro 0."), HasSubstr("Examples:")));
  EXPECT_EQ(shell("boustro"), 2);
}

TEST_F(Program, TheManualNamesEveryOption) {
  EXPECT_EQ(shell("for option in $(boustro --help-all | grep -o -e '--[a-z-]*' | sort -u); do "
                  "grep -qw -e $option " BOUSTRO_SOURCE
                  "/docs/command-line.md || echo $option; echo . >&2; done"),
            0);
  EXPECT_EQ(get("out"), "");
  EXPECT_GT(get("err").size(), 80U);
}

TEST_F(Program, GapsComeLargestFirstAndTheTrivialAreSummed) {
  put("strip.wkt", "POLYGON ((0 0, 2 0, 2 10, 0 10))");
  put("a.wkt",
      "MULTILINESTRING ((0 1, 2 1), (0 3.004, 2 3.004), (0 5.508, 2 5.508), "
      "(0 7.512, 2 7.512))");
  EXPECT_EQ(shell("boustro verify strip.wkt --path a.wkt --sweep-distance 2"), 1);
  EXPECT_THAT(get("out"),
              testing::ContainsRegex("gap +3.0 m2 .*gap +1.0 m2 .*\n  and 2 more, of 0.01 m2"));
}

TEST_F(Program, PlansAndVerifiesItsOwnPlan) {
  ASSERT_EQ(plan("--start -18,-8 --wall-distance=1 -o a.json -o a.svg"), 0);
  EXPECT_EQ(get("err"), "");
  EXPECT_THAT(get("out"),
              AllOf(HasSubstr("site.wkt: 1 area with 1 hole"), HasSubstr("wrote a.svg")));
  const json written = json::parse(get("a.json"));
  EXPECT_EQ(written["format_version"], 1);
  EXPECT_EQ(written["sorties"][0]["waypoints"][0],
            (json{{"x", -18}, {"y", -8}, {"leg", "transit"}}));
  EXPECT_NEAR(written["summary"]["least_clearance_m"], 1, 1e-3);
  EXPECT_THAT(get("a.svg"), AllOf(HasSubstr("class='no-fly"), HasSubstr("class='sweeps"),
                                  HasSubstr("class='scale'")));
  EXPECT_EQ(shell("boustro verify site.wkt --path a.json --sweep-distance 3 --wall-distance 1"), 0);
  EXPECT_EQ(shell("boustro verify site.wkt --path a.json --sweep-distance 3 --wall-distance 1 "
                  "--max-waypoints 5"),
            1);
}

TEST_F(Program, VerifyLocatesAndDrawsFaults) {
  put("line.wkt", "LINESTRING (-20 2, 20 2)");
  EXPECT_EQ(shell("boustro verify site.wkt --path line.wkt --sweep-distance 3 -o faults.svg"), 1);
  EXPECT_THAT(get("out"), AllOf(HasSubstr("from -4.9990,2.0000 to 4.9990,2.0000"),
                                HasSubstr("FAILED: 1 violation, 2 gaps")));
  EXPECT_THAT(get("faults.svg"), HasSubstr("class='violation"));
}

TEST_F(Program, BadInputGetsOneLineAndItsExitStatus) {
  const std::vector<std::tuple<std::string, int, std::string>> cases{
      {"--speed 0", 2, "--speed"},
      {"--speed nan", 2, "--speed"},
      {"--threads -1", 2, "--threads"},
      {"--max-waypoints 0", 2, "--max-waypoints"},
      {"--cost money", 2, "time|distance|waypoints"},
      {"--start 1", 2, "--start"},
      {"--start 0,2", 2, "nearest legal point"},
      {"--footprint 4", 2, "only one of"},
      {"--no-fly absent.wkt", 2, "absent.wkt"},
      {"--bogus", 2, "--bogus"},
      {"--crs utm", 2, "--crs"},
      {"-o absent/a.json", 2, "folder"},
      {"-o a.pdf", 2, "extension"},
      {"-o a.plan", 2, "--origin"},
      {"--wall-distance 30", 3, "wall distance"},
      {"--max-flight-time 5", 3, "--max-flight-time"}};
  for (const auto& [options, status, cause] : cases) {
    EXPECT_EQ(plan(options), status) << options;
    EXPECT_THAT(get("err"), AllOf(testing::MatchesRegex("error: [^\n]*\n"), HasSubstr(cause)))
        << options;
  }
}

TEST_F(Program, OptionsTakeUnitsAndPlacesTakeLetters) {
  ASSERT_EQ(plan("--altitude 100ft --speed 18km/h --max-flight-time 20min --reserve 20% --origin "
                 "47N,8E -o a.json"),
            0);
  EXPECT_THAT(get("out"), HasSubstr("site: 40 by 24 m round 47.00002 N, 8.00000 E"));
  ASSERT_EQ(plan("--altitude 30.48 --speed 5 --origin 8,47 -o b.json"), 0);
  EXPECT_EQ(json::parse(get("a.json"))["sorties"], json::parse(get("b.json"))["sorties"]);
  EXPECT_EQ(plan("--speed 5ft"), 2);
}

TEST_F(Program, ASecondFileAfterNoFlyIsNeverAnArea) {
  put("a.wkt", "POLYGON ((10 0, 12 0, 12 2, 10 2))");
  put("b.wkt", "POLYGON ((18 0, 40 0, 40 10, 18 10))");
  ASSERT_EQ(plan("--no-fly a.wkt b.wkt -o a.json"), 0);
  EXPECT_NEAR(json::parse(get("a.json"))["summary"]["target_m2"], 910 - 4 - 20, 0.1);
  EXPECT_EQ(shell("boustro plan --sweep-distance 3 --effort fast --no-fly a.wkt site.wkt"), 0);
  EXPECT_EQ(shell("boustro plan --sweep-distance 3 --no-fly a.wkt b.wkt site.wkt"), 2);
}

TEST_F(Program, ABatteryIsJudgedAcrossADropoutAndAGapKeepsItsHoles) {
  put("log.csv", "time,x,y\n0,-15,-6\n2,-13,-6\n4,-11,-6\n20,10,-6\n22,12,-6\n24,14,-6\n");
  const std::string verify =
      "boustro verify site.wkt --path log.csv --sweep-distance 3 --min-gap 1ha -o a.json "
      "--max-flight-time ";
  EXPECT_EQ(shell(verify + "20"), 1);
  EXPECT_EQ(shell(verify + "25"), 0);
  EXPECT_EQ(json::parse(get("a.json"))["gaps"][0]["holes"].size(), 3U);
}

TEST_F(Program, ACameraSetsTheLanesAndWarnsOfTheSpeed) {
  EXPECT_EQ(shell("boustro plan site.wkt --camera 13.2,8.8,5472,3648 --altitude 10 --overlap 0.7 "
                  "--front-overlap 0.8"),
            0);
  EXPECT_THAT(get("out"), HasSubstr("lanes 4.5 m apart, a photo every 2 m"));
  EXPECT_THAT(get("err"), HasSubstr("lower --speed to 1"));
}

TEST_F(Program, ReplansFromAWaypointAndSaysWhenNothingIsLeft) {
  ASSERT_EQ(plan("-o a.json"), 0);
  ASSERT_EQ(plan("--flown a.json --flown-until 1:12 -o b.json"), 0);
  EXPECT_LT(json::parse(get("b.json"))["summary"]["length_m"],
            json::parse(get("a.json"))["summary"]["length_m"]);
  EXPECT_EQ(plan("--flown a.json"), 0);
  EXPECT_THAT(get("out"), HasSubstr("nothing is left to cover"));
}

TEST_F(Program, ATimeLimitOrCtrlCStillWritesACertifiedPlan) {
  put("large.wkt", "POLYGON ((0 0, 300 10, 290 300, 0 280), (100 100, 150 120, 110 160))");
  const std::string slow = "boustro plan large.wkt --sweep-distance 3 --effort best -o a.json";
  // The program catches SIGINT, signal 2, once its search has begun.
  const std::string interrupted =
      "(until grep -q 'SigCgt.*[2367abef]$' /proc/$$/status; do sleep 0.05; done; kill -INT $$) & "
      "exec " +
      slow;
  put("interrupt.sh", interrupted);
  for (const std::string& command :
       {slow + " --time-limit 0.05", std::string{"bash interrupt.sh"}}) {
    EXPECT_EQ(shell("rm -f a.json; " + command), 0);
    EXPECT_THAT(get("err"), HasSubstr("ended early"));
    EXPECT_EQ(shell("boustro verify large.wkt --sweep-distance 3 --path a.json"), 0);
  }
}

TEST_F(Program, AFullDiskLeavesTheEarlierFile) {
  put("a.json", "earlier");
  EXPECT_EQ(shell("ulimit -f 1; boustro plan site.wkt --sweep-distance 3 --effort fast -o a.json"),
            2);
  EXPECT_EQ(get("a.json"), "earlier");
  EXPECT_THAT(names(), testing::ElementsAre("a.json", "err", "out", "site.wkt"));
}

TEST_F(Program, AStoredVersion1PlanStillOpensWhole) {
  EXPECT_EQ(
      shell("boustro verify " BOUSTRO_SOURCE
            "/tests/compatibility/site.geojson --path " BOUSTRO_SOURCE
            "/tests/compatibility/plan-v1.json --sweep-distance 4 --wall-distance 1 -o again.json"),
      0);
  ASSERT_EQ(shell("cp " BOUSTRO_SOURCE "/tests/compatibility/plan-v1.json stored.json"), 0);
  const json stored = json::parse(get("stored.json"));
  const json again = json::parse(get("again.json"));
  EXPECT_EQ(again["sorties"].size(), 2U);
  for (const auto& [key, value] : stored["summary"].items())
    EXPECT_TRUE(again["summary"].contains(key)) << key;
  EXPECT_EQ(again["summary"]["waypoints"], stored["summary"]["waypoints"]);
  EXPECT_NEAR(again["summary"]["path_time_s"], stored["summary"]["path_time_s"], 1e-3);
}

TEST_F(Program, TheReportWorksInABrowser) {
  put("<img src=x onerror=document.title='run'>.wkt", get("site.wkt"));
  ASSERT_EQ(
      shell(
          "boustro plan \\<*.wkt --sweep-distance 3 --effort fast --max-flight-time 150 -o a.html"),
      0);
  ASSERT_EQ(shell("(echo '<script type=module>'; cat " BOUSTRO_SOURCE
                  "/tests/report_check.js; echo '</script>') >>a.html"),
            0);
  for (const char* size : {"1200,800", "390,800"}) {
    ASSERT_EQ(shell(std::string{"chromium --headless --disable-gpu --disable-quic --no-first-run "
                                "--disable-background-networking "
                                "--disable-component-update --disable-sync --user-data-dir=profile "
                                "--virtual-time-budget=3000 "} +
                    (geteuid() == 0 ? "--no-sandbox " : "") + "--window-size=" + size +
                    " --dump-dom a.html"),
              0);
    EXPECT_THAT(get("out"), HasSubstr(" data-failed=\"none\">")) << size;
  }
}

}  // namespace
}  // namespace boustro::test
