<?xml version="1.0"?>
<package format="3">
  <name>boustro_ros</name>
  <version>0.2.0</version>
  <description>boustro's coverage_planner and shortest_path_planner nodes.</description>
  <maintainer email="maintainers@boustro.invalid">The boustro maintainers</maintainer>
  <license>GPL-3.0-or-later</license>

  <buildtool_depend condition="$ROS_VERSION != 2">catkin</buildtool_depend>
  <buildtool_depend condition="$ROS_VERSION == 2">ament_cmake</buildtool_depend>
  <depend condition="$ROS_VERSION != 2">roscpp</depend>
  <depend condition="$ROS_VERSION == 2">rclcpp</depend>
  <depend>geometry_msgs</depend>
  <depend>nav_msgs</depend>
  <depend>polygon_coverage_msgs</depend>
  <depend>std_srvs</depend>
  <depend>trajectory_msgs</depend>
  <depend>visualization_msgs</depend>

  <export>
    <build_type condition="$ROS_VERSION != 2">catkin</build_type>
    <build_type condition="$ROS_VERSION == 2">ament_cmake</build_type>
  </export>
</package>
