#include "support/oracle.hpp"

#include <algorithm>
#include <complex>
#include <numbers>

namespace boustro::test {
namespace {

using Complex = std::complex<double>;

constexpr double kToleranceM = 1.001e-3;

Complex complex_of(Point point) { return {point.x, point.y}; }

std::vector<Ring> all_rings(const std::vector<Polygon>& polygons) {
  std::vector<Ring> rings;
  for (const Polygon& polygon : polygons) {
    rings.push_back(polygon.outline);
    rings.insert(rings.end(), polygon.holes.begin(), polygon.holes.end());
  }
  return rings;
}

/// Both ends, and points at most `step_m` apart between them.
Path samples_along(const Path& path, double step_m) {
  Path samples{path[0]};
  for (std::size_t i = 1; i < path.size(); ++i) {
    const int steps = 1 + static_cast<int>(distance(path[i - 1], path[i]) / step_m);
    for (int step = 1; step <= steps; ++step)
      samples.push_back(path[i - 1] + (path[i] - path[i - 1]) * (1.0 * step / steps));
  }
  return samples;
}

bool lies_within(const Ring& outer, Ring inner) {
  inner.push_back(inner[0]);
  return std::ranges::all_of(samples_along(inner, 0.05), [&](Point point) {
    return distance_to_ring(outer, point) <= kToleranceM || winding(outer, point) != 0;
  });
}

std::string named(const char* fault, Point point) {
  return fault + std::to_string(point.x) + "," + std::to_string(point.y);
}

}  // namespace

double distance_to_path(const Path& path, Point point) {
  double least_m = distance(path[0], point);
  for (std::size_t i = 1; i < path.size(); ++i) {
    const Complex leg = complex_of(path[i] - path[i - 1]);
    const double share =
        leg == 0.0 ? 0 : (complex_of(point - path[i - 1]) * std::conj(leg)).real() / std::norm(leg);
    least_m = std::min(least_m, distance(point, path[i - 1] + (path[i] - path[i - 1]) *
                                                                  std::clamp(share, 0.0, 1.0)));
  }
  return least_m;
}

double distance_to_ring(Ring ring, Point point) {
  ring.push_back(ring[0]);
  return distance_to_path(ring, point);
}

int winding(const Ring& ring, Point point) {
  double angle = 0;
  for (std::size_t i = 0; i < ring.size(); ++i) {
    angle += std::arg(complex_of(ring[(i + 1) % ring.size()] - point) *
                      std::conj(complex_of(ring[i] - point)));
  }
  return static_cast<int>(std::lround(angle / (2 * std::numbers::pi)));
}

bool holds(const Region& region, Point point) {
  return std::any_of(region.begin(), region.end(), [&](const Polygon& polygon) {
    return winding(polygon.outline, point) % 2 != 0 &&
           std::none_of(polygon.holes.begin(), polygon.holes.end(),
                        [&](const Ring& hole) { return winding(hole, point) != 0; });
  });
}

bool is_flyable(const PlainSite& site, Point point) {
  const auto is_around = [&](const Ring& ring) { return winding(ring, point) != 0; };
  for (const Polygon& area : site.areas) {
    for (const Ring& hole : area.holes) {
      const auto is_island = [&](const Polygon& other) {
        return &other != &area && holds({other}, point) && lies_within(hole, other.outline);
      };
      if (is_around(hole) && std::ranges::none_of(site.areas, is_island)) return false;
    }
  }
  return holds(site.fence.empty() ? site.areas : site.fence, point) &&
         std::ranges::none_of(all_rings(site.no_fly), is_around);
}

std::vector<Path> flown_paths(const Plan& plan, const PlannerOptions& options) {
  if (options.turns == Turns::stop) return plan.paths();
  constexpr double kStepS = 0.02;
  std::vector<Path> paths;
  for (const Sortie& sortie : plan.sorties) {
    const Track track = options.aircraft().track(sortie.waypoints, options.speed);
    Path& path = paths.emplace_back(Path{track.at(0).position});
    Point last = path[0];
    for (int step = 1; (step - 1) * kStepS <= track.duration_s(); ++step) {
      const Point next = track.at(step * kStepS).position;
      if (distance_to_path({path.back(), next}, last) > 1e-7) path.push_back(last);
      last = next;
    }
    path.push_back(last);
  }
  return paths;
}

std::string unsafe_place(const PlainSite& site, const std::vector<Path>& paths,
                         double wall_distance_m) {
  std::vector<Ring> rings;
  for (const auto* polygons : {&site.areas, &site.no_fly, &site.fence}) {
    for (const Ring& ring : all_rings(*polygons)) rings.push_back(ring);
  }
  const auto is_bad = [&](Point point) {
    return !is_flyable(site, point) &&
           std::none_of(rings.begin(), rings.end(), [&](const Ring& ring) {
             return distance_to_ring(ring, point) <= kToleranceM;
           });
  };
  for (const Path& path : paths) {
    for (const Point point : samples_along(path, 0.37)) {
      if (is_bad(point)) return named("flies over forbidden ground at ", point);
      for (int spoke = 0; spoke < 7 && wall_distance_m > 0; ++spoke) {
        const Complex arm = std::polar(wall_distance_m, 0.9 * spoke + point.x);
        if (is_bad(point + Point{arm.real(), arm.imag()}))
          return named("flies near a wall at ", point);
      }
    }
  }
  return "";
}

std::string uncovered_place(const Region& target, const std::vector<Path>& paths,
                            double sweep_distance_m) {
  const auto is_missed = [&](Point point) {
    return std::none_of(paths.begin(), paths.end(), [&](const Path& path) {
      return distance_to_path(path, point) <= sweep_distance_m / 2 + kToleranceM;
    });
  };
  // Gaps hide along walls above all.
  for (Ring ring : all_rings(target)) {
    ring.push_back(ring[0]);
    for (const Point point : samples_along(ring, sweep_distance_m / 29)) {
      if (is_missed(point)) return named("misses the wall at ", point);
    }
  }
  for (const Polygon& polygon : target) {
    const auto [left, right] = std::minmax_element(polygon.outline.begin(), polygon.outline.end());
    const auto [low, high] = std::minmax_element(polygon.outline.begin(), polygon.outline.end(),
                                                 [](Point a, Point b) { return a.y < b.y; });
    for (const Point row :
         samples_along({{left->x, low->y}, {left->x, high->y}}, sweep_distance_m / 7.3)) {
      for (const Point point : samples_along({row, {right->x, row.y}}, sweep_distance_m / 7.3)) {
        if (is_missed(point) && holds({polygon}, point) &&
            distance_to_ring(polygon.outline, point) > 0)
          return named("misses the ground at ", point);
      }
    }
  }
  return "";
}

std::string off_height_place(const Sortie& sortie, const PlannerOptions& options,
                             const Altitude& altitude) {
  constexpr double kStepS = 0.13;
  const Track track = options.aircraft().track(sortie.waypoints, options.speed);
  const double take_off_m = altitude.terrain(sortie.waypoints[0].position()).value();
  for (int step = 0; step * kStepS <= track.duration_s(); ++step) {
    const State state = track.at(step * kStepS);
    const double height_m = take_off_m + state.z - altitude.terrain(state.position).value();
    if (std::abs(height_m - altitude.height_m) > altitude.tolerance_m + kToleranceM)
      return named("strays from its height at ", state.position);
  }
  return "";
}

}  // namespace boustro::test
