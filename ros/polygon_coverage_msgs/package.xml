<?xml version="1.0"?>
<package format="3">
  <name>polygon_coverage_msgs</name>
  <version>0.2.0</version>
  <description>The types of ethz-asl/polygon_coverage_planning, with the same checksums.</description>
  <maintainer email="maintainers@boustro.invalid">The boustro maintainers</maintainer>
  <license>GPL-3.0-or-later</license>

  <buildtool_depend condition="$ROS_VERSION != 2">catkin</buildtool_depend>
  <buildtool_depend condition="$ROS_VERSION == 2">ament_cmake</buildtool_depend>
  <build_depend condition="$ROS_VERSION != 2">message_generation</build_depend>
  <exec_depend condition="$ROS_VERSION != 2">message_runtime</exec_depend>
  <buildtool_depend condition="$ROS_VERSION == 2">rosidl_default_generators</buildtool_depend>
  <exec_depend condition="$ROS_VERSION == 2">rosidl_default_runtime</exec_depend>
  <depend>geometry_msgs</depend>
  <depend>std_msgs</depend>
  <depend>trajectory_msgs</depend>
  <member_of_group condition="$ROS_VERSION == 2">rosidl_interface_packages</member_of_group>

  <export>
    <build_type condition="$ROS_VERSION != 2">catkin</build_type>
    <build_type condition="$ROS_VERSION == 2">ament_cmake</build_type>
  </export>
</package>
