#include "io/read/labels.hpp"

#include <algorithm>

#include "boustro/support/error.hpp"
#include "boustro/support/limits.hpp"
#include "io/read/text_input.hpp"
#include "support/text.hpp"

namespace boustro::detail {
namespace {

std::optional<Purpose> purpose_named(std::string_view name) {
  const std::string letters = squeezed(name);
  for (const char* word : {"nofly", "obstacle", "exclusion", "keepout", "nfz"}) {
    if (letters.find(word) != std::string::npos) return Purpose::no_fly;
  }
  if (letters.find("fence") != std::string::npos) return Purpose::fence;
  return std::nullopt;
}

}  // namespace

void Labels::add_property(std::string_view key, std::string_view value) {
  const std::string name = squeezed(key);
  if (trimmed(value).empty()) return;
  if (name == "name") add_name(value);
  if (name == "radius" || name == "radiusm") {
    blank_.radius_m = number_at(value, "a radius");
    require_positive(*blank_.radius_m, "a radius");
  }
  if (name != "role") return;
  const std::string role = squeezed(value);
  const bool is_area = role == "area" || role == "areas" || role == "survey" || role == "field";
  blank_.stated = is_area ? Purpose::area : purpose_named(role);
  if (!blank_.stated)
    throw InputError(join("the role ", excerpt(value), " is unknown; write area, no_fly or fence"));
}

void Labels::add_name(std::string_view name) {
  if (!trimmed(name).empty()) blank_.name = excerpt(trimmed(name));
  // Nothing in a no-fly folder becomes flyable by its own name.
  if (const auto purpose = purpose_named(name); purpose && blank_.suggested != Purpose::no_fly)
    blank_.suggested = purpose;
}

Feature Labels::feature(Feature::Shape shape, std::vector<Ring> rings) const {
  if (rings.empty() || std::ranges::any_of(rings, &Ring::empty)) {
    throw InputError(join("a shape ", blank_.name, blank_.name.empty() ? "" : " ",
                          "has a ring without coordinates; draw it again or delete it"));
  }
  Feature feature = blank_;
  feature.shape = shape;
  feature.rings = std::move(rings);
  return feature;
}

void check_depth(int depth) {
  if (depth > limits::kNestingDepth) {
    throw InputError(join("it is nested deeper than the limit of ", limits::kNestingDepth,
                          " levels; export the shapes on their own"));
  }
}

}  // namespace boustro::detail
