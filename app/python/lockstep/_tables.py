"""Arrays, frames and graphs as square tables of moves. The library decides what the numbers mean."""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from ._arrays import ROUGHLY_ONE, Rows, floats_of, is_from, is_number, is_sparse, rows_of, summed_rows
from ._attributes import Attributes, attributes_of_nodes
from ._frames import ends_in_totals, read_frame
from ._names import is_named_frame, name_of
from ._notices import Notice

if TYPE_CHECKING:
    from networkx import Graph


@dataclass
class Table:
    rows: Rows
    states: Sequence[Hashable] | None = None
    labels: list[str | None] = field(default_factory=list)
    are_weights: bool = False
    notices: list[Notice] = field(default_factory=list)
    is_alphabetical: bool = False
    """We put the states in that order, which the user may not expect."""
    sequences: list[list[int]] = field(default_factory=list)
    """Those that were counted, as places among the states. A gap is -1."""
    attributes: Attributes = field(default_factory=dict)


def table_of(data: Any, name: str, weight: str | None, label: str) -> Table:
    if isinstance(data, Table):
        return data
    if is_from("networkx", "Graph", data):
        return _of_graph(data, name, weight, label)
    if (weight, label) != ("weight", "label"):
        raise ValueError(f"{name}: weight and label name the attributes of a graph, and this is not one.")
    if is_from("pandas", "Series", data):
        raise ValueError(f"{name}: a series is not a table. lockstep.Chain.from_sequences() counts its moves.")
    if is_named_frame(data):
        values, states, notices = read_frame(data, name)
        _require_square(values.shape, name)
        return Table(rows_of(values), states, notices=notices)
    if is_sparse(data):
        _require_square(data.shape, name)
        entries = data.tocoo()
        return Table(summed_rows(floats_of(entries.data, name), entries.row, entries.col, data.shape[0]))
    values = floats_of(data, name)
    _require_square(values.shape, name)
    doubt = Notice("doubtful", f"{name}: the last row and column look like totals, but were taken for a state.")
    return Table(rows_of(values), notices=[doubt] if ends_in_totals(values) else [])


def _require_square(shape: tuple[int, ...], name: str) -> None:
    if len(shape) != 2 or shape[0] != shape[1]:
        raise ValueError(f"{name}: a transition matrix is square, but its shape is {shape}.")


def _of_graph(graph: Graph, name: str, weight: str | None, label: str) -> Table:
    """A walk takes each edge in proportion to its weight. A loop counts once, and parallel edges add up."""
    places = {node: place for place, node in enumerate(graph)}
    moves: list[tuple[float, int, int]] = []
    attributes: Counter[str] = Counter()
    for start, end, data in graph.edges(data=True):
        value = data.get(weight, 1)
        if not (is_number(value) and float(value) >= 0):
            raise ValueError(f'{name}: the edge from "{start}" to "{end}" has the {weight} {value!r}.')
        attributes.update(key for key, entry in data.items() if is_number(entry))
        moves.append((float(value), places[start], places[end]))
        if not graph.is_directed() and start != end:
            moves.append((float(value), places[end], places[start]))
    values, rows, columns = ([move[part] for move in moves] for part in range(3))
    starts, ends = np.array(rows, dtype=int), np.array(columns, dtype=int)
    notices = [] if weight is None else _doubts_about_weights(name, weight, attributes, graph.number_of_edges())
    if graph.is_directed() and any(0 < value < 1 for value in values):
        notices += _doubts_about_sums(name, list(places), np.bincount(starts, values, len(places)))
    labels = [None if value is None else name_of(value) for _, value in graph.nodes(data=label)]
    others = [{key: data[key] for key in data if key not in ("label", label)} for _, data in graph.nodes(data=True)]
    table = summed_rows(values, starts, ends, len(places))
    return Table(table, list(places), labels, True, notices, attributes=attributes_of_nodes(others))


def _doubts_about_sums(name: str, nodes: Sequence[Hashable], sums: NDArray[Any]) -> list[Notice]:
    """Where most of a graph's rows sum to 1, the others are more likely mistakes than weights."""
    is_off = (sums > 0) & (np.abs(sums - 1) > ROUGHLY_ONE)
    if not is_off.any() or 2 * np.isclose(sums, 1).sum() < len(sums):
        return []
    first = int(is_off.argmax())
    text = f'{name}: the weights look like probabilities, but those out of "{nodes[first]}" sum to {sums[first]:g}.'
    return [Notice("doubtful", f"{text} They were divided by that.")]


def _doubts_about_weights(name: str, weight: str, attributes: Mapping[str, int], edges: int) -> list[Notice]:
    weighted = attributes.get(weight, 0)
    if weighted == edges or (weighted == 0 and not attributes and weight == "weight"):
        return []
    text = f'{name}: {edges - weighted} of {edges} edges have no "{weight}", and were given 1.'
    if others := [key for key in attributes if key != weight]:
        text += f' lockstep.Chain(graph, weight="{others[0]}") reads that attribute, and weight=None reads none.'
    return [Notice("assumed", text)]
