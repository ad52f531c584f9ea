#pragma once

#include "job/aircraft.hpp"

namespace boustro::detail {

/// What to set on the aircraft, for it to fly the plan as it was judged.
std::vector<std::string> checklist_for(const AircraftChoice& aircraft, const io::Survey& survey,
                                       const io::MissionOptions& mission);

}  // namespace boustro::detail
