#include "map_generator.hpp"
#include "support/testing.hpp"

namespace boustro::test {
namespace {

struct AnyCost {
  double (*function)(double);

  [[nodiscard]] double leg_cost(double length_m) const { return function(length_m); }
};

Plan plan_for(const PlainSite& site, const AnyCost& cost, const PlanRequest& request = {}) {
  return detail::Engine<>{
      site, kFast, {.cost = cost}, detail::method_of(LaneDecomposer{}, MemeticGtspSolver{})}
      .plan(request);
}

TEST(OwnCost, EachPlanIsTheCheaperByItsOwnCost) {
  const PlainSite site = bench::generate_map(2, 4, 60);
  const AnyCost by_stops{[](double length_m) { return length_m + 100; }};
  const AnyCost by_length{[](double length_m) { return length_m + 0.01; }};
  for (const PlanRequest& request :
       {PlanRequest{}, PlanRequest{.limits = {.max_flight_time_s = 400}}}) {
    const Plan few_stops = plan_for(site, by_stops, request);
    const Plan short_way = plan_for(site, by_length, request);
    EXPECT_EQ(faults_of(few_stops, site, kFast), "");
    EXPECT_LT(few_stops.summary.waypoints, short_way.summary.waypoints);
    EXPECT_GT(few_stops.summary.length_m, short_way.summary.length_m);
  }
}

TEST(OwnCost, ABrokenLawIsNamed) {
  const std::vector<std::pair<AnyCost, const char*>> cases{
      {{[](double m) { return m - 1; }}, "above zero"},
      {{[](double m) { return m > 50 ? std::nan("") : m; }}, "finite"},
      {{[](double m) { return 1 + 1 / m; }}, "a shorter leg"},
      {{[](double m) { return m * m; }}, "a stop on the way"}};
  for (const auto& entry : cases)
    EXPECT_THAT(error_of([&] { return plan_for({{box(0, 0, 9, 9)}}, entry.first); }),
                HasSubstr(entry.second));
}

TEST(OwnCost, ALawBrokenBetweenTheSamplesLeavesThePlanSafeAndComplete) {
  const PlainSite site = bench::generate_map(3, 4, 50);
  const AnyCost erratic{[](double m) { return m > 2.99 && m < 3.01 ? 1e-3 : m + 2; }};
  EXPECT_EQ(faults_of(plan_for(site, erratic), site, kFast), "");
}

}  // namespace
}  // namespace boustro::test
