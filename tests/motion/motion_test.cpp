#include <numeric>

#include "boustro/motion/arducopter.hpp"
#include "boustro/motion/px4.hpp"
#include "boustro/review.hpp"
#include "support/testing.hpp"

namespace boustro::test {
namespace {

using detail::norm;

/// East for 30 m and then north, passing the corner.
std::vector<Waypoint> square_turn(double turn_m) {
  return {{.x = -30}, {.stop = false, .turn_m = turn_m}, {.y = 30}};
}

double nearest_m(const Track& track, Point place) {
  double least_m = 1e9;
  for (int step = 0; step < 100 * track.duration_s(); ++step)
    least_m = std::min(least_m, distance(track.at(step / 100.0).position, place));
  return least_m;
}

TEST(IdealAircraft, FliesTheParabolaAtTheSpeedThatItsAccelerationAllows) {
  // v^2 = 2 a d / sqrt(2) = 4, so it slows by 1 m/s over 2.5 m, and turns for 2 d / v.
  const double turn_m = 2 * std::numbers::sqrt2;
  const Track track = Motion{IdealAircraft{}}.track(square_turn(turn_m), 3);
  EXPECT_NEAR(track.duration_s(), 2 * (3 + 1 + (30 - 4.5 - 2.5 - turn_m) / 3) + turn_m, 1e-9);
  const State middle = track.at(track.duration_s() / 2);
  EXPECT_NEAR(distance(middle.position, {-turn_m / 4, turn_m / 4}), 0, 1e-9);
  EXPECT_NEAR(distance(middle.velocity, {1, 1}), 0, 1e-9);
  EXPECT_NEAR(norm(middle.acceleration), 1, 1e-9);
  EXPECT_NEAR(middle.heading_deg, 45, 1e-9);
}

// The figures of these two tests were flown on the simulator of version 4.2.
TEST(ArduCopter, TakesItsRecordedTimesFromStopToStop) {
  for (const auto& [length_m, time_s] :
       {std::pair{1.0, 3.9}, {3.0, 5.3}, {10.0, 7.3}, {50.0, 20.5}})
    EXPECT_NEAR(ArduCopter{}.leg_time_s(length_m, 3, 0), time_s, 0.45) << length_m;
}

TEST(ArduCopter, PassesASquareCornerAtItsWaypointRadius) {
  for (const double radius_m : {2.0, 0.25}) {
    const Motion copter = ArduCopter{.waypoint_radius_m = radius_m};
    EXPECT_NEAR(nearest_m(copter.track(square_turn(0), 3), {}), radius_m, 0.03);
  }
}

TEST(Px4, CreepsForLongerIntoASmallerRadius) {
  EXPECT_GT(Px4{0.3}.leg_time_s(30, 3, 1), Px4{2}.leg_time_s(30, 3, 1) + 1);
}

TEST(Px4, EasesFromRestAndCruisesPastAWaypointThatOnlyChangesTheHeight) {
  const std::vector<Waypoint> leg{{}, {.x = 30, .stop = false}, {.x = 50}};
  const Track track = Motion{Px4{0.5}}.track(leg, 3);
  EXPECT_LT(track.at(0.01).velocity.x, 0.1);
  EXPECT_LT(track.at(track.duration_s() - 0.01).velocity.x, 0.1);
  for (const double share : {0.3, 0.5, 0.7})
    EXPECT_NEAR(track.at(share * track.duration_s()).velocity.x, 3, 1e-6);
}

/// Compares each state with the differences of its neighbours, and with the aircraft's limits.
std::string fault_of_track(const Motion& motion, const std::vector<Waypoint>& waypoints,
                           double most_m_s, double most_m_s2) {
  constexpr double kStepS = 0.01;
  const Track track = motion.track(waypoints, 3);
  const std::vector<double> times_s = motion.leg_times_s(waypoints, 3);
  if (std::abs(std::accumulate(times_s.begin(), times_s.end(), 0.0) - track.duration_s()) > 1e-6)
    return "its legs do not add up to its duration";
  if (distance(track.at(track.duration_s()).position, waypoints.back().position()) > 1e-6)
    return "it ends elsewhere";
  for (int step = 0; step * kStepS < track.duration_s(); step += 7) {
    const State now = track.at(step * kStepS);
    const State next = track.at((step + 1) * kStepS);
    if (distance((next.position - now.position) * (1 / kStepS), now.velocity) > most_m_s2 * kStepS)
      return "its velocity is not that of its positions";
    if (distance(next.velocity, now.velocity) > most_m_s2 * kStepS ||
        norm(now.acceleration) > most_m_s2)
      return "it accelerates too hard";
    if (norm(now.velocity) > most_m_s) return "it flies too fast";
  }
  return "";
}

TEST(Track, IsSmoothAndKeepsToTheLimitsOnAnyRoute) {
  check_property([](const Pick& pick) {
    std::vector<Waypoint> waypoints{{}};
    for (int count = 1 + pick(5); count > 0; --count) {
      const Point at =
          waypoints.back().position() + detail::at_angle(pick(63) / 10.0) * (2 + pick(20));
      const bool is_stop = count == 1 || pick(4) == 0;
      waypoints.push_back(
          {.x = at.x, .y = at.y, .stop = is_stop, .turn_m = is_stop ? 0 : (1 + pick(10)) / 10.0});
    }
    // ArduCopter bounds its speed only in the middle of a turn.
    return fault_of_track(IdealAircraft{}, waypoints, 3.001, 1.001) +
           fault_of_track(ArduCopter{}, waypoints, 3.5, 5);
  });
}

TEST(Review, JudgesTheCurveAndAllThatItCutsOff) {
  const auto certificate = [](const Polygon& post, double turn_m) {
    const FreeSpace space{PlainSite{{box(-31, -1, 1, 31)}, {post}}, 0, 3};
    return review(space, {{square_turn(turn_m)}}, kFast).certificate;
  };
  // The middle of a turn of 8 m is at -2, 2. One post is on the curve, and one beside it.
  for (const Polygon& post : {box(-2.2, 1.8, -1.8, 2.2), box(-3.7, 3.3, -3.3, 3.7)}) {
    EXPECT_TRUE(certificate(post, 2).is_safe());
    EXPECT_FALSE(certificate(post, 8).is_safe());
  }
  const FreeSpace corner{PlainSite{.areas = {box(-1, -1, 1, 1)}, .fence = {box(-40, -9, 9, 40)}}, 0,
                         3};
  EXPECT_TRUE(review(corner, {{square_turn(0.1)}}, kFast).passes);
  EXPECT_FALSE(review(corner, {{square_turn(2)}}, kFast).passes);
}

}  // namespace
}  // namespace boustro::test
