import json
import os
import subprocess
from pathlib import Path

SOURCE = Path(__file__).resolve().parents[2]
PROGRAM = os.environ.get("BOUSTRO_PROGRAM", str(SOURCE / "build/boustro"))
RECTANGLE = [(0, 0), (40, 0), (40, 24), (0, 24)]
QUICK = {"sweep_distance": 3, "effort": "fast"}


def timeless(plan):
    return {**plan, "summary": {**plan["summary"], "planning_time_s": 0}}


def by_the_program(arguments):
    subprocess.run([PROGRAM, "plan", *arguments.split(), "-o", "program.json"], check=True, capture_output=True)
    return timeless(json.loads(Path("program.json").read_text()))
