#include "io/log/clock.hpp"
#include "io/write/fleet.hpp"
#include "io/write/flown.hpp"
#include "io/write/writers.hpp"
#include "io/write/xml_output.hpp"

namespace boustro::detail {
namespace {

/// A plan has no date, so its flight begins with the year 2000.
std::string gpx_time(double time_s) {
  constexpr long long kYear2000 = 946'684'800;
  const long long millis = std::llround(1000 * time_s);
  const long long whole_s = kYear2000 + millis / 1000;
  return join(date_and_time(static_cast<double>(whole_s)).replace(10, 1, "T"), ".",
              std::to_string(1000 + millis % 1000).substr(1), "Z");
}

}  // namespace

Contents write_gpx(const io::Survey& survey, const io::WriteOptions& options) {
  constexpr double kStepS = 0.1;
  constexpr double kLongestS = 200'000;
  if (survey.plan.summary.flight_time_s > kLongestS) {
    throw InputError(join("the flight takes more than the ", kLongestS,
                          " s that a track may hold; write .geojson or .kml"));
  }
  std::string text =
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<gpx version=\"1.1\" creator=\"boustro\" "
      "xmlns=\"http://www.topografix.com/GPX/1/1\">\n";
  text += join("<metadata><name>", escaped(options.title), "</name></metadata>\n");
  double start_s = 0;
  for (std::size_t i = 0; i < survey.plan.sorties.size(); ++i) {
    if (const std::optional<Slot>& slot = survey.plan.sorties[i].slot) start_s = slot->depart_s;
    text += join("<trk><name>", sortie_name(survey.plan, i), "</name><trkseg>\n");
    const std::vector<Waypoint> way = timed_way(survey.plan.sorties[i], survey.options, kStepS);
    for (const Waypoint& step : way) {
      const io::LonLat place = survey.georeference.plane->to_lon_lat(step.position());
      text += join("<trkpt lat=\"", fixed(place.lat, 9), "\" lon=\"", fixed(place.lon, 9), "\">",
                   step.z ? join("<ele>", fixed(*step.z, 2), "</ele>") : "", "<time>",
                   gpx_time(start_s + *step.time_s), "</time></trkpt>\n");
    }
    text += "</trkseg></trk>\n";
    start_s += way.empty() ? 0 : *way.back().time_s;
  }
  return {text + "</gpx>\n"};
}

}  // namespace boustro::detail
