#pragma once

#include <map>
#include <vector>

#include "boustro/io/detail/mavlink_item.hpp"

namespace boustro::detail {

/// Follows what a MAVLink mission switches, to tell on which legs its payload works.
class PayloadSwitches {
 public:
  /// The item acts from the leg that ends at that point.
  void note(const MavlinkItem& item, std::size_t point);

  /// For the leg that ends at each point. Empty if nothing is switched: the sensor runs throughout.
  /// A camera or a sprayer is the payload if there is one, and else every relay and servo must be
  /// on.
  [[nodiscard]] std::vector<bool> working_legs(std::size_t points) const;

 private:
  enum class Device { camera, sprayer, relay, servo };
  struct Setting {
    std::size_t point;
    double value;
  };

  [[nodiscard]] static std::vector<bool> legs_on(Device device,
                                                 const std::vector<Setting>& settings,
                                                 std::size_t points);

  /// By the device and its number.
  std::map<std::pair<Device, double>, std::vector<Setting>> settings_;
};

}  // namespace boustro::detail
