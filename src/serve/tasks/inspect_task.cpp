#include "boustro/geometry/detail/rings.hpp"
#include "boustro/io/equipment.hpp"
#include "io/interpret/assemble_flights.hpp"
#include "io/interpret/roles.hpp"
#include "io/interpret/systems.hpp"
#include "io/read/documents.hpp"
#include "io/read/encoding.hpp"
#include "io/read/naming.hpp"
#include "io/read/project.hpp"
#include "io/read/text_input.hpp"
#include "io/read/words.hpp"
#include "job/autopilot_parameters.hpp"
#include "serve/tasks/tasks.hpp"

namespace boustro::serve {
namespace {

namespace fs = std::filesystem;
using detail::Document;
using detail::Drawing;
using detail::Feature;

constexpr std::string_view kLogFormats = ".bin .tlog .ulg .srt .pos";
constexpr std::string_view kShapeFormats =
    ".kml .kmz .wpml .geojson .json .plan .poly .fen .waypoints .csv .tsv .txt .xyz .xlsx .xls "
    ".ods "
    ".wkt .gpx .shp .dxf";
/// These hold rasters or shapes.
constexpr std::string_view kContainers = ".gpkg .zip";

Json parameters_in(const fs::path& file) {
  const detail::AutopilotParameters parameters{file, std::nullopt};
  // Each throws if its value is one that no plan can use.
  for (const detail::Parameter& one : {detail::kSpeed, detail::kAcceleration, detail::kRadius})
    std::ignore = parameters.are_a_wings() || parameters.is_zero(one) || parameters[one];
  return {{"autopilot", parameters.autopilot() == io::Autopilot::px4 ? "px4" : "ardupilot"},
          {"is_wing", parameters.are_a_wings()}};
}

Json raster_of(const detail::RasterFacts& facts) {
  const char* terrain = facts.may_be_in_feet ? "ft" : "terrain";
  const auto [low, high] = facts.extent;
  return {{"use", facts.seems_terrain ? terrain : "picture"},
          {"is_in_doubt", facts.is_in_doubt},
          {"values", {facts.values.low, facts.values.high}},
          {"corners", {{low.x, low.y}, {high.x, high.y}}}};
}

/// Whether it has rows or pins that may be corners as well as obstacles.
bool has_loose_points(const Drawing& drawing) {
  const auto is_open_list = [](const Feature& one) {
    return one.shape == Feature::Shape::vertex_list && !detail::is_closed(one.rings[0]);
  };
  const auto is_pin = [](const Feature& one) {
    return one.shape == Feature::Shape::point && !one.radius_m;
  };
  return std::ranges::all_of(drawing.features, is_pin) ||
         (!drawing.loose_rows.empty() && std::ranges::any_of(drawing.features, is_open_list));
}

/// Null if it has none.
Json shapes_in(const fs::path& file, const WorkerGdal& gdal) {
  Json found;
  for (const auto& [name, drawing] :
       detail::read_documents(file, detail::Reading::site, gdal.extension)) {
    if (!drawing.features.empty() && found["has_loose_points"] != true)
      found["has_loose_points"] = has_loose_points(drawing);
  }
  return found;
}

Json flight_in(const fs::path& file, const WorkerGdal& gdal) {
  constexpr std::size_t kMostPoints = 2000;
  const io::ReadOptions options{.extension = gdal.extension, .is_wing = true};
  std::vector<Document> documents =
      detail::read_documents(file, detail::Reading::flights, gdal.extension);
  const io::LocalPlane plane = detail::plane_under(documents.at(0).drawing, options);
  io::Flights flights;
  for (Document& document : documents)
    detail::add_flights(std::move(document.drawing), {plane}, options, flights);
  if (flights.sorties.empty()) throw InputError("it holds no flight; give a log with positions");
  Json tracks = Json::array();
  for (const Sortie& sortie : flights.sorties) {
    Json& track = tracks.emplace_back(Json::array());
    const std::size_t count = sortie.waypoints.size();
    for (std::size_t i = 0; i < count; i += 1 + count / kMostPoints)
      track.push_back(position_of(sortie.waypoints[i].position(), plane));
  }
  const char* track = flights.sorties[0].waypoints[0].time_s ? "log" : "line";
  return {{"kind", flights.kind == io::Flights::Kind::track ? track : "mission"},
          {"tracks", std::move(tracks)}};
}

/// "aircraft" or "camera", if the file says that it is one. Throws InputError for a bad key.
std::optional<std::string> option_for_equipment(const fs::path& file, const std::string& suffix) {
  const std::string text = suffix == ".json" ? detail::decoded(detail::read_bytes(file)) : "";
  const auto holds = [&](const char* word) {
    return text.find(detail::join('"', word, '"')) != std::string::npos;
  };
  if (holds("boustro-camera")) {
    std::ignore = io::find_camera(file.string());
    return "camera";
  }
  if (!holds("boustro-aircraft") && !holds("power_w")) return std::nullopt;
  std::ignore = io::find_aircraft(file.string());
  return "aircraft";
}

/// Throws only if the file is of no use at all.
Json contents_of(const fs::path& file, const std::string& suffix, const WorkerGdal& gdal) {
  if (detail::read_project(file))
    return {{"project", detail::parse_json(detail::decoded(detail::read_bytes(file)))}};
  if (detail::is_in(kLogFormats, suffix)) return {{"flight", flight_in(file, gdal)}};
  Json found = Json::object();
  if (!detail::is_in(kShapeFormats, suffix)) {
    if (const auto facts = gdal.imagery.facts(file)) found["raster"] = raster_of(*facts);
    if (!detail::is_in(kContainers, suffix) && found.empty()) {
      throw InputError(
          "it is damaged, or in no format that the map reads; give a site, a mission, a log, "
          "parameters, or a raster such as a GeoTIFF");
    }
  }
  std::string first_error;
  for (const auto& [key, read] : {std::pair{"shapes", &shapes_in}, {"flight", &flight_in}}) {
    try {
      if (Json part = read(file, gdal); !part.is_null()) found[key] = std::move(part);
    } catch (const InputError& error) {
      if (first_error.empty()) first_error = error.what();
    }
  }
  // The lines of a site that cannot be read are no flight.
  if (!first_error.empty() && !found.contains("shapes") && found.contains("flight") &&
      found["flight"]["kind"] == "line")
    found.erase("flight");
  if (found.empty()) throw InputError(first_error);
  return found;
}

}  // namespace

void inspect_task(const Json& task, const WorkerGdal& gdal) {
  const fs::path file = upload_named(detail::member(task, "file"));
  const std::string suffix = detail::lower_case(file.extension().string());
  if (detail::is_in(".param .params .parm", suffix))
    return reply({{"parameters", parameters_in(file)}});
  if (const std::optional<std::string> option = option_for_equipment(file, suffix))
    return reply({{"equipment", *option}});
  reply(detail::naming(file, [&] { return contents_of(file, suffix, gdal); }));
}

}  // namespace boustro::serve
