"""The built-in aircraft and cameras, and an aircraft of one's own from its logs."""

from __future__ import annotations

import json
import os
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Union

from . import _core
from ._results import warn

_File = Union[str, "os.PathLike[str]"]


def built_in_aircraft() -> dict[str, dict[str, Any]]:
    """What `aircraft=` takes by name, each with the keys of its file."""
    return {name: json.loads(text) for name, text in _core.built_in_aircraft().items()}


def built_in_cameras() -> dict[str, dict[str, Any]]:
    """The same for `camera=`."""
    return _core.built_in_cameras()


@dataclass(frozen=True)
class Fit:
    """What fit() found."""

    #: The keys of its file.
    aircraft: dict[str, Any]
    flights: int
    #: The share by which it misses the energy of a flight that it has not seen. None for a single flight.
    mean_error: float | None
    worst_error: float | None
    warnings: list[str]


def fit(logs: _File | Iterable[_File], output: _File | None = None, *, aircraft: _File | None = None) -> Fit:
    """Measures an aircraft's power from its logs, and writes it to `output` for plan(aircraft=...).

    The result keeps the battery and the limits of `aircraft`. Raises InputError.
    """
    files = [Path(log) for log in ([logs] if isinstance(logs, (str, os.PathLike)) else logs)]
    text, flights, mean_error, worst_error, warnings = _core.fit(
        files, None if output is None else Path(output), None if aircraft is None else os.fspath(aircraft))
    warn(warnings)
    return Fit(json.loads(text), flights, mean_error, worst_error, warnings)
