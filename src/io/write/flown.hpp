#pragma once

#include "boustro/io/mission.hpp"

namespace boustro::detail {

/// Each sortie's way as the aircraft flies it, turns and all.
std::vector<std::vector<Waypoint>> flown_ways(const io::Survey& survey);

/// Where the aircraft is every `step_s`, and at the end, with `time_s` from 0. A log's own fixes.
std::vector<Waypoint> timed_way(const Sortie& sortie, const PlannerOptions& options, double step_s);

}  // namespace boustro::detail
