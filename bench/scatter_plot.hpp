#pragma once

#include <string>
#include <vector>

#include "boustro/geometry/point.hpp"

namespace boustro::bench {

struct Series {
  std::string name;
  std::vector<Point> points;
};

/// An SVG of the series against hole vertices. Each keeps its colour by its place in the list.
std::string scatter_plot(const std::vector<Series>& all, const std::string& y_label,
                         bool is_logarithmic);

}  // namespace boustro::bench
