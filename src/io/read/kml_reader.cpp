#include <algorithm>
#include <utility>

#include "boustro/support/error.hpp"
#include "io/read/labels.hpp"
#include "io/read/text_input.hpp"
#include "io/read/xml_input.hpp"
#include "support/text.hpp"

namespace boustro::detail {
namespace {

Point position_of(std::string_view tuple, std::string_view separators) {
  const std::vector<std::string_view> numbers = words_of(tuple, separators);
  if (numbers.size() < 2 || numbers.size() > 3) {
    throw InputError(
        join("the coordinates ", excerpt(tuple), " are not longitude,latitude; correct them"));
  }
  return {number_at(numbers[0], "coordinates"), number_at(numbers[1], "coordinates")};
}

/// People put spaces after the commas, though KML parts its tuples by white space.
Ring coordinates_of(pugi::xml_node geometry) {
  Ring ring;
  for (const pugi::xml_node list : children_named(geometry, "coordinates")) {
    const std::string text = text_in(list);
    std::string tuple;
    for (const std::string_view word : words_of(text)) {
      if (!tuple.empty() && !tuple.ends_with(',') && !word.starts_with(',')) {
        ring.push_back(position_of(std::exchange(tuple, {}), ","));
        check_vertex_count(ring.size());
      }
      tuple += word;
    }
    if (!tuple.empty()) ring.push_back(position_of(tuple, ","));
  }
  for (const pugi::xml_node fix : children_named(geometry, "coord"))
    ring.push_back(position_of(text_in(fix), " \t\n"));
  return ring;
}

/// Google Earth saves several holes in one innerBoundaryIs.
std::vector<Ring> rings_in(pugi::xml_node polygon, std::string_view side) {
  std::vector<Ring> rings;
  for (const pugi::xml_node boundary : children_named(polygon, side)) {
    const std::vector<pugi::xml_node> found = children_named(boundary, "LinearRing");
    if (found.empty())
      throw InputError(
          join("a Polygon's ", side, " has no LinearRing; save the file again from Google Earth"));
    for (const pugi::xml_node ring : found) rings.push_back(coordinates_of(ring));
  }
  return rings;
}

Feature polygon_of(pugi::xml_node polygon, const Labels& labels) {
  std::vector<Ring> rings = rings_in(polygon, "outerBoundaryIs");
  const std::size_t outlines = rings.size();
  std::ranges::move(rings_in(polygon, "innerBoundaryIs"), std::back_inserter(rings));
  if (outlines != 1 || rings.size() != descendants_named(polygon, "coordinates").size()) {
    throw InputError(
        "a Polygon needs one ring in outerBoundaryIs and all others in innerBoundaryIs; save the "
        "file again from Google Earth");
  }
  return labels.feature(Feature::Shape::polygon, std::move(rings));
}

void add_labels(pugi::xml_node node, Labels& labels) {
  for (const pugi::xml_node name : children_named(node, "name")) labels.add_name(text_in(name));
  for (const pugi::xml_node extended : children_named(node, "ExtendedData")) {
    for (const pugi::xml_node data : descendants_named(extended, "SimpleData")) {
      labels.add_property(data.attribute("name").value(), text_in(data));
    }
    for (const pugi::xml_node value : descendants_named(extended, "value")) {
      labels.add_property(value.parent().attribute("name").value(), text_in(value));
    }
  }
}

void collect(pugi::xml_node node, Labels labels, Drawing& drawing) {
  check_vertex_count(drawing.features.size() + drawing.warnings.size());
  const std::string_view name = local_name(node);
  if (name == "Polygon") {
    drawing.features.push_back(polygon_of(node, labels));
  } else if (name == "LineString" || name == "LinearRing" || name == "Track") {
    drawing.features.push_back(labels.feature(Feature::Shape::line, {coordinates_of(node)}));
  } else if (name == "Point") {
    drawing.features.push_back(labels.feature(Feature::Shape::point, {coordinates_of(node)}));
  } else if (name == "NetworkLink" || name == "Model" || name.ends_with("Overlay") ||
             name == "coordinates") {
    drawing.warnings.push_back(join("left out a ", name, " element"));
  } else {
    if (name == "Folder" || name == "Placemark") add_labels(node, labels);
    const std::size_t before = drawing.features.size();
    for (const pugi::xml_node child : node.children()) collect(child, labels, drawing);
    if (name == "Placemark" && drawing.features.size() == before)
      drawing.warnings.emplace_back("left out a Placemark without a shape");
  }
}

}  // namespace

Drawing read_kml(pugi::xml_node root) {
  Drawing drawing{.crs = Drawing::kLonLat};
  collect(root, {}, drawing);
  return drawing;
}

Drawing read_wpml(pugi::xml_node root) {
  Drawing drawing{.crs = Drawing::kLonLat};
  for (const pugi::xml_node folder : descendants_named(root, "Folder")) {
    Course course;
    for (const pugi::xml_node placemark : children_named(folder, "Placemark")) {
      for (const pugi::xml_node mode : descendants_named(placemark, "waypointTurnMode")) {
        if (!text_in(mode).starts_with("toPointAndStop"))
          course.passed.push_back(course.points.size());
      }
      for (const pugi::xml_node point : children_named(placemark, "Point")) {
        std::ranges::copy(coordinates_of(point), std::back_inserter(course.points));
      }
    }
    if (!course.points.empty()) drawing.courses.push_back(std::move(course));
  }
  // The flight home is not among the waypoints, and is straight.
  for (const pugi::xml_node action : descendants_named(root, "finishAction")) {
    if (!drawing.courses.empty() && trimmed(text_in(action)).starts_with("go")) {
      drawing.courses.back().points.push_back(drawing.courses.front().points.front());
    }
  }
  return drawing;
}

}  // namespace boustro::detail
