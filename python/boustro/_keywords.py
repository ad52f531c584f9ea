"""Turns keywords into the program's options."""
from __future__ import annotations

import difflib
import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from . import _core
from ._shapes import crs_name, is_list, plain, sources

_OPTIONS = {keyword: option for option in _core.options() for keyword in option.keywords()}


class _UnknownKeyword(_core.InputError, TypeError):
    """Python's own functions raise TypeError for one."""


def described(command: _core.Command) -> str:
    """The keywords of a command, for its docstring."""
    return "".join(
        f"\n    {keyword}: {option.form or 'bool'}{option.default and f', by default {option.default}'}"
        f"\n        {option.help()}"
        for keyword, option in _OPTIONS.items() if option.is_for(command))


def _text(value: Any, keyword: str) -> str:
    if keyword == "crs":
        return crs_name(value, keyword)
    point = getattr(value, "__geo_interface__", {})
    value = plain(point["coordinates"] if point.get("type") == "Point" else value)
    if is_list(value):
        return {"flown_until": ":", "wind": "@"}.get(keyword, ",").join(_text(part, keyword) for part in value)
    return os.fsdecode(value) if isinstance(value, (bytes, os.PathLike)) else str(value)


def _places(value: Any) -> list[Any]:
    """One place, or several."""
    shape = getattr(value, "__geo_interface__", {})
    value = plain(shape["coordinates"] if shape.get("type") in ("Point", "MultiPoint") else value)
    is_one = not is_list(value) or any(isinstance(plain(part), (int, float)) for part in value)
    return [value] if is_one else list(value)


def _option(command: _core.Command, keyword: str) -> _core.Option:
    known = [name for name, option in _OPTIONS.items() if option.is_for(command)]
    if keyword in known:
        return _OPTIONS[keyword]
    cures = [f"did you mean {name}?" for name in difflib.get_close_matches(keyword, known, 1)]
    raise _UnknownKeyword(f"{command.name}() has no keyword {keyword}; "
                          f"{cures[0] if cures else f'see help(boustro.{command.name})'}")


def settings_of(command: _core.Command, field: Any, keywords: Mapping[str, Any]) -> _core.Settings:
    settings = _core.Settings(command, Path(__file__).with_name("boustro-gdal.so"))

    def files(value: Any, keyword: str, are_points_a_line: bool) -> list[Path]:
        found = sources(value, keyword, are_points_a_line)
        for name, json in found:
            if json is not None and keyword == "output":
                raise _core.InputError("output is no file name; give one, or a list of them")
            if json is not None:
                settings.hold(name, json)
        # The plan may be made again later, from another working folder.
        return [name.absolute() if json is None else name for name, json in found]

    areas = files(field, "field", keywords.get("corridor") is not None)
    if not areas:
        raise _core.InputError("field is empty; give a file, a geometry or points")
    for area in areas:
        settings.add_area(area)
    for keyword, value in keywords.items():
        option = _option(command, keyword)
        if value is None:
            continue
        if option.takes_files():
            texts = [os.fspath(file) for file in files(value, keyword, keyword in ("path", "flown"))]
        elif keyword == "pad":
            texts = [_text(place, keyword) for place in _places(value)]
        else:
            is_equipment = keyword in ("aircraft", "camera")
            values = plain(value) if option.repeats and is_list(plain(value)) else [value]
            texts = [_text(one, keyword) for one in values]
            texts = [os.path.abspath(text) if option.takes_file() or (is_equipment and text.lower().endswith(".json"))
                     else text for text in texts]
        for text in texts:
            settings.set(option.name, os.fsencode(text))
    return settings
