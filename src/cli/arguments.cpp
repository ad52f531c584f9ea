#include "cli/arguments.hpp"

#include <CLI/CLI.hpp>
#include <map>
#include <set>

#include "boustro/support/error.hpp"
#include "io/read/text_input.hpp"
#include "io/read/units.hpp"
#include "support/text.hpp"

namespace boustro::cli {
namespace {

constexpr const char* kExamples = R"(Examples:
  boustro plan field.kml --sweep-distance 3 --wall-distance 1 -o plan.html
  boustro plan field.geojson --no-fly trees.csv --obstacle-radius 2 --sweep-distance 3 \
      --wall-distance 1 --altitude 4 --max-flight-time 900 -o mission.plan -o plan.json
  boustro plan field.wkt --sweep-distance 3 --decomposition bcd --no-refine -o paper.svg
  boustro verify field.kml --path flight.gpx --sweep-distance 3 -o gaps.svg

Exit status: 0 done, 1 verify found a fault, 2 bad input or options, 3 no plan is possible.)";

/// Adds options to one group of the help.
class Group {
 public:
  Group(CLI::App& command, std::string name) : command_(command), name_(std::move(name)) {}

  template <std::movable Value>
  CLI::Option* add(const std::string& flag, Value& value, const std::string& form,
                   const std::string& help) {
    CLI::Option* option = command_.add_option(flag, value, help)->type_name(form)->group(name_);
    if constexpr (std::is_arithmetic_v<Value>) option->capture_default_str();
    // CLI11 would wrap a negative count round, and take "nan" and "".
    if constexpr (std::same_as<Value, double> || std::same_as<Value, std::optional<double>>) {
      option->transform(unit_converter(form));
    } else if constexpr (std::convertible_to<Value, std::optional<double>>) {
      option->check(count_check());
    }
    return option;
  }

  CLI::Option* files(const std::string& flag, std::vector<std::filesystem::path>& value,
                     const std::string& help) {
    return add(flag, value, "FILE", help)->allow_extra_args(false);
  }

  template <std::movable Value>
  CLI::Option* choice(const std::string& flag, Value& value,
                      std::vector<std::pair<std::string, Value>> choices, const std::string& help) {
    std::string form;
    for (const auto& [name, meaning] : choices) form += (form.empty() ? "" : "|") + name;
    const auto choose = [=, &value](const std::string& text) {
      const auto chosen = std::ranges::find(choices, detail::lower_case(text),
                                            &std::pair<std::string, Value>::first);
      if (chosen == choices.end())
        throw InputError(detail::join(flag, " is ", detail::excerpt(text), "; give one of ", form));
      value = chosen->second;
    };
    return command_.add_option_function<std::string>(flag, choose, help)
        ->type_name(form)
        ->group(name_);
  }

  CLI::Option* flag(const std::string& name, bool& value, bool when_given,
                    const std::string& help) {
    return command_
        .add_flag_callback(
            name, [&value, when_given] { value = when_given; }, help)
        ->group(name_);
  }

 private:
  static CLI::Validator count_check() {
    return {[](const std::string& text) -> std::string {
              const std::optional<double> value = detail::to_number(text);
              if (value && *value >= 0 && *value == std::floor(*value)) return "";
              return detail::excerpt(text) + " is not a whole number of 0 or more";
            },
            ""};
  }

  /// Rewrites "100ft" in the unit that the help shows as `form`.
  static CLI::Validator unit_converter(const std::string& form) {
    using enum detail::Dimension;
    static const std::map<std::string, detail::Dimension> dimensions{
        {"M", length},  {"CM", length},         {"M2", area},   {"S", time},
        {"M/S", speed}, {"M/S2", acceleration}, {"DEG", angle}, {"SHARE", share}};
    return {[dimension = dimensions.at(form),
             scale = form == "CM" ? 100 : 1](std::string& text) -> std::string {
              if (detail::to_number(text)) return "";
              // "1,500" is two numbers, by country.
              const auto value = text.find(',') == std::string::npos
                                     ? detail::to_quantity(text, dimension)
                                     : std::nullopt;
              if (!value)
                return detail::join(detail::excerpt(text), " is not a number like ",
                                    examples_of(dimension));
              text = detail::fixed(*value * scale, 17);
              return "";
            },
            ""};
  }

