// The part of Picture that shows what stands on the site, and the ways home.

#include "boustro/height/detail/skyline.hpp"
#include "boustro/support/detail/text.hpp"
#include "io/write/picture.hpp"

namespace boustro::detail {

std::string Picture::heights() const {
  const Skyline* skyline = survey_.free_space.skyline.get();
  if (skyline == nullptr) return "";
  std::vector<Polygon> cleared;
  for (const TallZone& zone : skyline->zones) {
    if (zone.is_flown_over) cleared.push_back(zone.shape);
  }
  std::vector<Polygon> found;
  for (const Obstacle& obstacle : skyline->obstacles) found.push_back(obstacle.shape);
  return each_of(cleared, "class='cleared w1' fill='#f3dcb8' stroke='#b98a3e'") +
         shapes(found, "class='found w1' fill='#c9a9d9' stroke='#6b2d91'");
}

std::string Picture::exposed() const {
  std::string data;
  for (const Sortie& sortie : survey_.plan.sorties) {
    if (!sortie.returns) continue;
    for (const Path& stretch : sortie.returns->exposed) data += trace(stretch) + "h0";
  }
  return join(
      "<g class='exposed'>",
      data.empty() ? "" : join("<path class='w8' stroke='#ffb347' opacity='.45' d='", data, "'/>"),
      "</g>\n");
}

std::string Picture::ways_home() const {
  std::string legs;
  std::string entries;
  for (const Sortie& sortie : survey_.plan.sorties) {
    if (!sortie.returns) continue;
    const std::vector<HomewardPoint>& points = sortie.returns->sequences;
    for (const auto& [waypoint, next, is_entry] : points) {
      if (next) legs += trace({waypoint.position(), points[*next].waypoint.position()});
      if (is_entry) entries += trace({waypoint.position()}) + "h0";
    }
  }
  return join("<g class='homeward' display='none' stroke='#007a3d'>",
              legs.empty()
                  ? ""
                  : join("<path class='w2' d='", legs, "'/><path class='w8' d='", entries, "'/>"),
              "</g>\n");
}

}  // namespace boustro::detail
