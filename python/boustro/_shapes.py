"""Turns shapes in memory into the GeoJSON that the library reads."""
from __future__ import annotations

import json
import os
from collections.abc import Mapping, Sequence
from numbers import Real
from pathlib import Path
from typing import Any

from ._core import InputError
from ._results import Plan


def plain(value: Any) -> Any:
    """NumPy's arrays and numbers as Python's."""
    return value.tolist() if hasattr(value, "tolist") and not hasattr(value, "__geo_interface__") else value


def is_list(value: Any) -> bool:
    return isinstance(value, Sequence) and not isinstance(value, (str, bytes))


def crs_name(crs: Any, keyword: str) -> str:
    """From a name, an EPSG code or a pyproj.CRS."""
    code = crs.to_epsg() if hasattr(crs, "to_epsg") else crs
    if code is None:
        raise InputError(f"{keyword}: the coordinate system has no EPSG code; convert the shapes to one that has")
    return code if isinstance(code, str) else f"EPSG:{code}"


def _is_points(value: Any) -> bool:
    return is_list(value) and len(value) > 0 and is_list(first := plain(value[0])) and len(first) > 0 and \
        isinstance(first[0], Real)


def _geojson(shape: Any, keyword: str, are_points_a_line: bool) -> Mapping[str, Any]:
    if isinstance(shape, Plan):
        return shape.to_dict()
    if _is_points(shape):
        if not all(is_list(point := plain(row)) and len(point) in (2, 3) for row in shape):
            raise InputError(f"{keyword}: each point needs two or three numbers; give an array of N rows of x and y")
        if are_points_a_line:
            return {"type": "LineString", "coordinates": shape}
        return {"type": "Polygon", "coordinates": [shape]}
    found = getattr(shape, "__geo_interface__", shape)
    if not isinstance(found, Mapping):
        raise InputError(f"{keyword} is of the type {type(shape).__name__}; give a file, a geometry or points")
    geojson = dict(found)
    if geojson.get("type") == "LinearRing":
        geojson["type"] = "LineString"
    if (crs := getattr(shape, "crs", None)) is not None:
        geojson["crs"] = {"type": "name", "properties": {"name": crs_name(crs, keyword)}}
    return geojson


def _json_value(value: Any) -> Any:
    """A property may be a date, or anything else that a data frame holds."""
    return value.tolist() if hasattr(value, "tolist") else str(value)


def sources(value: Any, keyword: str, are_points_a_line: bool) -> list[tuple[Path, str | None]]:
    """For each file or shape in `value`: its name, and its JSON unless it is a file."""
    value = plain(value)
    if is_list(value) and not _is_points(value):
        return [source for index, part in enumerate(value)
                for source in sources(part, f"{keyword}[{index}]", are_points_a_line)]
    if isinstance(value, (str, bytes, os.PathLike)):
        return [(Path(os.fsdecode(value)), None)]
    shape = _geojson(value, keyword, are_points_a_line)
    try:
        return [(Path(keyword), json.dumps(shape, allow_nan=False, default=_json_value))]
    except ValueError:
        raise InputError(f"{keyword} holds a number that is not finite; remove it") from None
