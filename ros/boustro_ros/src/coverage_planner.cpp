#include "transport.hpp"

int main(int argc, char** argv) {
  using namespace boustro::node;
  return run_node(argc, argv, "coverage_planner", Task::sweep);
}
