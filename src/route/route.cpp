#include "route/route.hpp"

#include "geometry/vector.hpp"

namespace boustro::detail {

Path path_of(const Route& route) {
  Path path;
  for (const Stop& stop : route) path.push_back(stop.at);
  return path;
}

void extend(Route& route, const Path& path, Role role) {
  for (std::size_t i = 1; i < path.size(); ++i) route.push_back({path[i], role});
}

bool is_on_the_way(Point a, Point b, Point c) { return distance_to({a, c}, b) < kNoiseM; }

Route without_idle_stops(const Route& route) {
  Route kept;
  for (Stop stop : route) {
    if (!kept.empty() && distance(kept.back().at, stop.at) < 10 * kNoiseM) continue;
    if (kept.size() > 1 && is_on_the_way(kept[kept.size() - 2].at, kept.back().at, stop.at)) {
      stop.role = std::max(stop.role, kept.back().role);
      kept.pop_back();
    }
    kept.push_back(stop);
  }
  if (kept.size() > 1) kept.back().at = route.back().at;
  return kept;
}

}  // namespace boustro::detail
