#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "boustro/geometry/polygon.hpp"

namespace boustro {

namespace detail {
struct Skyline;
}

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
  /// Of the no-fly zones above the ground, in their order. The list may end early. A zone is kept
  /// out of at every altitude, unless flown_at() finds that it is cleared.
  std::vector<std::optional<double>> heights_m{};
  /// What flown_at() has found to stand on the site.
  std::shared_ptr<const detail::Skyline> skyline{};
  /// Ground that is no wall, but is neither flown over nor covered.
  struct LeftOut {
    Region ground;
    /// To follow "12 m2 are left out, as".
    std::string reason;
  };
  std::vector<LeftOut> left_out{};

  [[nodiscard]] std::optional<double> height_of(std::size_t zone) const {
    return zone < heights_m.size() ? heights_m[zone] : std::nullopt;
  }
  [[nodiscard]] std::string position_name(Point point) const;
};

}  // namespace boustro
