#pragma once

#include <concepts>

#include "boustro/job/options.hpp"
#include "boustro/support/error.hpp"

namespace boustro::detail {

/// The planner knows a sweep distance and an altitude, which the user may have set by other
/// options. This names those options in a message, with the values that were given.
std::string in_given_terms(std::string_view message, const job::Settings& given);

/// Runs `work`, and rewords its errors so.
template <std::invocable Work>
auto with_errors_as_given(const job::Settings& given, Work work) {
  try {
    return work();
  } catch (const InputError& error) {
    throw InputError(in_given_terms(error.message().text(job::flag_of), given));
  } catch (const NoPlanError& error) {
    throw NoPlanError(in_given_terms(error.message().text(job::flag_of), given));
  }
}

}  // namespace boustro::detail
