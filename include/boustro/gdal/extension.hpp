#pragma once

#include "boustro/io/read.hpp"

namespace boustro::gdal {

/// Shapefiles, GeoPackage, projected systems and elevation rasters, for io::ReadOptions.
/// It uses no network and prints nothing. Its functions throw InputError.
io::Extension extension();

}  // namespace boustro::gdal
