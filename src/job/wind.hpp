#pragma once

#include <string>
#include <vector>

#include "boustro/io/equipment.hpp"
#include "boustro/job/job.hpp"

namespace boustro::detail {

/// Like "7@270", "14 kn from W" or a METAR's "27014KT". Throws InputError, and for a wind that is
/// too strong for the aircraft too.
Wind wind_in(const std::string& text, const io::AircraftData& aircraft);

/// What the wind does that the plan does not allow for.
std::vector<std::string> wind_warnings(const job::Settings& given, const job::Basis& basis,
                                       const Plan& plan);

}  // namespace boustro::detail
