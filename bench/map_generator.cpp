#include "map_generator.hpp"

#include "boustro/geometry/detail/rings.hpp"
#include "boustro/support/detail/random.hpp"

namespace boustro::bench {
namespace {

using namespace detail;

Ring building(Random& random, double side_m) {
  const Frame frame{{random.between(0, side_m), random.between(0, side_m)},
                    at_angle(random.between(0, std::numbers::pi))};
  const double long_m = random.between(5, 25);
  const double short_m = random.between(4, 11);
  Ring ring{{0, 0}, {long_m, 0}, {long_m, short_m}};
  if (random.chance(0.25)) {
    const double wing_m = random.between(0.3, 0.6) * long_m;
    const double depth_m = short_m + random.between(3, 8);
    ring.insert(ring.end(), {{wing_m, short_m}, {wing_m, depth_m}, {0, depth_m}});
  } else {
    ring.push_back({0, short_m});
  }
  for (Point& vertex : ring) vertex = frame.to_world(vertex);
  return ring;
}

}  // namespace

PlainSite generate_map(std::uint64_t seed, std::size_t obstacles, double side_m) {
  Random random{seed};
  Polygon map{{{0, 0}, {side_m, 0}, {side_m, side_m}, {0, side_m}}};
  std::vector<Box> taken;
  for (std::size_t tries = 0; map.holes.size() < obstacles && tries < 1000 * obstacles; ++tries) {
    const Ring ring = building(random, side_m);
    const Box box = box_of(ring).grown(0.25);
    if (std::min(box.low.x, box.low.y) > 0 && std::max(box.high.x, box.high.y) < side_m &&
        std::ranges::none_of(taken, [&](const Box& other) { return other.overlaps(box); })) {
      taken.push_back(box);
      map.holes.push_back(ring);
    }
  }
  return {{map}};
}

PlainSite with_noise(PlainSite site, int parts_per_edge, double noise_m) {
  Random random{1};
  const auto roughen = [&](Ring& ring) {
    const std::vector<Segment> edges = edges_of(std::exchange(ring, {}));
    for (const Segment& edge : edges) {
      for (int part = 0; part < parts_per_edge; ++part) {
        const double off_m = part == 0 ? 0 : random.between(-noise_m, noise_m);
        ring.push_back(lerp(edge.from, edge.to, 1.0 * part / parts_per_edge) +
                       left_of(direction_of(edge)) * off_m);
      }
    }
  };
  for (Polygon& area : site.areas) {
    roughen(area.outline);
    std::ranges::for_each(area.holes, roughen);
  }
  return site;
}

Path hover(Point place, std::size_t fixes, double noise_m) {
  Random random{1};
  Path path(fixes);
  for (Point& fix : path)
    fix = place + Point{random.between(-noise_m, noise_m), random.between(-noise_m, noise_m)};
  return path;
}

Polygon with_pause(Polygon polygon, std::size_t fixes, double noise_m) {
  const Path pause = hover(polygon.outline[1], fixes, noise_m);
  polygon.outline.insert(polygon.outline.erase(polygon.outline.begin() + 1), pause.begin(),
                         pause.end());
  return polygon;
}

std::size_t hole_vertices(const PlainSite& site) {
  std::size_t count = 0;
  for (const Polygon& area : site.areas) {
    for (const Ring& hole : area.holes) count += cleaned(hole).size();
  }
  return count;
}

}  // namespace boustro::bench
