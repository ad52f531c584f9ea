#pragma once

#include <variant>

#include "boustro/job/settings.hpp"

namespace boustro::cli {

/// The settings, or the exit status if --help or --version has been answered. Throws InputError.
std::variant<job::Settings, int> parse_arguments(int argc, const char* const* argv);

}  // namespace boustro::cli
