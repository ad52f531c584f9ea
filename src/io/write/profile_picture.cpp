#include "boustro/support/detail/text.hpp"
#include "io/write/picture.hpp"

namespace boustro::detail {

std::string profile_picture(const Plan& plan) {
  Box box;
  std::string ground;
  std::string flights;
  double along_m = 0;
  for (std::size_t i = 0; i < plan.sorties.size(); ++i) {
    const std::vector<Waypoint>& waypoints = plan.sorties[i].waypoints;
    std::string flight;
    for (std::size_t j = 0; j < waypoints.size(); ++j) {
      if (!waypoints[j].ground_m || !waypoints[j].z) return "";
      if (j > 0) along_m += distance(waypoints[j - 1].position(), waypoints[j].position());
      box.add(Point{along_m, *waypoints[j].z});
      box.add(Point{along_m, *waypoints[j].ground_m});
      flight += join(j == 0 ? "M" : "L", along_m, " ", -*waypoints[j].z);
      ground += join("L", along_m, " ", -*waypoints[j].ground_m);
    }
    flights += join("<path fill='none' stroke='", sortie_colour(i), "' d='", flight, "'/>");
  }
  if (box.empty()) return "";
  return join("<svg id='profile' preserveAspectRatio='none' viewBox='0 ", -box.high.y - 1, " ",
              along_m + 1, " ", box.size().y + 2, "'><path fill='#b9a37e' d='M0 ", 1 - box.low.y,
              ground, "V", 1 - box.low.y, "'/>", flights, "</svg><small>Ground and aircraft, from ",
              fixed(box.low.y, 1), " to ", fixed(box.high.y, 1), " m above take-off, along ",
              fixed(along_m, 0), " m.</small>\n");
}

}  // namespace boustro::detail
