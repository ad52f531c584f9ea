#include "boustro/mission/detail/sortie_maker.hpp"
#include "boustro/motion/detail/flown_path.hpp"
#include "boustro/support/detail/text.hpp"
#include "boustro/vehicle/fixed_wing.hpp"
#include "boustro/wing/detail/wing_sortie.hpp"

namespace boustro::detail {
namespace {

/// With waypoints on the long legs, at which the height may change. They lie clear of the turns.
std::vector<Waypoint> with_height_knots(std::span<const Waypoint> waypoints, double step_m,
                                        std::vector<bool>& is_knot) {
  std::vector<Waypoint> all{waypoints[0]};
  is_knot = {false};
  for (std::size_t i = 1; i < waypoints.size(); ++i) {
    const Segment leg{waypoints[i - 1].position(), waypoints[i].position()};
    const double open_m = length(leg) - 4 * step_m;
    const int parts = open_m < 0 ? -1 : static_cast<int>(open_m / step_m);
    for (int part = 0; part <= parts; ++part) {
      const double share = parts == 0 ? 0.5 : static_cast<double>(part) / parts;
      const Point at = leg.from + direction_of(leg) * (2 * step_m + share * open_m);
      Waypoint& knot = all.emplace_back(waypoints[i]);
      knot.x = at.x;
      knot.y = at.y;
      knot.stop = false;
      knot.turn_m = 0;
      knot.radius_m = waypoints[1].radius_m;
      is_knot.push_back(true);
    }
    all.push_back(waypoints[i]);
    is_knot.push_back(false);
  }
  return all;
}

/// The ground under a flight, by the time since it began.
struct GroundProfile {
  struct Sample {
    double time_s;
    double ground_m;
  };

  /// When each waypoint is passed, and the ground there.
  std::vector<Sample> passes;
  /// For each leg, and none for the first waypoint.
  std::vector<std::vector<Sample>> legs{{}};

  /// How far the ground rises above the line between the heights of two waypoints.
  [[nodiscard]] double rise_above_m(std::span<const double> heights_m, std::size_t first,
                                    std::size_t last) const {
    double most_m = -kInfinity;
    for (std::size_t leg = first + 1; leg <= last; ++leg) {
      for (const auto [time_s, ground_m] : legs[leg])
        most_m = std::max(most_m, ground_m - between_m(heights_m, first, last, time_s));
    }
    return most_m;
  }

