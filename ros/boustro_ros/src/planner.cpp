#include "planner.hpp"

#include <numbers>

#include "boustro/job/failure.hpp"
#include "boustro/job/job.hpp"
#include "boustro/support/detail/text.hpp"
#include "settings.hpp"

namespace boustro::node {
namespace {

double yaw_of(double heading_deg) {
  return std::remainder(90 - heading_deg, 360) * std::numbers::pi / 180;
}

/// A reply is one flight, and the way from one sortie to the next need not be safe.
const Sortie& chosen_sortie(const Plan& plan, const Parameters& parameters) {
  if (plan.sorties.empty()) throw NoPlanError("nothing is left to cover");
  const bool is_plain = plan.sorties.size() == 1 && !parameters.has("sortie");
  const std::string number = parameters.text("sortie", is_plain ? "1" : "");
  for (std::size_t i = 0; i < plan.sorties.size(); ++i) {
    if (number == std::to_string(i + 1)) return plan.sorties[i];
  }
  throw InputError(detail::join(
      "the plan has ", detail::counted(plan.sorties.size(), "sortie"),
      ", one for each battery and each separate piece of the site; set sortie to one, from 1"));
}

/// Each faces along the leg that ends at it, unless the plan states a heading.
std::vector<Sample> waypoints_of(const Sortie& sortie, const PlannerOptions& options,
                                 double height_m) {
  const std::vector<Waypoint>& all = sortie.waypoints;
  const std::vector<double> times_s = options.aircraft().leg_times_s(all, options.speed);
  std::vector<Sample> samples;
  for (std::size_t i = 0; i < all.size(); ++i) {
    const std::size_t leg = std::min(std::max<std::size_t>(i, 1), all.size() - 1);
    const Point course = all[leg].position() - all[leg > 0 ? leg - 1 : 0].position();
    samples.push_back({{all[i].x, all[i].y, all[i].z.value_or(height_m)},
                       yaw_of(all[leg].heading_deg.value_or(detail::bearing_deg(course))),
                       i > 0 ? samples.back().time_s + times_s[i - 1] : 0});
  }
  return samples;
}

std::vector<Sample> curve_of(const std::vector<job::Moment>& moments,
                             std::optional<double> height_m) {
  std::vector<Sample> samples;
  for (std::size_t i = 0; i < moments.size(); ++i) {
    const auto& [time_s, state] = moments[i];
    const bool is_inner = i > 0 && i + 1 < moments.size();
    const double climb_m_s = is_inner ? (moments[i + 1].state.z - moments[i - 1].state.z) /
                                            (moments[i + 1].time_s - moments[i - 1].time_s)
                                      : 0;
    samples.push_back({{state.position.x, state.position.y, height_m.value_or(state.z)},
                       yaw_of(state.heading_deg),
                       time_s,
                       {state.velocity.x, state.velocity.y, climb_m_s},
                       {state.acceleration.x, state.acceleration.y, 0}});
  }
  return samples;
}

Line line_of(const Ring& ring, double height_m) {
  Line line;
  for (const Point point : ring) line.push_back({point.x, point.y, height_m});
  return line;
}

Flight flight_of(const job::Result& result, const Parameters& parameters, double height_m) {
  constexpr double kUsualIntervalS = 0.1;
  Sortie sortie = chosen_sortie(result.plan, parameters);
  // An autopilot needs a hold to come to rest. A controller that follows the trajectory does not.
  for (Waypoint& waypoint : sortie.waypoints) {
    if (!result.basis->options.motion) waypoint.hold_s = 0;
  }
  Flight flight{waypoints_of(sortie, result.basis->options, height_m)};
  flight.samples = flight.waypoints;
  const bool has_interval = parameters.has("sample_interval");
  if (has_interval || !std::ranges::all_of(sortie.waypoints, &Waypoint::stop)) {
    const double step_s = has_interval ? parameters.number("sample_interval") : kUsualIntervalS;
    detail::require_positive(step_s, "sample_interval");
    flight.samples = curve_of(result.moments(sortie, step_s),
                              sortie.waypoints[0].z ? std::nullopt : std::optional{height_m});
  }
  for (const Ring& cell : result.plan.cells) flight.cells.push_back(line_of(cell, height_m));
  for (const Polygon& gap : result.plan.gaps) {
    flight.gaps.push_back(line_of(gap.outline, height_m));
    for (const Ring& hole : gap.holes) flight.gaps.push_back(line_of(hole, height_m));
  }
  return flight;
}

void name_frame(Site& site, const Parameters& parameters) {
  if (site.frame_id.empty()) site.frame_id = parameters.text("global_frame_id", "world");
}

}  // namespace

Planner::Planner(Task task, Host host) : task_(task), host_(std::move(host)) {
  // It is kept even if another parameter is bad, since that may yet be mended.
  attempt([&](const Parameters& parameters) {
    std::optional<Site> site = parameters.site();
    if (!site) return;
    name_frame(*site, parameters);
    check_site(*site);
    site_ = std::move(site);
  });
  if (site_) set_site(*site_);
}

bool Planner::attempt(const std::function<void(const Parameters&)>& step) const {
  Parameters parameters;
  try {
    parameters = host_.parameters();
    step(parameters);
    return true;
  } catch (const std::exception&) {
    host_.log(Level::error, in_parameters(job::current_failure().message, parameters));
    return false;
  }
}

bool Planner::flag(const std::string& name, bool usual) const {
  attempt([&](const Parameters& parameters) { usual = parameters.flag(name, usual); });
  return usual;
}

bool Planner::set_site(Site site) {
  return attempt([&](const Parameters& parameters) {
    name_frame(site, parameters);
    const job::Job job{settings_of(parameters, site, task_)};
    const FreeSpace space = job.free_space();
    host_.log(Level::info, job.loaded().contents[0]);
    for (const auto* warnings : {&job.loaded().warnings, &space.warnings}) {
      for (const std::string& line : *warnings)
        host_.log(Level::warning, in_parameters(line, parameters));
    }
    site_ = std::move(site);
    flight_.reset();
  });
}

bool Planner::plan(Vector start, Vector goal) {
  flight_.reset();
  return attempt([&](const Parameters& parameters) {
    if (!site_) throw InputError("no site is set; call set_polygon, or give the parameter polygon");
    job::Settings settings = settings_of(parameters, *site_, task_);
    job::set(settings, "--start", text_of(start.x) + "," + text_of(start.y));
    job::set(settings, "--goal", text_of(goal.x) + "," + text_of(goal.y));
    const job::Job job{std::move(settings)};
    std::stop_source stop;
    const auto watch = [&](double) {
      if (!host_.is_running()) stop.request_stop();
    };
    const job::Result result =
        task_ == Task::sweep ? job.run(stop.get_token(), watch) : job.connect();
    for (const auto* warnings : {&result.plan.warnings, &result.written.warnings}) {
      for (const std::string& line : *warnings)
        host_.log(Level::warning, in_parameters(line, parameters));
    }
    for (const std::string& line : result.plan.checklist) host_.log(Level::info, "set " + line);
    flight_ = flight_of(result, parameters, site_->height_m());
    const Summary& summary = result.plan.summary;
    host_.log(Level::info, detail::join("planned ", detail::counted(summary.waypoints, "waypoint"),
                                        ", ", detail::fixed(summary.length_m, 0), " m, ",
                                        detail::fixed(summary.path_time_s, 1), " s"));
  });
}

}  // namespace boustro::node
