#pragma once

#include "boustro/io/read.hpp"
#include "gdal/imagery.hpp"

namespace boustro::detail {

/// Whose files it reads. A process has one use.
enum class GdalUse { own_files, uploads };

struct GdalParts {
  io::Extension extension;
  Imagery imagery;
};

/// Loads GDAL when one of its functions is first called. Its hundred libraries take longer to load
/// than most plans take to make, and most sites do not need them.
/// `modules` are the places where boustro-gdal.so may be.
GdalParts gdal_on_demand(GdalUse use, const std::vector<std::filesystem::path>& modules);

}  // namespace boustro::detail
