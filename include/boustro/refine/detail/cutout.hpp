#pragma once

#include "boustro/refine/detail/indexed_route.hpp"

/// Cutting n spans out of a route keeps n stretches of it, which are the items of a small tour.
/// Stretch k leads up to cutout k. Stretch 0 holds both the start and the goal: it is entered after
/// the last cutout, and left before the first.
namespace boustro::detail {

inline End end_before(std::size_t cutout) { return End::last_of(cutout); }

inline End end_after(std::size_t cutout, std::size_t cutouts) {
  return End::first_of(cutout + 1 < cutouts ? cutout + 1 : 0);
}

/// The route with the chains, in their order, in place of the cutouts.
inline std::vector<IndexedRoute::Part> parts_of(const IndexedRoute& route,
                                                std::span<const Span> cutouts,
                                                std::span<const Chain> chains) {
  std::vector<IndexedRoute::Part> parts{{{0, cutouts.front().first}}};
  for (const Chain& chain : chains) {
    parts.push_back({.fresh = &chain.points});
    if (const std::size_t next = chain.to.item(); next > 0)
      parts.push_back({{cutouts[next - 1].last, cutouts[next].first}, chain.to.is_last()});
  }
  parts.push_back({{cutouts.back().last, route.points().size() - 1}});
  return parts;
}

}  // namespace boustro::detail
