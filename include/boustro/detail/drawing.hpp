#pragma once

#include <optional>
#include <string>
#include <vector>

#include "boustro/geometry/polygon.hpp"

namespace boustro::detail {

enum class Purpose { area, no_fly, fence };

/// One shape of a file, in the file's own coordinates, east or longitude first.
struct Feature {
  enum class Shape {
    polygon,
    line,
    point,
    vertex_list,  ///< Rows of a table: an outline, a track or separate points.
  };

  Shape shape = Shape::polygon;
  /// A polygon's outline and then its holes. Otherwise just one.
  std::vector<Ring> rings{};
  /// What the file states it to be.
  std::optional<Purpose> stated{};
  /// What its name, or its folder's, suggests.
  std::optional<Purpose> suggested{};
  std::optional<double> radius_m{};
  std::string name{};
};

/// A planned flight.
struct Course {
  Path points{};
  /// The points that it passes without a stop.
  std::vector<std::size_t> passed{};
  /// Why the points may not be what is flown, if there is a reason.
  std::string doubt{};
};

/// All that a reader found in a file.
struct Drawing {
  static constexpr const char* kLonLat = "EPSG:4326";
  static constexpr const char* kLocal = "local";

  std::vector<Feature> features{};
  std::vector<Course> courses{};
  /// The system that the file names, if any.
  std::string crs{};
  /// The system to take if neither the file nor the user names one. Empty if that is an error.
  std::string usual_crs = kLocal;
  std::optional<Point> home{};
  /// An autopilot's fences must all hold at once.
  bool fences_intersect = false;
  /// What the reader passed over.
  std::vector<std::string> warnings{};
};

}  // namespace boustro::detail
