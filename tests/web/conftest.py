"""The map's browser and pilot, before build/web on a plain static host of the test's own."""
import functools
import http.server
import sys
import threading
from pathlib import Path

import pytest

sys.path.insert(0, str(Path(__file__).parents[1]))
sys.path.insert(0, str(Path(__file__).parents[1] / "map"))
from map.conftest import browser, page  # noqa: E402, F401


class Files(http.server.SimpleHTTPRequestHandler):
    def log_message(self, *words):
        pass


class Host(http.server.ThreadingHTTPServer):
    def __init__(self):
        folder = Path(__file__).parents[2] / "build"
        super().__init__(("127.0.0.1", 0), functools.partial(Files, directory=folder))
        self.url = f"http://127.0.0.1:{self.server_port}/web/"
        threading.Thread(target=self.serve_forever, daemon=True).start()

    def stop(self):
        self.shutdown()
        self.server_close()


@pytest.fixture
def host():
    one = Host()
    yield one
    one.stop()
