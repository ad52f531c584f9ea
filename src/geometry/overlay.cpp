#include "boustro/geometry/detail/overlay.hpp"

#include <CGAL/Arr_curve_data_traits_2.h>
#include <CGAL/Arr_extended_dcel.h>
#include <CGAL/Arr_segment_traits_2.h>
#include <CGAL/Arrangement_2.h>
#include <CGAL/Exact_predicates_exact_constructions_kernel.h>

#include <set>

#include "boustro/geometry/detail/rings.hpp"
#include "boustro/geometry/detail/segment_grid.hpp"
#include "boustro/geometry/detail/snap.hpp"
#include "boustro/support/detail/text.hpp"
#include "boustro/support/error.hpp"
#include "boustro/support/limits.hpp"

#if defined(__wasm__) && !defined(CGAL_ALWAYS_ROUND_TO_NEAREST)
#error "WebAssembly cannot round upwards, so CGAL's filters need CGAL_ALWAYS_ROUND_TO_NEAREST"
#endif

namespace boustro::detail {
namespace {

/// A ring that runs along an edge: rightwards (+1) or leftwards (-1).
struct Passage {
  std::size_t ring;
  int sign;
  bool operator==(const Passage&) const = default;
};
using Passages = std::vector<Passage>;

struct JoinPassages {
  Passages operator()(Passages a, const Passages& b) const {
    a.insert(a.end(), b.begin(), b.end());
    return a;
  }
};

constexpr std::size_t kUnseen = std::numeric_limits<std::size_t>::max();

using Exact = CGAL::Exact_predicates_exact_constructions_kernel;
using SegmentTraits = CGAL::Arr_segment_traits_2<Exact>;
using Traits = CGAL::Arr_curve_data_traits_2<SegmentTraits, Passages, JoinPassages>;
using Arrangement = CGAL::Arrangement_2<Traits, CGAL::Arr_face_extended_dcel<Traits, std::size_t>>;
using Halfedge = Arrangement::Halfedge_const_handle;
using Face = Arrangement::Face_const_handle;

Point rounded(const Exact::Point_2& point) {
  const auto& bounds = point.approx();
  if (bounds.x().is_point() && bounds.y().is_point()) return {bounds.x().inf(), bounds.y().inf()};
  return {CGAL::to_double(point.exact().x()), CGAL::to_double(point.exact().y())};
}

std::vector<Halfedge> halfedges_of(Face face) {
  std::vector<Halfedge> halfedges;
  const auto walk = [&](Arrangement::Ccb_halfedge_const_circulator first) {
    auto halfedge = first;
    do {
      halfedges.emplace_back(halfedge);
    } while (++halfedge != first);
  };
  std::for_each(face->outer_ccbs_begin(), face->outer_ccbs_end(), walk);
  std::for_each(face->inner_ccbs_begin(), face->inner_ccbs_end(), walk);
  return halfedges;
}

/// Exact crossings are dear, so a scribble is refused before any is constructed.
void check_crossings(const std::vector<Segment>& edges) {
  if (edges.size() * edges.size() <= 2 * limits::kEdgeCrossings) return;
  const Box bounds = box_of(edges);
  SegmentGrid earlier{bounds, edges.size()};
  std::size_t count = 0;
  for (SegmentGrid::Id id = 0; id < edges.size(); ++id) {
    const Segment& edge = edges[id];
    for (const SegmentGrid::Id other : earlier.near(edge, 0)) {
      if (edges[other].to != edge.from && crosses(edge, edges[other])) ++count;
    }
    check_crossing_count(count);
    earlier.insert(id, edge);
  }
}

/// Follows the border of the chosen faces from `first`, cutting a loop off wherever it returns to
/// a vertex, so that a hole that touches the outline is a ring of its own.
void trace_border(Halfedge first, const std::vector<bool>& chosen, std::set<const void*>& traced,
                  std::vector<Ring>& rings) {
  std::vector<Arrangement::Vertex_const_handle> trail{first->source()};
  std::set<const void*> on_trail{&*first->source()};
  for (Halfedge halfedge = first; traced.insert(&*halfedge).second;) {
    const auto vertex = halfedge->target();
    if (on_trail.insert(&*vertex).second) {
      trail.push_back(vertex);
    } else {
      Ring loop{rounded(vertex->point())};
      for (; trail.back() != vertex; trail.pop_back()) {
        loop.push_back(rounded(trail.back()->point()));
        on_trail.erase(&*trail.back());
      }
      std::reverse(loop.begin(), loop.end());
      rings.push_back(cleaned(loop));
    }
    halfedge = halfedge->next();
    while (chosen[halfedge->twin()->face()->data()]) halfedge = halfedge->twin()->next();
  }
}

Polygon assemble(std::vector<Ring> rings) {
  Polygon polygon;
  std::sort(rings.begin(), rings.end());
  for (Ring& ring : rings) {
    const double area = signed_area_m2(ring);
    if (area < 0) {
      polygon.holes.push_back(std::move(ring));
    } else if (area > signed_area_m2(polygon.outline)) {
      polygon.outline = std::move(ring);
    }
  }
  return polygon;
}

Region combine(const std::vector<Polygon>& a, const std::vector<Polygon>& b, bool inside_b) {
  std::vector<Ring> rings = rings_of(a);
  const std::size_t first_of_b = rings.size();
  for (Ring& ring : rings_of(b)) rings.push_back(std::move(ring));
  return Overlay{rings}.select([&](const Overlay::Windings& windings) {
    int round_a = 0;
    int round_b = 0;
    for (const auto& [ring, turns] : windings) (ring < first_of_b ? round_a : round_b) += turns;
    return round_a > 0 && (round_b > 0) == inside_b;
  });
}

}  // namespace

struct Overlay::Faces {
  Arrangement arrangement;
  std::vector<Face> handles;  // A face's data is its index here and in `windings`.
  std::vector<Windings> windings;

