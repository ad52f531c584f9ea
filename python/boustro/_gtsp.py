"""The solver alone."""
from __future__ import annotations

from typing import TYPE_CHECKING, Literal

from . import _core

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import ArrayLike, NDArray


def solve_gtsp(costs: ArrayLike, clusters: ArrayLike | None = None, *,
               solver: Literal["memetic", "exact"] = "memetic", seed: int = 1, threads: int = 0) -> NDArray[np.intp]:
    """The nodes, in order, of a cheap closed tour that visits one node of each cluster.

    `costs[a, b]` is that from node a to node b, and is taken in single precision. `clusters` labels each
    node; without it each is its own, as in the plain travelling salesman problem. The exact solver takes
    about 20 clusters, and raises NoPlanError past that.
    """
    import numpy as np  # Plans need none until an array is asked for.

    try:
        matrix = np.asarray(costs, dtype=np.float64)
    except (TypeError, ValueError):
        raise _core.InputError("costs is no matrix of numbers; give a square one") from None
    if matrix.ndim != 2 or matrix.shape[0] != matrix.shape[1]:
        raise _core.InputError(f"costs has the shape {matrix.shape}; give a square matrix")
    labels = np.arange(len(matrix)) if clusters is None else np.asarray(clusters)
    if labels.shape != (len(matrix),):
        raise _core.InputError(f"clusters has the shape {labels.shape}; give a label for each of {len(matrix)} nodes")
    if solver not in ("memetic", "exact"):
        raise _core.InputError(f"solver is {solver!r}; give memetic or exact")
    if not (0 <= seed < 2 ** 64 and 0 <= threads <= 1024):
        raise _core.InputError("seed or threads is out of range; give 0 or more, and at most 1024 threads")
    numbers = np.unique(labels, return_inverse=True)[1].tolist()
    return np.array(_core.solve_gtsp(matrix, numbers, solver == "exact", seed, threads), dtype=np.intp)
