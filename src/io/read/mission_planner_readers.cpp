#include <cmath>

#include "boustro/support/detail/text.hpp"
#include "boustro/support/error.hpp"
#include "io/mavlink.hpp"
#include "io/read/labels.hpp"
#include "io/read/lines.hpp"
#include "io/read/mavlink_input.hpp"
#include "io/read/readers.hpp"
#include "io/read/text_input.hpp"

namespace boustro::detail {
namespace {

/// The fields of the next line that is no comment. Commas part fields only where nothing else does.
std::vector<std::string_view> next_fields(Lines& lines, std::size_t expected) {
  while (const std::optional<std::string_view> line = lines.next()) {
    if (is_comment(*line)) continue;
    std::vector<std::string_view> fields = words_of(*line, " \t;");
    if (fields.size() != expected || fields[0].ends_with(',')) fields = words_of(*line, " \t;,");
    if (fields.size() != expected) {
      throw InputError(join(lines.where(), " has ", counted(fields.size(), "field"), " where ",
                            expected, " belong; save the file again from the ground station"));
    }
    return fields;
  }
  return {};
}

Ring lat_lon_rows(std::string_view text) {
  Ring ring;
  Lines lines{text};
  for (auto fields = next_fields(lines, 2); !fields.empty(); fields = next_fields(lines, 2)) {
    ring.push_back({number_at(fields[1], lines.where()), number_at(fields[0], lines.where())});
    check_file_vertices(ring.size());
  }
  if (ring.size() < 3) throw InputError("it has fewer than three vertices; save the polygon again");
  return ring;
}

}  // namespace

Drawing read_poly(std::string_view text) {
  return {.features = {{Feature::Shape::polygon, {lat_lon_rows(text)}}}, .crs = Drawing::kLonLat};
}

Drawing read_fen(std::string_view text) {
  Ring ring = lat_lon_rows(text);
  ring.erase(ring.begin());  // The return point.
  return {.features = {{Feature::Shape::polygon, {ring}, Label{Purpose::fence}}},
          .crs = Drawing::kLonLat};
}

Drawing read_wpl(std::string_view text) {
  Lines lines{text};
  const std::string header = squeezed(lines.next().value_or(""));
  if (header != "qgcwpl110" && header != "qgcwpl120") {
    throw InputError(
        "its first line is not \"QGC WPL 110\"; save the file again from the ground station");
  }
  Drawing drawing{.crs = Drawing::kLonLat, .fences_intersect = true};
  MavlinkCollector collector{drawing};
  bool may_be_home = header == "qgcwpl110";
  bool states_radius = false;
  bool leaves_heading = false;
  constexpr std::size_t kFields = 12;
  for (auto fields = next_fields(lines, kFields); !fields.empty();
       fields = next_fields(lines, kFields)) {
    const auto field = [&](std::size_t i, double unset = NAN) {
      return lower_case(fields[i]) == "nan" ? unset : number_at(fields[i], lines.where());
    };
    const MavlinkItem item{field(3, 0),
                           field(2, 0),
                           field(4),
                           {field(9, 0), field(8, 0)},
                           field(5),
                           field(6),
                           field(7),
                           field(10),
                           to_number(fields[0]).value_or(0),
                           std::isnan(field(8)),
                           std::isnan(field(9))};
    if (!may_be_home || item.command >= mav::kInclusionVertex) {
      collector.add(item);
    } else {
      collector.set_home(item.place, item.height_m);
    }
    // The format does not name its autopilot. Only PX4 needs a radius, and a heading left unset.
    if (item.command == mav::kWaypoint && item.param2 > 0) states_radius = true;
    if (item.command == mav::kTakeOff && std::isnan(item.param4)) leaves_heading = true;
    may_be_home = false;
  }
  collector.finish();
  drawing.autopilot =
      states_radius && leaves_heading ? io::Autopilot::px4 : io::Autopilot::ardupilot;
  return drawing;
}

}  // namespace boustro::detail
