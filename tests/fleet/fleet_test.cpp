#include "boustro/planner/detail/released_options.hpp"
#include "boustro/review.hpp"
#include "map_generator.hpp"
#include "support/apart.hpp"
#include "support/testing.hpp"

namespace boustro::test {
namespace {

constexpr PlannerOptions kCoarse{.sweep_distance = 6, .effort = Effort::fast};

PlanRequest fleet_from(const Path& pads, std::size_t count,
                       const PlannerOptions& options = kCoarse) {
  return {.pads = pads, .fleet = Fleet{{{vehicle_of(options), count}}}};
}

TEST(Fleet, IsSafeCompleteApartAndQuickerThanOne) {
  for (std::uint64_t seed = 1; seed <= 4; ++seed) {
    const PlainSite site = bench::generate_map(seed, 2 * seed);
    const Path pads = seed % 2 == 0 ? Path{{0, 0}} : Path{{0, 0}, {100, 40}, {30, 100}};
    const Plan plan = plan_with(site, kCoarse, fleet_from(pads, 3));
    EXPECT_EQ(faults_of(plan, site, kCoarse), "") << seed;
    EXPECT_GE(nearest_approach_m(plan), 10) << seed;
    ASSERT_TRUE(plan.summary.least_separation_m) << seed;
    EXPECT_NEAR(*plan.summary.least_separation_m, nearest_approach_m(plan), 2) << seed;
    EXPECT_LT(plan.summary.finish_s.value() / plan_with(site, kCoarse).summary.path_time_s,
              pads.size() == 1 ? 0.7 : 0.45)
        << seed;
    for (const Sortie& sortie : plan.sorties) {
      EXPECT_EQ(sortie.path().front(), pads[(sortie.slot->aircraft - 1) % pads.size()]);
      EXPECT_EQ(sortie.path().back(), sortie.path().front());
    }
  }
}

TEST(Fleet, EachAircraftKeepsToItsOwnBatteryAndHasTimeToChangeIt) {
  const PlainSite site{{box(0, 0, 120, 100)}};
  PlanRequest request = fleet_from({{0, 0}, {120, 100}}, 1);
  request.fleet->kinds[0].vehicle.limits.max_flight_time_s = 200;
  request.fleet->kinds.push_back({{.speed_m_s = 6, .limits = {.max_flight_time_s = 300}}});
  request.fleet->swap_time_s = 45;
  const Plan plan = plan_with(site, kCoarse, request);
  EXPECT_EQ(faults_of(plan, site, kCoarse), "");
  EXPECT_GE(nearest_approach_m(plan), 10);
  std::array<double, 2> flown_m{};
  std::array<double, 2> ready_s{};
  for (const Sortie& sortie : plan.sorties) {
    const std::size_t own = sortie.slot->aircraft - 1;
    EXPECT_LE(sortie.flight_time_s, own == 0 ? 200 : 300);
    EXPECT_GE(sortie.slot->lift_off_s,
              std::exchange(ready_s.at(own), sortie.slot->touch_down_s + 45));
    flown_m.at(own) += sortie.length_m;
  }
  EXPECT_GT(flown_m[0], 0);
  EXPECT_GT(flown_m[1], 1.2 * flown_m[0]);
}

TEST(Fleet, OnALargeSiteEachStaysRoundItsOwnPad) {
  const PlannerOptions options{.sweep_distance = 15, .effort = Effort::fast};
  const PlainSite site{{box(0, 0, 600, 200)}};
  const Plan plan = plan_with(site, options, fleet_from({{0, 100}, {600, 100}}, 2, options));
  EXPECT_EQ(faults_of(plan, site, options), "");
  EXPECT_GE(nearest_approach_m(plan), 10);
  for (const Sortie& sortie : plan.sorties) {
    for (const Point at : sortie.path()) EXPECT_LT(std::abs(at.x - sortie.home().x), 400);
  }
}

TEST(Fleet, UsesFewerWhereMoreWouldOnlyWait) {
  const Plan plan = plan_with({{box(0, 0, 12, 12)}}, kCoarse, fleet_from({{0, 0}}, 3));
  EXPECT_EQ(plan.sorties.size(), 1U);
  EXPECT_THAT(plan.warnings, Contains(HasSubstr("would not finish sooner")));
}

TEST(Fleet, IsTheSameOnAnyNumberOfThreads) {
  PlannerOptions one = kCoarse;
  one.threads = 1;
  const PlainSite site = bench::generate_map(3, 4);
  EXPECT_EQ(plan_with(site, one, fleet_from({{0, 0}}, 2)).paths(),
            plan_with(site, kCoarse, fleet_from({{0, 0}}, 2)).paths());
}

/// Each flies 60 m in 23 s, and they cross at their middles.
std::vector<Breach> breaches_at(double first_s, double second_s, std::size_t second = 2) {
  std::vector<Sortie> sorties{{{{0, 30}, {60, 30}}}, {{{30, 0}, {30, 60}}}};
  sorties[0].slot = Slot{1, first_s};
  sorties[1].slot = Slot{second, second_s};
  return review(FreeSpace{{{box(0, 0, 60, 60)}}, 0, 6}, sorties, kCoarse, fleet_from({}, 2))
      .certificate.breaches;
}

TEST(Separation, AllowsForHalfAMinuteAndATwentiethOfTheClock) {
  // They are within 10 m of each other's way for up to 4.7 s more than the time between them.
  EXPECT_EQ(breaches_at(0, 36).size(), 1U);
  EXPECT_EQ(breaches_at(0, 39).size(), 0U);
  EXPECT_EQ(breaches_at(1000, 1088).size(), 1U);
  EXPECT_EQ(breaches_at(1088, 1000).size(), 1U);
  EXPECT_EQ(breaches_at(1000, 1092).size(), 0U);
  EXPECT_LT(distance(breaches_at(0, 0).at(0).at.value(), {30, 30}), 2);
}

TEST(Separation, OneAircraftNeedsItsTimeBetweenSorties) {
  EXPECT_EQ(breaches_at(0, 140, 1).size(), 1U);
  EXPECT_EQ(breaches_at(0, 143, 1).size(), 0U);
}

}  // namespace
}  // namespace boustro::test
