"""Arrays, frames, graphs and sequences as square tables of moves. The library decides what the numbers mean."""

from __future__ import annotations

import numbers
from collections import Counter
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import TYPE_CHECKING, Any

import numpy as np

from ._arrays import Rows, floats_of, is_frame, is_from, is_sparse, name_of, places_of, rows_of
from ._notices import Notice

if TYPE_CHECKING:
    from networkx import Graph
    from pandas import DataFrame


@dataclass
class Table:
    rows: Rows
    states: Sequence[Hashable] | None = None
    labels: list[str | None] = field(default_factory=list)
    are_weights: bool = False
    notices: list[Notice] = field(default_factory=list)


def table_of(data: Any, name: str, weight: str | None, label: str) -> Table:
    if isinstance(data, Table):
        return data
    if is_from("networkx", "Graph", data):
        return _of_graph(data, name, weight, label)
    if is_frame(data):
        return _of_frame(data, name)
    if is_sparse(data):
        _require_square(data.shape, name)
        entries = data.tocoo()
        return Table(_summed(floats_of(entries.data, name), entries.row, entries.col, data.shape[0]))
    values = floats_of(data, name)
    _require_square(values.shape, name)
    return Table(rows_of(values))


def _require_square(shape: tuple[int, ...], name: str) -> None:
    if len(shape) != 2 or shape[0] != shape[1]:
        raise ValueError(f"{name}: a transition matrix is square, but its shape is {shape}.")


def _summed(values: Iterable[float], rows: Iterable[int], columns: Iterable[int], size: int) -> Rows:
    """Entries at one place add up."""
    from scipy.sparse import csr_array

    table = csr_array((values, (rows, columns)), shape=(size, size), dtype=np.float64)
    table.sum_duplicates()
    return table.data, table.indices, table.indptr


def is_unnamed(axis: Any) -> bool:
    """Whether pandas made up this index."""
    return is_from("pandas", "RangeIndex", axis) and axis.name is None and (axis.start, axis.step) == (0, 1)


def _of_frame(frame: DataFrame, name: str) -> Table:
    """A state may have a column and no row, as in a cross-table of moves."""
    for title, column in frame.items():
        if column.dtype.kind == "O" and len(column) > 0 and not _is_number(column.iloc[0]):
            raise ValueError(f'{name}: column "{title}" is not numbers. If it names the states, make it the index.')
    values = floats_of(frame, name)
    rows, columns = places_of(frame.index, f"{name}: two rows"), places_of(frame.columns, f"{name}: two columns")
    if rows.keys() != columns.keys() and (is_unnamed(frame.index) or is_unnamed(frame.columns)):
        _require_square(values.shape, name)
        return Table(rows_of(values), list(frame.columns if is_unnamed(frame.index) else frame.index))
    if rows and not rows.keys() & columns.keys():
        raise ValueError(f"{name}: no row is named as a column is. Use .to_numpy() to match them by position.")
    for margin in ("All", "Total", "total"):
        if margin in columns and len(columns) > 2 and np.allclose(2 * values[:, columns[margin]], values.sum(axis=1)):
            raise ValueError(f'{name}: column "{margin}" is the sum of the others, and no state. Drop the margins.')
    states = [*frame.index, *(state for state in frame.columns if name_of(state) not in rows)]
    places = places_of(states, name)
    square = np.zeros((len(states), len(states)))
    square[: len(rows), [places[column] for column in columns]] = values
    return Table(rows_of(square), None if is_unnamed(frame.index) else states)


def _is_number(entry: Any) -> bool:
    try:
        float(entry)
    except (TypeError, ValueError):
        return False
    return True


def _of_graph(graph: Graph, name: str, weight: str | None, label: str) -> Table:
    """A walk takes each edge in proportion to its weight. A loop counts once, and parallel edges add up."""
    places = {node: place for place, node in enumerate(graph)}
    moves: list[tuple[float, int, int]] = []
    attributes: Counter[str] = Counter()
    for start, end, data in graph.edges(data=True):
        value = data.get(weight, 1)
        if not (_is_number(value) and float(value) >= 0):
            raise ValueError(f'{name}: the edge from "{start}" to "{end}" has the {weight} {value!r}.')
        attributes.update(key for key, entry in data.items() if key == weight or isinstance(entry, numbers.Real))
        moves.append((float(value), places[start], places[end]))
        if not graph.is_directed() and start != end:
            moves.append((float(value), places[end], places[start]))
    values, rows, columns = ([move[part] for move in moves] for part in range(3))
    return Table(
        _summed(values, np.array(rows, dtype=int), np.array(columns, dtype=int), len(places)),
        list(places),
        [None if value is None else name_of(value) for _, value in graph.nodes(data=label)],
        are_weights=True,
        notices=[] if weight is None else _doubts_about_weights(name, weight, attributes, graph.number_of_edges()),
    )


def _doubts_about_weights(name: str, weight: str, attributes: Mapping[str, int], edges: int) -> list[Notice]:
    weighted = attributes.get(weight, 0)
    if weighted == edges or (weighted == 0 and not attributes and weight == "weight"):
        return []
    text = f'{name}: {edges - weighted} of {edges} edges have no "{weight}", and were given 1.'
    if others := [key for key in attributes if key != weight]:
        text += f' lockstep.Chain(graph, weight="{others[0]}") reads that attribute, and weight=None reads none.'
    return [Notice("assumed", text)]


def table_of_sequences(sequences: Iterable[Iterable[Hashable]], name: str) -> Table:
    """A missing observation ends one sequence and begins the next."""
    states: dict[str, Hashable] = {}
    counts: Counter[tuple[str, str]] = Counter()
    for sequence in sequences:
        observed = list(sequence)
        if not all(isinstance(state, Hashable) for state in observed):
            raise ValueError(f"{name}: each sequence is one argument. For a list or a table of them, pass *sequences.")
        names = [None if _is_missing(state) else name_of(state) for state in observed]
        states.update((key, state) for key, state in zip(names, observed, strict=True) if key is not None)
        counts.update((start, end) for start, end in pairwise(names) if start is not None and end is not None)
    if not counts:
        raise ValueError(f"{name}: there are no two observations in a row, and so no move to count.")
    order = sorted(states, key=lambda key: (0, float(key), key) if _is_number(key) else (1, 0.0, key))
    places = {key: place for place, key in enumerate(order)}
    rows, columns = ([places[move[end]] for move in counts] for end in range(2))
    return Table(_summed(list(counts.values()), rows, columns, len(order)), [states[key] for key in order], [], True)


def _is_missing(state: object) -> bool:
    return state is None or type(state).__name__ == "NAType" or state != state
