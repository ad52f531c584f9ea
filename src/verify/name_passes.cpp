#include "boustro/geometry/detail/boundary.hpp"
#include "boustro/geometry/detail/rings.hpp"
#include "boustro/verify/detail/checks.hpp"
#include "boustro/verify/detail/coverage.hpp"

namespace boustro::detail {
namespace {

/// The sorties of each piece of free space, in their order.
std::vector<std::vector<Sortie*>> sorties_by_piece(std::vector<Sortie>& sorties,
                                                   const FreeSpace& free_space) {
  std::vector<Boundary> spaces;
  for (const FreeSpace::Piece& piece : free_space.pieces)
    spaces.emplace_back(std::span{&piece.space, 1});
  std::vector<std::vector<Sortie*>> groups(spaces.size());
  for (Sortie& sortie : sorties) {
    const Point middle = sortie.waypoints[sortie.waypoints.size() / 2].position();
    const auto nearest = std::ranges::min_element(spaces, {}, [&](const Boundary& space) {
      return distance(space.nearest_inside(middle), middle);
    });
    groups[static_cast<std::size_t>(nearest - spaces.begin())].push_back(&sortie);
  }
  return groups;
}

/// Gives that many waypoints to the first pass, and the rest to the second. Returns the legs of
/// both.
std::array<std::vector<Segment>, 2> part_after(std::size_t count, std::span<Sortie* const> sorties,
                                               const TimedFlights& flights,
                                               std::span<const Pass> passes) {
  std::vector<Sortie> named;
  std::size_t index = 0;
  for (Sortie* const sortie : sorties) {
    for (Waypoint& waypoint : sortie->waypoints) waypoint.pass = index++ < count ? 1 : 2;
    named.push_back(*sortie);
  }
  const auto ways = tracks_by_pass(named, flights.motion, flights.speed_m_s, passes);
  return {legs_of(ways[0]), legs_of(ways[1])};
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
  const std::vector<std::vector<Sortie*>> groups = sorties_by_piece(sorties, free_space);
  for (std::size_t piece = 0; piece < groups.size(); ++piece) {
    const Region& target = free_space.pieces[piece].target;
    const auto completes_first_pass = [&](std::size_t count) {
      const std::vector<Gap> gaps = find_gaps(
          target, {{part_after(count, groups[piece], flights, passes)[0], passes[0].spacing_m / 2},
                   {before, flown.reach_m(passes[0].spacing_m)}});
      return gaps.empty() || gaps[0].area_m2 < min_gap_m2;
    };
    std::size_t too_few = 0;
    std::size_t enough = 0;
    for (const Sortie* sortie : groups[piece]) enough += sortie->waypoints.size();
    while (enough - too_few > 1) {
      const std::size_t count = (too_few + enough) / 2;
      (completes_first_pass(count) ? enough : too_few) = count;
    }
    if (are_lanes_along(part_after(enough, groups[piece], flights, passes)[1], *passes[0].direction,
                        target))
      return std::nullopt;
  }
  return sorties;
}

}  // namespace boustro::detail
