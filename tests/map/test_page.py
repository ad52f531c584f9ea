import json
import re
import shlex
import zipfile

import pytest
from selenium.webdriver import ActionChains
from selenium.webdriver.common.keys import Keys
from selenium.webdriver.support.select import Select

from harness import DATA, GOOD, GOOD_ON_TERRAIN, run, square_project, until


def verify(project, *more):
    return run("verify", project, *more, folder=project.parent)


def first_half_as_log(track):
    points = re.findall(r"<trkpt.*?</trkpt>", track.read_text(), re.DOTALL)
    log = track.with_name("log.gpx")
    log.write_text(f"<gpx><trk><trkseg>{''.join(points[:len(points) // 2])}</trkseg></trk></gpx>")
    return log


def test_a_drawn_site_gives_a_mission_that_verifies_and_a_command_that_repeats_it(page, server):
    page.open(server).draw_field()
    page.draw("Circle", (0, 0), (20, 0))
    page.draw("No-fly", (50, 20), (90, 20), (80, 60), (50, 20))
    page.draw("Pad", (-100, 70))
    assert page.settled() == GOOD
    project = page.download("Save", "site.geojson")
    page.press("Download")
    mission = page.download("QGroundControl", "site.plan")
    verdict = verify(project, "--path", mission)
    assert verdict.returncode == 0 and "1 area (by its role), 2 no-fly zones" in verdict.stdout

    everything = zipfile.ZipFile(page.download("Everything", "site.zip"))
    assert len(everything.namelist()) == 9
    mission.unlink()
    assert run(*shlex.split(page.text("#command"))[1:], folder=project.parent).returncode == 0
    assert mission.read_bytes() == everything.read("site.plan")
    assert run("plan", project, "-o", "alone.json", folder=project.parent).returncode == 0
    assert (json.loads((project.parent / "alone.json").read_text())["sorties"] ==
            json.loads(everything.read("site.json"))["sorties"])


def test_a_log_shows_its_gaps_and_the_rest_is_planned_round_a_new_obstacle(page, server):
    page.open(server).draw_field()
    whole_s = float(page.find("#time").get_attribute("max"))
    page.press("Download")
    log = first_half_as_log(page.download("Timed track", "site.gpx"))
    page.press("Close")
    page.give(log)
    page.press("A flight that was flown")
    page.find(".picture.flown .gaps path")
    page.draw("Circle", (0, 0), (40, 0))  # Wide enough to meet the flight, whichever half that took.
    assert page.settled().startswith(GOOD) and "A flight that was flown" in page.text("#status li")
    assert 0.3 * whole_s < float(page.find("#time").get_attribute("max")) < 0.85 * whole_s
    project = page.download("Save", "site.geojson")
    page.press("Download")
    mission = page.download("Mission Planner", "site.waypoints")
    assert verify(project, "--path", mission).returncode == 0
    log.write_text(re.sub(r"(<trkseg>(<trkpt.*?</trkpt>){20}).*</trkpt>", r"\1", log.read_text(), flags=re.DOTALL))
    assert verify(project, "--path", mission).returncode == 1


@pytest.mark.gdal
def test_nothing_is_lost_to_a_reload_a_restart_or_a_new_site(page, serve):
    files = [DATA / "meadow.kml", DATA / "slope.asc"]
    server = serve(*files)
    page.open(server).find("#profile")
    page.draw("Circle", (60, 90), (75, 90))
    page.type("#set-max-flight-time", "6min")
    page.settled()
    before = page.project()
    assert page.open(server).project() == before
    server.stop()
    assert page.open(serve(*files)).settled() == GOOD_ON_TERRAIN
    assert page.project() == before and len(before["shapes"]) == 6 and page.all("#profile")

    page.press("New")
    assert page.project()["shapes"] == []
    until(lambda: "Kept" in page.text("#kept"))
    page.browser.refresh()
    until(lambda: page.state() == "none" and page.text("#status"))
    page.press("Earlier")
    page.find("dialog .chief").click()
    until(lambda: page.project() == before)


