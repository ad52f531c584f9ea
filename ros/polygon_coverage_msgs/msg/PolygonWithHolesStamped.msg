std_msgs/Header header
PolygonWithHoles polygon
