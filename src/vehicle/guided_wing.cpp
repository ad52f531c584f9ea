#include "boustro/vehicle/guided_wing.hpp"

#include "boustro/geometry/detail/intervals.hpp"

namespace boustro {

using namespace detail;

namespace {

/// One flight of a GuidedWing, which can be copied to try how it would go on.
template <class Law>
requires std::constructible_from<Guidance, Law>
class GuidedFlight {
 public:
  static constexpr double kStepS = 0.1;

  /// Precondition: there is a leg.
  GuidedFlight(const Law& law, const Wind& wind, std::span<const Waypoint> waypoints,
               double airspeed_m_s)
      : law_(law),
        air_m_s_(wind.velocity()),
        waypoints_(waypoints),
        cruise_m_s_(airspeed_m_s),
        at_(waypoints[0].position()) {
    const Point course = direction_of(leg());
    nose_ = unit(course * wind.ground_speed_m_s(course, airspeed()) - air_m_s_);
  }

  /// The waypoint that it flies to.
  [[nodiscard]] std::size_t target() const { return target_; }
  [[nodiscard]] bool has_ended() const { return target_ == waypoints_.size(); }
  [[nodiscard]] WingTrack::Step now() const { return {at_, time_s_}; }
  [[nodiscard]] Segment leg() const {
    return {waypoints_[target_ - 1].position(), waypoints_[target_].position()};
  }
  /// Along its leg, and to the left of it.
  [[nodiscard]] Point on_leg() const {
    return Frame{leg().from, direction_of(leg())}.to_local(at_);
  }
  [[nodiscard]] bool is_within(double aside_m, double bank_deg) const {
    return std::abs(on_leg().y) <= aside_m && std::abs(bank_rad_) <= bank_deg * kRadiansPerDegree;
  }

  void step() {
    const double limit_rad = law_.bank_limit_deg * kRadiansPerDegree;
    const double asked_rad = std::atan(
        law_.acceleration_m_s2({at_, velocity(), nose_ * airspeed()}, leg()) / kGravityMS2);
    bank_rad_ += (std::clamp(asked_rad, -limit_rad, limit_rad) - bank_rad_) *
                 (kStepS / (Law::kRollLagS + kStepS / 2));
    const Point before = velocity();
    nose_ = Frame{{}, nose_}.to_world(
        at_angle(Law::kTurnShare * kGravityMS2 * std::tan(bank_rad_) / airspeed() * kStepS));
    at_ = at_ + (before + velocity()) * (kStepS / 2);
    time_s_ += kStepS;
    if (has_reached_target()) {
      ++target_;
      leg_began_s_ = time_s_;
    }
  }

  /// Once it has settled, nothing happens until it is that near to its waypoint.
  void cruise_until(double short_of_m) {
    constexpr double kAsGoodAsNone = 0.02;
    const double left_m = length(leg()) - on_leg().x - short_of_m;
    const Point course = direction_of(leg());
    if (left_m <= 0 || on_leg().x < 0 || !is_within(kAsGoodAsNone, kAsGoodAsNone) ||
        std::abs(cross(course, velocity())) > kAsGoodAsNone || dot(course, velocity()) <= 0)
      return;
    at_ = at_ + course * left_m;
    time_s_ += left_m / dot(course, velocity());
  }

  [[nodiscard]] double switch_m() const {
    if (target_ + 1 == waypoints_.size()) return 0;
    const double sharpness = bend_at(waypoints_, target_, 0).sharpness;
    return law_.switch_m(norm(velocity()), 2 * std::asin(std::min(1.0, sharpness / 2)),
                         waypoints_[target_].turn_m);
  }

 private:
  [[nodiscard]] double airspeed() const {
    return std::max(waypoints_[target_].speed_m_s.value_or(cruise_m_s_), norm(air_m_s_) + 1);
  }
  [[nodiscard]] Point velocity() const { return nose_ * airspeed() + air_m_s_; }

  [[nodiscard]] bool has_reached_target() const {
    // It makes at least 1 m/s, so only a tuning that never finds its leg takes this long.
    constexpr double kLostS = 600;
    return distance(at_, leg().to) <= switch_m() || on_leg().x >= length(leg()) ||
           time_s_ - leg_began_s_ > length(leg()) + kLostS;
  }

