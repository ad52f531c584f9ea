#include "support/jobs.hpp"

namespace boustro::test {
namespace {

class GivenPads : public Commands {
 protected:
  static std::set<Point> ends_of(const Plan& made) {
    std::set<Point> ends;
    for (const Path& path : made.paths()) {
      EXPECT_EQ(path.front(), path.back());
      ends.insert(path.front());
    }
    return ends;
  }
  const std::string two_fields =
      "MULTIPOLYGON (((0 0, 30 0, 30 30, 0 30)), ((60 0, 90 0, 90 30, 60 30)))";
};

TEST_F(GivenPads, OneServesEveryPieceEvenAcrossAnother) {
  site = two_fields;
  const std::string terms = "--sweep-distance=5 --wall-distance=1 --pad=-20,15 --altitude=4 ";
  for (const std::string more :
       {"", "--turns=smooth", "--pattern=grid", "--crosshatch=5", "--relay=0"}) {
    const Plan made = plan(join(terms, "-o=a.waypoints -o=a.json ", more)).plan;
    EXPECT_THAT(ends_of(made), ::testing::ElementsAre(Point{-20, 15})) << more;
    EXPECT_THAT(made.warnings, Not(Contains(HasSubstr("was added"))));
    EXPECT_GE(made.summary.least_clearance_m, 1);
    EXPECT_TRUE(
        verify(terms + "--path=a.json" + (more == "--crosshatch=5" ? " " + more : "")).passes)
        << more;
  }
}

TEST_F(GivenPads, TheirLegsKeepTheWallDistanceFromZones) {
  put("tree.wkt", "POLYGON ((-12 18, -8 18, -8 22, -12 22))");
  const std::string terms =
      "--sweep-distance=5 --wall-distance=2 --no-fly=tree.wkt --pad=-30,22.5 ";
  const Path path = plan(terms).plan.sorties.at(0).path();
  for (int step = 0; step <= 100; ++step) {
    const Point at = path[0] + (path[1] - path[0]) * (step / 100.0);
    EXPECT_GE(
        std::hypot(std::max(std::abs(at.x + 10) - 2, 0.0), std::max(std::abs(at.y - 20) - 2, 0.0)),
        1.999);
  }
  put("near.wkt", "LINESTRING (-30 22.5, 10 22.5)");
  EXPECT_FALSE(verify(terms + "--path=near.wkt").certificate.is_safe());
}

TEST_F(GivenPads, EachSortieUsesTheBest) {
  site = "POLYGON ((0 0, 400 0, 400 30, 0 30))";
  const std::string terms = "--sweep-distance=5 --speed=5 --pad=200,900 --pad=60,-5 --pad=340,-8 ";
  EXPECT_THAT(ends_of(plan(terms).plan), ::testing::ElementsAre(Point{60, -5}));
  // No battery reaches the far end from either pad.
  const Plan made = plan(terms + "--max-flight-time=120").plan;
  EXPECT_THAT(ends_of(made), ::testing::ElementsAre(Point{60, -5}, Point{340, -8}));
  for (const Path& path : made.paths())
    EXPECT_TRUE(
        std::ranges::all_of(path, [&](Point at) { return std::abs(at.x - path[0].x) < 145; }));
  // One pad would do here, with long ways out.
  site = "MULTIPOLYGON (((0 0, 60 0, 60 60, 0 60)), ((340 0, 400 0, 400 60, 340 60)))";
  put("fence.wkt", "POLYGON ((-9 -20, 409 -20, 409 70, -9 70))");
  const Plan apart = plan(
                         "--sweep-distance=5 --speed=5 --pad=60,-5 --pad=340,-8 --fence=fence.wkt "
                         "--max-flight-time=250")
                         .plan;
  EXPECT_THAT(ends_of(apart), ::testing::ElementsAre(Point{60, -5}, Point{340, -8}));
}

TEST_F(GivenPads, APieceThatNoneServesIsAnErrorUnlessItIsFlown) {
  put("wall.wkt", "POLYGON ((48 -500, 52 -500, 52 500, 48 500))");
  const std::string terms = "--sweep-distance=5 --no-fly=wall.wkt ";
  EXPECT_THAT(refusal<NoPlanError>(terms + "--pad=10,10"),
              AllOf(HasSubstr("no pad serves"), HasSubstr("at 52"), HasSubstr("the no-fly zone")));
  EXPECT_THAT(refusal(terms + "--pad=50,10"), HasSubstr("lies in a no-fly zone"));
  plan(terms + "--pad=10,10 --pad=90,10 -o=both.json");
  EXPECT_TRUE(plan(terms + "--pad=10,10 --flown=both.json").plan.sorties.empty());
  EXPECT_THAT(refusal<NoPlanError>(terms + "--pad=10,10 --flown=both.json --flown-until=1:2"),
              HasSubstr("no pad serves"));
}

TEST_F(GivenPads, NoLegLeavesADrawnFence) {
  site = two_fields;
  put("fence.wkt", two_fields);
  EXPECT_THAT(refusal<NoPlanError>("--sweep-distance=5 --fence=fence.wkt --pad=5,5"),
              HasSubstr("the fence cuts it off"));
}

TEST_F(GivenPads, TheStartAndTheGoalAreTheEndsOfTheFirstSortie) {
  const Path hovering =
      plan("--sweep-distance=5 --pad=-9,0 --start=50,20").plan.sorties.at(0).path();
  EXPECT_EQ(hovering.front(), (Point{50, 20}));
  EXPECT_EQ(hovering.back(), (Point{-9, 0}));
  const Path one_way = plan("--sweep-distance=5 --pad=-9,0 --goal=50,20").plan.sorties.at(0).path();
  EXPECT_EQ(one_way.front(), (Point{-9, 0}));
  EXPECT_EQ(one_way.back(), (Point{50, 20}));
}

TEST_F(GivenPads, TheMissionsOfACrosshatchFromTwoPadsPassAndNoneCanBeLeftOut) {
  site = "POLYGON ((0 0, 56 -4, 54 49, 5 48))";
  const std::string terms =
      "--wall-distance=1 --altitude=8 --footprint=6 --pad=4,4 --pad=50,36 --max-range=55 "
      "--crosshatch=12";
  std::string paths;
  for (const std::filesystem::path& file : plan(terms + " -o=a.waypoints").written.files) {
    EXPECT_TRUE(paths.empty() || !verify(terms + paths).passes);
    paths += " --path=" + file.filename().string();
  }
  EXPECT_THAT(paths, HasSubstr("sortie-02"));
  EXPECT_TRUE(verify(terms + paths).passes);
}

}  // namespace
}  // namespace boustro::test
