#include "boustro/height/overflight.hpp"

#include "boustro/geometry/detail/overlay.hpp"
#include "boustro/height/detail/datums.hpp"
#include "boustro/height/detail/outlines.hpp"
#include "boustro/height/detail/skyline.hpp"
#include "boustro/site/detail/inset.hpp"
#include "boustro/site/detail/repair.hpp"
#include "boustro/support/detail/text.hpp"

namespace boustro {
namespace {

using namespace detail;

void check_terms(const Overflight& terms, const Skyline& skyline) {
  require_not_negative(terms.headroom_m, {"the headroom", Setting::headroom});
  require_not_negative(terms.clearance_m, {"the wall distance", Setting::wall_distance});
  require_positive(terms.sweep_distance_m, {"the sweep distance", Setting::sweep_distance});
  const double altitude_m = skyline.altitude.height_m;
  const double tolerance_m = skyline.tolerance_m();
  if (terms.surface && altitude_m - tolerance_m <= terms.headroom_m) {
    throw InputError(say("at ", altitude_m,
                         tolerance_m > 0 ? join(" m less a tolerance of ", tolerance_m) : "",
                         " m not even bare ground is cleared by ", terms.headroom_m, " m; lower ",
                         Setting::headroom, " or raise ", Setting::altitude));
  }
  const double least_m = altitude_m + Skyline::kLeastLiftM + 2 * tolerance_m;
  if (const double transit_m = terms.transit_altitude_m.value_or(least_m);
      !(transit_m >= least_m && transit_m <= 1e4)) {
    throw InputError(say("the transit altitude (", Setting::transit_altitude, ") is ", transit_m,
                         " m; it counts from the ground, so give ", least_m, " m or more"));
  }
}

/// The most that the ground rises towards the zone over that distance.
double slope_beside_m(const TallZone& zone, const Skyline& skyline) {
  constexpr double kMostPlaces = 300;
  constexpr int kDirections = 8;
  const double radius_m = skyline.clearance_m;
  if (!skyline.altitude.terrain || radius_m == 0) return 0;
  double length_m = 0;
  for (const Segment& edge : zone.edges.edges()) length_m += length(edge);
  const double step_m = std::max(1.0, length_m / kMostPlaces);
  double most_m = 0;
  const auto measure = [&](Point place) {
    const double here_m = skyline.ground_m(place);
    for (int i = 0; i < kDirections; ++i)
      most_m = std::max(
          most_m,
          here_m - skyline.ground_m(place + at_bearing(360.0 * i / kDirections) * radius_m));
  };
  double next_m = 0;
  for (const Segment& edge : zone.edges.edges()) {
    while (next_m < length(edge)) {
      measure(edge.from + direction_of(edge) * next_m);
      next_m += step_m;
    }
    next_m -= length(edge);
  }
  // The steepest direction may lie between two that are tried.
  return most_m / std::cos(std::numbers::pi / kDirections);
}

/// For each cell the lowest within that distance. Voids count only where there is nothing else.
HeightGrid lowest_within(HeightGrid ground, double radius_m) {
  const HeightGrid before = ground;
  for (int row = 0; row < ground.rows(); ++row) {
    for (int column = 0; column < ground.columns(); ++column)
      ground(column, row) =
          static_cast<float>(before.range_near(before.centre_of(column, row), radius_m).first);
  }
  return ground;
}

/// Finds the obstacles that a surface holds for a flight at any altitude.
class SurfaceSurvey {
 public:
  /// Gives the skyline its tops, and its level if it has no terrain.
  SurfaceSurvey(Surface surface, const PlainSite& site, const Overflight& terms, Skyline& skyline)
      : hull_(surface_extent(site, terms.pads, terms.clearance_m)), rises_(surface.tops) {
    constexpr double kMostGroundCells = 3e5;
    constexpr double kCoarsestM = 3;
    const double cell_m = rises_.cell_m();
    const double tolerance_m =
        std::max(1.5 * cell_m, std::min(terms.sweep_distance_m / 3, kCoarsestM));
    coarseness_ = {terms.clearance_m + tolerance_m, tolerance_m};
    std::optional<HeightGrid> ground;
    if (skyline.altitude.terrain) {
      ground = ground_grid(skyline.altitude.terrain, hull_,
                           std::max({2 * cell_m, terms.clearance_m / 4,
                                     std::sqrt(signed_area_m2(hull_) / kMostGroundCells)}));
    }
    if (std::optional<Message> doubt = doubt_of_datum(surface, ground ? &*ground : nullptr))
      skyline.warnings.push_back(*std::move(doubt));
    skyline.tops = std::move(surface.tops);
    if (ground) {
      rise_above(*ground, surface.is_above_ground, skyline);
    } else if (!surface.is_above_ground) {
      find_level(site, terms, skyline);
      for (float& rise_m : rises_.heights_m()) rise_m -= static_cast<float>(*skyline.level_m);
    }
  }

