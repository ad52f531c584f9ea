# The keywords are those of job::options(), and a test holds them to it.
import os
from collections.abc import Callable, Mapping, Sequence
from typing import Any, Literal, Protocol, Union

from numpy.typing import ArrayLike

from ._core import Error as Error, InputError as InputError, NoPlanError as NoPlanError
from ._equipment import Fit as Fit, built_in_aircraft as built_in_aircraft
from ._equipment import built_in_cameras as built_in_cameras, fit as fit
from ._gtsp import solve_gtsp as solve_gtsp
from ._results import Plan as Plan, PlanWarning as PlanWarning, Sortie as Sortie, Summary as Summary
from ._results import Track as Track, Verdict as Verdict

__version__: str

class _Geometry(Protocol):
    @property
    def __geo_interface__(self) -> Mapping[str, Any]: ...

class _HasEpsgCode(Protocol):
    def to_epsg(self) -> int | None: ...

_File = Union[str, os.PathLike[str]]
_Shapes = Union[_File, _Geometry, Mapping[str, Any], ArrayLike, Plan, Sequence["_Shapes"]]
_Quantity = Union[float, str]
_Numbers = Union[str, ArrayLike]
_Place = Union[_Numbers, _Geometry]
_Crs = Union[str, int, _HasEpsgCode]

def plan(
    field: _Shapes,
    *,
    on_progress: Callable[[float], object] | None = ...,
    output: _File | Sequence[_File] | None = ...,
    no_fly: _Shapes | None = ...,
    fence: _Shapes | None = ...,
    wall_distance: _Quantity | None = ...,
    obstacle_radius: _Quantity | None = ...,
    overshoot: _Quantity | None = ...,
    corridor: _Quantity | None = ...,
    crs: _Crs | None = ...,
    origin: _Place | None = ...,
    pad: _Place | Sequence[_Place] | None = ...,
    start: _Place | None = ...,
    goal: _Place | None = ...,
    sweep_distance: _Quantity | None = ...,
    footprint: _Quantity | None = ...,
    fov: _Quantity | None = ...,
    camera: _Numbers | _File | None = ...,
    swath: _Numbers | None = ...,
    altitude: _Quantity | None = ...,
    gsd: _Quantity | None = ...,
    overlap: _Quantity | None = ...,
    side_overlap: _Quantity | None = ...,
    front_overlap: _Quantity | None = ...,
    tilt: _Quantity | None = ...,
    dose: _Quantity | None = ...,
    photo_interval: _Quantity | None = ...,
    pattern: Literal["auto", "grid"] | None = ...,
    anchor: _Place | None = ...,
    steady: bool | None = ...,
    run_in: _Quantity | None = ...,
    heading: _Quantity | None = ...,
    angle: _Quantity | None = ...,
    crosshatch: _Quantity | None = ...,
    aircraft: _File | None = ...,
    speed: _Quantity | None = ...,
    acceleration: _Quantity | None = ...,
    turns: Literal["stop", "smooth"] | None = ...,
    autopilot: Literal["px4", "ardupilot"] | None = ...,
    params: _File | None = ...,
    waypoint_radius: _Quantity | None = ...,
    tracking_error: _Quantity | None = ...,
    max_flight_time: _Quantity | None = ...,
    battery: _Quantity | None = ...,
    reserve: _Quantity | None = ...,
    tank: _Quantity | None = ...,
    max_waypoints: int | None = ...,
    wind: _Numbers | None = ...,
    flown: _Shapes | None = ...,
    flown_until: _Numbers | None = ...,
    min_gap: _Quantity | None = ...,
    terrain: _File | None = ...,
    terrain_tile: _File | Sequence[_File] | None = ...,
    terrain_unit: str | None = ...,
    terrain_tolerance: _Quantity | None = ...,
    climb_rate: _Quantity | None = ...,
    effort: Literal["normal", "fast", "best"] | None = ...,
    cost: Literal["time", "distance", "waypoints", "energy"] | None = ...,
    decomposition: Literal["lanes", "bcd", "tcd"] | None = ...,
    solver: Literal["memetic", "exact"] | None = ...,
    perimeter: bool | None = ...,
    one_direction: bool | None = ...,
    no_refine: bool | None = ...,
    time_limit: _Quantity | None = ...,
    seed: int | None = ...,
    threads: int | None = ...,
    dji: Literal["m3e", "m3t", "m3m", "m30", "m30t", "m300", "m350", "m4e", "m4t", "fly"] | None = ...,
    terrain_frame: bool | None = ...,
    relay: int | None = ...,
    servo: _Numbers | None = ...,
    no_geofence: bool | None = ...,
    item_limit: int | None = ...,
    fence_limit: int | None = ...,
) -> Plan: ...

def verify(
    field: _Shapes,
    path: _Shapes,
    *,
    output: _File | Sequence[_File] | None = ...,
    no_fly: _Shapes | None = ...,
    fence: _Shapes | None = ...,
    wall_distance: _Quantity | None = ...,
    obstacle_radius: _Quantity | None = ...,
    overshoot: _Quantity | None = ...,
    corridor: _Quantity | None = ...,
    crs: _Crs | None = ...,
    origin: _Place | None = ...,
    pad: _Place | Sequence[_Place] | None = ...,
    start: _Place | None = ...,
    goal: _Place | None = ...,
    sweep_distance: _Quantity | None = ...,
    footprint: _Quantity | None = ...,
    fov: _Quantity | None = ...,
    camera: _Numbers | _File | None = ...,
    swath: _Numbers | None = ...,
    altitude: _Quantity | None = ...,
    gsd: _Quantity | None = ...,
    overlap: _Quantity | None = ...,
    side_overlap: _Quantity | None = ...,
    front_overlap: _Quantity | None = ...,
    tilt: _Quantity | None = ...,
    dose: _Quantity | None = ...,
    photo_interval: _Quantity | None = ...,
    pattern: Literal["auto", "grid"] | None = ...,
    anchor: _Place | None = ...,
    steady: bool | None = ...,
    run_in: _Quantity | None = ...,
    heading: _Quantity | None = ...,
    angle: _Quantity | None = ...,
    crosshatch: _Quantity | None = ...,
    aircraft: _File | None = ...,
    speed: _Quantity | None = ...,
    acceleration: _Quantity | None = ...,
    autopilot: Literal["px4", "ardupilot"] | None = ...,
    params: _File | None = ...,
    waypoint_radius: _Quantity | None = ...,
    tracking_error: _Quantity | None = ...,
    max_flight_time: _Quantity | None = ...,
    battery: _Quantity | None = ...,
    reserve: _Quantity | None = ...,
    tank: _Quantity | None = ...,
    max_waypoints: int | None = ...,
    terrain: _File | None = ...,
    terrain_tile: _File | Sequence[_File] | None = ...,
    terrain_unit: str | None = ...,
    terrain_tolerance: _Quantity | None = ...,
    climb_rate: _Quantity | None = ...,
    wind: _Numbers | None = ...,
    flown: _Shapes | None = ...,
    flown_until: _Numbers | None = ...,
    min_gap: _Quantity | None = ...,
) -> Verdict: ...
