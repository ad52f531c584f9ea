#include "io/write/flight_line.hpp"

#include "boustro/geometry/detail/vector.hpp"
#include "boustro/review.hpp"
#include "boustro/support/detail/text.hpp"
#include "boustro/support/error.hpp"

namespace boustro::detail {
namespace {

/// Adds the points between two waypoints that the spacing asks for.
void subdivide(const Waypoint& from, const Waypoint& to, const Spacing& spacing, FlightLine& line) {
  const double length_m = distance(from.position(), to.position());
  const double parts = std::ceil(length_m / spacing.longest_m.value_or(kInfinity));
  constexpr double kMostParts = 1e4;  // Far past any app's limit, which is checked next.
  for (int part = 1; part < std::min(parts, kMostParts); ++part) {
    const Point at = lerp(from.position(), to.position(), part / parts);
    line.push_back({{.x = at.x,
                     .y = at.y,
                     .z = std::lerp(*from.z, *to.z, part / parts),
                     .leg = to.leg,
                     .stop = false,
                     .speed_m_s = to.speed_m_s,
                     .heading_deg = to.heading_deg,
                     .pass = to.pass,
                     .senses = to.senses},
                    {}});
  }
}

InputError too_short(const Spacing& spacing) {
  return InputError{
      join("the site has no room for legs of the ", spacing.shortest_m,
           " m that this format needs; lower --wall-distance, give --min-gap to waive "
           "its narrowest tips, or write a .plan")};
}

FlightLine spaced(const Sortie& sortie, const Spacing& spacing, bool is_steady) {
  FlightLine line;
  for (const Waypoint& waypoint : sortie.waypoints) {
    const auto is_crowded = [&] {
      return distance(line.back().waypoint.position(), waypoint.position()) < spacing.shortest_m;
    };
    // A point that is only passed yields to a stop, and any point to the last.
    const bool is_last = &waypoint == &sortie.waypoints.back();
    while (line.size() > 1 && is_crowded() &&
           (is_last || (waypoint.stop && !line.back().waypoint.stop)))
      line.pop_back();
    if (!line.empty() && is_crowded()) {
      // A lane would begin elsewhere, and askew.
      if (is_steady && waypoint.stop && !is_last) throw too_short(spacing);
      continue;
    }
    const bool is_blind = is_steady && !is_work(waypoint.leg);
    if (!line.empty() && !(spacing.is_for_photos && is_blind))
      subdivide(Waypoint{line.back().waypoint}, waypoint, spacing, line);
    line.push_back({waypoint, {}});
  }
  // A turn must end before the next waypoint, and a smaller one is as safe and as complete.
  constexpr double kGapM = 0.24;
  for (std::size_t i = 1; i + 1 < line.size(); ++i) {
    Waypoint& corner = line[i].waypoint;
    for (const Waypoint* other : {&line[i - 1].waypoint, &line[i + 1].waypoint}) {
      if (corner.turn_m > 0 && corner.radius_m == 0)
        corner.turn_m = std::min(
            corner.turn_m, distance(corner.position(), other->position()) - other->turn_m - kGapM);
    }
  }
  return line;
}

/// A few other items come with every sortie; more than that grow with its waypoints.
constexpr std::size_t kFixedItems = 8;

void check_payload(const io::PayloadSwitch& payload, bool is_px4) {
  const auto require = [](bool holds, const auto&... words) {
    if (!holds) throw InputError(join(words...));
  };
  if (payload.kind == io::PayloadSwitch::Kind::relay) {
    require(!is_px4, "PX4 refuses a mission with a relay; give --servo, or --autopilot ardupilot");
    return require(payload.number >= 0 && payload.number <= 15, "--relay is ", payload.number,
                   "; give a number from 0 to 15");
  }
  require(payload.number >= 1 && payload.number <= (is_px4 ? 4 : 32), "the output of --servo is ",
          payload.number, "; give one from 1 to 32 for ArduPilot, or from 1 to 4 for PX4");
  const auto [low_us, high_us] = std::minmax(payload.on_us, payload.off_us);
  require(low_us >= (is_px4 ? 1000 : 500) && high_us <= (is_px4 ? 2000 : 2500) && low_us < high_us,
          "the pulses of --servo are ", payload.on_us, " and ", payload.off_us,
          "; give two that differ, from 500 to 2500, or for PX4 from 1000 to 2000");
}

void check_wing_mission(const Wing& wing, const io::MissionOptions& mission, bool is_px4) {
  if (!wing.guidance || std::holds_alternative<Px4Plane>(*wing.guidance) != is_px4) {
    throw InputError(join("each autopilot turns a wing in its own way, and this plan is not for ",
                          is_px4 ? "PX4" : "ArduPlane", "; give --autopilot"));
  }
  if (mission.terrain_frame)
    throw InputError(
        "a wing must climb before the ground does; give --terrain RASTER instead of "
        "--terrain-frame");
}

}  // namespace

bool sees_on(const PlannerOptions& options, const FlightLine& line, std::size_t index) {
  return index > 0 && index < line.size() && line[index].waypoint.senses &&
         (!options.footprint || is_work(line[index].waypoint.leg));
}

void check_flyable(const io::Georeference& georeference, const PlanRequest& request) {
  if (!georeference.plane)
    throw InputError(
        "a mission needs a place on the globe; give --origin LON,LAT for the site's point 0,0");
  if (!request.altitude) throw InputError("a mission needs a height; give --altitude M");
}

io::Autopilot autopilot_of(const io::MissionOptions& options) {
  if (options.terrain_frame && options.autopilot == io::Autopilot::px4) {
    throw InputError("PX4 has no terrain frame; give --terrain RASTER instead of --terrain-frame");
  }
  return options.autopilot.value_or(options.terrain_frame ? io::Autopilot::ardupilot
                                                          : io::Autopilot::px4);
}

void check_mavlink_options(const PlannerOptions& options, const io::MissionOptions& mission) {
  const bool is_px4 = autopilot_of(mission) == io::Autopilot::px4;
  if (mission.payload) check_payload(*mission.payload, is_px4);
  if (options.wing) return check_wing_mission(*options.wing, mission, is_px4);
  if (options.turns == Turns::stop) return;
  if (is_px4) {
    throw InputError(
        "--turns smooth cannot be certified for PX4, as nothing bounds how far it strays from a "
        "waypoint that has no hold; give --turns stop, or --autopilot ardupilot");
  }
  if (options.aircraft().passing() != Passing::own_curve)
    throw InputError("ArduCopter rounds turns in its own way; plan with ArduCopter as the motion");
}

void check_dji_options(const PlannerOptions& options, const io::MissionOptions& mission) {
  if (options.wing)
    throw InputError("this format is for multicopters; write a .plan or .waypoints");
  if (options.turns == Turns::smooth && options.aircraft().passing() != Passing::by_turn_m)
    throw InputError(
        "these smooth turns are ArduCopter's, which this aircraft does not fly; write it in a run "
        "of its own, without --autopilot");
  if (mission.payload)
    throw InputError(
        "only a MAVLink mission can switch a relay or a servo; write a .plan or .waypoints");
  if (mission.terrain_frame)
    throw InputError(
        "only ArduPilot has a terrain frame; give --terrain RASTER instead of --terrain-frame");
  if (options.speed > 15)
    throw InputError(
        join("the speed is ", options.speed, " m/s and this format's limit is 15; lower --speed"));
}

io::LonLat rounded(io::LonLat place) {
  return {std::round(place.lon * 1e7) / 1e7, std::round(place.lat * 1e7) / 1e7};
}

std::vector<FlightLine> flight_lines(const io::Survey& survey, const Spacing& spacing) {
  check_flyable(survey.georeference, survey.request);
  const io::LocalPlane& plane = *survey.georeference.plane;
  std::vector<FlightLine> lines;
  std::vector<Sortie> as_flown;
  bool has_dropped = false;
  for (const Sortie& sortie : survey.plan.sorties) {
    if (sortie.waypoints.empty() ||
        std::ranges::any_of(sortie.waypoints, [](const Waypoint& w) { return !w.z; })) {
      throw InputError("the plan has no heights; plan it again with an altitude");
    }
    FlightLine& line =
        lines.emplace_back(spaced(sortie, spacing, survey.options.footprint.has_value()));
    if (line.size() < 2 && spacing.shortest_m > 0) {
      throw InputError(
          "a sortie is a single waypoint, and this format needs two; give a --start farther off, "
          "or write a .plan");
    }
    has_dropped = has_dropped || line.size() < sortie.waypoints.size();
    Sortie& flown =
        as_flown.emplace_back(Sortie{.took_off_at = sortie.took_off_at, .slot = sortie.slot});
    for (Fix& fix : line) {
      fix.place = rounded(plane.to_lon_lat(fix.waypoint.position()));
      const Point moved = plane.to_plane(fix.place);
      fix.waypoint.x = moved.x;
      fix.waypoint.y = moved.y;
      flown.waypoints.push_back(fix.waypoint);
    }
  }
  const io::Survey& whole = survey.whole != nullptr ? *survey.whole : survey;
  if (survey.whole != nullptr) {
    std::ranges::copy_if(whole.plan.sorties, std::back_inserter(as_flown),
                         [&](const Sortie& other) {
                           return other.slot->aircraft != survey.plan.sorties[0].slot->aircraft;
                         });
  }
  const Certificate certificate =
      review(whole.free_space, std::move(as_flown), whole.options, whole.request).certificate;
  // Gaps that the plan has anyway may change a little.
  const double allowed_m2 =
      survey.plan.gaps.empty()
          ? 0
          : survey.plan.summary.uncovered_m2 + io::kMissionRoundingM * survey.plan.summary.length_m;
  if (!certificate.is_safe() || certificate.uncovered_m2 > allowed_m2) {
    throw has_dropped ? too_short(spacing)
                      : InputError(
                            "rounding to a mission's precision would break the plan; plan "
                            "with rounding_m = kMissionRoundingM");
  }
  return lines;
}

std::size_t item_limit_of(const io::MissionOptions& mission) {
  const bool is_px4 = autopilot_of(mission) == io::Autopilot::px4;
  return std::min<std::size_t>(mission.item_limit.value_or(is_px4 ? 500 : 650), 65535);
}

std::size_t most_steady_waypoints(const io::MissionOptions& mission) {
  // Two waypoints and a speed, ArduCopter's two headings, and each switch on and off.
  const std::size_t items_of_a_lane = (autopilot_of(mission) == io::Autopilot::px4 ? 3U : 5U) +
                                      (mission.payload ? 2U : 0U) +
                                      (mission.photo_spacing_m ? 2U : 0U);
  return 2 * ((std::max(item_limit_of(mission), kFixedItems + 4 * items_of_a_lane) - kFixedItems) /
              items_of_a_lane);
}

void check_item_count(std::size_t items, std::size_t waypoints, std::size_t limit,
                      std::string_view target) {
  if (items <= limit) return;
  const std::size_t others = items - std::min(items, waypoints);
  const std::size_t room = limit - std::min(limit, std::min(others, kFixedItems));
  const std::size_t cure = others <= kFixedItems ? room : room * waypoints / items * 2 / 3;
  throw InputError(join("a sortie has ", items, " mission items and the limit of ", target, " is ",
                        limit, "; give --max-waypoints ", cure,
                        " to cut it into sorties, or --item-limit N if your aircraft holds more"));
}

}  // namespace boustro::detail
