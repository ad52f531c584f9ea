#include "boustro/geometry/detail/rings.hpp"
#include "boustro/sweep/sensor.hpp"
#include "boustro/sweep/sweep_pattern_generator.hpp"
#include "support/testing.hpp"

namespace boustro::test {
namespace {

DecompositionRequest request_for(const PlainSite& site) {
  const FreeSpace::Piece piece = FreeSpace{site, 0, 3}.pieces[0];
  return {piece.target, piece.space, 3, RampCostModel{}};
}

bool is_monotone(const Cell& cell) {
  const detail::Frame frame{cell.outline[0], cell.sweep_direction};
  for (const Point vertex : cell.outline) {
    for (const double offset_m : {-1e-4, 1e-4}) {
      const double y = frame.to_local(vertex).y + offset_m;
      int crossings = 0;
      for (const Segment& edge : detail::edges_of(cell.outline)) {
        crossings += (frame.to_local(edge.from).y > y) != (frame.to_local(edge.to).y > y) ? 1 : 0;
      }
      if (crossings > 2) return false;
    }
  }
  return true;
}

template <Decomposer Decomp>
std::string check_tiling(const Pick& pick) {
  const DecompositionRequest request = request_for(grid_site(pick));
  const std::vector<Cell> cells = Decomp::decompose(request)[0].cells;
  double area = 0;
  for (const Cell& cell : cells) {
    if (!is_monotone(cell)) return "a cell is not monotone";
    area += signed_area_m2(cell.outline);
  }
  if (std::abs(area - area_m2(request.target)) > 1e-3) return "the areas differ";
  for (int i = 0; i < 50; ++i) {
    const Point point = detail::box_of(request.target).low +
                        Point{pick(100) * 0.2917 + 0.011, pick(100) * 0.2871 + 0.017};
    int count = 0;
    for (const Cell& cell : cells) count += winding(cell.outline, point);
    if (count != (holds(request.target, point) ? 1 : 0))
      return "a point is not in exactly one cell";
  }
  return "";
}

TEST(Cells, BoustrophedonCellsTileAndAreMonotone) {
  check_property(check_tiling<BoustrophedonDecomposer>, kEmptySites);
}

TEST(Cells, TrapezoidsTileAndAreMonotone) {
  check_property(check_tiling<TrapezoidalDecomposer>, kEmptySites);
}

TEST(Cells, OnlyTrapezoidsCutAtEveryVertex) {
  DecompositionRequest request =
      request_for({{box(0, 0, 30, 30)}, {{{{15, 10}, {20, 15}, {15, 20}, {10, 15}}}}});
  request.direction = Point{1, 0};
  EXPECT_EQ(BoustrophedonDecomposer::decompose(request)[0].cells.size(), 4U);
  EXPECT_EQ(TrapezoidalDecomposer::decompose(request)[0].cells.size(), 6U);
}

TEST(Cells, TheCutsRunAlongALongObstacle) {
  const auto cells = BoustrophedonDecomposer::decompose(
                         request_for({{box(0, 0, 100, 20)}, {box(30, 8, 70, 12)}}))[0]
                         .cells;
  EXPECT_NEAR(std::abs(cells[0].sweep_direction.x), 1, 1e-12);
}

TEST(Lanes, LieHalfASweepFromTheWallsAndRunTheLongWay) {
  const std::vector<Segment> lanes =
      LaneDecomposer::decompose(request_for({{box(0, 0, 60, 12)}}))[0].lanes;
  std::vector<double> heights;
  for (const Segment& lane : lanes) {
    EXPECT_NEAR(std::abs(lane.to.x - lane.from.x), 60, 1e-9);
    heights.push_back(lane.from.y);
  }
  EXPECT_THAT(heights,
              testing::UnorderedPointwise(testing::DoubleNear(1e-9), {1.5, 4.5, 7.5, 10.5}));
}

TEST(Lanes, EachArmOfAnLGetsItsOwnDirection) {
  const auto lanes =
      LaneDecomposer::decompose(request_for({{box(0, 0, 90, 9), box(0, 0, 9, 90)}}))[0].lanes;
  EXPECT_EQ(lanes.size(), 6U);
  for (const Segment& lane : lanes) EXPECT_GT(detail::length(lane), 80);
}

TEST(Lanes, DoNotFollowWhatOnlyLooksLikeAStrip) {
  const Ring notched{{20, 50}, {120, 50}, {120, 120}, {80, 100}, {10, 90}, {50, 70}, {90, 60}};
  const auto lanes = LaneDecomposer::decompose(request_for({{Polygon{notched}}}))[0].lanes;
  double swept_m2 = 0;
  for (const Segment& lane : lanes) swept_m2 += 3 * detail::length(lane);
  EXPECT_GT(swept_m2, 0.9 * signed_area_m2(notched));
}

TEST(Sweeps, EachDirectionHasFourPatternsFromEdgeToEdge) {
  const SweepPatternGenerator generator{VisibilityGraph{box(0, 0, 20, 7)}, 3};
  const Cell cell{box(0, 0, 20, 7).outline};
  const std::vector<SweepPattern> patterns = generator.all_directions(cell);
  ASSERT_EQ(patterns.size(), 8U);
  EXPECT_DOUBLE_EQ(patterns[0].cost, 4 * 20 + 7);
  EXPECT_EQ(patterns[0].entry(), patterns[1].exit());
  EXPECT_EQ(
      (Path{patterns[0].entry(), patterns[1].entry(), patterns[2].entry(), patterns[3].entry()}),
      (Path{{0, 0}, {0, 7}, {20, 0}, {20, 7}}));
  EXPECT_EQ(generator.one_direction(cell).lanes.size(), 4U);
}

TEST(Sweeps, AVertexFarFromBothLanesGetsItsOwn) {
  const Ring spike{{0, 0}, {10, 0}, {10, 1}, {30, 1.5}, {10, 2}, {10, 3}, {0, 3}};
  const auto lanes =
      SweepPatternGenerator{VisibilityGraph{{spike}}, 3}.along({spike}, {1, 0})[0].lanes;
  ASSERT_EQ(lanes.size(), 3U);
  EXPECT_EQ(lanes[1].from, (Point{30, 1.5}));
}

TEST(Sensor, GivesTheSweepDistance) {
  EXPECT_NEAR(sweep_distance_m(footprint_m(90, 4), 0.25), 6, 1e-12);
  const Camera camera{13.2, 8.8, 5472, 3648};
  EXPECT_NEAR(camera.ground_sample_cm(100), 2.741, 1e-3);
  EXPECT_NEAR(camera.altitude_for_m(2.7412), 100, 1e-2);
  EXPECT_NEAR(camera.sweep_distance_m(100, 0.7), 45, 1e-9);
  EXPECT_NEAR(camera.photo_spacing_m(100, 0.8), 20, 1e-9);
  EXPECT_THAT(error_of([] { return sweep_distance_m(5, 70); }), HasSubstr("0.7 for 70 %"));
}

}  // namespace
}  // namespace boustro::test
