geometry_msgs/Polygon hull
geometry_msgs/Polygon[] holes
