#pragma once

#include <string>

#include "boustro/planner/detail/engine.hpp"

/// Brute force on the rings as drawn. It shares no code with the planner or the verifier.
namespace boustro::test {

double distance_to_path(const Path& path, Point point);
double distance_to_ring(Ring ring, Point point);
int winding(const Ring& ring, Point point);
bool holds(const Region& region, Point point);

bool is_flyable(const PlainSite& site, Point point);

/// Each sortie's way, from the timed track of its aircraft, to 0.2 mm.
std::vector<Path> flown_paths(const Plan& plan, const PlannerOptions& options);

/// The first fault that sampling finds, or "".
std::string unsafe_place(const PlainSite& site, const std::vector<Path>& paths,
                         double wall_distance_m);
std::string uncovered_place(const Region& target, const std::vector<Path>& paths,
                            double sweep_distance_m);
/// Precondition: the altitude has terrain.
std::string off_height_place(const Sortie& sortie, const PlannerOptions& options,
                             const Altitude& altitude);

}  // namespace boustro::test
