"""The two functions of pyotc 0.4.0, on Lockstep's solver. A script changes only its import.

>>> from lockstep import pyotc
>>> cost, R, law = pyotc.exact_otc([[0.9, 0.1], [0.9, 0.1]], [[0.6, 0.4], [0.6, 0.4]], [[0, 1], [1, 0]])
>>> round(cost, 9), R.shape, law.shape
(0.3, (4, 4), (2, 2))
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from ._arrays import Floats, floats_of, is_frame
from ._options import choice, number, whole_number
from ._result import Result
from ._solve import solve, steps

if TYPE_CHECKING:
    from scipy.sparse import csr_array

__all__ = ["entropic_otc", "exact_otc"]

SPARSE_ITERATIONS = 100
SINKHORN_METHODS = ["logsinkhorn", "ot_sinkhorn", "ot_logsinkhorn", "ot_greenkhorn"]


def exact_otc(
    P1: ArrayLike,
    P2: ArrayLike,
    c: ArrayLike,
    *,
    stat_dist: str | None = "best",
    backend: str = "dense",
    max_iter: int | None = None,
) -> tuple[Any, Any, Any]:
    """The optimal transition coupling of P1 and P2 under the cost c.

    Args:
        stat_dist: "best", "eigen" and "iterative" all give the stationary law that costs least. None gives no law, and
            the long-run cost from the first pair of states.
        backend: Whether the coupling is returned as an array ("dense") or a csr_matrix ("sparse").
        max_iter: Of the sparse backend. Default: 100.

    Returns:
        The cost, the coupling and the law; or None three times if the iterations ran out.
    """
    choice("backend", backend, ["dense", "sparse"])
    if stat_dist is not None:
        choice("stat_dist", stat_dist, ["best", "eigen", "iterative"])
    problem = P1, P2, _unflattened(c, P1, P2)
    if backend == "sparse":
        result = solve(*problem, max_iterations=SPARSE_ITERATIONS if max_iter is None else max_iter)
    else:
        result = solve(*problem)
    if result.status == "iteration-limit":
        return None, None, None
    from scipy.sparse import csr_matrix

    coupling, gains = _coupling_and_gains(result)
    rows = csr_matrix(coupling) if backend == "sparse" else coupling.toarray()
    return (float(gains[0, 0]), rows, None) if stat_dist is None else (result.cost, rows, result.stationary)


def entropic_otc(
    Px: ArrayLike,
    Py: ArrayLike,
    c: ArrayLike,
    *,
    L: int = 100,
    T: int = 100,
    xi: float = 0.1,
    method: str = "logsinkhorn",
    sink_iter: int = 100,
    reg_num: float | None = None,
    get_sd: bool = False,
    silent: bool = True,
) -> tuple[float, Floats, Floats | None]:
    """The entropic coupling of Px and Py under the cost c.

    Args:
        L, T: The most steps for the gain and for the bias. An evaluation that needs more is done exactly.
        xi: The weight of the cost against entropy.
        method: Those that begin with "ot_" divide xi by `reg_num`, and scale both sides in each of `sink_iter`.
        sink_iter: How many times Sinkhorn's method scales the rows or the columns.
        get_sd: Return the stationary law that costs least, with its cost. Otherwise the cost is the mean over starts.
        silent: Otherwise each iteration's cost is printed.

    Returns:
        The cost, the coupling, and the law or None.
    """
    scalings, L, T = whole_number("sink_iter", sink_iter), whole_number("L", L), whole_number("T", T)
    if scalings == 0:
        raise ValueError("sink_iter must be at least 1.")
    if choice("method", method, SINKHORN_METHODS) != "logsinkhorn":
        if reg_num is None or not number("reg_num", reg_num) > 0:
            raise ValueError(f'method="{method}" needs a reg_num above 0.')
        xi, scalings = number("xi", xi) / reg_num, 2 * scalings
    cost = _unflattened(c, Px, Py)
    run = steps(Px, Py, cost, method="entropic", xi=xi, sinkhorn_steps=scalings, gain_steps=L, bias_steps=T)
    for step in run:
        if not silent and step.phase == "evaluate":
            print(f"Iteration {step.iteration}: cost {step.cost:.6g}, after {step.seconds:.3f} s")
    result = run.result()
    coupling, gains = _coupling_and_gains(result)
    if get_sd:
        return result.cost, coupling.toarray(), result.stationary
    return float(gains.mean()), coupling.toarray(), None


def _unflattened(cost: ArrayLike, p: ArrayLike, q: ArrayLike) -> ArrayLike:
    """pyotc takes a cost as one row or column of pairs too."""
    if is_frame(cost):
        return cost
    table = floats_of(cost, "c")
    shape = (*np.shape(p)[:1], *np.shape(q)[:1])
    return table.reshape(shape) if table.squeeze().shape == (np.prod(shape),) else table


def _coupling_and_gains(result: Result) -> tuple[csr_array, Floats]:
    assert result.coupling is not None and result.start_gain is not None, "both methods give them in the long run"
    return result.coupling, result.start_gain
