#include "boustro/geometry/detail/overlay.hpp"
#include "boustro/geometry/detail/rings.hpp"
#include "boustro/site/detail/repair.hpp"
#include "boustro/support/detail/text.hpp"
#include "io/interpret/roles.hpp"
#include "io/read/role_words.hpp"

namespace boustro::detail {
namespace {

bool close_walks(Drawing& drawing, Purpose purpose) {
  constexpr double kWidestGap = 0.1;  // Of the way walked.
  bool has_closed = false;
  for (Feature& feature : drawing.features) {
    const Ring& walk = feature.rings[0];
    const double gap_m = distance(walk.front(), walk.back());
    if (feature.shape != Feature::Shape::line || feature.label->purpose != purpose ||
        walk.size() < 4 || gap_m > kWidestGap * length_of(walk)) {
      continue;
    }
    feature.shape = Feature::Shape::polygon;
    drawing.warnings.push_back(join("took the line", name_of(feature),
                                    " as an outline, and closed its gap of ", fixed(gap_m, 1),
                                    " m"));
    has_closed = true;
  }
  return has_closed;
}

void join_pins(Drawing& drawing, Purpose purpose) {
  const auto is_corner = [&](const Feature& feature) {
    return feature.shape == Feature::Shape::point && feature.label->purpose == purpose &&
           !names_a_pad(feature.name);
  };
  Ring corners;
  for (const Feature& feature : drawing.features) {
    if (is_corner(feature))
      corners.insert(corners.end(), feature.rings[0].begin(), feature.rings[0].end());
  }
  if (corners.size() < 3) return;
  check_vertex_count(corners.size());
  for (const Point corner : corners) check_position(corner, "a pin");
  if (!Overlay{{corners}}.self_crossings().empty()) {
    drawing.warnings.insert(drawing.warnings.begin(),
                            "its pins, in their order, cross their own way");
    return;
  }
  std::erase_if(drawing.features, is_corner);
  drawing.warnings.push_back(
      join("took its ", corners.size(), " pins, in their order, as an outline"));
  drawing.features.push_back(
      {Feature::Shape::polygon, {corners}, Label{purpose, Label::Strength::presumed, "from pins"}});
}

}  // namespace

void close_outlines(Drawing& drawing, Purpose purpose) {
  if (!close_walks(drawing, purpose)) join_pins(drawing, purpose);
}

}  // namespace boustro::detail
