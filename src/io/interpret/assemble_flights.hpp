#pragma once

#include "boustro/io/read.hpp"

namespace boustro::detail {

/// Adds the paths of one drawing. Throws InputError if it has none, or they are in doubt.
void add_flights(Drawing drawing, const io::Georeference& georeference,
                 const io::ReadOptions& options, io::Flights& flights);

}  // namespace boustro::detail
