#pragma once

#include "boustro/io/read.hpp"
#include "io/interpret/roles.hpp"

namespace boustro::detail {

/// One site from its documents, those of the areas first. Throws InputError.
io::LoadedSite assemble_site(std::vector<Source> sources, const io::ReadOptions& options);

}  // namespace boustro::detail
