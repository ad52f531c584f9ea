#include "boustro/geometry/detail/rings.hpp"
#include "boustro/site/widen.hpp"
#include "boustro/support/detail/text.hpp"
#include "io/interpret/roles.hpp"
#include "io/read/naming.hpp"

namespace boustro::detail {
namespace {

bool may_be_centre_line(const Feature& feature) {
  const Ring& points = feature.rings[0];
  return !feature.radius_m &&
         (feature.shape == Feature::Shape::line ||
          (feature.shape == Feature::Shape::vertex_list && !is_closed(points)));
}

/// Makes corridors of the lines that `width_of` gives a width. Returns how many.
template <std::invocable<const Feature&> Width>
std::size_t widen_lines(std::span<Source> sources, Width width_of) {
  std::size_t count = 0;
  for (Source& source : sources) {
    if (source.given_as != Purpose::area) continue;
    std::vector<Feature> features;
    for (Feature& feature : source.drawing.features) {
      const std::optional<double> width_m =
          may_be_centre_line(feature) ? width_of(feature) : std::nullopt;
      if (!width_m) {
        features.push_back(std::move(feature));
        continue;
      }
      ++count;
      source.has_corridor = true;
      const Label label{Purpose::area, Label::Strength::statement,
                        join("a corridor ", *width_m, " m wide")};
      // A width that the user gives lies evenly about the line.
      const double offset_m = feature.half_width_m == *width_m / 2 ? feature.offset_m : 0;
      for (const Polygon& part : naming(source.file, [&] {
             return corridor_along(feature.rings[0], *width_m / 2 + offset_m,
                                   *width_m / 2 - offset_m);
           }))
        features.push_back({.rings = rings_of({&part, 1}), .label = label, .name = feature.name});
    }
    source.drawing.features = std::move(features);
  }
  return count;
}

}  // namespace

void make_corridors(std::span<Source> sources, std::optional<double> width_m) {
  const std::size_t count = widen_lines(sources, [&](const Feature& line) -> std::optional<double> {
    if (line.label->purpose != Purpose::area) return std::nullopt;
    const bool states_width =
        line.half_width_m && line.label->strength == Label::Strength::statement;
    return states_width ? width_m.value_or(2 * *line.half_width_m) : width_m;
  });
  // A "hedge" or a "power line" is what is to be surveyed, if no other line is.
  const auto if_hinted = [&](const Feature& line) {
    return line.label->strength == Label::Strength::hint ? width_m : std::nullopt;
  };
  if (width_m && count == 0 && widen_lines(sources, if_hinted) == 0) {
    throw InputError(
        "--corridor needs a line, and the site's files hold none that is not an obstacle; draw the "
        "centre line as a path, or leave out --corridor");
  }
}

}  // namespace boustro::detail
