#include "settings.hpp"

#include <cmath>
#include <numbers>

#include "boustro/geometry/detail/overlay.hpp"
#include "boustro/site/detail/repair.hpp"
#include "boustro/support/detail/text.hpp"
#ifdef BOUSTRO_WITH_GDAL
#include "boustro/gdal/extension.hpp"
#endif

namespace boustro::node {
namespace {

using detail::join;

/// The paper's parameters that stand for an option of ours, which overrules them.
const std::map<std::string_view, std::string> kPaperNames{
    {"--speed", "v_max"},
    {"--acceleration", "a_max"},
    {"--overlap", "lateral_overlap"},
    {"--footprint", "lateral_footprint"},
    {"--fov", "lateral_fov"},
    {"--cost", "cost_function_type"},
    {"--decomposition", "decomposition_type"},
    {"--one-direction", "sweep_single_direction"}};

/// Those that are read elsewhere, or are ROS 2's. Gaps are closed whatever offset_polygons says.
const std::set<std::string> kOtherNames{"polygon",
                                        "sensor_model_type",
                                        "offset_polygons",
                                        "latch_topics",
                                        "global_frame_id",
                                        "publish_plan_on_planning_complete",
                                        "publish_visualization_on_planning_complete",
                                        "set_start_goal_from_rviz",
                                        "set_polygon_from_rviz",
                                        "sample_interval",
                                        "sortie",
                                        "use_sim_time",
                                        "qos_overrides"};

/// A request has its own start and goal, and the frame is in metres.
bool is_parameter(const job::Option& option, Task task) {
  const std::set<std::string> for_a_way{"--wall-distance", "--no-fly", "--obstacle-radius",
                                        "--fence",         "--origin", "--speed",
                                        "--acceleration",  "--cost",   "--tracking-error"};
  if (task == Task::connect) return for_a_way.contains(option.name);
  return option.only_for != job::Command::verify && option.name != "--start" &&
         option.name != "--goal" && option.name != "--crs";
}

/// The items of a list are files, or the numbers of one value. Pads are ["0,0", "9,9"] or
/// [0, 0, 9, 9].
std::vector<std::string> values_of(const job::Option& option,
                                   const std::vector<std::string>& texts) {
  if (option.kind == job::Option::Kind::files) return texts;
  std::vector<std::string> values(option.repeats ? 0 : 1);
  for (const std::string& text : texts) {
    if (option.repeats &&
        (values.empty() || values.back().find_first_of(", ") != std::string::npos))
      values.emplace_back();
    values.back() += (values.back().empty() ? "" : option.name == "--wind" ? "@" : ",") + text;
  }
  return values;
}

void set_our_options(const Parameters& parameters, Task task, job::Settings& settings) {
  std::set<std::string> known = kOtherNames;
  for (const auto& [flag, name] : kPaperNames) known.insert(name);
  for (const job::Option& option : job::options()) {
    const std::string name = job::keyword_of(option.name);
    if (!is_parameter(option, task) || !parameters.has(name)) continue;
    known.insert(name);
    const std::vector<std::string> texts = parameters.texts(name);
    for (const std::string& value : values_of(option, texts))
      job::set(settings, option.name, value);
  }
  for (const auto& [leaf, value] : parameters.leaves) {
    const std::string name = leaf.substr(0, leaf.find('.'));
    if (known.insert(name).second)
      settings.warnings.push_back(
          join("the parameter ", name, " has no meaning here; check its name"));
  }
}

/// What a parameter's number stands for. Without it, the first.
std::string numbered(const Parameters& parameters, const std::string& name,
                     const std::vector<std::string>& meanings) {
  const double number = parameters.has(name) ? parameters.number(name) : 0;
  for (std::size_t i = 0; i < meanings.size(); ++i) {
    if (number == static_cast<double>(i)) return meanings[i];
  }
  throw InputError(
      join(name, " is ", number, "; give a whole number from 0 to ", meanings.size() - 1));
}

void set_unless_given(job::Settings& settings, const char* flag, const std::string& text) {
  if (!settings.given.contains(flag)) job::set(settings, flag, text);
}

void copy_from_paper(const Parameters& parameters, const char* flag, job::Settings& settings) {
  if (const std::string& name = kPaperNames.at(flag); parameters.has(name))
    set_unless_given(settings, flag, parameters.text(name, ""));
}

void set_sensor(const Parameters& parameters, const Site& site, job::Settings& settings) {
  constexpr double kLeastAltitudeM = 0.1;
  if (site.height_m() >= kLeastAltitudeM && !settings.gsd_cm)
    set_unless_given(settings, "--altitude", text_of(site.height_m()));
  if (settings.sweep_distance_m) return;
  copy_from_paper(parameters, "--overlap", settings);
  if (settings.footprint_m || settings.fov_deg || settings.camera || settings.swath) return;
  if (numbered(parameters, "sensor_model_type", {"line", "frustum"}) == "line") {
    if (!parameters.has("lateral_footprint"))
      throw InputError("no sensor is set; give lateral_footprint or sweep_distance");
    return copy_from_paper(parameters, "--footprint", settings);
  }
  const double fov_rad = parameters.number("lateral_fov");
  if (!(fov_rad > 0 && fov_rad < std::numbers::pi))
    throw InputError(join("lateral_fov is ", fov_rad, "; give radians, above 0 and below pi"));
  if (!settings.altitude_m)
    throw InputError("a frustum needs a height; give the hull's first vertex a z above 0.1");
  settings.fov_deg = fov_rad * 180 / std::numbers::pi;
}

void set_method(const Parameters& parameters, job::Settings& settings) {
  copy_from_paper(parameters, "--one-direction", settings);
  if (parameters.has("decomposition_type") || settings.options.one_direction)
    set_unless_given(settings, "--decomposition",
                     numbered(parameters, "decomposition_type", {"bcd", "tcd"}));
}

Ring ring_of(const Line& line, const char* name) {
  if (line.size() < 3)
    throw InputError(
        join(name, " has ", detail::counted(line.size(), "point"), "; give three or more"));
  Ring ring;
  for (const Vector& point : line)
    detail::check_position(ring.emplace_back(Point{point.x, point.y}), join("a point of ", name));
  return ring;
}

std::string geojson_of(const Site& site) {
  std::string text = R"({"type": "Polygon", "coordinates": [)";
  const auto add = [&](const Line& ring) {
    text += "[";
    for (const Vector& point : ring)
      text += join("[", text_of(point.x), ",", text_of(point.y), "],");
    text.back() = ']';
    text += ",";
  };
  add(site.hull);
  std::ranges::for_each(site.holes, add);
  text.back() = ']';
  return text + "}";
}

}  // namespace

void check_site(const Site& site) {
  Polygon polygon{ring_of(site.hull, "the hull")};
  for (const Line& hole : site.holes) polygon.holes.push_back(ring_of(hole, "a hole"));
  if (!std::isfinite(site.height_m()))
    throw InputError("the z of the hull's first vertex is not finite; give the height to fly at");
  detail::check_shapes({.areas = {polygon}});
  // The program would repair it and warn, but a client sees no more than `success`.
  const auto crossings = detail::Overlay{{polygon.outline}}.self_crossings();
  if (crossings.empty()) return;
  const Point place = crossings.begin()->second;
  throw InputError(join("the hull crosses itself at ", place.x, ",", place.y, "; draw it again"));
}

job::Settings settings_of(const Parameters& parameters, const Site& site, Task task) {
  check_site(site);
  job::Settings settings{.files = {.areas = {"polygon"}},
                         .read = {.crs = "local", .in_memory = {{"polygon", geojson_of(site)}}}};
#ifdef BOUSTRO_WITH_GDAL
  settings.read.extension = gdal::extension();
#endif
  set_our_options(parameters, task, settings);
  copy_from_paper(parameters, "--speed", settings);
  copy_from_paper(parameters, "--acceleration", settings);
  set_unless_given(settings, "--cost",
                   numbered(parameters, "cost_function_type", {"distance", "time", "waypoints"}));
  if (task == Task::connect) {
    // A way has no sensor. This only sets how small a piece of free space is left out.
    settings.sweep_distance_m = 1 + 2 * settings.tracking_error_m.value_or(0);
  } else {
    set_sensor(parameters, site, settings);
    set_method(parameters, settings);
  }
  return settings;
}

std::string in_parameters(const std::string& message, const Parameters& parameters) {
  return job::reworded(message, [&](std::string_view flag) {
    std::string ours = job::keyword_of(flag);
    if (flag == "--start" || flag == "--goal") return ours + "_pose";
    const auto theirs = kPaperNames.find(flag);
    const bool is_theirs =
        theirs != kPaperNames.end() && parameters.has(theirs->second) && !parameters.has(ours);
    return is_theirs ? theirs->second : ours;
  });
}

}  // namespace boustro::node
