import json

import pytest

from harness import box, gdal, geojson, lon_lat, run


def put_surface(file):
    """Level ground at 100 m, with a shed of 6 m and a hedge of 1 m."""
    def top_m(x, y):
        return 106 if 20 <= x < 26 and 10 <= y < 16 else 101 if x == 10 else 100

    rows = "".join(" ".join(str(top_m(x, y)) for x in range(-20, 60)) + "\n" for y in range(59, -21, -1))
    grid = file.with_suffix(".txt")
    grid.write_text("ncols 80\nnrows 80\nxllcorner 0\nyllcorner 0\ncellsize 1\n" + rows)
    gdal("gdal_translate", "-ot", "Float32", "-a_srs", "EPSG:4326", "-a_ullr", *lon_lat(-20, 60), *lon_lat(60, -20),
         grid, file)
    return file


@pytest.mark.gdal
def test_the_obstacles_of_a_surface_show_and_can_be_edited(page, server, tmp_path):
    page.open(server).take(geojson(tmp_path / "field.geojson", box(0, 0, 40, 30)))
    page.take(put_surface(tmp_path / "dsm.tif"), answers=["Open"])
    assert "No raster shows wires" in page.settled()
    assert len(page.all(".picture.plan .found")) == 1 and "Height profile" in page.text("#remarks")
    assert "straight at 8 m" in page.text("#remarks")
    project = page.download("Save", "field.geojson")
    (project.parent / "dsm.tif").write_bytes((tmp_path / "dsm.tif").read_bytes())
    assert "1 obstacle" in run("plan", project, folder=project.parent).stdout

    page.press("Edit them as shapes")
    assert "no longer checked" in page.settled()
    assert [shape["height_m"] for shape in page.project()["shapes"] if shape["role"] == "no_fly"] == [6]


def test_a_zone_gets_a_height_and_is_flown_over(page, server, tmp_path):
    page.open(server).take(geojson(tmp_path / "field.geojson", box(0, 0, 40, 30, role="area"),
                                   box(16, 11, 24, 19, role="no_fly")))
    page.settled()
    assert page.all(".picture.plan .exposed > path")
    page.stroke((0, 0))
    page.type("#height", "3 ft")
    page.settled()
    assert not page.all(".picture.plan .exposed > path") and not page.all(".picture.plan .cleared")
    page.browser.execute_script("document.querySelectorAll('details').forEach((one) => (one.open = true))")
    page.type("#set-headroom", "2")
    page.settled()
    assert page.all(".picture.plan .cleared")
    saved = json.loads(page.download("Save", "field.geojson").read_text())
    assert round(saved["features"][1]["properties"]["height"], 4) == 0.9144
