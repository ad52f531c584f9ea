#include "support/grid_case.hpp"

#include "boustro/geometry/detail/rings.hpp"
#include "boustro/motion/arducopter.hpp"
#include "boustro/motion/px4.hpp"
#include "boustro/support/error.hpp"
#include "support/steady_oracle.hpp"

namespace boustro::test {
namespace {

constexpr int kGridLines = 9;
constexpr double kGridStepM = 3;

Ring grid_ring(const Pick& pick, int size) {
  const Point corner{1.0 * pick(kGridLines - size + 1), 1.0 * pick(kGridLines - size + 1)};
  Ring ring;
  if (pick(2) == 0) {
    const double width = size - 1 - pick(size / 2);
    const double height = size - 1 - pick(size / 2);
    ring = {{0, 0}, {width, 0}, {width, height}, {0, height}};
  } else {
    for (int count = 3 + pick(5); count > 0; --count)
      ring.push_back({1.0 * pick(size), 1.0 * pick(size)});
  }
  for (Point& vertex : ring) vertex = (corner + vertex) * kGridStepM;
  return ring;
}

template <std::copyable Value>
Value one_of(const Pick& pick, std::initializer_list<Value> values) {
  return values.begin()[pick(static_cast<int>(values.size()))];
}

PlannerOptions random_options(const Pick& pick) {
  return {
      .sweep_distance = one_of(pick, {3.0, 6.0, 1.5, 2.0, 4.3, 12.0}),
      .wall_distance = one_of(pick, {0.0, 0.0, 0.0, 0.5, 1.5, 0.75}),
      .cost = one_of(pick, {Cost::time, Cost::time, Cost::time, Cost::distance, Cost::waypoints}),
      .angle_deg = pick(6) == 1 ? std::optional{15.0 * pick(12)} : std::nullopt,
      .refine = pick(8) != 1,
      .perimeter = pick(10) == 1,
      .effort = Effort::fast,
      .seed = static_cast<std::uint64_t>(pick(100)),
      .threads = 1,
      .rounding_m = pick(8) == 1 ? 0.01 : 0};
}

void pick_aircraft(const Pick& pick, PlannerOptions& options) {
  options.motion = one_of<std::optional<Motion>>(
      pick, {std::nullopt, std::nullopt, std::nullopt, ArduCopter{}, ArduCopter{}, Px4{0.5}});
  if (options.aircraft().passing() != Passing::never && pick(2) == 1) options.turns = Turns::smooth;
}

void pick_sensor(const Pick& pick, PlannerOptions& options) {
  if (pick(8) == 1) options.crosshatch_m = 2 * options.sweep_distance;
  if (pick(3) == 1) options.pattern = Pattern::grid;
  if (pick(3) != 1) return;
  const double near_m = one_of(pick, {-options.sweep_distance / 2, 0.0, 1.0, -14.0});
  options.footprint = SidewaysFootprint{near_m, near_m + options.sweep_distance, 0.5 * pick(3)};
  options.speed = 1.5;
  options.perimeter = false;
  if (pick(3) == 1) options.heading = Heading{options.angle_deg.value_or(40)};
}

PlanRequest random_request(const Pick& pick, const PlainSite& site) {
  PlanRequest request{.goal_anywhere = pick(8) == 1};
  if (pick(8) == 1) request.flown = {site.areas[0].outline};
  if (pick(8) == 1) request.limits.max_flight_time_s = 90;
  if (pick(12) == 1) request.limits.max_waypoints = 20;
  return request;
}

void pick_heights(const Pick& pick, const PlainSite& site, PlanRequest& request) {
  if (pick(4) != 1) return;
  request.altitude = {.height_m = 3, .tolerance_m = one_of(pick, {0.5, 0.2})};
  if (pick(4) == 1) return;
  const double wave_m = one_of(pick, {4.0, 9.0, 30.0});
  request.altitude->terrain = [wave_m, origin = site.areas[0].outline[0]](Point point) {
    const Point local = point - origin;
    return 400 + 0.15 * local.x + std::sin(local.x / wave_m) * std::cos(local.y / wave_m);
  };
  if (pick(3) == 1) request.altitude->climb_rate_m_s = 0.8;
}

/// Whether a flight that keeps the allowance for rounding cannot see into some corner.
bool has_blind_tip(const PlainSite& site, const PlannerOptions& options) {
  const FreeSpace free_space{site, options.clearance_m(), options.sweep_distance};
  for (const FreeSpace::Piece& piece : free_space.pieces) {
    for (const Ring& ring : detail::rings_of({&piece.space, 1})) {
      for (std::size_t i = 0; i < ring.size(); ++i) {
        const Point tip = ring[(i + 1) % ring.size()];
        const Point back = detail::unit(ring[i] - tip);
        const Point onward = detail::unit(ring[(i + 2) % ring.size()] - tip);
        const double kept_off_m = options.rounding_m / (distance(back, onward) / 2);
        if (detail::cross(onward, back) > 0 &&
            kept_off_m > options.sweep_distance / 2 - options.rounding_m)
          return true;
      }
    }
  }
  return false;
}

std::string judge(const PlainSite& site, const FreeSpace& free_space, const PlannerOptions& options,
                  const PlanRequest& request, const Plan& plan) {
  for (const Sortie& sortie : plan.sorties) {
    if (!request.goal_anywhere && sortie.path().front() != sortie.path().back())
      return "a sortie does not return";
    if (sortie.flight_time_s > request.limits.max_flight_time_s.value_or(1e9) + 1e-3)
      return "a sortie is too long";
    if (sortie.waypoints.size() > request.limits.max_waypoints.value_or(1'000'000))
      return "a sortie has too many waypoints";
    if (!request.altitude || !request.altitude->terrain) continue;
    if (std::string fault = off_height_place(sortie, options, *request.altitude); !fault.empty())
      return fault;
  }
  std::vector<Path> paths = flown_paths(plan, options);
  const std::string unsafe = unsafe_place(site, paths, options.wall_distance);
  // A lane that the terrain slows still counts, with a warning.
  const bool is_slowed = std::ranges::any_of(plan.warnings, [](const std::string& warning) {
    return warning.find("the terrain slows") != std::string::npos;
  });
  if (options.footprint && request.flown.empty() && !is_slowed)
    return unsafe +
           unreported_place(free_space.target(), plan, options, options.crosshatch_m ? 1 : 0);
  paths.insert(paths.end(), request.flown.begin(), request.flown.end());
  return options.refine && !options.footprint
             ? unsafe + uncovered_place(free_space.target(), paths, options.sweep_distance)
             : unsafe;
}

}  // namespace

PlainSite grid_site(const Pick& pick) {
  const detail::Frame frame{pick(5) == 1 ? Point{683'417.253, 9'124'863.719} : Point{},
                            pick(3) == 1 ? detail::at_angle(0.1 * pick(60)) : Point{1, 0}};
  const auto ring = [&](int size) {
    Ring placed = grid_ring(pick, size);
    for (Point& vertex : placed) vertex = frame.to_world(vertex);
    return placed;
  };
  PlainSite site{{{ring(kGridLines)}}};
  for (int count = pick(3); count > 0; --count) site.areas[0].holes.push_back(ring(3));
  for (int count = pick(3); count > 0; --count) site.no_fly.push_back({ring(4)});
  if (pick(5) == 1) site.areas.push_back({ring(6)});
  if (pick(6) == 1) site.fence.push_back({ring(kGridLines)});
  return site;
}

std::string plan_grid_case(const Pick& pick) {
  const PlainSite site = grid_site(pick);
  PlannerOptions options = random_options(pick);
  PlanRequest request = random_request(pick, site);
  const detail::Method lanes = detail::method_of(LaneDecomposer{}, MemeticGtspSolver{});
  const detail::Method method =
      one_of(pick, {lanes, lanes, detail::method_of(BoustrophedonDecomposer{}, MemeticGtspSolver{}),
                    detail::method_of(TrapezoidalDecomposer{}, MemeticGtspSolver{})});
  pick_aircraft(pick, options);
  pick_sensor(pick, options);
  pick_heights(pick, site, request);
  try {
    const detail::Engine<> engine{site, options, options.footprint ? lanes : method};
    return judge(site, engine.free_space(), options, request, engine.plan(request));
  } catch (const Error& error) {
    const bool is_blind = is_excused(error, std::array<std::string_view, 1>{"hairline"});
    if (is_blind && has_blind_tip(site, options)) return "";
    throw;
  }
}

bool is_excused(const Error& error, std::span<const std::string_view> excuses) {
  const std::string_view message = error.what();
  return std::ranges::any_of(
      excuses, [&](std::string_view words) { return message.find(words) < message.size(); });
}

}  // namespace boustro::test
