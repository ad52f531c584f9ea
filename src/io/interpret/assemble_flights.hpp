#pragma once

#include "boustro/io/read.hpp"

namespace boustro::detail {

/// Adds the paths of one drawing. Throws InputError if it has none, or they are in doubt.
void add_flights(Drawing drawing, const io::Georeference& georeference,
                 const io::ReadOptions& options, io::Flights& flights);

/// For a drawing that is read with no site: a plane at one of its points.
io::LocalPlane plane_under(const Drawing& drawing, const io::ReadOptions& options);

}  // namespace boustro::detail
