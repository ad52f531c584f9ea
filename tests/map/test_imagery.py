"""Imagery and terrain go through GDAL, which follows references unless it is kept from it."""
import http.server
import json
import math
import subprocess
import threading

import pytest

from harness import UPLOAD, gdal, square_project, until


def picture(file, colour, side=64, corner=(424000, 5206000)):
    """A square of 200 m in UTM zone 32, near 47 N and 8 E."""
    burns = [word for value in colour for word in ("-burn", value)]
    gdal("gdal_create", "-outsize", side, side, "-bands", 3, *burns, "-a_srs", "EPSG:32632", "-a_ullr",
         *corner, corner[0] + 200, corner[1] - 200, file)
    return file


def colour_at(server, name, easting, northing, folder, zoom=18):
    lon, lat = map(float, subprocess.run(
        ["gdaltransform", "-s_srs", "EPSG:32632", "-t_srs", "EPSG:4326", "-output_xy"],
        input=f"{easting} {northing}", capture_output=True, text=True).stdout.split())
    x = int((lon / 360 + 0.5) * 256 * 2**zoom)
    y = int((0.5 - math.asinh(math.tan(math.radians(lat))) / 2 / math.pi) * 256 * 2**zoom)
    (folder / "tile.png").write_bytes(server.send("GET", f"tiles/{UPLOAD}/{name}/{zoom}/{x // 256}/{y // 256}").read())
    return list(map(int, gdal("gdallocationinfo", "-valonly", folder / "tile.png", x % 256, y % 256).split()))


@pytest.fixture
def listener():
    """Notes each request that reaches it."""
    requests = []

    class Handler(http.server.BaseHTTPRequestHandler):
        def do_GET(self):
            requests.append(self.path)
            self.send_error(404)

        do_HEAD = do_GET

    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), Handler) as mock:
        threading.Thread(target=mock.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{mock.server_port}", requests
        mock.shutdown()


@pytest.mark.gdal
def test_an_orthophoto_lies_where_it_belongs_to_a_metre(server, tmp_path):
    server.upload("a.tif", picture(tmp_path / "a.tif", (10, 200, 30)).read_bytes())
    assert colour_at(server, "a.tif", 424001, 5205999, tmp_path) == [10, 200, 30, 255]
    assert colour_at(server, "a.tif", 423999, 5205999, tmp_path)[3] == 0
    assert colour_at(server, "a.tif", 424199, 5205799, tmp_path)[3] == 0


@pytest.mark.gdal
def test_mbtiles_show_on_the_page(page, server, tmp_path):
    gdal("gdal_translate", picture(tmp_path / "a.tif", (10, 200, 30)), tmp_path / "a.mbtiles")
    server.upload("a.mbtiles", (tmp_path / "a.mbtiles").read_bytes())
    assert colour_at(server, "a.mbtiles", 424100, 5205900, tmp_path) == [10, 200, 30, 255]
    page.open(server).give(tmp_path / "a.mbtiles")
    page.find("img.leaflet-tile-loaded")
    assert page.text("#where").startswith("47.00")


def test_a_tile_server_is_reached_only_once_it_is_turned_on(page, server, listener):
    address, requests = listener
    page.open(server).browser.execute_async_script(
        "const image = new Image(); image.onerror = () => arguments[1](); image.src = arguments[0]",
        f"{address}/early")
    assert any("Content Security Policy" in entry["message"] for entry in page.browser.get_log("browser"))
    assert server.send("PUT", "tile-server", "https://a; script-src */{z}").status == 400
    assert requests == []
    page.press("Background")
    page.type("#tile-server", address + "/{z}/{x}/{y}.png")
    page.press("Turn on")
    assert until(lambda: requests)[0].startswith("/19/")


@pytest.mark.parametrize("name", ["a.tif", "a.vrt", "a.gpkg", "a.img"])
@pytest.mark.gdal
def test_an_upload_cannot_lead_to_another_file_or_an_address(server, tmp_path, listener, name):
    address, requests = listener
    heights = tmp_path / "secret.tif"
    gdal("gdal_create", "-outsize", 9, 9, "-ot", "Float32", "-burn", 777, "-a_srs", "EPSG:4326", "-a_ullr",
         7.9, 47.1, 8.1, 46.9, heights)
    reference = gdal("gdal_translate", "-q", "-of", "VRT", heights, "/vsistdout/")
    assert str(heights) in reference
    for content in [reference, reference.replace(str(heights), f"/vsicurl/{address}/a.tif")]:
        uploads = server.upload(name, content)
        project = square_project(30, terrain=name, altitude="4")
        replies = [json.loads(line) for line in server.start_plan(project, uploads)]
        for task in ["inspect", "shapes"]:
            replies += server.replies({"task": task, "file": name, "files": [{"name": name}], "uploads": uploads})
        assert sum("error" in reply for reply in replies) == 3
        assert str(tmp_path) not in json.dumps(replies)
    assert requests == []


@pytest.mark.gdal
def test_a_plain_picture_cannot_name_another_file_as_its_overview(server, tmp_path):
    secret = picture(tmp_path / "secret.tif", (255, 0, 0), side=1024)
    own = picture(tmp_path / "a.tif", (0, 255, 0), side=2048)
    sidecar = f"""<PAMDataset><Metadata domain="OVERVIEWS"><MDI key="OVERVIEW_FILE">{secret}</MDI>
                  </Metadata></PAMDataset>"""
    (tmp_path / "a.tif.aux.xml").write_text(sidecar)
    gdal("gdal_translate", "-outsize", 8, 8, own, tmp_path / "unguarded.tif")
    assert gdal("gdallocationinfo", "-valonly", tmp_path / "unguarded.tif", 4, 4).split() == ["255", "0", "0"]
    server.upload("a.tif", own.read_bytes())
    server.upload("a.tif.aux.xml", sidecar)
    assert colour_at(server, "a.tif", 424100, 5205900, tmp_path, zoom=15) == [0, 255, 0, 255]
