#pragma once

#include <cmath>
#include <optional>

#include "plain.hpp"

/// Fills the messages of either ROS, whose fields have the same names. These templates are C++17,
/// and so have no concepts. `Ros` is as for Node.
namespace boustro::node {

template <class Xyz>
void assign(Xyz& to, const Vector& from) {
  to.x = from.x;
  to.y = from.y;
  to.z = from.z;
}

template <class Xyz>
Vector vector_of(const Xyz& point) {
  return {point.x, point.y, point.z};
}

template <class Xyz, class Quaternion>
void place(Xyz& position, Quaternion& orientation, const Sample& sample) {
  assign(position, sample.position);
  orientation.z = std::sin(sample.yaw_rad / 2);
  orientation.w = std::cos(sample.yaw_rad / 2);
}

template <class PolygonWithHolesStamped>
Site site_of(const PolygonWithHolesStamped& message) {
  const auto line_of = [](const auto& polygon) {
    Line line;
    for (const auto& point : polygon.points) line.push_back(vector_of(point));
    return line;
  };
  Site site{message.header.frame_id, line_of(message.polygon.hull)};
  for (const auto& hole : message.polygon.holes) site.holes.push_back(line_of(hole));
  return site;
}

template <class Ros>
typename Ros::PoseArray poses_of(const Flight& flight, const typename Ros::Header& header) {
  typename Ros::PoseArray message;
  message.header = header;
  for (const Sample& waypoint : flight.waypoints) {
    auto& pose = message.poses.emplace_back();
    place(pose.position, pose.orientation, waypoint);
  }
  return message;
}

template <class Ros>
typename Ros::Path path_of(const Flight& flight, const typename Ros::Header& header) {
  typename Ros::Path message;
  message.header = header;
  for (const Sample& sample : flight.samples) {
    auto& stamped = message.poses.emplace_back();
    stamped.header = header;
    stamped.header.stamp = Ros::later(header.stamp, sample.time_s);
    place(stamped.pose.position, stamped.pose.orientation, sample);
  }
  return message;
}

template <class Ros>
typename Ros::Trajectory trajectory_of(const Flight& flight, const typename Ros::Header& header) {
  typename Ros::Trajectory message;
  message.header = header;
  message.joint_names = {"base_link"};
  for (const Sample& sample : flight.samples) {
    auto& point = message.points.emplace_back();
    auto& transform = point.transforms.emplace_back();
    place(transform.translation, transform.rotation, sample);
    assign(point.velocities.emplace_back().linear, sample.velocity);
    assign(point.accelerations.emplace_back().linear, sample.acceleration);
    point.time_from_start = Ros::duration(sample.time_s);
  }
  return message;
}

}  // namespace boustro::node
