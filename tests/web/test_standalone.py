import gzip
import json
import subprocess
import zipfile

import pytest

from harness import DATA, GOOD, SOURCE, box, geojson, log_along, run, slope, until


def test_it_is_small():
    assert sum(len(gzip.compress(file.read_bytes())) for file in (SOURCE / "build/web").rglob("*.*")) < 6e6


def test_the_sample_is_planned_and_the_program_passes_its_mission(page, host):
    host.url += "#sample"
    assert page.open(host).settled().startswith("Checked: safe and complete")
    assert "no terrain" in page.text("#lacks")
    page.press("Download")
    zipfile.ZipFile(page.download("Everything", "orchard.zip")).extractall(page.downloads)
    assert run("verify", "orchard.geojson", "--path", "orchard.plan", folder=page.downloads).returncode == 0


def test_it_keeps_the_work_and_opens_again_with_no_network(page, host, tmp_path):
    page.open(host).take(geojson(tmp_path / "field.geojson", box(0, 0, 40, 20)))
    page.take(log_along(tmp_path / "flown.csv", (2, 2), (38, 2), (38, 5), (2, 5)), answers=["A flight that was flown"])
    page.settled()
    figures = page.text("#figures")
    assert "Left by the flights" in figures
    page.browser.execute_async_script("navigator.serviceWorker.ready.then(() => arguments[0]())")
    host.stop()
    page.browser.refresh()
    page.settled()
    assert page.text("#figures") == figures and page.text("#kept") == "Kept in this browser"
    page.press("Proof for the client")
    assert "flown.csv" in page.download("Report to print", "field-proof.html").read_text()
    page.press("Close")
    page.press("New")
    until(lambda: page.state() == "none" and "Kept" in page.text("#kept"))
    page.press("Earlier")
    page.take(answers=["Open"])
    until(lambda: page.text("#figures") == figures)


def test_it_needs_no_https_and_once_loaded_no_host(page, host):
    host.url = host.url.replace("127.0.0.1", "plain.test")
    page.open(host)
    assert not page.browser.execute_script("return isSecureContext")
    host.stop()
    page.draw_field()
    page.type("#set-altitude", "high")
    until(lambda: page.text(".problem"))
    page.type("#set-altitude", "20ft")
    assert page.settled() == GOOD


@pytest.mark.parametrize("name, lack", [("a.tif", "terrain"), ("a.dxf", "DXF"), ("a.xlsx", "spreadsheet"),
                                        ("a.geojson", "grid but UTM")])
def test_it_names_what_it_lacks(page, host, tmp_path, name, lack):
    crs = {"type": "name", "properties": {"name": "EPSG:2056"}}
    ring = [[2600000, 1200000], [2600050, 1200000], [2600000, 1200050], [2600000, 1200000]]
    (tmp_path / name).write_text(json.dumps({"type": "Polygon", "crs": crs, "coordinates": [ring]}))
    if name == "a.tif":
        slope(tmp_path / name)
    page.open(host).give(tmp_path / name)
    until(lambda: page.text("dialog"))
    assert "this page has no GDAL" in page.text("dialog") and lack in page.text("dialog")


@pytest.mark.parametrize("suffix, more", [
    ("json", "--fleet 2"), ("plan", "--autopilot ardupilot"), ("waypoints", "--pattern grid"),
    ("kmz", "--max-flight-time 250"), ("csv", "--steady --overshoot 10")])
def test_the_program_passes_each_format_that_the_pages_libraries_write(tmp_path, suffix, more):
    terms = [DATA / "meadow.kml", *"--sweep-distance 4 --wall-distance 1 --altitude 4".split(), *more.split()]
    subprocess.run(["node", SOURCE / "build-wasm/src/wasm/plan_in_node.js", "plan", *terms, "-o", f"a.{suffix}"],
                   cwd=tmp_path, check=True)
    paths = [f"--path={file}" for file in tmp_path.glob(f"*.{suffix}")]
    assert run("verify", *terms, *paths).returncode == 0
