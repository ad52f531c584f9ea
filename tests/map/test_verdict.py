"""The banner is green only if nothing needs a look."""
import json
import re

from harness import GOOD, box, geojson, log_along, lon_lat, run, until

FIELD = box(0, 0, 40, 30, name="Field")
SHED = box(16, 12, 24, 18, name="Shed", role="no_fly")


def mission(file, *points):
    rows = [f"{i} 0 3 16 1 0 0 0 {lon_lat(*at)[1]} {lon_lat(*at)[0]} 4 1" for i, at in enumerate([points[0], *points])]
    file.write_text("QGC WPL 110\n" + "\n".join(rows) + "\n")
    return file


def through_the_shed(folder):
    lanes = [[(1.6, y), (38.4, y)][::1 if i % 2 else -1] for i, y in enumerate(range(2, 29, 2))]
    return mission(folder / "theirs.waypoints", *sum(lanes, []))


def test_a_crossing_outline_is_amber_and_marked_while_it_is_there(page, server, tmp_path):
    page.open(server).draw("Area", (-120, -90), (120, 90), (120, -90), (-120, 90), (-120, -90))
    assert "crosses or touches itself" in page.settled() and page.level() == "doubt"
    mark, frame = page.find(".handle.doubt").rect, page.find("#map").rect
    assert abs(mark["x"] + 16 - frame["x"] - frame["width"] / 2) < 3
    assert "crosses or touches itself" in page.open(server).settled()
    page.press("New")
    page.take(geojson(tmp_path / "field.geojson", FIELD))
    assert page.settled() == GOOD and page.level() == "good" and not page.all(".handle.doubt")


def test_a_pin_that_was_left_out_stays_amber_through_a_reload_until_it_is_ticked_off(page, server, tmp_path):
    pin = {"type": "Feature", "properties": {"name": "P1"}, "geometry": {"type": "Point", "coordinates": lon_lat(9, 9)}}
    page.open(server).take(geojson(tmp_path / "field.geojson", FIELD, pin))
    page.settled()
    assert "left out a point" in page.open(server).settled() and page.level() == "doubt" and page.all(".handle.doubt")
    page.press("That is right")
    assert page.settled() == GOOD and page.level() == "good"


def test_a_wall_distance_that_drops_most_of_the_field_is_amber_and_in_view_on_a_tablet(page, server, tmp_path):
    page.open(server).take(geojson(tmp_path / "field.geojson", FIELD))
    page.type("#set-wall-distance", "9.7")
    assert "drawn are in the target" in page.settled() and page.level() == "doubt"
    assert re.search(r"Drawn\s1200 m²\sCovered\s200 m²", page.text("#figures"))
    for width, height in [(768, 1024), (1024, 768), (960, 600)]:
        with page.screen(width, height):
            reason = page.find("#status li").rect
            assert reason["y"] + 40 < height and reason["y"] < page.find("#remarks").rect["y"]


def test_flat_ground_under_a_raster_that_could_not_be_read_is_amber(page, server, tmp_path):
    (tmp_path / "dem.tif").write_bytes(b"II*\0")
    page.open(server).take(geojson(tmp_path / "field.geojson", FIELD), tmp_path / "dem.tif", answers=["Close"])
    assert "ground is taken as flat" in page.settled() and page.level() == "doubt"


def test_another_planners_mission_gets_the_verdict_of_verify_apart_from_our_plan(page, server, tmp_path):
    theirs = through_the_shed(tmp_path)
    page.open(server).take(theirs, answers=["Check this mission"])
    until(lambda: "no site" in page.text("#status") and page.all(".leaflet-plan-pane path"))
    page.take(geojson(tmp_path / "field.geojson", FIELD, SHED))
    status = page.settled()
    assert page.level() == "bad" and "enters a no-fly zone" in status and not page.find("#download").is_displayed()
    project = page.download("Save", "field.geojson")
    assert run("verify", project, "--path", theirs, "-o", tmp_path / "a.json").returncode == 1
    verified = json.loads((tmp_path / "a.json").read_text())
    assert verified["verdict"]["text"] in status and "Least clearance\t0.00 m" in page.text("#figures")
    assert page.text("#total") == "{} min {:02} s".format(*divmod(round(verified["summary"]["flight_time_s"]), 60))
    page.type("#set-max-flight-time", "1min")
    assert "more than “Battery time” allows" in page.settled()
    page.type("#set-max-flight-time", "")
    page.press("Our plan")
    assert page.settled() == GOOD and not page.all(".violation") and "not our plan" not in page.text("#legend")


def test_a_flown_mission_through_a_shed_is_never_green(page, server, tmp_path):
    page.open(server).take(geojson(tmp_path / "field.geojson", FIELD, SHED), through_the_shed(tmp_path),
                           answers=["A flight that was flown"])
    assert "flown enters a no-fly zone" in page.settled() and page.level() == "doubt"


def test_a_log_is_judged_as_far_as_it_got_and_one_from_far_away_is_called_so(page, server, tmp_path):
    near = log_along(tmp_path / "near.csv", (4, 15), (36, 15), (36, 4))
    page.open(server).take(geojson(tmp_path / "field.geojson", FIELD, SHED), near, answers=["A flight that was flown"])
    page.find("summary").click()
    for until_waypoint, is_warned in [("1:14", True), ("1:3", False)]:
        page.type("#set-flown-until", until_waypoint)
        assert ("enters a no-fly zone" in page.settled()) == is_warned
    assert "Flown" in page.text("#legend") and "Left by the flights" in page.text("#legend")
    page.press("Remove")
    page.take(log_along(tmp_path / "far.csv", (2e5, 0), (2e5, 40)), answers=["A flight that was flown"])
    status = page.settled()
    assert "200 km or more from the site" in status and "flown" not in status and page.level() == "doubt"
