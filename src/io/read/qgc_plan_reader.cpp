#include "boustro/support/detail/text.hpp"
#include "boustro/support/error.hpp"
#include "io/mavlink.hpp"
#include "io/read/json_input.hpp"
#include "io/read/mavlink_input.hpp"
#include "io/read/text_input.hpp"

namespace boustro::detail {
namespace {

Point lon_lat_of(const Json& lat_lon) {
  const Point swapped = pair_of(lat_lon);
  return {swapped.y, swapped.x};
}

double height_in(const Json& position) {
  return position.size() > 2 && position[2].is_number() ? position[2].get<double>() : NAN;
}

void add_polygon(const Json& vertices, Purpose purpose, Drawing& drawing) {
  Ring ring;
  for (const Json& vertex : items(vertices, "a polygon")) ring.push_back(lon_lat_of(vertex));
  if (ring.empty())
    throw InputError("a survey or fence polygon has no vertices; draw it again or delete it");
  drawing.features.push_back({Feature::Shape::polygon, {std::move(ring)}, Label{purpose}});
}

void add_corridor(const Json& scan, Drawing& drawing) {
  Path line;
  for (const Json& vertex : items(member(scan, "polyline"), "a polyline"))
    line.push_back(lon_lat_of(vertex));
  if (line.size() < 2) throw InputError("a corridor scan has no line; draw it again or delete it");
  const double width_m = number(member(scan, "CorridorWidth"), "a corridor's width");
  require_positive(width_m, "a corridor's width");
  drawing.features.push_back({.shape = Feature::Shape::line,
                              .rings = {std::move(line)},
                              .label = Label{Purpose::area},
                              .half_width_m = width_m / 2});
}

Purpose purpose_of(const Json& zone) {
  const Json& inclusion = member(zone, "inclusion");
  if (!inclusion.is_boolean())
    throw InputError(
        "a fence shape's \"inclusion\" is neither true nor false; save the plan again");
  return inclusion == true ? Purpose::fence : Purpose::no_fly;
}

void read_fence(const Json& fence, Drawing& drawing) {
  if (!member(fence, "polygon").empty())
    add_polygon(member(fence, "polygon"), Purpose::fence, drawing);
  for (const Json& zone : items(member(fence, "polygons"), "polygons")) {
    add_polygon(member(zone, "polygon"), purpose_of(zone), drawing);
  }
  for (const Json& zone : items(member(fence, "circles"), "circles")) {
    const Json& circle = member(zone, "circle");
    const bool is_at_home =
        member(zone, "homeCentered") == true || member(circle, "homeCentered") == true;
    if (is_at_home && !drawing.home)
      throw InputError(
          "a fence circle is centred on home, but there is none; set the planned home");
    const double radius_m = number(member(circle, "radius"), "a circle's radius");
    require_positive(radius_m, "a circle's radius");
    const Point centre = is_at_home ? *drawing.home : lon_lat_of(member(circle, "center"));
    drawing.features.push_back(
        {Feature::Shape::point, {{centre}}, Label{purpose_of(zone)}, radius_m});
  }
}

/// As the items that QGroundControl sends for it.
void add_landing_pattern(const Json& pattern, MavlinkCollector& collector) {
  const double frame =
      member(pattern, "altitudesAreRelative") == false ? mav::kFrameGlobal : mav::kFrameAboveHome;
  const auto at = [&](double command, const Json& position) {
    return MavlinkItem{.command = command,
                       .frame = frame,
                       .place = lon_lat_of(position),
                       .height_m = height_in(position)};
  };
  const bool loiters = member(pattern, "useLoiterToAlt") != false;
  MavlinkItem approach =
      at(loiters ? mav::kLoiterToHeight : mav::kWaypoint,
         member(pattern, pattern.contains("loiterCoordinate") ? "loiterCoordinate"
                                                              : "landingApproachCoordinate"));
  if (loiters) {
    approach.param1 = approach.param4 = 1;
    approach.param2 = number(member(pattern, "loiterRadius"), "a landing's loiter radius") *
                      (member(pattern, "loiterClockwise") == false ? -1 : 1);
  }
  collector.add({.command = mav::kLandStart, .frame = mav::kFrameNoPosition});
  if (member(pattern, "useDoChangeSpeed") == true) {
    collector.add({.command = mav::kChangeSpeed,
                   .frame = mav::kFrameNoPosition,
                   .param2 = number(member(pattern, "finalApproachSpeed"), "a landing's speed"),
                   .param3 = -1});
  }
  collector.add(approach);
  collector.add(at(mav::kLand, member(pattern, "landCoordinate")));
}

void read_items(const Json& list, MavlinkCollector& collector, Drawing& drawing) {
  for (const Json& item : items(list, "items")) {
    const std::string kind =
        text_of(member(item, item.contains("complexItemType") ? "complexItemType" : "type"));
    if (kind == "SimpleItem") {
      const Json::array_t& params = items(member(item, "params"), "params");
      const auto param = [&](std::size_t i, double unset = NAN) {
        return i >= params.size() || params[i].is_null() ? unset : number(params[i], "a parameter");
      };
      const Json& frame = member(item, "frame");
      const Json& id = member(item, "doJumpId");
      const Json& coordinate = member(item, "coordinate");
      collector.add(
          {number(member(item, "command"), "a command"),
           frame.is_null() ? 0 : number(frame, "a frame"), param(0),
           coordinate.is_null() ? Point{param(5, 0), param(4, 0)} : lon_lat_of(coordinate),
           param(1), param(2), param(3), coordinate.is_null() ? param(6) : height_in(coordinate),
           id.is_number() ? id.get<double>() : 0, coordinate.is_null() && std::isnan(param(4)),
           coordinate.is_null() && std::isnan(param(5))});
      continue;
    }
    if (kind == "fwLandingPattern") {
      add_landing_pattern(item, collector);
      continue;
    }
    if (kind == "survey") {
      add_polygon(member(item, "polygon"), Purpose::area, drawing);
    } else if (kind == "CorridorScan") {
      add_corridor(item, drawing);
    } else if (kind == "StructureScan") {
      add_polygon(member(item, "polygon"), Purpose::no_fly, drawing);
    } else {
      drawing.warnings.push_back(join("left out a mission item of type ", excerpt(kind)));
    }
    const Json& legs = member(member(item, "TransectStyleComplexItem"), "Items");
    if (legs.empty()) {
      collector.doubt(join("the legs of its item ", excerpt(kind), " are not in the file"));
      drawing.unexpanded_item = excerpt(kind);
    }
    read_items(legs, collector, drawing);
  }
}

}  // namespace

Drawing read_qgc_plan(const Json& root) {
  Drawing drawing{.crs = Drawing::kLonLat, .fences_intersect = true};
  const Json& mission = member(root, "mission");
  const Json& home = member(mission, "plannedHomePosition");
  MavlinkCollector collector{drawing};
  if (home.is_array() && !home.empty() && !home[0].is_null())
    collector.set_home(lon_lat_of(home), height_in(home));
  if (member(mission, "firmwareType") == mav::kFirmwarePx4) drawing.autopilot = io::Autopilot::px4;
  if (member(mission, "firmwareType") == mav::kFirmwareArduPilot)
    drawing.autopilot = io::Autopilot::ardupilot;
  for (const Json& point : items(member(member(root, "rallyPoints"), "points"), "rally points")) {
    const Json& position = point.is_object() ? member(point, "coordinate") : point;
    collector.add({.command = mav::kRallyPoint,
                   .frame = mav::kFrameAboveHome,
                   .place = lon_lat_of(position),
                   .height_m = height_in(position)});
  }
  read_items(member(mission, "items"), collector, drawing);
  collector.finish();
  read_fence(member(root, "geoFence"), drawing);
  return drawing;
}

}  // namespace boustro::detail
