// A program against the whole public interface. It may grow, but no line of it may have to change.
#include <CGAL/Exact_predicates_exact_constructions_kernel.h>
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>

#include <boustro/boustro.hpp>
#include <boustro/io/read.hpp>
#include <boustro/io/write.hpp>
#include <iostream>

namespace {

using namespace boustro;

int failures = 0;

void expect(bool holds, int line) {
  if (holds) return;
  std::cerr << "failed on line " << line << '\n';
  ++failures;
}
#define EXPECT(...) expect(__VA_ARGS__, __LINE__)

static_assert(std::derived_from<InputError, Error> && std::derived_from<NoPlanError, Error>);
static_assert(limits::kFileBytes >= 16U << 20U && limits::kUnpackedBytes >= 16U << 20U &&
              limits::kNestingDepth >= 64 && limits::kVertices >= 100'000 &&
              limits::kEdgeCrossings >= 200'000 && limits::kExtentM >= 2e5 &&
              limits::kCoordinateM >= 5e7 && limits::kLanes >= 50'000 &&
              limits::kLeastSweepDistanceM <= 0.05 && limits::kSweepPatterns >= 8000);

template <CgalKernel Kernel, Decomposer Decomp, GtspSolver Solver>
Path plan_with() {
  const auto box = [](double low, double high) {
    const std::vector<typename Kernel::Point_2> corners{
        {low, low}, {high, low}, {high, high}, {low, high}};
    return CGAL::Polygon_with_holes_2<Kernel>{{corners.begin(), corners.end()}};
  };
  const Site<Kernel> site{.areas = {box(0, 15)}, .no_fly = {box(6, 9)}, .fence = {box(-2, 17)}};
  EXPECT(site.plain().areas.size() == 1);
  const CoveragePlanner<Kernel, Decomp, Solver> planner{
      site, {.sweep_distance = 3, .effort = Effort::fast}, Decomp{}, Solver{}};
  EXPECT(planner.plan({.start = Point{1, 2}}).paths()[0][0] == Point{1, 2});
  const Plan plan = planner.plan();
  EXPECT(plan.summary.target_m2 == 216 && plan.summary.uncovered_m2 == 0);
  return plan.paths()[0];
}

template <Decomposer Decomp, GtspSolver Solver>
void use_both_kernels() {
  EXPECT(plan_with<CGAL::Epick, Decomp, Solver>() == plan_with<CGAL::Epeck, Decomp, Solver>());
}

// Users may call our decomposers and solvers on an instance, as the concepts do.
// NOLINTBEGIN(readability-static-accessed-through-instance)
void use_the_parts() {
  const Polygon square{.outline = Ring{{0, 0}, {9, 0}, {9, 9}, {0, 9}}, .holes = {}};
  EXPECT(signed_area_m2(square.outline) == area_m2(square) &&
         area_m2(Region{polygon_around({}, 1)}) > 3);
  EXPECT(distance(Point{.x = 1, .y = 2} * 3, -Point{} + Point{0, 3} - Point{0, 1}) == 5);
  const PlainSite site{
      .areas = {square}, .no_fly = {}, .fence = {}, .name_position = [](Point) { return "here"; }};
  const FreeSpace space{site, 0, 3};
  EXPECT(site.position_name({}) == "here" && space.contains({1, 1}) &&
         space.areas.size() == space.flyable.size());
  EXPECT(space.no_fly.empty() && space.fence.empty() && space.skipped.empty() &&
         space.warnings.empty());

  const CostModel cost = RampCostModel{.speed_m_s = 3, .acceleration_m_s2 = 1};
  EXPECT(cost.leg_cost(9) == 6 && cost.leg_cost({}, {9, 0}) == 6 &&
         DistanceCostModel{}.leg_cost(2) > WaypointCostModel{}.leg_cost(2));
  const VisibilityGraph graph{space.pieces[0].space, cost};
  const Path ends{{0, 0}, {9, 0}};
  EXPECT(graph.is_visible(ends[0], ends[1]) &&
         graph.cost_model().path_cost(graph.shortest_path(ends[0], ends[1])) ==
             graph.cost_matrix(ends, 1)[1]);

  const DecompositionRequest request{.target = space.target(),
                                     .free_space = square,
                                     .sweep_distance = 3,
                                     .cost = cost,
                                     .direction = Point{1, 0},
                                     .alternatives = 1,
                                     .threads = 1};
  EXPECT(LaneDecomposer{}.decompose(request)[0].lanes.size() == 3);
  const Cell cell = BoustrophedonDecomposer{}.decompose(request)[0].cells[0];
  const SweepPatternGenerator generator{graph, sweep_distance_m(footprint_m(90, 3), 0.5)};
  const SweepPattern pattern = generator.one_direction(cell);
  EXPECT(generator.all_directions(cell).size() ==
         2 * generator.along(cell, cell.sweep_direction).size());
  EXPECT(pattern.cost > 0 && pattern.entry() == pattern.lanes.front().from &&
         pattern.exit() == pattern.lanes.back().to);
  const Camera camera{
      .sensor_width_mm = 10, .focal_length_mm = 10, .image_width_px = 100, .image_height_px = 50};
  EXPECT(camera.altitude_for_m(camera.ground_sample_cm(8)) == camera.sweep_distance_m(8, 0) &&
         camera.photo_spacing_m(8, 0) == 4);

  const GtspProblem problem{.cluster_of = {0, 1}, .costs = {0, 2, 2, 0}, .reverse_of = {0, 1}};
  problem.validate();
  const auto tour = MemeticGtspSolver{}.solve(
      problem, GtspOptions{.seed = 2, .threads = 1, .effort = 0.1, .stop = {}});
  EXPECT(problem.is_tour(tour) && problem.tour_cost(tour) == 2 * problem.cost(0, 1) &&
         problem.clusters().size() == problem.node_count());

  const Certificate certificate =
      verify(space, {{{0, 1}, {12, 1}}},
             {.sweep_distance = 3, .wall_distance = 0, .pads = {}, .flown = {}});
  const Gap& gap = certificate.gaps[0];
  const Violation& violation = certificate.violations[0];
  EXPECT(!certificate.is_safe() && !certificate.is_complete() &&
         certificate.least_clearance_m == 0);
  EXPECT(gap.area_m2 == certificate.uncovered_m2 && gap.at.y > 2.5 &&
         area_m2(gap.shape) < certificate.target_m2);
  EXPECT(violation.path == 0 && violation.leg == 0 && violation.stretch.to.x == 12 &&
         violation.clearance_m == 0);
}
// NOLINTEND(readability-static-accessed-through-instance)

void read_the_plan(const Plan& plan) {
  const Summary& sum = plan.summary;
  const Statistics& stage = plan.statistics;
  const Sortie& sortie = plan.sorties[0];
  const Waypoint& first = sortie.waypoints[0];
  EXPECT(std::abs(sum.sweep_time_s + sum.turn_time_s + sum.transit_time_s - sum.path_time_s) <
             1e-6 &&
         sum.flight_time_s > sum.path_time_s);
  EXPECT(sum.length_m >= sortie.length_m && sum.waypoints >= sortie.path().size() &&
         sum.cells > 0 && sum.skipped_m2 == 0);
  EXPECT(sum.out_of_reach_m2 >= 0 && sum.least_clearance_m >= 1 && sum.cruise_floor_ratio > 1 &&
         sortie.flight_time_s > sortie.path_time_s);
  EXPECT(stage.edges > stage.nodes && stage.free_space_s + stage.decomposition_s + stage.sweeps_s +
                                              stage.matrix_s + stage.pruning_s + stage.solve_s +
                                              stage.refinement_s + stage.verification_s <=
                                          sum.planning_time_s);
  EXPECT(first.position() == Point{first.x, first.y} && first.z == 4 && first.ground_m == 0 &&
         first.stop && !first.speed_m_s);
  EXPECT(first.leg == LegKind::transit && LegKind::sweep != LegKind::turn && plan.gaps.empty() &&
         plan.cells.empty() && plan.warnings.empty());
}

void use_files(const std::filesystem::path& site, const std::filesystem::path& output) {
  const io::ReadOptions reading{.crs = "EPSG:4326",
                                .origin = std::nullopt,
                                .obstacle_radius_m = 1,
                                .extension = io::Extension{}};
  const io::LoadedSite loaded =
      io::read_site(io::SiteFiles{.areas = {site}, .no_fly = {}, .fence = {}}, reading);
  const io::Georeference& where = loaded.georeference;
  const io::LonLat origin = where.plane->origin();
  EXPECT(loaded.contents.size() == 1 && loaded.warnings.empty() && !loaded.home &&
         where.own->is_geographic);
  EXPECT(distance(where.to_plane(where.to_own({})),
                  io::LocalPlane{origin}.to_plane(where.plane->to_lon_lat({}))) < 1e-6);

  PlannerOptions options{.sweep_distance = 4,
                         .wall_distance = 1,
                         .speed = 3,
                         .acceleration = 1,
                         .cost = Cost::time,
                         .angle_deg = 90,
                         .one_direction = false,
                         .refine = true,
                         .perimeter = false,
                         .effort = Effort::normal,
                         .seed = 3,
                         .threads = 2,
                         .rounding_m = io::kMissionRoundingM,
                         .shortest_leg_m = 0};
  const Altitude altitude{.height_m = 4,
                          .terrain = [](Point point) { return point.x / 10; },
                          .tolerance_m = 0.5,
                          .sample_step_m = 1,
                          .shortest_piece_m = 0,
                          .climb_rate_m_s = 2,
                          .hold_s = 1};
  PlanRequest request{
      .start = std::nullopt,
      .goal = std::nullopt,
      .goal_anywhere = false,
      .flown = {},
      .min_gap_m2 = 0,
      .limits = SortieLimits{.max_flight_time_s = 2000, .max_waypoints = 400, .reserve = 0.1},
      .altitude = altitude,
      .on_progress = [](double) {},
      .stop = {}};
  const io::MissionOptions mission{.autopilot = io::Autopilot::ardupilot,
                                   .dji = io::DjiModel::m3e,
                                   .photo_spacing_m = 2,
                                   .terrain_frame = false,
                                   .geofence = true,
                                   .item_limit = 600,
                                   .fence_limit = 70};
  const io::WriteOptions writing{
      .mission = mission, .title = "Guard", .inputs = {site}, .violations = {}};
  io::prepare_outputs({output}, where, writing, options, request);
  const CoveragePlanner<CGAL::Epick> planner{loaded.site, options};
  const Plan plan = planner.plan(request);
  read_the_plan(plan);

  const io::Survey survey{.free_space = planner.free_space(),
                          .georeference = where,
                          .options = options,
                          .request = request,
                          .plan = plan};
  const io::Mission flight = io::make_missions(survey, mission)[0];
  const io::MissionItem& item = flight.items[0];
  EXPECT(item.command == 22 && item.frame == 3 && item.seq == 0 && item.current == 1 &&
         item.autocontinue == 1 && item.z == 4);
  EXPECT(item.target_system + item.target_component == 0 &&
         item.param1 + item.param2 + item.param3 == 0 && std::isnan(item.param4));
  EXPECT(std::abs(item.x / 1e7 - origin.lat) + std::abs(item.y / 1e7 - origin.lon) < 0.01 &&
         flight.fence[0].mission_type == 1);
  const io::Written written = io::write_outputs({output}, survey, writing);
  const Review again = review(planner.free_space(),
                              io::read_paths(written.files[0], where, reading), options, request);
  EXPECT(io::is_mission_file(output) && written.warnings.empty() && again.passes &&
         again.certificate.is_safe());
  EXPECT(io::flown_until(again.plan.paths(), 1, 2)[0].size() == 2);
}

}  // namespace

int main(int argc, char** argv) {
  if (argc != 3) return 2;
  use_both_kernels<LaneDecomposer, MemeticGtspSolver>();
  use_both_kernels<BoustrophedonDecomposer, ExactGtspSolver>();
  use_both_kernels<TrapezoidalDecomposer, MemeticGtspSolver>();
  use_the_parts();
  use_files(argv[1], argv[2]);
  return failures == 0 ? 0 : 1;
}
