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

/// Where photos are taken by distance, the legs without them see nothing.
void mark_transits(pugi::xml_node folder, Course& course) {
  for (const pugi::xml_node group : descendants_named(folder, "actionGroup")) {
    if (turn_setting(group, "actionTriggerType", "") != "multipleDistance") continue;
    course.legs.resize(course.points.size(), {LegKind::transit});
    const auto index = [&](std::string_view name) {
      const auto last = static_cast<double>(course.points.size());
      return static_cast<std::size_t>(
          std::clamp(number_at(child_text(group, name), name), 0.0, last));
    };
    const std::size_t end = std::min(index("actionGroupEndIndex") + 1, course.legs.size());
    for (std::size_t i = index("actionGroupStartIndex") + 1; i < end; ++i)
      course.legs[i].kind = LegKind::sweep;
  }
}

}  // namespace

Drawing read_wpml(pugi::xml_node root) {
  Drawing drawing{.crs = Drawing::kLonLat};
  if (!descendants_named(root, "Polygon").empty() ||
      !descendants_named(root, "LineString").empty()) {
    drawing.features = read_kml(root).features;
    std::erase_if(drawing.features,
                  [](const Feature& feature) { return feature.shape == Feature::Shape::point; });
    for (Feature& area : drawing.features) area.label = Label{Purpose::area};
  }
  for (const pugi::xml_node folder : descendants_named(root, "Folder")) {
    Course course;
    for (const pugi::xml_node placemark : children_named(folder, "Placemark")) {
      for (const pugi::xml_node point : children_named(placemark, "Point"))
        add_wpml_waypoint(placemark, point, course);
    }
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
  // The flight home is not among the waypoints, and is straight.
  for (const pugi::xml_node action : descendants_named(root, "finishAction")) {
    if (!drawing.courses.empty() && trimmed(text_in(action)).starts_with("go"))
      drawing.courses.back().points.push_back(drawing.courses.front().points.front());
  }
  return drawing;
}

}  // namespace boustro::detail
