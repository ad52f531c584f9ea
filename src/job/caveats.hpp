#pragma once

#include "boustro/job/job.hpp"

namespace boustro::detail {

/// Adds to a plan or a verdict what it takes for granted, and warns of what it leaves out.
void add_caveats(const job::Settings& given, const PlainSite& site, const job::Basis& basis,
                 Plan& plan);

/// The same for what only a plan of ours can have. `footprint_m` is the sensor's whole width.
void add_planning_caveats(const job::Settings& given, const job::Basis& basis, double footprint_m,
                          bool was_stopped, Plan& plan);

}  // namespace boustro::detail
