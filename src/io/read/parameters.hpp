#pragma once

#include <map>
#include <string>
#include <string_view>

namespace boustro::detail {

/// By their names, in lower case.
using Parameters = std::map<std::string, double, std::less<>>;

/// An autopilot's parameters, as Mission Planner, MAVProxy or QGroundControl saves them. Takes
/// decoded text. Throws InputError.
Parameters read_parameters(std::string_view text);

}  // namespace boustro::detail
