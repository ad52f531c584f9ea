#pragma once

#include "boustro/job/settings.hpp"
#include "io/read/parameters.hpp"

namespace boustro::detail {

/// The outputs, and the missions that are planned for but not written.
std::vector<std::filesystem::path> planned_outputs(const job::Settings& given);

/// The aircraft that the options, the outputs and a parameter file speak of.
class AircraftChoice {
 public:
  /// The settings must outlive it. Throws InputError.
  explicit AircraftChoice(const job::Settings& given);

  /// Nothing for the ideal aircraft.
  [[nodiscard]] std::optional<io::Autopilot> autopilot() const { return autopilot_; }
  [[nodiscard]] std::optional<io::SpeedRules> speed_rules() const;

  /// Sets the motion, its margins and its holds. Throws InputError.
  /// `stated_radius_m` is that of a mission to verify, or 0.
  void apply(double stated_radius_m, PlannerOptions& options, io::MissionOptions& mission,
             std::vector<std::string>& warnings) const;

  /// For options that apply() has set.
  [[nodiscard]] std::vector<std::string> assumptions(const PlannerOptions& options,
                                                     double sweep_distance_m) const;
  [[nodiscard]] std::vector<std::string> checklist(const PlannerOptions& options) const;

 private:
  /// The first of these names that the file has, in SI units.
  [[nodiscard]] std::optional<double> parameter(
      std::initializer_list<std::pair<const char*, double>> names_and_units) const;
  [[nodiscard]] std::optional<double> given_acceleration() const;
  [[nodiscard]] bool writes(std::string_view extension) const;

  const job::Settings& given_;
  Parameters parameters_;
  std::optional<io::Autopilot> autopilot_;
  /// One run may write a mission for each autopilot, and then keeps the margins of both.
  bool also_writes_px4_ = false;
};

}  // namespace boustro::detail
