import hashlib
import json
import re
import zipfile

import pytest
from pyproj import Geod
from shapely.geometry import Point, shape
from shapely.ops import unary_union

from harness import box, geojson, lon_lat, run, until
from stand_in import StandIn


@pytest.fixture
def aircraft():
    stand_in = StandIn(lon_lat(2, 2))
    yield stand_in
    stand_in.listener.close()


@pytest.fixture
def on_the_pad(page, serve, aircraft, tmp_path):
    page.open(serve("--link", aircraft.address)).take(geojson(tmp_path / "field.geojson", box(0, 0, 40, 20)))
    assert not aircraft.peer
    page.press("Connect")
    until(lambda: "ArduPilot multicopter, disarmed, 47.000018 N" in page.text("#aircraft-state"))
    page.press("Put the pad here")
    page.settled()
    return page


def send(page):
    until(lambda: page.find("#send").is_enabled())
    page.press("Send")
    until(lambda: "on the aircraft" in page.text("#delivery"))
    return page.text("#delivery")


def covered_by(page):
    """The ground in the client's GeoJSON, and the archive that it is in."""
    page.press("Proof for the client")
    archive = zipfile.ZipFile(page.download("All, with the logs", "field-proof.zip"))
    features = json.loads(archive.read("field-proof.geojson"))["features"]
    parts = [shape(one["geometry"]) for one in features if one["properties"]["kind"] == "covered"]
    assert all(part.is_valid for part in parts)
    return unary_union(parts), archive


def test_a_flight_is_sent_followed_cut_short_replanned_and_proved(on_the_pad, aircraft, tmp_path):
    page = on_the_pad
    assert page.project()["pads"] == ["8.0000263,47.000018"]
    page.press("Parameters")
    assert "WPNAV_ACCEL\t200" in page.text("dialog")
    page.take(answers=["Plan with these"])
    until(lambda: page.project()["settings"].get("params"))
    page.settled()
    whole_m = int(page.text("#figures").split("Length")[1].split()[0])
    assert send(page).startswith("field.plan is on the aircraft, and was read back")
    assert aircraft.commands()[:2] == [16, 22] and len(aircraft.lists[1]) >= 4
    # Nothing but parameters, missions and the rates of messages was asked for.
    assert aircraft.heard <= {20, 43, 44, 47, 51, 73, 76}

    for east, north in [(38, 2), (38, 4.5), (2, 4.5), (2, 7), (38, 7)]:
        aircraft.fly(lon_lat(east, north), 18)
    until(lambda: re.search(r", armed, 4.0 m up, .* 4\d % covered", page.text("#aircraft-state")))
    assert page.all(".covered") and not page.find("#send").is_enabled()
    aircraft.is_armed = False
    until(lambda: "disarmed" in page.text("#aircraft-state"))
    page.press("Plan what is left")
    until(lambda: page.project()["flown"])
    page.settled()
    assert int(page.text("#figures").split("Length")[1].split()[0]) < 0.85 * whole_m
    assert "earlier plan" in page.text("#delivery")
    until(lambda: not page.find("#replan").is_enabled())

    covered, archive = covered_by(page)
    [log] = (tmp_path / "state/boustro/flights").iterdir()
    assert archive.read(log.name) == log.read_bytes()
    assert hashlib.sha256(log.read_bytes()).hexdigest() in archive.read("field-proof.html").decode()
    # The last lane, at 7 m, sees 1.5 m to its side.
    middle = covered.intersection(shape(box(5, 2, 35, 18)["geometry"]))
    assert abs(Geod(ellps="WGS84").geometry_area_perimeter(middle)[0]) == pytest.approx(30 * 6.5, rel=0.003)


def test_what_is_flown_while_the_link_is_down_does_not_count(on_the_pad, aircraft):
    page = on_the_pad
    aircraft.fly(lon_lat(12, 2), 5)
    until(lambda: "% covered" in page.text("#aircraft-state"))
    aircraft.drop_link()
    until(lambda: "The link is lost" in page.text("#aircraft-state"))
    assert page.all(".live.unheard")
    # For so short a time that another log would be bridged.
    aircraft.fly(lon_lat(24, 2), 6)
    aircraft.is_in_range = True
    until(lambda: "m up" in page.text("#aircraft-state"))
    aircraft.fly(lon_lat(38, 2), 7, height_m=4.5)
    until(lambda: "4.5 m up" in page.text("#aircraft-state"))
    page.press("Plan what is left")
    until(lambda: page.project()["flown"])
    covered, _ = covered_by(page)
    assert [covered.contains(Point(lon_lat(east, 2))) for east in (8, 19, 32)] == [True, False, True]


def test_a_mission_from_elsewhere_or_for_an_armed_aircraft_is_no_green(on_the_pad, aircraft):
    page = on_the_pad
    aircraft.place = lon_lat(32, 2)
    until(lambda: "8.000421 E" in page.text("#aircraft-state"))
    assert "stands 30 m from the mission's take-off point" in send(page)
    assert page.find("#delivery").get_attribute("data-level") == "doubt"
    aircraft.is_armed = True
    until(lambda: not page.find("#send").is_enabled())


def test_only_the_command_line_names_an_address(serve, aircraft):
    assert serve().send("PUT", "link", aircraft.address).status == 404
    other = StandIn(lon_lat(0, 0))
    server = serve("--link", aircraft.address)
    assert server.send("PUT", f"link?address={other.address}", other.address).status == 200
    until(lambda: json.load(server.send("GET", "link"))["is_heard"])
    other.listener.close()
    assert aircraft.peer and not other.peer
    refused = run("serve", "--no-browser", "--link", "127.0.0.1:5760")
    assert refused.returncode == 2 and "give tcp:HOST:PORT" in refused.stderr
