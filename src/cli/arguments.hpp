#pragma once

#include <variant>

#include "boustro/job/fit.hpp"
#include "boustro/job/settings.hpp"
#include "cli/send.hpp"
#include "serve/serve.hpp"

namespace boustro::cli {

struct ListEquipment {};
/// What to do, or the exit status if --help or --version has been answered.
using Asked =
    std::variant<job::Settings, job::FitSettings, ListEquipment, serve::Options, Sending, int>;

/// Throws InputError.
Asked parse_arguments(int argc, const char* const* argv);

}  // namespace boustro::cli
