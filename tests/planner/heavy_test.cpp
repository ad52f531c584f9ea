// What large and noisy inputs need. Their times are in bench/cliffs.cpp.
#include "boustro/geometry/detail/rings.hpp"
#include "boustro/refine/detail/changes.hpp"
#include "boustro/refine/detail/close_gaps.hpp"
#include "boustro/site/detail/tangles.hpp"
#include "map_generator.hpp"
#include "support/testing.hpp"

namespace boustro::test {
namespace {

TEST(Heavy, ALargeSiteIsRefinedAlikeOnAnyNumberOfThreads) {
  const PlainSite site{{box(0, 0, 480, 12)}, {box(50, 4, 60, 8), polygon_around({300, 6}, 2)}};
  PlannerOptions options{
      .sweep_distance = 1.5, .angle_deg = 10, .effort = Effort::fast, .threads = 1};
  const Plan plan = plan_with(site, options);
  ASSERT_GE(plan.summary.cells, detail::kTuning.multi_start.lanes_for_batches);
  EXPECT_EQ(faults_of(plan, site, options), "");
  options.threads = 7;
  EXPECT_EQ(plan_with(site, options).paths(), plan.paths());
  std::stop_source stop;
  stop.request_stop();
  const Plan first = plan_with(site, options, {.stop = stop.get_token()});
  EXPECT_LT(plan.summary.path_time_s, first.summary.path_time_s);
}

/// A route along the x axis with a stop every 100 m, and changes that turn stretches of it round.
class SideBySide : public ::testing::Test {
 protected:
  static Point at(std::size_t stop) { return {100 * static_cast<double>(stop), 0}; }

  static detail::IndexedRoute straight() {
    detail::Route stops;
    for (std::size_t i = 0; i < 12; ++i) stops.push_back({at(i)});
    return {stops, {at(0), at(11)}};
  }

  /// Takes out the legs after these two stops.
  static detail::Change reversal(std::size_t a, std::size_t b) {
    return {
        {{a, a + 1}, {b, b + 1}},
        {{at(a), at(a + 1)}, {at(b), at(b + 1)}},
        {{.points = {{at(a)}, {at(b)}}, .from = detail::end_before(0), .to = detail::end_before(1)},
         {.points = {{at(a + 1)}, {at(b + 1)}},
          .from = detail::end_after(0, 2),
          .to = detail::end_after(1, 2)}}};
  }

