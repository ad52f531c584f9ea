"""What plan() and verify() return."""
from __future__ import annotations

import json
import os
import warnings
from collections.abc import Iterable
from dataclasses import dataclass, field, fields
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

from . import _core

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray


class PlanWarning(UserWarning):
    """What the program would print as a warning. Read it before you fly."""


def warn(messages: Iterable[str]) -> None:
    for message in messages:
        warnings.warn(message, PlanWarning, stacklevel=3)


@dataclass(frozen=True)
class Summary:
    """The `summary` of the JSON plan. `flight_time_s` adds take-off, holds and landing to `path_time_s`."""

    path_time_s: float
    flight_time_s: float
    sweep_time_s: float
    turn_time_s: float
    transit_time_s: float
    length_m: float
    waypoints: int
    target_m2: float
    uncovered_m2: float
    out_of_reach_m2: float
    skipped_m2: float
    least_clearance_m: float
    allowance_m: float
    cruise_floor_ratio: float
    cells: int
    planning_time_s: float
    drawn_m2: float = 0.0
    #: With an aircraft's power, with a dose, and with a camera.
    energy_wh: float | None = None
    litres: float | None = None
    photos: int | None = None
    #: For a fleet: the last touch-down, and how near two aircraft come if either runs late.
    finish_s: float | None = None
    least_separation_m: float | None = None


@dataclass(frozen=True, eq=False)
class Track:
    """A sortie as the aircraft's model flies it. Each array has a row for each moment."""

    time_s: NDArray[np.float64]
    #: As Sortie.waypoints and Sortie.lon_lat.
    position: NDArray[np.float64]
    lon_lat: NDArray[np.float64]
    #: East and north.
    velocity_m_s: NDArray[np.float64]
    acceleration_m_s2: NDArray[np.float64]
    #: Clockwise from north.
    heading_deg: NDArray[np.float64]


@dataclass(frozen=True, eq=False)
class Sortie:
    """One flight, from take-off to landing."""

    #: Rows of x, y and z, as in the JSON plan. Without an altitude z is 0.
    waypoints: NDArray[np.float64] = field(repr=False)
    #: NaN for a site that is nowhere on Earth.
    lon_lat: NDArray[np.float64] = field(repr=False)
    path_time_s: float
    flight_time_s: float
    length_m: float
    #: As in Summary.
    energy_wh: float | None = None
    litres: float | None = None
    photos: int | None = None
    #: With an altitude: the height above take-off for a straight return, and the share of the
    #: flight from which no height will do.
    return_height_m: float | None = None
    unsafe_return_share: float | None = None
    #: In a fleet: its aircraft, from 1, and when that lifts off and leaves the first waypoint.
    aircraft: int | None = None
    lift_off_s: float | None = None
    depart_s: float | None = None


class _Outcome:
    def __init__(self, result: _core.Result) -> None:
        self._result = result
        self.summary = Summary(**self.to_dict()["summary"])
        #: What each input was taken to hold.
        self.contents = result.contents()
        self.warnings = result.warnings()

    def to_dict(self) -> dict[str, Any]:
        """The JSON plan, as the program writes it."""
        return dict(json.loads(self._result.json()))

    @property
    def waypoints(self) -> NDArray[np.float64]:
        """Those of all sorties, one after another. The way from one sortie to the next is not flown."""
        return self._result.waypoints()[:, :3]

    @cached_property
    def sorties(self) -> tuple[Sortie, ...]:
        """One for each battery, and for each separate piece of the site."""
        rest = self._result.waypoints()
        sorties = []
        for entry in self.to_dict()["sorties"]:
            count = len(entry["waypoints"])
            own, rest = rest[:count], rest[count:]
            figures = {one.name: entry[one.name] for one in fields(Sortie)[2:] if one.name in entry}
            sorties.append(Sortie(own[:, :3], own[:, 3:], **figures))
        return tuple(sorties)

    def _repr_svg_(self) -> str:
        return self._result.svg().decode(errors="replace")


def _mission_formats(files: Iterable[Path]) -> list[str]:
    return sorted({file.suffix.lower() for file in files if _core.is_mission_file(file)})


class Plan(_Outcome):
    """A certified plan. It draws itself in a notebook."""

    def __init__(self, result: _core.Result, settings: _core.Settings) -> None:
        super().__init__(result)
        self._settings = settings

    def __repr__(self) -> str:
        return f"<boustro.Plan of {self.summary.waypoints} waypoints and {self.summary.path_time_s:.0f} s>"

    def track(self, step_s: float = 0.1, sortie: int = 0) -> Track:
        """Where the aircraft is every `step_s` of a sortie, counted from 0, and at its end."""
        if not 0 <= sortie < len(self.sorties):
            raise _core.InputError(f"sortie is {sortie}; the plan has {len(self.sorties)}, counted from 0")
        if not step_s > 0:
            raise _core.InputError(f"step_s is {step_s}; give a number above 0")
        rows = self._result.track(sortie, step_s)
        return Track(rows[:, 5], rows[:, :3], rows[:, 3:5], rows[:, 6:8], rows[:, 8:10], rows[:, 10])

    def save(self, *files: str | os.PathLike[str]) -> Plan:
        """Writes each file in the format of its extension, all or none, and returns the plan that they hold.

        A mission needs its autopilot's margins. If this plan was made without them, the files get the plan
        that the program would write, with a warning. Give `output` to plan() to have just one.
        """
        paths = [Path(file) for file in files]
        missions = _mission_formats(paths)
        saved = self
        if not set(missions) <= set(self._result.missions()):
            settings = self._settings.for_missions(missions)
            saved = Plan(_core.run(settings, None), settings)
            warn([f"planned again with the margins of a {' and '.join(missions)} mission, which takes "
                  f"{saved.summary.path_time_s:.0f} s; save() returns that plan",
                  *(line for line in saved.warnings if line not in self.warnings)])
        warn(saved._result.write(paths))
        return saved


class Verdict(_Outcome):
    """What verify() found. It is true if the path passes, and draws itself in a notebook."""

    def __init__(self, result: _core.Result) -> None:
        super().__init__(result)
        found = self.to_dict()
        self.passes = result.passes
        #: These two are as in the JSON plan.
        self.gaps: list[dict[str, Any]] = found["gaps"]
        self.violations: list[dict[str, Any]] = found["violations"]
        self.broken_limits = result.broken_limits()

    def __bool__(self) -> bool:
        return self.passes

    def __repr__(self) -> str:
        return (f"<boustro.Verdict: {'passed' if self else 'FAILED'}; gaps: {len(self.gaps)}, "
                f"violations: {len(self.violations)}, broken limits: {len(self.broken_limits)}>")

    def save(self, *files: str | os.PathLike[str]) -> None:
        """Writes pictures, reports or JSON, with the gaps and the violations marked."""
        paths = [Path(file) for file in files]
        if _mission_formats(paths):
            raise _core.InputError("a verdict is no mission; save it as .svg, .html, .json, .geojson, .kml or .gpx")
        warn(self._result.write(paths))
