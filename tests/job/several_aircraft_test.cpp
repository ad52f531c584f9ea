#include "support/apart.hpp"
#include "support/jobs.hpp"

namespace boustro::test {
namespace {

class SeveralAircraft : public Commands {
 protected:
  SeveralAircraft() { put("tree.wkt", "POLYGON ((30 15, 36 15, 36 21, 30 21))"); }

  /// The options that have `verify` take the plan's missions at their times.
  [[nodiscard]] std::string missions_of(const Plan& made) const {
    std::string words;
    std::size_t sortie = 0;
    for (const std::string& name : names()) {
      if (name.starts_with("a-aircraft-") && name.find(".old") == std::string::npos)
        words += join(" --path=", name, " --launch=", made.sorties.at(sortie++).slot->lift_off_s);
    }
    return words;
  }
  /// A fix a second, at 2 m/s, from so many seconds past ten.
  void put_log(const std::string& name, Point from, Point to, int start_s) {
    std::string rows = "time,lat,lon\n";
    const auto steps = static_cast<int>(distance(from, to) / 2);
    for (int i = 0; i <= steps; ++i) {
      const io::LonLat place = place_of(from + (to - from) * (1.0 * i / steps));
      rows += join("2026-05-01T10:0", (start_s + i) / 60, ":", (start_s + i) % 60, "Z,",
                   detail::fixed(place.lat, 8), ",", detail::fixed(place.lon, 8), "\n");
    }
    put(name, rows);
  }
  const std::string site_terms =
      "--sweep-distance=5 --wall-distance=1 --altitude=4 --no-fly=tree.wkt ";
  const std::string terms = site_terms + "--pad=3,3 --pad=97,37 --fleet=2 ";
};

TEST_F(SeveralAircraft, WorkWithEveryOtherFeatureAndTheirMissionsPass) {
  for (const std::string more :
       {"", "--max-flight-time=150 --swap-time=20", "--pattern=grid", "--crosshatch=5",
        "--steady --overshoot=12", "--wind=5@W --aircraft=arducopter", "--separation=15",
        "--dose=40 --tank=5 --overshoot=15", "--max-range=60"}) {
    const std::string all = join(terms, "--autopilot=ardupilot ", more);
    const Plan made = plan(join(all, " -o=a.waypoints -o=a.json --turns=smooth",
                                more.starts_with("--dose") ? " --relay=0" : ""))
                          .plan;
    EXPECT_EQ(made.sorties.back().slot->aircraft, 2U) << more;
    EXPECT_GE(nearest_approach_m(made), more == "--separation=15" ? 15 : 10) << more;
    for (const std::string& paths : {missions_of(made), std::string{" --path=a.json"}}) {
      const job::Result verdict = verify(all + paths);
      EXPECT_TRUE(verdict.passes) << more << paths;
      EXPECT_NEAR(verdict.plan.summary.finish_s.value(), *made.summary.finish_s, 2) << more;
    }
  }
}

TEST_F(SeveralAircraft, EachHasItsOwnMissionsAndReturnHeightAndNoneWaitsForAClock) {
  put("a.plan", "an earlier mission");
  const Plan made = plan(terms + "--autopilot=ardupilot -o=a.plan").plan;
  EXPECT_THAT(names(),
              ::testing::IsSupersetOf({"a-aircraft-1-sortie-01.plan", "a-aircraft-2-sortie-01.plan",
                                       "a.launch.html", "a.plan.old"}));
  EXPECT_THAT(get("a-aircraft-2-sortie-01.plan"),
              Not(::testing::ContainsRegex("\"command\": (93|112),")));
  EXPECT_EQ(made.sorties.at(0).returns->height_m, 9);
  EXPECT_EQ(made.sorties.at(1).returns->height_m, 14);
  EXPECT_THAT(made.checklist,
              Contains(AllOf(HasSubstr("aircraft 2: "), HasSubstr("RTL_ALT 1400"))));
  EXPECT_THAT(get("a.launch.html"), AllOf(HasSubstr("<td>14 m</td>"), HasSubstr("<td>0:00</td>")));

  plan(site_terms + "--autopilot=ardupilot -o=a.plan");
  EXPECT_THAT(names(),
              AllOf(Contains("a.launch.html.old"), Contains("a-aircraft-2-sortie-01.plan.old")));
}

TEST_F(SeveralAircraft, UnlikeOnesGetTheMissionsThatTheyFly) {
  put("quad.json",
      R"({"name": "<b>Quad", "autopilot": "ardupilot", "speed_m_s": 2, "endurance_s": 250})");
  const std::string unlike =
      join(site_terms,
           "--pad=3,3 --pad=97,37 --aircraft=m3e --aircraft=", (folder / "quad.json").string());
  const Plan made = plan(unlike + " --turns=smooth -o=a.plan -o=a.kmz").plan;
  for (const std::string& name : names()) {
    EXPECT_EQ(name.starts_with("a-aircraft-1"), name.ends_with(".kmz")) << name;
    EXPECT_EQ(name.starts_with("a-aircraft-2"), name.ends_with(".plan")) << name;
  }
  EXPECT_EQ(json::parse(get("a-aircraft-2-sortie-01.plan"))["mission"]["cruiseSpeed"], 2);
  EXPECT_THAT(made.warnings, Contains(HasSubstr("aircraft 2 stops at every corner")));
  EXPECT_THAT(get("a.launch.html"), HasSubstr("&#60;b&#62;Quad"));
  EXPECT_GE(nearest_approach_m(made), 10);
  EXPECT_TRUE(verify(unlike + missions_of(made)).passes);
}

TEST_F(SeveralAircraft, FromOnePadTheyGoInTurnAndMustNotLaunchTogether) {
  const std::string one_pad = site_terms + "--pad=3,3 --fleet=2 --autopilot=ardupilot ";
  const Plan made = plan(one_pad + "-o=a.waypoints").plan;
  EXPECT_GT(std::abs(made.sorties.at(0).slot->lift_off_s - made.sorties.at(1).slot->lift_off_s),
            30);
  const std::string paths =
      "--path=a-aircraft-1-sortie-01.waypoints --path=a-aircraft-2-sortie-01.waypoints ";
  const job::Result together = verify(site_terms + paths);
  EXPECT_FALSE(together.passes);
  EXPECT_THAT(together.broken_limits, Contains(HasSubstr("within 0.0 m of aircraft 1")));
  EXPECT_THAT(together.plan.warnings, Contains(HasSubstr("--launch")));
  for (const char* later : {"600", "10:00", "0:10:00", "10min"})
    EXPECT_TRUE(verify(join(one_pad, paths, "--launch=0 --launch=", later)).passes) << later;
  EXPECT_THAT(error_of([&] { return verify(one_pad + paths + "--launch=0"); }),
              HasSubstr("one for each"));
}

TEST_F(SeveralAircraft, LogsAreComparedByTheirOwnClocks) {
  const std::string logs = "--sweep-distance=5 --separation=10 --path=one.csv --path=two.csv";
  put_log("one.csv", {30, 20}, {70, 20}, 50);
  put_log("two.csv", {50, 0}, {50, 40}, 50);
  EXPECT_THAT(verify(logs).broken_limits,
              Contains(HasSubstr("within 0.0 m of aircraft 1 after 10 s")));
  // The one is then 20 m past the crossing as the other gets there.
  put_log("two.csv", {50, 0}, {50, 40}, 60);
  const job::Result later = verify(logs);
  EXPECT_THAT(later.broken_limits, ::testing::IsEmpty());
  EXPECT_NEAR(later.plan.summary.least_separation_m.value(), std::hypot(10, 10), 1.5);
  put_log("two.csv", {50, 0}, {50, 40}, 300);
  EXPECT_THAT(verify(logs).plan.warnings, Contains(HasSubstr("no two aircraft are in the air")));
}

TEST_F(SeveralAircraft, TheOthersShareWhatOneThatDroppedOutHasLeft) {
  site = "POLYGON ((0 0, 100 0, 100 120, 0 120))";
  const Plan first =
      plan(site_terms + "--pad=3,3 --pad=97,37 --pad=50,117 --fleet=3 -o=all.json").plan;
  ASSERT_EQ(first.sorties.size(), 3U);
  json flown = json::parse(get("all.json"));
  flown["sorties"] = json::array({flown["sorties"][2]});
  put("third.json", flown.dump());
  const Plan rest = plan(terms + "--flown=third.json -o=rest.json").plan;
  EXPECT_LT(rest.summary.length_m, first.summary.length_m - 0.4 * first.sorties[2].length_m);
  EXPECT_EQ(rest.sorties.size(), 2U);
  EXPECT_GE(nearest_approach_m(rest), 10);
  EXPECT_TRUE(verify(terms + "--flown=third.json --path=rest.json").passes);
  EXPECT_THAT(plan(terms + "--flown=all.json").plan.sorties, ::testing::IsEmpty());
}

TEST_F(SeveralAircraft, BadOptionsAreNamed) {
  EXPECT_THAT(refusal(site_terms + "--fleet=0"), HasSubstr("--fleet is 0"));
  EXPECT_THAT(refusal(site_terms + "--fleet=1 --aircraft=m3e --aircraft=m30"), HasSubstr("from 2"));
  EXPECT_THAT(refusal(site_terms + "--separation=5"), HasSubstr("give --fleet"));
  EXPECT_THAT(refusal(terms + "--separation=0"), HasSubstr("--separation"));
  EXPECT_THAT(refusal(terms + "--swap-time=-1"), HasSubstr("--swap-time"));
  EXPECT_THAT(refusal(terms + "--goal=9,9"), HasSubstr("leave out --goal"));
  EXPECT_THAT(refusal(site_terms + "-o=a.launch.html"), HasSubstr("give --fleet"));
  EXPECT_THAT(refusal<NoPlanError>(terms + "--max-flight-time=40"), HasSubstr("--max-flight-time"));
}

}  // namespace
}  // namespace boustro::test
