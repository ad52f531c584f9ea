#include "boustro/mission/detail/payload_zone.hpp"

#include "boustro/geometry/detail/overlay.hpp"
#include "boustro/verify/detail/curve.hpp"

namespace boustro::detail {
namespace {

/// `on` is in shares of the leg. It only grows.
std::vector<PayloadStretch> switched(const Segment& leg, Intervals on, double shortest_m) {
  const double least = std::min(1.0, std::max(shortest_m, 10 * kPromiseM) / length(leg));
  for (Interval& part : on) {
    if (part.size() >= least) continue;
    part.low = std::clamp(part.middle() - least / 2, 0.0, 1 - least);
    part.high = part.low + least;
  }
  merge(on);
  std::vector<PayloadStretch> stretches;
  Point from = leg.from;
  for (const Interval off : difference({{0, 1}}, on)) {
    if (off.size() < least) continue;
    const Segment way{lerp(leg.from, leg.to, off.low),
                      off.high < 1 ? lerp(leg.from, leg.to, off.high) : leg.to};
    if (off.low > 0) stretches.push_back({{from, way.from}, true});
    stretches.push_back({way, false});
    from = way.to;
  }
  if (stretches.empty() || from != leg.to) stretches.push_back({{from, leg.to}, true});
  return stretches;
}

/// The metres along a lane at which its strip holds some of the ground.
Intervals shadow_of(const Boundary& ground, const Segment& lane, Interval strip) {
  const Frame frame{lane.from, direction_of(lane)};
  const Segment middle{frame.to_world({0, strip.middle()}),
                       frame.to_world({length(lane), strip.middle()})};
  Curve inside{middle};
  inside.strike_side(ground, false);
  Intervals shadow = inside.parts();
  for (Interval& part : shadow) part = {part.low * length(lane), part.high * length(lane)};
  for (const SegmentGrid::Id id : ground.grid().near(middle, strip.size())) {
    Point low = frame.to_local(ground.edges()[id].from);
    Point high = frame.to_local(ground.edges()[id].to);
    if (low.y > high.y) std::swap(low, high);
    if (high.y <= strip.low || low.y >= strip.high) continue;
    const auto x_at = [&](double y) {
      return std::lerp(low.x, high.x, (y - low.y) / (high.y - low.y));
    };
    const double one = low.y < strip.low ? x_at(strip.low) : low.x;
    const double other = high.y > strip.high ? x_at(strip.high) : high.x;
    shadow.push_back({std::min(one, other), std::max(one, other)});
  }
  return shadow;
}

}  // namespace

std::vector<PayloadStretch> PayloadZone::stretches_of(const Segment& leg) const {
  Curve beyond{leg};
  beyond.strike_side(target_, true);
  for (const SegmentGrid::Id id : target_.grid().near(leg, reach_m_))
    beyond.strike_near(target_.edges()[id], reach_m_);
  return switched(leg, difference({{0, 1}}, beyond.parts()), shortest_m_);
}

SprayZone::SprayZone(const Region& target, const Problem& problem) : problem_(problem) {
  for (const SteadyPass& pass : problem.sensing.steady_passes) {
    Region dry = target;
    for (const Polygon& band : problem.flown.bands(pass, kPromiseM / 2))
      dry = difference(dry, {band});
    dry_.emplace_back(dry);
  }
}

std::vector<PayloadStretch> SprayZone::stretches_of(const Segment& lane) const {
  const Sprayer& sprayer = problem_.sensing.sprayer.value();
  const double lane_m = length(lane);
  Intervals on;
  for (std::size_t i = 0; i < dry_.size(); ++i) {
    const SteadyPass& pass = problem_.sensing.steady_passes[i];
    const std::optional<Interval> strip = pass.strip(direction_of(lane));
    if (!strip) continue;
    const double margin_m = pass.lead_m(*strip) - pass.blind_m();
    // Ground along the very edge of the strip is the next lane's.
    const double inset_m = pass.precision_m / 2 + kPromiseM / 4;
    for (const Interval crop :
         shadow_of(dry_[i], lane, {strip->low + inset_m, strip->high - inset_m})) {
      const double first_m = std::max(crop.low - margin_m, pass.blind_m());
      const double last_m = std::min(crop.high + margin_m, lane_m - pass.blind_m());
      if (first_m < last_m)
        on.push_back({std::max(0.0, first_m - sprayer.lag_m) / lane_m,
                      std::min(lane_m, last_m + sprayer.lead_m) / lane_m});
    }
  }
  merge(on);
  return switched(lane, std::move(on), problem_.vehicle.shortest_leg_m);
}

double SprayZone::litres(const Segment& lane) const {
  double on_m = 0;
  for (const auto& [way, is_on] : stretches_of(lane)) on_m += is_on ? length(way) : 0;
  return on_m * problem_.sensing.litres_per_m();
}

}  // namespace boustro::detail
