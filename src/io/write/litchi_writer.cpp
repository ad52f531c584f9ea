#include "boustro/geometry/detail/vector.hpp"
#include "boustro/support/detail/text.hpp"
#include "boustro/support/error.hpp"
#include "io/write/flight_line.hpp"
#include "io/write/writers.hpp"

namespace boustro::detail {
namespace {

constexpr int kActions = 15;
constexpr double kLongestFlightM = 30'000;

std::string header() {
  std::string text =
      "latitude,longitude,altitude(m),heading(deg),curvesize(m),rotationdir,gimbalmode,"
      "gimbalpitchangle";
  for (int action = 1; action <= kActions; ++action)
    text += join(",actiontype", action, ",actionparam", action);
  return text +
         ",altitudemode,speed(m/"
         "s),poi_latitude,poi_longitude,poi_altitude(m),poi_altitudemode,photo_timeinterval,photo_"
         "distinterval\n";
}

/// Litchi reaches a heading on arrival, so it is that of the leg which ends here.
double heading_deg(const FlightLine& line, std::size_t index) {
  const std::size_t end = std::max<std::size_t>(index, 1);
  const Point ahead = line[end].waypoint.position() - line[end - 1].waypoint.position();
  return std::fmod(std::round(line[end].waypoint.heading_deg.value_or(bearing_deg(ahead))), 360);
}

/// Speed and photos are those of the leg that begins here.
std::string row(const io::Survey& survey, const FlightLine& line, std::size_t index,
                const io::MissionOptions& mission) {
  const std::optional<double> photo_spacing_m = mission.photo_spacing_m;
  const long pitch_deg = std::lround(mission.camera_tilt_deg - 90);
  const Fix& fix = line[index];
  const Fix* next = index + 1 < line.size() ? &line[index + 1] : nullptr;
  if (*fix.waypoint.z < -200 || *fix.waypoint.z > 500) {
    throw InputError(
        join("a waypoint is ", *fix.waypoint.z,
             " m above take-off and Litchi's limits are -200 and 500 m; change --altitude"));
  }
  std::string text =
      join(fixed(fix.place.lat, 7), ",", fixed(fix.place.lon, 7), ",", fixed(*fix.waypoint.z, 2),
           ",", heading_deg(line, index), ",",
           fix.waypoint.turn_m > 0 ? fixed(std::floor(1000 * fix.waypoint.turn_m) / 1000, 3) : "0",
           ",0,", photo_spacing_m ? join("2,", pitch_deg) : "0,0", ",");
  text +=
      fix.waypoint.stop ? join("0,", std::lround(1000 * survey.request.altitude->hold_s)) : "-1,0";
  // The gimbal's columns tilt it along a leg, which is too late for the first photos.
  text += index == 0 && photo_spacing_m ? join(",5,", pitch_deg) : ",-1,0";
  for (int action = 3; action <= kActions; ++action) text += ",-1,0";
  const double speed_m_s =
      (next != nullptr ? next : &fix)->waypoint.speed_m_s.value_or(survey.options.speed);
  return join(text, ",0,", speed_m_s, ",0,0,0,0,-1,",
              sees_on(survey.options, line, index + 1) ? photo_spacing_m.value_or(-1) : -1, "\n");
}

void check_lanes_are_whole(const PlannerOptions& options, const FlightLine& line) {
  for (std::size_t i = 0; options.footprint && i < line.size(); ++i) {
    if (!line[i].waypoint.stop && line[i].waypoint.turn_m == 0 && sees_on(options, line, i)) {
      if (options.sprayer)
        throw InputError(
            "Litchi would stop wherever the sprayer is switched on a lane; write another format");
      throw InputError(
          "a steady lane has a waypoint on the way, for the terrain or for its length, and Litchi "
          "would stop there; write another format, or raise --terrain-tolerance");
    }
  }
}

}  // namespace

Spacing litchi_spacing(const PlannerOptions& options, const io::MissionOptions& mission) {
  check_dji_options(options, mission);
  constexpr double kLongestLegM = 1900;  // The limit of 1999 m counts the height too.
  return {kShortestLegM + 2 * io::kMissionRoundingM, kLongestLegM};
}

Contents write_litchi(const io::Survey& survey, const io::WriteOptions& options) {
  Contents files;
  for (const FlightLine& line :
       flight_lines(survey, litchi_spacing(survey.options, options.mission))) {
    const Sortie& sortie = survey.plan.sorties[files.size()];
    check_item_count(line.size(), line.size(), options.mission.item_limit.value_or(99), "Litchi");
    if (sortie.length_m > kLongestFlightM) {
      throw InputError(join("a sortie is ", sortie.length_m / 1000,
                            " km long and Litchi's limit is 30 km; give --max-flight-time ",
                            std::floor(kLongestFlightM / survey.options.speed),
                            " to cut it into sorties"));
    }
    check_lanes_are_whole(survey.options, line);
    std::string& text = files.emplace_back(header());
    for (std::size_t i = 0; i < line.size(); ++i) text += row(survey, line, i, options.mission);
  }
  return files;
}

}  // namespace boustro::detail