  CLI::App& command_;
  std::string name_;
};

void add_site_options(CLI::App& command, Arguments& given) {
  command
      .add_option("SITE", given.files.areas,
                  "The areas to cover: KML, KMZ, GeoJSON, .plan, .poly, .fen, CSV, a spreadsheet, "
                  "GPX, WKT, shapefile, ZIP, GeoPackage or DXF")
      ->required()
      ->type_name("FILE");
  Group site{command, "Site"};
  site.files("--no-fly", given.files.no_fly, "Zones, points and lines to avoid");
  site.files("--fence", given.files.fence, "Where the aircraft may fly (else: over the areas)");
  site.add("--wall-distance", given.options.wall_distance, "M", "Distance to keep from every wall");
  site.add("--obstacle-radius", given.read.obstacle_radius_m, "M",
           "For no-fly points and lines without a radius");
  site.add("--crs", given.read.crs, "local|EPSG:N", "For files that name no coordinate system");
  site.add("--origin", given.origin, "LON,LAT", "Where 0,0 of a site in metres lies");
  site.add("--start", given.start, "X,Y", "In the site's own system, so LON,LAT for KML");
  site.add("--goal", given.goal, "X,Y|any", "Where the route ends (else: at the start)");
}

void add_sensor_options(CLI::App& command, Arguments& given) {
  Group sensor{command, "Sensor (give one of the first four)"};
  sensor.add("--sweep-distance", given.sweep_distance_m, "M", "Distance between lanes");
  sensor.add("--footprint", given.footprint_m, "M", "Width that the sensor sees");
  sensor.add("--fov", given.fov_deg, "DEG", "Field of view across the track; needs --altitude");
  sensor.add("--camera", given.camera, "MM,MM,PX,PX",
             "Sensor width, focal length, image width and height");
  CLI::Option* altitude =
      sensor.add("--altitude", given.altitude_m, "M", "Height above take-off, or above --terrain");
  sensor.add("--gsd", given.gsd_cm, "CM", "Ground per pixel; sets the altitude for --camera")
      ->needs("--camera")
      ->excludes(altitude);
  sensor
      .add("--overlap,--side-overlap", given.overlap, "SHARE",
           "Between lanes, from 0 (the default) to below 1")
      ->excludes("--sweep-distance");
  sensor
      .add("--front-overlap", given.front_overlap, "SHARE", "Between photos (else: as --overlap)")
      ->needs("--camera");
  sensor.add("--photo-interval", given.photo_interval_s, "S",
             "The camera's shortest, for a warning");
}

void add_flight_options(CLI::App& command, Arguments& given) {
  Group aircraft{command, "Aircraft"};
  aircraft.add("--speed", given.options.speed, "M/S", "Cruising speed");
  aircraft.add("--acceleration", given.options.acceleration, "M/S2", "And deceleration");
  aircraft.add("--max-flight-time", given.limits.max_flight_time_s, "S", "For each sortie");
  aircraft.add("--reserve", given.limits.reserve, "SHARE", "Of the flight time, held back")
      ->needs("--max-flight-time");
  aircraft.add("--max-waypoints", given.limits.max_waypoints, "N", "For each sortie");
  Group field{command, "Field"};
  field.files("--flown", given.flown, "A track, line or plan that is flown already");
  field
      .add("--flown-until", given.flown_until, "SORTIE:WAYPOINT",
           "How far the last --flown got, counted from 1")
      ->needs("--flown");
  field.add("--min-gap", given.min_gap_m2, "M2", "Waive smaller gaps");
  if (command.get_name() == "verify") return;
  field.add("--terrain", given.terrain, "RASTER", "Follow this elevation model at --altitude");
  field
      .add("--terrain-unit", given.terrain_unit, "m|ft|usft",
           "Of the raster's heights, if it states none")
      ->needs("--terrain");
  field.add("--terrain-tolerance", given.terrain_tolerance_m, "M", "How far the height may stray")
      ->needs("--terrain");
  field.add("--climb-rate", given.climb_rate_m_s, "M/S",
            "Slow down where climb or descent would exceed it");
}

void add_method_options(CLI::App& command, Arguments& given) {
  PlannerOptions& options = given.options;
  Group method{command, "Method (the first choice is the default)"};
  method.choice("--effort", options.effort,
                {{"normal", Effort::normal}, {"fast", Effort::fast}, {"best", Effort::best}},
                "How long to search");
  method.choice(
      "--cost", options.cost,
      {{"time", Cost::time}, {"distance", Cost::distance}, {"waypoints", Cost::waypoints}},
      "What to minimise");
  method.choice("--decomposition", given.decomposition,
                {{"lanes", "lanes"}, {"bcd", "bcd"}, {"tcd", "tcd"}},
                "Lanes, or the paper's cells");
  method.choice("--solver", given.solver, {{"memetic", "memetic"}, {"exact", "exact"}},
                "Exact takes up to about 20 cells or lanes");
  method.add("--angle", options.angle_deg, "DEG", "Direction of the lanes, clockwise from north");
  method.flag("--perimeter", options.perimeter, true, "Add a lap along every edge of free space");
  method.flag("--one-direction", options.one_direction, true,
              "The paper's baseline: one pattern for each cell");
  method.flag("--no-refine", options.refine, false, "Leave gaps open and the route as first found");
  method.add("--time-limit", given.time_limit_s, "S", "End the search then, as Ctrl-C does");
  method.add("--seed", options.seed, "N", "The same seed gives the same plan");
  method.add("--threads", options.threads, "N", "0 uses every core");
}

void add_mission_options(CLI::App& command, io::MissionOptions& options) {
  using enum io::DjiModel;
  Group mission{command, "Mission"};
  mission.choice("--autopilot", options.autopilot,
                 {{"px4", io::Autopilot::px4}, {"ardupilot", io::Autopilot::ardupilot}},
                 "By default px4 for .plan, ardupilot for .waypoints");
  mission.choice(
      "--dji", options.dji,
      {{"m3e", m3e}, {"m3t", m3t}, {"m3m", m3m}, {"m30", m30}, {"m30t", m30t}, {"fly", fly}},
      "The aircraft for DJI Pilot 2, or the DJI Fly app");
  mission.flag("--terrain-frame", options.terrain_frame, true,
               "Let ArduPilot follow the ground by rangefinder");
  mission.flag("--no-geofence", options.geofence, false, "Leave the geofence out of a .plan");
  mission.add("--item-limit", options.item_limit, "N", "Mission items that the aircraft holds");
  mission.add("--fence-limit", options.fence_limit, "N", "Fence points that the autopilot holds");
}

/// In "SITE --no-fly A B", B is meant as a no-fly file too. Only the last word may be the site.
void reassign_trailing_files(const CLI::App& command, Arguments& given) {
  const std::set<std::string> lists{"--no-fly", "--fence", "--flown", "--path"};
  std::vector<std::filesystem::path> sites;
  std::vector<std::pair<std::string, std::filesystem::path>> trailing;
  std::string before;
  for (const CLI::Option* option : command.parse_order()) {
    if (option->nonpositional()) {
      before = option->get_name();
    } else if (const auto& file = given.files.areas.at(sites.size() + trailing.size());
               lists.contains(before)) {
      trailing.emplace_back(before, file);
    } else {
      sites.push_back(file);
    }
  }
  if (sites.empty() && trailing.size() == 1) return;
  for (const auto& [option, file] : trailing) {
    if (option == "--no-fly" && sites.empty()) {
      throw InputError(
          "several files follow --no-fly, and any may be the site; name the site first");
    }
    if (option == "--no-fly") given.files.no_fly.push_back(file);
    given.warnings.push_back(
        detail::join(file.filename().string(), " follows ", option, " FILE, and is taken as ",
                     option == "--no-fly"
                         ? "a no-fly file too; name the site's files first"
                         : "a part of the site; if it is not, write " + option + " before it too"));
  }
  std::erase_if(given.files.areas, [&](const std::filesystem::path& file) {
    return std::ranges::count(trailing, std::pair{std::string{"--no-fly"}, file}) > 0;
  });
}

}  // namespace

