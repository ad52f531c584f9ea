#include "boustro/io/metered.hpp"
#include "io/interpret/assemble_flights.hpp"
#include "io/log/clock.hpp"
#include "io/log/quantile.hpp"
#include "io/read/documents.hpp"
#include "io/read/naming.hpp"

namespace boustro::detail {
namespace {

std::vector<MeteredFlight::Reading> power_readings(Recording recording) {
  constexpr double kLeastW = 5;
  constexpr double kMostW = 50'000;
  settle_clock(recording);
  if (recording.clock == Recording::Clock::none)
    throw InputError("it has no usable clock; give a log with times");
  std::vector<MeteredFlight::Reading> readings;
  std::vector<double> watts;
  for (std::size_t i = 0; i < recording.watts.size(); ++i) {
    if (!(recording.watts[i] > 0)) continue;
    readings.push_back({recording.times[i], recording.watts[i]});
    watts.push_back(recording.watts[i]);
  }
  if (const double usual_w = quantile(std::move(watts), 0.9);
      !readings.empty() && (usual_w < kLeastW || usual_w > kMostW)) {
    throw InputError(join("it draws ", brief(usual_w),
                          " W, which no drone does; put the unit in each header, "
                          "like \"current (mA)\", or calibrate the battery monitor"));
  }
  return readings;
}

void add_metered(Drawing drawing, const io::ReadOptions& options, std::vector<MeteredFlight>& all) {
  const io::Georeference where{plane_under(drawing, options)};
  for (Recording& recording : std::exchange(drawing.recordings, {})) {
    const bool is_metered =
        std::ranges::any_of(recording.watts, [](float watts) { return watts > 0; });
    if (!is_metered) continue;
    MeteredFlight& flight = all.emplace_back(MeteredFlight{.readings = power_readings(recording)});
    Drawing own = drawing;
    own.recordings.push_back(std::move(recording));
    io::Flights stretches;
    add_flights(std::move(own), where, options, stretches);
    for (const Sortie& stretch : stretches.sorties)
      flight.fixes.insert(flight.fixes.end(), stretch.waypoints.begin(), stretch.waypoints.end());
  }
}

}  // namespace
}  // namespace boustro::detail

namespace boustro::io {

std::vector<MeteredFlight> read_metered_flights(const std::filesystem::path& file,
                                                const ReadOptions& options) {
  return detail::naming(file, [&] {
    std::vector<MeteredFlight> flights;
    for (detail::Document& document :
         detail::documents_named(file, detail::Reading::flights, options))
      detail::add_metered(std::move(document.drawing), options, flights);
    if (flights.empty()) {
      throw InputError(
          "it does not say what the aircraft drew; give the log of an autopilot with a current "
          "sensor, "
          "or a table with a column of watts, or of volts and of amps");
    }
    return flights;
  });
}

}  // namespace boustro::io
