"""Each file is read before it is taken, and none replaces another unasked."""
import itertools
import json
import zipfile

import pytest
from selenium.webdriver.support.select import Select

from harness import GOOD, GOOD_ON_TERRAIN, SOURCE, box, gdal, geojson, log_along, lon_lat, run, slope, until

FIELD = box(0, 0, 40, 30, name="Field")


@pytest.fixture
def field(tmp_path):
    return geojson(tmp_path / "field.geojson", FIELD)


@pytest.fixture
def trees(tmp_path):
    rows = [f"{name};{lon_lat(*at)[1]};{lon_lat(*at)[0]}\n" for name, at in
            [("Oak", (10, 8)), ("Ash", (30, 8)), ("Elm", (20, 22))]]
    (tmp_path / "survey.csv").write_text("name;lat;lon\n" + "".join(rows).replace(".", ","))
    return tmp_path / "survey.csv"


def climb_m(page):
    page.settled()
    page.press("Download")
    plan = json.loads(page.download("Plan as JSON", "field.json").read_text())
    page.press("Close")
    slopes = [(waypoint["x"], waypoint["z"]) for waypoint in plan["sorties"][0]["waypoints"]]
    (west, low), (east, high) = min(slopes), max(slopes)
    return round(40 * (high - low) / (east - west), 1)


def test_rows_are_obstacles_or_corners_as_the_pilot_says_and_keep_their_names(page, server, field, trees):
    page.open(server).give(field, trees)
    page.find("#read-obstacle-radius").send_keys("2,5")
    page.take(answers=["Each is an obstacle"])
    assert page.settled() == GOOD
    assert [shape["size_m"] for shape in page.project()["shapes"][1:]] == [2.5] * 3
    assert "2. Oak (no-fly zone)" in page.text("#shapes") and "1. Field (area)" in page.text("#shapes")
    page.press("New")
    page.take(trees, answers=["Corners of one outline"])
    assert [(shape["role"], len(shape["rings"][0])) for shape in page.project()["shapes"]] == [("area", 3)]


def test_obstacles_without_a_radius_are_asked_for_one(page, server, trees):
    page.open(server).give(trees)
    page.press("Each is an obstacle")
    until(lambda: "has no width" in page.text("dialog"))
    page.find("#read-obstacle-radius").send_keys("10ft\n")
    assert until(lambda: page.project()["shapes"])[2]["size_m"] == 3.048


@pytest.mark.gdal
def test_any_order_of_opening_gives_the_same_project(page, server, field, tmp_path):
    sheds = geojson(tmp_path / "b.geojson", box(5, 5, 9, 9), box(25, 5, 29, 9))
    dem, log = slope(tmp_path / "dem.asc"), log_along(tmp_path / "log.csv", (4, 20), (36, 20))
    groups = [[field], [sheds], [dem, dem.with_suffix(".prj"), log]]
    projects = []
    page.open(server)
    for order in [[sum(groups, [])], *itertools.permutations(groups)]:
        page.press("New")
        for files in order:
            is_more = log not in files and page.project()["shapes"]
            page.take(*files, answers=["A flight that was flown"] * (log in files) + ["More of the"] * bool(is_more))
        projects.append(page.project())
        del projects[-1]["page"]["id"], projects[-1]["page"]["uploads"]
    assert all(project == projects[0] for project in projects)
    assert [shape["role"] for shape in projects[0]["shapes"]] == ["area", "no_fly", "no_fly"]
    assert projects[0]["name"] == "field" and projects[0]["flown"] == ["log.csv"] and projects[0]["rasters"]


def test_zones_that_were_drawn_or_edited_outlast_the_next_file(page, server, field, tmp_path):
    page.open(server).take(geojson(tmp_path / "barn.geojson", box(5, 5, 9, 9, role="no_fly")))
    page.draw("Circle", (250, 0), (270, 0))
    Select(page.find("#shapes")).select_by_index(1)
    page.type("#shape-name", "Barn")
    before = page.project()["shapes"]
    page.take(field)
    assert page.project()["shapes"][:2] == before and page.settled() == GOOD


def test_zones_of_a_whole_region_wait_for_their_site(page, server, tmp_path):
    zones = [box(east, 0, east + 9, 9, role="no_fly") for east in (0, 9e4)]
    page.open(server).give(geojson(tmp_path / "zones.geojson", *zones))
    until(lambda: "open or draw the site first" in page.text("dialog"))


@pytest.mark.gdal
def test_a_raster_keeps_its_own_unit_and_use(page, server, field, tmp_path):
    page.open(server).take(field)
    page.give(slope(tmp_path / "feet.tif", -20, 60, 0.25 / 0.3048))
    Select(page.find("dialog select")).select_by_visible_text("Terrain, in feet")
    page.take(answers=["Open"])
    assert climb_m(page) == 10
    page.press("Remove")
    page.take(slope(tmp_path / "metres.tif", -20, 60, 0.25), answers=["Open"])
    assert climb_m(page) == 10
    page.take(slope(tmp_path / "ndvi.tif", -20, 60, 0.01, 0), answers=["Open"])
    page.take(slope(tmp_path / "bytes.tif", -20, 60, 0.5, 100, "-ot", "Byte"), answers=["Open"])
    assert [(raster["name"], raster["use"]) for raster in page.project()["rasters"]] == [
        ("metres.tif", "terrain"), ("bytes.tif", "picture"), ("ndvi.tif", "picture")]
    page.find("img.leaflet-tile-loaded")
    Select(page.all("#attachments select")[1]).select_by_visible_text("Terrain, in metres")
    assert "overlap and differ" in page.settled()
    page.find("[aria-label='Remove metres.tif']").click()
    assert climb_m(page) == 20


