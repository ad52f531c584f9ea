#include "boustro/route/detail/line_numbers.hpp"

namespace boustro::detail {
namespace {

SegmentGrid index_of(std::span<const NumberedLane> lanes) {
  std::vector<Segment> tracks;
  for (const NumberedLane& lane : lanes) tracks.push_back(lane.track);
  return SegmentGrid{tracks};
}

/// Of the edge from point `first` to point `last`, once the lanes have their numbers.
bool is_turn(const Route& sortie, std::size_t first, std::size_t last, double spacing_m) {
  constexpr double kMostWinding = 1.2;
  const int before = sortie[first].line;
  const int after = last + 1 < sortie.size() ? sortie[last + 1].line : 0;
  if (before == after) return false;
  double way_m = 0;
  for (std::size_t i = first; i < last; ++i) way_m += distance(sortie[i].at, sortie[i + 1].at);
  const bool joins_neighbours = std::min(before, after) > 0 && std::abs(before - after) == 1;
  return way_m <= kLongestTurnSweeps * spacing_m ||
         (joins_neighbours && way_m <= kMostWinding * distance(sortie[first].at, sortie[last].at));
}

}  // namespace

LineNumbers::LineNumbers(std::span<const NumberedLane> lanes)
    : lanes_(lanes), grid_(index_of(lanes)) {}

int LineNumbers::line_of(const Segment& leg) const {
  for (const SegmentGrid::Id id : grid_.near(leg, kPromiseM)) {
    const Segment& track = lanes_[id].track;
    const Box own = extent_in({track.from, direction_of(track)}, std::array{leg.from, leg.to});
    const double shared_m = std::min(own.high.x, length(track)) - std::max(own.low.x, 0.0);
    if (std::max(-own.low.y, own.high.y) < kPromiseM / 10 && shared_m > kPromiseM)
      return lanes_[id].line;
  }
  return 0;
}

int LineNumbers::line_to(const Route& route, std::size_t i) const {
  return route[i].role == Role::lane ? line_of({route[i - 1].at, route[i].at}) : 0;
}

std::vector<bool> LineNumbers::within_lines(const Route& route) const {
  std::vector<bool> within(route.size());
  std::size_t last_end = 0;
  int last_line = 0;
  for (std::size_t i = 1; i < route.size(); ++i) {
    const int line = line_to(route, i);
    if (line == 0) continue;
    for (; line == last_line && last_end < i; ++last_end) within[last_end] = true;
    last_end = i;
    last_line = line;
  }
  return within;
}

bool LineNumbers::counts_down(const Route& route) const {
  int steps = 0;
  int last_line = 0;
  for (std::size_t i = 1; i < route.size(); ++i) {
    const int line = line_to(route, i);
    if (line == 0) continue;
    if (last_line > 0) steps += std::clamp(line - last_line, -1, 1);
    last_line = line;
  }
  return steps < 0;
}

void LineNumbers::label(Route& sortie, double spacing_m) const {
  for (std::size_t i = 1; i < sortie.size(); ++i)
    sortie[i].line = static_cast<std::uint16_t>(line_to(sortie, i));
  for (std::size_t first = 0; first + 1 < sortie.size(); ++first) {
    std::size_t last = first;
    while (last + 1 < sortie.size() && sortie[last + 1].role == Role::edge) ++last;
    const bool turns = last > first && is_turn(sortie, first, last, spacing_m);
    while (first < last) sortie[++first].role = turns ? Role::turn : Role::edge;
  }
  for (RoutePoint& point : sortie) {
    if (point.role == Role::lane && point.line == 0) point.role = Role::edge;
  }
}

}  // namespace boustro::detail
