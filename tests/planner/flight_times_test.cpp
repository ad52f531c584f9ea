// A worse search fails here. After making it better, lower the records.
#include "map_generator.hpp"
#include "support/testing.hpp"

namespace boustro::test {
namespace {

/// One map differs by a percent from seed to seed, and their sum by far less.
template <Decomposer Decomp = LaneDecomposer>
void expect_record(double record_s, const PlannerOptions& options,
                   const PlanRequest& request = {}) {
  constexpr double kSlack = 0.006;
  double sum_s = 0;
  for (const std::size_t buildings : {1U, 3U, 5U, 7U, 9U, 12U}) {
    const PlainSite site = bench::generate_map(buildings, buildings);
    sum_s += plan_with<Decomp>(site, options, request).summary.path_time_s;
  }
  EXPECT_LT(sum_s, record_s * (1 + kSlack));
  EXPECT_GT(sum_s, record_s * (1 - 3 * kSlack)) << "the record is out of date";
}

TEST(FlightTimes, OfTheDefaultSearch) { expect_record(9083, {.sweep_distance = 3}); }

TEST(FlightTimes, OfTheFastSearch) { expect_record(9320, kFast); }

TEST(FlightTimes, WithSmoothTurns) {
  expect_record(8560, {.sweep_distance = 3, .effort = Effort::fast, .turns = Turns::smooth});
}

TEST(FlightTimes, InSorties) { expect_record(9768, kFast, {.limits = {.max_flight_time_s = 600}}); }

TEST(FlightTimes, OfSteadyLanes) {
  expect_record(6743,
                {.sweep_distance = 8, .effort = Effort::fast, .footprint = DownwardFootprint{8}});
}

TEST(FlightTimes, OfThePapersMethod) {
  expect_record<BoustrophedonDecomposer>(10317, {.sweep_distance = 3, .refine = false});
}

}  // namespace
}  // namespace boustro::test
