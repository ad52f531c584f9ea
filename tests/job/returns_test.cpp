#include "io/zip_archive.hpp"
#include "support/jobs.hpp"

namespace boustro::test {
namespace {

class FailsafeReturn : public Commands {
 protected:
  /// A wall that hides the east of the site from the pad.
  void put_wall(const std::string& height) {
    put("wall.csv", join("WKT;height\nPOLYGON ((40 10, 44 10, 44 30, 40 30));", height, "\n"));
  }
  static bool meets_the_wall(Point from, Point to, double margin_m) {
    for (int step = 0; step <= 400; ++step) {
      const Point at = from + (to - from) * (step / 400.0);
      if (std::hypot(std::max(std::abs(at.x - 42) - 2, 0.0),
                     std::max(std::abs(at.y - 20) - 10, 0.0)) < margin_m)
        return true;
    }
    return false;
  }
  /// Every half metre.
  static Path places_of(const Sortie& sortie) {
    Path places;
    const Path path = sortie.path();
    for (std::size_t i = 1; i < path.size(); ++i) {
      const double steps = std::ceil(2 * distance(path[i - 1], path[i]));
      for (int step = 0; step < steps; ++step)
        places.push_back(path[i - 1] + (path[i] - path[i - 1]) * (step / steps));
    }
    return places;
  }
  const Point pad{5, 20};
  const std::string terms =
      "--sweep-distance=5 --wall-distance=1 --no-fly=wall.csv --pad=5,20 --altitude=4 ";
  const std::string copter = terms + "--autopilot=ardupilot ";
};

TEST_F(FailsafeReturn, ItsHeightGoesIntoTheChecklistAndDjisMission) {
  put_wall("21.5");
  const std::string with = terms + "--headroom=3 ";
  const Plan made = plan(with + "--autopilot=ardupilot -o=a.json").plan;
  EXPECT_EQ(json::parse(get("a.json"))["sorties"][0]["return_height_m"], 24.5);
  EXPECT_THAT(made.checklist,
              Contains(AllOf(HasSubstr("RTL_ALT 2450"), HasSubstr("CONE_SLOPE 0"))));
  EXPECT_THAT(plan(with + "--autopilot=px4").plan.checklist,
              Contains(HasSubstr("RTL_RETURN_ALT 24.5")));
  plan(with + "-o=a.kmz");
  const std::string bytes = get("a.kmz");
  const detail::ZipReader archive{bytes};
  for (std::size_t entry = 0; entry < 2; ++entry)
    EXPECT_THAT(archive.unpack(entry), HasSubstr("globalRTHHeight>25<"));
}

TEST_F(FailsafeReturn, IsCheckedAgainstTheParameters) {
  put_wall("21.5");
  const std::string with = terms + "--headroom=3 --params=a.param ";
  put("a.param", "WPNAV_SPEED,500\nRTL_ALT,2450\nRTL_CONE_SLOPE,0\n");
  EXPECT_THAT(plan(with + "-o=a.waypoints").plan.warnings, Not(Contains(HasSubstr("RTL_"))));
  EXPECT_TRUE(verify(with + "--path=a.waypoints").passes);
  put("a.param", "WPNAV_SPEED,500\nRTL_ALT,1500\nRTL_CONE_SLOPE,3\n");
  EXPECT_THAT(verify(with + "--path=a.waypoints").broken_limits,
              AllOf(Contains(HasSubstr("set it to 2450")), Contains(HasSubstr("RTL_CONE_SLOPE"))));
  EXPECT_THAT(plan(with).plan.warnings, Contains(HasSubstr("set it to 2450")));
}

TEST_F(FailsafeReturn, PastAZoneWithNoHeightIsCountedAndDrawn) {
  put_wall("");
  const Sortie sortie = plan(terms + "-o=a.svg").plan.sorties.at(0);
  const Path places = places_of(sortie);
  const auto exposed =
      std::ranges::count_if(places, [&](Point at) { return meets_the_wall(at, pad, 0.97); });
  EXPECT_NEAR(sortie.returns->exposed_share,
              static_cast<double>(exposed) / static_cast<double>(places.size()), 0.05);
  EXPECT_THAT(get("a.svg"), HasSubstr("class='exposed'><path"));
}

TEST_F(FailsafeReturn, LandingSequencesLeadRoundItFromEveryPlace) {
  put_wall("");
  const Plan made = plan(copter + "-o=a.plan").plan;
  EXPECT_THAT(made.checklist, Contains(HasSubstr("FS_THR_ENABLE 6")));
  // As ArduCopter runs the file: straight to the nearest marker, and on from there.
  const json items = json::parse(get("a.plan"))["mission"]["items"];
  const auto place_at = [&](std::size_t item) {
    const json& params = items[item]["params"];
    return io::LocalPlane{{8, 0}}.to_plane({params[5].get<double>(), params[4].get<double>()});
  };
  std::vector<std::size_t> markers;
  for (std::size_t i = 0; i < items.size(); ++i) {
    if (items[i]["command"] == 189) markers.push_back(i);
  }
  ASSERT_GE(markers.size(), 3U);
  for (Point at : places_of(made.sorties.at(0))) {
    std::size_t item =
        std::ranges::min(markers, {}, [&](std::size_t i) { return distance(at, place_at(i)); });
    for (int steps = 0; items[item]["command"] != 21; ++steps) {
      ASSERT_LT(steps, 100);
      if (items[item]["command"] == 16) {
        ASSERT_FALSE(meets_the_wall(at, place_at(item), 0.99));
        at = place_at(item);
      }
      item = items[item]["command"] == 177 ? items[item]["params"][0].get<std::size_t>() - 1
                                           : item + 1;
    }
    ASSERT_LT(distance(at, pad), 0.02);
  }
}

TEST_F(FailsafeReturn, VerifyJudgesTheSequencesOfAMission) {
  put_wall("");
  const Plan made = plan(copter + "-o=a.plan -o=a.waypoints").plan;
  for (const char* path : {"--path=a.plan", "--path=a.waypoints"}) {
    const job::Result verdict = verify(copter + path);
    EXPECT_TRUE(verdict.passes) << path;
    EXPECT_NEAR(verdict.plan.summary.path_time_s, made.summary.path_time_s, 0.5);
    // A battery that the plan finds enough for its returns must do for the file's.
    const double overrun_s = made.sorties.at(0).returns->overrun_s;
    EXPECT_GT(overrun_s, 1);
    EXPECT_LT(verdict.plan.sorties.at(0).returns->overrun_s, overrun_s + 0.25);
  }
  // Only the marker at the pad is left.
  json mission = json::parse(get("a.plan"));
  json& items = mission["mission"]["items"];
  const auto is_marker = [](const json& item) { return item["command"] == 189; };
  items.erase(std::find_if(items.begin(), items.end(), is_marker), items.end() - 3);
  put("b.plan", mission.dump());
  EXPECT_THAT(verify(copter + "--path=b.plan").broken_limits,
              Contains(HasSubstr("landing sequences that are not safe")));
}

TEST_F(FailsafeReturn, FromAnotherFieldThanThePadsTheMissionMustGoOn) {
  site = "MULTIPOLYGON (((0 0, 20 0, 20 40, 0 40)), ((28 0, 70 0, 70 40, 28 40)))";
  put_wall("");
  EXPECT_THAT(plan(copter + "-o=a.plan").plan.warnings,
              Contains(HasSubstr("no safe straight return and no landing sequences")));
}

TEST_F(FailsafeReturn, WithoutSequencesTheMissionMustGoOn) {
  put_wall("");
  EXPECT_THAT(plan(copter + "--way-home=straight -o=a.plan").plan.checklist,
              Contains(HasSubstr("FS_OPTIONS")));
  EXPECT_THAT(plan(terms + "-o=a.plan").plan.checklist, Contains(HasSubstr("COM_RCL_EXCEPT")));
  EXPECT_THAT(refusal(terms + "--way-home=sequences -o=a.plan"), HasSubstr("--autopilot"));
}

TEST_F(FailsafeReturn, FitsTheBatteryFromEveryPlace) {
  put_wall("60");
  const Plan made = plan(terms + "--headroom=3 --max-flight-time=300").plan;
  // Up from 4 m to 63 m, and down again, at no more than 2.5 and 1.5 m/s.
  for (const Sortie& sortie : made.sorties) {
    if (sortie.returns->height_m < 63) continue;
    EXPECT_LE(sortie.flight_time_s + 59 / 2.5 + 59 / 1.5, 300);
  }
  EXPECT_GT(made.sorties.size(), 1U);
}

TEST_F(FailsafeReturn, GroundIsLeftOutWhoseWayLeavesTheRange) {
  // The ground behind it is near the first pad, but open only towards the second.
  put("wall.csv", "WKT\n\"POLYGON ((20 -1, 22 -1, 22 28, 80 28, 80 30, 20 30))\"\n");
  const Plan made = plan(terms + "--max-range=55 --pad=95,35").plan;
  EXPECT_THAT(made.warnings, Contains(HasSubstr("no flight from a pad can reach")));
  EXPECT_EQ(made.summary.uncovered_m2, 0);
}

TEST_F(FailsafeReturn, ARangeLeavesOutWhatLiesBeyondIt) {
  put_wall("");
  const Plan near = plan(terms + "--max-range=60").plan;
  for (const Path& path : near.paths()) {
    for (const Point at : path) EXPECT_LE(distance(at, pad), 60);
  }
  EXPECT_THAT(near.warnings, Contains(HasSubstr("beyond the range")));
  EXPECT_GT(near.summary.skipped_m2, 35 * 38);

  const Plan both = plan(terms + "--max-range=60 --pad=95,20 -o=a.plan").plan;
  EXPECT_EQ(both.summary.skipped_m2, 0);
  for (const Path& path : both.paths()) {
    for (const Point at : path) EXPECT_LE(distance(at, path[0]), 60);
  }
  plan(terms + "-o=far.json");
  EXPECT_FALSE(verify(terms + "--max-range=60 --path=far.json").passes);
}

}  // namespace
}  // namespace boustro::test
