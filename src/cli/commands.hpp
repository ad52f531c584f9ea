#pragma once

#include "cli/arguments.hpp"

namespace boustro::cli {

/// Each returns the exit status, or throws one of boustro's errors.
int run_plan(const Arguments& given);
int run_verify(const Arguments& given);

}  // namespace boustro::cli
