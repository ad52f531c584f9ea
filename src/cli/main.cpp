#include <csignal>
#include <iostream>

#include "boustro/support/error.hpp"
#include "cli/commands.hpp"
#include "cli/console.hpp"

namespace {

constexpr int kBadInput = 2;
constexpr int kNoPlan = 3;

int fail(const char* message, int status) {
  boustro::cli::clear_progress_bar();
  std::cerr << "error: " << message << '\n';
  return status;
}

}  // namespace

int main(int argc, char** argv) {
  using namespace boustro;
  std::signal(SIGXFSZ, SIG_IGN);  // A file size quota is then an error like a full disk.
  try {
    const std::variant<cli::Arguments, int> parsed = cli::parse_arguments(argc, argv);
    const auto* given = std::get_if<cli::Arguments>(&parsed);
    if (given == nullptr) return std::get<int>(parsed);
    return given->is_verify ? cli::run_verify(*given) : cli::run_plan(*given);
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