def test_an_edit_made_while_the_server_is_down_is_kept_once_it_is_back(page, serve):
    server = serve()
    page.open(server).draw_field()
    server.stop()
    page.draw("Circle", (0, 0), (20, 0))
    until(lambda: "Not kept" in page.text("#kept") and "does not answer" in page.text("#status"))
    assert len(page.open(serve("--port", server.port)).project()["shapes"]) == 2


def test_two_windows_lose_neither_project(page, server):
    page.open(server).draw_field()
    revision = json.load(server.send("GET", "state"))["revision"]
    assert server.send("PUT", f"project?after={revision}", json.dumps(square_project(30))).status == 200
    page.draw("Circle", (0, 0), (20, 0))
    page.press("Take the other")
    until(lambda: len(page.project()["shapes"]) == 1 and len(json.load(server.send("GET", "earlier"))) == 2)


@pytest.mark.gdal
def test_a_saved_project_opens_whole_and_asks_for_its_files(page, serve, tmp_path):
    server = serve(DATA / "meadow.kml", DATA / "slope.asc")
    page.open(server).find("#profile")
    saved = json.loads(page.download("Save", "meadow.geojson").read_text())
    shapes = page.project()["shapes"]
    saved["boustro"]["page"]["uploads"] = {}
    (tmp_path / "moved.geojson").write_text(json.dumps(saved))
    page.press("New")
    page.give(tmp_path / "moved.geojson")
    until(lambda: "slope.asc is not here" in page.text("#status"))
    page.give(DATA / "slope.asc", DATA / "slope.prj")
    page.find("#profile")
    assert page.project()["shapes"] == shapes


def test_vertices_are_dragged_added_and_deleted_and_all_can_be_undone(page, server):
    page.open(server).draw_field()
    drawn = page.project()["shapes"]
    page.stroke((120, 90), (140, 100), (160, 120))
    dragged = page.project()["shapes"][0]["rings"][0]
    assert dragged[:2] == drawn[0]["rings"][0][:2] and dragged[2][0] > drawn[0]["rings"][0][2][0]
    page.stroke((0, -90), (0, -110), (0, -130))
    assert len(page.project()["shapes"][0]["rings"][0]) == 5
    page.stroke((-120, 90))
    page.press("Delete vertex")
    assert drawn[0]["rings"][0][3] not in page.project()["shapes"][0]["rings"][0]
    Select(page.find("#role")).select_by_visible_text("Fence")
    edited = page.project()["shapes"]
    assert edited[0]["role"] == "fence"
    for label, expected in [("Undo", drawn), ("Redo", edited)]:
        for _ in range(4):
            page.press(label)
        assert page.project()["shapes"] == expected


def test_it_works_by_touch(page, server):
    page.open(server).draw_field(pointer="touch")
    before = page.project()["shapes"][0]["rings"][0]
    page.stroke((120, 90), (140, 100), (160, 120), pointer="touch")
    until(lambda: page.project()["shapes"][0]["rings"][0][2][0] > before[2][0])


def test_it_works_by_keyboard(page, server):
    page.open(server).find("#place").send_keys("33°51'54\"S 151°12'30\"E", Keys.ENTER)
    until(lambda: page.text("#where").startswith("33.865000 S, 151.2083"))
    page.find("[data-tool=area]").send_keys(Keys.ENTER)
    keys = ActionChains(page.browser)
    for arrow in [Keys.ARROW_RIGHT, Keys.ARROW_DOWN, Keys.ARROW_LEFT]:
        keys.send_keys(Keys.ENTER).key_down(Keys.SHIFT).send_keys(arrow).key_up(Keys.SHIFT).pause(0.5)
    keys.send_keys(Keys.ENTER, Keys.ENTER).perform()
    assert page.settled() == GOOD
    before = page.project()["shapes"][0]["rings"][0]
    ActionChains(page.browser).send_keys(Keys.TAB, Keys.ARROW_UP, Keys.ARROW_UP).perform()
    after = page.project()["shapes"][0]["rings"][0]
    assert len(before) == 4 and after[0][1] > before[0][1] and after[1:] == before[1:]


