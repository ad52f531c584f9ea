#include "io/read/documents.hpp"

#include <algorithm>
#include <map>

#include "boustro/support/detail/text.hpp"
#include "io/log/log_readers.hpp"
#include "io/read/labels.hpp"
#include "io/read/naming.hpp"
#include "io/read/readers.hpp"
#include "io/read/role_words.hpp"
#include "io/read/text_input.hpp"
#include "io/read/words.hpp"
#include "io/table/table.hpp"
#include "io/table/table_readers.hpp"

namespace boustro::detail {
namespace {

Drawing read_table(Lines& lines, Reading reading) {
  return reading == Reading::site ? read_site_table(lines) : read_path_table(lines);
}

/// Ground stations save missions and fences as .txt, and people save anything so.
std::string_view true_suffix_of_txt(const std::filesystem::path& file) {
  std::ifstream stream = open_file(file);
  const std::string line = lower_case(trimmed(Lines{stream}.next().value_or("")));
  if (line.starts_with("qgc wpl")) return ".waypoints";
  if (line.starts_with("% program") || line.starts_with("%  gpst")) return ".pos";
  return line.find("polygon") < line.find('(') && line.find('(') != std::string::npos ? ".wkt"
                                                                                      : ".csv";
}

/// The formats in which logs come, and which may therefore be of any size.
std::optional<Drawing> read_streamed(const std::filesystem::path& file, std::string_view suffix,
                                     Reading reading) {
  std::ifstream stream = open_file(file);
  Lines lines{stream};
  if (is_in(".csv .tsv .xyz", suffix)) return read_table(lines, reading);
  if (suffix == ".bin") return read_dataflash(stream);
  if (suffix == ".tlog") return read_tlog(stream);
  if (suffix == ".ulg") return read_ulog(stream);
  if (suffix == ".srt") return read_srt(lines);
  if (suffix == ".pos") return read_pos(lines);
  return std::nullopt;
}

Drawing read_whole(const std::filesystem::path& file, const std::string& suffix,
                   const io::Extension& extension) {
  static const std::map<std::string, Drawing (*)(std::string_view)> text_readers{
      {".wkt", read_wkt}, {".geojson", read_json}, {".json", read_json}, {".plan", read_json},
      {".kml", read_xml}, {".gpx", read_xml},      {".wpml", read_xml},  {".poly", read_poly},
      {".fen", read_fen}, {".waypoints", read_wpl}};
  if (const auto reader = text_readers.find(suffix); reader != text_readers.end()) {
    const std::string text = decoded(read_bytes(file));
    if (trimmed(text).empty()) throw InputError("the file is empty; save or export it again");
    return reader->second(text);
  }
  if (suffix == ".kmz") return read_kmz(read_bytes(file));
  if (!is_in(".shp .gpkg .dxf .xlsx .xls .ods", suffix)) {
    throw InputError(join("the extension ", excerpt(suffix),
                          " is unknown; use .kml, .kmz, .geojson, .json, .plan, .poly, .fen, "
                          ".waypoints, .csv, .xlsx, .ods, .gpx, .wkt, .shp, .zip, .gpkg or .dxf, "
                          "or for a log .bin, .tlog, .ulg, .srt or .pos"));
  }
  if (!extension.read) {
    throw InputError(
        "this format needs the GDAL component, which is missing; install libgdal-dev and build "
        "again, or export GeoJSON or CSV");
  }
  return extension.read(file);
}

bool is_table(const Sheet& sheet) {
  try {
    Lines lines{sheet.tab_separated};
    return !Table{lines}.columns().empty();
  } catch (const InputError&) {
    return false;
  }
}

/// A sheet of notes is passed over, but not one that is named for obstacles.
std::vector<Document> read_sheets(const std::vector<Sheet>& sheets, Reading reading) {
  std::vector<Document> documents;
  std::vector<std::string> left_out;
  for (const Sheet& sheet : sheets) {
    const std::string name = "the sheet " + excerpt(sheet.name);
    const bool is_last_chance = documents.empty() && &sheet == &sheets.back();
    if (!is_table(sheet) && !is_last_chance && !label_in_title(sheet.name)) {
      left_out.push_back(join("left out ", name, ", as no header names a position"));
      continue;
    }
    Lines lines{sheet.tab_separated};
    documents.push_back({sheets.size() > 1 ? sheet.name : "",
                         naming(name, [&] { return read_table(lines, reading); })});
    documents.back().drawing.titles.push_back(sheet.name);
  }
  std::ranges::move(left_out, std::back_inserter(documents[0].drawing.warnings));
  return documents;
}

std::vector<Document> read_parts(const std::filesystem::path& file, Reading reading,
                                 const io::Extension& extension) {
  std::string suffix = lower_case(file.extension().string());
  if (suffix == ".zip") return read_archive(read_bytes(file), reading, extension);
  if (suffix == ".txt") suffix = true_suffix_of_txt(file);
  std::optional<Drawing> drawing = read_streamed(file, suffix, reading);
  if (!drawing) drawing = read_whole(file, suffix, extension);
  if (!drawing->sheets.empty()) return read_sheets(drawing->sheets, reading);
  std::vector<Document> one(1);
  one[0].drawing = std::move(*drawing);
  return one;
}

void check_size(const Drawing& drawing) {
  std::size_t vertices = 0;
  for (const Feature& feature : drawing.features) {
    for (const Ring& ring : feature.rings) vertices += ring.size();
  }
  check_file_vertices(vertices);
}

}  // namespace

std::vector<Document> read_documents(const std::filesystem::path& file, Reading reading,
                                     const io::Extension& extension) {
  std::vector<Document> documents = read_parts(file, reading, extension);
  for (auto& [name, drawing] : documents) {
    name = join(file.filename().string(), name.empty() ? "" : "/", name);
    drawing.titles.push_back(file.stem().string());
    check_size(drawing);
  }
  return documents;
}

std::vector<Document> documents_named(const std::filesystem::path& file, Reading reading,
                                      const io::ReadOptions& options) {
  const auto held = options.in_memory.find(file);
  if (held == options.in_memory.end()) return read_documents(file, reading, options.extension);
  std::vector<Document> one{{file.string(), read_json(held->second)}};
  one[0].drawing.usual_crs = Drawing::kLocal;
  check_size(one[0].drawing);
  return one;
}

}  // namespace boustro::detail
