#pragma once

#include "boustro/io/equipment.hpp"
#include "boustro/job/job.hpp"
#include "job/autopilot_parameters.hpp"

/// What the options, an aircraft's data and its parameters say of a wing. All throw InputError.
namespace boustro::detail {

/// Sets the wing of the options, and what follows from it, if the settings speak of one.
void take_wing(const io::AircraftData& aircraft, job::Settings& settings);

/// Gives the wing that autopilot's guidance, with the allowance for it. Returns how far the wing
/// may stray from a lane.
double guide_wing(io::Autopilot autopilot, const AutopilotParameters& parameters,
                  PlannerOptions& options);

/// For a flight over terrain: ArduPlane must spread each change of height along its leg.
void check_slopes(const AutopilotParameters& parameters);

/// Takes the take-off and the landing of a mission for a flight at that height, and says what it
/// took.
std::string take_runway(const std::filesystem::path& file, const io::Georeference& georeference,
                        std::optional<double> height_m, PlannerOptions& options,
                        io::RunwayItems& items);

std::vector<std::string> wing_assumptions(const PlannerOptions& options, double sweep_distance_m);
std::vector<std::string> wing_checklist(const io::Survey& survey, const io::RunwayItems& runway);

/// Why no flight in a simulator stands behind the model, or else nothing.
std::string unflown_case(const PlannerOptions& options);

}  // namespace boustro::detail
