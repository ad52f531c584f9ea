#include <csignal>
#include <iostream>

#include "boustro/job/job.hpp"
#include "boustro/support/error.hpp"
#include "cli/arguments.hpp"
#include "cli/console.hpp"
#include "cli/gdal_loader.hpp"
#include "cli/interrupt.hpp"

namespace {

constexpr int kBadInput = 2;
constexpr int kNoPlan = 3;

int fail(const char* message, int status) {
  boustro::cli::clear_progress_bar();
  std::cerr << "error: " << message << '\n';
  return status;
}

int run(boustro::job::Settings settings) {
  using namespace boustro::cli;
  const bool is_plan = settings.command == boustro::job::Command::plan;
  settings.read.extension = gdal_on_demand();
  const boustro::job::Job job{std::move(settings)};
  print_lines(job.loaded().contents);
  print_warnings(job.loaded().warnings);
  const boustro::job::Result result =
      is_plan ? job.run(Interrupt{}.token(), progress_bar()) : job.run();
  clear_progress_bar();
  print_warnings(std::span{result.plan.warnings}.subspan(job.loaded().warnings.size()));
  print_summary(result.plan);
  if (!is_plan) print_verdict(result, job.loaded().site);
  print_written(result.written);
  return result.passes ? 0 : 1;
}

}  // namespace

int main(int argc, char** argv) {
  using namespace boustro;
  std::signal(SIGXFSZ, SIG_IGN);  // A file size quota is then an error like a full disk.
  try {
    const std::variant<job::Settings, int> parsed = cli::parse_arguments(argc, argv);
    const auto* given = std::get_if<job::Settings>(&parsed);
    return given == nullptr ? std::get<int>(parsed) : run(*given);
  } catch (const InputError& error) {
    return fail(error.what(), kBadInput);
  } catch (const Error& error) {
    return fail(error.what(), kNoPlan);
  } catch (const std::bad_alloc&) {
    return fail("out of memory; raise --sweep-distance, or plan the site in parts", kNoPlan);
  } catch (const std::exception&) {
    return fail(
        "the planner met a case that it does not handle; please report the site and the options",
        kNoPlan);
  }
}
