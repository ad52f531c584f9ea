#pragma once

#include <string>

#include "boustro/geometry/detail/vector.hpp"
#include "boustro/io/write.hpp"

namespace boustro::detail {

/// "#rrggbb", and never the same twice. The first six are distinct to the colour-blind too.
std::string sortie_colour(std::size_t sortie);

/// The map of a survey in SVG, north up. Its unit is a metre, and its origin the top left corner.
class Picture {
 public:
  /// From the planning plane to that of a map which the picture is to lie on.
  using Warp = std::function<Point(Point)>;

  Picture(const io::Survey& survey, const io::WriteOptions& options, Warp warp = std::identity{});

  /// The widths of lines, for a picture that has no style sheet round it.
  [[nodiscard]] std::string style() const;
  /// Groups of the classes site, cells, footprint, exposed, route, homeward, lines and gaps, with
  /// no text of the user's.
  [[nodiscard]] std::string layers() const;
  /// For web/playback.js: a JSON list with the colour and the steps of each aircraft. A step has
  /// seconds, x, y and the sortie, from the first take-off to the last landing. Where the battery
  /// is known, the percent of it that is left follows.
  [[nodiscard]] std::string timeline() const;
  [[nodiscard]] const Box& box() const { return box_; }
  [[nodiscard]] Point size_m() const { return box_.size(); }

 private:
  [[nodiscard]] Point to_picture(Point point) const;
  [[nodiscard]] std::string trace(const Path& points) const;
  [[nodiscard]] std::string shapes(const std::vector<Polygon>& polygons, const char* style) const;
  /// For polygons that may overlap.
  [[nodiscard]] std::string each_of(const std::vector<Polygon>& polygons, const char* style) const;
  [[nodiscard]] std::string looks() const;
  [[nodiscard]] std::string marker(Point point, double pixels, std::string_view style) const;
  [[nodiscard]] std::string route(std::size_t index, const std::vector<Waypoint>& waypoints) const;
  [[nodiscard]] std::string arrows(std::size_t index) const;
  [[nodiscard]] std::string number(std::size_t index) const;
  [[nodiscard]] std::string pad_numbers() const;
  [[nodiscard]] std::string line_numbers() const;
  [[nodiscard]] std::string heights() const;
  [[nodiscard]] std::string exposed() const;
  [[nodiscard]] std::string ways_home() const;
  [[nodiscard]] std::string gap_numbers() const;
  [[nodiscard]] std::string faults() const;

  const io::Survey& survey_;
  const io::WriteOptions& options_;
  Warp warp_;
  Box box_;
};

/// An SVG of 120 x 40 pixels, with an arrow that points downwind. Empty in still air.
std::string wind_picture(const Wind& wind);

/// An SVG of the ground, what stands on it and the aircraft along the way, with its caption. Empty
/// without terrain or a headroom.
std::string profile_picture(const io::Survey& survey);

/// "27 min 05 s".
std::string duration(double seconds);

}  // namespace boustro::detail
