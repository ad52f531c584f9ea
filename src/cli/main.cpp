#include <csignal>
#include <iostream>

#include "boustro/job/failure.hpp"
#include "boustro/job/job.hpp"
#include "boustro/link/channel.hpp"
#include "cli/arguments.hpp"
#include "cli/console.hpp"
#include "cli/interrupt.hpp"
#include "gdal/on_demand/loader.hpp"
#include "serve/worker/worker.hpp"
#include "system/system.hpp"

namespace {

constexpr int kBadInput = 2;
constexpr int kNoPlan = 3;
constexpr int kNotSent = 4;

using boustro::detail::GdalUse;

/// Beside the program in a build, and with the libraries once installed.
std::vector<std::filesystem::path> gdal_modules() {
  const std::filesystem::path folder = boustro::detail::os::own_program().parent_path();
  return {folder / "boustro-gdal.so", folder / BOUSTRO_MODULE_FOLDER / "boustro-gdal.so"};
}

int run(boustro::job::Settings settings) {
  using namespace boustro::cli;
  const bool is_plan = settings.command == boustro::job::Command::plan;
  settings.read.extension = gdal_on_demand(GdalUse::own_files, gdal_modules()).extension;
  const boustro::job::Job job{std::move(settings)};
  print_lines(job.loaded().contents);
  print_warnings(job.loaded().warnings);
  const boustro::job::Result result =
      is_plan ? job.run(Interrupt{{SIGINT}}.token(), progress_bar()) : job.run();
  clear_progress_bar();
  print_warnings(std::span{result.plan.warnings}.subspan(job.loaded().warnings.size()));
  print_summary(result);
  if (!is_plan) print_verdict(result, job.loaded().site);
  print_written(result.written);
  return result.passes ? 0 : 1;
}

int run(boustro::job::FitSettings settings) {
  using namespace boustro::cli;
  settings.read.extension = gdal_on_demand(GdalUse::own_files, gdal_modules()).extension;
  const boustro::job::Fitted fitted = boustro::job::fit(settings);
  print_warnings(fitted.fit.warnings);
  print_lines(fitted.lines);
  if (settings.output) print_written({{*settings.output}});
  return 0;
}

int run(const boustro::cli::Sending& asked) {
  boustro::cli::send(asked);
  return 0;
}

int run(boustro::cli::ListEquipment /*asked*/) {
  boustro::cli::print_equipment();
  return 0;
}

/// What it takes to load GDAL, which conda keeps outside the system's folders.
[[maybe_unused]] std::vector<std::filesystem::path> gdal_files() {
  std::vector<std::filesystem::path> files = gdal_modules();
#ifdef BOUSTRO_GDAL_FOLDER
  // Not a literal's length, as an installer may shorten the text.
  const char* volatile folder = BOUSTRO_GDAL_FOLDER;
  for (const char* part : {".", "../share/gdal", "../share/proj"})
    files.push_back(std::filesystem::path{static_cast<const char*>(folder)} / part);
#endif
  return files;
}

int run([[maybe_unused]] const boustro::serve::Options& options) {
#ifdef BOUSTRO_WITH_MAP
  using namespace boustro;
  if (options.worker_uploads) {
    const detail::GdalParts gdal = gdal_on_demand(GdalUse::uploads, gdal_modules());
    serve::run_worker(*options.worker_uploads, {gdal.extension, gdal.imagery}, gdal_files());
  } else {
    serve::run_server(options, cli::Interrupt{{SIGINT, SIGTERM, SIGHUP}}.token());
  }
  return 0;
#else
  throw boustro::InputError(
      "this build has no map; on Linux install libseccomp-dev and libjs-leaflet and build it "
      "again, "
      "or else use the page of scripts/web");
#endif
}

int run(int status) { return status; }

}  // namespace

int main(int argc, char** argv) {
  using namespace boustro;
  detail::os::survive_file_quota();
  try {
    return std::visit([](const auto& asked) { return run(asked); },
                      cli::parse_arguments(argc, argv));
  } catch (const std::exception& error) {
    const job::Failure failure = job::current_failure();
    cli::clear_progress_bar();
    std::cerr << "error: " << failure.message << '\n';
    if (dynamic_cast<const link::LinkError*>(&error) != nullptr) return kNotSent;
    return failure.is_bad_input ? kBadInput : kNoPlan;
  }
}
