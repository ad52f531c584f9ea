#include "job/evidence.hpp"

#include "boustro/motion/motion_model.hpp"
#include "job/flown_heights.hpp"

namespace boustro::detail {
namespace {

struct LegHeight {
  double height_m;
  double length_m;
};

/// By length, so that no wait on the pad has a say.
std::optional<io::FlightRecord::Heights> usual_heights(std::vector<LegHeight> legs) {
  std::ranges::sort(legs, {}, &LegHeight::height_m);
  double sum_m = 0;
  for (LegHeight& leg : legs) leg.length_m = sum_m += leg.length_m;
  if (sum_m == 0) return std::nullopt;
  const auto height_at = [&](double share) {
    return std::ranges::lower_bound(legs, share * sum_m, {}, &LegHeight::length_m)->height_m;
  };
  return {{height_at(0.05), height_at(0.5), height_at(0.95)}};
}

/// Of the stretches from `first` to before `end`, which dropouts have parted.
io::FlightRecord record_of(std::size_t first, std::size_t end, const io::Flights& as_read,
                           const io::Flights& as_counted, const Terrain& terrain) {
  io::FlightRecord record{.start_s = as_read.departures[first].time_s};
  std::vector<LegHeight> legs;
  for (std::size_t i = first; i < end; ++i) {
    const std::vector<Waypoint>& fixes = as_read.sorties[i].waypoints;
    const auto heights_m =
        heights_above_ground_m(as_read.sorties[i], as_read.sorties[0].home(), terrain);
    for (std::size_t k = 1; k < fixes.size(); ++k) {
      const double length_m = leg_length_m(fixes, k);
      record.length_m += length_m;
      record.counted_m += as_counted.sorties[i].waypoints[k].senses ? length_m : 0;
      if (fixes[k].senses && heights_m[k]) legs.push_back({*heights_m[k], length_m});
    }
    if (const std::optional<double> on_m = as_read.departures[i].payload_on_m)
      record.payload_on_m = record.payload_on_m.value_or(0) + *on_m;
    if (const std::optional<double> last_s = fixes.back().time_s)
      record.duration_s = *last_s - as_read.sorties[first].waypoints[0].time_s.value_or(0);
  }
  record.heights = usual_heights(std::move(legs));
  return record;
}

}  // namespace

io::Evidence evidence_of(const std::filesystem::path& file, const io::Flights& as_read,
                         const io::Flights& as_counted, const Terrain& terrain) {
  io::Evidence evidence{file, as_read.kind == io::Flights::Kind::track};
  const std::vector<Sortie>& sorties = as_counted.sorties;
  for (std::size_t first = 0, end = 1; evidence.is_log && end <= sorties.size(); ++end) {
    if (end < sorties.size() && sorties[end].took_off_at &&
        as_read.departures[end].aircraft == as_read.departures[first].aircraft &&
        sorties[end].waypoints[0].time_s > sorties[end - 1].waypoints.back().time_s)
      continue;
    evidence.flights.push_back(
        record_of(std::exchange(first, end), end, as_read, as_counted, terrain));
  }
  return evidence;
}

}  // namespace boustro::detail
