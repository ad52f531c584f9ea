import os
from pathlib import Path

import pytest


def pytest_runtest_setup(item):
    program = os.environ.get("BOUSTRO_PROGRAM")
    if item.get_closest_marker("gdal") and program and not Path(program).with_name("boustro-gdal.so").exists():
        pytest.skip("this build has no GDAL")
