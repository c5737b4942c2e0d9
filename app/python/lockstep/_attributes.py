"""The states' attributes, from a frame, a mapping or the nodes of a graph."""

from __future__ import annotations

import math
from collections.abc import Hashable, Iterator, Mapping, Sequence, Set
from numbers import Real
from typing import Any, TypeAlias

import numpy as np

from ._arrays import is_frame, is_from
from ._names import distinct_names, is_made_up, listed, name_of, places_among

Value: TypeAlias = float | str | None
Attributes: TypeAlias = dict[str, list[Value]]
"""Each has a value for every state, or None where that is missing."""

MOST_ENTRIES = 2000  # of one vector, as for the graphs in files


def attributes_of_nodes(nodes: Sequence[Mapping[Any, Any]]) -> Attributes:
    """A vector gives an attribute for each entry, as pos_1 and pos_2. Other objects are passed over."""
    columns: Attributes = {}
    for place, node in enumerate(nodes):
        for key, given in node.items():
            for title, value in _entries_of(name_of(key), given):
                if title not in columns:
                    columns[title] = [None] * len(nodes)
                columns[title][place] = value
    return columns


def attributes_of(given: Any, names: Sequence[str], is_named: bool, name: str) -> Attributes:
    """Of a frame, or of a mapping from each attribute's name to its values."""
    if is_from("pandas", "Series", given) and given.name is not None:
        given = given.to_frame()
    if not (is_frame(given) or isinstance(given, Mapping)):
        raise ValueError(
            f"{name}: attributes is a frame, or a mapping from each attribute's name to its values, "
            f"not {type(given).__name__}."
        )
    titles = distinct_names(given.keys(), f"{name}: two attributes")
    columns: Attributes = {}
    for title, (_, column) in zip(titles, given.items(), strict=True):
        values = _in_order_of(names, column, is_named, f'{name}: the attribute "{title}"')
        for state, value in zip(names, values, strict=True):
            if not any(True for _ in _entries_of(title, value)):
                raise ValueError(f'{name}: the attribute "{title}" of state "{state}" is not a number or a category.')
        columns |= attributes_of_nodes([{title: value} for value in values])
    return columns


def _in_order_of(names: Sequence[str], column: Any, is_named: bool, what: str) -> list[Any]:
    """By name where it has names, and otherwise by position."""
    if is_from("pandas", "Series", column) and is_named and is_made_up(column.index):
        if None in places_among(names, [str(place) for place in column.index]):
            raise ValueError(f"{what} has no names of states. Make them the frame's index, as set_index() does.")
    if is_from("pandas", "Series", column) or isinstance(column, Mapping):
        keys, values = [key for key, _ in column.items()], [value for _, value in column.items()]
        places = places_among(names, distinct_names(keys, f"{what}: two rows"))
        if absent := [state for state, place in zip(names, places, strict=True) if place is None]:
            raise ValueError(f"{what} has no value for state {listed(absent)}.")
        return [values[place] for place in places if place is not None]
    if isinstance(column, str | Set) or not hasattr(column, "__len__") or len(column) != len(names):
        raise ValueError(f"{what} needs a value for each of the {len(names)} states.")
    return list(column)


def _entries_of(title: str, given: Any) -> Iterator[tuple[str, Value]]:
    if isinstance(given, np.ndarray | np.generic) and given.size <= MOST_ENTRIES:
        given = given.tolist()
    if given is None or type(given).__name__ in ("NAType", "NaTType"):
        yield title, None
    elif isinstance(given, str | bool):
        yield title, name_of(given)
    elif isinstance(given, Real):
        is_long_code = isinstance(given, int) and abs(given) > 10**15  # two such can round to one float
        yield title, str(given) if is_long_code else float(given) if math.isfinite(given) else None
    elif isinstance(given, list | tuple) and len(given) <= MOST_ENTRIES:
        for place, entry in enumerate(given, start=1):
            yield from _entries_of(f"{title}_{place}", entry)
    elif isinstance(given, Hashable) and type(given).__hash__ is not object.__hash__:
        yield title, name_of(given)
