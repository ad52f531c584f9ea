#include "job/aircraft.hpp"

#include "job/equip.hpp"
#include "job/wing.hpp"

#include "boustro/motion/arducopter.hpp"
#include "boustro/motion/px4.hpp"
#include "boustro/support/detail/text.hpp"
#include "io/read/text_input.hpp"
#include "io/read/words.hpp"

namespace boustro::detail {
namespace {

void narrow_spacings(double closer_m, PlannerOptions& options) {
  options.sweep_distance -= closer_m;
  if (options.crosshatch_m > 0.0 && !options.tie_lines)
    *options.crosshatch_m -= std::min(closer_m, *options.crosshatch_m / 2);
}

}  // namespace

using io::Autopilot;

/// By flights in ArduCopter's simulator: docs/promises.md.
constexpr double kBlownAsideS = 0.04;

std::vector<std::filesystem::path> planned_outputs(const job::Settings& given) {
  std::vector<std::filesystem::path> outputs = given.outputs;
  if (!given.missions.empty() && std::ranges::none_of(outputs, io::is_mission_file)) {
    for (const std::string& suffix : given.missions) outputs.emplace_back("the mission" + suffix);
  }
  if (given.other_aircraft.empty()) return outputs;
  // Of unlike aircraft, each gets the missions that it can fly.
  const std::optional<Autopilot> autopilot = given.mission.autopilot;
  std::string_view own = autopilot == Autopilot::px4 ? ".plan" : ".plan .waypoints";
  if (!autopilot && !given.parameters) own = ".kmz .csv";
  const auto is_own = [&](const std::filesystem::path& file) {
    return is_in(own, lower_case(file.extension().string()));
  };
  if (std::ranges::any_of(outputs, is_own))
    std::erase_if(outputs,
                  [&](const auto& file) { return io::is_mission_file(file) && !is_own(file); });
  return outputs;
}

std::vector<std::string> planned_missions(const job::Settings& given) {
  std::vector<std::string> missions;
  for (const std::filesystem::path& file : planned_outputs(given)) {
    if (io::is_mission_file(file)) missions.push_back(lower_case(file.extension().string()));
  }
  return missions;
}

AircraftChoice::AircraftChoice(job::Settings given, io::AircraftData data)
    : given_(std::move(given)),
      data_(std::move(data)),
      autopilot_(given_.mission.autopilot),
      speed_m_s_(given_.options.speed),
      chooses_radius_(given_.command == job::Command::plan) {
  if (given_.parameters) {
    parameters_ = AutopilotParameters{*given_.parameters, given_.options.wing.has_value()};
    if (autopilot_ && autopilot_ != parameters_.autopilot()) {
      throw InputError(
          join(parameters_.file_name(),
               ": these are the other autopilot's parameters; check --autopilot and --params"));
    }
    autopilot_ = parameters_.autopilot();
  }
  if (!autopilot_ && (writes(".waypoints") || writes(".plan"))) {
    const bool writes_px4 = writes(".plan") && !given_.mission.terrain_frame;
    autopilot_ = writes_px4 && !writes(".waypoints") ? Autopilot::px4 : Autopilot::ardupilot;
    also_writes_px4_ = writes_px4 && writes(".waypoints");
  }
  is_named_ = autopilot_.has_value();
  if (given_.tracking_error_m)
    require_not_negative(*given_.tracking_error_m, "the tracking error (--tracking-error)");
  if (given_.waypoint_radius_m)
    require_positive(*given_.waypoint_radius_m, "the waypoint radius (--waypoint-radius)");
}

void AircraftChoice::learn_from(const io::Flights& paths) {
  if (!autopilot_) autopilot_ = paths.autopilot;
  if (paths.acceptance_radius_m > 0) stated_radius_m_ = paths.acceptance_radius_m;
  chooses_radius_ = paths.kind == io::Flights::Kind::plan;
  const bool is_given = given_.given.contains("--speed") || speed_m_s_ != PlannerOptions{}.speed;
  if (!is_given || paths.kind == io::Flights::Kind::mission)
    speed_m_s_ = paths.speed_m_s.value_or(speed_m_s_);
}

bool AircraftChoice::writes(std::string_view extension) const {
  return given_.command == job::Command::plan &&
         std::ranges::any_of(planned_outputs(given_), [&](const std::filesystem::path& file) {
           return lower_case(file.extension().string()) == extension;
         });
}

std::optional<double> AircraftChoice::given_acceleration() const {
  const bool is_given = given_.given.contains("--acceleration") ||
                        given_.options.acceleration != PlannerOptions{}.acceleration;
  if (is_given) return given_.options.acceleration;
  return parameters_[kAcceleration];
}

std::optional<io::SpeedRules> AircraftChoice::speed_rules() const {
  if (!is_named_ || given_.options.wing) return std::nullopt;
  const bool is_arducopter = autopilot_ == Autopilot::ardupilot;
  return io::SpeedRules{parameters_[kSpeed].value_or(is_arducopter ? 10 : 5), is_arducopter,
                        parameters_.firmware()};
}

VerticalRates AircraftChoice::vertical_rates() const {
  const VerticalRates most{data_.climb_m_s.value_or(kInfinity),
                           data_.descent_m_s.value_or(kInfinity)};
  if (!autopilot_ || given_.options.wing) return most;
  // A rate that is asked for overrules a lower one, and the checklist says to set it.
  const double asked_m_s = given_.climb_rate_m_s.value_or(0);
  const double climb_m_s = parameters_[kClimb].value_or(autopilot_ == Autopilot::px4 ? 3 : 2.5);
  return {std::min(most.climb_m_s, std::max(asked_m_s, climb_m_s)),
          std::min(most.descent_m_s, std::max(asked_m_s, parameters_[kDescent].value_or(1.5))),
          parameters_[kTouchDown].value_or(kInfinity)};
}

double AircraftChoice::photo_spacing_m(double asked_m) const {
  if (given_.command == job::Command::verify || autopilot_ != Autopilot::ardupilot ||
      parameters_.firmware() == io::Firmware::recent)
    return asked_m;
  if (asked_m >= 1) return std::floor(asked_m);
  throw InputError(
      join("photos would be ", fixed(asked_m, 2),
           " m apart, and ArduCopter 4.2 takes none below 1 m; raise --altitude, lower "
           "--front-overlap, or give the --params of version 4.5 or later"));
}

void AircraftChoice::fly_as_px4(PlannerOptions& options, io::MissionOptions& mission) const {
  Px4 px4;
  const double usual_m = chooses_radius_ ? Px4::usual_radius_m(options.sweep_distance)
                                         : parameters_[kRadius].value_or(px4.waypoint_radius_m);
  px4.waypoint_radius_m = stated_radius_m_.value_or(given_.waypoint_radius_m.value_or(usual_m));
  px4.acceleration_m_s2 = given_acceleration().value_or(px4.acceleration_m_s2);
  px4.jerk_m_s3 = parameters_[kJerk].value_or(px4.jerk_m_s3);
  if (const std::optional<double> most = parameters_["MPC_XY_VEL_MAX"];
      most && options.speed > *most)
    throw InputError(join("the speed is ", options.speed, " m/s and MPC_XY_VEL_MAX is ", *most,
                          "; lower --speed"));
  options.motion = px4;
  if (!is_named_) return;
  options.allowance_m = Px4::kStrayingShare * px4.waypoint_radius_m;
  mission.acceptance_radius_m = px4.waypoint_radius_m;
}

void AircraftChoice::fly_as_arducopter(PlannerOptions& options,
                                       std::vector<std::string>& warnings) const {
  ArduCopter copter;
  copter.waypoint_radius_m =
      given_.waypoint_radius_m.value_or(parameters_[kRadius].value_or(copter.waypoint_radius_m));
  copter.acceleration_m_s2 = given_acceleration().value_or(copter.acceleration_m_s2);
  if (parameters_.is_zero(kJerk)) {
    copter.jerk_m_s3 = copter.acceleration_m_s2;
    warnings.push_back(join(parameters_.file_name(),
                            ": a jerk of 0 leaves it to the firmware, whose versions differ; set ",
                            parameters_.copter_words(kJerk, copter.jerk_m_s3), ", as was assumed"));
  } else {
    copter.jerk_m_s3 = parameters_[kJerk].value_or(copter.jerk_m_s3);
  }
  options.motion = copter;
  if (is_named_)
    options.allowance_m = std::max(options.allowance_m, ArduCopter::kOvershootS * options.speed);
}

void AircraftChoice::draw_lanes_closer(double closer_m, PlannerOptions& options,
                                       std::vector<std::string>& warnings) const {
  const double sweep_m = options.sweep_distance;
  if (given_.tracking_error_m && closer_m >= sweep_m) {
    throw InputError(join("a tracking error of ", *given_.tracking_error_m,
                          " m leaves nothing of the sensor's footprint; lower --tracking-error, or "
                          "raise --sweep-distance"));
  }
  if (!given_.tracking_error_m && closer_m > sweep_m / 2) {
    warnings.emplace_back(
        "PX4's waypoint radius is over half the sweep distance, so its flight may leave gaps; "
        "lower --waypoint-radius");
    closer_m = sweep_m / 2;
  }
  narrow_spacings(closer_m, options);
}

void AircraftChoice::time_the_sprayer(double footprint_m, PlannerOptions& options) const {
  const Motion motion = options.aircraft();
  if (const auto* px4 = motion.as<Px4>()) options.sprayer->lead_m = px4->waypoint_radius_m;
  if (motion.as<ArduCopter>() == nullptr) return;
  // About twice what was seen in its simulator: docs/promises.md.
  constexpr double kLagS = 0.15;
  constexpr double kLeadM = 0.1;
  options.sprayer->lag_m = kLagS * options.speed;
  options.sprayer->lead_m = kLeadM;
  // It flies the leg before the crop no faster than it could from rest to rest.
  if (!given_.run_in_m && !given_.swath)
    options.footprint = DownwardFootprint{footprint_m, 2 * motion.ramp_m(options.speed) / 3};
}

void AircraftChoice::fly_as_wing(double footprint_m, PlannerOptions& options,
                                 io::MissionOptions& mission) const {
  double aside_m = 0;
  if (autopilot_) {
    aside_m = guide_wing(*autopilot_, parameters_, options);
    mission.autopilot = autopilot_;
    if (given_.terrain) check_slopes(parameters_);
  }
  options.allowance_m = given_.tracking_error_m.value_or(options.allowance_m);
  aside_m = std::max(aside_m, given_.tracking_error_m.value_or(0));
  const double closer_m = std::max(0.0, 2 * aside_m - (footprint_m - options.sweep_distance));
  if (closer_m > 0.75 * options.sweep_distance) {
    throw InputError(join("a wing strays ", aside_m,
                          " m from its lane, which leaves little of a footprint of ", footprint_m,
                          " m; fly higher, or with a wider sensor"));
  }
  narrow_spacings(closer_m, options);
}

void AircraftChoice::apply(double footprint_m, PlannerOptions& options, io::MissionOptions& mission,
                           std::vector<std::string>& warnings) const {
  if (options.wing) return fly_as_wing(footprint_m, options, mission);
  if (given_.waypoint_radius_m && !autopilot_)
    throw InputError("--waypoint-radius is an autopilot's; give --autopilot px4 or ardupilot");
  double closer_m = 0;
  if (autopilot_ == Autopilot::px4 || also_writes_px4_) {
    fly_as_px4(options, mission);
    closer_m = mission.acceptance_radius_m.value_or(0);
  }
  if (autopilot_ == Autopilot::ardupilot) fly_as_arducopter(options, warnings);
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
  // The ideal aircraft does not stray.
  if (is_named_ || (!autopilot_ && (options.motion || data_.dji || given_.tracking_error_m)))
    options.allowance_m += kBlownAsideS * options.wind.speed_m_s;
  if (options.sprayer) time_the_sprayer(footprint_m, options);
  const double overlap_m = footprint_m - options.sweep_distance;
  draw_lanes_closer(std::max(0.0, closer_m - overlap_m), options, warnings);
  // ArduCopter stops at a loiter of no time, and DJI by its turn mode. Elsewhere it takes a hold.
  const bool stops_unheld =
      autopilot_ ? autopilot_ == Autopilot::ardupilot && options.turns == Turns::smooth
                 : !writes(".csv");
  options.priced_hold_s = options.motion && !stops_unheld ? Altitude{}.hold_s : 0;
}

double AircraftChoice::unasked_allowance_m(const io::Flights& paths,
                                           const PlannerOptions& options) const {
  if (options.allowance_m > 0 || given_.tracking_error_m) return 0;
  const bool omits_wind = paths.kind == io::Flights::Kind::mission;
  return paths.allowance_m + (omits_wind ? kBlownAsideS * options.wind.speed_m_s : 0);
}

std::vector<std::string> AircraftChoice::assumptions(const PlannerOptions& options,
                                                     double sweep_distance_m) const {
  std::vector<std::string> lines = motion_assumptions(options, sweep_distance_m);
  if (given_.aircraft) lines.insert(lines.begin(), assumption_of(data_, given_.limits));
  if (options.wind.speed_m_s > 0) {
    lines.push_back(join("a steady wind of ", brief(options.wind.speed_m_s), " m/s from ",
                         brief(options.wind.from_deg), " degrees, at the height of the flight"));
  }
  return lines;
}

std::vector<std::string> AircraftChoice::motion_assumptions(const PlannerOptions& options,
                                                            double sweep_distance_m) const {
  if (options.wing) return wing_assumptions(options, sweep_distance_m);
  if (!options.motion && options.turns == Turns::stop && !given_.tracking_error_m &&
      !options.footprint && options.allowance_m == 0)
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
  if (options.footprint && !options.sprayer) {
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

}  // namespace boustro::detail