  /// Spreads outside in: crossing an edge changes the winding of the rings that run along it.
  void count_windings() {
    for (const auto face : arrangement.face_handles()) face->set_data(kUnseen);
    arrangement.unbounded_face()->set_data(0);
    handles.emplace_back(arrangement.unbounded_face());
    windings.emplace_back();
    std::size_t overlaps = 0;
    for (std::size_t index = 0; index < handles.size(); ++index) {
      for (const Halfedge halfedge : halfedges_of(handles[index])) {
        const Face beyond = halfedge->twin()->face();
        if (beyond->data() != kUnseen) continue;
        Windings next = windings[index];
        const int leaving = halfedge->direction() == CGAL::ARR_LEFT_TO_RIGHT ? 1 : -1;
        for (const Passage& passage : halfedge->curve().data()) {
          if ((next[passage.ring] -= leaving * passage.sign) == 0) next.erase(passage.ring);
        }
        if ((overlaps += next.size()) > limits::kOverlaps) {
          throw InputError(join("the shapes lie on each other more than the limit of ",
                                limits::kOverlaps, " times; merge them first"));
        }
        arrangement.non_const_handle(beyond)->set_data(handles.size());
        handles.push_back(beyond);
        windings.push_back(std::move(next));
      }
    }
  }
};

Overlay::Overlay(const std::vector<Ring>& drawn) : faces_(std::make_unique<Faces>()) {
  const std::vector<Ring> rings = snapped(drawn);
  std::vector<Segment> edges;
  // Edges that coincide go in once: the sweep is slow on overlaps.
  std::map<std::pair<Point, Point>, Passages> passages;
  for (std::size_t ring = 0; ring < rings.size(); ++ring) {
    for (const Segment& edge : edges_of(rings[ring])) {
      if (edge.from == edge.to) continue;
      edges.push_back(edge);
      passages[std::minmax(edge.from, edge.to)].push_back({ring, edge.from < edge.to ? 1 : -1});
    }
  }
  check_crossings(edges);
  std::vector<Traits::X_monotone_curve_2> curves;
  curves.reserve(passages.size());
  for (const auto& [ends, along] : passages) {
    curves.emplace_back(
        SegmentTraits::X_monotone_curve_2{Exact::Point_2{ends.first.x, ends.first.y},
                                          Exact::Point_2{ends.second.x, ends.second.y}},
        along);
  }
  CGAL::insert(faces_->arrangement, curves.begin(), curves.end());
  faces_->count_windings();
}

Overlay::~Overlay() = default;

Region Overlay::select(const std::function<bool(const Windings&)>& is_chosen) const {
  std::vector<bool> chosen;
  for (const Windings& windings : faces_->windings) {
    chosen.push_back(!windings.empty() && is_chosen(windings));
  }
  Region region;
  std::vector<bool> reached(chosen.size());
  std::set<const void*> traced;
  for (std::size_t seed = 0; seed < chosen.size(); ++seed) {
    if (!chosen[seed] || reached[seed]) continue;
    reached[seed] = true;
    std::vector<Ring> rings;
    for (std::vector<std::size_t> pending{seed}; !pending.empty();) {
      const Face face = faces_->handles[pending.back()];
      pending.pop_back();
      for (const Halfedge halfedge : halfedges_of(face)) {
        const std::size_t beyond = halfedge->twin()->face()->data();
        if (!chosen[beyond]) {
          trace_border(halfedge, chosen, traced, rings);
        } else if (!reached[beyond]) {
          reached[beyond] = true;
          pending.push_back(beyond);
        }
      }
    }
    if (Polygon polygon = assemble(std::move(rings)); !polygon.outline.empty()) {
      region.push_back(std::move(polygon));
    }
  }
  std::sort(region.begin(), region.end(),
            [](const Polygon& a, const Polygon& b) { return a.outline < b.outline; });
  return region;
}

std::map<std::size_t, Point> Overlay::self_crossings() const {
  std::map<std::size_t, Point> places;
  const Arrangement& arrangement = faces_->arrangement;
  for (auto vertex = arrangement.vertices_begin(); vertex != arrangement.vertices_end(); ++vertex) {
    if (vertex->degree() < 3) continue;
    std::map<std::size_t, int> arms;
    auto halfedge = vertex->incident_halfedges();
    for (std::size_t i = 0; i < vertex->degree(); ++i, ++halfedge) {
      for (const Passage& passage : halfedge->curve().data()) {
        if (++arms[passage.ring] > 2) places.emplace(passage.ring, rounded(vertex->point()));
      }
    }
  }
  return places;
}

Region intersection(const Region& a, const Region& b) { return combine(a, b, true); }

Region difference(const Region& whole, const std::vector<Polygon>& taken) {
  return combine(whole, taken, false);
}

}  // namespace boustro::detail
