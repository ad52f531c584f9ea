#include "boustro/planner/detail/crew_member.hpp"

#include "boustro/fleet/detail/launches.hpp"

namespace boustro::detail {
namespace {

/// Whether a turn that is safe and complete for the one is so for the other.
bool turn_alike(const Vehicle& one, const Vehicle& other) {
  if (one.motion.passing() != other.motion.passing()) return false;
  return std::ranges::all_of(std::array{3.0, 30.0, 300.0}, [&](double leg_m) {
    const auto middle_m = [&](const Vehicle& vehicle) {
      std::array<TurnPoint, 3> points;
      vehicle.motion.curve({leg_m, leg_m, 1, vehicle.speed_m_s, vehicle.speed_m_s, 1}, points);
      return points[0].back_m + points[1].back_m;
    };
    return std::abs(middle_m(one) - middle_m(other)) < kNoiseM;
  });
}

Problem member_problem(const Problem& fleets, std::size_t aircraft) {
  Problem own = fleets.of_aircraft(aircraft);
  if (fleets.vehicle.turns == Turns::stop || !turn_alike(own.vehicle, fleets.vehicle))
    own.vehicle.turns = Turns::stop;
  if (own.altitude && fleets.fleet->size() > 1)
    own.least_return_m =
        own.altitude->height_m + CrewMember::kReturnStepM * static_cast<double>(aircraft);
  return own;
}

}  // namespace

CrewMember::CrewMember(const Airfield& airfield, const Problem& fleets, std::size_t aircraft)
    : airfield_(airfield),
      aircraft_(aircraft),
      problem_(member_problem(fleets, aircraft)),
      loses_turns_(problem_.vehicle.turns != fleets.vehicle.turns),
      access_(airfield.site, airfield.free_space, airfield.spaces, airfield.walls, problem_),
      maker_(problem_, airfield.site, airfield.free_space),
      homing_(airfield.site, airfield.free_space, airfield.spaces, access_, problem_, maker_) {}

Sortie CrewMember::over_crossing(const Pad& host, Route route) const {
  route.erase(route.begin());
  if (route.size() > 1) route.pop_back();
  return access_.crossings.value().round_trip(host, route, maker_);
}

std::optional<Flyer::Base> CrewMember::base_for(std::size_t piece) const {
  if (access_.choice.has_pad[piece]) return Flyer::Base{access_.choice.pads[piece].home};
  const std::optional<Pad>& host = access_.hosts[piece];
  if (!host) return std::nullopt;
  const Point gate = airfield_.walls[piece]->nearest_inside(host->place);
  return Flyer::Base{{host->place, gate},
                     maker_.load_of_flown(over_crossing(*host, {{host->place}, {gate}})) -
                         maker_.overhead() - maker_.least_load(host->place, gate) * 2};
}

Flyer CrewMember::flyer(std::size_t kind, std::span<const Circuit> circuits) const {
  Flyer own{kind, &maker_, {}, {}, most() - shortfall_};
  for (std::size_t piece = 0; piece < airfield_.spaces.size(); ++piece)
    own.bases.push_back(base_for(piece));
  const double range_m =
      problem_.vehicle.limits.max_range_m.value_or(kInfinity) - problem_.vehicle.allowance_m;
  for (const Circuit& circuit : circuits) {
    const std::optional<Flyer::Base>& base = own.bases[circuit.piece];
    own.can_fly.push_back(base && std::ranges::all_of(circuit.route, [&](const RoutePoint& point) {
                            return distance(point.at, base->pad.place) <= range_m;
                          }));
  }
  return own;
}

std::optional<Sortie> CrewMember::fly(const Errand& errand) {
  const Vehicle& vehicle = problem_.vehicle;
  const Route route = vehicle.turns == Turns::stop ? with_stops(errand.route) : errand.route;
  const std::optional<Pad>& host = access_.hosts[errand.piece];
  Sortie sortie = host ? over_crossing(*host, route) : maker_.fly(route, route[0].at);
  state_headings(sortie, problem_.sensing);
  const Load load = maker_.load_of_flown(sortie);
  if (load.exceeds(most())) {
    const Load short_by = (load - errand.load) * 1.2;
    shortfall_ = {std::max(shortfall_.time_s, short_by.time_s),
                  std::max(shortfall_.waypoints, short_by.waypoints), 0,
                  std::max(shortfall_.energy_wh, short_by.energy_wh),
                  std::max(shortfall_.litres, short_by.litres)};
    return std::nullopt;
  }
  sortie.path_time_s = load.time_s - sortie.flight_time_s;
  sortie.flight_time_s = load.time_s;
  sortie.slot = Slot{aircraft_, errand.lift_off_s};
  fill_slot(sortie, problem_);
  return sortie;
}

double CrewMember::highest_m(std::span<const Sortie> sorties) const {
  double top_m = -kInfinity;
  for (const Sortie& sortie : sorties) {
    const Waypoint& top = *std::ranges::max_element(sortie.waypoints, {}, &Waypoint::z);
    top_m = std::max(top_m, homing_.datum_m(sortie) + top.z.value_or(0));
  }
  return top_m;
}

double CrewMember::needed_return_m(std::span<const Sortie> sorties) const {
  double needed_m = -kInfinity;
  for (const Sortie& sortie : sorties) needed_m = std::max(needed_m, homing_.needed_m(sortie));
  return needed_m;
}

bool CrewMember::add_returns(Plan& own, double return_m) {
  problem_.least_return_m = 0;
  for (const Sortie& sortie : own.sorties) {
    if (!problem_.altitude) break;
    problem_.least_return_m =
        std::max(problem_.least_return_m,
                 std::ceil(10 * (return_m - homing_.datum_m(sortie)) - kPromiseM) / 10);
  }
  return homing_.add_returns(own);
}

std::vector<Message> CrewMember::warnings(std::span<const std::size_t> pieces_flown) const {
  std::vector<Message> all = access_.choice.warnings;
  for (const std::size_t piece : pieces_flown) {
    if (problem_.pads.empty() && piece != access_.choice.first_piece &&
        access_.choice.has_pad[piece])
      all.emplace_back(added_pad_warning(airfield_.site, airfield_.walls, piece,
                                         access_.choice.pads[piece].home.place));
  }
  if (loses_turns_ && !pieces_flown.empty()) {
    all.push_back(say("aircraft ", aircraft_,
                      " stops at every corner, as the turns were rounded for one that flies them "
                      "otherwise; give all the same autopilot, ",
                      Setting::speed, " and ", Setting::acceleration));
  }
  return all;
}

}  // namespace boustro::detail
