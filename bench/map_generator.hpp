#pragma once

#include <cstdint>

#include "boustro/site/plain_site.hpp"

namespace boustro::bench {

/// A square with building-like holes that touch nothing: turned rectangles and L-shapes, 5 to 25 m
/// long, as on the paper's maps. The same seed gives the same map everywhere.
PlainSite generate_map(std::uint64_t seed, std::size_t obstacles, double side_m = 100);

/// The same site with each edge in that many parts, each vertex up to 2 cm off, as a GPS records
/// it.
PlainSite with_noise(PlainSite site, int parts_per_edge);

std::size_t hole_vertices(const PlainSite& site);

}  // namespace boustro::bench
