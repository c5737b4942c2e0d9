"""A cost, from a preset's name, a table or a function."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from . import _core
from ._arrays import Floats, floats_of
from ._chain import Chain, doubts_about_order, have_one_order, seen_by_cost
from ._emissions import Gaussians
from ._names import distinct_names, doubts_about_numbering, is_named_frame, lacks_names, listed, name_of, places_among
from ._notices import Notice
from ._options import choice

if TYPE_CHECKING:
    from pandas import DataFrame


@dataclass(frozen=True)
class ArrayCost:
    """A cost from a function of whole arrays, such as scipy.spatial.distance.cdist.

    The function is given the numeric attributes of each chain, with a row for each state and a column for each
    attribute that both have, or that `on` names. It returns a row for each state of P and a column for each of Q.

    >>> from lockstep import Chain, solve
    >>> near, far = (Chain([[1.0]], attributes={"x": [x], "y": [0]}) for x in (1, 4))
    >>> solve(near, far, ArrayCost(lambda x, y: abs(x[:, None] - y).max(axis=2))).cost
    3.0
    """

    function: Callable[[Floats, Floats], ArrayLike]

    def _between(self, x: Floats, y: Floats) -> Floats:
        table = floats_of(self.function(x, y), "cost")
        if table.shape != (len(x), len(y)):
            raise ValueError(f"cost: for {len(x)} and {len(y)} states, the function gave the shape {table.shape}.")
        return table


Cost: TypeAlias = str | ArrayLike | Callable[[Any, Any], float] | ArrayCost
"""A preset's name; an array, by position; a frame, by name; a function of two states; or one of whole arrays."""

Between: TypeAlias = Callable[[list[str], list[str]], Floats]

PRESETS_OF_NAMES = ("mismatch", "abs", "squared")


def rule_for(cost: Cost, on: object, xs: Sequence[Chain], ys: Sequence[Chain]) -> tuple[_core.CostRule, list[Notice]]:
    """Of any of `xs` with any of `ys`."""
    attributes = _names_of_attributes(on)
    if isinstance(cost, ArrayCost):
        rule = _core.CostRule.of_arrays(cost._between, attributes)
        return _core.CostRule.of_table(rule.between(xs[0]._item, ys[0]._item)) if len(xs) == len(ys) == 1 else rule, []
    xs, ys = [seen_by_cost(x) for x in xs], [seen_by_cost(y) for y in ys]
    if isinstance(cost, str):
        rule = _core.CostRule.of_preset(choice("cost", cost, _core.presets), attributes)
        reads_names = cost in PRESETS_OF_NAMES and not isinstance(xs[0]._emission, Gaussians)
        return rule, _doubts_about_names([*xs, *ys]) if reads_names else []
    if attributes:
        raise ValueError('on goes with a cost over attributes, such as "euclidean" or an ArrayCost.')
    if callable(cost):
        between, notices = _tabulator(cost, xs, ys), list[Notice]()
    elif is_named_frame(cost):
        between, notices = _look_up(cost, xs, ys)
    else:
        return _core.CostRule.of_table(_table_of(cost)), _doubts_about_positions(xs, ys)
    if len(xs) == len(ys) == 1:  # a result then keeps its numbers, whatever becomes of the function
        return _core.CostRule.of_table(between(xs[0]._names, ys[0]._names)), notices
    return _core.CostRule.of_function(between), notices


def _names_of_attributes(on: object) -> list[str]:
    if on is None or isinstance(on, str):
        return [] if on is None else [on]
    if not isinstance(on, Iterable) or not (names := [name_of(title) for title in on]):
        raise ValueError(f"on is the name of an attribute, or a list of some, not {on!r}.")
    return names


def _doubts_about_names(chains: Sequence[Chain]) -> list[Notice]:
    """Where states that were meant to be the same may not be named alike."""
    named = [chain for chain in chains if chain._is_named]
    if len(named) < len(chains):
        for chain in named:
            if None in places_among(chain._names, [str(place) for place in range(len(chain))]):
                text = f"An array's states are 0, 1, …, and the cost compares them with {listed(chain._names)}."
                return [Notice("doubtful", f"{text} lockstep.Chain(array, states) names them.")]
    spellings: dict[str, str] = {}
    for chain in named:
        own = set(chain._names)
        for name in chain._names:
            first = spellings.setdefault(name.strip().casefold(), name)
            if first not in own:
                return [Notice("doubtful", f'"{first}" and "{name}" look alike, but are different states.')]
    return []


