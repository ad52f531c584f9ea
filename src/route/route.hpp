#pragma once

#include <cstdint>
#include <vector>

#include "boustro/cost/cost_model.hpp"

namespace boustro::detail {

/// What refinement may do to a leg.
enum class Role : std::uint8_t {
  link,    ///< Anything.
  lane,    ///< Move its ends along its line, or lay it anew.
  pinned,  ///< Nothing.
};

struct Stop {
  Point at;
  /// Of the leg that ends here.
  Role role = Role::link;
};

/// While it is being planned, a route begins and ends with a link, and has one next to each end of
/// a lane. Such a link may have no length.
using Route = std::vector<Stop>;

Path path_of(const Route& route);

/// Appends all but the first point of `path`, as legs of that role.
void extend(Route& route, const Path& path, Role role);

/// The same flight without legs of no length, and without stops on a straight line.
Route without_idle_stops(const Route& route);

/// Whether a flight from `a` to `c` passes `b` on its way.
bool is_on_the_way(Point a, Point b, Point c);

}  // namespace boustro::detail
