#include "boustro/job/job.hpp"
#include "boustro/support/detail/text.hpp"
#include "boustro/sweep/sensor.hpp"
#include "io/read/project.hpp"
#include "job/sensor.hpp"
#include "serve/tasks/tasks.hpp"

namespace boustro::serve {
namespace {

/// By the option's name, without its dashes.
using Typed = std::map<std::string, std::string>;

/// Checks them as a job does, on a site that needs no file. Throws InputError.
job::Settings checked(const Typed& typed) {
  job::Settings settings{.files = {.areas = {"site"}}};
  settings.read.in_memory["site"] =
      R"({"type": "Polygon", "coordinates": [[[0, 0], [99, 0], [0, 99], [0, 0]]]})";
  for (const auto& [name, text] : typed) job::set(settings, "--" + name, text);
  // These go by the site and the mission, and so are the plan's to check.
  settings.limits.max_range_m.reset();
  settings.has_landing_sequences.reset();
  std::ignore = job::Job{settings};
  return settings;
}

/// The first of the typed settings that the message names, or "".
std::string blamed_in(const std::string& message, const Typed& typed) {
  std::string blamed;
  job::reworded(message, [&](std::string_view option) {
    if (const std::string name{option.substr(2)}; blamed.empty() && typed.contains(name))
      blamed = name;
    return "";
  });
  return blamed;
}

Json results_of(const job::Settings& settings) {
  if (!settings.camera) return Json::object();
  const Camera camera = detail::camera_in(*settings.camera).optics;
  if (settings.gsd_cm)
    return {{"altitude", detail::fixed(camera.altitude_for_m(*settings.gsd_cm), 1)}};
  return {{"gsd", detail::fixed(camera.ground_sample_cm(*settings.altitude_m), 2)}};
}

}  // namespace

void settings_task(const Json& task, const WorkerGdal& /*gdal*/) {
  // A job stops at the first wrong setting. Those that others need are made right to find the next.
  Typed right{{"sweep-distance", "3"},
              {"footprint", "3"},
              {"fov", "60"},
              {"swath", "2,6"},
              {"camera", "13.2,8.8,5472,3648"},
              {"altitude", "40"},
              {"gsd", "1"},
              {"dose", "15"},
              {"headroom", "2"},
              {"turn-radius", "40"},
              {"aircraft", "m3e"},
              {"max-flight-time", "900"}};
  Typed typed;
  for (const auto& [name, text] : detail::member(task, "settings").items()) {
    const auto option = std::ranges::find(job::options(), "--" + name, &job::Option::name);
    if (option != job::options().end() && option->kind < job::Option::Kind::file && name != "pad")
      typed[name] = detail::text_of(text);
  }
  // No file is at hand here. What it holds is checked with the plan.
  const auto names_file = [&](const char* name) {
    return typed.contains(name) && detail::is_equipment_file(typed[name]);
  };
  if (names_file("camera")) typed["camera"] = right["camera"];
  if (names_file("aircraft")) {
    for (const char* name : {"aircraft", "battery", "reserve", "cost", "wind", "climb-angle"})
      typed.erase(name);
  }
  Json problems = Json::object();
  while (true) {
    try {
      const job::Settings settings = checked(typed);
      return reply({{"problems", problems},
                    {"results", problems.empty() ? results_of(settings) : Json::object()}});
    } catch (const InputError& error) {
      const std::string name = blamed_in(error.what(), typed);
      if (name.empty() || problems.contains(name))
        return reply({{"problems", problems}, {"results", Json::object()}});
      problems[name] = error.what();
      typed.erase(name);
      typed.insert(right.extract(name));
    }
  }
}

}  // namespace boustro::serve
