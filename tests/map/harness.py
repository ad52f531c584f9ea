import contextlib
import http.client
import json
import math
import os
import subprocess
import time
from pathlib import Path
from urllib.parse import quote, urlsplit

from selenium.webdriver.common.actions.action_builder import ActionBuilder
from selenium.webdriver.common.actions.pointer_input import PointerInput
from selenium.webdriver.common.by import By
from selenium.webdriver.common.keys import Keys

SOURCE = Path(__file__).resolve().parents[2]
DATA = SOURCE / "examples/data"
PROGRAM = os.environ.get("BOUSTRO_PROGRAM", str(SOURCE / "build/boustro"))
UPLOAD = "0123456789abcdef" * 2
CORNERS = [(-120, -90), (120, -90), (120, 90), (-120, 90)]
GOOD = "Checked: safe and complete, on flat ground"
GOOD_ON_TERRAIN = "Checked: safe and complete"


def until(condition, patience_s=60):
    deadline = time.monotonic() + patience_s
    while not (result := condition()):
        assert time.monotonic() < deadline, "it never came to hold"
        time.sleep(0.02)
    return result


def resize(browser, width=1280, height=720):
    browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride",
                            {"width": width, "height": height, "deviceScaleFactor": 1, "mobile": False})


def run(*arguments, folder=None):
    return subprocess.run([PROGRAM, *map(str, arguments)], cwd=folder, capture_output=True, text=True)


def gdal(*words):
    return subprocess.run(list(map(str, words)), check=True, capture_output=True, text=True).stdout


def lon_lat(east_m, north_m):
    """From 8 E, 47 N."""
    return [round(8 + east_m / 76056, 9), round(47 + north_m / 111171, 9)]


def box(west, south, east, north, **properties):
    ring = [lon_lat(*corner) for corner in [(west, south), (east, south), (east, north), (west, north), (west, south)]]
    return {"type": "Feature", "properties": properties, "geometry": {"type": "Polygon", "coordinates": [ring]}}


def geojson(file, *features):
    file.write_text(json.dumps({"type": "FeatureCollection", "features": features}))
    return file


def log_along(file, *points):
    """A fix a second, on straight lines at 2 m/s."""
    rows = []
    for (x, y), (to_x, to_y) in zip(points, points[1:]):
        steps = round(math.hypot(to_x - x, to_y - y) / 2)
        rows += [lon_lat(x + (to_x - x) * i / steps, y + (to_y - y) * i / steps) for i in range(steps)]
    file.write_text("time,lon,lat\n" + "".join(f"{i},{lon},{lat}\n" for i, (lon, lat) in enumerate(rows)))
    return file


def slope(file, west=-20, east=60, rise_per_m=0.1, base=100, *options):
    """Ground that rises to the east, in cells of 2 m."""
    columns = (east - west) // 2
    row = " ".join(f"{base + rise_per_m * (west + 2 * i + 1):.4f}" for i in range(columns))
    grid = file.with_name(file.name + ".txt")
    grid.write_text(f"ncols {columns}\nnrows 40\nxllcorner 0\nyllcorner 0\ncellsize 2\n" + f"{row}\n" * 40)
    gdal("gdal_translate", "-a_srs", "EPSG:4326", "-a_ullr", *lon_lat(west, 60), *lon_lat(east, -20), *options,
         grid, file)
    return file


def square_project(side_m, **settings):
    east, north = side_m / (111320 * math.cos(math.radians(47))), side_m / 111170
    ring = [[8, 47], [8 + east, 47], [8 + east, 47 + north], [8, 47 + north], [8, 47]]
    area = {"type": "Feature", "properties": {"role": "area"}, "geometry": {"type": "Polygon", "coordinates": [ring]}}
    return {"type": "FeatureCollection", "features": [area],
            "boustro": {"format_version": 1, "settings": {"sweep-distance": "3", **settings}}}


