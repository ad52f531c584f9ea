#include "serve/tasks/tasks.hpp"

#include <fstream>
#include <iostream>

#include "boustro/support/detail/text.hpp"
#include "io/read/project.hpp"
#include "io/read/text_input.hpp"
#include "serve/names.hpp"

namespace boustro::serve {
namespace {

namespace fs = std::filesystem;
using detail::member;
using detail::text_of;

void tile_task(const Json& task, const WorkerGdal& gdal) {
  const Json& tile = task.at("tile");
  std::ofstream{kTileFile, std::ios::binary} << gdal.imagery.png(
      task.at("uploads").items().begin().key(), {tile.at(0), tile.at(1), tile.at(2)});
  reply(Json::object());
}

}  // namespace

std::vector<fs::path> link_uploads(const Json& task, const fs::path& uploads) {
  std::vector<fs::path> folders;
  for (const auto& [name, id] : member(task, "uploads").items()) {
    if (!detail::is_plain_name(name) || !is_id(text_of(id)))
      throw InputError(detail::excerpt(name) + " is no upload; open the file again");
    if (fs::exists(folders.emplace_back(uploads / text_of(id)) / name))
      fs::create_symlink(folders.back() / name, name);
  }
  return folders;
}

void do_task(const Json& task, const WorkerGdal& gdal) {
  static const std::map<std::string, void (*)(const Json&, const WorkerGdal&)> kinds{
      {"plan", plan_task},       {"check", check_task},   {"settings", settings_task},
      {"inspect", inspect_task}, {"shapes", shapes_task}, {"tile", tile_task},
      {"covered", covered_task}, {"proof", proof_task}};
  const auto kind = kinds.find(text_of(member(task, "task")));
  if (kind == kinds.end()) throw InputError("the task is unknown; reload the page");
  kind->second(task, gdal);
}

void reply(const Json& message) {
  std::cout << message.dump(-1, ' ', false, Json::error_handler_t::replace) << std::endl;
}

fs::path upload_named(const Json& name) {
  if (!detail::is_plain_name(text_of(name)))
    throw InputError("the file's name cannot be used; rename it");
  if (!fs::exists(text_of(name)))
    throw InputError(text_of(name) +
                     " is not here; drop that file on the page, or remove it from the list");
  return text_of(name);
}

Json position_of(Point point, const io::LocalPlane& plane) {
  const auto [lon, lat] = plane.to_lon_lat(point);
  return {std::round(lon * 1e9) / 1e9, std::round(lat * 1e9) / 1e9};
}

job::Settings settings_of_project(const Json& task, const WorkerGdal& gdal) {
  const std::string file = text_of(member(task, "name")) + ".geojson";
  if (!detail::is_plain_name(file) || fs::exists(fs::symlink_status(file)))
    throw InputError("the project's name cannot be a file's; give it another");
  std::ofstream{file} << member(task, "project").dump();
  return {.files = {.areas = {file}}, .read = {.extension = gdal.extension}};
}

}  // namespace boustro::serve
