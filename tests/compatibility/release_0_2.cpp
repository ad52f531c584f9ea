// A program against what 0.2 has added, and the files that it stored. No line of it may have to
// change.
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>

#include <boustro/boustro.hpp>
#include <boustro/height/overflight.hpp>
#include <boustro/io/equipment.hpp>
#include <boustro/job/fit.hpp>
#include <boustro/job/job.hpp>
#include <boustro/job/preflight.hpp>
#include <boustro/link/link.hpp>
#include <boustro/planner/reach.hpp>
#include <boustro/review.hpp>
#include <boustro/site/widen.hpp>
#include <iostream>
#include <sstream>

namespace {

using namespace boustro;
namespace fs = std::filesystem;

bool has_failed = false;

void expect(bool holds, const char* what) {
  if (!holds) std::cerr << "failed: " << what << '\n';
  has_failed = has_failed || !holds;
}

template <std::derived_from<Error> Kind, std::invocable Work>
bool throws(Work work) {
  try {
    work();
  } catch (const Kind&) {
    return true;
  }
  return false;
}

PlainSite field() { return {.areas = {{{{0, 0}, {60, 0}, {60, 40}, {0, 40}}}}}; }

Plan plan_of(const PlainSite& site, const PlannerOptions& options,
             const PlanRequest& request = {}) {
  return CoveragePlanner<CGAL::Epick>{site, options}.plan(request);
}

void stored_files(const fs::path& folder) {
  const job::Result verdict = job::Job{
      {.command = job::Command::verify,
       .files = {.areas = {folder / "project.geojson"}},
       .paths = {folder /
                 "plan.json"}}}.run();
  const Plan& plan = verdict.plan;
  expect(verdict.passes && plan.summary.waypoints == 29 && plan.sorties.at(1).slot->aircraft == 2,
         "a fleet's plan, in its project");
  expect(std::abs(plan.summary.finish_s.value() - 215.4) < 1 &&
             std::abs(plan.summary.energy_wh.value() - 54.8) < 1,
         "its time and its energy");
  expect(verdict.basis->request.pads.size() == 2 && verdict.basis->options.wind.from_deg == 270,
         "its settings");
  expect(io::find_aircraft((folder / "aircraft.json").string()).power->level_w(9) == 439,
         "an aircraft");
  expect(io::find_camera((folder / "camera.json").string()).interval_s == 2, "a camera");
  const io::Flights flights = io::read_flights(folder / "flight.tlog", verdict.basis->georeference);
  expect(flights.sorties.at(0).waypoints.size() == 4 && flights.departures.at(0).payload_on_m > 0,
         "telemetry");
  expect(throws<InputError>(
             [&] { return job::fit({.logs = {folder / "flight.tlog"}, .aircraft = "px4"}); }),
         "no power to fit");
}

void energy_and_fleets() {
  const PlannerOptions options{.sweep_distance = 5,
                               .cost = Cost::energy,
                               .effort = Effort::fast,
                               .pattern = Pattern::grid,
                               .power = Power{.level = {{0, 400}, {10, 450}}},
                               .wind = Wind{.speed_m_s = 4, .from_deg = 90}};
  const Plan alone = plan_of(field(), options, {.limits = {.battery_wh = 20}, .pads = {{2, 2}}});
  expect(alone.sorties.size() > 1 && alone.sorties[0].energy_wh <= 20, "batteries");
  const Fleet fleet{.kinds = {{.vehicle = vehicle_of(options), .count = 2}},
                    .separation = {.distance_m = 8}};
  const Plan shared = plan_of(field(), options, {.pads = {{2, 2}, {58, 38}}, .fleet = fleet});
  expect(
      shared.summary.least_separation_m >= 8 && shared.summary.finish_s < alone.summary.path_time_s,
      "a fleet");
}

struct NoFlightAtAll {
  static void check(const TimedFlights& flights, Certificate& certificate) {
    if (flights.track(flights.sorties[0]).duration_s() > 0)
      certificate.breaches.push_back({.sortie = 0});
  }
};

void heights_and_checks() {
  PlainSite site = field();
  site.no_fly = {{{{20, 10}, {30, 10}, {30, 20}}}};
  site.heights_m = {3.0};
  const PlannerOptions options{.sweep_distance = 5, .effort = Effort::fast};
  const PlanRequest request{.altitude = Altitude{.height_m = 8}};
  const PlainSite open =
      flown_at(site, *request.altitude, {.headroom_m = 2, .sweep_distance_m = 5});
  const Plan plan = plan_of(within_reach(open, options, request), options, request);
  expect(plan.summary.target_m2 == 2400 && plan.sorties[0].returns->exposed.empty(), "flying over");
  expect(throws<NoPlanError>([&] { return plan_of(site, options, {.checks = {NoFlightAtAll{}}}); }),
         "a check");
}

void wings() {
  const PlannerOptions options{.sweep_distance = 20,
                               .speed = 18,
                               .effort = Effort::fast,
                               .footprint = DownwardFootprint{20},
                               .wing = Wing{.turn_radius_m = 35, .climb_deg = 6}};
  expect(plan_of(with_overshoot(field(), 400), options).gaps.empty(), "a wing");
}

/// A PX4 VTOL that only ever sends its heartbeat.
class Beating : public link::Channel {
 public:
  void send(std::string_view /*bytes*/) override {}
  std::string receive(link::Seconds /*longest*/) override {
    return {"\xfe\x09\x00\x07\x01\x00\x00\x00\x00\x00\x16\x0c\x00\x03\x03\xdb\xbd", 17};
  }
};

void the_link() {
  link::Link aircraft{std::make_unique<Beating>(), link::Seconds{0.02}};
  std::ostringstream tlog;
  aircraft.record(&tlog);
  const link::Telemetry now = aircraft.follow(link::Seconds{0.001});
  aircraft.record(nullptr);
  expect(now.is_wing && !now.is_armed && !now.position && !tlog.str().empty(), "telemetry");
  const job::OnThePad on_pad{
      .autopilot = now.autopilot,
      .is_wing = now.is_wing,
      .parameters = aircraft.parameters(job::parameters_to_ask(now.autopilot, true))};
  expect(on_pad.parameter_file().empty(), "parameters");
  expect(throws<InputError>([&] { return job::preflight("none.plan", on_pad); }), "preflight");
  expect(throws<link::LinkError>([&] { return aircraft.send({.items = {{.command = 16}}}); }),
         "sending");
  expect(throws<InputError>([] { return link::open_channel("nowhere"); }), "an address");
}

}  // namespace

int main(int /*argc*/, char** argv) {
  stored_files(argv[1]);
  energy_and_fleets();
  heights_and_checks();
  wings();
  the_link();
  return has_failed ? 1 : 0;
}
