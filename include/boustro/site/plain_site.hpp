#pragma once

#include <functional>
#include <optional>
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
  /// What the shapes are called, in their order. A list may end early, and a name be empty.
  struct Names {
    std::vector<std::string> areas{}, no_fly{}, fence{};
  } names{};
  /// Set where `fence` only bounds an overshoot: the one that was drawn, or none. That alone binds
  /// the leg from a take-off point.
  std::optional<std::vector<Polygon>> drawn_fence{};

  [[nodiscard]] std::string position_name(Point point) const;
};

}  // namespace boustro
