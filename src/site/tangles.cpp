#include "boustro/site/detail/tangles.hpp"

#include "boustro/geometry/detail/rings.hpp"

namespace boustro::detail {
namespace {

constexpr std::size_t kLeastVertices = 32;
/// A few vertices of a tangle lie at its rim, and their edges cross nothing.
constexpr std::size_t kLongestBreak = 8;
/// A receiver that stands still wanders no farther, and a larger scribble is a drawing.
constexpr double kWidestM = 10;
constexpr double kWidestShare = 0.05;

/// For each vertex, whether both its edges cross several others that come soon before or after.
std::vector<bool> tangled_vertices(const Ring& ring) {
  constexpr std::size_t kNearEdges = 24;
  constexpr int kLeastCrossings = 2;
  const std::vector<Segment> edges = legs_of(ring);
  std::vector<int> crossings(edges.size());
  for (std::size_t a = 0; a < edges.size(); ++a) {
    for (std::size_t b = a + 2; b < std::min(a + kNearEdges, edges.size()); ++b) {
      if (!crosses(edges[a], edges[b])) continue;
      ++crossings[a];
      ++crossings[b];
    }
  }
  std::vector<bool> is_tangled(ring.size());
  for (std::size_t i = 1; i < edges.size(); ++i)
    is_tangled[i] = std::min(crossings[i - 1], crossings[i]) >= kLeastCrossings;
  return is_tangled;
}

}  // namespace

std::vector<Ring> take_out_tangles(Ring& ring) {
  if (ring.size() < kLeastVertices) return {};
  const std::vector<bool> is_tangled = tangled_vertices(ring);
  const double widest_m = std::min(kWidestM, kWidestShare * norm(box_of(ring).size()));
  std::vector<Ring> hulls;
  Ring kept;
  for (std::size_t first = 0; first < ring.size(); ++first) {
    kept.push_back(ring[first]);
    std::size_t last = first;
    Box box;
    for (std::size_t i = first; is_tangled[first] && i < ring.size() && i <= last + kLongestBreak;
         ++i) {
      box.add(ring[i]);
      if (norm(box.size()) > widest_m) break;
      if (is_tangled[i]) last = i;
    }
    if (last - first < kLeastVertices) continue;
    const auto tangle = std::span{ring}.subspan(first, last - first + 1);
    hulls.push_back(convex_hull({tangle.begin(), tangle.end()}));
    first = last - 1;
  }
  ring = std::move(kept);
  return hulls;
}

}  // namespace boustro::detail
