#include "job/aircraft.hpp"

#include "boustro/motion/arducopter.hpp"
#include "boustro/motion/px4.hpp"
#include "boustro/support/detail/text.hpp"
#include "io/read/encoding.hpp"
#include "io/read/naming.hpp"
#include "io/read/text_input.hpp"

namespace boustro::detail {
namespace {

using io::Autopilot;

Autopilot autopilot_in(const Parameters& parameters) {
  const auto has = [&](std::string_view prefix) {
    const auto first = parameters.lower_bound(prefix);
    return first != parameters.end() && first->first.starts_with(prefix);
  };
  const bool is_ardupilot = has("wpnav_") || has("wp_acc") || has("wp_radius_m") || has("wp_jerk");
  if (is_ardupilot == (has("mpc_") || has("nav_acc_rad"))) {
    throw InputError(
        "it must hold either ArduCopter's WPNAV_ parameters or PX4's MPC_ ones; save all of the "
        "multicopter's parameters from the ground station");
  }
  return is_ardupilot ? Autopilot::ardupilot : Autopilot::px4;
}

/// What neighbouring footprints share already.
double overlap_m(const job::Settings& given, double sweep_distance_m) {
  const double overlap = given.overlap.value_or(0);
  return sweep_distance_m * overlap / (1 - overlap);
}

}  // namespace

std::vector<std::filesystem::path> planned_outputs(const job::Settings& given) {
  std::vector<std::filesystem::path> outputs = given.outputs;
  if (given.missions.empty() || std::ranges::any_of(outputs, io::is_mission_file)) return outputs;
  for (const std::string& suffix : given.missions) outputs.emplace_back("the mission" + suffix);
  return outputs;
}

AircraftChoice::AircraftChoice(const job::Settings& given)
    : given_(given), autopilot_(given.mission.autopilot) {
  if (given.parameters) {
    naming(*given.parameters, [&] {
      parameters_ = read_parameters(decoded(read_bytes(*given.parameters)));
      const Autopilot own = autopilot_in(parameters_);
      if (autopilot_.value_or(own) != own)
        throw InputError(
            "these are the other autopilot's parameters; check --autopilot and --params");
      autopilot_ = own;
    });
  }
  if (!autopilot_ && (writes(".waypoints") || writes(".plan"))) {
    const bool writes_px4 = writes(".plan") && !given.mission.terrain_frame;
    autopilot_ = writes_px4 && !writes(".waypoints") ? Autopilot::px4 : Autopilot::ardupilot;
    also_writes_px4_ = writes_px4 && writes(".waypoints");
  }
  if (given.tracking_error_m)
    require_not_negative(*given.tracking_error_m, "the tracking error (--tracking-error)");
  if (given.waypoint_radius_m) {
    require_positive(*given.waypoint_radius_m, "the waypoint radius (--waypoint-radius)");
    if (!autopilot_)
      throw InputError("--waypoint-radius is an autopilot's; give --autopilot px4 or ardupilot");
  }
}

bool AircraftChoice::writes(std::string_view extension) const {
  return given_.command == job::Command::plan &&
         std::ranges::any_of(planned_outputs(given_), [&](const std::filesystem::path& file) {
           return lower_case(file.extension().string()) == extension;
         });
}

std::optional<double> AircraftChoice::parameter(
    std::initializer_list<std::pair<const char*, double>> names_and_units) const {
  for (const auto& [name, unit] : names_and_units) {
    const auto found = parameters_.find(lower_case(name));
    if (found == parameters_.end()) continue;
    constexpr double kLeast = 0.01;
    constexpr double kMost = 1000;
    if (const double value = found->second * unit; value >= kLeast && value <= kMost) return value;
    throw InputError(join(given_.parameters->string(), ": ", name, " is ", found->second,
                          "; set it from ", kLeast / unit, " to ", kMost / unit));
  }
  return std::nullopt;
}

std::optional<double> AircraftChoice::given_acceleration() const {
  const bool is_given = given_.given.contains("--acceleration") ||
                        given_.options.acceleration != PlannerOptions{}.acceleration;
  if (is_given) return given_.options.acceleration;
  return parameter({{"WPNAV_ACCEL", 0.01}, {"WP_ACC", 1}, {"MPC_ACC_HOR", 1}});
}

std::optional<io::SpeedRules> AircraftChoice::speed_rules() const {
  if (!autopilot_) return std::nullopt;
  const bool is_arducopter = autopilot_ == Autopilot::ardupilot;
  const std::optional<double> own =
      parameter({{"WPNAV_SPEED", 0.01}, {"WP_SPD", 1}, {"MPC_XY_CRUISE", 1}});
  return io::SpeedRules{own.value_or(is_arducopter ? 10 : 5), is_arducopter};
}

void AircraftChoice::apply(double stated_radius_m, PlannerOptions& options,
                           io::MissionOptions& mission, std::vector<std::string>& warnings) const {
  const double sweep_m = options.sweep_distance;
  double closer_m = 0;
  if (autopilot_ == Autopilot::px4 || also_writes_px4_) {
    Px4 px4;
    if (given_.command == job::Command::plan) px4.waypoint_radius_m = Px4::usual_radius_m(sweep_m);
    if (given_.command == job::Command::verify)
      px4.waypoint_radius_m = parameter({{"NAV_ACC_RAD", 1}}).value_or(px4.waypoint_radius_m);
    px4.waypoint_radius_m = stated_radius_m > 0
                                ? stated_radius_m
                                : given_.waypoint_radius_m.value_or(px4.waypoint_radius_m);
    px4.acceleration_m_s2 = given_acceleration().value_or(px4.acceleration_m_s2);
    px4.jerk_m_s3 = parameter({{"MPC_JERK_AUTO", 1}}).value_or(px4.jerk_m_s3);
    if (const std::optional<double> most = parameter({{"MPC_XY_VEL_MAX", 1}});
        most && options.speed > *most)
      throw InputError(join("the speed is ", options.speed, " m/s and MPC_XY_VEL_MAX is ", *most,
                            "; lower --speed"));
    options.motion = px4;
    options.allowance_m = Px4::kStrayingShare * px4.waypoint_radius_m;
    mission.acceptance_radius_m = closer_m = px4.waypoint_radius_m;
  }
  if (autopilot_ == Autopilot::ardupilot) {
    ArduCopter copter;
    copter.waypoint_radius_m = given_.waypoint_radius_m.value_or(
        parameter({{"WPNAV_RADIUS", 0.01}, {"WP_RADIUS_M", 1}}).value_or(copter.waypoint_radius_m));
    copter.acceleration_m_s2 = given_acceleration().value_or(copter.acceleration_m_s2);
    copter.jerk_m_s3 = parameter({{"WPNAV_JERK", 1}, {"WP_JERK", 1}}).value_or(copter.jerk_m_s3);
    options.motion = copter;
    options.allowance_m = std::max(options.allowance_m, ArduCopter::kOvershootS * options.speed);
  }
  if (given_.parameters) mission.autopilot = autopilot_;
  if (!autopilot_ && (writes(".kmz") || writes(".csv")))
    options.motion = IdealAircraft{options.acceleration};
  if (given_.tracking_error_m) {
    if (mission.acceptance_radius_m && *given_.tracking_error_m < options.allowance_m) {
      warnings.push_back(
          join("PX4 strays by ", options.allowance_m,
               " m at this waypoint radius even if it "
               "knows its place exactly; raise --tracking-error to that plus its position error"));
    }
    options.allowance_m = *given_.tracking_error_m;
    closer_m = 2 * *given_.tracking_error_m;
  }
  closer_m = std::max(0.0, closer_m - overlap_m(given_, sweep_m));
  if (given_.tracking_error_m && closer_m >= sweep_m) {
    throw InputError(join("a tracking error of ", *given_.tracking_error_m,
                          " m leaves nothing of a sweep distance of ", sweep_m,
                          " m; lower --tracking-error, or widen the sensor's footprint"));
  }
  if (!given_.tracking_error_m && closer_m > sweep_m / 2) {
    warnings.push_back(join("PX4's waypoint radius of ", *mission.acceptance_radius_m,
                            " m is over half the sweep distance, so its flight may leave gaps; "
                            "lower --waypoint-radius"));
    closer_m = sweep_m / 2;
  }
  options.sweep_distance -= closer_m;
  if (options.crosshatch_m)
    *options.crosshatch_m -= std::min(closer_m, std::abs(*options.crosshatch_m) / 2);
  // ArduCopter stops at a loiter of no time. Elsewhere it takes a hold to stop.
  const bool needs_hold =
      options.motion && !(autopilot_ == Autopilot::ardupilot && options.turns == Turns::smooth);
  options.priced_hold_s = needs_hold ? Altitude{}.hold_s : 0;
}

std::vector<std::string> AircraftChoice::assumptions(const PlannerOptions& options,
                                                     double sweep_distance_m) const {
  if (!options.motion && options.turns == Turns::stop && !given_.tracking_error_m &&
      !options.footprint)
    return {};
  const Motion motion = options.aircraft();
  const auto limits = [](const char* name, const auto& model) {
    return join(name, ", with a waypoint radius of ", model.waypoint_radius_m, " m, ",
                model.acceleration_m_s2, " m/s2 and ", model.jerk_m_s3, " m/s3");
  };
  std::string aircraft = join("an ideal aircraft, with ", options.acceleration, " m/s2");
  if (const auto* copter = motion.as<ArduCopter>()) aircraft = limits("ArduCopter", *copter);
  if (const auto* px4 = motion.as<Px4>()) aircraft = limits("PX4", *px4);
  std::vector<std::string> lines{aircraft, options.allowance_m > 0
                                               ? join("it strays by up to ", options.allowance_m,
                                                      " m, which is added to the wall distance")
                                               : "it does not stray from its way"};
  if (options.sweep_distance < sweep_distance_m)
    lines.push_back(join("for that, lanes are ", options.sweep_distance, " m apart in place of ",
                         sweep_distance_m));
  if (options.footprint) {
    lines.push_back(join("the sensor sees nothing within ",
                         fixed(motion.ramp_m(options.speed) + options.footprint->run_in_m(), 1),
                         " m of a stop, nor between lanes"));
  }
  if (options.turns == Turns::smooth && (writes(".kmz") || writes(".csv")))
    lines.emplace_back(
        "DJI and Litchi state neither the curve of a turn nor its speed. Any curve within the turn "
        "is safe, but coverage and time are a parabola's");
  return lines;
}

std::vector<std::string> AircraftChoice::checklist(const PlannerOptions& options) const {
  if (given_.command == job::Command::verify) return {};
  const Motion motion = options.aircraft();
  std::vector<std::string> lines;
  if (const auto* copter = motion.as<ArduCopter>()) {
    lines.push_back(join("WPNAV_ACCEL ", 100 * copter->acceleration_m_s2, ", WPNAV_JERK ",
                         copter->jerk_m_s3, ", and WPNAV_RADIUS ", 100 * copter->waypoint_radius_m,
                         " or less"));
    lines.emplace_back("FENCE_ENABLE 1, which is off by default, once a geofence is uploaded");
  }
  if (const auto* px4 = motion.as<Px4>()) {
    lines.push_back(
        join("MPC_ACC_HOR ", px4->acceleration_m_s2, " and MPC_JERK_AUTO ", px4->jerk_m_s3));
    lines.push_back(join("check that it holds its place to well within ", px4->waypoint_radius_m,
                         " m, or it will hunt round each waypoint"));
  }
  if (writes(".csv")) {
    lines.push_back(join("in Litchi, ",
                         options.turns == Turns::smooth
                             ? "curved turns, which skip its actions, so tilt the camera yourself,"
                             : "straight lines,",
                         options.footprint || options.heading ? " the heading mode \"Custom\"" : "",
                         " and the finish action \"land\""));
  }
  if (options.motion) lines.emplace_back("a failsafe return height above every obstacle");
  return lines;
}

}  // namespace boustro::detail
