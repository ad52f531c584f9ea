#include "boustro/height/detail/skyline.hpp"

#include "boustro/support/detail/text.hpp"

namespace boustro::detail {
namespace {

constexpr double kSkylineStepM = 0.25;

bool comes_within(const TallZone& zone, const Segment& step, double radius_m) {
  if (!zone.edges.box().grown(radius_m).overlaps(box_of(step))) return false;
  const auto is_near = [&](SegmentGrid::Id id) {
    return distance_between(step, zone.edges.edges()[id]) < radius_m - kPromiseM;
  };
  const auto is_deep_in = [&](Point point) {
    return zone.edges.contains(point) && zone.edges.room_m(point, 2 * kPromiseM) > kPromiseM;
  };
  const auto is_crossed = [&](SegmentGrid::Id id) { return crosses(step, zone.edges.edges()[id]); };
  if (radius_m > kPromiseM)
    return zone.edges.contains(step.from) || zone.edges.grid().any_along(step, is_near, radius_m);
  // With no clearance a flight may touch a zone, but not pass through it.
  if (is_deep_in(step.from)) return true;
  return zone.edges.grid().any_along(step, is_crossed) &&
         std::ranges::any_of(cut_by(step, zone.edges.edges()), [&](const Segment& part) {
           return is_deep_in(lerp(part.from, part.to, 0.5));
         });
}

}  // namespace

Skyline::Skyline(const PlainSite& site, Altitude flight) : altitude(std::move(flight)) {
  constexpr double kUsualHeadroomM = 5;
  headroom_m =
      altitude.height_m > 0 ? std::min(altitude.height_m, kUsualHeadroomM) : kUsualHeadroomM;
  for (std::size_t i = 0; i < site.no_fly.size(); ++i) {
    const std::optional<double> height_m = site.height_of(i);
    if (!height_m) continue;
    require_positive(*height_m, "the height of a no-fly zone");
    zones.push_back({site.no_fly[i], Boundary{{&site.no_fly[i], 1}}, *height_m});
  }
}

double Skyline::ground_m(Point point) const {
  return altitude.terrain ? altitude.terrain(point).value_or(NAN) : level_m.value_or(0);
}

double Skyline::datum_m(Point take_off) const {
  // The lowest near it, as cells hold the top of the grass.
  constexpr double kUnderfootM = 0.5;
  return level_m ? tops->range_near(take_off, kUnderfootM).first : ground_m(take_off);
}

double Skyline::top_m(Point point) const {
  const double here_m = ground_m(point);
  double top = tops ? tops->range_near(point, std::max(clearance_m, 2 * kPromiseM)).second : here_m;
  for (const TallZone& zone : zones) {
    if (comes_within(zone, {point, point}, clearance_m))
      top = std::max(top, here_m + zone.height_m);
  }
  return top;
}

Room Skyline::room_under(const Segment& leg, double from_m, double to_m, bool is_aloft,
                         double radius_m) const {
  std::vector<const TallZone*> near;
  for (const TallZone& zone : zones) {
    if ((is_aloft || zone.is_flown_over) && zone.edges.box().grown(radius_m).overlaps(box_of(leg)))
      near.push_back(&zone);
  }
  Room room;
  if (near.empty() && !tops && !altitude.terrain) return room;
  // The headroom is for what stands on the ground, and may be more than the altitude.
  const double floor_m = std::min(headroom_m, (altitude.height_m - tolerance_m()) / 2);
  const double steps = std::ceil(length(leg) / std::max(kSkylineStepM, tops ? tops->cell_m() : 0));
  for (int i = 0; i <= steps; ++i) {
    const auto share = [&](double at) { return std::clamp(at / std::max(steps, 1.0), 0.0, 1.0); };
    const Point middle = lerp(leg.from, leg.to, share(i));
    const Segment step{lerp(leg.from, leg.to, share(i - 0.5)),
                       lerp(leg.from, leg.to, share(i + 0.5))};
    const auto pass_over = [&](double top, double asked_m) {
      const double below_m = std::lerp(from_m, to_m, share(i)) - top;
      if (below_m - asked_m < room.spare_m) room = {below_m, below_m - asked_m, room.too_low};
      if (below_m - asked_m < -kPromiseM)
        room.too_low = {room.too_low.value_or(step).from, step.to};
    };
    if (tops) pass_over(tops->range_near(middle, radius_m).second, headroom_m);
    if (!tops && altitude.terrain) pass_over(ground_m(middle), floor_m);
    for (const TallZone* zone : near) {
      if (comes_within(*zone, step, radius_m))
        pass_over(ground_m(middle) + zone->slope_m + zone->height_m, headroom_m);
    }
  }
  return room;
}

const TallZone* Skyline::zone_over(Point pad) const {
  const auto zone = std::ranges::find_if(zones, [&](const TallZone& one) {
    return one.is_flown_over && comes_within(one, {pad, pad}, clearance_m);
  });
  return zone == zones.end() ? nullptr : &*zone;
}

bool Skyline::is_open(Point point, double radius_m) const {
  constexpr double kGrassM = 1;
  constexpr double kSteepest = 0.2;
  constexpr double kSurroundingsM = 12;
  if (!tops) return true;
  radius_m = std::max(radius_m, tops->cell_m());
  const auto [low_m, high_m] = tops->range_near(point, radius_m);
  if (!level_m) return high_m - ground_m(point) <= kGrassM + kSteepest * radius_m;
  // Even ground is no roof if nothing near lies much lower.
  return high_m - low_m <= kGrassM / 2 + kSteepest * radius_m &&
         low_m - tops->range_near(point, kSurroundingsM).first <= kSteepest * kSurroundingsM;
}

std::optional<Point> Skyline::open_place(const Boundary& space, Point near, double radius_m) const {
  constexpr double kMostAcross = 200;
  const Box& box = space.box();
  const double step_m = std::max(1.0, norm(box.size()) / kMostAcross);
  Path places{space.nearest_inside(near)};
  for (int row = 0; row * step_m < box.size().y; ++row) {
    for (int column = 0; column * step_m < box.size().x; ++column) {
      const Point place = box.low + Point{column + 0.5, row + 0.5} * step_m;
      if (space.contains(place)) places.push_back(place);
    }
  }
  std::ranges::stable_sort(places, {}, [&](Point place) { return distance(place, near); });
  const auto open = std::ranges::find_if(
      places, [&](Point place) { return zone_over(place) == nullptr && is_open(place, radius_m); });
  return open == places.end() ? std::nullopt : std::optional{*open};
}

PlainSite without_zones(PlainSite site, const std::function<bool(std::size_t)>& is_dropped) {
  const std::vector<Polygon> zones = std::exchange(site.no_fly, {});
  std::vector<std::string> names = std::exchange(site.names.no_fly, {});
  std::vector<std::optional<double>> heights_m = std::exchange(site.heights_m, {});
  names.resize(zones.size());
  heights_m.resize(zones.size());
  for (std::size_t i = 0; i < zones.size(); ++i) {
    if (is_dropped(i)) continue;
    site.no_fly.push_back(zones[i]);
    site.names.no_fly.push_back(names[i]);
    site.heights_m.push_back(heights_m[i]);
  }
  return site;
}

HeightGrid ground_grid(const Terrain& terrain, const Ring& hull, double cell_m) {
  HeightGrid grid{hull, cell_m};
  for (int row = 0; row < grid.rows(); ++row) {
    for (int column = 0; column < grid.columns(); ++column) {
      const double height_m = terrain(grid.centre_of(column, row)).value_or(NAN);
      if (std::isfinite(height_m)) grid(column, row) = static_cast<float>(height_m);
    }
  }
  return grid;
}

}  // namespace boustro::detail
