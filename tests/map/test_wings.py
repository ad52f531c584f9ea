import json

from selenium.webdriver.support.ui import Select

from harness import box, geojson


def test_a_wing_keeps_its_speed_with_any_sensor_and_lands_as_a_mission_has_it(page, server, tmp_path):
    page.open(server).take(geojson(tmp_path / "field.geojson", box(0, 0, 400, 250)))
    Select(page.find("#aircraft-preset")).select_by_visible_text("ArduPlane")
    assert "with a wider sensor" in page.settled()
    Select(page.find("#sensor-preset")).select_by_value("inch")
    assert page.find("#set-speed").get_attribute("value") == "18"
    assert page.settled().startswith("Checked: safe and complete")
    assert "ArduPlane at a true airspeed of 18" in page.find("#remarks").get_attribute("textContent")
    Select(page.find("#aircraft-preset")).select_by_visible_text("PX4 wing")
    assert page.settled().startswith("Checked: safe and complete")
    page.type("#set-wind", "3@270")
    assert page.settled().startswith("Not certified")
    page.type("#set-wind", "")

    (west, south), (east, _) = box(0, 0, 400, 250)["geometry"]["coordinates"][0][:2]
    rows = [(0, 16, east, 0), (3, 16, west, 30), (3, 21, east, 0)]
    strip = tmp_path / "strip.waypoints"
    strip.write_text("QGC WPL 110\n" + "".join(f"{i} 0 {frame} {command} 0 0 0 0 {south} {lon} {height} 1\n"
                                               for i, (frame, command, lon, height) in enumerate(rows)))
    page.take(strip, answers=["The wing"])
    assert page.settled().startswith("Checked: safe and complete") and page.all(".picture.plan .runway")
    page.press("Download")
    mission = json.loads(page.download("QGroundControl", "field.plan").read_text())["mission"]
    assert mission["vehicleType"] == 1 and mission["items"][-1]["command"] == 21
