#include "io/read/readers.hpp"

#include <map>

#include "boustro/support/error.hpp"
#include "io/read/labels.hpp"
#include "io/read/text_input.hpp"
#include "support/text.hpp"

namespace boustro::detail {
namespace {

/// Ground stations save missions and fences as .txt, and people save anything so.
Drawing read_txt(std::string_view text) {
  if (trimmed(text).starts_with("QGC WPL")) return read_wpl(text);
  const std::string first_line = lower_case(Lines{text}.next().value_or(""));
  const bool is_wkt = first_line.find("polygon") < first_line.find('(') &&
                      first_line.find('(') != std::string::npos;
  return is_wkt ? read_wkt(text) : read_csv(text);
}

Drawing read_by_extension(const std::filesystem::path& file, const io::Extension& extension) {
  static const std::map<std::string, Drawing (*)(std::string_view)> text_readers{
      {".wkt", read_wkt}, {".geojson", read_json}, {".json", read_json}, {".plan", read_json},
      {".kml", read_xml}, {".gpx", read_xml},      {".wpml", read_xml},  {".csv", read_csv},
      {".tsv", read_csv}, {".poly", read_poly},    {".fen", read_fen},   {".waypoints", read_wpl},
      {".txt", read_txt}};
  const std::string suffix = lower_case(file.extension().string());
  const std::string bytes = read_bytes(file);
  if (const auto reader = text_readers.find(suffix); reader != text_readers.end()) {
    const std::string text = decoded(bytes);
    if (trimmed(text).empty()) throw InputError("the file is empty; save or export it again");
    return reader->second(text);
  }
  if (suffix == ".kmz") return read_kmz(bytes);
  if (suffix != ".shp" && suffix != ".gpkg") {
    throw InputError(join("the extension ", excerpt(suffix),
                          " is unknown; use .kml, .kmz, .geojson, .json, .plan, "
                          ".poly, .fen, .waypoints, .csv, .gpx, .wkt, .shp or .gpkg"));
  }
  if (!extension.read) {
    throw InputError(
        "this format needs the GDAL component, which is missing; install libgdal-dev and build "
        "again, or export GeoJSON");
  }
  return extension.read(file);
}

}  // namespace

Drawing read_drawing(const std::filesystem::path& file, const io::Extension& extension) {
  Drawing drawing = read_by_extension(file, extension);
  std::size_t vertices = 0;
  for (const Course& course : drawing.courses) vertices += course.points.size();
  for (const Feature& feature : drawing.features) {
    for (const Ring& ring : feature.rings) vertices += ring.size();
  }
  check_vertex_count(vertices);
  return drawing;
}

}  // namespace boustro::detail
