#pragma once

#include <string>

#include "boustro/io/write.hpp"

namespace boustro::detail {

/// "#rrggbb", distinct to the colour-blind too.
const char* sortie_colour(std::size_t sortie);

/// The map of a survey in SVG, north up. Its unit is a metre, and its origin the top left corner.
class Picture {
 public:
  Picture(const io::Survey& survey, const io::WriteOptions& options);

  /// Groups of the classes site, cells, footprint, route and gaps, with their style.
  [[nodiscard]] std::string layers() const;
  [[nodiscard]] Point to_picture(Point point) const {
    return {point.x - top_left_.x, top_left_.y - point.y};
  }
  [[nodiscard]] Point size_m() const { return size_m_; }

 private:
  [[nodiscard]] std::string trace(const Path& points) const;
  [[nodiscard]] std::string shapes(const std::vector<Polygon>& polygons, const char* style) const;
  /// For polygons that may overlap.
  [[nodiscard]] std::string each_of(const std::vector<Polygon>& polygons, const char* style) const;
  [[nodiscard]] std::string looks() const;
  [[nodiscard]] std::string marker(Point point, double pixels, std::string_view style) const;
  [[nodiscard]] std::string route(std::size_t index, const std::vector<Waypoint>& waypoints) const;
  [[nodiscard]] std::string faults() const;

  const io::Survey& survey_;
  const io::WriteOptions& options_;
  Point top_left_;
  Point size_m_;
};

/// "27 min 05 s".
std::string duration(double seconds);

}  // namespace boustro::detail
