#include "boustro/geometry/detail/rings.hpp"
#include "boustro/job/job.hpp"
#include "boustro/job/project.hpp"
#include "boustro/motion/detail/flown_path.hpp"
#include "boustro/planner/detail/released_options.hpp"
#include "boustro/site/widen.hpp"
#include "io/interpret/surroundings.hpp"
#include "io/read/naming.hpp"
#include "io/read/project.hpp"
#include "io/read/text_input.hpp"
#include "io/read/units.hpp"
#include "io/table/coordinates.hpp"
#include "job/aircraft.hpp"
#include "job/as_given.hpp"
#include "job/equip.hpp"
#include "job/evidence.hpp"
#include "job/flown_heights.hpp"
#include "job/heights.hpp"
#include "job/option_kinds.hpp"
#include "job/returns.hpp"
#include "job/sensor.hpp"
#include "job/slots.hpp"
#include "job/wind.hpp"
#include "job/wing.hpp"

namespace boustro::job {

using namespace detail;

namespace {

/// Two numbers in the site's own system, or a place with compass letters or in MGRS.
io::Position position_in(const std::string& text, const char* option) {
  if (const std::optional<Point> place = to_place(text, AxisOrder::unknown))
    return io::LonLat{place->x, place->y};
  const std::vector<double> xy =
      numbers_in(text, option, 2, "X,Y, or for a place on Earth LON,LAT, 47.3769N,8.5417E or MGRS");
  return Point{xy[0], xy[1]};
}

io::LonLat origin_in(const std::string& text) {
  const io::Position position = position_in(text, "--origin");
  const Point* pair = std::get_if<Point>(&position);
  return naming("--origin", [&] {
    return io::LocalPlane{pair != nullptr ? io::LonLat{pair->x, pair->y}
                                          : std::get<io::LonLat>(position)}
        .origin();
  });
}

/// What covers ground, with its turns, and as far as the middle of the last.
std::vector<Path> flown_as_far_as(const Sortie& sortie, std::size_t waypoints,
                                  const PlannerOptions& options) {
  const bool is_ideal =
      std::ranges::any_of(sortie.waypoints, [](const Waypoint& one) { return one.turn_m > 0; });
  const Motion motion = is_ideal ? IdealAircraft{} : options.aircraft();
  std::vector<Waypoint> steps = flown_steps(motion, sortie.waypoints, options.speed);
  std::size_t count = 0;
  for (std::size_t i = 0; i < waypoints; ++i) {
    const std::size_t size = fine_turn(motion, sortie.waypoints, i, options.speed).size();
    count += i + 1 == waypoints ? size / 2 + 1 : size;
  }
  steps.resize(count);
  return sensed_ways(steps);
}

/// Of several files. They have an autopilot only if they agree on it.
void merge_into(io::Flights& all, io::Flights more) {
  if (more.kind != io::Flights::Kind::track) {
    const bool is_first = all.kind == io::Flights::Kind::track;
    all.autopilot = is_first || all.autopilot == more.autopilot ? more.autopilot : std::nullopt;
  }
  all.kind = std::max(all.kind, more.kind);
  all.speed_m_s = std::max(all.speed_m_s, more.speed_m_s);
  all.acceptance_radius_m = std::max(all.acceptance_radius_m, more.acceptance_radius_m);
  all.allowance_m = std::max(all.allowance_m, more.allowance_m);
  std::ranges::move(more.sorties, std::back_inserter(all.sorties));
  std::ranges::move(more.pads, std::back_inserter(all.pads));
}

/// Some versions of PX4 drive actuators 5 and 6 at every switch, whatever the mission says.
void check_actuators(const AircraftChoice& aircraft, const io::MissionOptions& mission) {
  constexpr double kActuator5 = 305;
  const std::optional<std::string> output =
      aircraft.parameters().find("pwm_", "_func", {kActuator5, kActuator5 + 1});
  if (mission.payload && output) {
    throw InputError(join(aircraft.parameters().file_name(), ": ", *output,
                          " is actuator 5 or 6, which PX4 may move whenever --servo switches; give "
                          "that output an actuator from 1 to 4"));
  }
}

io::TerrainOptions terrain_options_of(const Settings& given, const PlainSite& site) {
  const std::string text = given.terrain_unit.value_or("own");
  const std::size_t rasters = 1 + given.terrain_tiles.size();
  const std::vector<std::string_view> units = words_of(text, ",");
  const auto unit_m = [&](std::size_t raster) -> std::optional<double> {
    if (units.size() == 1 || units.size() == rasters) {
      const std::string_view unit = units[raster % units.size()];
      const std::optional<double> size_m = size_of_unit(unit, Dimension::length);
      if (size_m || unit == "own") return size_m;
    }
    throw InputError(join("--terrain-unit is ", excerpt(text), "; give m, ft or usft",
                          rasters > 1 ? ", or one for each raster, like ft,own" : ""));
  };
  io::TerrainOptions how{unit_m(0), site.areas};
  for (const std::filesystem::path& tile : given.terrain_tiles)
    how.tiles.push_back({tile, unit_m(how.tiles.size() + 1)});
  return how;
}

Pattern pattern_of(const Settings& given, bool has_corridor) {
  const bool expects_grid = (given.camera || given.options.crosshatch_m || given.anchor) &&
                            given.decomposition == "lanes";
  const Pattern pattern =
      given.pattern.value_or(expects_grid ? Pattern::grid : given.options.pattern);
  return pattern == Pattern::grid && has_corridor ? Pattern::corridor : pattern;
}

io::WriteOptions write_options_of(const Settings& given) {
  io::WriteOptions write{given.mission, given.files.areas[0].stem().string()};
  for (const auto* files :
       {&given.files.areas, &given.files.no_fly, &given.files.fence, &given.flown, &given.paths,
        &given.terrain_tiles, &given.surface, &given.canopy}) {
    write.inputs.insert(write.inputs.end(), files->begin(), files->end());
  }
  for (const auto& file : {given.terrain, given.parameters, given.runway}) {
    if (file) write.inputs.push_back(*file);
  }
  for (const auto& named : {given.aircraft, given.camera}) {
    if (named && is_equipment_file(*named)) write.inputs.emplace_back(*named);
  }
  for (const std::string& named : given.other_aircraft) {
    if (is_equipment_file(named)) write.inputs.emplace_back(named);
  }
  return write;
}

}  // namespace

io::ReadOptions read_options_of(const Settings& settings) {
  io::ReadOptions read = settings.read;
  if (settings.origin) read.origin = origin_in(*settings.origin);
  for (const std::string& pad : settings.pads) read.pads.push_back(position_in(pad, "--pad"));
  if (settings.start) read.pads.push_back(position_in(*settings.start, "--start"));
  if (settings.goal && settings.goal != "any")
    read.pads.push_back(position_in(*settings.goal, "--goal"));
  return read;
}

Job::Job(Settings settings) : settings_(std::move(settings)) {
  with_errors_as_given(settings_, [this] { load(); });
}

void Job::load() {
  const std::string from_project = open_project(settings_);
  const Settings& given = settings_;
  check(given);
  settings_.read = read_options_of(given);
  const Settings bare = settings_;
  loaded_ = io::read_site(given.files, given.read);
  loaded_.contents.insert(loaded_.contents.begin(), "site: " + loaded_.place);
  if (!from_project.empty()) loaded_.contents.push_back(from_project);
  loaded_.warnings.insert(loaded_.warnings.begin(), given.warnings.begin(), given.warnings.end());
  if (given.overshoot_m) loaded_.site = with_overshoot(std::move(loaded_.site), *given.overshoot_m);
  const std::optional<double> altitude_m = take_aircraft();

  request_.naming = flag_of;
  request_.home = loaded_.home;
  const io::Georeference& where = loaded_.georeference;
  request_.goal_anywhere = given.goal == "any";
  if (given.start) request_.start = where.locate(position_in(*given.start, "--start"));
  if (given.goal && !request_.goal_anywhere)
    request_.goal = where.locate(position_in(*given.goal, "--goal"));
  for (const std::string& pad : given.pads)
    request_.pads.push_back(where.locate(position_in(pad, "--pad")));
  request_.min_gap_m2 = given.min_gap_m2;
  request_.altitude = read_altitude(altitude_m);
  // As they were given, so that an error names no value that the aircraft has changed.
  detail::check(options_);
  detail::check(request_);
  if (given.runway) {
    loaded_.contents.push_back(
        take_runway(*given.runway, where, altitude_m, options_, write_.runway));
    request_.home = options_.wing->runway->home;
  }
  if (given.command == Command::verify) read_paths_to_verify();
  take_flight();
  read_flown();
  // The aircraft that is in the air took off from the pad at which its flight began.
  if (!given.pads.empty() && !flown_.sorties.empty() && !flown_.sorties.back().waypoints.empty())
    request_.home = flown_.sorties.back().waypoints[0].position();
  // A sortie that is resumed begins in the air.
  if (!to_verify_.sorties.empty() && !request_.flown.empty() && request_.goal)
    to_verify_.sorties[0].took_off_at = request_.goal;
  form_fleet(bare);
  apply_heights(given, options_, request_, to_verify_, loaded_);
}

std::optional<double> Job::take_aircraft() {
  const Settings& given = settings_;
  const io::AircraftData equipment = equip(settings_);
  if (given.wind) settings_.options.wind = wind_in(*given.wind, equipment);
  if (given.dose_l_per_ha) settings_.options.sprayer = Sprayer{*given.dose_l_per_ha};
  take_wing(equipment, settings_);
  options_ = given.options;
  write_ = write_options_of(given);
  write_.mission.payload = payload_of(given);
  options_.switches_payload = write_.mission.payload.has_value();
  aircraft_ = std::make_shared<AircraftChoice>(given, equipment);
  const SensorSetup sensor = set_up_sensor(given, *aircraft_, loaded_);
  footprint_m_ = sensor.footprint_m;
  credited_m_ = sensor.credited_m();
  sweep_distance_m_ = options_.sweep_distance = sensor.sweep_distance_m;
  if (sensor.photo_spacing_m) write_.mission.photo_spacing_m = sensor.photo_spacing_m;
  if (sensor.footprint) options_.footprint = sensor.footprint;
  if (given.heading) options_.heading = heading_in(*given.heading);
  options_.pattern = pattern_of(given, loaded_.has_corridor);
  if (given.anchor)
    options_.anchor = loaded_.georeference.locate(position_in(*given.anchor, "--anchor"));
  if (options_.pattern != Pattern::automatic && options_.crosshatch_m > footprint_m_)
    options_.tie_lines = true;
  request_.limits = given.limits;
  settings_.read.speed_rules = aircraft_->speed_rules();
  return sensor.altitude_m;
}

void Job::take_flight() {
  if (settings_.command == Command::verify) {
    aircraft_->learn_from(to_verify_);
    options_.speed = aircraft_->cruising_speed_m_s();
  }
  aircraft_->apply(footprint_m_, options_, write_.mission, loaded_.warnings);
  to_verify_.allowance_m = aircraft_->unasked_allowance_m(to_verify_, options_);
  if (request_.altitude) request_.altitude->own_rates = aircraft_->vertical_rates();
  if (settings_.command == Command::plan) prepare_plan();
}

void Job::prepare_plan() {
  if (request_.altitude && options_.motion) request_.altitude->hold_s = options_.priced_hold_s;
  io::prepare_outputs(planned_outputs(settings_), loaded_.georeference, write_, options_, request_);
  check_actuators(*aircraft_, write_.mission);
  request_.most_return_entries = most_return_entries(settings_, *aircraft_);
}

void Job::read_paths_to_verify() {
  for (const std::filesystem::path& file : settings_.outputs) {
    if (io::is_mission_file(file))
      throw InputError(
          file.string() +
          ": verify writes no missions; use .svg, .html, .json, .geojson, .kml or .gpx");
  }
  io::ReadOptions how = settings_.read;
  how.begins_at_home = true;
  how.home = request_.start;
  std::vector<io::Flights> files;
  for (const std::filesystem::path& file : settings_.paths)
    files.push_back(read_flights(file, how));
  if (are_of_a_fleet(settings_, files)) give_slots(settings_, files, loaded_);
  for (io::Flights& flights : files) {
    std::vector<Sortie> sorties = std::exchange(flights.sorties, {});
    for (const Sortie& sortie : sorties) {
      if (!sortie.slot) continue;
      by_aircraft_.resize(std::max(by_aircraft_.size(), sortie.slot->aircraft));
      merge_into(by_aircraft_[sortie.slot->aircraft - 1], flights);
    }
    flights.sorties = std::move(sorties);
    merge_into(to_verify_, std::move(flights));
  }
  // The way from a given pad is held to its own terms.
  std::ranges::copy_if(to_verify_.pads, std::back_inserter(request_.other_pads), [&](Point own) {
    return std::ranges::none_of(
        request_.pads, [&](Point pad) { return distance(pad, own) < 2 * io::kMissionRoundingM; });
  });
}

io::Flights Job::read_flights(const std::filesystem::path& file, const io::ReadOptions& how) {
  const io::Flights as_read = io::read_flights(file, loaded_.georeference, how);
  io::Flights flights = as_read;
  const std::string name = file.filename().string();
  if (request_.altitude && !settings_.mission.terrain_frame)
    discount_wrong_heights({*request_.altitude, settings_.camera || settings_.fov_deg,
                            !(options_.wing && settings_.terrain)},
                           name, flights);
  settle_datums(request_.altitude, name, settings_.headroom_m.has_value(), flights);
  // A log that is checked may be among a project's earlier flights too.
  std::erase_if(evidence_, [&](const io::Evidence& earlier) {
    std::error_code ignored;
    return std::filesystem::equivalent(earlier.file, file, ignored);
  });
  evidence_.push_back(
      evidence_of(file, as_read, flights, request_.altitude.value_or(Altitude{}).terrain));
  std::vector<Box> boxes;
  for (const Sortie& sortie : flights.sorties) boxes.push_back(box_of(sortie.path()));
  if (const std::optional<std::string> doubt = distance_warning(boxes, box_of(loaded_.site.areas)))
    flights.warnings.push_back(join(name, ": ", *doubt));
  loaded_.contents.push_back(flights.contents);
  std::ranges::copy(flights.warnings, std::back_inserter(loaded_.warnings));
  return flights;
}

void Job::read_flown() {
  request_.flown_swath_m = credited_m_;
  for (const std::filesystem::path& file : settings_.flown) {
    io::Flights flights = read_flights(file, settings_.read);
    std::vector<Sortie>& sorties = flights.sorties;
    // A plan is not the track that was flown, and still needs its margin for straying.
    if (flights.kind != io::Flights::Kind::track) request_.flown_swath_m = 0;
    std::vector<Path> reached = Plan{sorties}.paths();
    if (settings_.flown_until && &file == &settings_.flown.back()) {
      const std::vector<double> place =
          numbers_in(*settings_.flown_until, "--flown-until", 2, "SORTIE:WAYPOINT, like 1:40", ":");
      const auto count = [](double value) {
        return static_cast<std::size_t>(std::clamp(value, 0.0, 1e9));
      };
      reached = io::flown_until(std::move(reached), count(place[0]), count(place[1]));
    }
    for (std::size_t i = 0; i < reached.size(); ++i) {
      std::vector<Path> ways = flown_as_far_as(sorties[i], reached[i].size(), options_);
      // A flight that has covered nothing is still an earlier flight.
      if (ways.empty()) ways.emplace_back();
      std::ranges::move(ways, std::back_inserter(request_.flown));
      sorties[i].waypoints.resize(reached[i].size());
      if (options_.footprint || options_.crosshatch_m) request_.flown_sorties.push_back(sorties[i]);
    }
    sorties.resize(reached.size());
    merge_into(flown_, std::move(flights));
  }
}

std::optional<Altitude> Job::read_altitude(std::optional<double> height_m) {
  const Settings& given = settings_;
  if (!height_m && given.command == Command::plan && (given.terrain || given.climb_rate_m_s))
    throw InputError(
        "--terrain and --climb-rate need a height above the ground; give --altitude M");
  if (!height_m) return std::nullopt;
  Altitude altitude;
  if (given.terrain) {
    if (!given.read.extension.read_terrain)
      throw InputError("--terrain needs the GDAL component; set the extension of the read options");
    io::LoadedTerrain terrain = given.read.extension.read_terrain(
        *given.terrain, loaded_.georeference, terrain_options_of(given, loaded_.site));
    loaded_.contents.push_back(terrain.contents);
    std::ranges::move(terrain.warnings, std::back_inserter(loaded_.warnings));
    altitude = terrain.altitude;
  }
  altitude.height_m = *height_m;
  altitude.tolerance_m = given.terrain_tolerance_m;
  altitude.climb_rate_m_s = given.climb_rate_m_s;
  return altitude;
}

Result Job::run(const std::stop_token& stop, const std::function<void(double)>& on_progress) const {
  Result result = with_errors_as_given(settings_, [&] {
    return settings_.command == Command::plan ? plan(stop, on_progress) : verify();
  });
  result.contents = loaded_.contents;
  return result;
}

}  // namespace boustro::job
