#pragma once

#include "boustro/job/settings.hpp"

namespace boustro::detail {

/// Whether the paths to verify are to be judged as the flights of a fleet. `files` are those of
/// Settings::paths.
bool are_of_a_fleet(const job::Settings& given, std::span<const io::Flights> files);

/// Gives each sortie its aircraft and its lift-off, and says so in `loaded`. Throws InputError.
void give_slots(const job::Settings& given, std::span<io::Flights> files, io::LoadedSite& loaded);

}  // namespace boustro::detail
