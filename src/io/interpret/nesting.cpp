#include <algorithm>

#include "boustro/geometry/detail/boundary.hpp"
#include "boustro/geometry/detail/rings.hpp"
#include "boustro/support/detail/text.hpp"
#include "io/interpret/roles.hpp"

namespace boustro::detail {
namespace {

/// A shape that may hold others, or lie in one.
struct Outline {
  Outline(Feature& of, Drawing& in) : feature(&of), drawing(&in) {
    polygon = of.shape == Feature::Shape::point
                  ? polygon_around(of.rings[0][0], *of.radius_m)
                  : Polygon{of.rings[0], {of.rings.begin() + 1, of.rings.end()}};
    box = box_of(polygon.outline);
    size_m2 = std::abs(signed_area_m2(polygon.outline));
  }

  Feature* feature;
  Drawing* drawing;
  Polygon polygon;
  Box box;
  double size_m2;
  std::optional<Boundary> boundary;
};

/// The share of the ring's inside that lies in the region, from samples along its chords.
double share_inside(const Outline& inner, const Boundary& region) {
  constexpr int kSamples = 16;
  const std::vector<Segment> edges = edges_of(inner.polygon.outline);
  double all_m = 0;
  double inside_m = 0;
  for (int row = 0; row < kSamples; ++row) {
    const double y = std::lerp(inner.box.low.y, inner.box.high.y, (row + 0.5) / kSamples);
    std::vector<double> crossings;
    for (const auto [a, b] : edges) {
      if ((a.y > y) != (b.y > y)) crossings.push_back(lerp(a, b, (y - a.y) / (b.y - a.y)).x);
    }
    std::ranges::sort(crossings);
    for (std::size_t i = 1; i < crossings.size(); i += 2) {
      const double chord_m = crossings[i] - crossings[i - 1];
      for (int column = 0; column < kSamples; ++column) {
        all_m += chord_m;
        if (region.contains({crossings[i - 1] + chord_m * (column + 0.5) / kSamples, y}))
          inside_m += chord_m;
      }
    }
  }
  return all_m > 0 ? inside_m / all_m : 0;
}

enum class Nesting { apart, overlapping, inside };

/// A copy of a shape is not inside it, and a small one on its edge is.
Nesting nesting_of(const Outline& inner, Outline& outer) {
  const double size = inner.size_m2 / outer.size_m2;
  if (!(size < 0.95) || !inner.box.overlaps(outer.box)) return Nesting::apart;
  if (!outer.boundary) outer.boundary.emplace(std::span{&outer.polygon, 1});
  const double share = share_inside(inner, *outer.boundary);
  if (share >= 0.9 || (share > 0.5 && size <= 0.1)) return Nesting::inside;
  return share > 0.1 ? Nesting::overlapping : Nesting::apart;
}

}  // namespace

void forbid_inner_shapes(std::span<Source> sources, Purpose purpose) {
  std::vector<Outline> outlines;
  for (Source& source : sources) {
    for (Feature& feature : source.drawing.features) {
      if (source.given_as != Purpose::no_fly && feature.label->purpose == purpose &&
          has_inside(feature) && feature.rings[0].size() + (feature.radius_m ? 2 : 0) >= 3) {
        outlines.emplace_back(feature, source.drawing);
      }
    }
  }
  std::ranges::stable_sort(outlines, std::greater{}, &Outline::size_m2);
  const char* noun = purpose == Purpose::area ? "area" : "fence";
  for (auto inner = outlines.begin(); inner != outlines.end(); ++inner) {
    if (inner->feature->label->strength != Label::Strength::presumed) continue;
    Nesting nesting = Nesting::apart;
    for (auto outer = outlines.begin(); outer != inner && nesting != Nesting::inside; ++outer) {
      if (outer->feature->label->purpose == purpose)
        nesting = std::max(nesting, nesting_of(*inner, *outer));
    }
    const std::string shape = join("a shape", name_of(*inner->feature));
    if (nesting == Nesting::overlapping) {
      inner->drawing->warnings.push_back(
          join(shape, " overlaps a larger ", noun,
               ", and was added to it; if it is an obstacle, name it \"obstacle\""));
    }
    if (nesting != Nesting::inside) continue;
    inner->feature->label =
        Label{Purpose::no_fly, Label::Strength::presumed, join("as it lies inside the ", noun)};
    if (inner->feature->shape == Feature::Shape::vertex_list)
      inner->feature->shape = Feature::Shape::polygon;
    inner->drawing->warnings.push_back(
        join(shape, " lies inside the ", noun,
             " and nothing says what it is, so it is a no-fly zone; to fly there, name it \"", noun,
             "\" or give it the role ", noun));
  }
}

}  // namespace boustro::detail
