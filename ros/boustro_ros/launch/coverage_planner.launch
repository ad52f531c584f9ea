<launch>
  <arg name="config" default="$(find boustro_ros)/config/coverage_planner.yaml"/>
  <arg name="rviz" default="true"/>

  <node name="coverage_planner" pkg="boustro_ros" type="coverage_planner" output="screen" clear_params="true">
    <rosparam command="load" file="$(arg config)"/>
  </node>
  <node if="$(arg rviz)" name="rviz" pkg="rviz" type="rviz" args="-d $(find boustro_ros)/config/coverage_planner.rviz"/>
</launch>
