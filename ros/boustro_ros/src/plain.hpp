#pragma once

#include <string>
#include <vector>

/// What passes between the library, which needs C++20, and ROS, whose headers need C++17.
namespace boustro::node {

enum class Task { sweep, connect };

enum class Level { info, warning, error };

struct Vector {
  double x = 0;
  double y = 0;
  double z = 0;
};

using Line = std::vector<Vector>;

struct Site {
  std::string frame_id{};
  Line hull{};
  std::vector<Line> holes{};

  /// Precondition: the hull has a vertex.
  [[nodiscard]] double height_m() const { return hull[0].z; }
};

struct Sample {
  Vector position{};
  /// Anticlockwise from the x axis.
  double yaw_rad = 0;
  double time_s = 0;
  Vector velocity{};
  Vector acceleration{};
};

struct Flight {
  std::vector<Sample> waypoints{};
  /// The waypoints if it stops at each, and else points of the curve.
  std::vector<Sample> samples{};
  std::vector<Line> cells{};
  std::vector<Line> gaps{};
};

}  // namespace boustro::node
