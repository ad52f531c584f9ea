#pragma once

#include "markers.hpp"
#include "planner.hpp"

namespace boustro::node {

/// The services and topics of both nodes, in either ROS. `Ros` names the types, and has:
/// parameters(), log(), is_running(), header(), duration(), later(), publisher<Message>(),
/// subscribe<Message>() and serve<Service>(). A name that begins with "~/" is private.
template <class Ros>
class Node {
 public:
  /// `ros` must outlive it.
  Node(Ros& ros, Task task)
      : ros_(ros),
        planner_(task, {[&ros] { return ros.parameters(); },
                        [&ros](Level level, const std::string& text) { ros.log(level, text); },
                        Ros::is_running}),
        send_waypoints_(ros.template publisher<typename Ros::PoseArray>(
            "waypoint_list", planner_.flag("latch_topics", true))),
        send_markers_(ros.template publisher<typename Ros::MarkerArray>("~/path_markers", true)),
        send_path_(ros.template publisher<typename Ros::Path>("~/path", true)) {
    subscribe();
    serve();
    if (planner_.site()) publish_visualization();
  }
  Node(const Node&) = delete;
  Node& operator=(const Node&) = delete;

 private:
  void subscribe() {
    ros_.template subscribe<typename Ros::PolygonStamped>("/polygon", [this](const auto& message) {
      if (planner_.flag("set_polygon_from_rviz", true)) set_site(site_of(message));
    });
    ros_.template subscribe<typename Ros::PointStamped>(
        "/clicked_point", [this](const auto& click) {
          if (planner_.flag("set_start_goal_from_rviz", false)) take_click(vector_of(click.point));
        });
  }

  void serve() {
    ros_.template serve<typename Ros::PolygonService>(
        "~/set_polygon", [this](const auto& request, auto& reply) {
          reply.success = set_site(site_of(request.polygon));
          return true;
        });
    ros_.template serve<typename Ros::PlannerService>(
        "~/plan_path", [this](const auto& request, auto& reply) {
          reply.success = plan(vector_of(request.start_pose.pose.position),
                               vector_of(request.goal_pose.pose.position));
          if (reply.success) reply.sampled_plan = trajectory_of<Ros>(*planner_.flight(), header());
          return true;
        });
    using Empty = typename Ros::Empty;
    ros_.template serve<Empty>("~/publish_path_points",
                               [this](const auto&, auto&) { return publish_waypoints(); });
    ros_.template serve<Empty>("~/publish_visualization",
                               [this](const auto&, auto&) { return publish_visualization(); });
    ros_.template serve<Empty>("~/publish_all", [this](const auto&, auto&) {
      return publish_visualization() && publish_waypoints();
    });
  }

  [[nodiscard]] typename Ros::Header header() const {
    return ros_.header(planner_.site()->frame_id);
  }

  bool set_site(Site site) {
    if (!planner_.set_site(std::move(site))) return false;
    clicked_start_.reset();
    return publish_visualization();
  }

  void take_click(Vector point) {
    if (clicked_start_) {
      plan(*clicked_start_, point);
      clicked_start_.reset();
    } else {
      clicked_start_ = point;
      ros_.log(Level::info, "that is the start; now click the goal");
    }
  }

  bool plan(Vector start, Vector goal) {
    const bool is_planned = planner_.plan(start, goal);
    if (is_planned && planner_.flag("publish_plan_on_planning_complete", false))
      publish_waypoints();
    // After a failure too, so that the last plan is not taken for this one.
    if (planner_.site() && planner_.flag("publish_visualization_on_planning_complete", true))
      publish_visualization();
    return is_planned;
  }

  bool publish_waypoints() {
    if (!planner_.flight()) return refuse("there is no plan to publish; call plan_path");
    send_waypoints_(poses_of<Ros>(*planner_.flight(), header()));
    send_path_(path_of<Ros>(*planner_.flight(), header()));
    return true;
  }

  bool publish_visualization() {
    if (!planner_.site()) return refuse("there is no site to publish; call set_polygon");
    const Flight flight = planner_.flight().value_or(Flight{});
    send_markers_(markers_of<Ros>(*planner_.site(), flight, header()));
    send_path_(path_of<Ros>(flight, header()));
    return true;
  }

  bool refuse(const std::string& cause) {
    ros_.log(Level::warning, cause);
    return false;
  }

  Ros& ros_;
  Planner planner_;
  std::function<void(const typename Ros::PoseArray&)> send_waypoints_;
  std::function<void(const typename Ros::MarkerArray&)> send_markers_;
  std::function<void(const typename Ros::Path&)> send_path_;
  std::optional<Vector> clicked_start_;
};

}  // namespace boustro::node
