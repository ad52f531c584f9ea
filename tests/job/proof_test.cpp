#include "support/jobs.hpp"
#include "support/log_files.hpp"

namespace boustro::test {
namespace {

/// A strip that one lane of 4 m covers, flown from end to end at 2 m/s.
class Proof : public Commands {
 protected:
  Proof() { site = "POLYGON ((0 0, 100 0, 100 4, 0 4))"; }

  static std::vector<LoggedFix> lane(int step_m = 1) {
    std::vector<LoggedFix> fixes;
    for (int x = 0; x <= 100; x += step_m) {
      const auto [lon, lat] = place_of({static_cast<double>(x), 2});
      fixes.push_back({x / 2.0, lon, lat});
    }
    return fixes;
  }

  /// The report, which leaves the verdict behind.
  std::string report_on(const std::string& name, const std::string& log,
                        const std::string& more = "") {
    put(name, log);
    verdict = verify(join("--sweep-distance=4.2 --path=", name, " -o=a.html -o=a.geojson ", more));
    return detail::read_bytes(folder / "a.html");
  }

  job::Result verdict;
};

TEST_F(Proof, NamesTheSiteTheTimesTheHeightsAndEachGap) {
  std::string log = "time,lat,lon,relative_alt\n";
  for (int second = 0; second <= 30; ++second) {
    const auto [lon, lat] = place_of({2.0 * second, 2});
    log += join("2024-02-29T23:58:", second < 10 ? "0" : "", second, "Z,", detail::fixed(lat, 9),
                ",", detail::fixed(lon, 9), ",3.5\n");
  }
  const std::string report = report_on("a.csv", log, "--altitude=4");
  // Beyond 60 m it sees a slice of a disc of 2.1 m, which is 6.84 m2.
  for (const char* part :
       {"61.71 % of the target", "flown on 2024-02-29", "2024-02-29 23:58:00 to 23:58:30",
        "<td>4 m</td><td>3.5 m above the take-off point", "<td>60 m</td><td>not logged",
        "<li>0.0000362 N, 8.0008983 E</li>", "<li>0.0000181 N, 8.0007281 E: 153 m²"})
    EXPECT_THAT(report, HasSubstr(part));
}

TEST_F(Proof, HasTheChecksumOfEachLogWhoseNameStaysText) {
  // By sha256sum.
  EXPECT_THAT(report_on("&lt{{title}}.wkt", "LINESTRING (0 2, 100 2)"),
              AllOf(HasSubstr("883243437fc182c2b2da8a62f9cac2b665f58039212a2776b3b1c2bcd12e23bf"),
                    HasSubstr("&#38;lt{{title}}.wkt"), HasSubstr("100 % of the target"),
                    HasSubstr("on a day that the logs do not state")));
}

TEST_F(Proof, ListsALogOnceHoweverOftenItIsGiven) {
  report_on("a.bin", dataflash_of(lane()), "--flown=a.bin");
  EXPECT_EQ(verdict.basis->write.proof.value().evidence.size(), 1U);
}

TEST_F(Proof, APlanProvesNothing) {
  plan("--sweep-distance=4.2 -o=plan.json");
  verify("--sweep-distance=4.2 --path=plan.json -o=b.html");
  EXPECT_THAT(detail::read_bytes(folder / "b.html"), Not(HasSubstr("Coverage report")));
  EXPECT_THAT(report_on("a.bin", dataflash_of(lane()), "--flown=plan.json"),
              HasSubstr("plan.json <b>is no log"));
}

TEST_F(Proof, GroundCountsOnlyWhileTheMissionInATelemetryLogHasThePayloadOn) {
  std::vector<LoggedFix> fixes = lane();
  for (std::size_t x = 0; x < fixes.size(); ++x) fixes[x].item = x <= 20 ? 1 : (x <= 70 ? 3 : 5);
  const std::string mission =
      tlog_of_mission({{16, 0}, {16, 0}, {181, 1}, {16, 0}, {181, 0}, {16, 0}});
  EXPECT_THAT(report_on("a.tlog", mission + tlog_of(fixes)),
              HasSubstr("<td>100 m</td><td>50 m</td><td>50 m</td>"));
  EXPECT_NEAR(verdict.plan.summary.uncovered_m2, 200 - 2 * 6.84, 0.2);
  // A mission that was heard only in part tells nothing.
  EXPECT_THAT(report_on("a.tlog", mission.substr(0, mission.size() - 1) + tlog_of(fixes)),
              HasSubstr("<td>100 m</td><td>not logged</td><td>100 m</td>"));
}

TEST_F(Proof, ASilenceCountsAsFlownOnlyInTheAircraftsOwnLogAndIfItIsShort) {
  std::vector<LoggedFix> fixes = lane();
  fixes.erase(fixes.begin() + 41, fixes.begin() + 48);
  report_on("a.bin", dataflash_of(fixes), "--max-waypoints=20");
  EXPECT_TRUE(verdict.passes);
  report_on("a.tlog", tlog_of(fixes));
  EXPECT_NEAR(verdict.plan.summary.uncovered_m2, 8 * 4 - 2 * 6.84, 0.2);
  const json features = json::parse(detail::read_bytes(folder / "a.geojson"))["features"];
  EXPECT_EQ(std::ranges::count_if(
                features, [](const json& one) { return one["properties"]["kind"] == "covered"; }),
            2);
  // A long one parts the track, but not the flight.
  fixes.erase(fixes.begin() + 30, fixes.begin() + 41);
  EXPECT_THAT(report_on("a.bin", dataflash_of(fixes)), HasSubstr("<td>0 min 50 s</td>"));
}

TEST_F(Proof, SaysWhereAFlightCameTooNear) {
  site = "POLYGON ((-9 -9, 109 -9, 109 9, -9 9))";
  put("tree.wkt", "POLYGON ((49 2.25, 51 2.25, 51 4, 49 4))");
  EXPECT_THAT(report_on("a.bin", dataflash_of(lane()), "--no-fly=tree.wkt --wall-distance=0.5"),
              ::testing::ContainsRegex("<li>0.0000181 N, 8.0004[3-6].. E: 0.25 m from a wall"));
}

TEST_F(Proof, ADateIsReadInEachSpellingThatLeavesNoDoubt) {
  const auto report_with = [&](const std::function<std::string(int)>& clock) {
    std::string log = "time;lat;lon\n";
    for (int second = 10; second < 50; ++second) {
      const auto [lon, lat] = place_of({2.0 * second, 2});
      log += join(clock(second), ";", detail::fixed(lat, 9), ";", detail::fixed(lon, 9), "\n");
    }
    return report_on("a.csv", log);
  };
  const auto on = [](const char* day) {
    return [day](int second) { return join(day, " 12:00:", second); };
  };
  const auto expected = HasSubstr("2026-10-01 12:00:10 to 12:00:49");
  for (const char* day :
       {"2026/10/01", "1.10.2026", "1 Oct 2026", "01-OCT-2026", "October 1, 2026"})
    EXPECT_THAT(report_with(on(day)), expected) << day;
  EXPECT_THAT(report_with([](int second) { return detail::fixed(46296.5 + second / 86400.0, 8); }),
              expected);
  EXPECT_THAT(report_with(on("01/10/2026")), HasSubstr("do not state beyond doubt"));
}

TEST_F(Proof, GpsWeeksAreDates) {
  std::string log = "% program   : RTKLIB\n";
  for (const LoggedFix& fix : lane(2))
    log += join("2400 ", 18 + fix.time_s, " ", detail::fixed(fix.lat, 9), " ",
                detail::fixed(fix.lon, 9), " 400.0 1 9\n");
  EXPECT_THAT(report_on("a.pos", log), HasSubstr("2026-01-04 00:00:00 to 00:00:50"));
}

}  // namespace
}  // namespace boustro::test