def test_a_plan_that_is_out_of_date_looks_so_and_cannot_be_had(page, server):
    page.open(server).draw_field()
    page.press("Download")
    link = page.find("dialog a").get_attribute("href").split(server.root)[1]
    page.press("Close")
    assert server.send("GET", link).status == 200
    assert page.browser.execute_script("""
        document.querySelector("#set-speed").dispatchEvent(new Event("input"));
        return [document.querySelector("#download").disabled, document.querySelector("#status").innerText,
                getComputedStyle(document.querySelector(".picture")).opacity];
    """) == [True, "Out of date. Planning again…", "0.25"]
    until(lambda: server.send("GET", link).status == 404)


def test_an_error_appears_at_its_field_or_its_place(page, server):
    page.open(server).draw_field()
    page.type("#set-wall-distance", "500")
    assert "wall distance" in page.find("label:has(#set-wall-distance) ~ .problem").text
    assert not page.all(".picture") and not page.find("#download").is_enabled()
    page.type("#set-wall-distance", "1")
    page.draw("Circle", (0, 0), (30, 0))
    page.draw("Pad", (5, 5))
    mark, start = page.find(".trouble").rect, page.find(".handle.pad").rect
    assert abs(mark["x"] - start["x"]) + abs(mark["y"] - start["y"]) < 3
    assert "no-fly zone" in page.text(".leaflet-tooltip") and not page.all(".problem")


def test_every_preset_plans_and_each_aircraft_gets_its_mission(page, server):
    page.open(server).draw_field()
    for group in ["#sensor-preset", "#aircraft-preset"]:
        for index in reversed(range(len(Select(page.find(group)).options))):
            Select(page.find(group)).select_by_index(index)
            found = page.settled()
            if Select(page.find(group)).first_selected_option.get_attribute("value").endswith("-wing"):
                assert "with a wider sensor" in found
                continue
            assert found == GOOD or "switches the sprayer" in found, (group, index)
    Select(page.find("#aircraft-preset")).select_by_visible_text("Litchi")
    page.settled()
    project = page.download("Save", "site.geojson")
    page.press("Download")
    assert verify(project, "--path", page.download("Litchi", "site.csv")).returncode == 0


def test_a_corridor_within_a_fence_is_planned_and_played(page, server):
    page.open(server).draw("Corridor", (-200, 0), (0, -40), (200, 30), (200, 30))
    page.type("#size", "8")
    page.draw("Fence", (-260, -120), (260, -120), (260, 120), (-260, 120), (-260, -120))
    assert page.settled() == GOOD
    assert re.search(r"Covered\s6[5-7]\d m²", page.text("#figures"))
    at_rest = page.find(".aircraft > path").get_attribute("d")
    page.press("Play")
    until(lambda: page.find(".aircraft > path").get_attribute("d") != at_rest)


def test_a_file_in_plain_metres_is_asked_for_its_place_and_names_stay_text(page, server, tmp_path):
    name = "<img src=x onerror=alert(1)>"
    site = tmp_path / f"{name}.wkt"
    site.write_text("POLYGON ((0 0, 40 0, 40 20, 0 20))")
    page.open(server).give(site)
    page.find("#read-origin").send_keys("47.5N,9.5E", Keys.ENTER)
    assert page.settled() == GOOD
    assert page.project()["shapes"][0]["rings"][0][0] == [9.5, 47.5]
    trees = tmp_path / "trees.csv"
    trees.write_text(f"name,lat,lon,radius\n{name},47.50009,9.50026,2\n")
    page.give(trees)
    page.press("No-fly zones")
    until(lambda: "trees.csv" in page.text("#opened"))
    assert page.project()["shapes"][1]["size_m"] == 2
    assert "<img src=x" in page.text("#opened") and page.find("#name").get_attribute("value") == name
    assert len(page.all("img")) == 1
