#pragma once

#include "boustro/io/read.hpp"

namespace boustro::gdal {

/// Shapefiles, GeoPackage, DXF, spreadsheets, map projections and terrain, for io::ReadOptions.
/// It prints nothing, and keeps PROJ off the network. Its functions throw InputError.
io::Extension extension();

}  // namespace boustro::gdal
