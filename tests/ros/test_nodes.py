import json
import math
import re
import subprocess

import numpy as np
import pytest
import rospy
import yaml
from geometry_msgs.msg import Point, PointStamped, PoseArray
from nav_msgs.msg import Path
from polygon_coverage_msgs import msg, srv
from shapely.geometry import LineString, Polygon
from visualization_msgs.msg import Marker, MarkerArray

from client import PROGRAM, SOURCE, latched, positions, send, stamped, until, xyz, yaws

HULL = [(0, 0), (40, 0), (40, 24), (0, 24)]
SHED = [(16, 8), (24, 8), (24, 14), (16, 14)]
SITE = Polygon(HULL, [SHED])
QUICK = {"sweep_distance": 3, "wall_distance": 1, "effort": "fast"}


def as_parameter(hull, *holes):
    def points(ring):
        return {"points": [{"x": x, "y": y, "z": 4} for x, y in ring]}
    return {"header": {"seq": 0, "stamp": {"secs": 0, "nsecs": 0}, "frame_id": "field"},
            "polygon": {"hull": points(hull), "holes": [points(hole) for hole in holes]}}


def marker_names():
    return {marker.ns for marker in latched("/coverage_planner/path_markers", MarkerArray).markers[1:]}


def test_the_types_have_the_papers_checksums():
    assert [kind._md5sum for kind in (msg.PolygonWithHoles, msg.PolygonWithHolesStamped, srv.PolygonService,
                                      srv.PlannerService)] == [
        "172a5c8423a33d0cd317c84e16aead83", "11ecbf0df20ddfcc1b6166cf645d78f1", "7c41cb26384cf37ba066f9b416bd9391",
        "041d814b74649941198af640c3963ac3"]


@pytest.mark.parametrize("parameters, flags", [
    (dict(lateral_footprint=4, lateral_overlap=0.25), "--sweep-distance 3 --cost distance"),
    (dict(sensor_model_type=1, lateral_fov=1.0, lateral_overlap=0.3, cost_function_type=1, v_max=2, a_max=0.5,
          decomposition_type=1, offset_polygons=False, wall_distance=1),
     f"--fov {math.degrees(1)} --overlap 0.3 --speed 2 --acceleration 0.5 --decomposition tcd --wall-distance 1"),
    (dict(lateral_footprint=3, sweep_single_direction=True, cost_function_type=2),
     "--footprint 3 --decomposition bcd --one-direction --cost waypoints"),
    (dict(lateral_footprint=9, v_max=9, speed="5km/h", swath=[2, 6], overshoot=8, cost="time", effort="fast"),
     "--speed 5km/h --swath 2,6 --overshoot 8 --effort fast")])
def test_parameters_give_the_programs_own_plan(start, tmp_path, parameters, flags):
    reply = start(polygon=as_parameter(HULL, SHED), **parameters).plan((2, 2), (38, 20))
    (tmp_path / "site.wkt").write_text(SITE.wkt)
    subprocess.run([PROGRAM, *f"plan site.wkt --start 2,2 --goal 38,20 --altitude 4 {flags} -o plan.json".split()],
                   cwd=tmp_path, check=True, capture_output=True)
    [sortie] = json.loads((tmp_path / "plan.json").read_text())["sorties"]
    assert reply.success and reply.sampled_plan.joint_names == ["base_link"]
    assert reply.sampled_plan.header.frame_id == "field"
    assert positions(reply) == pytest.approx(np.array([(one["x"], one["y"], 4) for one in sortie["waypoints"]]))
    assert reply.sampled_plan.points[-1].time_from_start.to_sec() == pytest.approx(sortie["path_time_s"])


def test_topics_have_the_plan_with_true_headings(start):
    node = start(**QUICK)
    assert node.set_polygon(stamped(HULL, SHED, z=-2, frame=""))
    assert marker_names() == {"outline", "holes"}
    with pytest.raises(rospy.ServiceException):
        node.call("publish_path_points")
    points = positions(node.plan())
    node.call("publish_all")
    poses, path = latched("/waypoint_list", PoseArray), latched("/coverage_planner/path", Path)
    assert poses.header.frame_id == path.header.frame_id == "world" and set(points[:, 2]) == {-2}
    assert (xyz(pose.position for pose in poses.poses) == points).all()
    assert [one.pose for one in path.poses] == poses.poses
    legs = np.diff(points, axis=0)[[0, *range(len(points) - 1)]]
    assert np.cos(yaws(pose.orientation for pose in poses.poses) - np.arctan2(legs[:, 1], legs[:, 0])).min() > 0.9999
    assert latched("/coverage_planner/path_markers", MarkerArray).markers[0].action == Marker.DELETEALL
    assert marker_names() == {"outline", "holes", "path", "start", "goal"}
    node.set(decomposition_type=0, no_refine=True, heading=180)
    turned = yaws(point.transforms[0].rotation for point in node.plan().sampled_plan.points)
    assert turned == pytest.approx(-math.pi / 2) and marker_names() > {"cells", "gaps"}