  [[nodiscard]] const Ring& hull() const { return hull_; }

  /// All that stands higher above the lowest ground from which the aircraft comes near it.
  [[nodiscard]] Region above(double height_m) const {
    return outlines_of(rises_, std::nextafter(static_cast<float>(height_m), HeightGrid::kVoid),
                       hull_, coarseness_);
  }
  [[nodiscard]] Region voids() const {
    return outlines_of(rises_, HeightGrid::kVoid, hull_, {0, 1.5 * rises_.cell_m()});
  }

  /// To a decimetre. Nothing if it holds a void.
  [[nodiscard]] std::optional<double> height_of(const Polygon& shape) const {
    const Boundary inside{{&shape, 1}};
    Box cells;
    for (const Point vertex : shape.outline) cells.add(rises_.to_cells(vertex));
    float highest_m = 0;
    for (int row = std::max(0, static_cast<int>(cells.low.y));
         row < std::min(cells.high.y, 1.0 * rises_.rows()); ++row) {
      for (int column = std::max(0, static_cast<int>(cells.low.x));
           column < std::min(cells.high.x, 1.0 * rises_.columns()); ++column) {
        if (rises_.at(column, row) > highest_m && inside.contains(rises_.centre_of(column, row)))
          highest_m = rises_.at(column, row);
      }
    }
    return std::isfinite(highest_m) && highest_m > 0
               ? std::optional{std::ceil(10.0 * highest_m - kPromiseM) / 10}
               : std::nullopt;
  }

 private:
  void rise_above(const HeightGrid& ground, bool is_canopy, Skyline& skyline) {
    HeightGrid& tops = *skyline.tops;
    const HeightGrid lowest =
        lowest_within(ground, skyline.clearance_m + tops.cell_m() + ground.cell_m());
    for (int row = 0; row < tops.rows(); ++row) {
      for (int column = 0; column < tops.columns(); ++column) {
        const Point centre = tops.centre_of(column, row);
        const Point near = lowest.to_cells(centre);
        const float low_m = lowest.at(static_cast<int>(near.x), static_cast<int>(near.y));
        float& top_m = tops(column, row);
        if (is_canopy) {
          const auto ground_m = static_cast<float>(ground.interpolated_m(centre));
          top_m = std::max(top_m, 0.0F) + (std::isfinite(ground_m) ? ground_m : low_m);
        }
        rises_(column, row) = std::isfinite(low_m) ? top_m - low_m : HeightGrid::kVoid;
      }
    }
  }

  static void find_level(const PlainSite& site, const Overflight& terms, Skyline& skyline) {
    skyline.level_m = kInfinity;
    if (terms.pads.empty()) {
      const double room_m = terms.clearance_m + std::min(terms.sweep_distance_m / 2, 5.0);
      const Region space = inset(repair(site).areas, room_m);
      if (!space.empty())
        skyline.own_pad = skyline.open_place(Boundary{space}, site.areas[0].outline[0], room_m);
      if (!skyline.own_pad)
        throw InputError(say("the surface shows no open ground to count the altitude from; give ",
                             Setting::pad, " or ", Setting::terrain));
    }
    for (const Point pad : skyline.own_pad ? Path{*skyline.own_pad} : terms.pads) {
      if (!std::isfinite(skyline.datum_m(pad))) {
        throw InputError(say("the surface has no height at the take-off point ",
                             site.position_name(pad), "; take off within it, or give ",
                             Setting::terrain));
      }
      skyline.level_m = std::min(*skyline.level_m, skyline.datum_m(pad));
    }
  }

