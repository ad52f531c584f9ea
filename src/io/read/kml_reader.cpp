#include <algorithm>
#include <utility>

#include "boustro/support/detail/text.hpp"
#include "boustro/support/error.hpp"
#include "io/log/clock.hpp"
#include "io/log/recorder.hpp"
#include "io/read/labels.hpp"
#include "io/read/text_input.hpp"
#include "io/read/words.hpp"
#include "io/read/xml_input.hpp"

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
std::vector<std::string> tuples_in(pugi::xml_node list) {
  const std::string text = text_in(list);
  std::vector<std::string> tuples;
  for (const std::string_view word : words_of(text)) {
    if (tuples.empty() || !(tuples.back().ends_with(',') || word.starts_with(',')))
      tuples.emplace_back();
    tuples.back() += word;
    check_file_vertices(tuples.size());
  }
  return tuples;
}

/// A shape that is only lifted off the ground may be so to be seen better.
void add_extrusion(pugi::xml_node geometry, Labels& labels) {
  const std::string mode = squeezed(child_text(geometry, "altitudeMode"));
  if (mode != "relativetoground" && mode != "absolute") return;
  double highest_m = 0;
  for (const pugi::xml_node list : descendants_named(geometry, "coordinates")) {
    for (const std::string& tuple : tuples_in(list)) {
      const std::vector<std::string_view> numbers = words_of(tuple, ",");
      if (numbers.size() == 3) highest_m = std::max(highest_m, to_number(numbers[2]).value_or(0));
    }
  }
  if (highest_m == 0) return;
  if (mode == "absolute")
    return labels.doubt_height("its altitude counts from the sea; make it relative to the ground");
  if (!is_in("1 true", squeezed(child_text(geometry, "extrude"))))
    return labels.doubt_height("it floats; extend its sides to the ground");
  labels.add_property("height (m)", brief(highest_m));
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
  if (local_name(node) == "Placemark") {
    labels.add_name(child_text(node, "name"));
    // A longer text is a table of attributes, or tells of other things too.
    constexpr std::size_t kLongestRemark = 40;
    if (const std::string remark = child_text(node, "description"); remark.size() <= kLongestRemark)
      labels.add_property("description", remark);
  } else {
    labels.add_container(lower_case(local_name(node)), child_text(node, "name"));
  }
  for (const pugi::xml_node extended : children_named(node, "ExtendedData")) {
    for (const pugi::xml_node data : descendants_named(extended, "SimpleData")) {
      labels.add_property(data.attribute("name").value(), text_in(data));
    }
    for (const pugi::xml_node value : descendants_named(extended, "value")) {
      labels.add_property(value.parent().attribute("name").value(), text_in(value));
    }
  }
}

void add_timed_track(pugi::xml_node track, const Ring& points, Drawing& drawing) {
  const std::vector<pugi::xml_node> times = children_named(track, "when");
  if (times.size() != points.size()) return;
  Recorder recorder;
  for (std::size_t i = 0; i < points.size(); ++i)
    recorder.add_place(to_clock_s(trimmed(text_in(times[i]))).value_or(NAN), points[i]);
  std::ranges::move(recorder.finish().recordings, std::back_inserter(drawing.recordings));
}

/// Whether it is the one Document or Folder that holds all the rest.
bool is_outermost(pugi::xml_node node) {
  for (; !node.parent().empty(); node = node.parent()) {
    for (const pugi::xml_node other : node.parent().children()) {
      if (other != node && is_in("Document Folder Placemark", local_name(other))) return false;
    }
  }
  return true;
}

void collect(pugi::xml_node node, Labels labels, Drawing& drawing) {
  check_file_vertices(drawing.features.size() + drawing.warnings.size());
  const std::string_view name = local_name(node);
  if (is_in("Polygon LineString LinearRing Point", name)) add_extrusion(node, labels);
  if (name == "Polygon") {
    drawing.features.push_back(polygon_of(node, labels));
  } else if (name == "LineString" || name == "LinearRing" || name == "Track") {
    drawing.features.push_back(labels.feature(Feature::Shape::line, {coordinates_of(node)}));
    if (name == "Track") add_timed_track(node, drawing.features.back().rings[0], drawing);
  } else if (name == "Point") {
    drawing.features.push_back(labels.feature(Feature::Shape::point, {coordinates_of(node)}));
  } else if (name == "NetworkLink" || name == "Model" || name.ends_with("Overlay") ||
             name == "coordinates") {
    drawing.warnings.push_back(join("left out a ", name, " element"));
  } else {
    if (name == "Document" && is_outermost(node)) {
      drawing.titles.push_back(child_text(node, "name"));
    } else if (is_in("Document Folder Placemark", name)) {
      add_labels(node, labels);
    }
    const std::size_t before = drawing.features.size();
    for (const pugi::xml_node child : node.children()) collect(child, labels, drawing);
    if (name == "Placemark" && drawing.features.size() == before)
      drawing.warnings.emplace_back("left out a Placemark without a shape");
  }
}

}  // namespace

Ring coordinates_of(pugi::xml_node geometry) {
  Ring ring;
  for (const pugi::xml_node list : children_named(geometry, "coordinates")) {
    for (const std::string& tuple : tuples_in(list)) ring.push_back(position_of(tuple, ","));
  }
  for (const pugi::xml_node fix : children_named(geometry, "coord"))
    ring.push_back(position_of(text_in(fix), " \t\n"));
  return ring;
}

Drawing read_kml(pugi::xml_node root) {
  Drawing drawing{.crs = Drawing::kLonLat};
  collect(root, {}, drawing);
  return drawing;
}

}  // namespace boustro::detail
