#include "boustro/io/equipment.hpp"

#include <array>
#include <set>

#include "io/read/encoding.hpp"
#include "io/read/json_input.hpp"
#include "io/read/naming.hpp"
#include "io/read/project.hpp"
#include "io/read/text_input.hpp"

namespace boustro::detail {
namespace {

using io::AircraftData;

constexpr const char* kAircraftFormat = "boustro-aircraft";
constexpr const char* kClimbingKey = "climb_w_per_m_s";
constexpr const char* kAcceleratingKey = "acceleration_w_per_m_s2";
/// In the order of their enums.
constexpr std::string_view kDjiWords = "m3e|m3t|m3m|m30|m30t|fly|m300|m350|m4e|m4t";
constexpr std::string_view kAutopilotWords = "px4|ardupilot";

struct Figure {
  const char* key;
  std::optional<double> AircraftData::*field;
  double least;
  double most;
};

constexpr std::array<Figure, 12> kFigures{{
    {"battery_wh", &AircraftData::battery_wh, 0.1, 1e6},
    {"endurance_s", &AircraftData::endurance_s, 60, 1e6},
    {"reserve", &AircraftData::reserve, 0, 0.99},
    {"speed_m_s", &AircraftData::speed_m_s, 0.01, 200},
    {"acceleration_m_s2", &AircraftData::acceleration_m_s2, 0.01, 100},
    {"max_airspeed_m_s", &AircraftData::max_airspeed_m_s, 0.01, 200},
    {"max_wind_m_s", &AircraftData::max_wind_m_s, 0, 100},
    {"climb_m_s", &AircraftData::climb_m_s, 0.01, 100},
    {"descent_m_s", &AircraftData::descent_m_s, 0.01, 100},
    {"tank_l", &AircraftData::tank_l, 0.01, 1e5},
    {"bank_deg", &AircraftData::bank_deg, 5, 80},
    {"climb_deg", &AircraftData::climb_deg, 0.1, 45},
}};

/// The keys of one file. It knows which have been asked for, so that a misspelt one is not lost.
class EquipmentKeys {
 public:
  EquipmentKeys(std::string_view text, std::string_view format) : root_(parse_json(text)) {
    if (!root_.is_object()) throw InputError("it holds no keys; write them between { and }");
    if (const Json& own = at("format"); !own.is_null() && text_of(own) != format)
      refuse("format", join('"', format, '"'));
    if (const Json& version = at("version"); !version.is_null() && version != 1)
      refuse("version", "1, the newest that this release reads, or use a newer boustro");
  }

  const Json& at(const char* key) {
    known_.insert(key);
    return member(root_, key);
  }

  std::string words(const char* key) {
    if (!at(key).is_null() && !at(key).is_string()) refuse(key, "text in quotes");
    return text_of(at(key));
  }

  std::optional<double> figure(const char* key, double least, double most) {
    const Json& value = at(key);
    // Not for a null, which is also what a NaN is read as.
    if (!root_.contains(key)) return std::nullopt;
    if (!value.is_number() || value < least || value > most)
      refuse(key, join("a bare number from ", least, " to ", most));
    return value.get<double>();
  }

  double needed_figure(const char* key, double least, double most) {
    if (at(key).is_null()) throw InputError(join("it has no \"", key, "\"; add that key"));
    return figure(key, least, most).value();
  }

  template <class Enum>
  std::optional<Enum> choice(const char* key, std::string_view form) {
    if (at(key).is_null()) return std::nullopt;
    const std::vector<std::string_view> all = words_of(form, "|");
    const auto chosen = std::ranges::find(all, lower_case(text_of(at(key))));
    if (chosen == all.end()) refuse(key, join("one of ", form));
    return static_cast<Enum>(chosen - all.begin());
  }

  [[noreturn]] void refuse(const char* key, std::string_view cure) const {
    const Json& value = member(root_, key);
    throw InputError(join("its \"", key, "\" is ", value.is_string() ? "the text " : "",
                          excerpt(value.is_string() ? text_of(value) : value.dump()), "; give ",
                          cure));
  }

  void refuse_others() const {
    for (const auto& [key, value] : root_.items()) {
      if (known_.contains(key)) continue;
      std::string listed;
      for (const std::string& one : known_) listed += (listed.empty() ? "" : ", ") + one;
      throw InputError(join("its key ", excerpt(key), " is unknown; use one of ", listed));
    }
  }

