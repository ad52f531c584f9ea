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
  /// What must stay readable, for it to be loaded.
  std::vector<std::filesystem::path> modules;
};

/// Does each task that comes on standard input, in the working folder, and answers on standard
/// output. From then on it can read only the uploads that the first one names.
void run_worker(const std::filesystem::path& uploads, const WorkerGdal& gdal);

}  // namespace boustro::serve
