#include <algorithm>

#include "io/log/clock.hpp"
#include "io/log/recorder.hpp"
#include "io/read/labels.hpp"
#include "io/read/text_input.hpp"
#include "io/read/xml_input.hpp"

namespace boustro::detail {
namespace {

Point position_of(pugi::xml_node fix) {
  return {number_at(fix.attribute("lon").value(), "a point's lon"),
          number_at(fix.attribute("lat").value(), "a point's lat")};
}

Labels gpx_labels(pugi::xml_node node) {
  Labels labels;
  labels.add_name(child_text(node, "name"));
  for (const char* key : {"type", "sym", "desc", "cmt"})
    labels.add_property(key, child_text(node, key));
  return labels;
}

/// A segment is both a line, for a site, and a recording, for a flight.
void add_segment(pugi::xml_node segment, const Labels& labels, Drawing& drawing) {
  const std::vector<pugi::xml_node> fixes = children_named(segment, "trkpt");
  const auto time_of = [](pugi::xml_node fix) { return to_clock_s(child_text(fix, "time")); };
  const bool is_timed =
      2 * static_cast<std::size_t>(std::ranges::count_if(
              fixes, [&](pugi::xml_node fix) { return time_of(fix).has_value(); })) >
      fixes.size();
  Recorder recorder{{}, is_timed ? Recording::Clock::seconds : Recording::Clock::none};
  for (const pugi::xml_node fix : fixes) {
    if (child_text(fix, "fix") == "none") {
      recorder.add_unfixed();
    } else {
      recorder.add_place(is_timed ? time_of(fix).value_or(NAN) : 0, position_of(fix),
                         to_number(child_text(fix, "ele")).value_or(NAN));
    }
  }
  for (Recording& recording : recorder.finish().recordings) {
    drawing.features.push_back(labels.feature(Feature::Shape::line, {recording.points}));
    recording.is_surely_log = is_timed || recording.unfixed > 0;
    drawing.recordings.push_back(std::move(recording));
  }
}

}  // namespace

Drawing read_gpx(pugi::xml_node root) {
  Drawing drawing{.crs = Drawing::kLonLat};
  for (const pugi::xml_node about : descendants_named(root, "metadata"))
    drawing.titles.push_back(child_text(about, "name"));
  // Nothing is known of the flight between two segments, so each is a line of its own.
  for (const pugi::xml_node segment : descendants_named(root, "trkseg"))
    add_segment(segment, gpx_labels(segment.parent()), drawing);
  for (const pugi::xml_node route : descendants_named(root, "rte")) {
    Ring line;
    for (const pugi::xml_node point : children_named(route, "rtept"))
      line.push_back(position_of(point));
    if (!line.empty())
      drawing.features.push_back(
          gpx_labels(route).feature(Feature::Shape::line, {std::move(line)}));
  }
  for (const pugi::xml_node waypoint : descendants_named(root, "wpt")) {
    drawing.features.push_back(
        gpx_labels(waypoint).feature(Feature::Shape::point, {{position_of(waypoint)}}));
    check_file_vertices(drawing.features.size());
  }
  return drawing;
}

}  // namespace boustro::detail
