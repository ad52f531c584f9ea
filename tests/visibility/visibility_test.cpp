#include "boustro/geometry/detail/rings.hpp"
#include "boustro/visibility/visibility_graph.hpp"
#include "map_generator.hpp"
#include "support/testing.hpp"

namespace boustro::test {
namespace {

TEST(Cost, TheRampHasTwoBranchesThatMeet) {
  const RampCostModel ramp{3, 1};
  EXPECT_DOUBLE_EQ(ramp.leg_cost(4), 4);
  EXPECT_DOUBLE_EQ(ramp.leg_cost(9), 6);
  EXPECT_NEAR(ramp.leg_cost(9 - 1e-9), 6, 1e-8);
  EXPECT_DOUBLE_EQ(ramp.leg_cost(30), 13);
  EXPECT_DOUBLE_EQ(CostModel{DistanceCostModel{}}.path_cost({{0, 0}, {3, 4}, {3, 0}}), 9);
  EXPECT_NEAR(CostModel{WaypointCostModel{}}.path_cost({{0, 0}, {3, 4}, {3, 0}}), 2, 0.01);
}

TEST(Visibility, ALegMayFollowAWallButNotCutFromCornerToCorner) {
  const VisibilityGraph graph{
      FreeSpace{{{box(0, 0, 30, 30)}, {box(10, 10, 20, 20)}}, 0, 1}.pieces[0].space};
  EXPECT_TRUE(graph.is_visible({0, 10}, {30, 10}));
  EXPECT_TRUE(graph.is_visible({0, 0}, {0, 30}));
  EXPECT_FALSE(graph.is_visible({10, 10}, {20, 20}));
  EXPECT_FALSE(graph.is_visible({0, 10.001}, {30, 10.001}));
  EXPECT_EQ(graph.shortest_path({5, 12}, {25, 12}), (Path{{5, 12}, {10, 10}, {20, 10}, {25, 12}}));
}

/// Floyd and Warshall over every vertex and every pair that sees each other.
std::vector<std::vector<double>> brute_force(const Polygon& space, const Path& points) {
  const auto sees = [&](Point a, Point b) {
    for (const Segment& wall : detail::edges_of({&space, 1})) {
      const bool shares_end = wall.from == a || wall.from == b || wall.to == a || wall.to == b;
      if (!shares_end && detail::crosses({a, b}, wall)) return false;
      if ((wall.from == a && wall.to == b) || (wall.from == b && wall.to == a)) return true;
    }
    return a == b || holds({space}, (a + b) * 0.5);
  };
  std::vector<std::vector<double>> lengths;
  for (const Point a : points) {
    lengths.emplace_back();
    for (const Point b : points)
      lengths.back().push_back(sees(a, b) ? distance(a, b) : detail::kInfinity);
  }
  for (std::size_t via = 0; via < points.size(); ++via) {
    for (auto& row : lengths) {
      for (std::size_t to = 0; to < points.size(); ++to)
        row[to] = std::min(row[to], row[via] + lengths[via][to]);
    }
  }
  return lengths;
}

TEST(Visibility, BothMethodsEqualBruteForceOnTheFullGraph) {
  check_property([](const Pick& pick) -> std::string {
    const Polygon space =
        FreeSpace{bench::generate_map(static_cast<unsigned>(pick(1000)), 6, 60), 0, 1}
            .pieces[0]
            .space;
    Path points;
    for (const Segment& wall : detail::edges_of({&space, 1})) points.push_back(wall.from);
    for (int i = 0; i < 8; ++i) {
      if (const Point point{pick(59) + 0.5, pick(59) + 0.5}; holds({space}, point))
        points.push_back(point);
    }
    const auto expected = brute_force(space, points);
    const VisibilityGraph graph{space};
    const std::vector<float> matrix = graph.cost_matrix(points, 2);
    for (std::size_t i = 0; i < points.size(); ++i) {
      for (std::size_t j = 0; j < points.size(); ++j) {
        if (std::abs(matrix[i * points.size() + j] - expected[i][j]) > 1e-3)
          return "the matrix differs";
        if (std::abs(detail::length_of(graph.shortest_path(points[i], points[j])) -
                     expected[i][j]) > 1e-3)
          return "A* differs";
      }
    }
    return "";
  });
}

}  // namespace
}  // namespace boustro::test
