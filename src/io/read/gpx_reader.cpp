#include "io/read/labels.hpp"
#include "io/read/text_input.hpp"
#include "io/read/xml_input.hpp"

namespace boustro::detail {
namespace {

Point position_of(pugi::xml_node fix) {
  return {number_at(fix.attribute("lon").value(), "a point's lon"),
          number_at(fix.attribute("lat").value(), "a point's lat")};
}

}  // namespace

Drawing read_gpx(pugi::xml_node root) {
  Drawing drawing{.crs = Drawing::kLonLat};
  // Nothing is known of the flight between two segments, so each is a line of its own.
  for (const auto& [list, fix_name] : {std::pair{"trkseg", "trkpt"}, std::pair{"rte", "rtept"}}) {
    for (const pugi::xml_node node : descendants_named(root, list)) {
      Ring line;
      for (const pugi::xml_node fix : children_named(node, fix_name))
        line.push_back(position_of(fix));
      if (!line.empty()) drawing.features.push_back({Feature::Shape::line, {std::move(line)}});
    }
  }
  for (const pugi::xml_node waypoint : descendants_named(root, "wpt")) {
    Labels labels;
    for (const pugi::xml_node name : children_named(waypoint, "name"))
      labels.add_name(text_in(name));
    drawing.features.push_back(labels.feature(Feature::Shape::point, {{position_of(waypoint)}}));
    check_vertex_count(drawing.features.size());
  }
  return drawing;
}

}  // namespace boustro::detail
