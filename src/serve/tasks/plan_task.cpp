#include "serve/tasks/plan_view.hpp"
#include "serve/tasks/tasks.hpp"

namespace boustro::serve {
namespace {

/// The fast search, whose plan is nearly as good as the last. On a large site it is cut short.
void show_first_plan(job::Settings settings) {
  constexpr double kMomentS = 3;
  settings.options.effort = Effort::fast;
  settings.time_limit_s = kMomentS;
  try {
    job::Result result = job::Job{settings}.run();
    // These tell of the haste, which the final plan does not share.
    std::erase_if(result.plan.warnings, [](const std::string& warning) {
      return warning == job::kEndedEarly || warning.find("--time-limit") != std::string::npos;
    });
    reply({{"stage", "first"}, {"view", view_of(result)}});
  } catch (const NoPlanError&) {
    // The full search may still find a route that fits the limits.
  }
}

Json write_downloads(const job::Settings& settings, const job::Result& result) {
  const std::filesystem::path& project = settings.files.areas[0];
  const std::string stem = (kOutputFolder / project.stem()).string();
  std::vector<std::filesystem::path> outputs;
  for (const std::string& suffix : settings.missions) outputs.emplace_back(stem + suffix);
  for (const char* suffix : {".html", ".json", "-route.geojson", ".kml", ".gpx", ".svg"})
    outputs.emplace_back(stem + suffix);
  if (!settings.surface.empty() || !settings.canopy.empty())
    outputs.emplace_back(stem + ".obstacles.geojson");
  return write_with_archive(result, outputs, {project}, project.stem().string() + ".zip");
}

}  // namespace

void plan_task(const Json& task, const WorkerGdal& gdal) {
  const job::Settings settings = settings_for(job::Command::plan, task, gdal);
  const job::Job job{settings};
  if (const std::optional<job::Result> flown = job.review_flown())
    reply({{"stage", "flown"}, {"view", view_of(*flown)}});
  show_first_plan(settings);
  int shown_percent = 0;
  const job::Result result = job.run({}, [&](double share) {
    if (const int percent = static_cast<int>(100 * share); percent > shown_percent)
      reply({{"percent", shown_percent = percent}});
  });
  reply({{"stage", "final"}, {"view", view_of(result)}, {"notes", job.loaded().contents}});
  reply(
      {{"files", result.plan.sorties.empty() ? Json::array() : write_downloads(settings, result)}});
}

void check_task(const Json& task, const WorkerGdal& gdal) {
  job::Settings settings = settings_for(job::Command::verify, task, gdal);
  for (const Json& name : detail::items(detail::member(task, "paths"), "paths"))
    settings.paths.push_back(upload_named(name));
  const job::Result result = job::Job{settings}.run();
  reply({{"stage", "final"}, {"view", view_of(result)}, {"notes", result.contents}});
  reply({{"files", Json::array()}});
}

}  // namespace boustro::serve
