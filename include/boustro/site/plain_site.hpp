#pragma once

#include <functional>
#include <string>
#include <vector>

#include "boustro/geometry/polygon.hpp"

namespace boustro {

/// A site in plain doubles, as drawn: rings may be unclosed, cross themselves and overlap.
struct PlainSite {
  /// The ground to cover. Its holes are no-fly zones.
  std::vector<Polygon> areas{};
  std::vector<Polygon> no_fly{};
  /// Where the aircraft may fly. If empty, it stays over the areas.
  std::vector<Polygon> fence{};
  /// Words a position for warnings and errors, in lon/lat for instance. If empty: "x,y".
  std::function<std::string(Point)> name_position{};

  [[nodiscard]] std::string position_name(Point point) const;
};

}  // namespace boustro
