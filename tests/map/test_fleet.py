from selenium.webdriver.common.keys import Keys

from harness import box, geojson


def test_each_aircraft_has_a_colour_a_pad_and_its_missions_and_they_play_together(page, server, tmp_path):
    page.open(server).take(geojson(tmp_path / "field.geojson", box(0, 0, 80, 50)))
    for place in [(-150, 0), (150, 0)]:
        page.draw("Pad", place)
    page.type("#set-fleet", "2")
    assert page.settled().startswith("Checked: safe and complete")
    assert "2 aircraft finish" in page.text("#figures") and "Aircraft 2, sortie 1" in page.text("#figures")

    def of_each(selector, name):
        return [one.get_attribute(name) for one in page.all(selector)]

    colours = of_each(".aircraft > .w8", "stroke")
    assert len(set(colours)) == 2 and of_each("#timeline > rect", "fill") == colours
    on_pads = of_each(".aircraft > .w8", "d")
    page.find("#time").send_keys(*[Keys.PAGE_UP] * 5)
    assert not set(on_pads) & set(of_each(".aircraft > .w8", "d")) and of_each("#now", "x") != ["0%"]

    page.press("Download")
    assert "Never launch early" in page.download("Launch sheet", "field.launch.html").read_text()
    assert page.download("QGroundControl, aircraft 2", "field-aircraft-2-sortie-01.plan").stat().st_size > 1000
