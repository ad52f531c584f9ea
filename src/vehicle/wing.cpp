#include "boustro/vehicle/wing.hpp"

#include "boustro/vehicle/guided_wing.hpp"

namespace boustro {

using namespace detail;

double Wing::radius_at_m(double airspeed_m_s, double bank_deg) {
  return airspeed_m_s * airspeed_m_s / (kGravityMS2 * std::tan(bank_deg * kRadiansPerDegree));
}

double Wing::least_radius_m(double airspeed_m_s, const Wind& wind) const {
  const double gain = 1 + wind.speed_m_s / airspeed_m_s;
  return turn_radius_m * gain * gain;
}

Motion Wing::motion(const Wind& wind, double airspeed_m_s) const {
  if (guidance) return GuidedWing{*guidance, wind};
  return FixedWing{least_radius_m(airspeed_m_s, wind), wind};
}

Turning Wing::turning(double airspeed_m_s, const Wind& wind) const {
  // So much of the bank is kept for corrections.
  constexpr double kSpareBank = 1.2;
  constexpr double kTransitionS = 4;
  const double radius_m = least_radius_m(airspeed_m_s, wind);
  if (!guidance) return {.radius_m = radius_m};
  const double fastest_m_s = airspeed_m_s + wind.speed_m_s;
  return std::visit(
      [&]<class Law>(const Law& law) -> Turning {
        const double reach_m = law.reach_m(fastest_m_s);
        const double tightest_m = radius_at_m(fastest_m_s, law.bank_limit_deg) / Law::kTurnShare;
        return {
            .radius_m = std::max({radius_m, kSpareBank * tightest_m, Law::kLeastRadius * reach_m}),
            .margin_m = 0.15 * reach_m,
            .lead_in_m = Law::kSettling * reach_m,
            .lead_out_m = reach_m,
            .pad_room_m =
                kTransitionS * fastest_m_s + std::max({radius_m, 2 * tightest_m, reach_m})};
      },
      *guidance);
}

}  // namespace boustro
