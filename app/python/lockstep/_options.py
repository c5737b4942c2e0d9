"""The options that every solving function takes."""

from __future__ import annotations

import difflib
import math
import numbers
from collections.abc import Collection, Hashable, Mapping, Sequence
from typing import Any, Literal, TypeAlias, TypedDict

from numpy.typing import ArrayLike

from . import _core
from ._arrays import floats_of, is_from, name_of, places_of, rounding_of
from ._notices import Notice

Start: TypeAlias = Hashable | Mapping[Any, float] | ArrayLike


class Options(TypedDict, total=False):
    """The keyword arguments of solve(), steps(), pairwise(), test() and show().

    Attributes:
        method: "exact" (default), "entropic", "one-step", "independent", "marginal" or "lp".
        objective: "average" (default), the long-run cost; "discounted", the mean cost over a horizon; or "total", all
            the cost until the chains settle.
        discount: Of the discounted cost, from 0 to under 1. Default: 0.9.
        x_start, y_start: Of a discounted or total cost: a state, "uniform", "stationary", or masses, by state or in
            order. Default: stationary if the chain is irreducible, and otherwise uniform.
        start_coupling: How the two starts are joined: "optimal" (default) or "independent".
        max_iterations: Default: 1000.
        threads: Default: every core. The result is the same for any number.
        memory_limit: In bytes. Default: what the machine has free.
        xi: Of the entropic method, in units of 1 / cost. Default: 100.
        sinkhorn_steps, sinkhorn_tolerance: Default: as many steps as bring the error under 1e-6.
        gain_steps, bias_steps: The paper's L and T. Default: 100 and 1000.
    """

    method: Literal["exact", "entropic", "one-step", "independent", "marginal", "lp"]
    objective: Literal["average", "discounted", "total"]
    discount: float
    x_start: Start
    y_start: Start
    start_coupling: Literal["optimal", "independent"]
    max_iterations: int
    threads: int
    memory_limit: float
    xi: float
    sinkhorn_steps: int
    sinkhorn_tolerance: float
    gain_steps: int
    bias_steps: int


CHOICES = {"method": _core.methods, "objective": _core.objectives, "start_coupling": ["optimal", "independent"]}
WHOLE_NUMBERS = ("max_iterations", "threads", "sinkhorn_steps", "gain_steps", "bias_steps")
# An option that would do nothing is refused, since whoever gave it expected something else.
NEEDS = {
    "discount": ("objective", ["discounted"]),
    **dict.fromkeys(["x_start", "y_start", "start_coupling"], ("objective", ["discounted", "total"])),
    **dict.fromkeys(
        ["xi", "sinkhorn_steps", "sinkhorn_tolerance", "gain_steps", "bias_steps"], ("method", ["entropic"])
    ),
}


def _alternatives(words: Sequence[str]) -> str:
    *others, last = (f'"{word}"' for word in words)
    return f"{', '.join(others)} or {last}" if others else last


def choice(name: str, value: object, words: Sequence[str]) -> str:
    if not isinstance(value, str) or value not in words:
        raise ValueError(f"{name} is {_alternatives(words)}, not {value!r}.")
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


def settings_of(
    cost: _core.CostRule, options: Mapping[str, object], x_names: Collection[str], y_names: Collection[str]
) -> tuple[_core.Settings, list[Notice]]:
    """The names are those that a start may have. An option of None keeps its default."""
    settings = _core.Settings(cost)
    settings.show_every_step(False)
    notices: list[Notice] = []
    for name, value in options.items():
        if name not in Options.__annotations__:
            guesses = difflib.get_close_matches(name, list(Options.__annotations__), n=1)
            raise TypeError(f'There is no option "{name}".' + "".join(f' Did you mean "{it}"?' for it in guesses))
        if value is None:
            continue
        if name in CHOICES:
            value = choice(name, value, CHOICES[name])
        elif name in ("x_start", "y_start"):
            value = _start_of(name, value, x_names if name == "x_start" else y_names, notices)
        else:
            value = whole_number(name, value) if name in WHOLE_NUMBERS else number(name, value)
        getattr(settings, name)(value)
    for name, (other, words) in NEEDS.items():
        if options.get(name) is not None and options.get(other) not in words:
            raise ValueError(f"{name} goes with {other}={_alternatives(words)}.")
    return settings, notices


def _start_of(option: str, start: Any, names: Collection[str], notices: list[Notice]) -> _core.StartLaw:
    """A state's name comes before a keyword, and before a tuple of masses."""
    if isinstance(start, Hashable) and name_of(start) in names:
        return _core.StartLaw.given([name_of(start)], [1.0])
    if isinstance(start, str) and start in ("uniform", "stationary"):
        return _core.StartLaw.uniform() if start == "uniform" else _core.StartLaw.stationary()
    states: list[str] = []
    if isinstance(start, Mapping) or is_from("pandas", "Series", start):
        states = list(places_of(start.keys(), f"{option}: two states"))
        start = list(start.values()) if isinstance(start, Mapping) else start.to_numpy()
    elif isinstance(start, str) or not isinstance(start, Collection):
        raise ValueError(f'{option}: the chain has no state "{name_of(start)}".')
    masses = floats_of(start, option)
    total = float(masses.sum())
    if masses.ndim != 1 or (masses < 0).any() or not 0 < total < math.inf:
        raise ValueError(f"{option}: a start is one row of masses, none negative and not all 0.")
    if abs(total - 1) > max(1e-9, rounding_of(start)):  # the library's tolerance for the sum of a law
        notices.append(Notice("adjusted", f"{option}: the masses sum to {total:g}, so each was divided by that."))
    return _core.StartLaw.given(states, (masses / total).tolist())
