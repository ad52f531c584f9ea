#pragma once

#include <cstdint>

#include "boustro/site/plain_site.hpp"

namespace boustro::bench {

/// A square with building-like holes that touch nothing: turned rectangles and L-shapes, 5 to 25 m
/// long, as on the paper's maps. The same seed gives the same map everywhere.
PlainSite generate_map(std::uint64_t seed, std::size_t obstacles, double side_m = 100);

/// The same site with each edge in that many parts, each vertex up to `noise_m` off, as a GPS
/// records it.
PlainSite with_noise(PlainSite site, int parts_per_edge, double noise_m = 0.02);

/// The fixes of a receiver that stays at one place, each up to `noise_m` off along either axis.
Path hover(Point place, std::size_t fixes, double noise_m);

/// The polygon as walked with such a pause at its second vertex.
Polygon with_pause(Polygon polygon, std::size_t fixes, double noise_m);

std::size_t hole_vertices(const PlainSite& site);

}  // namespace boustro::bench
