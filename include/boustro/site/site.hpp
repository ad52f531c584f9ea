#pragma once

#include <vector>

#include "boustro/geometry/kernel.hpp"
#include "boustro/site/plain_site.hpp"

namespace boustro {

/// A site in CGAL's polygons, in metres. The fields mean what those of PlainSite do.
template <CgalKernel Kernel>
struct Site {
  std::vector<CGAL::Polygon_with_holes_2<Kernel>> areas{};
  std::vector<CGAL::Polygon_with_holes_2<Kernel>> no_fly{};
  std::vector<CGAL::Polygon_with_holes_2<Kernel>> fence{};
  std::vector<std::optional<double>> heights_m{};

  [[nodiscard]] PlainSite plain() const {
    return {.areas = detail::to_plain(areas),
            .no_fly = detail::to_plain(no_fly),
            .fence = detail::to_plain(fence),
            .heights_m = heights_m};
  }
};

}  // namespace boustro
