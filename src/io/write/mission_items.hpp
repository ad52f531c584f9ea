#pragma once

#include "io/write/flight_line.hpp"

/// The items that the missions of multicopters and of wings have in common.
namespace boustro::io {

inline constexpr float kUnset = std::numeric_limits<float>::quiet_NaN();

/// By MAVLink's numbers. ArduPlane takes a speed over the ground for the least that it may fly.
enum class SpeedOver : std::uint8_t { air = 0, ground = 1 };

MissionItem item_at(std::uint16_t command, std::uint8_t frame, LonLat place, double height_m);
MissionItem navigation_item(std::uint16_t command, const detail::Fix& fix, const Survey& survey,
                            const MissionOptions& options);
MissionItem landing_item(const detail::Fix& fix, const Survey& survey,
                         const MissionOptions& options);
MissionItem speed_item(double speed_m_s, SpeedOver over = SpeedOver::ground);
MissionItem switch_item(const PayloadSwitch& payload, bool is_on, Autopilot autopilot);

/// Points the camera, and switches the payload off.
void add_payload_set_up(const MissionOptions& options, std::vector<MissionItem>& items);
void add_switches(const MissionOptions& options, bool is_on, std::vector<MissionItem>& items);

/// From the take-off to the landing. Precondition: the survey is a wing's, with a guidance.
std::vector<MissionItem> wing_items(const Survey& survey, const detail::FlightLine& line,
                                    const MissionOptions& options, const RunwayItems& runway);

}  // namespace boustro::io
