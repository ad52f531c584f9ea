#include <geometry_msgs/msg/point_stamped.hpp>
#include <geometry_msgs/msg/pose_array.hpp>
#include <nav_msgs/msg/path.hpp>
#include <polygon_coverage_msgs/srv/planner_service.hpp>
#include <polygon_coverage_msgs/srv/polygon_service.hpp>
#include <rclcpp/rclcpp.hpp>
#include <std_srvs/srv/empty.hpp>
#include <visualization_msgs/msg/marker_array.hpp>

#include "node.hpp"
#include "transport.hpp"

namespace boustro::node {
namespace {

std::vector<std::string> items_of(const rclcpp::Parameter& list) {
  if (list.get_type() == rclcpp::PARAMETER_STRING_ARRAY) return list.as_string_array();
  std::vector<std::string> items;
  if (list.get_type() == rclcpp::PARAMETER_DOUBLE_ARRAY) {
    for (const double item : list.as_double_array()) items.push_back(text_of(item));
  } else if (list.get_type() == rclcpp::PARAMETER_INTEGER_ARRAY) {
    for (const std::int64_t item : list.as_integer_array()) items.push_back(std::to_string(item));
  }
  return items;
}

class Ros2 {
 public:
  using Header = std_msgs::msg::Header;
  using PointStamped = geometry_msgs::msg::PointStamped;
  using PoseArray = geometry_msgs::msg::PoseArray;
  using Path = nav_msgs::msg::Path;
  using MarkerArray = visualization_msgs::msg::MarkerArray;
  using Trajectory = trajectory_msgs::msg::MultiDOFJointTrajectory;
  using PolygonStamped = polygon_coverage_msgs::msg::PolygonWithHolesStamped;
  using PolygonService = polygon_coverage_msgs::srv::PolygonService;
  using PlannerService = polygon_coverage_msgs::srv::PlannerService;
  using Empty = std_srvs::srv::Empty;

  explicit Ros2(const char* name)
      : node_(std::make_shared<rclcpp::Node>(
            name, rclcpp::NodeOptions{}.allow_undeclared_parameters(true))) {
    // Of any type, so that an integer may be changed to a float.
    rcl_interfaces::msg::ParameterDescriptor untyped;
    untyped.dynamic_typing = true;
    for (const auto& [key, value] :
         node_->get_node_parameters_interface()->get_parameter_overrides()) {
      if (!node_->has_parameter(key)) node_->declare_parameter(key, value, untyped);
    }
  }

  void spin() { rclcpp::spin(node_); }

  [[nodiscard]] Parameters parameters() const {
    Parameters parameters;
    for (const rclcpp::Parameter& one :
         node_->get_parameters(node_->list_parameters({}, 0).names)) {
      const std::vector<std::string> items = items_of(one);
      for (std::size_t i = 0; i < items.size(); ++i)
        parameters.leaves[one.get_name() + "." + std::to_string(i)] = items[i];
      if (!items.empty() || one.get_type() == rclcpp::PARAMETER_NOT_SET) continue;
      parameters.leaves[one.get_name()] = one.get_type() == rclcpp::PARAMETER_DOUBLE
                                              ? text_of(one.as_double())
                                              : one.value_to_string();
    }
    return parameters;
  }

  void log(Level level, const std::string& text) const {
    if (level == Level::info) RCLCPP_INFO(node_->get_logger(), "%s", text.c_str());
    if (level == Level::warning) RCLCPP_WARN(node_->get_logger(), "%s", text.c_str());
    if (level == Level::error) RCLCPP_ERROR(node_->get_logger(), "%s", text.c_str());
  }

  static bool is_running() { return rclcpp::ok(); }
  static rclcpp::Duration duration(double seconds) {
    return rclcpp::Duration::from_seconds(seconds);
  }
  static rclcpp::Time later(const rclcpp::Time& time, double seconds) {
    return time + duration(seconds);
  }

  [[nodiscard]] Header header(const std::string& frame_id) const {
    Header header;
    header.stamp = node_->now();
    header.frame_id = frame_id;
    return header;
  }

  template <class Message>
  auto publisher(const std::string& name, bool is_latched) {
    rclcpp::QoS quality{1};
    if (is_latched) quality.transient_local();
    return [topic = node_->create_publisher<Message>(name, quality)](const Message& message) {
      topic->publish(message);
    };
  }

  template <class Message, class Handler>
  void subscribe(const std::string& name, Handler handler) {
    constexpr int kQueue = 10;
    kept_.push_back(node_->create_subscription<Message>(
        name, kQueue, [handler](const Message& message) { handler(message); }));
  }

  /// A service of ROS 2 cannot fail, so what the handler returns is dropped.
  template <class Service, class Handler>
  void serve(const std::string& name, Handler handler) {
    kept_.push_back(node_->create_service<Service>(
        name,
        [handler](typename Service::Request::SharedPtr request,
                  typename Service::Response::SharedPtr reply) { handler(*request, *reply); }));
  }

 private:
  rclcpp::Node::SharedPtr node_;
  std::vector<std::shared_ptr<void>> kept_;
};

}  // namespace

int run_node(int argc, char** argv, const char* name, Task task) {
  rclcpp::init(argc, argv);
  Ros2 transport{name};
  Node node{transport, task};
  transport.spin();
  rclcpp::shutdown();
  return 0;
}

}  // namespace boustro::node
