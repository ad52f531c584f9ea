#include "fuzz/targets.hpp"

#include <fstream>
#include <map>
#include <sstream>

#include "boustro/io/equipment.hpp"
#include "boustro/io/metered.hpp"
#include "boustro/job/job.hpp"
#include "boustro/job/preflight.hpp"
#include "boustro/link/link.hpp"
#include "boustro/support/error.hpp"
#include "io/interpret/assemble_flights.hpp"
#include "io/interpret/assemble_site.hpp"
#include "io/log/log_readers.hpp"
#include "io/read/documents.hpp"
#include "io/read/parameters.hpp"
#include "io/read/readers.hpp"
#include "io/table/table_readers.hpp"
#include "io/temporary_folder.hpp"
#include "support/grid_case.hpp"

namespace boustro::test {
namespace {

using namespace detail;

/// Mission Planner's three formats are a few lines each, and share a target.
Drawing read_ground_station(std::string_view text) {
  if (text.starts_with("QGC")) return read_wpl(text);
  return text.starts_with('#') ? read_poly(text) : read_fen(text);
}

Drawing parse(const std::string& target, std::string_view bytes) {
  static const std::map<std::string, Drawing (*)(std::string_view)> whole{
      {"wkt", read_wkt},
      {"json", read_json},
      {"xml", read_xml},
      {"ground_station", read_ground_station}};
  static const std::map<std::string, Drawing (*)(Lines&)> by_line{{"csv", read_site_table},
                                                                  {"log_table", read_path_table},
                                                                  {"srt", read_srt},
                                                                  {"pos", read_pos}};
  static const std::map<std::string, Drawing (*)(std::istream&)> binary{
      {"dataflash", read_dataflash}, {"tlog", read_tlog}, {"ulog", read_ulog}};
  if (target == "kmz") return read_kmz(bytes);
  if (target == "zip") return read_archive(bytes, Reading::site, {})[0].drawing;
  if (whole.contains(target)) return whole.at(target)(decoded(bytes));
  std::istringstream stream{std::string{bytes}};
  Lines lines{stream};
  return binary.contains(target) ? binary.at(target)(stream) : by_line.at(target)(lines);
}

/// For the readers that take only a file.
std::filesystem::path as_file(std::string_view bytes, const char* name) {
  static const TemporaryFolder folder;
  std::ofstream{folder.path() / name, std::ios::binary} << bytes;
  return folder.path() / name;
}

/// All that a job does before it searches, since a project's settings are read as options.
void open_as_project(std::string_view bytes) {
  job::Settings settings;
  settings.files.areas = {as_file(bytes, "site.geojson")};
  std::ignore = job::Job{settings}.free_space();
}

/// "" if the work ends well, or with a `Refusal` that gives a cause and then a cure.
template <std::derived_from<Error> Refusal = InputError, std::invocable Work>
std::string fault_of(Work work) {
  try {
    work();
  } catch (const Refusal& error) {
    const std::string refusal = error.what();
    if (refusal.find(';') == std::string::npos) return "no cause, or no cure: " + refusal;
  }
  return "";
}

std::string plan_case_in(std::string_view bytes) {
  try {
    return plan_grid_case([&](int below) {
      if (bytes.empty()) return 0;
      const int byte = static_cast<unsigned char>(bytes.front());
      bytes.remove_prefix(1);
      return byte % below;
    });
  } catch (const Error& error) {
    return is_excused(error, kUnflyableSites) ? "" : error.what();
  }
}

/// An aircraft that sends those bytes, a few at a time.
class Babbler : public link::Channel {
 public:
  explicit Babbler(std::string_view bytes) : bytes_(bytes) {}

  void send(std::string_view /*bytes*/) override {}
  std::string receive(link::Seconds /*longest*/) override {
    if (bytes_.empty()) throw link::LinkError("it has ended; give more");
    const std::string_view some = bytes_.substr(0, 23);
    bytes_.remove_prefix(some.size());
    return std::string{some};
  }

 private:
  std::string_view bytes_;
};

void talk_to(std::string_view bytes) {
  link::Link aircraft{std::make_unique<Babbler>(bytes)};
  aircraft.parameters(std::array<std::string, 1>{"NPFG_PERIOD"});
  // It listens for a while before it sends, which would use up all the bytes.
  link::Link{std::make_unique<Babbler>(bytes), link::Seconds{1e-4}}.send(
      {.items = {{.command = 16}}});
}

}  // namespace

std::string run_fuzz_target(const std::string& target, std::string_view bytes) {
  if (target == "planner") return plan_case_in(bytes);
  if (target == "project") return fault_of<Error>([&] { open_as_project(bytes); });
  if (target == "link") return fault_of<link::LinkError>([&] { talk_to(bytes); });
  if (target == "equipment") {
    const std::string file = as_file(bytes, "own.json").string();
    return fault_of([&] { io::find_aircraft(file); }) + fault_of([&] { io::find_camera(file); });
  }
  if (target == "metered")
    return fault_of([&] { io::read_metered_flights(as_file(bytes, "log.csv")); });
  if (target == "mission")
    return fault_of([&] {
      job::preflight(as_file(bytes, bytes.starts_with("QGC") ? "a.waypoints" : "a.plan"), {});
    });
  if (target == "parameters") return fault_of([&] { read_parameters(decoded(bytes)); });
  Drawing drawing;
  io::Flights flights;
  const auto given_as = [&](Purpose option) { return Source{"file", "file", option, drawing}; };
  std::string faults = fault_of([&] { drawing = parse(target, bytes); });
  faults += fault_of([&] {
    assemble_site({given_as(Purpose::area), given_as(Purpose::no_fly), given_as(Purpose::fence)},
                  {.obstacle_radius_m = 1});
  });
  return faults + fault_of([&] { add_flights(drawing, {io::LocalPlane{{8, 47}}}, {}, flights); });
}

}  // namespace boustro::test
