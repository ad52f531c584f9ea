#include "job/slots.hpp"

#include <regex>
#include <set>

#include "boustro/support/limits.hpp"
#include "io/read/text_input.hpp"
#include "io/write/fleet.hpp"
#include "job/option_kinds.hpp"

namespace boustro::detail {
namespace {

std::optional<std::size_t> aircraft_named(const std::filesystem::path& file) {
  static const std::regex mark{R"(aircraft[-_ ]?0*([1-9]\d?)(?!\d))", std::regex::icase};
  const std::string name = file.stem().string();
  std::smatch found;
  if (!std::regex_search(name, found, mark)) return std::nullopt;
  return std::stoul(found.str(1));
}

bool is_fleets_plan(const io::Flights& flights) {
  return flights.kind == io::Flights::Kind::plan && flights.departures.at(0).time_s;
}

double launch_s(const std::string& text) {
  static const std::regex clock{R"(\s*(?:(\d{1,3}):)?(\d{1,3}):([0-5]\d)\s*)"};
  std::smatch parts;
  if (std::regex_match(text, parts, clock))
    return 3600 * to_number(parts.str(1)).value_or(0) + 60 * *to_number(parts.str(2)) +
           *to_number(parts.str(3));
  const double time_s = quantity_in(text, "--launch", "S");
  if (!(time_s >= 0 && time_s < 1e6))
    throw InputError(
        join("--launch is ", excerpt(text), "; give the time from the first lift-off"));
  return time_s;
}

/// A plan of ours states them, and a mission has its own in its name. Any other file is of aircraft
/// of its own.
void give_aircraft(const job::Settings& given, std::span<io::Flights> files) {
  std::size_t last = 0;
  for (std::size_t i = 0; i < files.size(); ++i) {
    last = std::max(last, aircraft_named(given.paths[i]).value_or(0));
    for (const auto& departure : files[i].departures)
      last = std::max(last, is_fleets_plan(files[i]) ? departure.aircraft : 0);
  }
  for (std::size_t i = 0; i < files.size(); ++i) {
    const std::size_t before =
        is_fleets_plan(files[i]) ? 0 : aircraft_named(given.paths[i]).value_or(last + 1) - 1;
    for (std::size_t sortie = 0; sortie < files[i].sorties.size(); ++sortie) {
      files[i].sorties[sortie].slot = Slot{before + files[i].departures.at(sortie).aircraft};
      last = std::max(last, files[i].sorties[sortie].slot->aircraft);
    }
  }
  if (last > limits::kAircraft) {
    throw InputError(join("the paths are of ", last, " aircraft, and the limit is ",
                          limits::kAircraft,
                          "; put aircraft-1 and so on into the names of the files"));
  }
}

/// From the first of the file. A log that has no date still has its own clock.
double offset_s(const io::Flights& flights, std::size_t sortie, const std::string& name) {
  const std::optional<double> first_s = flights.departures[0].time_s;
  const std::optional<double> own_s = flights.departures[sortie].time_s;
  if (first_s && own_s) return *own_s - *first_s;
  if (sortie == 0) return 0;
  const std::optional<double> start_s = flights.sorties[sortie].waypoints[0].time_s;
  if (start_s > flights.sorties[sortie - 1].waypoints.back().time_s) return *start_s;
  throw InputError(join(name,
                        ": it holds several flights, and does not say when each begins; "
                        "give each in a file of its own"));
}

/// Those of logs count from the first of them.
std::vector<double> own_starts_s(const job::Settings& given, std::span<const io::Flights> files,
                                 io::LoadedSite& loaded) {
  const auto is_dated = [](const io::Flights& one) {
    return one.kind == io::Flights::Kind::track && one.departures[0].time_s;
  };
  double first_s = kInfinity;
  for (const io::Flights& one : files) {
    for (const auto& departure : one.departures) {
      if (is_dated(one)) first_s = std::min(first_s, departure.time_s.value_or(kInfinity));
    }
  }
  std::vector<double> starts_s;
  std::set<std::size_t> launched;
  for (const io::Flights& one : files) {
    const std::string name = given.paths[starts_s.size()].filename().string();
    starts_s.push_back(one.departures[0].time_s.value_or(0) - (is_dated(one) ? first_s : 0));
    if (one.departures[0].time_s) continue;
    if (!launched.insert(one.sorties[0].slot->aircraft).second)
      throw InputError(join(name,
                            ": it does not say when it lifts off; give a --launch for each --path, "
                            "from the launch sheet"));
  }
  if (!launched.empty() && files.size() > 1)
    loaded.warnings.emplace_back(
        "a path that has no clock of its own is taken to lift off at 0:00; give a --launch for "
        "each --path");
  return starts_s;
}

}  // namespace

bool are_of_a_fleet(const job::Settings& given, std::span<const io::Flights> files) {
  std::set<std::optional<std::size_t>> named;
  for (const std::filesystem::path& file : given.paths) named.insert(aircraft_named(file));
  named.erase(std::nullopt);
  return given.fleet || given.given.contains("--separation") ||
         given.separation_m != Separation{}.distance_m || !given.launches.empty() ||
         !given.other_aircraft.empty() || named.size() > 1 ||
         std::ranges::any_of(files, is_fleets_plan);
}

void give_slots(const job::Settings& given, std::span<io::Flights> files, io::LoadedSite& loaded) {
  if (!given.launches.empty() && given.launches.size() != files.size()) {
    throw InputError(join("there are ", given.launches.size(), " of --launch and ", files.size(),
                          " of --path; give one for each, in their order"));
  }
  give_aircraft(given, files);
  std::vector<double> starts_s;
  for (const std::string& text : given.launches) starts_s.push_back(launch_s(text));
  if (starts_s.empty()) starts_s = own_starts_s(given, files, loaded);
  for (std::size_t i = 0; i < files.size(); ++i) {
    const std::string name = given.paths[i].filename().string();
    for (std::size_t sortie = 0; sortie < files[i].sorties.size(); ++sortie)
      files[i].sorties[sortie].slot->lift_off_s = starts_s[i] + offset_s(files[i], sortie, name);
    if (!is_fleets_plan(files[i])) {
      loaded.contents.push_back(join(name, ": aircraft ", files[i].sorties[0].slot->aircraft,
                                     ", from ", clock_time(starts_s[i])));
    }
  }
}

}  // namespace boustro::detail
