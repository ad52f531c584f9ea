#pragma once

#include "boustro/job/options.hpp"
#include "parameters.hpp"

namespace boustro::node {

/// Throws InputError unless the hull is a simple ring, and each hole a ring.
void check_site(const Site& site);

/// The job that the parameters ask for, with a warning for each that is unknown.
/// Throws InputError.
job::Settings settings_of(const Parameters& parameters, const Site& site, Task task);

/// A message of the library's, with the names of the parameters in place of its flags.
std::string in_parameters(const std::string& message, const Parameters& parameters);

}  // namespace boustro::node
