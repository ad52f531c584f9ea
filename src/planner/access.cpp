#include "boustro/planner/detail/access.hpp"

#include "boustro/support/detail/text.hpp"

namespace boustro::detail {
namespace {

/// Throws InputError if the take-off, or the leg from there, would meet something.
void check_take_off(const Pad& pad, const PlainSite& site, std::vector<Message>& warnings) {
  const Skyline& skyline = *site.skyline;
  const std::string subject = "the take-off point at " + site.position_name(pad.place);
  if (const TallZone* zone = skyline.zone_over(pad.place)) {
    throw InputError(say(subject, " lies in a no-fly zone of ", zone->height_m,
                         " m or within the wall distance of it; take off elsewhere"));
  }
  const auto lowest_m = [&](Point point) {
    return skyline.ground_m(point) + skyline.altitude.height_m - skyline.tolerance_m();
  };
  const double steps = std::ceil(distance(pad.place, pad.gate));
  for (int i = 0; i < steps && !pad.is_aloft; ++i) {
    const Point at = lerp(pad.place, pad.gate, i / steps);
    if (skyline.room_under({at, at}, lowest_m(at), lowest_m(at), false, skyline.clearance_m)
            .too_low) {
      throw InputError(say(subject, " is too near something tall or a void of the surface, at ",
                           site.position_name(at), "; the nearest legal point is ",
                           site.position_name(pad.gate)));
    }
  }
  if (!skyline.is_open(pad.place, 0)) {
    warnings.push_back(
        say("the surface shows no open ground at ", subject,
            "; check that nothing stands there, as the climb and the landing are not judged"));
  }
}

/// Those on the ground. After an earlier flight the start is where the aircraft hovers.
std::vector<Pad> pads_in_use(const Access& access, const Problem& problem) {
  const PadChoice& choice = access.choice;
  std::vector<Pad> pads;
  const auto add = [&](const Pad& pad) {
    if (std::ranges::count(pads, pad.place, &Pad::place) == 0) pads.push_back(pad);
  };
  for (std::size_t piece = 0; piece < choice.pads.size(); ++piece) {
    if (access.hosts[piece]) add(*access.hosts[piece]);
    if (!choice.has_pad[piece]) continue;
    add(choice.pads[piece].home);
    if (!problem.flown.is_any) add(choice.pads[piece].start);
    if (!problem.pads.empty()) std::ranges::for_each(choice.served_by[piece], add);
  }
  return pads;
}

/// For each sky its pads: those of its pieces, or else those that only a climb joins to it.
std::vector<std::vector<Pad>> pads_by_sky(const Access& access, std::span<const std::size_t> skies,
                                          const PlainSite& site, const Problem& problem) {
  const Crossings& crossings = *access.crossings;
  std::vector<std::vector<Pad>> pads(crossings.skies().size());
  for (std::size_t piece = 0; piece < skies.size(); ++piece) {
    if (!access.choice.has_pad[piece]) continue;
    const std::vector<Pad> own = problem.pads.empty() ? std::vector{access.choice.pads[piece].home}
                                                      : access.choice.served_by[piece];
    pads[skies[piece]].insert(pads[skies[piece]].end(), own.begin(), own.end());
  }
  if (problem.pads.empty()) return pads;
  const PadChoice high =
      choose_pads(*site.skyline->transit_site, crossings.high_space(), crossings.skies(), problem);
  for (std::size_t sky = 0; sky < pads.size(); ++sky) {
    if (!pads[sky].empty()) continue;
    for (const Pad& pad : high.served_by[sky]) pads[sky].push_back({pad.place, pad.gate, true});
  }
  return pads;
}

}  // namespace

Access::Access(const PlainSite& site, const FreeSpace& free_space, const Region& spaces,
               std::span<const Boundary* const> walls, const Problem& problem)
    : hosts(spaces.size()) {
  if (site.skyline && !problem.altitude)
    throw InputError(say("the site is made for one altitude; give that as ", Setting::altitude));
  std::vector<std::size_t> skies;
  if (site.skyline && site.skyline->transit_site) {
    crossings.emplace(*site.skyline, spaces, problem);
    for (const Polygon& space : spaces) skies.push_back(crossings->sky_of(space.outline[0]));
  }
  choice = choose_pads(site, free_space, walls, problem, skies);
  const std::vector<std::vector<Pad>> pads =
      crossings ? pads_by_sky(*this, skies, site, problem) : std::vector<std::vector<Pad>>{};
  for (std::size_t piece = 0; piece < skies.size(); ++piece) {
    const bool holds_start = problem.vehicle.start && piece == choice.first_piece;
    if (choice.has_pad[piece] || holds_start || pads[skies[piece]].empty()) continue;
    hosts[piece] = std::ranges::min(pads[skies[piece]], {}, [&](const Pad& pad) {
      return distance(pad.place, walls[piece]->nearest_inside(pad.place));
    });
    std::erase(choice.idle, hosts[piece]->place);
  }
  for (const Point pad : choice.idle) {
    choice.warnings.push_back(
        say("the pad at ", site.position_name(pad),
            " is not used, as no straight leg from it keeps the wall distance",
            problem.vehicle.limits.max_range_m ? " and the range" : ""));
  }
  if (!site.skyline) return;
  for (const Pad& pad : pads_in_use(*this, problem)) check_take_off(pad, site, choice.warnings);
}

}  // namespace boustro::detail
