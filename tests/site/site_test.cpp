#include "boustro/geometry/detail/boundary.hpp"
#include "boustro/geometry/detail/rings.hpp"
#include "boustro/geometry/detail/vector.hpp"
#include "boustro/support/detail/random.hpp"
#include "support/testing.hpp"

namespace boustro::test {
namespace {

TEST(Site, AnyWayOfWritingARingGivesTheSameFreeSpace) {
  const FreeSpace clean{{{box(0, 0, 20, 10)}}, 1, 3};
  const FreeSpace messy{
      {{{{{20, 10}, {20, 10}, {20, 0}, {7, 0}, {0, 0}, {0, 10}, {20, 10}}}}}, 1, 3};
  EXPECT_EQ(messy.pieces[0].space.outline, clean.pieces[0].space.outline);
  EXPECT_EQ(clean.pieces[0].space.outline, box(1, 1, 19, 9).outline);
}

TEST(Site, HolesThatOverlapOrStickOutAreTakenOutTogether) {
  Polygon field = box(0, 0, 20, 10);
  field.holes = {box(2, 2, 6, 6).outline, box(4, 4, 8, 8).outline, box(18, 4, 25, 6).outline};
  EXPECT_DOUBLE_EQ(area_m2(FreeSpace({{field}}, 0, 1).flyable), 200 - 28 - 4);
}

TEST(Site, ZonesThatShareASlantedWallLeaveNoCrack) {
  for (int turn = 1; turn < 20; ++turn) {
    PlainSite site{{box(0, 0, 30, 30)}, {box(10, 10, 15, 20), box(15, 12, 20, 18)}};
    for (Polygon* polygon : {site.areas.data(), site.no_fly.data(), &site.no_fly[1]}) {
      for (Point& vertex : polygon->outline)
        vertex = detail::Frame{{}, detail::at_angle(turn)}.to_world(vertex);
    }
    EXPECT_EQ(FreeSpace(site, 0, 1).flyable[0].holes.size(), 1U);
  }
}

TEST(Site, DoubtNeverAddsFlyableGround) {
  const Ring star{{10, 19}, {5, 2}, {19, 13}, {1, 13}, {15, 2}};  // Winds twice round its middle.
  const FreeSpace as_outline{{{{star}}}, 0, 0.1};
  const FreeSpace as_zone{{{box(0, 0, 20, 20)}, {{star}}}, 0, 0.1};
  EXPECT_FALSE(holds(as_outline.flyable, {10, 10}));
  EXPECT_FALSE(holds(as_zone.flyable, {10, 10}));
  EXPECT_THAT(as_zone.warnings, Contains(HasSubstr("crosses or touches itself at")));
}

TEST(Site, AHoleHoldsAgainstAnOverlappingAreaButNotAgainstAnIslandInIt) {
  Polygon field = box(0, 0, 30, 30);
  field.holes = {box(10, 10, 20, 20).outline};
  EXPECT_FALSE(holds(FreeSpace({{field, box(5, 5, 40, 25)}}, 0, 1).flyable, {15, 15}));
  EXPECT_TRUE(holds(FreeSpace({{field, box(12, 12, 18, 18)}}, 0, 1).flyable, {15, 15}));
}

TEST(Site, AnAreaThatOnlyHasItsVerticesInAHoleIsNoIsland) {
  Polygon field = box(0, 0, 40, 40);
  field.holes = {{{5, 5}, {35, 5}, {35, 35}, {25, 35}, {25, 15}, {15, 15}, {15, 35}, {5, 35}}};
  EXPECT_FALSE(holds(FreeSpace({{field, box(8, 20, 32, 30)}}, 0, 1).flyable, {10, 25}));
  EXPECT_TRUE(holds(FreeSpace({{field, box(5, 5, 35, 15)}}, 0, 1).flyable, {10, 10}));
}

TEST(Site, TheFenceBoundsFlightAndTheAreasBoundTheTarget) {
  const FreeSpace space{{{box(0, 0, 10, 10), box(20, 0, 40, 10)}, {}, {box(-5, -5, 31, 15)}}, 1, 3};
  ASSERT_EQ(space.pieces.size(), 1U);
  EXPECT_DOUBLE_EQ(area_m2(space.target()), 200);
  EXPECT_TRUE(space.contains({15, 5}));
}

TEST(Site, SmallPiecesAreSkippedButNeverTheLargest) {
  const FreeSpace space{{{box(0, 0, 2, 2), box(5, 0, 6, 1)}}, 0, 3};
  EXPECT_DOUBLE_EQ(area_m2(space.target()), 4);
  EXPECT_DOUBLE_EQ(area_m2(space.skipped), 1);
}

TEST(Site, RefusalsNameTheirCause) {
  const auto error = [](const PlainSite& site) {
    return error_of([&] { return FreeSpace{site, 0, 3}; });
  };
  EXPECT_THAT(error({}), HasSubstr("no area"));
  EXPECT_THAT(error({{{{{0, 0}, {1, 1}, {2, 2}}}}}), HasSubstr("zero area"));
  EXPECT_THAT(error({{box(0, 0, NAN, 1)}}), HasSubstr("finite"));
  EXPECT_THAT(error({{box(0, 0, 3e5, 10)}}), HasSubstr("limit is 200 km"));
  EXPECT_THAT(error({{{Ring(100'001)}}}), HasSubstr("limit of 100000"));
  Ring scribble;
  for (int i = 0; i < 2000; ++i) scribble.push_back(detail::at_angle(2.4 * i) * 50);
  EXPECT_THAT(error({{{scribble}}}), HasSubstr("cross each other more than the limit"));
  EXPECT_THAT(error_of<NoPlanError>([] {
                return FreeSpace{{{box(0, 0, 4, 4)}}, 2.5, 3};
              }),
              HasSubstr("beyond the wall distance; lower PlannerOptions::wall_distance"));
}

TEST(Site, ACircleIsEnclosedWithinOnePercent) {
  const Ring ring = polygon_around({3, 4}, 10).outline;
  EXPECT_GE(distance_to_ring(ring, {3, 4}), 10 - 1e-9);
  for (const Point vertex : ring) EXPECT_LE(distance(vertex, {3, 4}), 10.1);
}

/// Free space keeps the wall distance, and takes no more than twice that.
std::string check_free_space(const PlainSite& site, double wall_m, const Pick& pick) {
  const FreeSpace space{site, wall_m, 1e-3};
  const detail::Boundary walls{space.flyable};
  const detail::Box bounds = walls.box().grown(1);
  for (int i = 0; i < 60; ++i) {
    const Point point = bounds.low + Point{bounds.size().x * (pick(97) + 0.31) / 97,
                                           bounds.size().y * (pick(89) + 0.27) / 89};
    double away_m = detail::kInfinity;
    for (const Ring& ring : detail::rings_of(space.flyable))
      away_m = std::min(away_m, distance_to_ring(ring, point));
    if (std::abs(distance(point, walls.nearest_on_edge(point)) - away_m) > 1e-7)
      return "wrong nearest wall";
    if (away_m < 1e-6) continue;
    const bool flyable = is_flyable(site, point);
    if (walls.contains(point) != flyable) return "wrong repair";
    if (space.contains(point) && away_m > 2e-3 && (!flyable || away_m < wall_m - 1e-3))
      return "too near a wall";
    if (site.fence.empty() && flyable && away_m > 2 * wall_m && !space.contains(point))
      return "too far from a wall";
  }
  return "";
}

TEST(Site, RepairAndInsetAgreeWithBruteForce) {
  check_property(
      [](const Pick& pick) {
        const PlainSite site = grid_site(pick);
        return check_free_space(site, 0.4 * pick(4), pick);
      },
      kEmptySites);
}

TEST(Site, AWalkedOutlineKeepsItsWallDistance) {
  constexpr int kFixes = 6000;
  detail::Random random{1};
  Ring walk;
  for (int i = 0; i < kFixes; ++i)
    walk.push_back(detail::at_angle(2 * std::numbers::pi * i / kFixes) *
                   (30 + 0.06 * random.unit()));
  const FreeSpace space{{{{walk}}}, 2, 3};
  for (const Point vertex : space.pieces.at(0).space.outline)
    EXPECT_THAT(detail::norm(vertex), AllOf(testing::Le(28.02), testing::Ge(26)));
}

}  // namespace
}  // namespace boustro::test
