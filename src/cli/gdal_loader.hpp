#pragma once

#include "boustro/io/read.hpp"
#include "gdal/imagery.hpp"

namespace boustro::cli {

/// Whose files it reads. A process has one use.
enum class GdalUse { own_files, uploads };

struct GdalParts {
  io::Extension extension;
  detail::Imagery imagery;
};

/// Loads GDAL when one of its functions is first called. Its hundred libraries take longer to load
/// than most plans take to make, and most sites do not need them.
GdalParts gdal_on_demand(GdalUse use);

/// Where it is looked for: beside the program in a build, and with the libraries once installed.
std::vector<std::filesystem::path> gdal_modules();

}  // namespace boustro::cli
