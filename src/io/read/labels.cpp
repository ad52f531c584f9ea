#include "io/read/labels.hpp"

#include <algorithm>
#include <cmath>

#include "boustro/support/detail/text.hpp"
#include "boustro/support/error.hpp"
#include "boustro/support/limits.hpp"
#include "io/read/role_words.hpp"
#include "io/read/text_input.hpp"
#include "io/read/units.hpp"
#include "io/read/words.hpp"

namespace boustro::detail {
namespace {

constexpr std::string_view kKindKeys =
    "type typ tipo class classe klasse kind art category kategorie layer folder group purpose use "
    "usage feature zone restriction tag";

Label stated_role(std::string_view value) {
  const std::optional<Label> named = label_in(value);
  if (!named || (named->strength == Label::Strength::hint && named->purpose != Purpose::area))
    throw InputError(join("the role ", excerpt(value), " is unknown; write area, no_fly or fence"));
  return {named->purpose};
}

/// For properties like "no_fly": true, or OpenStreetMap's "building": "yes".
std::optional<Label> label_in_flag(std::string_view key, std::string_view value) {
  const std::string answer = lower_case(trimmed(value));
  if (is_in("false no n 0", answer) && is_in("inclusion include flyable fly", squeezed(key)))
    return Label{Purpose::no_fly, Label::Strength::name};
  return is_in("true yes y 1 x ja oui", answer) ? label_in_title(key) : std::nullopt;
}

}  // namespace

void Labels::offer(std::optional<Label> label, std::string reason) {
  const auto rank = [](const Label& of) { return std::pair{of.strength, of.purpose}; };
  if (!label || (label_ && rank(*label) <= rank(*label_))) return;
  label->reason = std::move(reason);
  label_ = std::move(label);
}

bool Labels::add_size(std::string_view key, std::string_view value) {
  constexpr std::string_view kRadiusKeys =
      "radius radiusm radiusft rayon raggio promien радиус радіус";
  constexpr std::string_view kWidthKeys = "diameter durchmesser diametre diametro width";
  const Words words = words_in(key);
  if (mentions(words, "unit units uom einheit")) {
    if (words.size() == 1 || mentions(words, kRadiusKeys)) unit_ = value;
    return true;
  }
  if (mentions(words, "stroke line border marker icon turn corner error accuracy")) return false;
  const bool is_radius =
      mentions(words, kRadiusKeys) ||
      (words.size() <= 2 && mentions(words, "radio buffer") && to_decimal(value));
  if (!is_radius && !(mentions(words, kWidthKeys) && to_quantity(value, Dimension::length) > 0.0))
    return false;
  Size size{std::string{value}, std::nullopt};
  for (const std::string& word : words) {
    const std::string_view unit = std::string_view{word}.substr(word.starts_with("radius") ? 6 : 0);
    if (const auto unit_m = size_of_unit(unit, Dimension::length)) size.unit_m = unit_m;
  }
  if (const std::size_t open = key.find_first_of("([");
      is_radius && !size.unit_m && open < key.size())
    throw InputError(join("the unit of ", excerpt(key), " is unknown; give it in m, km or ft"));
  std::optional<Size>& kept = is_radius ? radius_ : width_;
  if (!kept || metres(size) > metres(kept)) kept = size;
  return true;
}

bool Labels::add_height(std::string_view key, std::string_view value) {
  constexpr std::string_view kHeights =
      "height heightm heightft heightagl hgt ht agl hohe hoehe baumhohe gebaudehohe hauteur altura "
      "altezza hoogte высота висота";
  constexpr std::string_view kOfItsTop =
      "max maximum top total est estimated approx building tree obstacle object structure canopy "
      "tower pole line wire zone above over ground level uber grund in";
  constexpr std::string_view kOfItsPlace =
      "msl amsl asl sea ellipsoid* ortho* geoid nn nhn abs absolute";
  const Words words = words_in(key);
  if (!mentions(words, kHeights)) return false;
  if (mentions(words, "unit units uom einheit")) {
    height_unit_ = value;
    return true;
  }
  Size size{std::string{value}, std::nullopt};
  for (const std::string& word : words) {
    const std::string_view unit = std::string_view{word}.substr(word.starts_with("height") ? 6 : 0);
    if (const auto unit_m = size_of_unit(unit, Dimension::length);
        unit_m && (word != "in" || &word == &words.back())) {
      size.unit_m = unit_m;
    } else if (!is_in(kHeights, word) && !is_in(kOfItsTop, word)) {
      if (mentions(words, kOfItsPlace))
        doubt_height(join(excerpt(key), " does not count from the ground"));
      return false;
    }
  }
  // "Ground height" is that of the ground.
  if (words[0] == "ground") return false;
  heights_.push_back(size);
  return true;
}

void Labels::settle_height(Feature& feature) const {
  const std::string& unit = height_unit_.empty() ? unit_ : height_unit_;
  const std::optional<double> usual_m = size_of_unit(unit.empty() ? "m" : unit, Dimension::length);
  std::optional<double> highest_m;
  feature.heights_m = {std::nullopt};
  for (const auto& [text, own_m] : heights_) {
    const std::optional<double> unit_m = own_m ? own_m : usual_m;
    const std::optional<double> height_m =
        unit_m ? to_quantity(text, Dimension::length, *unit_m) : std::nullopt;
    // A GIS writes 0 for "not known".
    if (!(height_m > 0.0 && std::isfinite(*height_m))) {
      feature.height_doubt = join(excerpt(unit_m ? text : join(text, " ", unit)),
                                  " is no height like ", examples_of(Dimension::length));
      return;
    }
    highest_m = std::max(highest_m, height_m);
  }
  feature.heights_m = {highest_m};
  if (!highest_m) feature.height_doubt = height_doubt_;
}

void Labels::add_property(std::string_view key, std::string_view value) {
  if (trimmed(value).empty() || add_height(key, value) || add_size(key, value)) return;
  const std::string name = squeezed(key);
  if (name == "role") return offer(stated_role(value), "by its role");
  if (is_in("name title label nom nome nombre naam bezeichnung", name)) return add_name(value);
  if (name == "othertags") {  // GDAL packs OpenStreetMap's rarer tags as "key"=>"value",...
    const std::vector<std::string_view> parts = words_of(value, "\"");
    for (std::size_t i = 1; i + 1 < parts.size(); ++i) {
      if (parts[i] == "=>") add_property(parts[i - 1], parts[i + 1]);
    }
    return;
  }
  const std::string reason = join("by ", excerpt(join(key, ": ", value)));
  offer(label_in_map_tag(key, value), reason);
  offer(label_in_flag(key, value), reason);
  if (to_decimal(value)) return;
  std::optional<Label> label = label_in_title(value);
  // A remark like "obstacles cleared" is no more than a hint, and never makes a fence.
  if (label && !mentions(words_in(key), kKindKeys)) {
    if (label->purpose == Purpose::fence) return;
    label->strength = Label::Strength::hint;
  }
  offer(std::move(label), reason);
}

void Labels::add_name(std::string_view name) {
  if (!trimmed(name).empty()) name_ = excerpt(trimmed(name));
  offer(label_in(name), "by its name");
}

void Labels::add_container(std::string_view kind, std::string_view name) {
  offer(label_in_title(name), join("by the ", kind, " ", excerpt(trimmed(name))));
}

std::optional<double> Labels::metres(const std::optional<Size>& size) const {
  if (!size) return std::nullopt;
  std::optional<double> unit_m = size->unit_m;
  if (!unit_m) unit_m = size_of_unit(unit_.empty() ? "m" : unit_, Dimension::length);
  if (!unit_m && &size == &width_) return std::nullopt;
  if (!unit_m) throw InputError(join("the unit ", excerpt(unit_), " is unknown; use m, km or ft"));
  const std::optional<double> value_m = to_quantity(size->text, Dimension::length, *unit_m);
  if (!value_m) {
    throw InputError(join("the radius ", excerpt(size->text), " is no length; write it like ",
                          examples_of(Dimension::length)));
  }
  require_positive(*value_m, "a radius");
  return value_m;
}

Feature Labels::feature(Feature::Shape shape, std::vector<Ring> rings) const {
  if (rings.empty() || std::ranges::any_of(rings, &Ring::empty)) {
    throw InputError(join("a shape ", name_, name_.empty() ? "" : " ",
                          "has a ring without coordinates; draw it again or delete it"));
  }
  Feature feature{shape, std::move(rings), label_, metres(radius_), metres(width_), name_};
  if (feature.half_width_m) *feature.half_width_m /= 2;
  settle_height(feature);
  return feature;
}

void check_depth(int depth) {
  if (depth > limits::kNestingDepth) {
    throw InputError(join("it is nested deeper than the limit of ", limits::kNestingDepth,
                          " levels; export the shapes on their own"));
  }
}

void check_file_vertices(std::size_t vertices) {
  if (vertices > limits::kFileVertices) {
    throw InputError(join("it has more vertices than the limit of ", limits::kFileVertices,
                          "; export only the shapes of this site"));
  }
}

}  // namespace boustro::detail
