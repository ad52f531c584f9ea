#pragma once

#include "boustro/geometry/detail/vector.hpp"
#include "boustro/site/plain_site.hpp"
#include "io/interpret/roles.hpp"

namespace boustro::detail {

/// What one file adds to a site.
struct Interpretation {
  PlainSite shapes;
  /// "1 area "North field", 3 no-fly zones (by --no-fly)".
  std::string contents;
  std::vector<std::string> warnings;
};

/// Makes polygons of the features, which have their roles. Throws InputError.
Interpretation interpret(const Source& source, const Box& site,
                         std::optional<double> obstacle_radius_m,
                         const std::function<std::string(Point)>& name_position);

}  // namespace boustro::detail
