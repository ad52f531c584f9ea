#include "serve/tasks/lookups.hpp"

#include <regex>

#include "boustro/io/equipment.hpp"
#include "boustro/job/options.hpp"
#include "boustro/support/detail/text.hpp"
#include "boustro/support/limits.hpp"
#include "io/table/coordinates.hpp"
#include "job/option_kinds.hpp"

namespace boustro::serve {
namespace {

using nlohmann::json;

constexpr std::size_t kLongestText = 500;

json option_rows() {
  constexpr std::array kKinds{"quantity", "count", "text", "choice", "flag", "file", "files"};
  json rows = json::array();
  for (const job::Option& option : job::options()) {
    if (option.only_for == job::Command::verify) continue;
    json rivals = json::array();
    for (const job::Option& other : job::options()) {
      if (detail::are_rivals(option, other)) rivals.push_back(other.name.substr(2));
    }
    rows.push_back({{"name", option.name.substr(2)},
                    {"kind", kKinds.at(static_cast<std::size_t>(option.kind))},
                    {"form", option.form},
                    {"help", option.help},
                    {"usual", option.default_value},
                    {"group", option.group},
                    {"needs", option.needs.empty() ? "" : option.needs.substr(2)},
                    {"rivals", std::move(rivals)}});
  }
  return rows;
}

/// The built-in aircraft as their files have them, and what a preset needs of each camera.
json equipment_rows() {
  json all;
  for (const auto& [key, aircraft] : io::built_in_aircraft())
    all["aircraft"][key] = json::parse(io::aircraft_text(aircraft));
  for (const auto& [key, camera] : io::built_in_cameras()) {
    all["cameras"][key] = {
        {"name", camera.name},
        {"photo_m_per_m", camera.optics.photo_spacing_m(1, 0)},
        {"interval_s", camera.interval_s.value_or(job::Settings{}.photo_interval_s)}};
  }
  return all;
}

}  // namespace

json tables() { return {{"options", option_rows()}, {"equipment", equipment_rows()}}; }

json place_in(const std::string& text) {
  const std::optional<Point> place = text.size() <= kLongestText
                                         ? detail::to_place(text, detail::AxisOrder::lat_lon)
                                         : std::nullopt;
  if (!place || std::abs(place->y) > 85 || std::abs(place->x) > 180)
    throw InputError("that is no place on this map; give latitude, longitude like 47.3769, 8.5417");
  return {place->x, place->y};
}

double length_in(const std::string& text) {
  const double length_m = detail::quantity_in(text, "that", "M");
  if (!(length_m >= 0.01 && length_m <= boustro::limits::kExtentM))
    throw InputError("that is no size of a shape; give one from 1 cm to 200 km");
  return length_m;
}

std::string origin_of(const std::string& address) {
  static const std::regex form{R"((https?://[A-Za-z0-9.-]+(:\d+)?)/[!-~]*\{z\}[!-~]*)"};
  std::smatch parts;
  return address.size() <= kLongestText && std::regex_match(address, parts, form) ? parts.str(1)
                                                                                  : "";
}

void check_tile_server(const std::string& address) {
  if (!address.empty() && origin_of(address).empty())
    throw InputError(
        "that is no tile server; give an address like https://tiles.example.org/{z}/{x}/{y}.png");
}

}  // namespace boustro::serve
