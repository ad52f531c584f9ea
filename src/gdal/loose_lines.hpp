#pragma once

#include "boustro/io/detail/drawing.hpp"

namespace boustro::detail {

/// In CAD an outline is often many lines and arcs. Joins those of one name that meet end to end.
void join_loose_lines(std::vector<Feature>& features);

}  // namespace boustro::detail
