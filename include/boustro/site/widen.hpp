#pragma once

#include "boustro/site/plain_site.hpp"

namespace boustro {

/// The ground within half of `width_m` of a line, cut square at its ends. Throws InputError.
Region corridor_along(const Path& line, double width_m);
/// The same for one that reaches unequally far to its left and its right.
Region corridor_along(const Path& line, double left_m, double right_m);

/// The site with a fence that lets the aircraft fly up to `overshoot_m` past its areas. A fence
/// that it has already still holds. Throws InputError.
PlainSite with_overshoot(PlainSite site, double overshoot_m);

}  // namespace boustro
