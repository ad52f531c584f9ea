#include "support/testing.hpp"

namespace boustro::test {
namespace {

struct Drafted {
  std::vector<Draft> drafts;

  [[nodiscard]] std::vector<Draft> cover(const CoverRequest& /*request*/) const { return drafts; }
};

PlainSite yard_with_a_shed() { return {{box(0, 0, 30, 18)}, {box(20, 10, 24, 14)}}; }

Plan plan_of(std::vector<Draft> drafts, const PlannerOptions& options = kFast) {
  return detail::Engine<>{yard_with_a_shed(), options,
                          detail::method_of(Drafted{std::move(drafts)}, MemeticGtspSolver{})}
      .plan({});
}

TEST(OwnCoverer, AFixedTaskIsFlownWholeAndItsGapsAreClosed) {
  const Path bent{{15, 3}, {9, 8}, {3, 4}};
  const Plan plan = plan_of({{{{.ways = {detail::legs_of(bent)}, .is_fixed = true}}}});
  EXPECT_EQ(faults_of(plan, yard_with_a_shed(), kFast), "");
  for (const Segment& leg : detail::legs_of(bent)) {
    for (const double share : {0.0, 0.3, 0.7, 1.0})
      EXPECT_LT(distance_to_path(plan.paths()[0], detail::lerp(leg.from, leg.to, share)), 1e-6);
  }
}

TEST(OwnCoverer, TheCheapestWayOfEachTaskIsTaken) {
  const Way far{{{28, 17}, {26, 17}}};
  const Way near{{{2, 2}, {4, 2}}};
  const Plan plan = plan_of({{{{.ways = {far, near}}}}}, {.sweep_distance = 3, .refine = false});
  EXPECT_EQ(plan.paths()[0], (Path{{0, 0}, {2, 2}, {4, 2}, {0, 0}}));
}

TEST(OwnCoverer, EachFaultOfADraftIsNamed) {
  const auto refusal = [](const Task& task) {
    return error_of<Error>([&] { return plan_of({{{task}}}); });
  };
  EXPECT_THAT(error_of<NoPlanError>([] { return plan_of({}); }), HasSubstr("returned no draft"));
  EXPECT_THAT(refusal({}), HasSubstr("a task has no way"));
  EXPECT_THAT(refusal(Task::either_way({{1, 1}, {NAN, 1}})), HasSubstr("the coverer's lanes"));
  EXPECT_THAT(refusal(Task::either_way({{15, 12}, {28, 12}})), HasSubstr("leaves free space"));
}

}  // namespace
}  // namespace boustro::test
