#pragma once

#include <span>

#include "boustro/io/detail/drawing.hpp"

namespace boustro::detail {

/// A document of a site, with the option that named it.
struct Source {
  /// As typed, for errors.
  std::string file;
  std::string name;
  Purpose given_as;
  Drawing drawing;
  bool has_corridor = false;
};

/// Gives every feature of the drawings, which are in the plane, a label with its reason. Where that
/// is a guess, it is the safe one, and the drawing gets a warning. docs/formats.md has the rules.
void assign_roles(std::span<Source> sources, std::optional<double> corridor_m);

/// Makes an area of each centre line: of that width, or else of one that its file states.
/// Throws InputError.
void make_corridors(std::span<Source> sources, std::optional<double> width_m);

/// Makes a no-fly zone of each shape that nothing labels, and that lies in a larger one.
void forbid_inner_shapes(std::span<Source> sources, Purpose purpose);

/// Takes a walked line, or else the pins of the drawing, as an outline. For a site with no other.
void close_outlines(Drawing& drawing, Purpose purpose);

inline bool is_closed(const Ring& ring) {
  return ring.size() >= 4 && distance(ring.front(), ring.back()) < 1e-3;
}

/// Whether it has an inside, by itself or by its radius.
inline bool has_inside(const Feature& feature) {
  using enum Feature::Shape;
  if (feature.shape == point) return feature.radius_m.has_value();
  return feature.shape != line || is_closed(feature.rings[0]);
}

/// With a space before it, if it has one.
inline std::string name_of(const Feature& feature) {
  return feature.name.empty() ? "" : " " + feature.name;
}

}  // namespace boustro::detail
