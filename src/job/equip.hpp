#pragma once

#include "boustro/io/equipment.hpp"
#include "boustro/job/settings.hpp"

namespace boustro::detail {

/// Fills in what the aircraft states and no option overrules. Returns it, or an empty one if none
/// is named. Throws InputError.
io::AircraftData equip(job::Settings& settings);

/// What a plan takes an aircraft from equip() to be.
std::string assumption_of(const io::AircraftData& aircraft, const SortieLimits& limits);

}  // namespace boustro::detail
