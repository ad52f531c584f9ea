#include <algorithm>
#include <map>
#include <regex>
#include <set>

#include "boustro/support/detail/text.hpp"
#include "io/read/naming.hpp"
#include "io/read/text_input.hpp"
#include "io/write/file_batch.hpp"
#include "io/write/fleet.hpp"
#include "io/write/flight_line.hpp"
#include "io/write/writers.hpp"

namespace boustro::io {
namespace {

using namespace detail;
namespace fs = std::filesystem;

constexpr std::string_view kSheetSuffix = ".launch.html";

struct Format {
  enum class Kind { view, globe_view, mission };

  Contents (*write)(const Survey&, const WriteOptions&);
  Kind kind = Kind::view;
  Spacing (*spacing)(const PlannerOptions&, const MissionOptions&) = nullptr;

  [[nodiscard]] bool is_mission() const { return kind == Kind::mission; }
};

Format format_of(const fs::path& file) {
  using enum Format::Kind;
  static const std::map<std::string, Format> formats{
      {".json", {write_json}},
      {".geojson", {write_geojson}},
      {".svg", {write_svg}},
      {".html", {write_html}},
      {".kml", {write_kml, globe_view}},
      {".gpx", {write_gpx, globe_view}},
      {".plan", {write_qgc_plan, mission}},
      {".waypoints", {write_wpl, mission}},
      {".kmz", {write_wpml, mission, wpml_spacing}},
      {".csv", {write_litchi, mission, litchi_spacing}}};
  if (lower_case(file.filename().string()).ends_with(".obstacles.geojson"))
    return {write_obstacles};
  if (lower_case(file.filename().string()).ends_with(kSheetSuffix)) return {write_launch_sheet};
  const auto format = formats.find(lower_case(file.extension().string()));
  if (format == formats.end()) {
    throw InputError(
        "the extension names no format; use .json, .geojson, .svg, .html, .kml, .gpx, .plan, "
        ".waypoints, "
        ".kmz or .csv");
  }
  return format->second;
}

fs::path folder_of(const fs::path& file) {
  return file.has_parent_path() ? file.parent_path() : ".";
}

bool is_input(const fs::path& file, const WriteOptions& options) {
  std::error_code ignored;
  return std::ranges::any_of(
      options.inputs, [&](const fs::path& input) { return fs::equivalent(file, input, ignored); });
}

void check_target(const fs::path& file, const WriteOptions& options) {
  std::error_code ignored;
  if (!fs::is_directory(folder_of(file), ignored))
    throw InputError("its folder does not exist; create it, or choose another");
  if (fs::exists(file, ignored) && !fs::is_regular_file(file, ignored))
    throw InputError("this is a folder or a device; name a plain file");
  if (is_input(file, options))
    throw InputError("this is also an input, and would be overwritten; choose another name");
}

Format checked_format(const fs::path& file, const Georeference& georeference,
                      const PlanRequest& request, const WriteOptions& options) {
  const Format format = format_of(file);
  check_target(file, options);
  if (format.is_mission()) check_flyable(georeference, request);
  if (format.kind == Format::Kind::globe_view && !georeference.plane) {
    throw InputError(
        "this format needs a place on the globe; give --origin LON,LAT for the site's point 0,0");
  }
  return format;
}

fs::path marked(const fs::path& file, std::string_view mark, std::string_view suffix) {
  return file.parent_path() / join(file.stem().string(), mark, suffix);
}

/// The mission itself, its numbered forms and its launch sheet, as far as they exist.
std::set<fs::path> earlier_files(const fs::path& file) {
  static const std::regex mark{R"(((-aircraft-\d+)?-sortie-\d+)?)"};
  std::set<fs::path> found;
  const std::string prefix = file.stem().string();
  std::error_code error;
  for (fs::directory_iterator entry{folder_of(file), error};
       !error && entry != fs::directory_iterator{}; entry.increment(error)) {
    const fs::path name = entry->path().filename();
    const std::string stem = name.stem().string();
    if (name == join(prefix, kSheetSuffix) ||
        (name.extension() == file.extension() && stem.starts_with(prefix) &&
         std::regex_match(stem.substr(prefix.size()), mark)))
      found.insert(file.parent_path() / name);
  }
  return found;
}

using Files = std::vector<std::pair<fs::path, std::string>>;

/// Each aircraft's are written on its own terms.
Files fleet_missions(const fs::path& file, Format format, const Survey& survey,
                     const WriteOptions& options) {
  Files files;
  const std::string extension = file.extension().string();
  for (const std::size_t number : flying_in(survey.plan)) {
    const FleetAircraft aircraft = aircraft_in(survey, options, number);
    if (!aircraft.formats.empty() &&
        std::ranges::count(aircraft.formats, lower_case(extension)) == 0)
      continue;
    const Plan own = plan_of_aircraft(survey.plan, number);
    Contents contents = format.write(
        {survey.free_space, survey.georeference, aircraft.options, aircraft.request, own, &survey},
        {aircraft.mission, options.title});
    for (std::size_t i = 0; i < contents.size(); ++i)
      files.emplace_back(marked(file, mission_mark(own, i), extension), std::move(contents[i]));
  }
  return files;
}

Files files_for(const fs::path& file, Format format, const Survey& survey,
                const WriteOptions& options) {
  if (format.is_mission() && survey.request.fleet)
    return fleet_missions(file, format, survey, options);
  Files files;
  Contents contents = format.write(survey, options);
  for (std::size_t i = 0; i < contents.size(); ++i) {
    files.emplace_back(contents.size() == 1
                           ? file
                           : marked(file, mission_mark(survey.plan, i), file.extension().string()),
                       std::move(contents[i]));
  }
  return files;
}

/// A fleet's missions are of no use without their times.
std::vector<fs::path> with_launch_sheets(std::vector<fs::path> outputs, const Plan& plan) {
  for (std::size_t i = 0; plan.summary.finish_s && i < outputs.size(); ++i) {
    const fs::path sheet = marked(outputs[i], "", kSheetSuffix);
    if (is_mission_file(outputs[i]) && std::ranges::count(outputs, sheet) == 0)
      outputs.push_back(sheet);
  }
  return outputs;
}

}  // namespace

bool is_mission_file(const fs::path& file) {
  return naming(file, [&] { return format_of(file).is_mission(); });
}

void prepare_outputs(const std::vector<fs::path>& outputs, const Georeference& georeference,
                     const WriteOptions& write_options, PlannerOptions& options,
                     PlanRequest& request) {
  for (const fs::path& file : outputs) {
    naming(file, [&] {
      const Format format = checked_format(file, georeference, request, write_options);
      if (!format.is_mission()) return;
      options.rounding_m = std::max(options.rounding_m, kMissionRoundingM);
      options.shortest_leg_m =
          std::max(options.shortest_leg_m, kShortestLegM + 3 * kMissionRoundingM);
      request.altitude->shortest_piece_m = options.shortest_leg_m;
      if (format.spacing == nullptr) {
        io::MissionOptions mission = write_options.mission;
        if (format.write == write_wpl)
          mission.autopilot = mission.autopilot.value_or(Autopilot::ardupilot);
        check_mavlink_options(options, mission);
        if (std::optional<std::size_t>& most = request.limits.max_waypoints;
            most && options.footprint)
          // A wing's mission may add one, for its final approach.
          most =
              std::min(*most - (options.wing && *most > 1 ? 1 : 0), most_steady_waypoints(mission));
      } else if (const auto longest_m = format.spacing(options, write_options.mission).longest_m) {
        std::optional<double>& step_m = request.limits.waypoint_step_m;
        step_m = std::min(*longest_m, step_m.value_or(*longest_m));
      }
    });
  }
}

Written write_outputs(const std::vector<fs::path>& outputs, const Survey& survey,
                      const WriteOptions& options) {
  Written written;
  FileBatch batch;
  std::set<fs::path> left_over;
  for (const fs::path& file : with_launch_sheets(outputs, survey.plan)) {
    Files files;
    naming(file, [&] {
      const Format format = checked_format(file, survey.georeference, survey.request, options);
      files = files_for(file, format, survey, options);
      if (format.is_mission()) left_over.merge(earlier_files(file));
    });
    for (const auto& [path, content] : files) {
      const fs::path& name = written.files.emplace_back(path);
      naming(name, [&] { check_target(name, options); });
      batch.stage(name, content);
    }
  }
  for (const fs::path& file : written.files) left_over.erase(file);
  for (const fs::path& file : left_over) {
    if (is_input(file, options)) {
      throw InputError(join(
          file.string(),
          ": this input would pass for a sortie of the new plan; give the output another name"));
    }
    written.warnings.push_back(join(file.string(),
                                    " is from an earlier run and no part of this plan; it is now ",
                                    batch.retire(file).filename().string()));
  }
  batch.commit();
  return written;
}

}  // namespace boustro::io
