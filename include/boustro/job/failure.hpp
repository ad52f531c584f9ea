#pragma once

#include <new>
#include <string>

#include "boustro/job/options.hpp"
#include "boustro/support/error.hpp"

namespace boustro::job {

/// Why a job failed, in words for a pilot.
struct Failure {
  std::string message;
  /// If not, the input may be sound, and there is still no plan.
  bool is_bad_input = false;
};

/// Precondition: it is called while a std::exception is being handled.
inline Failure current_failure() {
  try {
    throw;
  } catch (const InputError& error) {
    return {error.message().text(flag_of), true};
  } catch (const Error& error) {
    return {error.message().text(flag_of)};
  } catch (const std::bad_alloc&) {
    return {"out of memory; raise --sweep-distance, or plan the site in parts"};
  } catch (const std::exception&) {
    return {
        "the planner met a case that it does not handle; please report the site and the options"};
  }
}

}  // namespace boustro::job
