#include "job/flown_heights.hpp"

#include "boustro/motion/motion_model.hpp"
#include "boustro/support/detail/text.hpp"

namespace boustro::detail {
namespace {

/// A barometer drifts by metres, and no ground is quite flat.
double tolerance_m(const Altitude& altitude) { return std::max(3.0, altitude.height_m / 4); }

/// By how much each waypoint is too high, or too low if negative. 0 where that is not known.
std::vector<double> height_errors_m(const Sortie& sortie, Point take_off, const Terrain& terrain,
                                    const WorkingHeights& heights) {
  std::vector<double> errors_m;
  for (const std::optional<double> height_m : heights_above_ground_m(sortie, take_off, terrain)) {
    const double error_m = height_m ? *height_m - heights.altitude.height_m : 0;
    errors_m.push_back((error_m < 0 ? heights.has_floor : heights.has_ceiling) ? error_m : 0);
  }
  return errors_m;
}

}  // namespace

std::vector<std::optional<double>> heights_above_ground_m(const Sortie& sortie, Point take_off,
                                                          const Terrain& terrain) {
  const std::optional<double> datum_m = terrain ? terrain(take_off) : std::nullopt;
  std::vector<std::optional<double>> heights_m;
  for (const Waypoint& waypoint : sortie.waypoints) {
    const std::optional<double> here_m = datum_m ? terrain(waypoint.position()) : std::nullopt;
    const double ground_m = here_m ? *here_m - *datum_m : waypoint.ground_m.value_or(0);
    heights_m.push_back(waypoint.z ? std::optional{*waypoint.z - ground_m} : std::nullopt);
  }
  return heights_m;
}

void discount_wrong_heights(const WorkingHeights& heights, std::string_view file_name,
                            io::Flights& flights) {
  const Altitude& altitude = heights.altitude;
  const Terrain terrain = flights.follows_terrain ? Terrain{} : altitude.terrain;
  const auto is_right = [&](double error_m) { return std::abs(error_m) <= tolerance_m(altitude); };
  double wrong_m = 0;
  double worst_m = 0;
  for (Sortie& sortie : flights.sorties) {
    std::vector<Waypoint>& waypoints = sortie.waypoints;
    const bool is_log = flights.kind == io::Flights::Kind::track;
    const Point take_off = (is_log ? flights.sorties[0] : sortie).waypoints[0].position();
    const std::vector<double> errors_m = height_errors_m(sortie, take_off, terrain, heights);
    // A mission that climbs from the right height follows a terrain that is not known here.
    if (!is_log && !terrain && (is_right(errors_m.front()) || is_right(errors_m.back()))) continue;
    for (std::size_t i = 1; i < waypoints.size(); ++i) {
      if (!waypoints[i].senses || (is_right(errors_m[i - 1]) && is_right(errors_m[i]))) continue;
      waypoints[i].senses = false;
      wrong_m += leg_length_m(waypoints, i);
      if (std::abs(errors_m[i]) > std::abs(worst_m)) worst_m = errors_m[i];
    }
  }
  constexpr double kTakeOffAndLandingM = 10;
  if (wrong_m < kTakeOffAndLandingM) return;
  flights.warnings.push_back(
      join(file_name, ": ", fixed(wrong_m, 0), " m of it do not count, as their height is up to ",
           fixed(std::abs(worst_m), 0), worst_m > 0 ? " m above" : " m below", " the ",
           altitude.height_m, " m asked for", altitude.terrain ? "" : "; on a slope give --terrain",
           flights.height_doubt.empty() ? "" : "; ", flights.height_doubt));
}

void settle_datums(const std::optional<Altitude>& altitude, std::string_view file_name,
                   bool are_judged, io::Flights& flights) {
  constexpr double kOnTheGroundM = 1.5;
  for (std::size_t i = 1; i < flights.sorties.size(); ++i) {
    const Waypoint& first = flights.sorties[i].waypoints[0];
    if (first.time_s && first.z > kOnTheGroundM)
      flights.sorties[i].took_off_at = flights.sorties[i - 1].home();
  }
  if (!flights.follows_terrain || !altitude || !altitude->terrain) return;
  for (Sortie& sortie : flights.sorties) {
    for (Waypoint& waypoint : sortie.waypoints) {
      if (are_judged && waypoint.z &&
          std::abs(*waypoint.z - altitude->height_m) > altitude->tolerance_m) {
        throw InputError(
            join(file_name, ": it follows the terrain at ", *waypoint.z,
                 " m, and --headroom is judged for that only at --altitude; give that height"));
      }
      waypoint.z.reset();
    }
  }
}

}  // namespace boustro::detail