class Server:
    def __init__(self, folder, arguments):
        self.scratch = folder / "scratch"
        self.scratch.mkdir(exist_ok=True)
        self.process = subprocess.Popen(
            [PROGRAM, "serve", "--no-browser", *([] if "--port" in arguments else ["--port", "0"]),
             *map(str, arguments)],
            stdout=subprocess.PIPE, text=True,
            env={**os.environ, "XDG_STATE_HOME": str(folder / "state"), "TMPDIR": str(self.scratch)})
        self.url = self.process.stdout.readline().strip()
        self.port, self.root = urlsplit(self.url).port, urlsplit(self.url).path

    def stop(self):
        self.process.terminate()
        self.process.communicate(timeout=30)

    def send(self, method, path, body=None, headers=None):
        connection = http.client.HTTPConnection("127.0.0.1", self.port, timeout=60)
        connection.request(method, path if path.startswith("/") else self.root + path, body, headers or {})
        return connection.getresponse()

    def upload(self, name, content):
        assert self.send("PUT", f"files/{UPLOAD}/{quote(name)}", content).status == 200
        return {name: UPLOAD}

    def start_plan(self, project, uploads=None):
        return self.send("POST", "jobs",
                         json.dumps({"task": "plan", "name": "a", "project": project, "uploads": uploads or {}}))

    def replies(self, task):
        return [json.loads(line) for line in self.send("POST", "jobs", json.dumps(task))]

    def workers(self):
        tasks = Path(f"/proc/{self.process.pid}/task").iterdir()
        return [child for task in tasks for child in (task / "children").read_text().split()]

    def memory_kb(self):
        return int(Path(f"/proc/{self.process.pid}/status").read_text().split("VmRSS:")[1].split()[0])


class Page:
    """Uses the page as a pilot does. Positions are pixels from the middle of the map."""

    def __init__(self, browser, downloads):
        self.browser, self.downloads = browser, downloads
        downloads.mkdir()
        browser.execute_cdp_cmd("Browser.setDownloadBehavior", {"behavior": "allow", "downloadPath": str(downloads)})

    def open(self, server):
        self.browser.get(server.url)
        until(lambda: self.text("#status"))
        return self

    def find(self, selector):
        return until(lambda: self.all(selector))[0]

    def all(self, selector):
        return self.browser.find_elements(By.CSS_SELECTOR, selector)

    def text(self, selector):
        return self.browser.execute_script(
            "return [...document.querySelectorAll(arguments[0])].map((one) => one.innerText).join(' ')", selector)

    def press(self, label):
        path = f"//*[self::button or self::a][starts-with(normalize-space(), '{label}')]"
        until(lambda: [one for one in self.browser.find_elements(By.XPATH, path) if one.is_displayed()])[-1].click()

    def type(self, selector, text):
        self.find(selector).send_keys(Keys.CONTROL, "a", Keys.NULL, Keys.BACKSPACE, text, Keys.TAB)

    def stroke(self, *places, pointer="mouse"):
        """A click at one place, or a drag through several."""
        box = self.find("#map").rect
        actions = ActionBuilder(self.browser, mouse=PointerInput(pointer, pointer), duration=20)
        for index, (x, y) in enumerate(places):
            actions.pointer_action.move_to_location(box["x"] + box["width"] // 2 + x,
                                                    box["y"] + box["height"] // 2 + y)
            if index == 0:
                actions.pointer_action.pointer_down()
        actions.pointer_action.pointer_up()
        actions.perform()

    def draw(self, tool, *places, pointer="mouse"):
        self.press(tool)
        for place in places:
            self.stroke(place, pointer=pointer)

    def draw_field(self, pointer="mouse"):
        self.draw("Area", *CORNERS, CORNERS[0], pointer=pointer)
        assert self.settled() == GOOD
        return self

    def give(self, *files):
        self.find("#chooser").send_keys("\n".join(map(str, files)))

    def take(self, *files, answers=()):
        """Gives the files, presses each answer, and waits until they are open."""
        if files:
            self.give(*files)
        for answer in answers:
            until(lambda: answer in self.text("dialog"))
            self.press(answer)
        until(lambda: self.text("#open") == "Open…" and not self.text("dialog"))

    @contextlib.contextmanager
    def screen(self, width, height):
        resize(self.browser, width, height)
        yield
        resize(self.browser)

    def level(self):
        return self.find("#status").get_attribute("data-level")

    def state(self):
        return self.browser.execute_script("return document.body.dataset.plan")

    def settled(self):
        until(lambda: self.state() in ("final", "failed") and "Kept" in self.text("#kept"))
        return self.text("#status").strip()

    def download(self, label, name):
        (self.downloads / name).unlink(missing_ok=True)
        self.press(label)
        until(lambda: (self.downloads / name).exists() and (self.downloads / name).stat().st_size)
        return self.downloads / name

    def project(self):
        return self.browser.execute_async_script(
            "import('./work.js').then((work) => arguments[0](work.project))")
