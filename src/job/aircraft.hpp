#pragma once

#include "boustro/io/equipment.hpp"
#include "boustro/job/settings.hpp"
#include "job/autopilot_parameters.hpp"

namespace boustro::detail {

/// The outputs, and the missions that are planned for but not written.
std::vector<std::filesystem::path> planned_outputs(const job::Settings& given);
/// The formats of those that are missions, like ".plan".
std::vector<std::string> planned_missions(const job::Settings& given);

/// The aircraft that its own data, the options, the outputs and a parameter file speak of.
class AircraftChoice {
 public:
  /// Throws InputError.
  AircraftChoice(job::Settings given, io::AircraftData data);

  /// For `verify`: takes from the paths what no option has said. An autopilot that only they name
  /// times and shapes the flight, but its margins are not asked for.
  void learn_from(const io::Flights& paths);

  /// Nothing for the ideal aircraft.
  [[nodiscard]] std::optional<io::Autopilot> autopilot() const { return autopilot_; }
  /// Empty unless it is given by --aircraft.
  [[nodiscard]] const std::string& name() const { return data_.name; }
  [[nodiscard]] bool is_named() const { return is_named_; }
  [[nodiscard]] const AutopilotParameters& parameters() const { return parameters_; }
  /// Whether the plan is made for a mission of that format, like ".kmz".
  [[nodiscard]] bool writes(std::string_view extension) const;
  [[nodiscard]] std::optional<io::SpeedRules> speed_rules() const;
  [[nodiscard]] double cruising_speed_m_s() const { return speed_m_s_; }
  /// These two throw InputError.
  [[nodiscard]] VerticalRates vertical_rates() const;
  /// What the autopilot makes of a distance between photos.
  [[nodiscard]] double photo_spacing_m(double asked_m) const;

  /// Sets the motion, its margins and its holds, for a sensor that sees `footprint_m` across.
  /// Throws InputError.
  void apply(double footprint_m, PlannerOptions& options, io::MissionOptions& mission,
             std::vector<std::string>& warnings) const;

  /// What the paths may keep from the walls beyond the wall distance, where the options that
  /// apply() has set ask for nothing.
  [[nodiscard]] double unasked_allowance_m(const io::Flights& paths,
                                           const PlannerOptions& options) const;

  /// For options that apply() has set.
  [[nodiscard]] std::vector<std::string> assumptions(const PlannerOptions& options,
                                                     double sweep_distance_m) const;

 private:
  [[nodiscard]] std::optional<double> given_acceleration() const;
  void fly_as_px4(PlannerOptions& options, io::MissionOptions& mission) const;
  void fly_as_arducopter(PlannerOptions& options, std::vector<std::string>& warnings) const;
  void fly_as_wing(double footprint_m, PlannerOptions& options, io::MissionOptions& mission) const;
  void time_the_sprayer(double footprint_m, PlannerOptions& options) const;
  [[nodiscard]] std::vector<std::string> motion_assumptions(const PlannerOptions& options,
                                                            double sweep_distance_m) const;
  void draw_lanes_closer(double closer_m, PlannerOptions& options,
                         std::vector<std::string>& warnings) const;

  job::Settings given_;
  io::AircraftData data_;
  AutopilotParameters parameters_;
  std::optional<io::Autopilot> autopilot_;
  bool is_named_ = false;
  /// One run may write a mission for each autopilot, and then keeps the margins of both.
  bool also_writes_px4_ = false;
  double speed_m_s_;
  /// PX4's acceptance radius, where it is ours to choose or a path states it.
  bool chooses_radius_;
  std::optional<double> stated_radius_m_;
};

}  // namespace boustro::detail
