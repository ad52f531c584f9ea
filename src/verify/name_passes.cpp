#include "boustro/geometry/detail/boundary.hpp"
#include "boustro/geometry/detail/rings.hpp"
#include "boustro/verify/detail/checks.hpp"
#include "boustro/verify/detail/coverage.hpp"

namespace boustro::detail {
namespace {

/// For each piece of free space the ends of its legs, in their order. A sortie may visit several.
std::vector<std::vector<Waypoint*>> ends_by_piece(std::vector<Sortie>& sorties,
                                                  const FreeSpace& free_space) {
  std::vector<Boundary> spaces;
  for (const FreeSpace::Piece& piece : free_space.pieces)
    spaces.emplace_back(std::span{&piece.space, 1});
  std::vector<std::vector<Waypoint*>> groups(spaces.size());
  for (Sortie& sortie : sorties) {
    Point before = sortie.waypoints[0].position();
    for (Waypoint& end : sortie.waypoints) {
      const Point middle = lerp(std::exchange(before, end.position()), end.position(), 0.5);
      const auto nearest = std::ranges::min_element(spaces, {}, [&](const Boundary& space) {
        return distance(space.nearest_inside(middle), middle);
      });
      groups[static_cast<std::size_t>(nearest - spaces.begin())].push_back(&end);
    }
  }
  return groups;
}

/// Gives that many of the legs that end there to the first pass, and the rest to the second.
void part_after(std::size_t count, std::span<Waypoint* const> ends) {
  for (std::size_t i = 0; i < ends.size(); ++i) ends[i]->pass = i < count ? 1 : 2;
}

/// Whether the legs run along the axis, and for longer than any way across the target and back.
bool are_lanes_along(std::span<const Segment> legs, Point axis, const Region& target) {
  constexpr double kLeastLean = 0.6;
  constexpr double kLeastCrossings = 3;
  double length_m = 0;
  double lean_m = 0;
  for (const auto& [from, to] : legs) {
    length_m += distance(from, to);
    lean_m += std::abs(dot(to - from, axis)) - std::abs(cross(to - from, axis));
  }
  return lean_m > kLeastLean * length_m && length_m > kLeastCrossings * norm(box_of(target).size());
}

}  // namespace

std::optional<std::vector<Sortie>> CoverageCheck::with_passes_named(const TimedFlights& flights,
                                                                    double min_gap_m2) const {
  const FreeSpace& free_space = flights.free_space;
  std::vector<Sortie> sorties{flights.sorties.begin(), flights.sorties.end()};
  if (std::ranges::any_of(sorties, [](const Sortie& one) {
        return one.waypoints.empty() || one.waypoints[0].time_s || one.waypoints.back().pass != 0;
      }))
    return std::nullopt;
  const std::vector<Segment> before = legs_of(flown.tracks[0]);
  const std::vector<std::vector<Waypoint*>> groups = ends_by_piece(sorties, free_space);
  std::vector<std::size_t> counts;
  for (std::size_t piece = 0; piece < groups.size(); ++piece) {
    const Region& target = free_space.pieces[piece].target;
    const auto legs_in = [&](std::size_t pass, std::size_t count) {
      // The other pieces' legs are put out of the way, into the other pass.
      for (const std::vector<Waypoint*>& other : groups) part_after(pass * other.size(), other);
      part_after(count, groups[piece]);
      return legs_of(tracks_by_pass(sorties, flights.motion, flights.speed_m_s, passes).at(pass));
    };
    const auto completes_first_pass = [&](std::size_t count) {
      const std::vector<Gap> gaps =
          find_gaps(target, {{legs_in(0, count), passes[0].spacing_m / 2},
                             {before, flown.reach_m(passes[0].spacing_m)}});
      return gaps.empty() || gaps[0].area_m2 < min_gap_m2;
    };
    std::size_t too_few = 0;
    std::size_t enough = groups[piece].size();
    while (enough - too_few > 1) {
      const std::size_t count = (too_few + enough) / 2;
      (completes_first_pass(count) ? enough : too_few) = count;
    }
    if (are_lanes_along(legs_in(1, enough), *passes[0].direction, target)) return std::nullopt;
    counts.push_back(enough);
  }
  for (std::size_t piece = 0; piece < groups.size(); ++piece)
    part_after(counts[piece], groups[piece]);
  return sorties;
}

}  // namespace boustro::detail
