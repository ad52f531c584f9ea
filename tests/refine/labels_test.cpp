#include "boustro/refine/detail/labels.hpp"

#include "support/testing.hpp"

namespace boustro::test {
namespace {

using detail::Role;

TEST(Labels, ALongLinkIsALaneIfItCoversGroundOfItsOwn) {
  const detail::Ground ground{{box(0, 0, 40, 6)}, 1.5};
  std::vector<detail::Route> sorties{{{{0, 1.5}}, {{40, 1.5}, Role::lane}, {{40, 4.5}}, {{0, 4.5}}},
                                     {{{0, 1.5}}, {{40, 1.5}}}};
  detail::label_working_links(sorties, ground, 1.5);
  EXPECT_EQ(sorties[0][2].role, Role::link);
  EXPECT_EQ(sorties[0][3].role, Role::lane);
  EXPECT_EQ(sorties[1][1].role, Role::link);
}

TEST(Labels, AFixedAngleStillAllowsAPassAlongASlantingWall) {
  const PlainSite site{{{{{0, 0}, {120, 0}, {30, 45}, {0, 45}}}}};
  for (const Turns turns : {Turns::stop, Turns::smooth}) {
    const PlannerOptions options{.sweep_distance = 3, .angle_deg = 90, .turns = turns};
    const Plan plan = plan_with(site, options);
    EXPECT_EQ(faults_of(plan, site, options), "");
    EXPECT_THAT(plan.sorties[0].waypoints,
                Contains(::testing::Field(&Waypoint::leg, LegKind::edge)));
  }
}

}  // namespace
}  // namespace boustro::test
