#include "gdal/loose_lines.hpp"

#include <algorithm>
#include <map>

#include "boustro/geometry/detail/vector.hpp"

namespace boustro::detail {
namespace {

bool is_loose(const Feature& feature) {
  return feature.shape == Feature::Shape::line && !feature.rings[0].empty() &&
         distance(feature.rings[0].front(), feature.rings[0].back()) >= kPromiseM;
}

/// The loose lines by the x of each end.
using Ends = std::multimap<double, Feature*>;

/// Empties the line that it appends.
bool extend(Feature& line, const Ends& ends) {
  Ring& points = line.rings[0];
  const Point end = points.back();
  for (auto near = ends.lower_bound(end.x - kPromiseM);
       near != ends.end() && near->first <= end.x + kPromiseM; ++near) {
    Feature& other = *near->second;
    if (&other == &line || !is_loose(other) || other.name != line.name) continue;
    Ring& more = other.rings[0];
    if (distance(more.back(), end) < kPromiseM) std::ranges::reverse(more);
    if (distance(more.front(), end) >= kPromiseM) continue;
    points.insert(points.end(), more.begin() + 1, more.end());
    more.clear();
    return true;
  }
  return false;
}

}  // namespace

void join_loose_lines(std::vector<Feature>& features) {
  Ends ends;
  for (Feature& line : features) {
    if (!is_loose(line)) continue;
    for (const Point end : {line.rings[0].front(), line.rings[0].back()})
      ends.emplace(end.x, &line);
  }
  for (Feature& line : features) {
    for (int end = 0; end < 2 && is_loose(line); ++end) {
      std::ranges::reverse(line.rings[0]);
      while (is_loose(line) && extend(line, ends)) {
      }
    }
  }
  std::erase_if(features, [](const Feature& feature) { return feature.rings[0].empty(); });
}

}  // namespace boustro::detail
