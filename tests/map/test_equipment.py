import json
import re

from selenium.webdriver.common.keys import Keys
from selenium.webdriver.support.select import Select

from harness import run


def test_an_aircraft_flies_from_pads_in_wind_and_its_battery_drains(page, server, tmp_path):
    page.open(server).draw_field()
    for place in [(-150, 0), (150, 0)]:
        page.draw("Pad", place)
    Select(page.find("#aircraft-preset")).select_by_visible_text("DJI Matrice 350 RTK")
    page.type("#set-wind", "4@W")
    page.settled()
    assert len(page.all(".handle.pad")) == 2 and "270" in page.text("#wind") and " Wh" in page.text("#figures")
    assert "battery 100 %" in page.text("#clock")
    page.find("#time").send_keys(Keys.END)
    assert 60 <= int(re.search(r"battery (\d+) %", page.text("#clock"))[1]) < 100

    quad = tmp_path / "quad.json"
    quad.write_text(json.dumps({"name": "<b>Quad</b>", "power_w": [[0, 400], [9, 350]], "battery_wh": 90}))
    page.take(quad)
    page.settled()
    assert "<b>Quad</b>, 90 Wh" in page.text("#remarks") and "quad.json" in page.text("#attachments")
    project = page.download("Save", "site.geojson")
    (project.parent / quad.name).write_text(quad.read_text())
    assert "90 Wh" in run("plan", project, folder=project.parent).stdout
