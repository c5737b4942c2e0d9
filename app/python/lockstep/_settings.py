"""The library's settings, from a cost and the options."""

from __future__ import annotations

import difflib
import math
from collections.abc import Collection, Hashable, Mapping, Sequence
from typing import Any

from . import _core
from ._arrays import floats_of, is_from, rounding_of
from ._chain import Chain, doubts_about_order, have_one_order
from ._costs import Cost, rule_for
from ._names import distinct_names, is_made_up, name_of
from ._notices import Notice
from ._options import alternatives, choice, number, whole_number

NAMED_STARTS = {
    "uniform": _core.StartLaw.uniform,
    "stationary": _core.StartLaw.stationary,
    "observed": _core.StartLaw.observed,
}


def settings_of(
    cost: Cost, options: Mapping[str, object], xs: Sequence[Chain], ys: Sequence[Chain]
) -> tuple[_core.Settings, list[Notice]]:
    """For any of `xs` with any of `ys`. An option of None keeps its default."""
    rule, notices = rule_for(cost, options.get("on"), xs, ys)
    options = {name: value for name, value in options.items() if name != "on"}
    settings = _core.Settings(rule)
    settings.show_every_step(False)
    for name, value in options.items():
        if name not in _core.options:
            guesses = difflib.get_close_matches(name, list(_core.options), n=1)
            raise TypeError(f'There is no option "{name}".' + "".join(f' Did you mean "{it}"?' for it in guesses))
        if value is None:
            continue
        option = _core.options[name]
        if option.choices:
            option.set(settings, choice(name, value, option.choices))
        elif option.is_start:
            option.set(settings, _start_of(name, value, xs if name == "x_start" else ys, notices))
        else:
            option.set(settings, whole_number(name, value) if option.is_whole else number(name, value))
    for name in (name for name, value in options.items() if value is not None):
        for unmet in _core.options[name].unmet_conditions(settings):
            needed = f"{unmet.other_option}={alternatives(unmet.choices)}" if unmet.choices else ""
            if unmet.refuses:
                raise ValueError(f"{name} goes with {needed}.")
            cause = f"without {needed}" if needed else f"beside {unmet.other_option}"
            notices.append(Notice("ignored", f"{name} has no effect {cause}."))
    return settings, notices


def _start_of(option: str, start: Any, chains: Sequence[Chain], notices: list[Notice]) -> _core.StartLaw:
    """A state's name comes before a keyword, and before a tuple of masses."""
    if isinstance(start, Hashable) and any(name_of(start) in chain._names for chain in chains):
        return _core.StartLaw.given([name_of(start)], [1.0])
    if isinstance(start, str) and start in NAMED_STARTS:
        return NAMED_STARTS[start]()
    if isinstance(start, str) or not isinstance(start, Collection):
        return _core.StartLaw.given([name_of(start)], [1.0])  # the library matches it as a number, or refuses it
    states: list[str] = []
    if isinstance(start, Mapping):
        states, start = distinct_names(start, f"{option}: two states"), list(start.values())
    elif is_from("pandas", "Series", start) and not is_made_up(start.index):
        states = distinct_names(start.index, f"{option}: two states")
    elif not have_one_order(chains):
        raise ValueError(f"{option}: masses without names need chains with the same states, in the same order.")
    else:
        notices.extend(doubts_about_order(chains[0], option))
    masses = floats_of(start, option)
    total = float(masses.sum())
    if masses.ndim != 1 or (masses < 0).any() or not 0 < total < math.inf:
        raise ValueError(f"{option}: a start is one row of masses, none negative and not all 0.")
    if abs(total - 1) > max(1e-9, rounding_of(start)):  # the library's tolerance for the sum of a law
        notices.append(Notice("adjusted", f"{option}: the masses sum to {total:g}, so each was divided by that."))
    return _core.StartLaw.given(states, (masses / total).tolist())
