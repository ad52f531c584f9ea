#include "support/jobs.hpp"

namespace boustro::test {
namespace {

class Patterns : public Commands {
 protected:
  bool is_grid(const std::string& words) {
    return std::ranges::any_of(plan(words).plan.sorties[0].waypoints,
                               [](const Waypoint& one) { return one.line > 0; });
  }

  const std::string camera = "--camera=13.2,8.8,5472,3648 --altitude=20 --overlap=60% ";
};

TEST_F(Patterns, ACameraACrosshatchOrAnAnchorGetsAGridUnlessToldOtherwise) {
  EXPECT_FALSE(is_grid("--sweep-distance=10"));
  EXPECT_TRUE(is_grid("--sweep-distance=10 --pattern=GRID"));
  EXPECT_TRUE(is_grid(camera));
  EXPECT_TRUE(is_grid("--sweep-distance=10 --crosshatch=40"));
  EXPECT_TRUE(is_grid("--sweep-distance=10 --anchor=3,3"));
  EXPECT_FALSE(is_grid(camera + "--pattern=auto"));
  EXPECT_FALSE(is_grid(camera + "--decomposition=bcd"));
  EXPECT_THAT(refusal(camera + "--pattern=grid --decomposition=bcd"),
              HasSubstr("leave out --decomposition"));
  EXPECT_THAT(refusal(camera + "--pattern=auto --anchor=3,3"), HasSubstr("give --pattern grid"));
  EXPECT_THAT(refusal(camera + "--anchor=north"), HasSubstr("--anchor"));
}

TEST_F(Patterns, AGridWithEdgesAndTieLinesPassesAsEachOfItsFiles) {
  site = "POLYGON ((0 0, 100 9, 112 60, 40 75, -6 44), (40 30, 55 32, 52 46, 38 44))";
  for (const std::string sensor : {"", "--run-in=1 --overshoot=15 "}) {
    const std::string words =
        sensor + "--sweep-distance=8 --crosshatch=35 --wall-distance=1 --altitude=9 ";
    for (const std::string file : {"a.json", "a.waypoints", "a.kmz"}) {
      plan(join(words, file == "a.kmz" ? "--dji=m3e " : "", "-o=a.svg -o=", file));
      EXPECT_TRUE(verify(join(words, "--path=", file)).certificate.is_complete()) << words << file;
    }
    EXPECT_THAT(get("a.json"), AllOf(HasSubstr("\"edge\""), HasSubstr("\"line\"")));
    EXPECT_THAT(get("a.svg"),
                AllOf(HasSubstr(">1</text>"), HasSubstr(">T1</text>"), HasSubstr(">edge</text>")));
  }
}

TEST_F(Patterns, ASteadyLineMayRunExactlyAlongAWall) {
  site =
      "MULTIPOLYGON (((0 0, 60 0, 70 50, 0 40)), ((90 10, 150 0, 150 80, 100 70), (115 30, 125 30, "
      "125 40, 115 40)))";
  EXPECT_LT(plan("--footprint=4 --overlap=8% --overshoot=30 --steady --crosshatch=20")
                .plan.summary.uncovered_m2,
            10);
}

}  // namespace
}  // namespace boustro::test
