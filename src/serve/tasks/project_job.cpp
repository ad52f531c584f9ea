#include <fstream>

#include "boustro/job/project.hpp"
#include "io/read/project.hpp"
#include "io/read/text_input.hpp"
#include "io/zip_archive.hpp"
#include "serve/tasks/tasks.hpp"

namespace boustro::serve {

job::Settings settings_for(job::Command command, const Json& task, const WorkerGdal& gdal) {
  job::Settings settings = settings_of_project(task, gdal);
  settings.command = command;
  const std::optional<detail::Project> project = detail::read_project(settings.files.areas[0]);
  if (!project) throw InputError("that is no project; reload the page");
  for (const std::string& name : project->attachments()) upload_named(name);
  job::open_project(settings);
  return settings;
}

Json write_with_archive(const job::Result& result,
                        const std::vector<std::filesystem::path>& outputs,
                        std::vector<std::filesystem::path> others, const std::string& archive) {
  std::filesystem::create_directory(kOutputFolder);
  Json names = Json::array({archive});
  for (const std::filesystem::path& file : result.write(outputs).files) {
    names.push_back(file.filename().string());
    others.push_back(file);
  }
  std::vector<std::pair<std::string, std::string>> entries;
  entries.reserve(others.size());
  for (const std::filesystem::path& file : others)
    entries.emplace_back(file.filename(), detail::read_bytes(file));
  std::ofstream stream{std::filesystem::path{kOutputFolder} / archive, std::ios::binary};
  if (!(stream << detail::zipped(entries) << std::flush))
    throw InputError("the files could not be written; make room in the temporary folder");
  return names;
}

}  // namespace boustro::serve
