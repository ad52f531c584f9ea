#include "boustro/support/error.hpp"
#include "geometry/vector.hpp"
#include "io/write/flight_line.hpp"
#include "io/write/writers.hpp"
#include "support/text.hpp"

namespace boustro::detail {
namespace {

constexpr int kActions = 15;
constexpr double kLongestLegM = 1900;  // The limit of 1999 m counts the height too.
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

/// Heading, speed and photos are those of the leg that begins here.
std::string row(const io::Survey& survey, const Fix& fix, const Fix* next,
                std::optional<double> photo_spacing_m) {
  if (*fix.waypoint.z < -200 || *fix.waypoint.z > 500) {
    throw InputError(
        join("a waypoint is ", *fix.waypoint.z,
             " m above take-off and Litchi's limits are -200 and 500 m; change --altitude"));
  }
  const Point ahead =
      next != nullptr ? next->waypoint.position() - fix.waypoint.position() : Point{0, 1};
  const double heading_deg =
      std::fmod(std::round(std::atan2(ahead.x, ahead.y) / kRadiansPerDegree) + 360, 360);
  std::string text =
      join(fixed(fix.place.lat, 7), ",", fixed(fix.place.lon, 7), ",", fixed(*fix.waypoint.z, 2),
           ",", heading_deg, ",0,0,", photo_spacing_m ? "2,-90" : "0,0", ",");
  text +=
      fix.waypoint.stop ? join("0,", std::lround(1000 * survey.request.altitude->hold_s)) : "-1,0";
  for (int action = 2; action <= kActions; ++action) text += ",-1,0";
  const double speed_m_s =
      (next != nullptr ? next : &fix)->waypoint.speed_m_s.value_or(survey.options.speed);
  return join(text, ",0,", speed_m_s, ",0,0,0,0,-1,",
              next != nullptr ? photo_spacing_m.value_or(-1) : -1, "\n");
}

}  // namespace

Contents write_litchi(const io::Survey& survey, const io::WriteOptions& options) {
  check_dji_options(survey.options, options.mission);
  Contents files;
  for (const FlightLine& line :
       flight_lines(survey, {kShortestDjiLegM + 2 * io::kMissionRoundingM, kLongestLegM})) {
    const Sortie& sortie = survey.plan.sorties[files.size()];
    check_item_count(line.size(), sortie.waypoints.size(), options.mission.item_limit.value_or(99),
                     "Litchi");
    if (sortie.length_m > kLongestFlightM) {
      throw InputError(join("a sortie is ", sortie.length_m / 1000,
                            " km long and Litchi's limit is 30 km; give --max-flight-time ",
                            std::floor(kLongestFlightM / survey.options.speed),
                            " to cut it into sorties"));
    }
    std::string& text = files.emplace_back(header());
    for (std::size_t i = 0; i < line.size(); ++i) {
      text += row(survey, line[i], i + 1 < line.size() ? &line[i + 1] : nullptr,
                  options.mission.photo_spacing_m);
    }
  }
  return files;
}

}  // namespace boustro::detail
