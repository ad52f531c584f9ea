#include "boustro/planner/detail/territories.hpp"

#include "boustro/geometry/detail/overlay.hpp"
#include "boustro/geometry/detail/rings.hpp"
#include "boustro/mission/detail/load.hpp"
#include "boustro/vehicle/detail/energy.hpp"

namespace boustro::detail {
namespace {

/// A pad with the aircraft that use it.
struct Camp {
  Pad pad;
  /// Each with its speed.
  std::vector<std::pair<std::size_t, double>> aircraft{};
  double speeds_m_s = 0;
  /// Of a power diagram, whose borders are straight.
  double weight_m2 = 0;
  Path samples{};

  [[nodiscard]] double power_m2(Point at) const {
    return dot(at - pad.place, at - pad.place) - weight_m2;
  }
};

std::vector<Camp> camps_of(std::span<const Pad> homes, const Problem& problem) {
  // A pad on the edge of free space has moved in with it.
  constexpr double kSamePadM = 0.1;
  std::vector<Camp> camps;
  for (std::size_t i = 0; i < problem.fleet->size(); ++i) {
    const Problem own = problem.of_aircraft(i + 1);
    const auto home = std::ranges::find_if(homes, [&](const Pad& pad) {
      return own.pads.empty() || distance(pad.place, own.pads[0]) < kSamePadM;
    });
    if (home == homes.end()) continue;
    auto camp =
        std::ranges::find(camps, home->place, [](const Camp& one) { return one.pad.place; });
    if (camp == camps.end()) camp = camps.insert(camp, {*home});
    camp->aircraft.emplace_back(i, own.vehicle.speed_m_s);
    camp->speeds_m_s += own.vehicle.speed_m_s;
  }
  return camps;
}

/// Moves the borders until each camp has its share of the samples.
void balance(std::span<Camp> camps, const Path& samples) {
  constexpr int kRounds = 300;
  double speeds_m_s = 0;
  double apart_m = 0;
  for (const Camp& camp : camps) {
    speeds_m_s += camp.speeds_m_s;
    apart_m = std::max(apart_m, distance(camp.pad.place, camps[0].pad.place));
  }
  double step_m2 = apart_m * norm(box_of(samples).size());
  for (int round = 0; round < kRounds; ++round, step_m2 *= 0.985) {
    for (Camp& camp : camps) {
      const double share =
          static_cast<double>(camp.samples.size()) / static_cast<double>(samples.size());
      camp.weight_m2 += round == 0 ? 0 : step_m2 * (camp.speeds_m_s / speeds_m_s - share);
      camp.samples.clear();
    }
    for (const Point at : samples)
      std::ranges::min_element(camps, {}, [&](const Camp& camp) {
        return camp.power_m2(at);
      })->samples.push_back(at);
  }
}

Ring cell_of(const Camp& camp, std::span<const Camp> camps, const Box& box) {
  Ring cell{box.low, {box.high.x, box.low.y}, box.high, {box.low.x, box.high.y}};
  for (const Camp& other : camps) {
    const Point step = other.pad.place - camp.pad.place;
    if (&other == &camp) continue;
    const double share = 0.5 + (camp.weight_m2 - other.weight_m2) / (2 * dot(step, step));
    cell = left_part(cell, camp.pad.place + step * share, left_of(unit(step)));
  }
  return cell;
}

/// For each of its aircraft a sector round the pad, so that no way out crosses another's ground.
std::vector<Ring> sectors_of(const Camp& camp, double radius_m) {
  constexpr int kSides = 8;
  Point middle{};
  for (const Point at : camp.samples) middle = middle + (at - camp.pad.place);
  const double ahead = std::atan2(middle.y, middle.x);
  std::vector<double> angles;
  for (const Point at : camp.samples) {
    const Point way = at - camp.pad.place;
    angles.push_back(ahead +
                     std::remainder(std::atan2(way.y, way.x) - ahead, 2 * std::numbers::pi));
  }
  std::ranges::sort(angles);
  std::vector<Ring> sectors;
  double first = ahead - std::numbers::pi;
  double share = 0;
  for (const auto& [aircraft, speed_m_s] : camp.aircraft) {
    share += speed_m_s / camp.speeds_m_s;
    const auto index =
        static_cast<std::size_t>(std::round(share * static_cast<double>(angles.size())));
    const double last = index < angles.size() ? angles[index] : ahead + std::numbers::pi;
    Ring& sector = sectors.emplace_back(Ring{camp.pad.place});
    for (int i = 0; i <= kSides; ++i)
      sector.push_back(camp.pad.place +
                       at_angle(std::lerp(first, last, 1.0 * i / kSides)) * radius_m);
    first = last;
  }
  return sectors;
}

bool pays_to_divide(const Region& target, std::span<const Camp> camps, const Problem& problem) {
  // Across a territory, for the turns at its borders to cost only a few percent. Sorties from
  // a pad cross others' ground again and again, and so make it pay sooner.
  constexpr double kLeastLaneS = 60;
  constexpr double kLeastLaneWithSortiesS = 30;
  double count = 0;
  for (const Camp& camp : camps) count += static_cast<double>(camp.aircraft.size());
  if (count < 2) return false;
  const Vehicle first = problem.of_aircraft(1).vehicle;
  const double lane_s = std::sqrt(area_m2(target) / count) / first.speed_m_s;
  const double lanes = std::sqrt(area_m2(target) / count) / problem.sensing.passes[0].spacing_m;
  const Load work{
      .time_s = lanes * lane_s,
      .energy_wh = first.power ? lanes * lane_s * first.power->level_w(0) / kSecondsPerHour : 0,
      .litres = problem.sensing.sprayer
                    ? problem.sensing.sprayer->litres_per_m(1) * area_m2(target) / count
                    : 0};
  return lane_s >= (work.exceeds(most_of(first.limits)) ? kLeastLaneWithSortiesS : kLeastLaneS);
}

}  // namespace

std::vector<Territory> territories_of(const Region& target, std::span<const Pad> homes,
                                      const Problem& problem) {
  std::vector<Camp> camps = camps_of(homes, problem);
  const Path samples = samples_of(target, 96);
  // A range parts the ground by itself.
  if (problem.vehicle.limits.max_range_m || samples.empty() ||
      !pays_to_divide(target, camps, problem))
    return {};
  balance(camps, samples);
  Box box = box_of(target).grown(1);
  for (const Camp& camp : camps) box.add(camp.pad.place);
  std::vector<Territory> territories;
  for (const Camp& camp : camps) {
    const Ring cell = cell_of(camp, camps, box);
    const std::vector<Ring> sectors = sectors_of(camp, 2 * norm(box.size()));
    for (std::size_t i = 0; cell.size() >= 3 && i < sectors.size(); ++i) {
      Region ground{{cell}};
      if (sectors.size() > 1) ground = intersection(ground, {{sectors[i]}});
      if (!intersection(target, ground).empty())
        territories.push_back({camp.aircraft[i].first, {ground, {camp.pad}}});
    }
  }
  return territories;
}

}  // namespace boustro::detail
