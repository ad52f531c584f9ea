#pragma once

#include "boustro/io/write.hpp"

/// The parts of a report that make it the client's. Precondition: the options have a proof.
namespace boustro::detail {

/// The map numbers so many of the largest gaps.
inline constexpr std::size_t kNumberedGaps = 20;

/// What stands above the map: the site, the days, and the share that is covered.
std::string proof_head(const io::Survey& survey, const io::WriteOptions& options);

/// The site's corners, what was asked and flown, the flights, the files, and each gap.
std::string proof_body(const io::Survey& survey, const io::WriteOptions& options);

}  // namespace boustro::detail
