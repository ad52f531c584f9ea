// One suite for the components, in plain doubles and in both exact-predicate kernels.
#include <CGAL/Exact_predicates_exact_constructions_kernel.h>
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Polygon_with_holes_2.h>

#include "boustro/sweep/sweep_pattern_generator.hpp"
#include "map_generator.hpp"
#include "support/testing.hpp"

namespace boustro::test {
namespace {

struct Toll {
  [[nodiscard]] static double leg_cost(double length_m) { return length_m + 20; }
};

template <GeometryKernel Kernel>
class Components : public testing::Test {
 protected:
  using Math = detail::Arithmetic<Kernel>;
  using Graph = BasicVisibilityGraph<Kernel, Toll>;

  static auto shape_of(const Polygon& polygon) {
    if constexpr (Math::kIsPlain) {
      return polygon;
    } else {
      const auto ring_of = [](const Ring& ring) {
        CGAL::Polygon_2<Kernel> own;
        for (const Point vertex : ring) own.push_back(Math::vertex(vertex));
        return own;
      };
      CGAL::Polygon_with_holes_2<Kernel> shape{ring_of(polygon.outline)};
      for (const Ring& hole : polygon.holes) shape.add_hole(ring_of(hole));
      return shape;
    }
  }
  static Ring plain(const Cell& cell) { return cell.outline; }
  template <CgalRing Shape>
  static Ring plain(const Shape& cell) {
    return Math::plain(cell.container());
  }

  static Polygon town(unsigned seed) {
    return FreeSpace{bench::generate_map(seed, 4, 50), 0, 1}.pieces[0].space;
  }
  static Polygon yard() {
    return FreeSpace{{{box(-10, -10, 20, 20)}, {box(0, 0, 10, 10)}}, 0, 1}.pieces[0].space;
  }
};

using Kernels = testing::Types<PlainKernel, CGAL::Epick, CGAL::Epeck>;
TYPED_TEST_SUITE(Components, Kernels);

TYPED_TEST(Components, CellsTileTheField) {
  for (unsigned seed = 0; seed < 5; ++seed) {
    const Polygon field = this->town(seed);
    for (const auto& cells : {BoustrophedonDecomposer::cells(this->shape_of(field), {3, 11}),
                              TrapezoidalDecomposer::cells(this->shape_of(field), {1, 0})}) {
      double sum_m2 = 0;
      for (const auto& cell : cells) sum_m2 += signed_area_m2(this->plain(cell));
      EXPECT_NEAR(sum_m2, area_m2(field), 1e-6);
      for (int i = 0; i < 100; ++i) {
        const Point point{std::fmod(7.31 * i, 50) + 0.013, std::fmod(3.17 * i, 50) + 0.017};
        int count = 0;
        for (const auto& cell : cells) count += winding(this->plain(cell), point);
        EXPECT_EQ(count, holds({field}, point) ? 1 : 0);
      }
    }
  }
}

TYPED_TEST(Components, ALegMayTouchAWallButNotEnterIt) {
  const typename TestFixture::Graph graph{this->shape_of(this->yard())};
  EXPECT_TRUE(graph.is_visible({-10, 0}, {20, 0}));
  EXPECT_TRUE(graph.is_visible({-5, 5}, {5, -5}));
  EXPECT_TRUE(graph.is_visible({5, 0}, {5, -10}));
  EXPECT_FALSE(graph.is_visible({0, 0}, {10, 10}));
  EXPECT_FALSE(graph.is_visible({-5, -5}, {15, 15}));
  EXPECT_FALSE(graph.is_visible({5, 0}, {5, 10}));
  EXPECT_EQ(graph.is_visible({-10, 1e-30}, {20, 1e-30}), TestFixture::Math::kIsPlain);
}

TYPED_TEST(Components, PathsAndTheMatrixAgreeWithPlainDoubles) {
  using Math = typename TestFixture::Math;
  const Polygon field = this->town(7);
  const typename TestFixture::Graph graph{this->shape_of(field)};
  Path points = field.outline;
  for (const Ring& hole : field.holes) points.push_back(hole[0]);
  typename Math::Vertices own;
  for (const Point point : points) own.push_back(Math::vertex(point));
  // Which visibility_test.cpp holds to brute force.
  const std::vector<float> expected = VisibilityGraph{field, Toll{}}.cost_matrix(points);
  EXPECT_THAT(graph.cost_matrix(own, 2), testing::Pointwise(testing::FloatNear(1e-3F), expected));
  for (std::size_t i = 0; i < expected.size(); ++i) {
    const Path path = Math::plain(graph.shortest_path(own[i / own.size()], own[i % own.size()]));
    EXPECT_NEAR(CostModel{Toll{}}.path_cost(path), expected[i], 1e-3);
  }
}

TYPED_TEST(Components, PatternsSpanEachCellFromEdgeToEdge) {
  using Math = typename TestFixture::Math;
  const Polygon field = this->town(3);
  const typename TestFixture::Graph graph{this->shape_of(field)};
  const BasicSweepPatternGenerator<TypeParam, Toll> generator{graph, 3};
  for (const auto& cell : BoustrophedonDecomposer::cells(this->shape_of(field), {3, 11})) {
    const auto patterns = generator.all_directions(cell);
    ASSERT_GE(patterns.size(), 4U);
    EXPECT_TRUE(patterns[0].entry() == patterns[1].exit());
    std::vector<Segment> lanes;
    for (const auto& lane : patterns.back().lanes) {
      const auto [from, to] = Math::ends_of(lane);
      lanes.push_back({Math::plain(from), Math::plain(to)});
      EXPECT_TRUE((!Math::kIsExact && !Math::kIsPlain) || graph.is_visible(from, to));
    }
    for (const Point vertex : this->plain(cell)) {
      EXPECT_TRUE(std::ranges::any_of(
          lanes, [&](const Segment& lane) { return detail::distance_to(lane, vertex) < 3.001; }));
    }
    EXPECT_GT(generator.one_direction(cell).cost, 0);
  }
}

using Exact = Components<CGAL::Epeck>;

TEST_F(Exact, CellsTileWithNoErrorAtAll) {
  const auto field = shape_of(town(11));
  CGAL::Epeck::FT rest = field.outer_boundary().area();
  for (const auto& hole : field.holes()) rest += hole.area();
  for (const auto& cell : BoustrophedonDecomposer::cells(field, {3, 11})) {
    EXPECT_TRUE(cell.is_simple());
    rest -= cell.area();
  }
  EXPECT_TRUE(rest == 0);
}

TEST_F(Exact, ACornerCutByLessThanADoubleCanHoldIsBlocked) {
  const Graph graph{shape_of(yard())};
  const CGAL::Epeck::FT hair = 1e-30;
  EXPECT_TRUE(graph.is_visible({5, 15}, {15, 5}));
  EXPECT_FALSE(graph.is_visible({5, 15 - hair}, {15, 5}));
  EXPECT_EQ(graph.shortest_path({5, 15 - hair}, {15, 5}).size(), 3U);
}

}  // namespace
}  // namespace boustro::test