std::variant<Arguments, int> parse_arguments(int argc, const char* const* argv) {
  Arguments given;
  CLI::App app{"Plans survey flights that sweep all of an area and keep out of its no-fly zones.",
               "boustro"};
  app.set_version_flag("--version", "boustro " BOUSTRO_VERSION);
  app.set_help_all_flag("--help-all", "Print the options of both commands");
  app.require_subcommand(1);
  app.footer(kExamples);
  app.get_formatter()->column_width(36);
  CLI::App* plan = app.add_subcommand("plan", "Plan a flight over a site");
  CLI::App* verify = app.add_subcommand("verify", "Check any path for gaps and violations");
  Group{*plan, "Options"}.files("-o,--output", given.outputs,
                                "As .json .geojson .svg .html .kml .plan .waypoints .kmz or .csv");
  Group{*verify, "Options"}
      .files("--path", given.paths, "A plan, a line, a mission or a track")
      ->required();
  Group{*verify, "Options"}.files("-o,--output", given.outputs,
                                  "As .svg .html .json .geojson or .kml");
  for (CLI::App* command : {plan, verify}) {
    add_site_options(*command, given);
    add_sensor_options(*command, given);
    add_flight_options(*command, given);
  }
  add_method_options(*plan, given);
  add_mission_options(*plan, given.mission);
  try {
    app.parse(argc, argv);
  } catch (const CLI::Success& request) {
    return app.exit(request);
  } catch (const CLI::ParseError& error) {
    if (app.get_subcommands().empty())
      throw InputError("begin with a command, plan or verify; see boustro --help");
    throw InputError(detail::join(error.what(), "; see boustro ",
                                  verify->parsed() ? "verify" : "plan", " --help"));
  }
  given.is_verify = verify->parsed();
  reassign_trailing_files(given.is_verify ? *verify : *plan, given);
  return given;
}

}  // namespace boustro::cli
