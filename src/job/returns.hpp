#pragma once

#include "boustro/job/job.hpp"
#include "job/aircraft.hpp"

namespace boustro::detail {

/// As PlanRequest::most_return_entries. Throws InputError if they are asked of another autopilot.
std::size_t most_return_entries(const job::Settings& given, const AircraftChoice& aircraft);

/// Takes out the landing sequences that a mission has no room for, and warns where there are none.
void fit_sequences(const job::Basis& basis, Plan& plan);

/// What to set for the plan's returns.
std::vector<std::string> return_checklist(const AircraftChoice& aircraft, const io::Survey& survey);

/// Where the aircraft's parameters would make a return that is not the plan's.
std::vector<std::string> return_faults(const AutopilotParameters& parameters, const Plan& plan);

/// Gives anyone's sorties their returns, and names the limits that those break.
std::vector<std::string> judge_returns(const PlainSite& site, const FreeSpace& free_space,
                                       const PlannerOptions& options, PlanRequest request,
                                       Plan& plan);

}  // namespace boustro::detail
