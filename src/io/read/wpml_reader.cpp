#include <algorithm>

#include "io/read/text_input.hpp"
#include "io/read/xml_input.hpp"

namespace boustro::detail {
namespace {

/// The waypoint's own setting, else its folder's.
std::string turn_setting(pugi::xml_node placemark, std::string_view own, std::string_view global) {
  const std::vector<pugi::xml_node> found = descendants_named(placemark, own);
  if (!found.empty()) return std::string{trimmed(text_in(found[0]))};
  return global.empty() ? "" : child_text(placemark.parent(), global);
}

void add_wpml_waypoint(pugi::xml_node placemark, pugi::xml_node point, Course& course) {
  const std::string mode = turn_setting(placemark, "waypointTurnMode", "globalWaypointTurnMode");
  if (!mode.empty() && !mode.starts_with("toPointAndStop")) {
    const double turn_m =
        to_number(turn_setting(placemark, "waypointTurnDampingDist", "")).value_or(0);
    course.passes.push_back({course.points.size(), turn_m});
  }
  if (mode.ends_with("WithContinuityCurvature") &&
      turn_setting(placemark, "useStraightLine", "globalUseStraightLine") != "1") {
    course.doubt =
        "it flies a curve through its waypoints, whose shape DJI does not state; choose straight "
        "legs with a stop at each waypoint, or give the log of the flight";
  }
  std::ranges::copy(coordinates_of(point), std::back_inserter(course.points));
}

/// A template's waypoint may leave a setting to its folder.
std::optional<double> own_or_global(pugi::xml_node placemark, std::string_view own,
                                    std::string_view uses_global, std::string_view global) {
  const std::optional<double> value = to_number(child_text(placemark, own));
  return value && child_text(placemark, uses_global) != "1"
             ? value
             : to_number(child_text(placemark.parent(), global));
}

/// `before` is the waypoint whose speed holds on the way here.
Course::Item wpml_item(pugi::xml_node placemark, pugi::xml_node before, bool has_heights) {
  Course::Item item{
      .speed_m_s = own_or_global(before, "waypointSpeed", "useGlobalSpeed", "autoFlightSpeed")};
  if (!(item.speed_m_s > 0.0)) item.speed_m_s.reset();
  if (has_heights) item.z = to_number(child_text(placemark, "executeHeight"));
  if (has_heights && !item.z)
    item.z = own_or_global(placemark, "height", "useGlobalHeight", "globalHeight");
  for (const pugi::xml_node hover : descendants_named(placemark, "hoverTime"))
    item.hold_s += std::max(0.0, number_at(trimmed(text_in(hover)), "hoverTime"));
  return item;
}

Course course_in(pugi::xml_node folder, Drawing& drawing) {
  const std::string mode =
      child_text(folder, "executeHeightMode") + turn_setting(folder, "heightMode", "");
  const bool has_heights = mode != "WGS84" && mode != "EGM96";
  if (mode == "realTimeFollowSurface" || mode == "aboveGroundLevel") drawing.follows_terrain = true;
  Course course{.source = Course::Source::vendor};
  pugi::xml_node before;
  for (const pugi::xml_node placemark : children_named(folder, "Placemark")) {
    for (const pugi::xml_node point : children_named(placemark, "Point")) {
      add_wpml_waypoint(placemark, point, course);
      course.items.resize(course.points.size(),
                          wpml_item(placemark, before.empty() ? placemark : before, has_heights));
      before = placemark;
    }
  }
  return course;
}

/// The polygons of an area mission, and the strips of a linear one.
std::vector<Feature> planned_areas(pugi::xml_node root) {
  const std::vector<pugi::xml_node> lines = descendants_named(root, "LineString");
  if (lines.empty() && descendants_named(root, "Polygon").empty()) return {};
  std::vector<Feature> areas = read_kml(root).features;
  std::erase_if(areas, [](const Feature& one) { return one.shape == Feature::Shape::point; });
  auto line = lines.begin();
  for (Feature& area : areas) {
    area.label = Label{Purpose::area};
    if (area.shape != Feature::Shape::line || line == lines.end()) continue;
    const pugi::xml_node strip = line++->parent();
    const double left_m = to_number(child_text(strip, "leftExtend")).value_or(0);
    const double right_m = to_number(child_text(strip, "rightExtend")).value_or(0);
    if (left_m + right_m <= 0) continue;
    area.half_width_m = (left_m + right_m) / 2;
    area.offset_m = (left_m - right_m) / 2;
  }
  return areas;
}

/// Where photos are taken by distance or by time, the legs without them see nothing.
void mark_transits(pugi::xml_node folder, Course& course) {
  for (const pugi::xml_node group : descendants_named(folder, "actionGroup")) {
    if (!turn_setting(group, "actionTriggerType", "").starts_with("multiple")) continue;
    course.legs.resize(course.points.size(), Course::leg_with_payload(false));
    const auto index = [&](std::string_view name) {
      const auto last = static_cast<double>(course.points.size());
      return static_cast<std::size_t>(
          std::clamp(number_at(child_text(group, name), name), 0.0, last));
    };
    const std::size_t end = std::min(index("actionGroupEndIndex") + 1, course.legs.size());
    for (std::size_t i = index("actionGroupStartIndex") + 1; i < end; ++i)
      course.legs[i] = Course::leg_with_payload(true);
  }
}

}  // namespace

Drawing read_wpml(pugi::xml_node root) {
  Drawing drawing{.features = planned_areas(root), .crs = Drawing::kLonLat};
  for (const pugi::xml_node folder : descendants_named(root, "Folder")) {
    Course course = course_in(folder, drawing);
    mark_transits(folder, course);
    if (!course.points.empty()) drawing.courses.push_back(std::move(course));
  }
  for (const pugi::xml_node home : descendants_named(root, "takeOffRefPoint")) {
    const std::string text = text_in(home);
    const std::vector<std::string_view> lat_lon = words_of(text, ", \t\n");
    if (lat_lon.size() < 2) continue;
    const Point place{number_at(lat_lon[1], "takeOffRefPoint"),
                      number_at(lat_lon[0], "takeOffRefPoint")};
    if (place != Point{}) drawing.home = place;
  }
  for (const pugi::xml_node action : descendants_named(root, "finishAction")) {
    const std::string finish{trimmed(text_in(action))};
    if (drawing.courses.empty() || !finish.starts_with("go")) continue;
    drawing.courses.back().ending =
        finish == "goHome" ? Course::Ending::home : Course::Ending::first_point;
  }
  return drawing;
}

}  // namespace boustro::detail
