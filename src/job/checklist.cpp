#include "job/checklist.hpp"

#include "boustro/mission/detail/vertical.hpp"
#include "boustro/motion/arducopter.hpp"
#include "boustro/motion/px4.hpp"
#include "boustro/support/detail/text.hpp"
#include "io/write/verdict.hpp"
#include "job/own_fences.hpp"
#include "job/returns.hpp"

namespace boustro::detail {
namespace {

using Checklist = std::vector<std::string>;

/// Where a slope may be flown as fast as the autopilot lets it.
std::optional<VerticalRates> rates_on_slopes(const PlanRequest& request) {
  if (!request.altitude || !request.altitude->terrain) return std::nullopt;
  return rates_of(*request.altitude);
}

FlightExtent extent_with_returns(const io::Survey& survey) {
  FlightExtent extent = extent_of(survey.plan);
  extent.highest_m = std::max(extent.highest_m, return_height_m(survey.plan));
  return extent;
}

Checklist for_arducopter(const ArduCopter& copter, const AutopilotParameters& parameters,
                         const io::Survey& survey) {
  Checklist lines{parameters.copter_words(kAcceleration, copter.acceleration_m_s2),
                  parameters.copter_words(kJerk, copter.jerk_m_s3),
                  parameters.copter_words(kRadius, copter.waypoint_radius_m) + " or less"};
  if (const std::optional<VerticalRates> rates = rates_on_slopes(survey.request)) {
    lines.push_back(parameters.copter_words(kClimb, rates->climb_m_s) + " or more");
    lines.push_back(parameters.copter_words(kDescent, rates->descent_m_s) + " or more");
  }
  const FlightExtent extent = extent_with_returns(survey);
  lines.push_back(join(
      "once a geofence is uploaded, FENCE_ENABLE 1 with FENCE_TYPE 4. The default type of 7 adds a "
      "circle and a ceiling, which then need FENCE_RADIUS ",
      limit_for_m(extent.farthest_m), " m and FENCE_ALT_MAX ",
      extent.highest_m ? join(limit_for_m(*extent.highest_m), " m or more") : "above the flight"));
  return lines;
}

Checklist for_px4(const Px4& px4, const io::Survey& survey, const io::MissionOptions& mission) {
  Checklist lines{join("MPC_ACC_HOR ", px4.acceleration_m_s2, " m/s2 and MPC_JERK_AUTO ",
                       px4.jerk_m_s3, " m/s3"),
                  join("check that it holds its place to well within ", px4.waypoint_radius_m,
                       " m, or it will hunt round each waypoint")};
  if (const std::optional<VerticalRates> rates = rates_on_slopes(survey.request)) {
    lines.push_back(join(kClimb.px4_name, " ", rates->climb_m_s, " m/s and ", kDescent.px4_name,
                         " ", rates->descent_m_s, " m/s, or more"));
  }
  const FlightExtent extent = extent_with_returns(survey);
  lines.push_back(join("GF_MAX_HOR_DIST 0, or ", limit_for_m(extent.farthest_m), " m or more",
                       extent.highest_m ? join("; GF_MAX_VER_DIST 0, or ",
                                               limit_for_m(*extent.highest_m), " m or more")
                                        : ""));
  if (mission.payload)
    lines.emplace_back(
        "no output to \"Peripheral via Actuator Set\" 5 or 6: the mission leaves them alone, but "
        "PX4 may move them at each switch");
  return lines;
}

}  // namespace

Checklist checklist_for(const AircraftChoice& aircraft, const io::Survey& survey,
                        const io::MissionOptions& mission) {
  const PlannerOptions& options = survey.options;
  const Motion motion = options.aircraft();
  Checklist lines;
  if (const auto* copter = motion.as<ArduCopter>()) {
    lines = for_arducopter(*copter, aircraft.parameters(), survey);
  } else if (const auto* px4 = motion.as<Px4>()) {
    lines = for_px4(*px4, survey, mission);
  }
  std::ranges::move(return_checklist(aircraft, survey), std::back_inserter(lines));
  if (options.sprayer) {
    const Strip swath = options.footprint->strip({0, 1}).value();
    lines.push_back(join(
        "the sprayer's flow to ",
        fixed(60 * options.speed * options.sprayer->litres_per_m(swath.high_m - swath.low_m), 2),
        " l/min, for ", brief(options.sprayer->dose_l_per_ha), " l/ha at ", options.speed, " m/s"));
    if (motion.as<ArduCopter>() != nullptr) {
      lines.push_back(join(
          "a flow that follows the ground speed, if the pump can: ArduCopter slows at each switch, "
          "and flies a stretch under ",
          fixed(2 * motion.ramp_m(options.speed), 0), " m at as little as a third of the speed"));
    }
  }
  if (aircraft.writes(".csv")) {
    lines.push_back(join("in Litchi, ",
                         options.turns == Turns::smooth
                             ? "curved turns, which skip its actions, so tilt the camera yourself,"
                             : "straight lines,",
                         options.footprint || options.heading ? " the heading mode \"Custom\"" : "",
                         " and the finish action \"land\""));
  }
  return lines;
}

}  // namespace boustro::detail
