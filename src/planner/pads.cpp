#include "boustro/planner/detail/pads.hpp"

#include "boustro/support/detail/text.hpp"
#include "boustro/support/error.hpp"
#include "boustro/support/limits.hpp"
#include "boustro/verify/detail/clearance.hpp"

namespace boustro::detail {
namespace {

struct Gate {
  std::size_t piece;
  Point at;
};

class PadFinder {
 public:
  PadFinder(const PlainSite& site, const FreeSpace& free_space,
            std::span<const Boundary* const> spaces, double snap_m)
      : site_(site), judge_(free_space), spaces_(spaces), snap_m_(snap_m) {}

  [[nodiscard]] Gate nearest_gate(Point place) const {
    Gate best{0, spaces_[0]->nearest_inside(place)};
    for (std::size_t piece = 1; piece < spaces_.size(); ++piece) {
      const Point at = spaces_[piece]->nearest_inside(place);
      if (distance(at, place) < distance(best.at, place)) best = {piece, at};
    }
    return best;
  }

  /// The nearest point of free space that a straight leg from `place` may fly to.
  Gate gate_for(Point place, Subject name, std::vector<Message>& warnings) const {
    const Gate nearest = nearest_gate(place);
    if (distance(nearest.at, place) <= snap_m_) return nearest;
    const Message subject = say(name.message(), " at ", site_.position_name(place));
    const auto refuse = [&](std::string_view cause) {
      return InputError(
          say(subject, cause, "; the nearest legal point is ", site_.position_name(nearest.at)));
    };
    if (distance(nearest.at, place) > limits::kExtentM) {
      throw refuse(join(" is more than ", limits::kExtentM / 1000,
                        " km from the site: check the order of its coordinates"));
    }
    if (judge_.is_forbidden({place, place}))
      throw refuse(" lies in a no-fly zone or outside the fence");
    std::vector<Gate> gates{nearest};
    for (std::size_t piece = 0; piece < spaces_.size(); ++piece) {
      for (const Segment& wall : spaces_[piece]->edges()) {
        gates.insert(gates.end(), {{piece, nearest_on(wall, place)}, {piece, wall.from}});
      }
    }
    std::ranges::stable_sort(gates, {}, [&](const Gate& gate) { return distance(gate.at, place); });
    const auto gate = std::ranges::find_if(gates, [&](const Gate& g) {
      return !judge_.is_forbidden({place, g.at});
    });
    if (gate == gates.end()) throw refuse(" has no straight way to free space");
    warnings.push_back(
        say(subject, " lies ", fixed(distance(gate->at, place), 2),
            " m outside free space; a straight leg that does not keep the wall distance joins it"));
    return *gate;
  }

 private:
  const PlainSite& site_;
  ClearanceJudge judge_;
  std::span<const Boundary* const> spaces_;
  double snap_m_;
};

std::pair<Point, Gate> start_of(const PlainSite& site, const Problem& problem,
                                const PadFinder& finder, std::vector<Message>& warnings) {
  if (problem.vehicle.start)
    return {*problem.vehicle.start,
            finder.gate_for(*problem.vehicle.start, {"the start", Setting::start}, warnings)};
  const Gate corner = finder.nearest_gate(site.areas[0].outline[0]);
  if (!problem.home) return {corner.at, corner};
  try {
    return {*problem.home, finder.gate_for(*problem.home, "the file's home", warnings)};
  } catch (const InputError& refusal) {
    warnings.push_back(say(refusal.message(), ". Take off at ", site.position_name(corner.at),
                           " instead, as all heights count from there, or give ", Setting::start));
    return {corner.at, corner};
  }
}

/// The shortest way from a piece to any other, or one near it.
Segment gap_to_others(std::span<const Boundary* const> spaces, std::size_t piece, Point from) {
  constexpr int kRounds = 4;
  std::optional<Segment> shortest;
  for (const Boundary* other : spaces) {
    if (other == spaces[piece]) continue;
    Segment gap{from, other->nearest_inside(from)};
    for (int round = 0; round < kRounds; ++round) {
      gap.from = spaces[piece]->nearest_inside(gap.to);
      gap.to = other->nearest_inside(gap.from);
    }
    if (!shortest || length(gap) < length(*shortest)) shortest = gap;
  }
  return *shortest;
}

/// The zone that lies across the gap, or that narrows it.
std::optional<std::string> zone_in(const PlainSite& site, const Segment& gap) {
  std::vector<Polygon> zones = site.no_fly;
  for (const Polygon& area : site.areas) {
    for (const Ring& hole : area.holes) zones.push_back({hole});
  }
  const Point middle = lerp(gap.from, gap.to, 0.5);
  const auto away_m = [&](const Polygon& zone) {
    return distance(Boundary{{&zone, 1}}.nearest_inside(middle), middle);
  };
  const auto zone = std::ranges::min_element(zones, {}, away_m);
  if (zone == zones.end() || away_m(*zone) > length(gap)) return std::nullopt;
  const auto index = static_cast<std::size_t>(zone - zones.begin());
  const std::vector<std::string>& names = site.names.no_fly;
  const bool has_name = index < std::min(names.size(), site.no_fly.size()) && !names[index].empty();
  return join("the no-fly zone ", has_name ? join('"', names[index], "\" ") : "", "at ",
              site.position_name(Boundary{{&*zone, 1}}.nearest_inside(middle)));
}

}  // namespace

std::string added_pad_warning(const PlainSite& site, std::span<const Boundary* const> spaces,
                              std::size_t piece, Point pad) {
  const Segment gap = gap_to_others(spaces, piece, pad);
  const std::string cause = zone_in(site, gap).value_or(
      "the edge of the site at " + site.position_name(lerp(gap.from, gap.to, 0.5)));
  return join("a take-off point was added at ", site.position_name(pad), ", as ", cause,
              " cuts that piece off; check that you can stand there");
}

PadChoice choose_pads(const PlainSite& site, const FreeSpace& free_space,
                      std::span<const Boundary* const> spaces, const Problem& problem) {
  // A point on the edge of free space moves in with it, where there is an allowance for rounding.
  const double snap_m = kPromiseM + 3 * problem.files.precision_m;
  const auto pad_at = [&](Point place, Point gate) {
    return Pad{distance(place, gate) <= snap_m ? gate : place, gate};
  };
  const PadFinder finder{site, free_space, spaces, snap_m};
  PadChoice choice;
  const auto [start, start_gate] = start_of(site, problem, finder, choice.warnings);
  choice.first_piece = start_gate.piece;
  for (const Boundary* space : spaces) {
    const Point at = space->nearest_inside(start);
    choice.pads.push_back({{at, at}, {at, at}, problem.goal_anywhere});
  }
  Pads& first = choice.pads[start_gate.piece];
  first.start = first.home = pad_at(start, start_gate.at);
  if (problem.vehicle.goal && *problem.vehicle.goal != start) {
    const Gate goal_gate =
        finder.gate_for(*problem.vehicle.goal, {"the goal", Setting::goal}, choice.warnings);
    if (goal_gate.piece != start_gate.piece) {
      throw NoPlanError(say("the start and the goal lie in separate pieces of free space; move ",
                            Setting::goal, ", or join the pieces with a ", Setting::fence));
    }
    first.home = pad_at(*problem.vehicle.goal, goal_gate.at);
  }
  return choice;
}

}  // namespace boustro::detail
