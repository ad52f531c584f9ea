#pragma once

#include "boustro/io/read.hpp"
#include "boustro/vehicle/fit_power.hpp"

namespace boustro::io {

/// The flights of an autopilot's log, or of a table with watts or with volts and amps.
/// Throws InputError if it has no clock or no power.
std::vector<MeteredFlight> read_metered_flights(const std::filesystem::path& file,
                                                const ReadOptions& options = {});

}  // namespace boustro::io