  [[nodiscard]] double between_m(std::span<const double> heights_m, std::size_t first,
                                 std::size_t last, double time_s) const {
    const double whole_s = std::max(passes[last].time_s - passes[first].time_s, kNoiseM);
    return std::lerp(heights_m[first], heights_m[last], (time_s - passes[first].time_s) / whole_s);
  }
};

GroundProfile profile_under(const WingTrack& track, double step_m,
                            const std::function<double(Point)>& ground_m) {
  GroundProfile profile{{{0, ground_m(track.steps[0].at)}}};
  for (std::size_t i = 1; i < track.passes.size(); ++i) {
    std::vector<GroundProfile::Sample>& leg = profile.legs.emplace_back(1, profile.passes.back());
    for (std::size_t k = track.passes[i - 1] + 1; k <= track.passes[i]; ++k) {
      const WingTrack::Step& from = track.steps[k - 1];
      const WingTrack::Step& to = track.steps[k];
      const int parts = 1 + static_cast<int>(distance(from.at, to.at) / step_m);
      for (int part = 1; part <= parts; ++part) {
        const double share = static_cast<double>(part) / parts;
        leg.push_back(
            {std::lerp(from.time_s, to.time_s, share), ground_m(lerp(from.at, to.at, share))});
      }
    }
    profile.passes.push_back(leg.back());
  }
  return profile;
}

/// Raises the waypoints from the ground until no leg is too low, and then until none is too steep.
std::vector<double> clearing_heights_m(const GroundProfile& profile, double tolerance_m,
                                       double climb_m_s) {
  std::vector<double> heights_m;
  for (const GroundProfile::Sample& pass : profile.passes) heights_m.push_back(pass.ground_m);
  for (std::size_t i = 1; i < heights_m.size(); ++i) {
    const double lack_m = std::max(0.0, profile.rise_above_m(heights_m, i - 1, i) - tolerance_m);
    heights_m[i - 1] += lack_m;
    heights_m[i] += lack_m;
  }
  const auto raise = [&](std::size_t one, std::size_t other) {
    const double apart_s = std::abs(profile.passes[one].time_s - profile.passes[other].time_s);
    heights_m[one] = std::max(heights_m[one], heights_m[other] - climb_m_s * apart_s);
  };
  for (std::size_t i = 1; i < heights_m.size(); ++i) raise(i, i - 1);
  for (std::size_t i = heights_m.size(); i-- > 1;) raise(i - 1, i);
  return heights_m;
}

}  // namespace

void add_wing_heights(std::vector<Waypoint>& waypoints, Point home, const Problem& problem,
                      const PlainSite& site) {
  // The rest is for the ground between two samples, and for an autopilot that lags.
  constexpr double kToleranceShare = 0.5;
  constexpr double kFinestStepM = 2;
  const Altitude& altitude = problem.altitude.value();
  const Vehicle& vehicle = problem.vehicle;
  for (Waypoint& waypoint : waypoints) waypoint.z = altitude.height_m;
  if (!altitude.terrain) return;
  const auto ground_m = [&](Point point) { return known_ground_m(altitude, site, point); };
  std::vector<bool> is_knot;
  const std::vector<Waypoint> all =
      with_height_knots(waypoints, problem.sensing.steady_passes[0].turning->radius_m, is_knot);
  const GroundProfile profile =
      profile_under(vehicle.motion.fly(all, vehicle.speed_m_s),
                    std::max(altitude.sample_step_m, kFinestStepM), ground_m);
  const double tolerance_m = kToleranceShare * altitude.tolerance_m;
  const std::vector<double> heights_m =
      clearing_heights_m(profile, tolerance_m, vehicle.wing->climb_m_s(vehicle.speed_m_s));
  // A knot is needless if the line from the last waypoint that is kept to the next does as well.
  const auto can_skip_to = [&](std::size_t first, std::size_t last) {
    for (std::size_t i = first + 1; i < last; ++i) {
      if (profile.between_m(heights_m, first, last, profile.passes[i].time_s) >
          heights_m[i] + tolerance_m)
        return false;
    }
    return profile.rise_above_m(heights_m, first, last) <= tolerance_m + kNoiseM;
  };
  const double datum_m = ground_m(home);
  waypoints.clear();
  for (std::size_t i = 0, kept = 0; i < all.size(); ++i) {
    if (is_knot[i] && can_skip_to(kept, i + 1)) continue;
    Waypoint& waypoint = waypoints.emplace_back(all[kept = i]);
    waypoint.z = heights_m[i] - datum_m + altitude.height_m;
    waypoint.ground_m = profile.passes[i].ground_m - datum_m;
  }
}

std::optional<Message> wing_height_warning(std::span<const Sortie> sorties,
                                           const Problem& problem) {
  constexpr double kStepM = 10;
  if (!problem.altitude || !problem.altitude->terrain) return std::nullopt;
  const Altitude& altitude = *problem.altitude;
  double highest_m = 0;
  for (const Sortie& sortie : sorties) {
    const std::vector<Waypoint> way =
        flown_steps(problem.vehicle.motion, sortie.waypoints, problem.vehicle.speed_m_s);
    const std::optional<double> datum_m =
        way.empty() ? std::nullopt : altitude.terrain(sortie.home());
    for (std::size_t i = 1; datum_m && i < way.size(); ++i) {
      if (!is_work(way[i].leg) || !way[i].senses || !way[i].z || !way[i - 1].z) continue;
      const int parts = 1 + static_cast<int>(leg_length_m(way, i) / kStepM);
      for (int part = 0; part < parts; ++part) {
        const double share = static_cast<double>(part) / parts;
        const auto ground_m =
            altitude.terrain(lerp(way[i - 1].position(), way[i].position(), share));
        highest_m = std::max(highest_m, *datum_m + std::lerp(*way[i - 1].z, *way[i].z, share) -
                                            ground_m.value_or(kInfinity));
      }
    }
  }
  if (highest_m <= altitude.height_m + 2 * altitude.tolerance_m) return std::nullopt;
  return say("the ground is steeper than the wing, whose lanes are up to ", fixed(highest_m, 0),
             " m above it and still count as seen; raise ", Setting::climb_angle,
             " if it can, or lay the lanes along the slope with ", Setting::angle);
}

}  // namespace boustro::detail
