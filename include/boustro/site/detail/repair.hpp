#pragma once

#include <string>
#include <vector>

#include "boustro/site/plain_site.hpp"
#include "boustro/support/detail/text.hpp"

namespace boustro::detail {

/// The regions of FreeSpace that do not depend on the wall distance.
struct RepairedSite {
  Region areas;
  Region no_fly;
  Region fence;
  Region flyable;
  std::vector<std::string> warnings;
};

/// Resolves crossings and overlaps so that doubt never adds flyable ground.
/// Throws InputError for a site that is empty, not finite or past a limit.
RepairedSite repair(const PlainSite& site);

/// Throws InputError for a ring that is not finite, has no area, or takes the site past a limit.
void check_shapes(const PlainSite& site);

/// Throws InputError past the limit.
void check_vertex_count(std::size_t vertices);

/// Throws an InputError that names `what` unless `point` is finite and within the limit.
void check_position(Point point, Subject what);

}  // namespace boustro::detail