  Law law_;
  Point air_m_s_;
  std::span<const Waypoint> waypoints_;
  double cruise_m_s_;
  Point at_;
  Point nose_{};
  double bank_rad_ = 0;
  double time_s_ = 0;
  double leg_began_s_ = 0;
  std::size_t target_ = 1;
};

/// A waypoint is passed where the track comes nearest, before it has left the leg after next.
std::vector<std::size_t> passes_of(std::span<const WingTrack::Step> steps,
                                   std::span<const Waypoint> waypoints,
                                   std::span<const std::size_t> switches) {
  std::vector<std::size_t> passes{0};
  for (std::size_t i = 1; i + 1 < waypoints.size(); ++i) {
    const auto away_m = [&](std::size_t k) {
      return distance(steps[k].at, waypoints[i].position());
    };
    std::size_t k = std::max(passes.back(), switches[i - 1]);
    while (k < switches[std::min(i + 1, switches.size() - 1)] && away_m(k + 1) < away_m(k)) ++k;
    passes.push_back(k);
  }
  passes.push_back(steps.size() - 1);
  return passes;
}

template <class Law>
WingTrack track_of(GuidedFlight<Law> flight, std::span<const Waypoint> waypoints) {
  constexpr double kLookOutM = 10;
  WingTrack track{{flight.now()}};
  std::vector<std::size_t> switches;
  while (!flight.has_ended()) {
    const std::size_t target = flight.target();
    const double length_m = length(flight.leg());
    Interval steady;
    double since_m = kInfinity;
    const auto note = [&] {
      // Where the next leg goes straight on, it is steady on that before it gets there.
      const double along_m = std::min(flight.on_leg().x, length_m);
      const bool is_settled = flight.is_within(GuidedWing::kSettledM, GuidedWing::kSettledBankDeg);
      since_m = is_settled ? std::min(since_m, along_m) : kInfinity;
      if (along_m - since_m > steady.size()) steady = {since_m, along_m};
    };
    while (flight.target() == target) {
      note();
      flight.cruise_until(flight.switch_m() + kLookOutM);
      if (flight.now().time_s > track.steps.back().time_s) track.steps.push_back(flight.now());
      flight.step();
      track.steps.push_back(flight.now());
    }
    switches.push_back(track.steps.size() - 1);
    track.unsteady.push_back({steady.low, length_m - steady.high});
  }
  track.steps.back().at = waypoints.back().position();
  track.passes = passes_of(track.steps, waypoints, switches);
  return track;
}

/// The squares of how far the flight will be from its strokes, over the next seconds.
template <class Law>
double straying_of(GuidedFlight<Law> flight, std::span<const Waypoint> waypoints,
                   const Flyway& strokes, double horizon_s) {
  constexpr double kWeightOfLanes = 8;
  std::size_t nearest = 2 * (std::max<std::size_t>(flight.target(), 4) - 4);
  double sum = 0;
  for (const double end_s = flight.now().time_s + horizon_s;
       !flight.has_ended() && flight.now().time_s < end_s; flight.step()) {
    const Point at = flight.now().at;
    double least_m = kInfinity;
    for (std::size_t k = nearest, last = std::min(2 * flight.target(), strokes.size()); k < last;
         ++k) {
      const double away_m = strokes[k].distance_m(at);
      if (away_m < least_m) nearest = k;
      least_m = std::min(least_m, away_m);
    }
    const bool is_lane = nearest % 2 == 0 && is_work(waypoints[nearest / 2 + 1].leg);
    sum += least_m * least_m * (is_lane ? kWeightOfLanes : 1);
  }
  return sum;
}

template <class Law>
void time_turns_for(const Law& law, const Wind& wind, std::span<Waypoint> waypoints,
                    double airspeed_m_s) {
  constexpr int kSweeps = 2;
  constexpr int kTries = 12;
  // Where it makes no difference, a lane keeps its end.
  constexpr double kCostPerM = 0.05;
  const double most_m =
      std::min(Law::kMostSwitchM, 1.3 * law.reach_m(airspeed_m_s + wind.speed_m_s));
  if (most_m < 1) return;
  const Flyway strokes = FixedWing{0, wind}.strokes(waypoints);
  for (std::size_t i = 1; i + 1 < waypoints.size(); ++i)
    waypoints[i].turn_m = std::ceil(std::min(most_m, 0.6 * law.reach_m(airspeed_m_s)));
  for (int sweep = 0; sweep < kSweeps; ++sweep) {
    GuidedFlight flight{law, wind, waypoints, airspeed_m_s};
    for (std::size_t i = 1; i + 1 < waypoints.size(); ++i) {
      const double fitted_m = std::exchange(waypoints[i].turn_m, 1);
      while (flight.target() < i || (flight.target() == i &&
                                     flight.on_leg().x + 1.1 * most_m + 5 < length(flight.leg()))) {
        flight.cruise_until(1.1 * most_m + 5);
        flight.step();
      }
      std::pair best{kInfinity, fitted_m};
      for (int k = 0; k <= kTries; ++k) {
        // The second sweep looks closely round what the first has found.
        const double tried_m = sweep == 0 ? most_m * k / kTries
                                          : fitted_m + most_m * (k - kTries / 2.0) / (3 * kTries);
        const double turn_m = waypoints[i].turn_m = std::floor(std::clamp(tried_m, 1.0, most_m));
        best = std::min(
            best,
            {straying_of(flight, waypoints, strokes, law.period_s) + kCostPerM * turn_m, turn_m});
      }
      waypoints[i].turn_m = best.second;
    }
  }
}

}  // namespace

WingTrack GuidedWing::fly(std::span<const Waypoint> waypoints, double airspeed_m_s) const {
  if (waypoints.size() < 2 || waypoints[0].time_s)
    return FixedWing{0, wind}.fly(waypoints, airspeed_m_s);
  return std::visit(
      [&](const auto& law) {
        return track_of(GuidedFlight{law, wind, waypoints, airspeed_m_s}, waypoints);
      },
      guidance);
}

void GuidedWing::time_turns(std::span<Waypoint> waypoints, double airspeed_m_s) const {
  if (waypoints.size() < 3) return;
  std::visit([&](const auto& law) { time_turns_for(law, wind, waypoints, airspeed_m_s); },
             guidance);
}

}  // namespace boustro
