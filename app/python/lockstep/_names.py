"""How states are named and matched."""

from collections.abc import Collection, Hashable, Iterable, Sequence
from typing import Any

import numpy as np

from ._arrays import is_frame, is_from, is_number
from ._notices import Notice


def name_of(state: Hashable) -> str:
    """What the library calls it."""
    if isinstance(state, float | np.floating) and float(state).is_integer():
        return str(int(state))
    if isinstance(state, tuple):
        return f"({', '.join(map(name_of, state))})"
    return str(state).encode(errors="backslashreplace").decode()


def distinct_names(states: Iterable[Hashable], what: str) -> list[str]:
    """`what` begins the message if a name comes twice."""
    names: dict[str, None] = {}
    for name in map(name_of, states):
        if name in names:
            raise ValueError(f'{what} are named "{name}".')
        names[name] = None
    return list(names)


def places_among(wanted: Sequence[str], names: Sequence[str]) -> list[int | None]:
    """If both are distinct numbers, 0.5 matches "0.50", as in the library: pandas reads a header as text."""
    key = float if _are_distinct_numbers(wanted) and _are_distinct_numbers(names) else str
    places = {key(name): place for place, name in enumerate(names)}
    return [places.get(key(name)) for name in wanted]


def _are_distinct_numbers(names: Collection[str]) -> bool:
    return all(map(is_number, names)) and len(set(map(float, names))) == len(names) and "nan" not in names


def is_made_up(axis: Any) -> bool:
    """Whether pandas numbered this index itself."""
    return is_from("pandas", "RangeIndex", axis) and axis.name is None and (axis.start, axis.step) == (0, 1)


def is_named_frame(value: Any) -> bool:
    """Any other frame is only an array."""
    return is_frame(value) and not all(map(is_made_up, value.axes))


def lacks_names(axis: Any, other: Any) -> bool:
    """Of an axis of a frame. Made-up numbers count as names if the other axis is the same numbers, reordered."""
    return is_made_up(axis) and set(axis) != set(other)


def doubts_about_numbering(axis: Any, other: Any, kind: str, name: str) -> list[Notice]:
    """For an axis that lacks names. pandas 3 turns the keys 0, 1, … into an index that looks like one it made up."""
    are_whole = all(isinstance(label, int | np.integer) for label in other)
    if is_made_up(other) or not are_whole or set(axis).isdisjoint(other):
        return []
    labels = listed([str(label) for label in other])
    text = f"{name}: the {kind}s are numbered from 0, so they were taken by position for {labels}."
    remedy = 'rename_axis(index="from", columns="to")'
    return [Notice("doubtful", f"{text} If those numbers are states, name the axes, as with {remedy}.")]


def listed(names: Sequence[str]) -> str:
    most = 4
    return ", ".join(f'"{name}"' for name in names[:most]) + (", …" if len(names) > most else "")
