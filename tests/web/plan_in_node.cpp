// `boustro plan` and `boustro verify` from the libraries of the page, for Node.js, so that its
// plans can be judged and timed like the program's.
#include <CGAL/Interval_nt.h>

#include <iostream>

#include "boustro/job/failure.hpp"
#include "boustro/job/job.hpp"
#include "cli/arguments.hpp"
#include "cli/console.hpp"

namespace {

/// An interval that is rounded to the nearest collapses, and then no longer holds a third.
bool are_filters_sound() {
  const volatile double one = 1;
  const CGAL::Interval_nt<> third = CGAL::Interval_nt<>{one} / 3;
  return third.inf() < third.sup();
}

}  // namespace

int main(int argc, char** argv) {
  using namespace boustro;
  if (!are_filters_sound()) return 5;
  try {
    const job::Settings settings = std::get<job::Settings>(cli::parse_arguments(argc, argv));
    const job::Job job{settings};
    cli::print_lines(job.loaded().contents);
    const job::Result result = job.run();
    cli::print_warnings(result.plan.warnings);
    cli::print_summary(result);
    if (settings.command == job::Command::verify) cli::print_verdict(result, job.loaded().site);
    return result.passes ? 0 : 1;
  } catch (const std::exception&) {
    const job::Failure failure = job::current_failure();
    std::cerr << "error: " << failure.message << '\n';
    return failure.is_bad_input ? 2 : 3;
  }
}
