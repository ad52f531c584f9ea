#include "cli/arguments.hpp"

#include <CLI/CLI.hpp>

#include "boustro/job/options.hpp"
#include "boustro/support/detail/text.hpp"

namespace boustro::cli {
namespace {

constexpr const char* kExamples = R"(Examples:
  boustro serve field.kml
  boustro plan field.kml --sweep-distance 3 --wall-distance 1 -o plan.html
  boustro plan field.geojson --no-fly trees.csv --obstacle-radius 2 --sweep-distance 3 \
      --wall-distance 1 --altitude 4 --max-flight-time 900 -o mission.plan -o plan.json
  boustro plan field.wkt --sweep-distance 3 --decomposition bcd --no-refine -o paper.svg
  boustro plan field.kml --aircraft m3e --camera m3e --gsd 2 --overlap 70% --speed 10 \
      --wind 6@270 --pad 8.5417,47.3769 -o mission.kmz
  boustro send mission.plan --link serial:/dev/ttyUSB0
  boustro verify field.kml --path flight.gpx --sweep-distance 3 -o gaps.svg

Exit status: 0 done, 1 verify found a fault, 2 bad input or options, 3 no plan is possible,
4 the mission was not sent.)";

void add_option(CLI::App& command, const job::Option& row, job::Settings& given) {
  const std::string names = row.alias.empty() ? row.name : row.name + "," + row.alias;
  if (row.kind == job::Option::Kind::flag) {
    command
        .add_flag_callback(
            names, [&] { job::set(given, row.name, "true"); }, row.help)
        ->group(row.group);
    return;
  }
  const auto set_each = [&](const CLI::results_t& values) {
    for (const std::string& value : values) job::set(given, row.name, value);
    return true;
  };
  CLI::Option* option = command.add_option(names, set_each, row.help);
  option->type_name(row.form)->default_str(row.default_value)->group(row.group);
  if (row.repeats) option->take_all();
}

CLI::App* add_command(CLI::App& app, job::Command which, job::Settings& given) {
  CLI::App* command = which == job::Command::plan
                          ? app.add_subcommand("plan", "Plan a flight over a site")
                          : app.add_subcommand("verify", "Check any path for gaps and violations");
  command
      ->add_option("SITE", given.files.areas,
                   "The areas to cover: KML, KMZ, GeoJSON, .plan, .poly, .fen, CSV, a spreadsheet, "
                   "GPX, WKT, shapefile, ZIP, GeoPackage or DXF")
      ->required()
      ->type_name("FILE");
  for (const job::Option& row : job::options()) {
    if (row.only_for.value_or(which) == which) add_option(*command, row, given);
  }
  return command;
}

CLI::App* add_serve(CLI::App& app, serve::Options& given) {
  CLI::App* command = app.add_subcommand("serve", "Draw a site on a map, and see its plan at once");
  command->add_option("FILE", given.files, "A project, a site, terrain, imagery or logs to open")
      ->type_name("FILE");
  command->add_option("--port", given.port, "On 127.0.0.1; 0 takes any free one")
      ->check(CLI::Range(0, 65535).description(""))
      ->type_name("N");
  command->add_option("--link", given.link, "Lets the page reach the aircraft there, as for send")
      ->type_name("ADDRESS");
  command->add_flag("!--no-browser", given.opens_browser, "Only print the page's address");
  command->add_option("--worker", given.worker_uploads)->group("");
  return command;
}

CLI::App* add_fit(CLI::App& app, job::FitSettings& given) {
  CLI::App* command = app.add_subcommand("fit", "Measure an aircraft's power from its logs");
  command
      ->add_option("LOG", given.logs,
                   "ArduPilot's or PX4's, or tables with watts, or volts and amps")
      ->required()
      ->type_name("FILE");
  command->add_option("--output,-o", given.output, "The aircraft, for --aircraft")
      ->type_name("FILE.json");
  command->add_option("--aircraft", given.aircraft, "Keeps this one's battery and limits")
      ->type_name("NAME|FILE");
  command->add_option("--crs", given.read.crs, "For tables that name no coordinate system")
      ->type_name("local|EPSG:N");
  return command;
}

CLI::App* add_send(CLI::App& app, Sending& given) {
  CLI::App* command =
      app.add_subcommand("send", "Upload a mission to the aircraft, and read it back");
  command->add_option("FILE", given.mission, "A .plan or .waypoints")
      ->required()
      ->type_name("FILE");
  command
      ->add_option("--link", given.address, "tcp:HOST:PORT, udp:HOST:PORT or serial:DEVICE[:BAUD]")
      ->required()
      ->type_name("ADDRESS");
  return command;
}

/// In "SITE --no-fly A B", B is meant as a no-fly file too. Only the last word may be the site.
void reassign_trailing_files(const CLI::App& command, job::Settings& given) {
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

Asked parse_arguments(int argc, const char* const* argv) {
  job::Settings given;
  CLI::App app{"Plans survey flights that sweep all of an area and keep out of its no-fly zones.",
               "boustro"};
  app.set_version_flag("--version", "boustro " BOUSTRO_VERSION);
  app.set_help_all_flag("--help-all", "Print the options of every command");
  app.require_subcommand(1);
  app.footer(kExamples);
  app.get_formatter()->column_width(36);
  const CLI::App* plan = add_command(app, job::Command::plan, given);
  const CLI::App* verify = add_command(app, job::Command::verify, given);
  serve::Options serving;
  const CLI::App* serve = add_serve(app, serving);
  job::FitSettings fitting;
  const CLI::App* fit = add_fit(app, fitting);
  Sending sending;
  const CLI::App* send = add_send(app, sending);
  const CLI::App* list = app.add_subcommand("list", "List the built-in aircraft and cameras");
  try {
    app.parse(argc, argv);
  } catch (const CLI::Success& request) {
    return app.exit(request);
  } catch (const CLI::ParseError& error) {
    if (app.get_subcommands().empty())
      throw InputError(
          "begin with a command, plan, verify, send, serve, fit or list; see boustro --help");
    throw InputError(detail::join(error.what(), "; see boustro ",
                                  app.get_subcommands()[0]->get_name(), " --help"));
  }
  if (serve->parsed()) return serving;
  if (fit->parsed()) return fitting;
  if (send->parsed()) return sending;
  if (list->parsed()) return ListEquipment{};
  given.command = verify->parsed() ? job::Command::verify : job::Command::plan;
  reassign_trailing_files(verify->parsed() ? *verify : *plan, given);
  return given;
}

}  // namespace boustro::cli