def _tabulator(cost: Callable[[Any, Any], float], xs: Sequence[Chain], ys: Sequence[Chain]) -> Between:
    x_states, y_states = _states_by_name(xs), _states_by_name(ys)

    def entry(x: str, y: str) -> float:
        value = cost(x_states[x], y_states[y])
        try:
            return float(value)
        except (TypeError, ValueError):
            raise ValueError(f'cost: for "{x}" and "{y}" it gave {value!r}, which is not a number.') from None

    return lambda x_names, y_names: np.array([[entry(x, y) for y in y_names] for x in x_names])


def _states_by_name(chains: Sequence[Chain]) -> dict[str, Hashable]:
    """The library asks for a cost by names alone."""
    states: dict[str, Hashable] = {}
    for chain in chains:
        for name, state in zip(chain._names, chain.states, strict=True):
            if (first := states.setdefault(name, state)) is not state and first != state:
                raise ValueError(
                    f'cost: a function needs states to differ in name, but {first!r} and {state!r} are "{name}".'
                )
    return states


def _table_of(cost: object) -> Floats:
    table = floats_of(cost, "cost")
    if table.ndim != 2:
        raise ValueError(f"cost: it needs one number for each pair of states, but its shape is {table.shape}.")
    return table


def _doubts_about_positions(xs: Sequence[Chain], ys: Sequence[Chain]) -> list[Notice]:
    x, y = _one_order_of(xs), _one_order_of(ys)
    if x._names != y._names and set(x._names) == set(y._names):
        text = (
            "The chains have the same states in different orders. The cost has no names, so its rows follow the order "
            "of P, and its columns that of Q. A frame or a function would be matched by name."
        )
        return [Notice("doubtful", text)]
    return doubts_about_order(x, "The cost") or doubts_about_order(y, "The cost")


def _one_order_of(chains: Sequence[Chain]) -> Chain:
    if not have_one_order(chains):
        raise ValueError(
            "cost: a table without names needs chains with the same states, in the same order. "
            "Use a preset, a frame or a function."
        )
    return chains[0]


def _look_up(frame: DataFrame, xs: Sequence[Chain], ys: Sequence[Chain]) -> tuple[Between, list[Notice]]:
    table = _table_of(frame)
    notices: list[Notice] = []
    rows = _places_along(frame.index, frame.columns, "row", xs, notices)
    columns = _places_along(frame.columns, frame.index, "column", ys, notices)

    def between(x_names: list[str], y_names: list[str]) -> Floats:
        return np.ascontiguousarray(table[np.ix_([rows[x] for x in x_names], [columns[y] for y in y_names])])

    return between, notices


def _places_along(
    axis: Sequence[Hashable], other: Sequence[Hashable], kind: str, chains: Sequence[Chain], notices: list[Notice]
) -> dict[str, int]:
    """By name, unless the axis or the chains have none. A square table with names on one side has them for both."""
    has_names = not lacks_names(axis, other)
    names = distinct_names(axis if has_names else other, f"cost: two {kind}s")
    wanted = list(dict.fromkeys(name for chain in chains for name in chain._names))
    found = dict(zip(wanted, places_among(wanted, names), strict=True))
    places = {name: place for name, place in found.items() if place is not None}
    if not has_names:
        notices.extend(doubts_about_numbering(axis, other, kind, "cost"))
    if len(places) == len(wanted) and len(names) == len(axis):
        return places
    if has_names and any(chain._is_named for chain in chains):
        missing = [name for name in wanted if name not in places]
        raise ValueError(f"cost: there is no {kind} for state {listed(missing)}. Rows are for P, and columns for Q.")
    chain = _one_order_of(chains)
    if len(axis) != len(chain):
        raise ValueError(f"cost: its {len(axis)} {kind}s cannot go by position to {len(chain)} states.")
    if has_names:
        notices.append(
            Notice("assumed", f"cost: the chain has no names, so the {kind}s {listed(names)} go by position.")
        )
    notices.extend(doubts_about_order(chain, f"Each {kind} of the cost"))
    return {name: place for place, name in enumerate(chain._names)}
