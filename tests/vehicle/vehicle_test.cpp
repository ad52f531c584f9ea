#include "boustro/site/widen.hpp"
#include "map_generator.hpp"
#include "support/testing.hpp"

namespace boustro::test {
namespace {

/// Going round (30, 30) one way is dear. Unlike a steady wind's, that does not cancel on a loop.
struct Whirl {
  double sense;

  static double leg_cost(double length_m) { return length_m + 3; }
  [[nodiscard]] double leg_cost(Point from, Point to) const {
    const double swept_m2 = (from.x - 30) * (to.y - 30) - (from.y - 30) * (to.x - 30);
    return leg_cost(distance(from, to)) + std::max(0.0, sense * swept_m2 / 20);
  }
  static bool is_symmetric() { return false; }
};

TEST(DirectedCost, EachPlanIsTheCheaperInItsOwnWhirl) {
  const PlainSite site = bench::generate_map(2, 4, 60);
  const Plan one = plan_with(site, kFast, {.cost = Whirl{1}}, {});
  const Plan other = plan_with(site, kFast, {.cost = Whirl{-1}}, {});
  EXPECT_EQ(faults_of(one, site, kFast), "");
  EXPECT_EQ(faults_of(other, site, kFast), "");
  const auto cost = [](double sense, const Plan& plan) {
    return CostModel{Whirl{sense}}.path_cost(plan.paths()[0]);
  };
  EXPECT_LT(cost(1, one), 0.9 * cost(1, other));
  EXPECT_LT(cost(-1, other), 0.9 * cost(-1, one));
}

TEST(DirectedCost, TheMatrixAgreesWithASearchForEachPair) {
  const FreeSpace free_space{{{box(0, 0, 60, 60)}, {box(20, 20, 40, 40)}}, 0, 3};
  const CostModel cost = Whirl{0.2};
  const VisibilityGraph graph{free_space.pieces[0].space, cost};
  const Path points{{30, 15}, {45, 30}, {30, 45}, {15, 31}, {3, 3}};
  const std::vector<float> matrix = graph.cost_matrix(points);
  for (std::size_t from = 0; from < points.size(); ++from) {
    for (std::size_t to = 0; to < points.size(); ++to) {
      EXPECT_NEAR(matrix[from * points.size() + to],
                  cost.path_cost(graph.shortest_path(points[from], points[to])), 1e-3)
          << from << " to " << to;
    }
  }
}

/// Leaves each lane by a step ahead and to its left.
struct Sidestep {
  static std::optional<Path> connect(const Pose& from, const Pose& to,
                                     const VisibilityGraph& /*graph*/) {
    if (!from.course) return Path{from.at, to.at};
    const Point ahead = *from.course;
    return Path{from.at, {from.at.x + ahead.x - ahead.y, from.at.y + ahead.y + ahead.x}, to.at};
  }
};

struct Stuck {
  static std::optional<Path> connect(const Pose& /*from*/, const Pose& /*to*/,
                                     const VisibilityGraph& /*graph*/) {
    return std::nullopt;
  }
};

PlainSite roomy_field() { return with_overshoot({{box(0, 0, 40, 24)}}, 14); }

PlannerOptions steady_options() {
  return {.sweep_distance = 4, .effort = Effort::fast, .footprint = DownwardFootprint{4}};
}

TEST(OwnSteering, EveryLaneIsLeftItsWayWithOneBatteryOrSeveral) {
  for (const double battery_s : {1000, 90}) {
    const Plan plan = plan_with(roomy_field(), steady_options(), {.steering = Sidestep{}},
                                {.limits = {.max_flight_time_s = battery_s}});
    EXPECT_EQ(plan.summary.uncovered_m2, 0);
    EXPECT_EQ(plan.sorties.size() > 1, battery_s < 100);
    int lanes = 0;
    for (const Sortie& sortie : plan.sorties) {
      EXPECT_LE(sortie.flight_time_s, battery_s);
      const Path path = sortie.path();
      for (std::size_t i = 1; i + 1 < path.size(); ++i) {
        if (sortie.waypoints[i].leg != LegKind::sweep) continue;
        ++lanes;
        EXPECT_NEAR(detail::cross(detail::unit(path[i] - path[i - 1]), path[i + 1] - path[i]), 1,
                    1e-6);
      }
    }
    EXPECT_GE(lanes, 6);
  }
}

TEST(OwnSteering, WhatItCannotDoIsNamed) {
  EXPECT_THAT(error_of<NoPlanError>([] {
                return plan_with(roomy_field(), steady_options(), {.steering = Stuck{}}, {});
              }),
              HasSubstr("the steering finds no path"));
  EXPECT_THAT(
      error_of([] { return plan_with(roomy_field(), kFast, {.steering = Sidestep{}}, {}); }),
      HasSubstr("steady lanes"));
}

TEST(OwnVehicle, ItOverrulesTheOptionsAndARequestOverrulesIt) {
  const PlainSite site{{box(0, 0, 30, 18)}};
  PlannerOptions quick = kFast;
  quick.speed = 6;
  const Vehicle vehicle{.speed_m_s = 6, .start = Point{5, 5}};
  const Plan plan = plan_with(site, kFast, vehicle, {});
  EXPECT_EQ(plan.summary.path_time_s,
            plan_with(site, quick, {.start = Point{5, 5}}).summary.path_time_s);
  EXPECT_EQ(plan.paths()[0][0], (Point{5, 5}));
  EXPECT_EQ(plan_with(site, kFast, vehicle, {.start = Point{9, 9}}).paths()[0][0], (Point{9, 9}));
}

}  // namespace
}  // namespace boustro::test
