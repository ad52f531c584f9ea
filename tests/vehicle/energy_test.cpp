#include "boustro/review.hpp"
#include "support/testing.hpp"

namespace boustro::test {
namespace {

const Power kQuad{{{0, 477}, {9, 439}, {13, 482}, {15, 565}, {20, 900}}};

PlannerOptions quad_in(Wind wind) {
  return {.sweep_distance = 12,
          .speed = 12,
          .acceleration = 3,
          .effort = Effort::fast,
          .power = kQuad,
          .wind = wind};
}

/// From rest to rest along each leg, in steps of a centisecond, and with no Track.
double stepped_wh(const Path& path, const PlannerOptions& options) {
  constexpr double kStepS = 0.01;
  const double from = options.wind.from_deg * std::numbers::pi / 180;
  double joules = 0;
  for (std::size_t i = 1; i < path.size(); ++i) {
    const double length_m = distance(path[i - 1], path[i]);
    if (length_m == 0) continue;
    const double top_m_s = std::min(options.speed, std::sqrt(length_m * options.acceleration));
    const double total_s = length_m / top_m_s + top_m_s / options.acceleration;
    const int steps = static_cast<int>(std::ceil(total_s / kStepS));
    for (int step = 0; step < steps; ++step) {
      const double time_s = (step + 0.5) * total_s / steps;
      const Point ground =
          (path[i] - path[i - 1]) *
          (std::min(top_m_s, options.acceleration * std::min(time_s, total_s - time_s)) / length_m);
      joules += kQuad.level_w(std::hypot(ground.x + options.wind.speed_m_s * std::sin(from),
                                         ground.y + options.wind.speed_m_s * std::cos(from))) *
                total_s / steps;
    }
  }
  return joules / 3600;
}

TEST(Power, IsLinearBetweenItsPointsAndConstantBeyond) {
  EXPECT_DOUBLE_EQ(kQuad.level_w(14), 523.5);
  EXPECT_DOUBLE_EQ(kQuad.level_w(30), 900);
  EXPECT_DOUBLE_EQ((Power{{{5, 100}, {6, 200}}}.level_w(0)), 100);
}

TEST(Energy, EachSortieStatesWhatItDrawsAndKeepsToItsBattery) {
  for (const double from_deg : {0, 70, 225}) {
    const PlannerOptions options = quad_in({7, from_deg});
    const Plan plan =
        plan_with({{box(0, 0, 300, 200)}}, options, {.limits = {.reserve = 0.2, .battery_wh = 40}});
    EXPECT_GT(plan.sorties.size(), 2U);
    for (const Sortie& sortie : plan.sorties) {
      const double drawn_wh = stepped_wh(sortie.path(), options);
      EXPECT_NEAR(sortie.energy_wh.value(), drawn_wh, 1e-3 * drawn_wh);
      EXPECT_LE(drawn_wh, 32);
    }
  }
}

TEST(Energy, ClimbingAndAcceleratingCostWhatTheirTermsSay) {
  PlannerOptions options = quad_in({});
  const FreeSpace space{PlainSite{{box(0, 0, 300, 12)}}, 0, 12};
  const Sortie hill{{{.x = 0, .y = 6, .z = 0},
                     {.x = 150, .y = 6, .z = 9, .stop = false},
                     {.x = 300, .y = 6, .z = 0}}};
  const double level_wh = review(space, {hill}, options).plan.summary.energy_wh.value();
  options.power->climb_w_per_m_s = 40;
  options.power->acceleration_w_per_m_s2 = 30;
  EXPECT_NEAR(review(space, {hill}, options).plan.summary.energy_wh.value() - level_wh,
              (40 * 9 + 30 * 24) / 3600.0, 0.005);
}

TEST(Energy, LanesLieAcrossAWindThatIsDearToFlyAgainst) {
  for (const Pattern pattern : {Pattern::automatic, Pattern::grid}) {
    for (const double from_deg : {0, 90}) {
      PlannerOptions options = quad_in({7, from_deg});
      options.cost = Cost::energy;
      options.pattern = pattern;
      const Path path = plan_with({{box(0, 0, 400, 400)}}, options).sorties.at(0).path();
      double east_m = 0;
      double north_m = 0;
      for (std::size_t i = 1; i < path.size(); ++i) {
        east_m += std::abs(path[i].x - path[i - 1].x);
        north_m += std::abs(path[i].y - path[i - 1].y);
      }
      EXPECT_GT(from_deg == 0 ? east_m / north_m : north_m / east_m, 5);
    }
  }
}

TEST(Energy, AnOpenRouteCouldStillGetHome) {
  const PlannerOptions options = quad_in({7, 270});
  const PlainSite strip{{box(0, 0, 900, 30)}};
  PlanRequest request{.start = Point{0, 0}, .goal_anywhere = true};
  request.limits.battery_wh = plan_with(strip, options, request).summary.energy_wh.value() + 1;
  Path last = plan_with(strip, options, request).sorties.back().path();
  last.push_back({0, 0});
  EXPECT_LE(stepped_wh(last, options), *request.limits.battery_wh);
}

TEST(Wind, SlowsOnlyTheLegsThatWouldTakeTooMuchAirspeed) {
  for (const Turns turns : {Turns::stop, Turns::smooth}) {
    PlannerOptions options = quad_in({7, 270});
    options.angle_deg = 90;
    options.turns = turns;
    options.max_airspeed_m_s = 15;
    const std::vector<Waypoint> flown =
        plan_with({{box(0, 0, 300, 60)}}, options).sorties.at(0).waypoints;
    for (std::size_t i = 1; i < flown.size(); ++i) {
      const Point way = flown[i].position() - flown[i - 1].position();
      const Point ground = way * (flown[i].speed_m_s.value_or(12) / std::hypot(way.x, way.y));
      EXPECT_LE(std::hypot(ground.x - 7, ground.y), 15 + 1e-6);
      EXPECT_TRUE(way.x < 0 || !flown[i].speed_m_s);
    }
  }
}

TEST(Wind, WhatCannotBeFlownIsRefusedWithItsCure) {
  const PlainSite site{{box(0, 0, 300, 200)}};
  PlannerOptions options = quad_in({14.5, 0});
  options.max_airspeed_m_s = 15;
  EXPECT_THAT(error_of([&] { return plan_with(site, options); }), HasSubstr("makes no way"));
  EXPECT_THAT(error_of([&] { return plan_with(site, kFast, {.limits = {.battery_wh = 5}}); }),
              HasSubstr("needs the power"));
  const std::string too_small = error_of<NoPlanError>([&] {
    return plan_with(site, quad_in({7, 0}), {.limits = {.battery_wh = 2}});
  });
  const std::string cure = "raise SortieLimits::battery_wh to ";
  ASSERT_THAT(too_small, HasSubstr(cure));
  const double enough_wh = std::stod(too_small.substr(too_small.find(cure) + cure.size()));
  EXPECT_FALSE(
      plan_with(site, quad_in({7, 0}), {.limits = {.battery_wh = enough_wh}}).sorties.empty());
}

}  // namespace
}  // namespace boustro::test
