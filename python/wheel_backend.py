"""Lets pip build the package (PEP 517): CMake makes build/python/boustro, and this packs it."""
from __future__ import annotations

import base64
import hashlib
import io
import os
import re
import shutil
import subprocess
import sys
import sysconfig
import tarfile
import tempfile
import zipfile
from pathlib import Path

SOURCE = Path(__file__).resolve().parents[1]
VERSION = re.findall(r"project\(boustro VERSION (\S+)", (SOURCE / "CMakeLists.txt").read_text())[0]
NAME = f"boustro-{VERSION}"
METADATA = f"""Metadata-Version: 2.1
Name: boustro
Version: {VERSION}
Summary: Coverage flight planner for survey drones
License: GPL-3.0-or-later
Requires-Python: >=3.9
Requires-Dist: numpy
""".encode()


def _build_package(build: Path) -> dict[str, bytes]:
    cure = "on Debian, `scripts/setup build python` installs all that the build needs"
    if not shutil.which("cmake"):
        sys.exit(f"CMake is missing; {cure}")
    off = [f"-DBOUSTRO_{name}=OFF" for name in ("BUILD_TESTS", "BUILD_BENCHMARKS", "INSTALL", "WITH_MAP", "WITH_ROS")]
    for command in (["-S", str(SOURCE), "-B", str(build), f"-DPython3_EXECUTABLE={sys.executable}", *off],
                    ["--build", str(build), "--parallel", str(os.cpu_count() or 1), "--target", "python_package"]):
        if subprocess.run(["cmake", *command]).returncode != 0:
            sys.exit(f"the build failed; {cure}")
    return {f"boustro/{file.name}": file.read_bytes() for file in sorted((build / "python/boustro").iterdir())}


def _record(name: str, content: bytes) -> str:
    digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).decode().rstrip("=")
    return f"{name},sha256={digest},{len(content)}\n"


def build_wheel(wheel_directory: str, config_settings: object = None, metadata_directory: object = None) -> str:
    with tempfile.TemporaryDirectory() as build:
        files = _build_package(Path(build))
    python = f"cp{sys.version_info.major}{sys.version_info.minor}"
    tag = f"{python}-{python}{sys.abiflags}-{re.sub('[-.]', '_', sysconfig.get_platform())}"
    info = f"{NAME}.dist-info"
    files[f"{info}/METADATA"] = METADATA
    files[f"{info}/LICENSE"] = (SOURCE / "LICENSE").read_bytes()
    files[f"{info}/WHEEL"] = f"Wheel-Version: 1.0\nGenerator: boustro\nRoot-Is-Purelib: false\nTag: {tag}\n".encode()
    files[f"{info}/RECORD"] = ("".join(map(_record, files, files.values())) + f"{info}/RECORD,,\n").encode()
    with zipfile.ZipFile(Path(wheel_directory, f"{NAME}-{tag}.whl"), "w", zipfile.ZIP_DEFLATED) as wheel:
        for name, content in files.items():
            wheel.writestr(name, content)
    return f"{NAME}-{tag}.whl"


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    with tarfile.open(Path(sdist_directory, f"{NAME}.tar.gz"), "w:gz") as archive:
        for name in ("CMakeLists.txt", "LICENSE", "pyproject.toml", "cmake", "data", "include", "python", "src", "web"):
            archive.add(SOURCE / name, f"{NAME}/{name}")
        entry = tarfile.TarInfo(f"{NAME}/PKG-INFO")
        entry.size = len(METADATA)
        archive.addfile(entry, io.BytesIO(METADATA))
    return f"{NAME}.tar.gz"
