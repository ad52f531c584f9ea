#pragma once

#include "boustro/io/read.hpp"

namespace boustro::cli {

/// Loads GDAL when one of its functions is first called. Its hundred libraries take longer to load
/// than most plans take to make, and most sites do not need them.
io::Extension gdal_on_demand();

}  // namespace boustro::cli
