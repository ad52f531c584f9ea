"""A real master and real nodes. tests/ros/on_loopback gives them a network of their own."""
import os
import subprocess

import pytest
import rosgraph
import rospy

from client import Node, until


@pytest.fixture(scope="session", autouse=True)
def master(tmp_path_factory):
    assert os.environ.get("BOUSTRO_ON_LOOPBACK"), "run these through tests/ros/on_loopback"
    os.environ["ROS_HOME"] = str(tmp_path_factory.mktemp("home"))
    process = subprocess.Popen(["rosmaster", "--core"], stdout=subprocess.DEVNULL)
    until(rosgraph.is_master_online)
    rospy.init_node("client", disable_signals=True)
    yield
    rospy.signal_shutdown("done")
    process.terminate()
    process.wait()


@pytest.fixture
def start(tmp_path):
    nodes = []

    def start_node(name="coverage_planner", **parameters):
        nodes.append(Node(name, parameters, tmp_path / f"{len(nodes)}.log"))
        return nodes[-1]

    yield start_node
    assert [node.stop() for node in nodes] == [0] * len(nodes)
