#pragma once

#include "boustro/job/options.hpp"

namespace boustro::job {

/// If one of the site's files is a project, sets its options where `settings` has none that
/// overrule them. A Job does this by itself. Returns a line that lists them, or "".
/// Throws InputError.
std::string open_project(Settings& settings);

}  // namespace boustro::job
