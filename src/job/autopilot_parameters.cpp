#include "job/autopilot_parameters.hpp"

#include <algorithm>
#include <array>

#include "boustro/support/detail/text.hpp"
#include "io/mavlink.hpp"
#include "io/read/encoding.hpp"
#include "io/read/naming.hpp"
#include "io/read/text_input.hpp"
#include "io/read/words.hpp"

namespace boustro::detail {
namespace {

constexpr std::string_view kNewCopterNames = "wp_acc wp_acc_* wp_radius_m wp_spd*";

}  // namespace

AutopilotParameters::AutopilotParameters(const std::filesystem::path& file,
                                         std::optional<bool> is_wing)
    : file_name_(file.string()) {
  naming(file, [&] {
    values_ = read_parameters(decoded(read_bytes(file)));
    if (is_wing.value_or(are_a_wings())) {
      if (!are_a_wings())
        throw InputError(
            "it holds neither ArduPlane's NAVL1_ parameters nor the NPFG_ ones of a PX4 wing; save "
            "all of the wing's parameters from the ground station");
      autopilot_ = has_any("navl1_*") ? io::Autopilot::ardupilot : io::Autopilot::px4;
      return;
    }
    check_vehicle();
    const bool is_ardupilot = has_any("wpnav_* wp_jerk") || has_new_names();
    if (is_ardupilot == has_any("mpc_* nav_acc_rad")) {
      throw InputError(
          "it must hold either ArduCopter's WPNAV_ or WP_ parameters or PX4's MPC_ ones; save all "
          "of the multicopter's parameters from the ground station");
    }
    autopilot_ = is_ardupilot ? io::Autopilot::ardupilot : io::Autopilot::px4;
  });
}

bool AutopilotParameters::has_any(std::string_view vocabulary) const {
  return std::ranges::any_of(values_,
                             [&](const auto& one) { return is_in(vocabulary, one.first); });
}

bool AutopilotParameters::has_new_names() const { return has_any(kNewCopterNames); }

bool AutopilotParameters::are_a_wings() const {
  const double type = (*this)["MAV_TYPE"].value_or(0);
  // Old rovers steer by L1 too.
  return (type == 0 || mav::is_wing_type(type)) && has_any("navl1_* npfg_*") &&
         !has_any("cruise_speed atc_str_*");
}

void AutopilotParameters::check_vehicle() const {
  const auto refuse = [this](const auto&... sign) {
    throw InputError(join("these are not a multicopter's parameters, as ", sign...,
                          "; give those of the multicopter that is to fly",
                          are_a_wings() ? ", or the wing's --turn-radius" : ""));
  };
  // MAVLink's generic aircraft, helicopters, and multicopters of any number of rotors.
  constexpr std::array kRotorcraft{0.0, 2.0, 3.0, 4.0, 13.0, 14.0, 15.0, 29.0, 35.0, 43.0};
  const std::optional<double> type = (*this)["MAV_TYPE"];
  if (type && std::ranges::count(kRotorcraft, *type) == 0) refuse("MAV_TYPE is ", *type);
  if (type > 0.0) return;
  // Wings, rovers and submarines share some names with ArduCopter, but it has none of these.
  constexpr std::string_view kOfOthers =
      "navl1_* tecs_* q_enable airspeed_cruise arspd_fbw_* cruise_speed atc_str_* wp_pivot_* "
      "wp_speed wp_accel wp_radius surface_depth js_gain_*";
  for (const auto& [name, value] : values_) {
    if (is_in(kOfOthers, name) ||
        (is_in("fw_* ro_* gnd_*", name) && has_any("nav_acc_rad") && !has_any("mpc_*")))
      refuse("it has ", upper_case(name));
  }
}

io::Firmware AutopilotParameters::firmware() const {
  // The relays' parameters were renamed in 4.5.
  if (has_new_names() || has_any("relay1_function")) return io::Firmware::recent;
  return has_any("relay_pin") ? io::Firmware::early : io::Firmware::unknown;
}

std::optional<double> AutopilotParameters::operator[](std::string_view name) const {
  const auto found = values_.find(lower_case(name));
  return found == values_.end() ? std::nullopt : std::optional{found->second};
}

std::optional<double> AutopilotParameters::operator[](const Parameter& parameter) const {
  constexpr double kLeast = 0.01;
  constexpr double kMost = 1000;
  for (const auto& [name, unit] : {std::pair{parameter.new_name, 1.0},
                                   {parameter.old_name, parameter.old_unit},
                                   {parameter.px4_name, 1.0}}) {
    const std::optional<double> value = (*this)[name];
    if (!value) continue;
    if (*value * unit >= kLeast && *value * unit <= kMost) return *value * unit;
    throw InputError(join(file_name_, ": ", name, " is ", *value, "; set it from ", kLeast / unit,
                          " to ", kMost / unit));
  }
  return std::nullopt;
}

bool AutopilotParameters::is_zero(const Parameter& parameter) const {
  return (*this)[parameter.old_name] == 0.0 || (*this)[parameter.new_name] == 0.0;
}

std::optional<std::string> AutopilotParameters::find(std::string_view begins,
                                                     std::string_view holds,
                                                     std::initializer_list<double> values) const {
  for (const auto& [name, value] : values_) {
    if (name.starts_with(begins) && name.find(holds) != std::string::npos &&
        std::ranges::count(values, value) > 0)
      return upper_case(name);
  }
  return std::nullopt;
}

std::string AutopilotParameters::copter_words(const Parameter& parameter,
                                              std::optional<double> value_in_si) const {
  const auto words = [&](const char* name, double unit) {
    const std::string unit_name = join(unit == 1 ? "" : "c", parameter.si_unit);
    return value_in_si ? join(name, " ", *value_in_si / unit, " ", unit_name)
                       : join(name, " in ", unit_name);
  };
  std::string before = words(parameter.old_name, parameter.old_unit);
  std::string since = words(parameter.new_name, 1);
  if (!autopilot_) return join(before, " (from version 4.7: ", since, ")");
  return has_any("wpnav_*") ? before : since;
}

}  // namespace boustro::detail
