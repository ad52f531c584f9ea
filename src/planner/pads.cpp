#include "boustro/planner/detail/pads.hpp"

#include <set>

#include "boustro/height/detail/skyline.hpp"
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

  /// The nearest point of the piece that is open ground.
  [[nodiscard]] std::optional<Point> take_off_in(std::size_t piece, Point near) const {
    const Skyline* skyline = site_.skyline.get();
    return skyline == nullptr ? spaces_[piece]->nearest_inside(near)
                              : skyline->open_place(*spaces_[piece], near, skyline->clearance_m);
  }

  /// The same in any piece. Among obstacles that were found, the nearest may be a nook.
  [[nodiscard]] Gate take_off_near(Point near) const {
    if (!site_.skyline) return nearest_gate(near);
    for (std::size_t piece = 0; piece < spaces_.size(); ++piece) {
      if (const std::optional<Point> place = take_off_in(piece, near)) return {piece, *place};
    }
    throw NoPlanError(say("the area has no open ground to take off from; give a ", Setting::pad));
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

  /// The nearest point of the piece that a leg from a pad may fly to, keeping its clearance.
  [[nodiscard]] std::optional<Point> clear_gate(Point place, std::size_t piece,
                                                double clearance_m) const {
    constexpr int kTriedOnWall = 16;  // For a way between two zones.
    Path gates{spaces_[piece]->nearest_inside(place)};
    if (distance(gates[0], place) <= snap_m_) return gates[0];
    for (const Segment& wall : spaces_[piece]->edges()) {
      gates.push_back(nearest_on(wall, place));
      for (int i = 0; i < kTriedOnWall; ++i)
        gates.push_back(lerp(wall.from, wall.to, static_cast<double>(i) / kTriedOnWall));
    }
    std::ranges::stable_sort(gates, {}, [&](Point gate) { return distance(gate, place); });
    const auto gate = std::ranges::find_if(gates, [&](Point at) {
      return judge_.is_open_to_pad({place, at}, clearance_m);
    });
    return gate == gates.end() ? std::nullopt : std::optional{*gate};
  }

  /// Throws InputError if no aircraft may take off there.
  void check_pad(Point place, double clearance_m) const {
    const Gate nearest = nearest_gate(place);
    if (distance(nearest.at, place) <= snap_m_) return;
    std::string cause;
    if (!judge_.is_open_to_pad({place, place}, clearance_m))
      cause = join("lies within ", clearance_m, " m of a no-fly zone or the fence");
    if (judge_.is_forbidden({place, place})) cause = "lies in a no-fly zone or outside the fence";
    if (distance(nearest.at, place) > limits::kExtentM)
      cause = join("is more than ", limits::kExtentM / 1000,
                   " km from the site: check the order of its coordinates");
    if (cause.empty()) return;
    throw InputError(say("the pad (", Setting::pad, ") at ", site_.position_name(place), " ", cause,
                         "; the nearest point of free space is ", site_.position_name(nearest.at)));
  }

  /// A point on the edge of free space moves in with it, where there is an allowance for rounding.
  [[nodiscard]] Pad pad_at(Point place, Point gate) const {
    return {distance(place, gate) <= snap_m_ ? gate : place, gate};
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
  const Gate corner = finder.take_off_near(site.areas[0].outline[0]);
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

/// The no-fly zone that is nearest to the way, if that is within so much of it.
std::optional<std::string> zone_nearest(const PlainSite& site, const Segment& way,
                                        double within_m) {
  std::vector<Polygon> zones = site.no_fly;
  for (const Polygon& area : site.areas) {
    for (const Ring& hole : area.holes) zones.push_back({hole});
  }
  const auto away_m = [&](const Polygon& zone) {
    double least_m = kInfinity;
    for (const Segment& edge : edges_of({&zone, 1}))
      least_m = std::min(least_m, distance_between(edge, way));
    return least_m;
  };
  const auto zone = std::ranges::min_element(zones, {}, away_m);
  if (zone == zones.end() || away_m(*zone) > within_m) return std::nullopt;
  const auto index = static_cast<std::size_t>(zone - zones.begin());
  const std::vector<std::string>& names = site.names.no_fly;
  const bool has_name = index < std::min(names.size(), site.no_fly.size()) && !names[index].empty();
  return join(
      "the no-fly zone ", has_name ? join('"', names[index], "\" ") : "", "at ",
      site.position_name(Boundary{{&*zone, 1}}.nearest_inside(lerp(way.from, way.to, 0.5))));
}

/// For each piece the given pads that serve it, the nearest first.
std::vector<std::vector<Pad>> serving_pads(const PadFinder& finder, std::size_t pieces,
                                           const Problem& problem, Path& idle) {
  const double clearance_m = problem.clearance_m + problem.files.precision_m;
  std::vector<std::vector<Pad>> served_by(pieces);
  for (const Point place : problem.pads) {
    finder.check_pad(place, problem.clearance_m);
    bool serves = false;
    for (std::size_t piece = 0; piece < pieces; ++piece) {
      std::optional<Point> gate = finder.clear_gate(place, piece, clearance_m);
      if (gate && distance(place, *gate) >= problem.vehicle.limits.max_range_m.value_or(kInfinity))
        gate.reset();
      if (gate) served_by[piece].push_back(finder.pad_at(place, *gate));
      serves = serves || gate;
    }
    if (!serves) idle.push_back(place);
  }
  for (std::vector<Pad>& pads : served_by)
    std::ranges::stable_sort(pads, {},
                             [](const Pad& pad) { return distance(pad.place, pad.gate); });
  return served_by;
}

NoPlanError separate_ends() {
  return NoPlanError{say("the start and the goal lie in separate pieces of free space; move ",
                         Setting::goal, ", or join the pieces with a ", Setting::fence)};
}

PadChoice among_given_pads(const PlainSite& site, const PadFinder& finder,
                           std::span<const Boundary* const> spaces, const Problem& problem) {
  const Vehicle& vehicle = problem.vehicle;
  PadChoice choice;
  choice.served_by = serving_pads(finder, spaces.size(), problem, choice.idle);
  const auto joined = [&](std::optional<Point> place, Subject name) -> std::optional<Gate> {
    if (!place) return std::nullopt;
    return finder.gate_for(*place, name, choice.warnings);
  };
  const std::optional<Gate> start = joined(vehicle.start, {"the start", Setting::start});
  const std::optional<Gate> goal = joined(vehicle.goal, {"the goal", Setting::goal});
  if (start && goal && start->piece != goal->piece) throw separate_ends();
  // The first sortie flies from a pad to the goal, and further ones take off there.
  std::vector<Pad> before_goal;
  if (goal)
    before_goal =
        std::exchange(choice.served_by[goal->piece], {finder.pad_at(*vehicle.goal, goal->at)});
  for (std::size_t piece = 0; piece < spaces.size(); ++piece) {
    choice.has_pad.push_back(!choice.served_by[piece].empty());
    const Point any = spaces[piece]->nearest_inside(problem.pads[0]);
    const Pad home = choice.served_by[piece].empty() ? Pad{any, any} : choice.served_by[piece][0];
    choice.pads.push_back({home, home, problem.goal_anywhere});
  }
  if (!before_goal.empty()) choice.pads[goal->piece].start = before_goal[0];
  if (!start) return choice;
  choice.first_piece = start->piece;
  choice.pads[start->piece].start = finder.pad_at(*vehicle.start, start->at);
  const Point near = problem.home.value_or(choice.pads[start->piece].home.place);
  choice.took_off_at =
      *std::ranges::min_element(problem.pads, {}, [&](Point pad) { return distance(pad, near); });
  if (problem.flown.is_any && problem.pads.size() > 1 && problem.altitude &&
      problem.altitude->terrain) {
    choice.warnings.push_back(say("the heights of the first sortie count from the pad at ",
                                  site.position_name(choice.took_off_at),
                                  "; check that the aircraft took off there"));
  }
  return choice;
}

}  // namespace

NoPlanError unserved_piece(const PlainSite& site, const FreeSpace& free_space,
                           const Boundary& space, const Problem& problem) {
  if (problem.pads.empty()) {
    return NoPlanError{say("no take-off point is found for the piece of free space at ",
                           site.position_name(space.edges()[0].from), "; give each ", Setting::pad,
                           ", or leave that ground out")};
  }
  const auto way_from = [&](Point pad) { return Segment{pad, space.nearest_inside(pad)}; };
  const Segment way = way_from(*std::ranges::min_element(
      problem.pads, {}, [&](Point pad) { return length(way_from(pad)); }));
  const std::optional<std::string> zone =
      zone_nearest(site, way, problem.clearance_m + 2 * problem.files.precision_m + kPromiseM);
  const bool is_fenced = !free_space.drawn_fence.empty();
  return NoPlanError{say("no pad serves the piece of free space at ", site.position_name(way.to),
                         ", as ", zone.value_or("the fence"), " cuts it off; add a pad (",
                         Setting::pad, ") ",
                         is_fenced ? "in it" : "in it or with a clear, straight way to it",
                         ", or leave that ground out")};
}

std::string added_pad_warning(const PlainSite& site, std::span<const Boundary* const> spaces,
                              std::size_t piece, Point pad) {
  const Segment gap = gap_to_others(spaces, piece, pad);
  const Point middle = lerp(gap.from, gap.to, 0.5);
  const std::string cause = zone_nearest(site, {middle, middle}, length(gap))
                                .value_or("the edge of the site at " + site.position_name(middle));
  return join("a take-off point was added at ", site.position_name(pad), ", as ", cause,
              " cuts that piece off; check that you can stand there");
}

PadChoice choose_pads(const PlainSite& site, const FreeSpace& free_space,
                      std::span<const Boundary* const> spaces, const Problem& problem,
                      std::span<const std::size_t> skies) {
  const PadFinder finder{site, free_space, spaces, kPromiseM + 3 * problem.files.precision_m};
  if (!problem.pads.empty()) return among_given_pads(site, finder, spaces, problem);
  PadChoice choice;
  const auto [start, start_gate] = start_of(site, problem, finder, choice.warnings);
  choice.first_piece = start_gate.piece;
  // A level flight's heights, and a range, count from the start alone.
  const bool may_add =
      !problem.vehicle.limits.max_range_m && !(site.skyline && site.skyline->level_m);
  std::set<std::size_t> reached;
  if (!skies.empty()) reached.insert(skies[start_gate.piece]);
  for (std::size_t piece = 0; piece < spaces.size(); ++piece) {
    const bool is_reached =
        piece == start_gate.piece || (!skies.empty() && reached.contains(skies[piece]));
    const std::optional<Point> own =
        may_add && !is_reached ? finder.take_off_in(piece, start) : std::nullopt;
    if (own && !skies.empty()) reached.insert(skies[piece]);
    choice.has_pad.push_back(own || piece == start_gate.piece);
    const Point at = own.value_or(spaces[piece]->nearest_inside(start));
    choice.pads.push_back({{at, at}, {at, at}, problem.goal_anywhere});
  }
  Pads& first = choice.pads[start_gate.piece];
  first.start = first.home = finder.pad_at(start, start_gate.at);
  if (problem.vehicle.goal && *problem.vehicle.goal != start) {
    const Gate goal_gate =
        finder.gate_for(*problem.vehicle.goal, {"the goal", Setting::goal}, choice.warnings);
    if (goal_gate.piece != start_gate.piece) throw separate_ends();
    first.home = finder.pad_at(*problem.vehicle.goal, goal_gate.at);
  }
  choice.took_off_at = first.home.place;
  return choice;
}

}  // namespace boustro::detail
