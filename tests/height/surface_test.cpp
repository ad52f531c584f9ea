#include "boustro/geometry/detail/rings.hpp"
#include "boustro/height/detail/outlines.hpp"
#include "boustro/height/detail/skyline.hpp"
#include "boustro/height/overflight.hpp"
#include "boustro/support/detail/random.hpp"
#include "support/testing.hpp"

namespace boustro::test {
namespace {

using namespace detail;

HeightGrid grid_of(const Ring& hull, double cell_m, const std::function<double(Point)>& height_m) {
  HeightGrid grid{hull, cell_m};
  for (int row = 0; row < grid.rows(); ++row) {
    for (int column = 0; column < grid.columns(); ++column)
      grid(column, row) = static_cast<float>(height_m(grid.centre_of(column, row)));
  }
  return grid;
}

/// Crowns from 1 to 12 m high, on a square of 40 m.
struct Copse {
  explicit Copse(std::uint64_t seed) {
    Random random{seed};
    for (int i = 0; i < 7; ++i)
      crowns.push_back({{random.between(10, 40), random.between(10, 40)},
                        random.between(0.5, 4),
                        random.between(1, 12)});
  }
  double operator()(Point place) const {
    double top_m = 0;
    for (const Crown& crown : crowns)
      top_m = std::max(top_m, distance(place, crown.centre) < crown.radius_m ? crown.top_m : 0);
    return top_m;
  }

  struct Crown {
    Point centre;
    double radius_m;
    double top_m;
  };
  std::vector<Crown> crowns;
};

TEST(Outlines, HoldEveryHighCellWholeWithFewSides) {
  const Ring hull = box(0, 0, 50, 50).outline;
  for (std::uint64_t seed = 1; seed <= 20; ++seed) {
    Random speckle{seed};
    const Copse copse{seed};
    const HeightGrid grid =
        grid_of(hull, 0.5, [&](Point at) { return speckle.between(0, 1) < 0.002 ? 5 : copse(at); });
    const Region found = outlines_of(grid, 3, hull, {1, 1});
    const Boundary inside{found};
    for (int cell = 0; cell < 100 * 100; ++cell) {
      const int column = cell % 100;
      const int row = cell / 100;
      if (grid.at(column, row) < 3) continue;
      for (const Point off : {Point{-1, -1}, {-1, 1}, {1, -1}, {1, 1}})
        ASSERT_TRUE(inside.contains(grid.centre_of(column, row) + off * 0.2499)) << seed;
    }
    EXPECT_LE(inside.edges().size(), 10 * found.size()) << seed;
  }
}

TEST(Outlines, OfADiscStandNoFartherOffThanAsked) {
  const Ring hull = box(-30, -30, 30, 30).outline;
  const Region found = outlines_of(
      grid_of(hull, 0.25, [](Point at) { return norm(at) < 20 ? 9 : 0; }), 3, hull, {0, 1});
  ASSERT_EQ(found.size(), 1U);
  EXPECT_LE(found[0].outline.size(), 20U);
  for (const Point corner : found[0].outline) EXPECT_LT(norm(corner), 20 + 1 + 0.25);
}

class OverACopse : public ::testing::TestWithParam<int> {
 protected:
  static constexpr double kHeadroomM = 1.5;
  static constexpr double kWallM = 1;

  static double ground_m(Point at) { return 300 + (GetParam() % 2) * (0.1 * at.x - 0.05 * at.y); }
  /// Of the cells' centres.
  [[nodiscard]] double highest_near(const Segment& leg) const {
    double highest_m = 0;
    for (int row = 0; row < tops.rows(); ++row) {
      for (int column = 0; column < tops.columns(); ++column) {
        if (tops.at(column, row) > highest_m &&
            distance_to(leg, tops.centre_of(column, row)) <= kWallM)
          highest_m = tops.at(column, row);
      }
    }
    return highest_m;
  }

  const Point pad{2, 2};
  const PlainSite site{{box(0, 0, 45, 45)}};
  const Copse copse{static_cast<std::uint64_t>(GetParam())};
  const HeightGrid tops = grid_of(surface_extent(site, {pad}, kWallM), 0.5,
                                  [this](Point at) { return ground_m(at) + copse(at); });
};

TEST_P(OverACopse, TheRouteAndEveryReturnKeepTheHeadroom) {
  Altitude altitude{.height_m = 5};
  if (GetParam() % 2 == 1) altitude.terrain = ground_m;
  const Plan plan =
      plan_with(flown_at(site, altitude, {kHeadroomM, kWallM, 4, {}, Surface{tops}, {pad}}),
                {.sweep_distance = 4, .wall_distance = kWallM, .effort = Effort::fast},
                {.start = pad, .altitude = altitude});
  const Sortie& sortie = plan.sorties.at(0);
  double needed_m = 5;
  for (std::size_t i = 1; i < sortie.waypoints.size(); ++i) {
    const Waypoint& from = sortie.waypoints[i - 1];
    const Waypoint& to = sortie.waypoints[i];
    const double steps = std::ceil(distance(from.position(), to.position()) / 2);
    for (int step = 0; step < steps; ++step) {
      const Point at = lerp(from.position(), to.position(), step / steps);
      ASSERT_GE(ground_m(pad) + std::lerp(*from.z, *to.z, step / steps) - highest_near({at, at}),
                kHeadroomM);
      needed_m = std::max(needed_m, highest_near({at, pad}) + kHeadroomM - ground_m(pad));
    }
  }
  EXPECT_GE(sortie.returns->height_m, needed_m - 0.01);
  EXPECT_LE(sortie.returns->height_m, needed_m + 0.5);
  EXPECT_EQ(sortie.returns->exposed_share, 0);
}

INSTANTIATE_TEST_SUITE_P(LevelOrSloping, OverACopse, ::testing::Range(1, 7));

TEST(Overflight, AZoneIsFlownOverOnlyIfItsHeightIsCleared) {
  PlainSite site{{box(0, 0, 60, 20)}, {box(5, 5, 10, 10), box(25, 5, 30, 10), box(45, 5, 50, 10)}};
  site.heights_m = {3, 3.01, std::nullopt};
  const PlainSite met = flown_at(site, {.height_m = 5}, {2, 1, 3});
  ASSERT_EQ(met.no_fly.size(), 2U);
  EXPECT_EQ(met.no_fly[0].outline, site.no_fly[1].outline);
  EXPECT_EQ(flown_at(site, {.height_m = 500}, {2, 1, 3}).no_fly.size(), 1U);
}

}  // namespace
}  // namespace boustro::test
