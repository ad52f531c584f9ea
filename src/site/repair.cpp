#include "boustro/site/detail/repair.hpp"

#include <map>

#include "boustro/geometry/detail/overlay.hpp"
#include "boustro/geometry/detail/rings.hpp"
#include "boustro/site/detail/tangles.hpp"
#include "boustro/support/detail/text.hpp"
#include "boustro/support/error.hpp"
#include "boustro/support/limits.hpp"

namespace boustro {

std::string PlainSite::position_name(Point point) const {
  if (name_position) return name_position(point);
  return detail::fixed(point.x, 3) + "," + detail::fixed(point.y, 3);
}

namespace detail {
namespace {

enum class Use { area, no_fly, fence };

struct RingSource {
  Use use;
  std::size_t outline;  // The index of its polygon's outline.
  bool is_hole;

  [[nodiscard]] bool forbids() const { return is_hole != (use == Use::no_fly); }
};

struct Membership {
  bool area = false;
  bool no_fly = false;
  bool fence = false;
};

bool lies_within(const Ring& ring, const Ring& hole) {
  const std::vector<Segment> shore = edges_of(hole);
  const auto is_within = [&](Point point) {
    const auto is_on = [&](const Segment& edge) { return distance_to(edge, point) < kNoiseM; };
    return encloses(hole, point) || std::ranges::any_of(shore, is_on);
  };
  // An edge may leave a hole that is not convex, though both its ends lie in it.
  const auto stays_within = [&](const Segment& edge) {
    return std::ranges::all_of(cut_by(edge, shore), [&](const Segment& part) {
      return is_within(lerp(part.from, part.to, 0.5));
    });
  };
  return std::ranges::all_of(ring, is_within) && std::ranges::all_of(edges_of(ring), stays_within);
}

/// All rings of a site, and what it means for a face to lie in some of them.
class SiteRings {
 public:
  explicit SiteRings(const PlainSite& site) {
    add(site.areas, Use::area);
    add(site.no_fly, Use::no_fly);
    add(site.fence, Use::fence);
  }

  /// The hulls of the tangles follow the rings that have a source.
  void untangle() {
    for (std::size_t ring = 0; ring < sources.size(); ++ring) {
      for (Ring& hull : take_out_tangles(rings[ring])) {
        rings.push_back(std::move(hull));
        tangled.push_back(ring);
      }
    }
  }

  [[nodiscard]] Membership classify(const Overlay::Windings& windings) const {
    const std::vector<std::size_t> around = rings_around(windings);
    Membership face;
    for (std::size_t i = 0; i < around.size(); ++i) {
      const std::size_t ring = around[i];
      const RingSource& source = sources[ring];
      // A polygon's holes follow its outline.
      const bool is_in_own_hole = i + 1 < around.size() && sources[around[i + 1]].outline == ring;
      if (source.is_hole) {
        const auto is_island = [&](std::size_t other) { return is_island_in(other, ring); };
        face.no_fly = face.no_fly || (source.forbids() && std::ranges::none_of(around, is_island));
      } else if (!is_in_own_hole) {
        face.area = face.area || source.use == Use::area;
        face.no_fly = face.no_fly || source.use == Use::no_fly;
        face.fence = face.fence || source.use == Use::fence;
      }
    }
    return face;
  }

  std::vector<Ring> rings;
  std::vector<RingSource> sources;
  /// For each hull of a tangle, its ring.
  std::vector<std::size_t> tangled;

 private:
  /// In order. Within a tangle, doubt never adds flyable ground.
  [[nodiscard]] std::vector<std::size_t> rings_around(const Overlay::Windings& windings) const {
    std::vector<std::size_t> around;
    for (const auto& [ring, turns] : windings) {
      if (ring >= sources.size()) {
        const std::size_t own = tangled[ring - sources.size()];
        std::erase(around, own);
        if (sources[own].forbids()) around.insert(std::ranges::upper_bound(around, own), own);
      } else if (sources[ring].forbids() || turns % 2 != 0) {
        around.push_back(ring);
      }
    }
    return around;
  }

