#include <nlohmann/json.hpp>

#include "boustro/geometry/detail/rings.hpp"
#include "boustro/height/detail/skyline.hpp"
#include "boustro/motion/arducopter.hpp"
#include "boustro/motion/detail/flown_path.hpp"
#include "boustro/motion/px4.hpp"
#include "io/write/covered_ground.hpp"
#include "io/write/flown.hpp"
#include "io/write/valid_polygons.hpp"
#include "io/write/verdict.hpp"
#include "io/write/writers.hpp"

namespace boustro::detail {
namespace {

using OrderedJson = nlohmann::ordered_json;

OrderedJson waypoint_json(const Waypoint& waypoint, const io::Georeference& georeference) {
  const Point position = stated_position(waypoint.position(), georeference);
  OrderedJson json{{"x", position.x}, {"y", position.y}};
  if (georeference.plane) {
    const io::LonLat place = georeference.plane->to_lon_lat(waypoint.position());
    json["lon"] = place.lon;
    json["lat"] = place.lat;
  }
  if (waypoint.z) json["z"] = *waypoint.z;
  json["leg"] = name_of(waypoint.leg);
  if (!waypoint.stop) json["stop"] = false;
  if (waypoint.turn_m > 0) json["turn_m"] = waypoint.turn_m;
  if (waypoint.radius_m > 0) json["radius_m"] = waypoint.radius_m;
  if (waypoint.hold_s > 0 || (waypoint.stop && waypoint.z)) json["hold_s"] = waypoint.hold_s;
  if (!waypoint.senses) json["senses"] = false;
  if (waypoint.heading_deg) json["heading_deg"] = *waypoint.heading_deg;
  if (waypoint.pass > 0) json["pass"] = waypoint.pass;
  if (waypoint.line > 0) json["line"] = waypoint.line;
  if (waypoint.speed_m_s) json["speed_m_s"] = *waypoint.speed_m_s;
  if (waypoint.ground_m) json["ground_m"] = *waypoint.ground_m;
  if (waypoint.time_s) json["time_s"] = *waypoint.time_s;
  return json;
}

/// Adds those that a sortie or a summary has.
OrderedJson with_supplies(OrderedJson json, const auto& flight) {
  if (flight.energy_wh) json["energy_wh"] = *flight.energy_wh;
  if (flight.litres) json["litres"] = *flight.litres;
  if (flight.photos) json["photos"] = *flight.photos;
  return json;
}

OrderedJson summary_json(const Summary& summary) {
  OrderedJson json{{"path_time_s", summary.path_time_s},
                   {"flight_time_s", summary.flight_time_s},
                   {"sweep_time_s", summary.sweep_time_s},
                   {"turn_time_s", summary.turn_time_s},
                   {"transit_time_s", summary.transit_time_s},
                   {"length_m", summary.length_m},
                   {"waypoints", summary.waypoints},
                   {"drawn_m2", summary.drawn_m2},
                   {"target_m2", summary.target_m2},
                   {"uncovered_m2", summary.uncovered_m2},
                   {"out_of_reach_m2", summary.out_of_reach_m2},
                   {"skipped_m2", summary.skipped_m2},
                   {"least_clearance_m", summary.least_clearance_m},
                   {"allowance_m", summary.allowance_m},
                   {"cruise_floor_ratio", summary.cruise_floor_ratio},
                   {"cells", summary.cells},
                   {"planning_time_s", summary.planning_time_s}};
  if (summary.finish_s) json["finish_s"] = *summary.finish_s;
  if (summary.least_separation_m) json["least_separation_m"] = *summary.least_separation_m;
  return json;
}

void add_slot(const std::optional<Slot>& slot, OrderedJson& sortie) {
  if (!slot) return;
  sortie.update({{"aircraft", slot->aircraft},
                 {"lift_off_s", slot->lift_off_s},
                 {"depart_s", slot->depart_s},
                 {"touch_down_s", slot->touch_down_s}});
}

/// What `verify` needs to fly it as it was planned.
OrderedJson aircraft_json(const PlannerOptions& options) {
  OrderedJson json{{"speed_m_s", options.speed}};
  const Motion motion = options.aircraft();
  if (motion.as<ArduCopter>() != nullptr) json["autopilot"] = "ardupilot";
  if (const auto* px4 = motion.as<Px4>()) {
    json["autopilot"] = "px4";
    json["acceptance_radius_m"] = px4->waypoint_radius_m;
  }
  if (options.wing) json["turn_radius_m"] = options.wing->turn_radius_m;
  if (options.wing && options.wing->guidance)
    json["autopilot"] =
        std::holds_alternative<Px4Plane>(*options.wing->guidance) ? "px4" : "ardupilot";
  return json;
}

OrderedJson positions(const Path& points, const io::Georeference& georeference) {
  OrderedJson list = OrderedJson::array();
  for (const Point point : points) {
    const io::LonLat place =
        georeference.plane ? georeference.plane->to_lon_lat(point) : io::LonLat{point.x, point.y};
    list.push_back({place.lon, place.lat});
  }
  return list;
}

OrderedJson feature(const char* type, const OrderedJson& coordinates,
                    const OrderedJson& properties) {
  return {{"type", "Feature"},
          {"properties", properties},
          {"geometry", {{"type", type}, {"coordinates", coordinates}}}};
}

OrderedJson polygon_feature(const Polygon& polygon, const OrderedJson& properties,
                            const io::Georeference& georeference) {
  OrderedJson rings = OrderedJson::array();
  for (Ring& ring : rings_of({&polygon, 1})) {
    ring.push_back(ring.front());
    rings.push_back(positions(ring, georeference));
  }
  return feature("Polygon", rings, properties);
}

OrderedJson collection(OrderedJson root, OrderedJson features,
                       const io::Georeference& georeference) {
  if (!georeference.plane) root["crs"] = {{"type", "name"}, {"properties", {{"name", "local"}}}};
  root["features"] = std::move(features);
  return root;
}

/// In the form that --no-fly reads.
void add_obstacles(const io::Survey& survey, OrderedJson& features) {
  if (!survey.free_space.skyline) return;
  for (const auto& [shape, height_m] : survey.free_space.skyline->obstacles) {
    OrderedJson properties{{"kind", "obstacle"}, {"role", "no_fly"}};
    if (height_m) properties["height"] = *height_m;
    features.push_back(polygon_feature(shape, properties, survey.georeference));
  }
}

void add_returns(const Returns& returns, const io::Georeference& georeference,
                 OrderedJson& sortie) {
  sortie["return_height_m"] = returns.height_m;
  sortie["unsafe_return_share"] = returns.exposed_share;
  OrderedJson& stretches = sortie["unsafe_return_stretches"] = OrderedJson::array();
  for (const Path& stretch : returns.exposed) stretches.push_back(positions(stretch, georeference));
  for (const auto& [waypoint, next, is_entry] : returns.sequences) {
    OrderedJson point = waypoint_json(waypoint, georeference);
    point["entry"] = is_entry;
    if (next) point["next"] = *next;
    sortie["landing_sequences"].push_back(std::move(point));
  }
}

Contents dumped(const OrderedJson& json) {
  return {json.dump(1, ' ', false, OrderedJson::error_handler_t::replace) + "\n"};
}

}  // namespace

Contents write_json(const io::Survey& survey, const io::WriteOptions& options) {
  const Plan& plan = survey.plan;
  const Verdict verdict = verdict_of(plan, options);
  OrderedJson root{{"format_version", 1},
                   {"sorties", OrderedJson::array()},
                   {"summary", with_supplies(summary_json(plan.summary), plan.summary)},
                   {"verdict", {{"level", verdict.level_name()}, {"text", verdict.text}}},
                   {"aircraft", aircraft_json(survey.options)},
                   {"broken_limits", options.broken_limits},
                   {"warnings", plan.warnings},
                   {"assumptions", plan.assumptions},
                   {"checklist", plan.checklist},
                   {"gaps", OrderedJson::array()},
                   {"violations", OrderedJson::array()}};
  for (const Sortie& sortie : plan.sorties) {
    OrderedJson waypoints = OrderedJson::array();
    for (const Waypoint& waypoint : sortie.waypoints)
      waypoints.push_back(waypoint_json(waypoint, survey.georeference));
    root["sorties"].push_back(with_supplies({{"path_time_s", sortie.path_time_s},
                                             {"flight_time_s", sortie.flight_time_s},
                                             {"length_m", sortie.length_m}},
                                            sortie));
    add_slot(sortie.slot, root["sorties"].back());
    if (sortie.returns) add_returns(*sortie.returns, survey.georeference, root["sorties"].back());
    root["sorties"].back()["waypoints"] = std::move(waypoints);
  }
  for (const Polygon& gap : valid_polygons(plan.gaps)) {
    OrderedJson holes = OrderedJson::array();
    for (const Ring& hole : gap.holes) holes.push_back(positions(hole, survey.georeference));
    root["gaps"].push_back({{"area_m2", area_m2(gap)},
                            {"outline", positions(gap.outline, survey.georeference)},
                            {"holes", std::move(holes)}});
  }
  for (const Violation& violation : options.violations) {
    root["violations"].push_back(
        {{"sortie", violation.path + 1},
         {"leg", violation.leg + 1},
         {"clearance_m", violation.clearance_m},
         {"stretch",
          positions({violation.stretch.from, violation.stretch.to}, survey.georeference)},
         {"track", positions(violation.track, survey.georeference)}});
    if (violation.headroom_m) root["violations"].back()["headroom_m"] = *violation.headroom_m;
  }
  return dumped(root);
}

Contents write_geojson(const io::Survey& survey, const io::WriteOptions& options) {
  const io::Georeference& georeference = survey.georeference;
  OrderedJson features = OrderedJson::array();
  for (const std::vector<Waypoint>& way : flown_ways(survey)) {
    Path path = positions_of(way);
    const Sortie& sortie = survey.plan.sorties[features.size()];
    if (path.size() == 1) path.push_back(path[0]);
    features.push_back(feature("LineString", positions(path, georeference),
                               {{"kind", "sortie"},
                                {"sortie", features.size() + 1},
                                {"path_time_s", sortie.path_time_s},
                                {"length_m", sortie.length_m}}));
    add_slot(sortie.slot, features.back()["properties"]);
  }
  const auto add_polygons = [&](const std::vector<Polygon>& polygons, const char* kind) {
    for (const Polygon& polygon : polygons)
      features.push_back(polygon_feature(polygon, {{"kind", kind}}, georeference));
  };
  if (options.proof) add_polygons(covered_ground(survey), "covered");
  add_polygons(survey.plan.bands, "seen");
  add_polygons(valid_polygons(survey.plan.gaps), "gap");
  add_obstacles(survey, features);
  for (const Violation& violation : options.violations) {
    const Path middle{lerp(violation.stretch.from, violation.stretch.to, 0.5)};
    features.push_back(feature("Point", positions(middle, georeference)[0],
                               {{"kind", "violation"}, {"clearance_m", violation.clearance_m}}));
  }
  return dumped(
      collection({{"type", "FeatureCollection"}, {"summary", summary_json(survey.plan.summary)}},
                 std::move(features), georeference));
}

Contents write_obstacles(const io::Survey& survey, const io::WriteOptions& /*options*/) {
  if (!survey.free_space.skyline || !survey.free_space.skyline->tops)
    throw InputError("obstacles are found in a raster; give --surface or --canopy");
  OrderedJson features = OrderedJson::array();
  add_obstacles(survey, features);
  return dumped(
      collection({{"type", "FeatureCollection"}}, std::move(features), survey.georeference));
}

}  // namespace boustro::detail
