"""The form, and the figures that follow from it."""
import json
import re

from selenium.webdriver import ActionChains
from selenium.webdriver.common.keys import Keys
from selenium.webdriver.support.select import Select

from harness import DATA, GOOD, until


def choose_sensor(page, key):
    Select(page.find("#sensor-preset")).select_by_value(key)


def value_of(page, name, attribute="value"):
    return page.find(f"#set-{name}").get_attribute(attribute)


def test_every_preset_plans_the_orchard_with_every_aircraft(page, server):
    presets = page.open(server).browser.execute_async_script(
        "import('./presets.js').then(({PRESETS}) => arguments[0](PRESETS))")
    site = json.loads((DATA / "orchard.geojson").read_text())
    for aircraft in presets["aircraft"].values():
        # The other built-in aircraft and cameras differ from the m3e only in their figures.
        if aircraft["settings"].get("aircraft", "m3e") != "m3e":
            continue
        # No wing fits into an orchard: see test_wings.py.
        if "turn-radius" in aircraft["settings"]:
            continue
        for key, sensor in presets["sensor"].items():
            if sensor["settings"].get("camera") == key != "m3e":
                continue
            settings = {"wall-distance": "1", **aircraft["settings"], **sensor["settings"]}
            site["boustro"] = {"format_version": 1, "settings": settings, "missions": aircraft["missions"]}
            *_, final, files = map(json.loads, server.start_plan(site))
            if "dose" in settings and aircraft["missions"] == [".csv"]:
                assert "Litchi would stop wherever the sprayer is switched" in files["error"]
                continue
            assert files.get("files"), (settings, files)
            # Among trees a sprayer's lanes overlap, and only the pilot knows what switches it.
            usual = "battery|sprays|sprayer|no safe lane" if "dose" in settings else "battery"
            # Steady lanes here make about as many items as ArduCopter holds, and routes differ by compiler.
            usual += "|past the --item-limit" if "run-in" in settings else ""
            assert [line for line in final["view"]["warnings"] if not re.search(usual, line)] == [], settings


def test_of_altitude_and_ground_per_pixel_the_last_wins_and_the_other_follows(page, server):
    choose_sensor(page.open(server).draw_field(), "inch")
    until(lambda: value_of(page, "gsd", "placeholder") == "= 1.10")
    page.type("#set-gsd", "2")
    until(lambda: value_of(page, "altitude", "placeholder") == "= 73.0")
    assert page.settled() == GOOD and value_of(page, "altitude") == ""
    page.type("#set-altitude", "60")
    until(lambda: value_of(page, "gsd", "placeholder") == "= 1.64")
    assert page.settled() == GOOD and value_of(page, "gsd") == ""


def test_typed_values_outlast_a_change_of_sensor(page, server):
    page.open(server).type("#set-altitude", "30")
    page.type("#set-footprint", "3,5")
    choose_sensor(page, "m3e")
    assert value_of(page, "altitude") == "30" and "footprint" not in page.project()["settings"]
    choose_sensor(page, "radar")
    page.type("#set-swath", "6ft,20ft")
    assert page.draw_field().project()["settings"]["swath"] == "6ft,20ft"
    choose_sensor(page, "down")
    assert value_of(page, "footprint") == "3,5" and page.settled() == GOOD


def test_every_wrong_field_is_marked_at_once(page, server):
    page.open(server).draw_field()
    wrong = {"speed": "-1", "overlap": "150%", "altitude": "high", "max-flight-time": "0"}
    for name, text in wrong.items():
        page.type(f"#set-{name}", text)
    until(lambda: {field.get_attribute("id")[4:] for field in page.all("[aria-invalid]")} == set(wrong))


def test_a_quick_correction_is_not_lost(page, server):
    field = page.open(server).find("#set-altitude")
    field.send_keys(Keys.END, "0")
    until(lambda: page.project()["settings"]["altitude"] == "40")
    ActionChains(page.browser).send_keys(Keys.BACKSPACE, Keys.TAB, "2").perform()
    until(lambda: page.project()["settings"]["speed"] == "2")
    assert page.project()["settings"]["altitude"] == value_of(page, "altitude") == "4"


def test_sorties_have_numbers_colours_and_arrows_and_there_is_one_time(page, server):
    page.open(server).draw_field().type("#set-altitude", "20")
    page.type("#set-max-flight-time", "100")
    page.settled()
    count = int(re.search(r"Sorties\s(\d+)", page.text("#figures"))[1])
    assert count > 6 and len({group.get_attribute("stroke") for group in page.all(".route > g")}) == count
    numbers = [number.get_attribute("textContent") for number in page.all(".route marker text")]
    assert numbers == [str(i + 1) for i in range(count)] and len(page.all(".arrow")) >= count
    total = page.text("#total")
    page.find("#time").send_keys(Keys.END)
    assert page.text("#clock").startswith(f"{total} of {total}, sortie {count}, battery ")
    page.press("Download")
    assert "attery" not in page.text("dialog, #figures")
    for label, name in [("Picture", "site.svg"), ("Report", "site.html")]:
        text = page.download(label, name).read_text()
        assert total in text and f">{count}</text></marker>" in text and "class='arrow" in text


def test_a_grid_is_offered_and_shows_its_line_numbers(page, server):
    page.open(server).draw_field()
    assert not page.all(".picture.plan .lines text")
    Select(page.find("#set-pattern")).select_by_value("grid")
    page.find(".picture.plan .lines text")
    assert page.settled().startswith(GOOD)
    assert "1" in [one.get_attribute("textContent") for one in page.all(".picture.plan .lines text")]
