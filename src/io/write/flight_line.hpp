#pragma once

#include <string_view>

#include "boustro/io/mission.hpp"

namespace boustro::detail {

/// A waypoint as a mission holds it.
struct Fix {
  Waypoint waypoint;  // Moved to `place`.
  io::LonLat place;
};

using FlightLine = std::vector<Fix>;

/// Litchi refuses nearer waypoints, and DJI's apps are reported to. PX4 skips them, and ArduCopter
/// takes seconds over each.
inline constexpr double kShortestLegM = 0.6;

/// What an app asks of the distance between waypoints.
struct Spacing {
  double shortest_m = 0;
  /// Longer legs get waypoints on the way.
  std::optional<double> longest_m{};
  /// Whether they are for photos, and so only for the legs that see.
  bool is_for_photos = false;
};

/// Whether the sensor works on the leg that ends at this fix. There is none before the first fix,
/// or after the last.
bool sees_on(const PlannerOptions& options, const FlightLine& line, std::size_t index);

/// Throws InputError unless there is what every mission needs.
void check_flyable(const io::Georeference& georeference, const PlanRequest& request);

/// Throws InputError for PX4 with the terrain frame, which it refuses.
io::Autopilot autopilot_of(const io::MissionOptions& options);

/// Throws InputError for turns that the autopilot does not fly.
void check_mavlink_options(const PlannerOptions& options, const io::MissionOptions& mission);

/// Throws InputError for what DJI's aircraft cannot do.
void check_dji_options(const PlannerOptions& options, const io::MissionOptions& mission);

/// To whole multiples of 1e-7 degrees.
io::LonLat rounded(io::LonLat place);

/// The sorties with their positions rounded and spaced, and then verified again.
/// Throws InputError if that has cost them safety or coverage.
std::vector<FlightLine> flight_lines(const io::Survey& survey, const Spacing& spacing = {});

/// The items that a MAVLink mission may have.
std::size_t item_limit_of(const io::MissionOptions& mission);

/// The waypoints of steady lanes that such a mission holds, with the items that each lane sets.
std::size_t most_steady_waypoints(const io::MissionOptions& mission);

/// With home and the landing sequences.
std::size_t ardupilot_item_count(const io::Survey& survey, const Sortie& sortie,
                                 io::MissionOptions options);

/// Throws an InputError that names the cure if a sortie's `items` are more than `limit`.
void check_item_count(std::size_t items, std::size_t waypoints, std::size_t limit,
                      std::string_view target);

}  // namespace boustro::detail
