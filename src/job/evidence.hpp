#pragma once

#include "boustro/io/proof.hpp"
#include "boustro/io/read.hpp"

namespace boustro::detail {

/// `as_read` and `as_counted` are the file's flights before and after wrong heights are discounted.
io::Evidence evidence_of(const std::filesystem::path& file, const io::Flights& as_read,
                         const io::Flights& as_counted, const Terrain& terrain);

}  // namespace boustro::detail
