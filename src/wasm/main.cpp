// One task of the page, in a worker of the browser. web/standalone/worker.js lays out its files.
#include "boustro/job/failure.hpp"
#include "boustro/support/detail/text.hpp"
#include "io/read/text_input.hpp"
#include "io/read/words.hpp"
#include "serve/tasks/lookups.hpp"
#include "serve/tasks/tasks.hpp"

namespace {

using namespace boustro;
using detail::Json;

/// Stands in for any function of GDAL's.
struct Lack {
  const char* what;
  const char* cure;
};

template <class Answer, class... Arguments>
void fill(std::function<Answer(Arguments...)>& function, Lack lack) {
  function = [lack](Arguments...) -> Answer {
    throw InputError(detail::join("this page has no GDAL, and so reads no ", lack.what, "; ",
                                  lack.cure, ", or install boustro and use boustro serve"));
  };
}

serve::WorkerGdal without_gdal() {
  constexpr Lack kRasters{"terrain, surface or picture", "do without"};
  serve::WorkerGdal gdal;
  fill(gdal.extension.read,
       {"shapefile, GeoPackage, DXF or spreadsheet", "export GeoJSON, KML or CSV"});
  fill(gdal.extension.projection, {"grid but UTM", "export it in WGS 84"});
  fill(gdal.extension.terrain, kRasters);
  fill(gdal.extension.read_terrain, kRasters);
  fill(gdal.extension.read_surface, kRasters);
  fill(gdal.imagery.png, kRasters);
  gdal.imagery.facts = [read = gdal.extension.read_surface](const std::filesystem::path& file) {
    // These two may hold shapes instead.
    if (!detail::is_in(".zip .gpkg", detail::lower_case(file.extension().string()))) read({}, {});
    return std::optional<detail::RasterFacts>{};
  };
  return gdal;
}

/// Nothing if it is a task for do_task().
std::optional<Json> looked_up(const Json& task) {
  const std::string kind = task.value("task", "");
  const std::string text = task.value("text", "");
  if (kind == "tables") return serve::tables();
  if (kind == "place") return serve::place_in(text);
  if (kind == "length") return Json(serve::length_in(text));
  if (kind != "tile-server") return std::nullopt;
  serve::check_tile_server(text);
  return Json(text);
}

}  // namespace

int main() {
  try {
    const Json task = detail::parse_json(detail::read_bytes("/task.json"));
    if (const std::optional<Json> found = looked_up(task)) {
      serve::reply({{"found", *found}});
    } else {
      serve::link_uploads(task, "/uploads");
      serve::do_task(task, without_gdal());
    }
  } catch (const std::exception&) {
    serve::reply({{"error", job::current_failure().message}});
  }
}
