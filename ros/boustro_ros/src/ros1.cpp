#include <geometry_msgs/PointStamped.h>
#include <geometry_msgs/PoseArray.h>
#include <nav_msgs/Path.h>
#include <polygon_coverage_msgs/PlannerService.h>
#include <polygon_coverage_msgs/PolygonService.h>
#include <ros/ros.h>
#include <std_srvs/Empty.h>
#include <visualization_msgs/MarkerArray.h>

#include "node.hpp"
#include "transport.hpp"

namespace boustro::node {
namespace {

void flatten(const std::string& name, XmlRpc::XmlRpcValue& value, Parameters& into) {
  using XmlRpc::XmlRpcValue;
  const std::string prefix = name.empty() ? "" : name + ".";
  switch (value.getType()) {
    case XmlRpcValue::TypeStruct:
      for (auto& [key, member] : value) flatten(prefix + key, member, into);
      return;
    case XmlRpcValue::TypeArray:
      for (int i = 0; i < value.size(); ++i) flatten(prefix + std::to_string(i), value[i], into);
      return;
    case XmlRpcValue::TypeBoolean:
      into.leaves[name] = static_cast<bool>(value) ? "true" : "false";
      return;
    case XmlRpcValue::TypeInt:
      into.leaves[name] = std::to_string(static_cast<int>(value));
      return;
    case XmlRpcValue::TypeDouble:
      into.leaves[name] = text_of(static_cast<double>(value));
      return;
    case XmlRpcValue::TypeString:
      into.leaves[name] = static_cast<std::string>(value);
      return;
    default:
      into.leaves[name] = value.toXml();
  }
}

class Ros1 {
 public:
  using Header = std_msgs::Header;
  using PointStamped = geometry_msgs::PointStamped;
  using PoseArray = geometry_msgs::PoseArray;
  using Path = nav_msgs::Path;
  using MarkerArray = visualization_msgs::MarkerArray;
  using Trajectory = trajectory_msgs::MultiDOFJointTrajectory;
  using PolygonStamped = polygon_coverage_msgs::PolygonWithHolesStamped;
  using PolygonService = polygon_coverage_msgs::PolygonService;
  using PlannerService = polygon_coverage_msgs::PlannerService;
  using Empty = std_srvs::Empty;

  static Parameters parameters() {
    Parameters parameters;
    XmlRpc::XmlRpcValue all;
    if (ros::param::get(ros::this_node::getName(), all)) flatten("", all, parameters);
    return parameters;
  }

  static void log(Level level, const std::string& text) {
    if (level == Level::info) ROS_INFO("%s", text.c_str());
    if (level == Level::warning) ROS_WARN("%s", text.c_str());
    if (level == Level::error) ROS_ERROR("%s", text.c_str());
  }

  static bool is_running() { return ros::ok(); }
  static ros::Duration duration(double seconds) { return ros::Duration{seconds}; }
  static ros::Time later(const ros::Time& time, double seconds) { return time + duration(seconds); }

  static Header header(const std::string& frame_id) {
    Header header;
    header.stamp = ros::Time::now();
    header.frame_id = frame_id;
    return header;
  }

  template <class Message>
  auto publisher(const std::string& name, bool is_latched) {
    return [topic = handle_.advertise<Message>(resolved(name), 1, is_latched)](
               const Message& message) { topic.publish(message); };
  }

  template <class Message, class Handler>
  void subscribe(const std::string& name, Handler handler) {
    constexpr int kQueue = 10;
    subscribers_.push_back(handle_.subscribe<Message>(
        name, kQueue, [handler](const typename Message::ConstPtr& message) { handler(*message); }));
  }

  template <class Service, class Handler>
  void serve(const std::string& name, Handler handler) {
    servers_.push_back(
        handle_.advertiseService<typename Service::Request, typename Service::Response>(
            resolved(name), handler));
  }

 private:
  /// The handle remaps it, and takes no "~".
  static std::string resolved(const std::string& name) {
    return ros::names::resolve(name, /*remap=*/false);
  }

  ros::NodeHandle handle_;
  std::vector<ros::Subscriber> subscribers_;
  std::vector<ros::ServiceServer> servers_;
};

}  // namespace

int run_node(int argc, char** argv, const char* name, Task task) {
  ros::init(argc, argv, name);
  Ros1 transport;
  Node node{transport, task};
  ros::spin();
  return 0;
}

}  // namespace boustro::node
