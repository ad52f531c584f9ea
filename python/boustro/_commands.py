"""plan() and verify(). __init__.pyi has the types of their keywords."""
from __future__ import annotations

from collections.abc import Callable
from typing import Any

from . import _core
from ._keywords import described, settings_of
from ._results import Plan, Verdict, warn


def plan(field: Any, *, on_progress: Callable[[float], object] | None = None, **options: Any) -> Plan:
    """Plans a flight that sweeps all of `field`, and checks that it is safe and complete.

    `field` is a file, a shapely geometry, anything with `__geo_interface__`, an array of points, or a
    list of these. So are `no_fly`, `fence` and `flown`. Shapes in memory are in metres unless they or
    `crs` say otherwise. `on_progress` is told the share that is done, in the caller's thread.

    Raises InputError or NoPlanError, and KeyboardInterrupt once Ctrl-C has ended the search.

    The other keywords are the program's options. A quantity may be text with a unit, like "100ft".
    """
    settings = settings_of(_core.Command.plan, field, options)
    result = _core.run(settings, on_progress)
    warn(result.warnings())
    return Plan(result, settings)


def verify(field: Any, path: Any, **options: Any) -> Verdict:
    """Judges a Plan, a mission, a log, a line or an array of points, or a list of them, against `field`.

    A path that fails gives a Verdict that is false. Raises InputError.

    `field` and the keywords are as for plan().
    """
    result = _core.run(settings_of(_core.Command.verify, field, {**options, "path": path}), None)
    warn(result.warnings())
    return Verdict(result)


plan.__doc__ = f"{plan.__doc__}{described(_core.Command.plan)}"
verify.__doc__ = f"{verify.__doc__}{described(_core.Command.verify)}"
