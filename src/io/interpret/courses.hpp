#pragma once

#include "boustro/io/read.hpp"

namespace boustro::detail {

/// Adds a sortie for each of the drawing's courses, which are in the plane, as its aircraft would
/// fly it. Warns where that is in doubt.
void add_courses(const Drawing& drawing, const io::ReadOptions& options, io::Flights& flights);

}  // namespace boustro::detail
