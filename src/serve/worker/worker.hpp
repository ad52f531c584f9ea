#pragma once

#include "serve/tasks/workplace.hpp"

namespace boustro::serve {

/// Does each task that comes on standard input, in the working folder, and answers on standard
/// output. From then on it can read only `gdal_files`, and the uploads that the first one names.
void run_worker(const std::filesystem::path& uploads, const WorkerGdal& gdal,
                std::vector<std::filesystem::path> gdal_files);

}  // namespace boustro::serve
