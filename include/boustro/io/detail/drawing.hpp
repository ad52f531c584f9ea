#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "boustro/geometry/polygon.hpp"
#include "boustro/io/autopilot.hpp"
#include "boustro/io/detail/mavlink_item.hpp"
#include "boustro/route/plan.hpp"

namespace boustro::detail {

enum class Purpose { area, fence, no_fly };

/// What a file says that a shape is for. Of two labels the stronger holds, and else the safer.
struct Label {
  enum class Strength {
    presumed,   ///< Nothing says so.
    hint,       ///< A word like "barn". It yields if the site would be left with no area.
    name,       ///< A word like "obstacle".
    statement,  ///< A role property, or the format itself.
  };

  Purpose purpose = Purpose::area;
  Strength strength = Strength::statement;
  /// For the user: "by its name".
  std::string reason = "as the file states";
};

/// One shape of a file, in the file's own coordinates, east or longitude first.
struct Feature {
  enum class Shape {
    polygon,
    line,
    point,
    vertex_list,  ///< Rows of a table: an outline or separate points.
  };

  Shape shape = Shape::polygon;
  /// A polygon's outline and then its holes. Otherwise just one.
  std::vector<Ring> rings{};
  std::optional<Label> label{};
  std::optional<double> radius_m{};
  /// From a diameter or a width. That may be a trunk's, so --obstacle-radius can exceed it.
  std::optional<double> half_width_m{};
  std::string name{};
  /// For a corridor: how far its middle lies to the left of its line.
  double offset_m = 0;
  /// Above the ground: one for the shape, or one for each row of a list.
  std::vector<std::optional<double>> heights_m{};
  /// Why it has none, though its file speaks of one.
  std::string height_doubt{};
};

/// A planned flight.
struct Course {
  enum class Source { line, own_plan, mavlink, vendor };
  /// Where it flies after its last point.
  enum class Ending { nowhere, first_point, home, home_or_rally_point };

  struct Pass {
    std::size_t point;
    /// How far before the point the turn begins, where the file says.
    double turn_m = 0;
  };

  /// What a plan or a mission says of a point, and of the way to it.
  struct Item {
    double hold_s = 0;
    double acceptance_radius_m = 0;
    std::optional<double> speed_m_s{};
    /// False if that speed was set too early for ArduCopter 4.2 to keep it.
    bool is_speed_kept = true;
    /// As in Waypoint.
    std::optional<double> z{};
    std::optional<double> ground_m{};
    /// Between photos, on the way here.
    double photo_spacing_m = 0;
    double radius_m = 0;
  };

  /// Of the leg that ends at a point, as in Waypoint.
  struct Leg {
    LegKind kind = LegKind::sweep;
    int pass = 0;
    bool senses = true;
    int line = 0;
  };

  Path points{};
  /// The points that it passes without a stop.
  std::vector<Pass> passes{};
  /// Why the points may not be what is flown, and the cure, if there is a reason.
  std::string doubt{};
  /// One for each point, or none.
  std::vector<Item> items{};
  /// The same.
  std::vector<Leg> legs{};
  Source source = Source::line;
  Ending ending = Ending::nowhere;
  /// Whether the first point is only that of a take-off item, which ArduCopter ignores.
  bool begins_with_take_off = false;
  /// A mission's landing sequences. Their places are apart, to be moved with its points.
  std::vector<HomewardPoint> sequences{};
  Path sequence_places{};
  /// In the plan of a fleet.
  std::optional<Slot> slot{};
  /// Whether it surely is a wing's.
  bool is_winged = false;

  /// A mission's leg is a transit while its payload is off.
  static Leg leg_with_payload(bool is_on) {
    return {is_on ? LegKind::sweep : LegKind::transit, 0, is_on};
  }
};

/// The fixes that were logged on a flight.
struct Recording {
  enum class Clock {
    none,
    unitless,  ///< Seconds, unless the speeds say otherwise.
    seconds,
  };
  /// What heights count from.
  enum class Datum { take_off, sea, unknown };

  Path points{};
  std::vector<double> times{};
  /// The place of each in the log, where rows without a fix count too.
  std::vector<std::uint32_t> rows{};
  Clock clock = Clock::seconds;
  /// Rows without a fix.
  std::size_t unfixed = 0;
  /// False for a table with no sign of being a log, which may be a list of waypoints.
  bool is_surely_log = true;
  /// For a format in which some aircraft put latitude first.
  bool may_be_swapped = false;
  /// One for each point, and NaN where the log has none.
  std::vector<float> heights_m{};
  Datum datum = Datum::unknown;
  /// The same, of what is drawn from the battery.
  std::vector<float> watts{};
  /// Where the log tells: the seconds from 1970 to the 0 of its times.
  std::optional<double> epoch_s{};
  /// From 1, in a log of several.
  std::size_t aircraft = 1;
  /// One for each point, and nothing where the log does not tell.
  std::vector<std::optional<bool>> is_payload_on{};
  /// Whether it was heard over a link, whose silence is no evidence of anything.
  bool is_telemetry = false;
};

/// One sheet of a spreadsheet.
struct Sheet {
  std::string name{};
  std::string tab_separated{};
};

/// All that a reader found in a file.
struct Drawing {
  static constexpr const char* kLonLat = "EPSG:4326";
  static constexpr const char* kLocal = "local";

  std::vector<Feature> features{};
  std::vector<Course> courses{};
  std::vector<Recording> recordings{};
  /// The rows of its vertex lists again, each as a point with its own name, if no column tells that
  /// they are rings.
  std::vector<Feature> loose_rows{};
  /// Still to be read as tables.
  std::vector<Sheet> sheets{};
  /// The names that the whole goes by: the document's, the layer's, the file's.
  std::vector<std::string> titles{};
  /// The system that the file names, if any.
  std::string crs{};
  /// The system to take if neither the file nor the user names one. Empty if that is an error.
  std::string usual_crs = kLocal;
  /// The unit of its coordinates, where it states one apart from its system.
  std::optional<double> unit_m{};
  /// CAD programs state a unit whether or not anyone has set it.
  bool unit_may_be_unset = false;
  /// As in a GIS. Elsewhere they are the shortest ways.
  bool edges_are_straight_in_crs = false;
  std::optional<Point> home{};
  Path rally_points{};
  /// The one that a plan or a mission is for.
  std::optional<io::Autopilot> autopilot{};
  /// For a plan of ours: what it added to the wall distance, and its cruising speed.
  double allowance_m = 0;
  std::optional<double> speed_m_s{};
  /// Whether a mission's heights are above the terrain.
  bool follows_terrain = false;
  /// An autopilot's fences must all hold at once.
  bool fences_intersect = false;
  /// What the reader passed over.
  std::vector<std::string> warnings{};
  /// Of a MAVLink mission, as they stand and without home.
  std::vector<MavlinkItem> items{};
  /// The kind of one that only a ground station can turn into items, if it has any.
  std::string unexpanded_item{};
};

}  // namespace boustro::detail
