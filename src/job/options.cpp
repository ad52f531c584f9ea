#include "io/read/text_input.hpp"
#include "job/option_kinds.hpp"

// A member pointer cannot name a field of a field.
// NOLINTBEGIN(bugprone-macro-parentheses)
#define FIELD(path) \
  [](Settings & settings) -> auto& { return settings.path; }
// NOLINTEND(bugprone-macro-parentheses)

namespace boustro::job {
namespace {

using namespace detail;

Option needing(const char* other, Option option) {
  option.needs = other;
  return option;
}

Option excluding(const char* other, Option option) {
  option.excludes = other;
  return option;
}

Option also_named(const char* alias, Option option) {
  option.alias = alias;
  return option;
}

Option only(Command command, Option option) {
  option.only_for = command;
  return option;
}

std::vector<Option> file_options() {
  return {
      only(Command::verify, files("--path", FIELD(paths), "A plan, a line, a mission or a log")),
      also_named(
          "-o",
          files("--output", FIELD(outputs),
                "As .json .geojson .svg .html .kml .gpx, and for a plan .plan "
                ".waypoints .kmz or .csv. NAME.obstacles.geojson has those that were found"))};
}

std::vector<Option> site_options() {
  return {
      files("--no-fly", FIELD(files.no_fly), "Zones, points and lines to avoid"),
      files("--fence", FIELD(files.fence), "Where the aircraft may fly (else: over the areas)"),
      quantity("--wall-distance", FIELD(options.wall_distance), "M",
               "Distance to keep from every wall"),
      quantity("--obstacle-radius", FIELD(read.obstacle_radius_m), "M",
               "For no-fly points and lines without a radius"),
      quantity("--overshoot", FIELD(overshoot_m), "M", "Lets it fly this far past the areas"),
      quantity("--corridor", FIELD(read.corridor_m), "M", "Makes an area this wide of a line"),
      text("--crs", FIELD(read.crs), "local|EPSG:N", "For files that name no coordinate system"),
      text("--origin", FIELD(origin), "LON,LAT", "Where 0,0 of a site in metres lies"),
      texts("--pad", FIELD(pads), "X,Y",
            "A place to take off and land; with any, none is invented"),
      text("--start", FIELD(start), "X,Y", "In the site's own system, so LON,LAT for KML"),
      text("--goal", FIELD(goal), "X,Y|any", "Where the route ends (else: at the start)")};
}

std::vector<Option> sensor_options() {
  return {
      quantity("--sweep-distance", FIELD(sweep_distance_m), "M", "Distance between lanes"),
      quantity("--footprint", FIELD(footprint_m), "M", "Width that the sensor sees"),
      quantity("--fov", FIELD(fov_deg), "DEG", "Field of view across the track; needs --altitude"),
      text("--camera", FIELD(camera), "NAME|MM,MM,PX,PX",
           "See boustro list; or sensor width, focal length, image width and height"),
      text("--swath", FIELD(swath), "NEAR,FAR",
           "The strip seen, in metres to the left; negative is right"),
      quantity("--altitude", FIELD(altitude_m), "M", "Height above take-off, or above --terrain"),
      needing("--camera", excluding("--altitude",
                                    quantity("--gsd", FIELD(gsd_cm), "CM",
                                             "Ground per pixel; sets the altitude for --camera"))),
      also_named("--side-overlap",
                 excluding("--sweep-distance",
                           quantity("--overlap", FIELD(overlap), "SHARE",
                                    "Between lanes, from 0 (the default) to below 1"))),
      needing("--camera", quantity("--front-overlap", FIELD(front_overlap), "SHARE",
                                   "Between photos (else: as --overlap)")),
      needing("--camera", quantity("--tilt", FIELD(mission.camera_tilt_deg), "DEG",
                                   "Of the camera, forward from straight down")),
      quantity("--dose", FIELD(dose_l_per_ha), "L/HA",
               "Makes it a sprayer, which is on over the areas alone"),
      quantity("--photo-interval", FIELD(photo_interval_s), "S",
               "The camera's shortest, for a warning")};
}

std::vector<Option> lane_options() {
  return {choice("--pattern", FIELD(pattern), "auto|grid", {Pattern::automatic, Pattern::grid},
                 "The quickest flight, or numbered parallel lines (usual with --camera, "
                 "--crosshatch or --anchor)"),
          text("--anchor", FIELD(anchor), "X,Y", "A line of the grid goes through this point"),
          flag("--steady", FIELD(is_steady), "Only straight lanes at the cruising speed count"),
          quantity("--run-in", FIELD(run_in_m), "M",
                   "Cruising before the sensor sees; implies --steady"),
          text("--heading", FIELD(heading), "course|DEG",
               "Where the nose points, clockwise from north"),
          quantity("--angle", FIELD(options.angle_deg), "DEG",
                   "Direction of the lanes, clockwise from north"),
          quantity("--crosshatch", FIELD(options.crosshatch_m), "M",
                   "Adds a pass at right angles, with lanes this far apart")};
}

std::vector<Option> aircraft_options() {
  Option aircraft =
      texts("--aircraft", FIELD(other_aircraft), "NAME|FILE",
            "Its endurance, power and limits; see boustro list. Repeat it for a fleet");
  aircraft.assign = [](Settings& settings, std::string_view name) {
    if (settings.given.contains("--aircraft"))
      return void(settings.other_aircraft.emplace_back(name));
    settings.aircraft = name;
  };
  return {aircraft,
          quantity("--speed", FIELD(options.speed), "M/S", "Cruising speed"),
          quantity("--acceleration", FIELD(options.acceleration), "M/S2",
                   "And deceleration (for an autopilot, else its own)"),
          only(Command::plan,
               choice("--turns", FIELD(options.turns), "stop|smooth", {Turns::stop, Turns::smooth},
                      "Smooth rounds them wherever that is safe and complete")),
          choice("--autopilot", FIELD(mission.autopilot), "px4|ardupilot",
                 {io::Autopilot::px4, io::Autopilot::ardupilot},
                 "Whose flight to plan or judge (else: px4 for .plan, ardupilot for .waypoints)"),
          file("--params", FIELD(parameters), "FILE",
               "The autopilot's parameters, as a ground station saves them"),
          quantity("--waypoint-radius", FIELD(waypoint_radius_m), "M",
                   "ArduCopter's waypoint radius, or PX4's acceptance radius"),
          quantity("--tracking-error", FIELD(tracking_error_m), "M",
                   "How far the aircraft strays, in place of the autopilot's usual"),
          quantity("--max-flight-time", FIELD(limits.max_flight_time_s), "S", "For each sortie"),
          quantity("--battery", FIELD(limits.battery_wh), "WH",
                   "For each sortie; needs the power of an --aircraft"),
          quantity("--reserve", FIELD(limits.reserve), "SHARE",
                   "Of the flight time and the battery, held back"),
          needing("--dose", quantity("--tank", FIELD(limits.tank_l), "L", "For each sortie")),
          count("--max-waypoints", FIELD(limits.max_waypoints), "For each sortie")};
}

std::vector<Option> wing_options() {
  return {quantity("--turn-radius", FIELD(turn_radius_m), "M",
                   "Makes it a wing that turns no tighter, and --speed its airspeed"),
          quantity("--climb-angle", FIELD(climb_angle_deg), "DEG",
                   "A wing's steepest climb and descent (else: 5)"),
          file("--runway", FIELD(runway), "FILE",
               "A mission whose take-off and landing a wing uses (else: it is a VTOL)")};
}

std::vector<Option> field_options() {
  const auto for_terrain = [](Option option) { return needing("--terrain", std::move(option)); };
  return {
      text("--wind", FIELD(wind), "SPEED@DEG", "In m/s, and where it comes from: 7@270 or 14kn@W"),
      files("--flown", FIELD(flown), "A log, line or plan that is flown already"),
      needing("--flown", text("--flown-until", FIELD(flown_until), "SORTIE:WAYPOINT",
                              "How far the last --flown got, counted from 1")),
      quantity("--min-gap", FIELD(min_gap_m2), "M2", "Waive smaller gaps"),
      file("--terrain", FIELD(terrain), "RASTER", "The ground from which --altitude counts"),
      for_terrain(files("--terrain-tile", FIELD(terrain_tiles), "A further raster of the terrain")),
      for_terrain(text("--terrain-unit", FIELD(terrain_unit), "m|ft|usft",
                       "Of the raster's heights, if it states none")),
      for_terrain(quantity("--terrain-tolerance", FIELD(terrain_tolerance_m), "M",
                           "How far the height may stray")),
      quantity("--climb-rate", FIELD(climb_rate_m_s), "M/S",
               "Of climb and descent (else: the autopilot's own)")};
}

std::vector<Option> height_options() {
  const auto for_headroom = [](Option option) { return needing("--headroom", std::move(option)); };
  return {
      quantity("--headroom", FIELD(headroom_m), "M",
               "Flies over what it clears by this (else: over no zone)"),
      for_headroom(quantity("--transit-altitude", FIELD(transit_altitude_m), "M",
                            "Lets transits climb this high to cross what is in the way")),
      for_headroom(files("--surface", FIELD(surface),
                         "A raster of the top of everything, to find obstacles in")),
      excluding("--surface", for_headroom(files("--canopy", FIELD(canopy),
                                                "The same, in heights above the ground"))),
      text("--surface-unit", FIELD(surface_unit), "m|ft|usft",
           "Of the heights of either, if it states none"),
      needing("--surface", quantity("--surface-shift", FIELD(surface_shift_m), "M",
                                    "Added to its heights, to meet the datum of --terrain")),
      quantity("--max-range", FIELD(limits.max_range_m), "M",
               "Keeps each sortie this near its pad"),
      only(Command::plan,
           choice("--way-home", FIELD(has_landing_sequences), "sequences|straight", {true, false},
                  "ArduCopter's landing sequences lead round zones (usual with a .plan)"))};
}

std::vector<Option> fleet_options() {
  return {count("--fleet", FIELD(fleet), "So many aircraft share the work, each from its --pad"),
          quantity("--separation", FIELD(separation_m), "M",
                   "Between two in the air, even if one runs late"),
          quantity("--swap-time", FIELD(swap_time_s), "S",
                   "From a landing to that aircraft's next launch"),
          only(Command::verify, texts("--launch", FIELD(launches), "TIME",
                                      "When each --path lifts off, like 90 or 1:30"))};
}

std::vector<Option> method_options() {
  return {
      choice("--effort", FIELD(options.effort), "normal|fast|best",
             {Effort::normal, Effort::fast, Effort::best}, "How long to search"),
      choice("--cost", FIELD(options.cost), "time|distance|waypoints|energy",
             {Cost::time, Cost::distance, Cost::waypoints, Cost::energy}, "What to minimise"),
      choice("--decomposition", FIELD(decomposition), "lanes|bcd|tcd", {"lanes", "bcd", "tcd"},
             "Lanes, or the paper's cells"),
      choice("--solver", FIELD(solver), "memetic|exact", {"memetic", "exact"},
             "Exact takes up to about 20 cells or lanes"),
      flag("--perimeter", FIELD(options.perimeter), "Add a lap along every edge of free space"),
      flag("--one-direction", FIELD(options.one_direction),
           "The paper's baseline: one pattern for each cell"),
      flag("--no-refine", FIELD(options.refine), "Leave gaps open and the route as first found"),
      quantity("--time-limit", FIELD(time_limit_s), "S", "End the search then, as Ctrl-C does"),
      count("--seed", FIELD(options.seed), "The same seed gives the same plan"),
      count("--threads", FIELD(options.threads), "0 uses every core")};
}

std::vector<Option> mission_options() {
  using enum io::DjiModel;
  return {
      choice("--dji", FIELD(mission.dji), "m3e|m3t|m3m|m30|m30t|m300|m350|m4e|m4t|fly",
             {m3e, m3t, m3m, m30, m30t, m300, m350, m4e, m4t, fly},
             "The aircraft for DJI Pilot 2, or the DJI Fly app"),
      flag("--terrain-frame", FIELD(mission.terrain_frame),
           "Let ArduPilot follow the ground by rangefinder"),
      count("--relay", FIELD(relay), "ArduPilot's relay that switches the payload, from 0"),
      excluding("--relay",
                text("--servo", FIELD(servo), "N,ON,OFF",
                     "The output that switches the payload, and its pulses in microseconds")),
      flag("--no-geofence", FIELD(mission.geofence), "Leave the geofence out of a .plan"),
      count("--item-limit", FIELD(mission.item_limit), "Mission items that the aircraft holds"),
      count("--fence-limit", FIELD(mission.fence_limit), "Fence points that the autopilot holds")};
}

std::vector<Option> all_options() {
  std::vector<Option> all;
  const auto add = [&](const char* group, std::vector<Option> rows,
                       std::optional<Command> only_for = {}) {
    for (Option& row : rows) {
      row.group = group;
      if (only_for) row.only_for = only_for;
      all.push_back(std::move(row));
    }
  };
  add("Options", file_options());
  add("Site", site_options());
  add("Sensor (give one of the first five)", sensor_options());
  add("Lanes", lane_options());
  add("Aircraft", aircraft_options());
  add("Wing", wing_options());
  add("Field", field_options());
  add("Heights and returns", height_options());
  add("Fleet", fleet_options());
  add("Method", method_options(), Command::plan);
  add("Mission", mission_options(), Command::plan);
  return all;
}

}  // namespace

std::span<const Option> options() {
  static const std::vector<Option> table = all_options();
  return table;
}

void set(Settings& settings, std::string_view name, std::string_view text) {
  const auto option = std::ranges::find_if(options(), [&](const Option& row) {
    return row.name == name || (row.alias == name && !name.empty());
  });
  if (option == options().end())
    throw InputError(join("the option ", excerpt(name), " is unknown; see the help"));
  option->assign(settings, text);
  settings.given.insert(option->name);
}

void check(const Settings& settings) {
  const std::set<std::string, std::less<>>& given = settings.given;
  for (const Option& option : options()) {
    if (!given.contains(option.name)) continue;
    if (option.only_for.value_or(settings.command) != settings.command)
      throw InputError(join(option.name, " is for the other command; leave it out"));
    if (!option.needs.empty() && !given.contains(option.needs))
      throw InputError(join(option.name, " requires ", option.needs, "; give that too"));
    if (given.contains(option.excludes))
      throw InputError(join(option.name, " excludes ", option.excludes, "; give one of the two"));
  }
  if (given.contains("--reserve") && !given.contains("--max-flight-time") &&
      !given.contains("--battery") && !given.contains("--aircraft"))
    throw InputError("--reserve requires --max-flight-time; give that too, or an --aircraft");
  if (const double tilt_deg = settings.mission.camera_tilt_deg;
      !(tilt_deg >= 0 && tilt_deg <= 80)) {
    throw InputError(
        join("--tilt is ", tilt_deg,
             "; give 0 to 80 degrees forward from straight down, so 30 for a gimbal pitch of -60"));
  }
  if (settings.command == Command::verify && settings.paths.empty())
    throw InputError("--path is required; name the plan, mission or log to verify");
  if (settings.time_limit_s)
    require_positive(*settings.time_limit_s, "the time limit (--time-limit)");
  if ((settings.is_steady || settings.run_in_m || settings.swath || settings.dose_l_per_ha) &&
      settings.decomposition != "lanes")
    throw InputError("steady lanes are not cut into cells; leave out --decomposition");
  if (settings.pattern == Pattern::grid && settings.decomposition != "lanes")
    throw InputError("a grid is not cut into cells; leave out --decomposition or --pattern");
  if (settings.options.one_direction && settings.decomposition == "lanes") {
    throw InputError(
        "--one-direction is the paper's baseline and needs its cells; add --decomposition bcd, or "
        "fix the lanes with --angle");
  }
}

}  // namespace boustro::job

#undef FIELD