 private:
  Json root_;
  std::set<std::string> known_;
};

std::optional<Power> power_in(EquipmentKeys& keys) {
  constexpr double kMostW = 1e7;
  Power power{{},
              keys.figure(kClimbingKey, 0, kMostW).value_or(0),
              keys.figure(kAcceleratingKey, 0, kMostW).value_or(0)};
  const Json& points = keys.at("power_w");
  if (points.is_null()) {
    if (power.climb_w_per_m_s + power.acceleration_w_per_m_s2 == 0) return std::nullopt;
    throw InputError(join("its \"", power.climb_w_per_m_s > 0 ? kClimbingKey : kAcceleratingKey,
                          R"(" adds to the power in level flight; give "power_w" too)"));
  }
  const auto require = [&](bool holds) {
    if (!holds)
      keys.refuse("power_w",
                  "pairs of m/s and watts above 0, by rising speed, like [[0, 477], [9, 439]]");
  };
  require(points.is_array() && !points.empty());
  for (const Json& point : points) {
    require(point.is_array() && point.size() == 2 && point[0].is_number() && point[1].is_number());
    require(point[0] >= 0 && point[0] <= 200 && point[1] >= 0.1 && point[1] <= kMostW);
    require(power.level.empty() || point[0] > power.level.back().airspeed_m_s);
    power.level.push_back({point[0].get<double>(), point[1].get<double>()});
  }
  return power;
}

AircraftData aircraft_data_in(std::string_view text) {
  EquipmentKeys keys{text, kAircraftFormat};
  AircraftData aircraft{keys.words("name"), keys.words("source"), keys.words("note"),
                        power_in(keys)};
  for (const auto& [key, field, least, most] : kFigures)
    aircraft.*field = keys.figure(key, least, most);
  aircraft.autopilot = keys.choice<io::Autopilot>("autopilot", kAutopilotWords);
  aircraft.dji = keys.choice<io::DjiModel>("dji", kDjiWords);
  keys.refuse_others();
  if (aircraft.climb_deg && !aircraft.bank_deg)
    throw InputError(R"(its "climb_deg" is a wing's; give "bank_deg" too, or "climb_m_s" instead)");
  return aircraft;
}

io::CameraData camera_data_in(std::string_view text) {
  EquipmentKeys keys{text, "boustro-camera"};
  io::CameraData camera{
      keys.words("name"),
      keys.words("source"),
      keys.words("note"),
      {keys.needed_figure("sensor_width_mm", 0.1, 1e3),
       keys.needed_figure("focal_length_mm", 0.1, 1e4),
       keys.needed_figure("image_width_px", 1, 1e6), keys.needed_figure("image_height_px", 1, 1e6)},
      keys.figure("interval_s", 0.001, 1e3)};
  keys.refuse_others();
  return camera;
}

using EquipmentFiles = std::map<std::string, std::string_view>;

template <class Data>
std::map<std::string, Data> equipment_in(const EquipmentFiles& files,
                                         Data (*read)(std::string_view)) {
  std::map<std::string, Data> all;
  for (const auto& [name, text] : files) all[name] = read(text);
  return all;
}

template <class Data>
Data equipment_named(std::string_view given, const char* what,
                     const std::map<std::string, Data>& built_in, Data (*read)(std::string_view)) {
  if (is_equipment_file(given)) {
    const std::filesystem::path file{given};
    Data data = naming(file, [&] { return read(decoded(read_bytes(file))); });
    if (data.name.empty()) data.name = file.filename().string();
    return data;
  }
  std::string name = lower_case(given);
  std::erase_if(name, [](char c) { return c == ' ' || c == '-' || c == '_'; });
  if (const auto found = built_in.find(name); found != built_in.end()) return found->second;
  std::string names;
  for (const auto& [known, data] : built_in) names += known + ", ";
  throw InputError(join("the ", what, " ", excerpt(given), " is unknown; give one of ", names,
                        "or a file whose name ends in .json"));
}

}  // namespace
}  // namespace boustro::detail

namespace boustro::io {

const std::map<std::string, AircraftData>& built_in_aircraft() {
  static const auto all = detail::equipment_in(
      {
#include "aircraft.inc"
      },
      detail::aircraft_data_in);
  return all;
}

const std::map<std::string, CameraData>& built_in_cameras() {
  static const auto all = detail::equipment_in(
      {
#include "cameras.inc"
      },
      detail::camera_data_in);
  return all;
}

AircraftData find_aircraft(std::string_view name_or_file) {
  return detail::equipment_named(name_or_file, "aircraft (--aircraft)", built_in_aircraft(),
                                 detail::aircraft_data_in);
}

CameraData find_camera(std::string_view name_or_file) {
  return detail::equipment_named(name_or_file, "camera (--camera)", built_in_cameras(),
                                 detail::camera_data_in);
}

std::string aircraft_text(const AircraftData& aircraft) {
  using detail::Json;
  // A key to a line, as a person would write it.
  std::string text =
      detail::join("{\n  \"format\": \"", detail::kAircraftFormat, "\",\n  \"version\": 1");
  const auto add = [&](const char* key, const Json& value) {
    if (!value.is_string() || !detail::text_of(value).empty())
      text += detail::join(",\n  \"", key,
                           "\": ", value.dump(-1, ' ', false, Json::error_handler_t::replace));
  };
  const auto add_choice = [&](const char* key, std::string_view form, auto chosen) {
    if (chosen) add(key, detail::words_of(form, "|").at(static_cast<std::size_t>(*chosen)));
  };
  add("name", aircraft.name);
  add("source", aircraft.source);
  add("note", aircraft.note);
  add_choice("autopilot", detail::kAutopilotWords, aircraft.autopilot);
  add_choice("dji", detail::kDjiWords, aircraft.dji);
  for (const detail::Figure& figure : detail::kFigures) {
    if (const std::optional<double> value = aircraft.*figure.field) add(figure.key, *value);
  }
  if (aircraft.power) {
    Json points = Json::array();
    for (const auto& [airspeed_m_s, watts] : aircraft.power->level)
      points.push_back({airspeed_m_s, watts});
    add("power_w", points);
    add(detail::kClimbingKey, aircraft.power->climb_w_per_m_s);
    add(detail::kAcceleratingKey, aircraft.power->acceleration_w_per_m_s2);
  }
  return text + "\n}\n";
}

}  // namespace boustro::io