@pytest.mark.gdal
def test_tiles_are_one_terrain_here_and_for_the_program(page, server, field, tmp_path):
    tiles = [slope(tmp_path / "west.tif", -20, 20), slope(tmp_path / "east.tif", 20, 60)]
    page.open(server).take(field, tiles[0], answers=["Open"])
    assert "--" not in page.settled() and page.state() == "failed"
    page.take(tiles[1], answers=["Open"])
    assert page.settled() == GOOD_ON_TERRAIN and climb_m(page) == 4
    saved = page.download("Save", "field.geojson").rename(tmp_path / "saved.geojson")
    assert "from 2 rasters" in run("plan", saved, "--effort", "fast").stdout
    page.press("New")
    page.take(saved, *tiles)
    assert page.settled() == GOOD_ON_TERRAIN and len(page.project()["rasters"]) == 2


@pytest.mark.parametrize("name", ["dem.gpkg", "dem.img", "dem.zip"])
@pytest.mark.gdal
def test_an_elevation_model_opens_in_the_forms_that_agencies_give(page, server, field, tmp_path, name):
    if name.endswith(".zip"):
        with zipfile.ZipFile(tmp_path / name, "w", zipfile.ZIP_DEFLATED) as archive:
            for tile in [slope(tmp_path / "a.tif", -20, 20), slope(tmp_path / "b.tif", 20, 60),
                         slope(tmp_path / "a-shade.tif", -20, 60, 1, 100, "-ot", "Byte")]:
                archive.write(tile, f"tiles/{tile.name}")
    else:
        slope(tmp_path / name)
    page.open(server).take(field, tmp_path / name, answers=["Open"])
    assert climb_m(page) == 4


@pytest.mark.gdal
def test_a_cut_off_or_far_away_background_replaces_no_good_one(page, server, field, tmp_path):
    for name, east_m in [("good.tif", 0), ("far.tif", 2e5)]:
        gdal("gdal_create", "-outsize", 200, 200, "-bands", 3, "-burn", 99, "-a_srs", "EPSG:4326", "-a_ullr",
             *lon_lat(east_m, 30), *lon_lat(east_m + 40, 0), tmp_path / name)
    (tmp_path / "cut.tif").write_bytes((tmp_path / "good.tif").read_bytes()[:60000])
    page.open(server).take(field, tmp_path / "good.tif", tmp_path / "far.tif")
    page.give(tmp_path / "cut.tif")
    until(lambda: "cut off" in page.text("dialog"))
    page.take(answers=["Close"])
    assert [raster["name"] for raster in page.project()["rasters"]] == ["far.tif", "good.tif"]
    assert "far.tif lies 200 km from the site" in page.settled()
    assert "good.tif" in page.find("img.leaflet-tile-loaded").get_attribute("src")


def test_an_unreadable_log_or_parameter_file_changes_nothing(page, server, field, tmp_path):
    (tmp_path / "a.param").write_text("WPNAV_ACCEL,200\n")
    page.open(server).take(field, tmp_path / "a.param")
    page.settled()
    before = page.project()
    for name, content in [("a.param", ""), ("a.param", "WPNAV_ACCEL,-5"), ("b.params", "\0\1"), ("a.bin", ""),
                          ("a.bin", "no log"), ("a.srt", ""), ("a.srt", "1\n00:00:01,000 --> 00:00:02,000\nHello\n")]:
        (tmp_path / name).write_text(content)
        page.give(tmp_path / name)
        until(lambda: name in page.text("dialog"))
        page.take(answers=["Close"])
    assert page.project() == before and page.settled() == GOOD


@pytest.mark.gdal
def test_another_site_says_that_it_has_left_the_terrain_behind(page, server, field, tmp_path):
    page.open(server).take(field, slope(tmp_path / "dem.tif"), answers=["Open"])
    page.take(geojson(tmp_path / "near.geojson", box(5, 5, 30, 25)), answers=["Another site"])
    assert page.settled() == GOOD_ON_TERRAIN
    page.take(geojson(tmp_path / "far.geojson", box(900, 0, 930, 20)), answers=["Another site"])
    assert "dem.tif stayed with the site before" in page.settled()


@pytest.mark.gdal
def test_a_project_of_the_first_release_opens_whole(page, server, field, tmp_path):
    page.open(server).take(SOURCE / "tests/compatibility/project-v1.geojson")
    stored = json.loads((SOURCE / "tests/compatibility/project-v1.geojson").read_text())
    assert len(page.project()["shapes"]) == len(stored["features"])
    stored["boustro"]["settings"].update({"terrain": "a.tif", "terrain-unit": "ft", "goal": "47.0001N,8.0001E"})
    stored["boustro"]["page"]["backdrop"] = "b.tif"
    (tmp_path / "old.geojson").write_text(json.dumps(stored))
    page.take(tmp_path / "old.geojson")
    assert page.project()["rasters"] == [{"name": "a.tif", "use": "ft"}, {"name": "b.tif", "use": "picture"}]
    until(lambda: page.project()["settings"]["goal"] == "8.0001,47.0001")
