#include "boustro/support/detail/text.hpp"
#include "boustro/verify/detail/flight_heights.hpp"
#include "io/write/picture.hpp"

namespace boustro::detail {
namespace {

/// For each column of the picture, the top of all that the flight comes near there. Voids are left
/// out.
std::vector<double> tops_along(const Plan& plan, const Skyline& skyline, double length_m) {
  constexpr std::size_t kColumns = 1500;
  constexpr double kMostPlaces = 20'000;
  const double step_m = std::max(0.25, length_m / kMostPlaces);
  std::vector<double> tops_m(
      std::min(kColumns, 1 + static_cast<std::size_t>(length_m / step_m / 2)), -kInfinity);
  double along_m = 0;
  for (const Sortie& sortie : plan.sorties) {
    const double datum_m = datum_of(sortie, skyline);
    for (const Segment& leg : legs_of(sortie.path())) {
      for (int i = 0; i * step_m < length(leg); ++i) {
        const double top_m = skyline.top_m(leg.from + direction_of(leg) * (i * step_m)) - datum_m;
        const auto column = static_cast<std::size_t>((along_m + i * step_m) / length_m *
                                                     static_cast<double>(tops_m.size()));
        double& highest_m = tops_m[std::min(column, tops_m.size() - 1)];
        if (std::isfinite(top_m)) highest_m = std::max(highest_m, top_m);
      }
      along_m += length(leg);
    }
  }
  return tops_m;
}

}  // namespace

std::string profile_picture(const io::Survey& survey) {
  const Plan& plan = survey.plan;
  const Skyline* skyline = survey.free_space.skyline.get();
  Box box;
  std::string ground;
  std::string flights;
  double along_m = 0;
  for (std::size_t i = 0; i < plan.sorties.size(); ++i) {
    const std::vector<Waypoint>& waypoints = plan.sorties[i].waypoints;
    std::string flight;
    for (std::size_t j = 0; j < waypoints.size(); ++j) {
      const Waypoint& waypoint = waypoints[j];
      if (!waypoint.z || (!waypoint.ground_m && skyline == nullptr)) return "";
      const double ground_m = waypoint.ground_m ? *waypoint.ground_m
                                                : skyline->ground_m(waypoint.position()) -
                                                      datum_of(plan.sorties[i], *skyline);
      if (j > 0) along_m += distance(waypoints[j - 1].position(), waypoint.position());
      box.add(Point{along_m, *waypoint.z});
      flight += join(j == 0 ? "M" : "L", along_m, " ", -*waypoint.z);
      if (!std::isfinite(ground_m)) continue;
      box.add(Point{along_m, ground_m});
      ground += join("L", along_m, " ", -ground_m);
    }
    flights += join("<path fill='none' stroke='", sortie_colour(i), "' d='", flight, "'/>");
  }
  if (box.empty()) return "";
  // Under a level flight the ground is only assumed, and the surface shows where it is.
  if (skyline != nullptr && skyline->level_m) ground.clear();
  const std::vector<double> tops_m =
      skyline != nullptr ? tops_along(plan, *skyline, along_m) : std::vector<double>{};
  for (const double top_m : tops_m) {
    if (std::isfinite(top_m)) box.add(Point{0, top_m});
  }
  const double floor_m = box.low.y - 1;
  std::string tops;
  for (const double top_m : tops_m)
    tops += join("V", fixed(-std::max(top_m, floor_m), 1), "h",
                 along_m / static_cast<double>(tops_m.size()));
  const auto filled = [&](const char* style, const std::string& data) {
    return data.empty() ? ""
                        : join("<path ", style, " d='M0 ", -floor_m, data, "V", -floor_m, "'/>");
  };
  return join("<svg id='profile' preserveAspectRatio='none' viewBox='0 ", -box.high.y - 1, " ",
              along_m + 1, " ", box.size().y + 2, "'>", filled("class='tops' fill='#7fae74'", tops),
              filled("fill='#b9a37e'", ground), flights, "</svg><small>Ground",
              tops.empty() ? "" : ", what stands on it (green)", " and aircraft, from ",
              fixed(box.low.y, 1), " to ", fixed(box.high.y, 1), " m above take-off, along ",
              fixed(along_m, 0), " m.</small>\n");
}

}  // namespace boustro::detail