  void add(const std::vector<Polygon>& polygons, Use use) {
    for (const Polygon& polygon : polygons) {
      const std::size_t outline = rings.size();
      for (Ring& ring : rings_of({&polygon, 1})) {
        sources.push_back({use, outline, rings.size() != outline});
        rings.push_back(std::move(ring));
      }
    }
  }

  /// A field drawn wholly inside another's hole is meant. One that only overlaps it is in doubt.
  [[nodiscard]] bool is_island_in(std::size_t ring, std::size_t hole) const {
    if (sources[ring].is_hole || sources[ring].use != sources[hole].use ||
        sources[hole].outline == ring) {
      return false;
    }
    const auto [known, is_new] = islands_.try_emplace({ring, hole});
    if (is_new) known->second = lies_within(rings[ring], rings[hole]);
    return known->second;
  }

  /// By ring and hole. Each face of an island asks again.
  mutable std::map<std::pair<std::size_t, std::size_t>, bool> islands_;
};

void check_rings(const PlainSite& site, const SiteRings& all) {
  std::size_t vertices = 0;
  for (const Ring& ring : all.rings) {
    vertices += ring.size();
    for (const Point vertex : ring) check_position(vertex, "a vertex of the site");
  }
  check_vertex_count(vertices);
  Box box;
  for (std::size_t i = 0; i < all.rings.size(); ++i) {
    const Ring& ring = all.rings[i];
    box.add(box_of(ring));
    if (cleaned(convex_hull(ring)).empty()) {
      throw InputError(join(all.sources[i].forbids() ? "a no-fly zone" : "an outline",
                            ring.empty() ? "" : " at " + site.position_name(ring[0]),
                            " has zero area; give it three or more vertices that are not in line"));
    }
  }
  if (const double extent_m = std::max(box.size().x, box.size().y); extent_m > limits::kExtentM) {
    throw InputError(join("the site is ", extent_m / 1000, " km across and the limit is ",
                          limits::kExtentM / 1000,
                          " km; check that all its parts use the same units and axis order"));
  }
}

}  // namespace

void check_shapes(const PlainSite& site) { check_rings(site, SiteRings{site}); }

void check_vertex_count(std::size_t vertices) {
  if (vertices > limits::kVertices) {
    throw InputError(join("there are more vertices than the limit of ", limits::kVertices,
                          "; simplify the shapes, or plan the site in parts"));
  }
}

void check_position(Point point, Subject what) {
  if (!(std::abs(point.x) <= limits::kCoordinateM && std::abs(point.y) <= limits::kCoordinateM)) {
    throw InputError(say(what.message(), " is at ", point.x, ",", point.y,
                         "; give finite coordinates within the limit of ", limits::kCoordinateM,
                         " m"));
  }
}

RepairedSite repair(const PlainSite& site) {
  if (site.areas.empty()) throw InputError("the site has no area to cover; give it a polygon");
  SiteRings all{site};
  check_rings(site, all);
  all.untangle();
  const Overlay overlay{all.rings};
  const auto select = [&](auto is_chosen) {
    return overlay.select(
        [&](const Overlay::Windings& windings) { return is_chosen(all.classify(windings)); });
  };
  RepairedSite repaired;
  repaired.areas = select([](Membership face) { return face.area && !face.no_fly; });
  repaired.no_fly = select([](Membership face) { return face.no_fly; });
  repaired.fence = select([](Membership face) { return face.fence; });
  repaired.flyable = site.fence.empty()
                         ? repaired.areas
                         : select([](Membership face) { return face.fence && !face.no_fly; });
  std::map<std::size_t, Point> crossings = overlay.self_crossings();
  crossings.erase(crossings.lower_bound(all.sources.size()), crossings.end());
  for (std::size_t i = 0; i < all.tangled.size(); ++i)
    crossings.emplace(all.tangled[i], all.rings[all.sources.size() + i][0]);
  for (const auto& [ring, place] : crossings) {
    const bool forbids = all.sources[ring].forbids();
    repaired.warnings.push_back(join(forbids ? "a no-fly ring" : "an outline",
                                     " crosses or touches itself at ", site.position_name(place),
                                     forbids ? "; all that it winds round is kept out of"
                                             : "; ground that it encloses twice is left out"));
  }
  return repaired;
}

}  // namespace detail
}  // namespace boustro
