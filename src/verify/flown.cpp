#include "boustro/verify/detail/flown.hpp"

#include <map>

#include "boustro/motion/detail/flown_path.hpp"
#include "boustro/verify/detail/bands.hpp"

namespace boustro::detail {
namespace {

struct FlownLeg {
  Segment leg;
  int pass;
};

/// Gives the legs that name no pass to the first as far as their lanes run along it. Those between
/// its last lane and the second's first stay unnamed, and count for both.
void part_by_direction(std::vector<FlownLeg>& legs, Point first_axis, double least_lane_m) {
  const auto lean_m = [&](const FlownLeg& one) {
    const Point step = one.leg.to - one.leg.from;
    return std::abs(dot(step, first_axis)) - std::abs(cross(step, first_axis));
  };
  std::vector<double> sums_m{0};
  for (const FlownLeg& one : legs) sums_m.push_back(sums_m.back() + lean_m(one));
  const double peak_m = std::ranges::max(sums_m);
  const auto is_near_peak = [&](double sum_m) { return sum_m >= peak_m - least_lane_m; };
  const auto first =
      static_cast<std::size_t>(std::ranges::find_if(sums_m, is_near_peak) - sums_m.begin());
  const auto end = static_cast<std::size_t>(
      sums_m.rend() - std::find_if(sums_m.rbegin(), sums_m.rend(), is_near_peak));
  // A flight that ends in the first pass has done nothing for the second.
  const bool has_second = end < sums_m.size();
  for (std::size_t i = 0; i < legs.size(); ++i) {
    if (legs[i].pass != 0) continue;
    if (i + 1 < first || !has_second) legs[i].pass = 1;
    if (i >= end && has_second) legs[i].pass = 2;
  }
}

/// The same for the share of one aircraft or pad, whose part of a pass may be short, and may begin
/// or end in any direction. So only what is plainly a lane of one pass does not count for the
/// other.
void part_a_share(std::vector<FlownLeg>& legs, Point first_axis, double least_lane_m) {
  constexpr double kAlongCosine = 0.95;
  Box box;
  for (const FlownLeg& one : legs) box.add(one.leg.to);
  std::vector<FlownLeg> parted = legs;
  part_by_direction(parted, first_axis, least_lane_m + norm(box.size()));
  for (std::size_t i = 0; i < legs.size(); ++i) {
    const Segment& leg = legs[i].leg;
    const Point axis = parted[i].pass == 1 ? first_axis : left_of(first_axis);
    if (length(leg) > least_lane_m && std::abs(dot(direction_of(leg), axis)) > kAlongCosine)
      legs[i].pass = parted[i].pass;
  }
}

/// Alike for flights that take off at the same place. A log without heights may begin in the air.
std::vector<std::size_t> pad_numbers(std::span<const Sortie> flights) {
  constexpr double kSamePadM = 5;
  Path pads;
  std::vector<std::size_t> numbers;
  for (const Sortie& flight : flights) {
    if (flight.waypoints.empty() || !flight.waypoints[0].z) {
      numbers.push_back(numbers.empty() ? 0 : numbers.back());
      continue;
    }
    const auto same = std::ranges::find_if(
        pads, [&](Point pad) { return distance(pad, flight.home()) < kSamePadM; });
    numbers.push_back(static_cast<std::size_t>(same - pads.begin()));
    if (same == pads.end()) pads.push_back(flight.home());
  }
  return numbers;
}

}  // namespace

std::vector<Polygon> bands_of(std::span<const Sortie> flights, const SteadyPass& pass,
                              double margin_m) {
  std::vector<Polygon> bands;
  for (const Sortie& flight : flights) {
    const Handling handling = flight.handling_or(pass.motion, pass.speed_m_s);
    SteadyPass own = pass;
    own.motion = handling.motion;
    own.speed_m_s = handling.speed_m_s;
    std::ranges::move(bands_of(flight.waypoints, own, margin_m), std::back_inserter(bands));
  }
  return bands;
}

std::vector<Polygon> Flown::bands(SteadyPass pass, double margin_m) const {
  pass.width_m = 2 * reach_m(pass.width_m);
  return bands_of(flights, pass, margin_m);
}

std::array<std::vector<Path>, 2> tracks_by_pass(std::span<const Sortie> flights,
                                                const Motion& motion, double speed_m_s,
                                                std::span<const Pass> passes) {
  std::array<std::vector<Path>, 2> tracks;
  // Each aircraft, from each pad, flies its part of the first pass and then that of the second.
  std::map<std::pair<std::size_t, std::size_t>, std::vector<FlownLeg>> legs_by_share;
  const std::vector<std::size_t> pads = pad_numbers(flights);
  for (std::size_t index = 0; const Sortie& flight : flights) {
    const std::pair share{flight.slot.value_or(Slot{}).aircraft, pads[index++]};
    const Handling own = flight.handling_or(motion, speed_m_s);
    const std::vector<Waypoint> steps = flown_steps(own.motion, flight.waypoints, own.speed_m_s);
    if (passes.size() == 1) {
      std::ranges::move(sensed_ways(steps), std::back_inserter(tracks[0]));
      continue;
    }
    for (std::size_t i = 1; i < steps.size(); ++i) {
      if (steps[i].senses)
        legs_by_share[share].push_back(
            {{steps[i - 1].position(), steps[i].position()}, steps[i].pass});
    }
    if (steps.empty() || !steps.back().senses) continue;
    // A pass that sees all from one point has no leg.
    for (std::vector<Path>& ways : tracks)
      ways.insert(ways.end(), {Path{steps.front().position()}, Path{steps.back().position()}});
  }
  const bool is_shared = legs_by_share.size() > 1 || (!flights.empty() && flights[0].slot);
  for (auto& [share, legs] : legs_by_share) {
    const double least_lane_m = 2 * std::max(passes[0].spacing_m, passes[1].spacing_m);
    (is_shared ? part_a_share : part_by_direction)(legs, *passes[0].direction, least_lane_m);
    for (const auto& [leg, pass] : legs) {
      if (pass != 2) tracks[0].push_back({leg.from, leg.to});
      if (pass != 1) tracks[1].push_back({leg.from, leg.to});
    }
  }
  return tracks;
}

}  // namespace boustro::detail
