"""The options that every solving function takes, and the checks of single arguments."""

from __future__ import annotations

import math
import numbers
from collections.abc import Hashable, Mapping, Sequence
from typing import Any, Literal, TypeAlias, TypedDict

from numpy.typing import ArrayLike

Start: TypeAlias = Hashable | Mapping[Any, float] | ArrayLike


class Options(TypedDict, total=False):
    """The keyword arguments of solve(), steps(), pairwise(), test() and show().

    Attributes:
        on: The attributes that a cost such as "euclidean" is limited to. Default: all that both chains have.
        method: "exact" (default), "entropic", "one-step", "independent", "marginal" or "lp".
        objective: "average" (default), the long-run cost; "discounted", a mean in which later steps count for less;
            "total", all the cost until the chains settle; "horizon", the mean over a fixed number of steps; or "ever",
            the chance that anything is ever paid.
        discount: Of the discounted cost, from 0 to under 1. Default: 0.9.
        horizon: Its number of steps, the start included. Default: as many as the paths or matrices cover, or else 10.
        x_start, y_start: Of any cost but the long run's: a state, "uniform", "stationary", "observed", or masses, by
            state or in order. Default: observed for paths over a horizon; otherwise stationary if the chain is
            irreducible, and else uniform.
        start_coupling: How the two starts are joined: "optimal" (default), "independent" or "worst".
        max_iterations: Default: 1000.
        threads: Default: every core. The result is the same for any number.
        memory_limit: In bytes. Default: what the machine has free.
        xi: Of the entropic method, in units of 1 / cost. Default: 100.
        sinkhorn_steps, sinkhorn_tolerance: Default: as many steps as bring the error under 1e-6.
        gain_steps, bias_steps: The paper's L and T. Default: 100 and 1000.
    """

    on: str | Sequence[Hashable]
    method: Literal["exact", "entropic", "one-step", "independent", "marginal", "lp"]
    objective: Literal["average", "discounted", "total", "horizon", "ever"]
    discount: float
    horizon: int
    x_start: Start
    y_start: Start
    start_coupling: Literal["optimal", "independent", "worst"]
    max_iterations: int
    threads: int
    memory_limit: float
    xi: float
    sinkhorn_steps: int
    sinkhorn_tolerance: float
    gain_steps: int
    bias_steps: int


def alternatives(words: Sequence[str]) -> str:
    *others, last = (f'"{word}"' for word in words)
    return f"{', '.join(others)} or {last}" if others else last


def choice(name: str, value: object, words: Sequence[str]) -> str:
    if not isinstance(value, str) or value not in words:
        raise ValueError(f"{name} is {alternatives(words)}, not {value!r}.")
    return str(value)


def number(name: str, value: object) -> float:
    if not isinstance(value, numbers.Real):
        raise ValueError(f"{name} is a number, not {value!r}.")
    return float(value)


def whole_number(name: str, value: Any, greatest: int = 2**31 - 1) -> int:
    is_whole = isinstance(value, numbers.Real) and math.isfinite(value) and value % 1 == 0
    if not (is_whole and 0 <= value <= greatest):
        raise ValueError(f"{name} is a whole number from 0 to {greatest}, not {value!r}.")
    return int(value)
