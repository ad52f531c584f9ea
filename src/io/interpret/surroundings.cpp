#include "io/interpret/surroundings.hpp"

#include "boustro/geometry/detail/rings.hpp"
#include "boustro/support/detail/text.hpp"
#include "boustro/support/error.hpp"
#include "boustro/support/limits.hpp"

namespace boustro::detail {
namespace {

constexpr double kSurroundingsM = 5'000;
/// A smaller file is kept whole.
constexpr double kRegionM = 50'000;
constexpr std::size_t kRegionVertices = 20'000;

bool is_zone(const Feature& feature) { return feature.label->purpose == Purpose::no_fly; }

/// False if nothing is left of it.
bool cut_to(const Box& window, Feature& zone) {
  if (!window.overlaps(reach_of(zone))) return false;
  if (zone.shape != Feature::Shape::polygon || norm(reach_of(zone).size()) < kRegionM) return true;
  for (Ring& ring : zone.rings) ring = cleaned(part_within(std::move(ring), Frame{}, window));
  if (zone.rings[0].empty()) return false;
  std::erase(zone.rings, Ring{});
  return true;
}

}  // namespace

Box reach_of(const Feature& feature) {
  return box_of(feature.rings[0]).grown(feature.radius_m.value_or(0));
}

std::optional<std::string> distance_warning(std::span<const Box> contents, const Box& site) {
  constexpr double kNearM = 300;
  if (contents.empty() || site.empty()) return std::nullopt;
  double least_m = kInfinity;
  for (const Box& box : contents) {
    least_m = std::min(
        least_m, std::hypot(std::max({0.0, box.low.x - site.high.x, site.low.x - box.high.x}),
                            std::max({0.0, box.low.y - site.high.y, site.low.y - box.high.y})));
  }
  if (least_m <= std::max(kNearM, norm(site.size()))) return std::nullopt;
  return join("all of it lies ", fixed(least_m / 1000, least_m < 1e4 ? 1 : 0),
              " km or more from the site; check that it is the right file, and the order and the "
              "signs of its coordinates");
}

Box box_of_site(std::span<const Source> sources) {
  Box box;
  for (const Purpose purpose : {Purpose::area, Purpose::fence}) {
    if (!box.empty()) break;
    for (const Source& source : sources) {
      for (const Feature& feature : source.drawing.features) {
        if (source.given_as == Purpose::area && feature.label->purpose == purpose &&
            has_inside(feature))
          box.add(reach_of(feature));
      }
    }
  }
  return box;
}

std::size_t keep_nearby_zones(Drawing& drawing, const Box& flown) {
  Box all = flown;
  std::size_t vertices = 0;
  bool has_near = false;
  for (const Feature& feature : drawing.features) {
    all.add(reach_of(feature));
    vertices += feature.rings[0].size();
    has_near = has_near || flown.grown(limits::kExtentM).overlaps(reach_of(feature));
  }
  if (norm(all.size()) < kRegionM && vertices < kRegionVertices) return 0;
  if (!has_near) {
    throw InputError(
        join("all of it lies more than ", limits::kExtentM / 1000,
             " km from the site; check the order of its axes, their signs, and --crs"));
  }
  const std::size_t before = drawing.features.size();
  std::vector<Feature> kept;
  for (Feature& feature : drawing.features) {
    if (!is_zone(feature) || cut_to(flown.grown(kSurroundingsM), feature))
      kept.push_back(std::move(feature));
  }
  drawing.features = std::move(kept);
  return before - drawing.features.size();
}

}  // namespace boustro::detail
