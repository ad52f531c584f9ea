#pragma once

#include <cstdint>

/// Numbers from MAVLink's common.xml.
namespace boustro::detail::mav {

inline constexpr std::uint16_t kWaypoint = 16;
inline constexpr std::uint16_t kLoiterWithoutEnd = 17;
inline constexpr std::uint16_t kLoiterForATime = 19;
inline constexpr std::uint16_t kReturnToLaunch = 20;
inline constexpr std::uint16_t kLand = 21;
inline constexpr std::uint16_t kTakeOff = 22;
inline constexpr std::uint16_t kLoiterToHeight = 31;
inline constexpr std::uint16_t kVtolTakeOff = 84;
inline constexpr std::uint16_t kVtolLand = 85;
inline constexpr std::uint16_t kDelay = 93;
inline constexpr std::uint16_t kLastNavigation = 95;
inline constexpr std::uint16_t kConditionYaw = 115;
inline constexpr std::uint16_t kJump = 177;
inline constexpr std::uint16_t kChangeSpeed = 178;
inline constexpr std::uint16_t kSetHome = 179;
inline constexpr std::uint16_t kSetRelay = 181;
inline constexpr std::uint16_t kSetServo = 183;
inline constexpr std::uint16_t kSetActuator = 187;
inline constexpr std::uint16_t kLandStart = 189;
inline constexpr std::uint16_t kMountControl = 205;
inline constexpr std::uint16_t kTriggerDistance = 206;
inline constexpr std::uint16_t kTriggerInterval = 214;
inline constexpr std::uint16_t kSprayer = 216;
inline constexpr std::uint16_t kObliqueSurvey = 260;
inline constexpr std::uint16_t kStartPhotos = 2000;
inline constexpr std::uint16_t kStopPhotos = 2001;
inline constexpr std::uint16_t kStartVideo = 2500;
inline constexpr std::uint16_t kStopVideo = 2501;
inline constexpr std::uint16_t kTransition = 3000;
inline constexpr std::uint16_t kInclusionVertex = 5001;
inline constexpr std::uint16_t kExclusionVertex = 5002;
inline constexpr std::uint16_t kInclusionCircle = 5003;
inline constexpr std::uint16_t kExclusionCircle = 5004;
inline constexpr std::uint16_t kRallyPoint = 5100;

/// In place of NaN, in an integer field.
inline constexpr std::int32_t kNoValue = INT32_MAX;

inline constexpr int kFirmwareArduPilot = 3;
inline constexpr int kFirmwarePx4 = 12;

/// Of a MAV_TYPE: a fixed wing, or one of the kinds of VTOL.
constexpr bool is_wing_type(double type) { return type == 1 || (type >= 19 && type <= 25); }

inline constexpr std::uint8_t kFrameGlobal = 0;
inline constexpr std::uint8_t kFrameNoPosition = 2;
inline constexpr std::uint8_t kFrameAboveHome = 3;
inline constexpr std::uint8_t kFrameAboveTerrain = 10;

}  // namespace boustro::detail::mav
