#include "support/jobs.hpp"

namespace boustro::test {
namespace {

class Spraying : public Commands {
 protected:
  static std::vector<Segment> sprayed(const Sortie& sortie) {
    std::vector<Segment> legs;
    for (std::size_t i = 1; i < sortie.waypoints.size(); ++i) {
      if (sortie.waypoints[i].senses)
        legs.push_back({sortie.waypoints[i - 1].position(), sortie.waypoints[i].position()});
    }
    return legs;
  }
  static bool is_wet(const Plan& made, Point at) {
    return std::ranges::any_of(made.sorties, [&](const Sortie& sortie) {
      return std::ranges::any_of(sprayed(sortie), [&](const Segment& leg) {
        const double length_m = distance(leg.from, leg.to);
        const Point way = (leg.to - leg.from) * (1 / length_m);
        const Point off = at - leg.from;
        return std::abs(way.x * off.x + way.y * off.y - length_m / 2) <= length_m / 2 + 1e-3 &&
               std::abs(way.x * off.y - way.y * off.x) <= 2.501;
      });
    });
  }
  const std::string terms =
      "--sweep-distance=5 --speed=4 --overshoot=30 --altitude=3 --pad=-10,-10 --dose=20 ";
};

TEST_F(Spraying, TheCropIsWetAndTheRestIsDry) {
  site = "POLYGON ((0 0, 100 0, 100 40, 70 40, 70 15, 30 15, 30 40, 0 40))";
  for (const std::string more :
       {"", "--tank=2", "--turns=smooth --tank=2", "--pattern=grid --angle=90",
        "--angle=90 --relay=1 --turns=smooth -o=a.waypoints", "--servo=1,2000,1000 -o=a.plan"}) {
    const Plan made = plan(terms + more).plan;
    for (int cell = 0; cell < 40 * 25; ++cell) {
      const Point at{3.1 * (cell % 40) - 11, 2.7 * std::floor(cell / 40.0) - 11};
      const auto is_within = [&](double margin_m) {
        return std::abs(at.x - 50) < 50 + margin_m && std::abs(at.y - 20) < 20 + margin_m &&
               (std::abs(at.x - 50) > 20 - margin_m || at.y < 15 + margin_m);
      };
      if (is_within(0) != is_within(5.1)) continue;
      ASSERT_EQ(is_wet(made, at), is_within(0)) << more << " at " << at.x << "," << at.y;
    }
  }
}

TEST_F(Spraying, LanesOfARectangleEndFlushWithIt) {
  const Plan made = plan(terms).plan;
  EXPECT_NEAR(made.summary.litres.value(), 0.4 * 20, 0.01);
  EXPECT_THAT(made.checklist, Contains(HasSubstr("2.40 l/min")));
}

TEST_F(Spraying, ArduCopterIsSwitchedOnEarlyAndPx4OffLate) {
  const auto beyond_m = [&](const std::string& autopilot) {
    const Segment leg =
        sprayed(plan(terms + "--angle=90 --autopilot=" + autopilot).plan.sorties.at(0)).at(0);
    return Point{std::abs(leg.from.x - 50) - 50, std::abs(leg.to.x - 50) - 50};
  };
  EXPECT_NEAR(beyond_m("ardupilot").x, 0.6, 0.01);
  EXPECT_NEAR(beyond_m("px4").y, 5.0 / 6, 0.01);
}

TEST_F(Spraying, ASortieKeepsToItsTankAndToOneField) {
  site = "MULTIPOLYGON (((0 0, 60 0, 60 40, 0 40)), ((70 0, 130 0, 130 40, 70 40)))";
  const Plan made = plan(terms + "--tank=4").plan;
  EXPECT_EQ(made.sorties.size(), 4U);
  for (const Sortie& sortie : made.sorties) {
    double litres = 0;
    for (const Segment& leg : sprayed(sortie)) {
      litres += distance(leg.from, leg.to) * 5 * 20 / 1e4;
      EXPECT_EQ(leg.to.x < 65, sprayed(sortie)[0].to.x < 65);
    }
    EXPECT_NEAR(sortie.litres.value(), litres, 1e-9);
    EXPECT_LE(litres, 4);
  }
}

TEST_F(Spraying, AMissionIsVerifiedByWhereItsRelayIsOn) {
  const std::string copter = terms + "--autopilot=ardupilot ";
  const double litres = plan(copter + "--relay=0 -o=a.waypoints").plan.summary.litres.value();
  const job::Result verdict = verify(copter + "--path=a.waypoints");
  EXPECT_TRUE(verdict.passes);
  EXPECT_NEAR(verdict.plan.summary.litres.value(), litres, 0.01);
  EXPECT_THAT(verify(copter + "--path=a.waypoints --tank=5").broken_limits,
              Contains(HasSubstr("--tank")));
  site = "POLYGON ((-3 0, 103 0, 103 40, -3 40))";
  EXPECT_GT(verify(copter + "--path=a.waypoints").plan.summary.uncovered_m2, 150);
}

TEST_F(Spraying, AReplanLeavesWetGroundAlone) {
  const Plan whole = plan(terms + "--tank=5 -o=a.json").plan;
  const Plan rest =
      plan(join(terms, "--flown=a.json --flown-until=1:", whole.sorties.at(0).waypoints.size()))
          .plan;
  EXPECT_NEAR(whole.sorties[0].litres.value() + rest.summary.litres.value(), 8, 0.1);
}

}  // namespace
}  // namespace boustro::test
