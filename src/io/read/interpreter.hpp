#pragma once

#include "boustro/io/read.hpp"

namespace boustro::detail {

/// What one file adds to a site.
struct Interpretation {
  PlainSite shapes;
  /// "1 area "North field", 3 no-fly zones".
  std::string contents;
  std::vector<std::string> warnings;
};

/// Decides what each shape of a drawing, already in the plane, is for. `given_as` is the option
/// that named the file. Throws InputError.
Interpretation interpret(const Drawing& drawing, Purpose given_as,
                         std::optional<double> obstacle_radius_m);

}  // namespace boustro::detail
