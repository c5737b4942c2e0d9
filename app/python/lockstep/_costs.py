"""A cost, from a preset's name, a table or a function."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Mapping, Sequence
from typing import TYPE_CHECKING, Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from . import _core
from ._arrays import Floats, floats_of, is_frame, places_of
from ._chain import Chain
from ._notices import Notice
from ._options import choice
from ._tables import is_unnamed

if TYPE_CHECKING:
    from pandas import DataFrame

Cost: TypeAlias = str | ArrayLike | Callable[[Any, Any], float]
"""A preset's name; an array, by position; a frame, by name; or a function of two states."""


def rule_for(cost: Cost, xs: Sequence[Chain], ys: Sequence[Chain]) -> tuple[_core.CostRule, list[Notice]]:
    """Of any of `xs` with any of `ys`."""
    if isinstance(cost, str):
        return _core.CostRule.of_preset(choice("cost", cost, _core.presets)), []
    if callable(cost):
        between = _tabulator(cost, _states_by_name(xs), _states_by_name(ys))
    elif is_frame(cost):
        between = _look_up(cost, xs, ys)
    else:
        return _by_position(cost, xs, ys)
    if len(xs) == len(ys) == 1:  # a result then keeps its numbers, whatever becomes of the function
        return _core.CostRule.of_table(between(xs[0]._names, ys[0]._names)), []
    return _core.CostRule.of_function(between), []


def _states_by_name(chains: Sequence[Chain]) -> dict[str, Hashable]:
    return {name: state for chain in chains for name, state in zip(chain._names, chain.states, strict=True)}


def _tabulator(
    cost: Callable[[Any, Any], float], x_states: Mapping[str, Hashable], y_states: Mapping[str, Hashable]
) -> Callable[[list[str], list[str]], Floats]:
    def between(x_names: list[str], y_names: list[str]) -> Floats:
        return _table_of([[cost(x_states[x], y_states[y]) for y in y_names] for x in x_names])

    return between


def _table_of(cost: object) -> Floats:
    table = floats_of(cost, "cost")
    if table.ndim != 2:
        raise ValueError(f"cost: it needs one number for each pair of states, but its shape is {table.shape}.")
    return table


def _by_position(cost: object, xs: Sequence[Chain], ys: Sequence[Chain]) -> tuple[_core.CostRule, list[Notice]]:
    _require_one_order(xs)
    _require_one_order(ys)
    notices = []
    if xs[0]._names != ys[0]._names and set(xs[0]._names) == set(ys[0]._names):
        text = (
            "The chains have the same states in different orders. The cost has no names, so its rows follow the order "
            "of P, and its columns that of Q. A frame or a function would be matched by name."
        )
        notices.append(Notice("doubtful", text))
    return _core.CostRule.of_table(_table_of(cost)), notices


def _require_one_order(chains: Sequence[Chain]) -> None:
    if any(chain._names != chains[0]._names for chain in chains):
        raise ValueError(
            "cost: a table without names needs chains with the same states, in the same order. "
            "Use a preset, a frame or a function."
        )


def _look_up(frame: DataFrame, xs: Sequence[Chain], ys: Sequence[Chain]) -> Callable[[list[str], list[str]], Floats]:
    table = _table_of(frame)
    rows, columns = _places_along(frame.index, "row", xs), _places_along(frame.columns, "column", ys)
    return lambda x_names, y_names: np.ascontiguousarray(
        table[np.ix_([rows[x] for x in x_names], [columns[y] for y in y_names])]
    )


def _places_along(axis: Sequence[Hashable], kind: str, chains: Sequence[Chain]) -> dict[str, int]:
    """By name, unless the axis or the chains have none."""
    places = places_of(axis, f"cost: two {kind}s")
    missing = [name for chain in chains for name in chain._names if name not in places]
    is_positional = is_unnamed(axis) or not any(chain._is_named for chain in chains)
    if missing and is_positional and len(places) == len(chains[0]):
        _require_one_order(chains)
        return places_of(chains[0]._names, "")
    if missing:
        raise ValueError(f'cost: there is no {kind} for state "{missing[0]}". Rows are for P, and columns for Q.')
    return places
