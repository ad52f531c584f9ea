#include "io/write/covered_ground.hpp"
#include "serve/tasks/tasks.hpp"

namespace boustro::serve {
namespace {

job::Result verdict_on_flown(const job::Settings& settings) {
  std::optional<job::Result> verdict = job::Job{settings}.review_flown();
  if (!verdict) throw InputError("nothing has been flown; open the log of a flight");
  return *std::move(verdict);
}

}  // namespace

void covered_task(const Json& task, const WorkerGdal& gdal) {
  const job::Result verdict = verdict_on_flown(settings_for(job::Command::plan, task, gdal));
  Json shapes = Json::array();
  for (const Polygon& polygon : detail::covered_ground(verdict.survey()))
    shapes.push_back(shape_of(polygon, "area", {}, verdict.basis->georeference.plane.value()));
  const Summary& summary = verdict.plan.summary;
  reply({{"covered", std::move(shapes)},
         {"share", std::max(0.0, 1 - summary.uncovered_m2 / summary.target_m2)}});
}

void proof_task(const Json& task, const WorkerGdal& gdal) {
  // A larger log would only fill the memory, and the pilot has it already.
  constexpr std::uintmax_t kLargestPackedBytes = 32 << 20;
  const job::Settings settings = settings_for(job::Command::plan, task, gdal);
  const job::Result verdict = verdict_on_flown(settings);
  if (!verdict.basis->write.proof)
    throw InputError("a plan is among the flights, and proves nothing; put its log in its place");
  std::vector<std::filesystem::path> packed = settings.files.areas;
  std::ranges::copy_if(settings.flown, std::back_inserter(packed), [](const auto& log) {
    return std::filesystem::file_size(log) <= kLargestPackedBytes;
  });
  const std::string name = settings.files.areas[0].stem().string() + "-proof";
  const std::string stem = (std::filesystem::path{kOutputFolder} / name).string();
  reply({{"files", write_with_archive(verdict, {stem + ".html", stem + ".geojson"}, packed,
                                      name + ".zip")}});
}

}  // namespace boustro::serve
