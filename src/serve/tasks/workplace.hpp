#pragma once

#include "boustro/io/read.hpp"
#include "gdal/imagery.hpp"

namespace boustro::serve {

/// Where in its folder a worker leaves a plan's outputs, and a tile.
inline constexpr const char* kOutputFolder = ".outputs";
inline constexpr const char* kTileFile = ".tile.png";

/// GDAL, with only the drivers that follow no references.
struct WorkerGdal {
  io::Extension extension;
  detail::Imagery imagery;
};

}  // namespace boustro::serve