  static std::vector<double> after(const std::vector<detail::Change>& found) {
    detail::IndexedRoute route = straight();
    detail::Changes changes{route, {at(0), at(11)}, 1};
    for (const detail::Change& change : found) changes.offer(change);
    changes.apply(route);
    std::vector<double> order;
    for (const detail::RoutePoint& stop : route.points()) order.push_back(stop.at.x / 100);
    return order;
  }
};

TEST_F(SideBySide, ChangesCombineEvenWhereOneTurnsTheOtherRound) {
  EXPECT_THAT(after({reversal(3, 6), reversal(1, 9)}),
              ::testing::ElementsAre(0, 1, 9, 8, 7, 4, 5, 6, 3, 2, 10, 11));
}

TEST_F(SideBySide, AChangeThatWouldCloseALoopOrUncoverGroundIsDropped) {
  EXPECT_EQ(after({reversal(1, 6), reversal(3, 9)}), after({reversal(1, 6)}));
  EXPECT_EQ(after({reversal(1, 3), reversal(4, 9)}), after({reversal(1, 3)}));
}

TEST(Heavy, AMoveGivesUpOnHundredsOfSpursButAFirstRouteDoesNot) {
  using namespace detail;
  const Airspace airspace{box(0, 0, 1000, 10)};
  const Rules<CostModel> rules{airspace, DistanceCostModel{}, 1};
  Shards gaps;
  for (int i = 1; i < 200; ++i)
    gaps.push_back(Shard{{{5.0 * i, 6}, {5.0 * i + 0.1, 6}, {5.0 * i, 6.1}}});
  const Chain straight{{{{0, 2}}, {{1000, 2}}}};
  Chain chain = straight;
  EXPECT_FALSE(close_gaps(rules, {&chain, 1}, gaps, 1e9));
  chain = straight;
  ASSERT_TRUE(close_gaps(rules, {&chain, 1}, gaps, kInfinity));
  EXPECT_TRUE(uncovered(gaps, footprints_of({&chain, 1}, 1)).empty());
}

TEST(Heavy, APauseInAWalkNeverAddsGroundAndCostsNextToNone) {
  const Polygon field = bench::with_pause(box(0, 0, 60, 40), 300, 0.2);
  Polygon zone = bench::with_pause(box(20, 10, 40, 30), 300, 0.2);
  const PlainSite site{{field}, {zone}};
  const FreeSpace space{site, 0, 3};
  EXPECT_NEAR(area_m2(space.flyable), 2000, 15);
  EXPECT_THAT(space.warnings, Contains(HasSubstr("an outline crosses")));
  EXPECT_THAT(space.warnings, Contains(HasSubstr("a no-fly ring crosses")));
  detail::Random random{1};
  for (int i = 0; i < 4000; ++i) {
    const Point point = (i % 2 == 0 ? Point{60, 0} : Point{40, 10}) +
                        Point{random.between(-0.4, 0.4), random.between(-0.4, 0.4)};
    ASSERT_TRUE(!holds(space.flyable, point) || is_flyable(site, point));
  }
  EXPECT_EQ(detail::take_out_tangles(zone.outline).size(), 1U);
  EXPECT_LT(zone.outline.size(), 30U);
}

TEST(Heavy, JagsCostNoMoreGroundThanTheirTrueWallDistance) {
  const PlainSite site = bench::with_noise({{box(0, 0, 200, 150)}}, 300, 0.4);
  const FreeSpace space{site, 20, 5};
  // The jags stand 0.4 m into the field at the most.
  EXPECT_GT(area_m2(space.target()), 0.985 * 159.2 * 109.2);
  Path edge = space.pieces[0].space.outline;
  edge.push_back(edge.front());
  EXPECT_EQ(unsafe_place(site, {edge}, 20), "");
}

TEST(Heavy, ALapSmoothsOverNoiseAndStillSeesTheMargin) {
  const PlainSite site = bench::with_noise({{box(0, 0, 80, 60)}}, 200, 0.15);
  const PlannerOptions options{
      .sweep_distance = 6, .wall_distance = 1, .perimeter = true, .effort = Effort::fast};
  const Plan plan = plan_with(site, options);
  EXPECT_EQ(faults_of(plan, site, options), "");
  EXPECT_LT(plan.summary.waypoints, 60U);
  EXPECT_EQ(uncovered_place({box(0, 0, 80, 60)}, plan.paths(), 6), "");
}

TEST(Heavy, ALapSmoothsOverNoiseThatIsLargerThanItsUsualTolerance) {
  const PlainSite site = bench::with_noise({{box(0, 0, 120, 90)}}, 150, 0.45);
  const PlannerOptions options{
      .sweep_distance = 5, .wall_distance = 0.5, .perimeter = true, .effort = Effort::fast};
  const Plan plan = plan_with(site, options);
  EXPECT_EQ(faults_of(plan, site, options), "");
  EXPECT_LT(plan.summary.waypoints, 130U);
}

TEST(Heavy, AHoverLeavesTheGapsOfItsHull) {
  const Path hover = bench::hover({20, 20}, 2000, 0.3);
  Path hull = detail::convex_hull(hover);
  hull.push_back(hull.front());
  const FreeSpace space{{{box(0, 0, 40, 40)}}, 0, 4};
  EXPECT_NEAR(verify(space, {hover}, {.sweep_distance = 4}).uncovered_m2,
              verify(space, {hull}, {.sweep_distance = 4}).uncovered_m2, 0.02);
}

TEST(Heavy, TheSolverCrossesTheTiesOfALargeAsymmetricProblem) {
  constexpr std::size_t kClusters = 50;
  constexpr std::size_t kNodes = 4 * kClusters;
  detail::Random random{4};
  GtspProblem problem;
  for (std::size_t node = 0; node < kNodes; ++node) problem.cluster_of.push_back(node % kClusters);
  for (std::size_t arc = 0; arc < kNodes * kNodes; ++arc)
    problem.costs.push_back(static_cast<float>(1 + random.below(20)));
  // No arc costs less than 1, and this tour has no other.
  for (std::size_t node = 0; node < kClusters; ++node)
    problem.costs[node * kNodes + (node + 7) % kClusters] = 1;
  EXPECT_LE(problem.tour_cost(MemeticGtspSolver::solve(problem, {.effort = 0.1})), kClusters + 1);
}

}  // namespace
}  // namespace boustro::test
