#pragma once

#include "boustro/job/settings.hpp"

namespace boustro::detail {

/// Makes the site that the flight meets: with the obstacles of a surface, without the zones that it
/// flies over, and within reach of its pads. `paths` are those to verify, if any.
/// Throws InputError or NoPlanError.
void apply_heights(const job::Settings& given, PlannerOptions options, PlanRequest request,
                   const io::Flights& paths, io::LoadedSite& loaded);

/// What a plan or a verdict takes for granted of the ground and of what stands on it.
std::vector<std::string> height_assumptions(const job::Settings& given, const PlainSite& site);

}  // namespace boustro::detail
