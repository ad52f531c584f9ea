#include "io/interpret/roles.hpp"

#include <algorithm>

#include "boustro/support/detail/text.hpp"
#include "io/read/role_words.hpp"
#include "io/read/text_input.hpp"

namespace boustro::detail {
namespace {

using Strength = Label::Strength;

bool is_for(const Feature& feature, Purpose purpose, Strength at_least = Strength::presumed) {
  return feature.label && feature.label->purpose == purpose && feature.label->strength >= at_least;
}

bool has_outline(const Source& source, Purpose purpose) {
  return std::ranges::any_of(source.drawing.features, [&](const Feature& feature) {
    return is_for(feature, purpose) && has_inside(feature);
  });
}

Label presumed(Purpose given_as) {
  if (given_as == Purpose::area) return {given_as, Strength::presumed, ""};
  return {given_as, Strength::presumed, given_as == Purpose::fence ? "by --fence" : "by --no-fly"};
}

/// By the feature's own label, and else by the option that named its file.
void assign_own_roles(Source& source) {
  std::vector<Feature>& features = source.drawing.features;
  const bool states_fence = std::ranges::any_of(features, [](const Feature& feature) {
    return is_for(feature, Purpose::fence, Strength::statement);
  });
  for (Feature& feature : features) {
    const bool is_stated = feature.label && feature.label->strength == Strength::statement;
    // In a no-fly file, a line named "fence" is one of wire.
    if (source.given_as == Purpose::no_fly && !is_stated) feature.label = presumed(Purpose::no_fly);
    const bool is_widened = feature.radius_m && feature.shape != Feature::Shape::polygon;
    if (is_widened && (!feature.label || (is_for(feature, Purpose::area) && !is_stated)))
      feature.label = Label{Purpose::no_fly, Strength::name, "by its radius"};
    if (!feature.label) feature.label = presumed(source.given_as);
    if (source.given_as == Purpose::fence && is_for(feature, Purpose::area) && !states_fence)
      feature.label = Label{Purpose::fence, feature.label->strength, "by --fence"};
  }
}

std::optional<Label> title_label(const Source& source) {
  std::optional<Label> best;
  for (const std::string& title : source.drawing.titles) {
    std::optional<Label> label = label_in_title(title);
    if (!label || (best && best->strength >= label->strength)) continue;
    label->reason = "by the title " + excerpt(title);
    best = std::move(label);
  }
  return best;
}

/// A file named "obstacles" is taken at its word only if another holds the area.
void apply_titles(std::span<Source> sources) {
  const bool has_other_area = std::ranges::any_of(sources, [](const Source& source) {
    return source.given_as == Purpose::area && !title_label(source) &&
           has_outline(source, Purpose::area);
  });
  for (Source& source : sources) {
    const std::optional<Label> title = title_label(source);
    if (source.given_as != Purpose::area || !title) continue;
    std::vector<Feature>& features = source.drawing.features;
    const auto is_open = [](const Feature& feature) {
      return is_for(feature, Purpose::area) && feature.label->strength < Strength::statement;
    };
    if (has_other_area) {
      for (Feature& feature : features) {
        if (is_open(feature)) feature.label = title;
      }
    } else if (title->purpose == Purpose::no_fly && title->strength == Strength::name &&
               std::ranges::all_of(features, [&](const Feature& feature) {
                 return is_open(feature) && feature.rings.size() == 1;
               })) {
      source.drawing.warnings.push_back(
          join("it may hold no-fly zones, ", title->reason,
               ", but was given as the area; if so, give it with --no-fly"));
    }
  }
}

/// A "Hazard area" or a "Church" is what is to be surveyed, if nothing else is.
void let_hints_yield(Source& source) {
  for (Feature& feature : source.drawing.features) {
    if (is_for(feature, Purpose::no_fly) && feature.label->strength == Strength::hint &&
        !feature.radius_m)
      feature.label = presumed(source.given_as);
  }
}

void ensure_outline(std::span<Source> sources, Purpose given_as) {
  const auto has_any = [&](Purpose purpose) {
    return std::ranges::any_of(sources, [&](const Source& source) {
      return source.given_as == given_as && has_outline(source, purpose);
    });
  };
  for (const bool may_yield : {false, true}) {
    if (has_any(given_as) || has_any(Purpose::fence)) return;
    for (Source& source : sources) {
      if (source.given_as != given_as) continue;
      if (may_yield) let_hints_yield(source);
      if (!has_outline(source, given_as)) close_outlines(source.drawing, given_as);
    }
  }
}

void warn_of_hints(Source& source) {
  for (const Feature& feature : source.drawing.features) {
    if (is_for(feature, Purpose::no_fly) && feature.label->strength == Strength::hint &&
        feature.shape == Feature::Shape::polygon) {
      source.drawing.warnings.push_back(
          join("took a shape as a no-fly zone ", feature.label->reason,
               "; to cover it instead, name it \"area\" or give it the role area"));
    }
  }
}

}  // namespace

void assign_roles(std::span<Source> sources, std::optional<double> corridor_m) {
  std::ranges::for_each(sources, assign_own_roles);
  apply_titles(sources);
  make_corridors(sources, corridor_m);
  for (const Purpose purpose : {Purpose::area, Purpose::fence}) {
    ensure_outline(sources, purpose);
    forbid_inner_shapes(sources, purpose);
  }
  std::ranges::for_each(sources, warn_of_hints);
}

}  // namespace boustro::detail
