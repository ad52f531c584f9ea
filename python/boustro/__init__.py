"""Plans survey flights that sweep all of an area and keep out of its no-fly zones.

>>> import boustro
>>> plan = boustro.plan([(0, 0), (40, 0), (40, 20), (0, 20)], sweep_distance=3, wall_distance=1)
>>> plan.summary.uncovered_m2
0.0
"""
from ._commands import plan, verify
from ._core import Error, InputError, NoPlanError, version as __version__
from ._equipment import Fit, built_in_aircraft, built_in_cameras, fit
from ._gtsp import solve_gtsp
from ._results import Plan, PlanWarning, Sortie, Summary, Track, Verdict

__all__ = ["Error", "Fit", "InputError", "NoPlanError", "Plan", "PlanWarning", "Sortie", "Summary", "Track", "Verdict",
           "built_in_aircraft", "built_in_cameras", "fit", "plan", "solve_gtsp", "verify", "__version__"]
