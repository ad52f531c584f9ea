#pragma once

#include <filesystem>
#include <optional>

#include "boustro/io/autopilot.hpp"
#include "io/read/parameters.hpp"

namespace boustro::detail {

/// One quantity that an autopilot can be set to, under each of its names.
struct Parameter {
  /// Up to ArduCopter 4.6, and the size of its unit there in SI units.
  const char* old_name;
  double old_unit;
  /// From ArduCopter 4.7 on, and in PX4. Both are in SI units.
  const char* new_name;
  const char* px4_name;
  const char* si_unit;
};

inline constexpr Parameter kSpeed{"WPNAV_SPEED", 0.01, "WP_SPD", "MPC_XY_CRUISE", "m/s"};
inline constexpr Parameter kAcceleration{"WPNAV_ACCEL", 0.01, "WP_ACC", "MPC_ACC_HOR", "m/s2"};
inline constexpr Parameter kJerk{"WPNAV_JERK", 1, "WP_JERK", "MPC_JERK_AUTO", "m/s3"};
inline constexpr Parameter kRadius{"WPNAV_RADIUS", 0.01, "WP_RADIUS_M", "NAV_ACC_RAD", "m"};
inline constexpr Parameter kClimb{"WPNAV_SPEED_UP", 0.01, "WP_SPD_UP", "MPC_Z_V_AUTO_UP", "m/s"};
inline constexpr Parameter kDescent{"WPNAV_SPEED_DN", 0.01, "WP_SPD_DN", "MPC_Z_V_AUTO_DN", "m/s"};
inline constexpr Parameter kTouchDown{"LAND_SPEED", 0.01, "LAND_SPD_MS", "MPC_LAND_SPEED", "m/s"};
inline constexpr Parameter kReturnHeight{"RTL_ALT", 0.01, "RTL_ALT_M", "RTL_RETURN_ALT", "m"};

/// An aircraft's parameter file, or what is known without one.
class AutopilotParameters {
 public:
  AutopilotParameters() = default;
  /// Throws InputError, also for the file of another kind of vehicle.
  /// Without `is_wing` it is of the kind that its parameters tell.
  AutopilotParameters(const std::filesystem::path& file, std::optional<bool> is_wing);

  /// Nothing without a file.
  [[nodiscard]] std::optional<io::Autopilot> autopilot() const { return autopilot_; }
  [[nodiscard]] io::Firmware firmware() const;
  [[nodiscard]] bool are_a_wings() const;
  [[nodiscard]] const std::string& file_name() const { return file_name_; }

  /// As the file has it.
  [[nodiscard]] std::optional<double> operator[](std::string_view name) const;
  /// In SI units. Throws InputError for a value at which no aircraft flies.
  [[nodiscard]] std::optional<double> operator[](const Parameter& parameter) const;
  /// Whether the file has it as 0, by which ArduCopter means "choose for me".
  [[nodiscard]] bool is_zero(const Parameter& parameter) const;
  /// The first parameter whose name, in lower case, begins so and holds that, with one of the
  /// values.
  [[nodiscard]] std::optional<std::string> find(std::string_view begins, std::string_view holds,
                                                std::initializer_list<double> values) const;

  /// ArduCopter's name for it with its unit, and a value if one is given. With no file to tell the
  /// version, both names.
  [[nodiscard]] std::string copter_words(const Parameter& parameter,
                                         std::optional<double> value_in_si = {}) const;

 private:
  [[nodiscard]] bool has_any(std::string_view vocabulary) const;
  [[nodiscard]] bool has_new_names() const;
  void check_vehicle() const;

  std::string file_name_;
  Parameters values_;
  std::optional<io::Autopilot> autopilot_;
};

}  // namespace boustro::detail
