import os
import signal
import subprocess
import time
from pathlib import Path

import numpy as np
import rospy
from geometry_msgs.msg import Point32, Polygon
from polygon_coverage_msgs.msg import PolygonWithHolesStamped
from polygon_coverage_msgs.srv import PlannerService, PlannerServiceRequest, PolygonService
from std_srvs.srv import Empty

SOURCE = Path(__file__).resolve().parents[2]
PROGRAM = Path(os.environ.get("BOUSTRO_PROGRAM", SOURCE / "build/boustro"))
PATIENCE_S = 60


def until(condition, explain=lambda: "it never came to hold"):
    deadline = time.monotonic() + PATIENCE_S
    while not (result := condition()):
        assert time.monotonic() < deadline, explain()
        time.sleep(0.02)
    return result


def stamped(hull, *holes, z=4, frame="map"):
    message = PolygonWithHolesStamped()
    message.header.frame_id = frame
    message.polygon.hull, *message.polygon.holes = [Polygon([Point32(x, y, z) for x, y in ring])
                                                    for ring in (hull, *holes)]
    return message


def xyz(vectors):
    return np.array([(one.x, one.y, one.z) for one in vectors])


def positions(reply):
    return xyz(point.transforms[0].translation for point in reply.sampled_plan.points)


def yaws(rotations):
    return np.array([2 * np.arctan2(one.z, one.w) for one in rotations])


def latched(topic, kind):
    return rospy.wait_for_message(topic, kind, PATIENCE_S)


def send(topic, *messages):
    publisher = rospy.Publisher(topic, type(messages[0]), queue_size=10)
    until(publisher.get_num_connections)
    for message in messages:
        publisher.publish(message)
    return publisher


class Node:
    def __init__(self, name, parameters, log):
        self.name, self.log = f"/{name}", log
        rospy.set_param(self.name, parameters)
        with log.open("w") as output:
            self.process = subprocess.Popen([PROGRAM.parent / "ros" / name], stdout=output, stderr=output)
        rospy.wait_for_service(f"{self.name}/publish_all", PATIENCE_S)

    def stop(self):
        self.process.send_signal(signal.SIGINT)
        return self.process.wait(PATIENCE_S)

    def set(self, **parameters):
        for name, value in parameters.items():
            rospy.set_param(f"{self.name}/{name}", value)

    def has_logged(self, words):
        until(lambda: words in self.log.read_text(), self.log.read_text)
        return True

    def set_polygon(self, message):
        return rospy.ServiceProxy(f"{self.name}/set_polygon", PolygonService)(message).success

    def plan(self, start=(2, 2), goal=(2, 2)):
        request = PlannerServiceRequest()
        request.start_pose.pose.position.x, request.start_pose.pose.position.y = start
        request.goal_pose.pose.position.x, request.goal_pose.pose.position.y = goal
        return rospy.ServiceProxy(f"{self.name}/plan_path", PlannerService)(request)

    def call(self, service):
        rospy.ServiceProxy(f"{self.name}/{service}", Empty)()
