#pragma once

#include "planner.hpp"

namespace boustro::node {

/// Serves until ROS shuts down, and returns the exit status. ros1.cpp and ros2.cpp each define it.
int run_node(int argc, char** argv, const char* name, Task task);

}  // namespace boustro::node
