#include "boustro/fleet/detail/hops.hpp"

namespace boustro::detail {

Path Hops::Way::path() const {
  return is_reversed ? Path{hop->path.rbegin(), hop->path.rend()} : hop->path;
}

std::size_t Hops::Hash::operator()(const std::array<Point, 3>& points) const {
  return std::hash<double>{}(points[0].x + 3.1 * points[0].y + 7.3 * points[2].x +
                             17.7 * points[2].y);
}

Hop& Hops::hop_for(std::size_t piece, Point pad, Point gate, Point to) {
  if (const auto known = hops_.find({pad, gate, to}); known != hops_.end()) return known->second;
  Path path = gate == to ? Path{to} : work_.graphs[piece]->shortest_path(gate, to);
  effort_ += std::pow(static_cast<double>(path.size()) - 1, 2);
  if (pad != gate) path.insert(path.begin(), pad);
  const bool is_cramped = std::ranges::any_of(legs_of(path), [&](const Segment& leg) {
    return length(leg) > 0 && length(leg) < work_.problem.vehicle.shortest_leg_m;
  });
  Hop hop{hops_.size(), path, box_of(path), work_.neighbourhood.of_way(path), is_cramped, {}};
  hop.loads.resize(2 * work_.paces.size());
  return hops_.emplace(std::array{pad, gate, to}, std::move(hop)).first->second;
}

Hops::Way Hops::way_on(Hop& hop, bool is_reversed, const Flyer& flyer) {
  std::optional<Load>& load = hop.loads[2 * flyer.kind + (is_reversed ? 1 : 0)];
  if (!load) {
    load.emplace();
    for (const Segment& leg : legs_of(Way{&hop, is_reversed, {}}.path()))
      *load = *load + flyer.maker->least_load(leg.from, leg.to);
  }
  return {&hop, is_reversed, *load};
}

Hops::Way Hops::between(const Flyer& flyer, std::size_t piece, Point from, Point to) {
  const auto [first, last] = std::minmax(from, to);
  return way_on(hop_for(piece, first, first, last), to < from, flyer);
}

Hops::Way Hops::out(const Flyer& flyer, std::size_t piece, Point to) {
  const Pad& pad = flyer.bases[piece].value().pad;
  return way_on(hop_for(piece, pad.place, pad.gate, to), false, flyer);
}

Hops::Way Hops::home(const Flyer& flyer, std::size_t piece, Point from) {
  const Pad& pad = flyer.bases[piece].value().pad;
  return way_on(hop_for(piece, pad.place, pad.gate, from), true, flyer);
}

const Hop& Hops::above_pad(const Flyer& flyer, std::size_t piece) {
  const Point place = flyer.bases[piece].value().pad.place;
  return hop_for(piece, place, place, place);
}

const std::vector<Contact>& Hops::contacts(const Hop& one, const Hop& other) {
  const auto [entry, is_new] = contacts_.try_emplace(std::uint64_t{one.id} << 32U | other.id);
  if (is_new) entry->second = work_.neighbourhood.between(one.path, other.path);
  return entry->second;
}

}  // namespace boustro::detail
