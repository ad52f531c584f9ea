#pragma once

#include <variant>

#include "boustro/job/settings.hpp"
#include "serve/serve.hpp"

namespace boustro::cli {

/// What to do, or the exit status if --help or --version has been answered. Throws InputError.
std::variant<job::Settings, serve::Options, int> parse_arguments(int argc, const char* const* argv);

}  // namespace boustro::cli