  Ring hull_;
  HeightGrid rises_;
  Coarseness coarseness_{};
};

/// Without the drawn zones that stand no higher.
PlainSite over_zones(const PlainSite& site, const Skyline& skyline, double height_m) {
  auto next = skyline.zones.begin();
  return without_zones(site, [&](std::size_t zone) {
    if (!site.height_of(zone)) return false;
    const TallZone& tall = *next++;
    return tall.height_m + tall.slope_m <= height_m + kNoiseM;
  });
}

void add_zones(const Region& shapes, PlainSite& site) {
  site.no_fly.insert(site.no_fly.end(), shapes.begin(), shapes.end());
}

/// Keeps the flight out of a fence's far parts, of which the surface tells nothing.
void keep_to_surface(const Ring& hull, double clearance_m, PlainSite& site) {
  const Box all = box_of(site.fence).grown(1);
  if (site.fence.empty() || std::ranges::all_of(edges_of(site.fence), [&](const Segment& edge) {
        return encloses(hull, edge.from);
      }))
    return;
  const Polygon round{{all.low, {all.high.x, all.low.y}, all.high, {all.low.x, all.high.y}}};
  site.left_out.push_back(
      {difference({round}, inset({{hull}}, clearance_m + 1)), "the surface does not reach them"});
}

void warn_of_voids(const Region& voids, const PlainSite& site, Skyline& skyline) {
  const Region hidden = voids.empty() ? Region{} : intersection(voids, repair(site).areas);
  if (area_m2(hidden) < 1) return;
  skyline.warnings.push_back(
      say("the surface has no height on ", fixed(area_m2(hidden), 0), " m2 of the area, as at ",
          site.position_name(hidden[0].outline[0]),
          "; a void is an obstacle of any height, so fill those that are water or shadow"));
}

}  // namespace

PlainSite flown_at(PlainSite site, const Altitude& altitude, Overflight terms) {
  const auto skyline = std::make_shared<Skyline>(site, altitude);
  check_shapes(site);
  check_terms(terms, *skyline);
  skyline->headroom_m = terms.headroom_m;
  skyline->clearance_m = terms.clearance_m;
  const auto cleared_m = [&](double altitude_m) {
    return altitude_m - skyline->tolerance_m() - terms.headroom_m;
  };
  for (TallZone& zone : skyline->zones) {
    zone.slope_m = slope_beside_m(zone, *skyline);
    zone.is_flown_over = zone.height_m + zone.slope_m <= cleared_m(altitude.height_m) + kNoiseM;
  }
  PlainSite open_sky = over_zones(site, *skyline, kInfinity);
  std::optional<SurfaceSurvey> survey;
  Region found;
  if (terms.surface) {
    survey.emplace(*std::move(terms.surface), site, terms, *skyline);
    found = survey->above(cleared_m(altitude.height_m));
    for (const Polygon& shape : found)
      skyline->obstacles.push_back({shape, survey->height_of(shape)});
    // Outlines that are simplified apart could cross.
    const Region voids = intersection(survey->voids(), found);
    add_zones(voids, open_sky);
    warn_of_voids(voids, site, *skyline);
    keep_to_surface(survey->hull(), terms.clearance_m, site);
    skyline->warnings.emplace_back(
        "no raster shows wires, and it may miss poles and bare branches; draw each as a no-fly "
        "zone");
  }
  if (terms.transit_altitude_m) {
    const double transit_m = cleared_m(skyline->transit_altitude_m = *terms.transit_altitude_m);
    skyline->transit_site = over_zones(site, *skyline, transit_m);
    if (survey) add_zones(intersection(survey->above(transit_m), found), *skyline->transit_site);
  }
  site = over_zones(site, *skyline, cleared_m(altitude.height_m));
  add_zones(found, site);
  if (!found.empty() && repair(site).areas.empty()) {
    throw NoPlanError(say("nowhere is the surface cleared by ", terms.headroom_m, " m; raise ",
                          Setting::altitude, " or lower ", Setting::headroom));
  }
  skyline->open_sky.emplace(open_sky, 0, terms.sweep_distance_m);
  site.skyline = skyline;
  return site;
}

}  // namespace boustro
