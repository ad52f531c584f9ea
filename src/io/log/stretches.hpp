#pragma once

#include "boustro/io/read.hpp"

namespace boustro::detail {

/// Adds what was surely flown of a recording in the planning plane: a sortie for each stretch
/// between long dropouts. Its warnings say what was bridged, and what was not.
void add_stretches(Recording recording, const io::Georeference& georeference, io::Flights& flights);

}  // namespace boustro::detail