def test_smooth_turns_are_sampled_along_a_safe_and_complete_curve(start):
    reply = start(polygon=as_parameter(HULL, SHED), turns="smooth", cost="time", **QUICK).plan()
    points, way = reply.sampled_plan.points, LineString(positions(reply))
    assert way.distance(SITE.boundary) > 0.99 and SITE.buffer(-1.45).difference(way.buffer(1.51)).area < 1e-3
    times_s = np.array([point.time_from_start.to_sec() for point in points])
    velocity = xyz(point.velocities[0].linear for point in points)
    assert np.diff(times_s).max() == pytest.approx(0.1)
    assert abs(np.gradient(positions(reply), times_s, axis=0) - velocity).max() < 0.11
    moving = np.linalg.norm(velocity, axis=1) > 0.1
    turned = yaws(point.transforms[0].rotation for point in points) - np.arctan2(velocity[:, 1], velocity[:, 0])
    assert np.cos(turned[moving]).min() > 0.9999


def test_a_bad_polygon_keeps_the_last_good_site(start):
    node = start(**QUICK)
    assert not node.plan().success and node.has_logged("no site is set")
    assert node.set_polygon(stamped(HULL, SHED))
    good = positions(node.plan())
    for bad, cause in [(stamped([]), "the hull has 0 points"), (stamped(HULL, SHED[:2]), "a hole has 2 points"),
                       (stamped([(0, 0), (40, 24), (40, 0), (0, 30)]), "crosses itself"),
                       (stamped([(0, 0), (40, math.nan), (0, 30)]), "a point of the hull"),
                       (stamped(HULL, z=math.inf), "height"), (stamped([(0, 0), (5, 0), (9, 0)]), "zero area"),
                       (stamped([(0, 0), (1, 0), (1, 1)]), "wall_distance")]:
        assert not node.set_polygon(bad) and node.has_logged(cause)
    assert (positions(node.plan()) == good).all()
    assert not node.plan(start=(20, 10)).success and node.has_logged("(start_pose) at 20")
    assert "path" not in marker_names()


def test_a_bad_parameter_is_named_and_can_be_mended(start):
    node = start(polygon=as_parameter(HULL), lateral_footprint=3, v_max=-1, wall_distnace=1, effort="fast")
    assert not node.plan().success and node.has_logged("(v_max) is -1")
    node.set(v_max=3)
    for name, value in [("cost_function_type", 3), ("decomposition_type", 0.5), ("turns", "round"),
                        ("wall_distance", "wide"), ("a_max", [1, 2]), ("sample_interval", 0)]:
        node.set(**{name: value})
        assert not node.plan().success and node.has_logged(f"{name} is")
        rospy.delete_param(f"{node.name}/{name}")
    assert node.plan().success and node.has_logged("wall_distnace has no meaning")


@pytest.mark.parametrize("rings, cause", [
    ({"hole": [{"points": [{"x": 1}]}]}, "polygon.polygon.hole"), ({"holes": {"points": [{"x": 1}]}}, "out of place"),
    ({"holes": [{"points": [{"x": 1, "y": 1}, {"x": 5}, {"x": 5, "y": 5}]}]}, "holes.0.points.1.y is not set")])
def test_a_hole_is_never_passed_over(start, rings, cause):
    polygon = as_parameter(HULL)
    polygon["polygon"].update(rings)
    node = start(polygon=polygon, **QUICK)
    assert not node.plan().success and node.has_logged(cause)


def test_sorties_are_never_joined_across_a_hole(start):
    node = start(**QUICK)
    assert node.set_polygon(stamped(HULL, [(18, -1), (22, -1), (22, 25), (18, 25)]))
    assert not node.plan().success and node.has_logged("2 sorties")
    node.set(sortie=2)
    assert positions(node.plan())[:, 0].min() > 22.99


def test_rviz_draws_the_site_and_two_clicks_plan(start):
    node = start(set_start_goal_from_rviz=True, publish_plan_on_planning_complete=True, **QUICK)
    drawing = send("/polygon", stamped(HULL, SHED))
    until(lambda: marker_names() == {"outline", "holes"})
    clicks = send("/clicked_point", PointStamped(point=Point(3, 4, 0)), PointStamped(point=Point(30, 20, 0)))
    points = xyz(pose.position for pose in latched("/waypoint_list", PoseArray).poses)
    assert points[[0, -1]].tolist() == [[3, 4, 4], [30, 20, 4]] and node.has_logged("now click the goal")
    drawing.unregister()
    clicks.unregister()


def test_the_shortest_path_goes_round_a_hole(start):
    node = start("shortest_path_planner", polygon=as_parameter(HULL, SHED))
    reply = node.plan((10, 10), (30, 10))
    assert positions(reply)[:, :2] == pytest.approx(np.array([(10, 10), (16, 8), (24, 8), (30, 10)]), abs=1e-3)
    assert len(positions(node.plan((5, 5), (5, 5)))) == 1 and not node.plan((10, 10), (20, 10)).success
    node.set(wall_distance=2)
    way = positions(node.plan((0, 0), (30, 12)))
    assert way[0].tolist() == [0, 0, 4] and LineString(way[1:]).distance(SITE.boundary) > 1.999


def test_the_sample_and_the_pages_client_run(start):
    node = start(**yaml.safe_load((SOURCE / "ros/boustro_ros/config/coverage_planner.yaml").read_text()))
    assert node.plan().success and "WARN" not in node.log.read_text()
    [code] = re.findall(r"```python\n(.*?)```", (SOURCE / "docs/ros.md").read_text(), re.DOTALL)
    exec(code, {})
