"""A pandas frame as a table of moves."""

from __future__ import annotations

import re
from collections.abc import Hashable, Sequence
from typing import TYPE_CHECKING

import numpy as np

from ._arrays import ROUGHLY_ONE, Floats, floats_of, is_number
from ._names import distinct_names, doubts_about_numbering, lacks_names, listed, places_among
from ._notices import Notice

if TYPE_CHECKING:
    from pandas import DataFrame

MARGIN_TITLES = ("all", "sum", "total")
SOURCE_TITLES = re.compile(r"(\b|_)(from|source|src|origin|prev|previous|current)(\b|_)", re.IGNORECASE)
TARGET_TITLES = re.compile(r"(\b|_)(to|target|dst|dest|destination|next)(\b|_)", re.IGNORECASE)
AMOUNT_TITLES = ("n", "count", "counts", "freq", "frequency", "size", "weight", "p", "prob", "probability", "value")


def read_frame(frame: DataFrame, name: str) -> tuple[Floats, Sequence[Hashable], list[Notice]]:
    """The moves, the states, and any doubts. A state may lack a row or a column, as in a crosstab."""
    for title, column in frame.items():
        if len(column) > 0 and isinstance(column.iloc[0], str) and not is_number(column.iloc[0]):
            raise ValueError(f'{name}: column "{title}" is not numbers. If it names the states, make it the index.')
    values = floats_of(frame, name)
    rows = distinct_names(frame.index, f"{name}: two rows")
    columns = distinct_names(frame.columns, f"{name}: two columns")
    places = places_among(columns, rows)
    _refuse_margins(values, rows, columns, name)
    for kind, (axis, other) in (("row", frame.axes), ("column", frame.axes[::-1])):
        if lacks_names(axis, other):
            doubts = doubts_about_numbering(axis, other, kind, name) + _doubts_about_list(values, columns, name)
            return values, list(other), doubts
    if rows and set(places) <= {None}:
        raise ValueError(f"{name}: no row is named as a column is. Use .to_numpy() to match them by position.")

    states = list(frame.index)
    targets = []
    for state, place in zip(frame.columns, places, strict=True):
        targets.append(len(states) if place is None else place)
        if place is None:
            states.append(state)
    square = np.zeros((len(states), len(states)))
    square[: len(rows), targets] = values
    return square, states, _doubts_about_names(rows, columns, places, name)


def _doubts_about_list(values: Floats, columns: Sequence[str], name: str) -> list[Notice]:
    """A list of three moves with their amounts is as square as a chain of three states."""
    has_ends = all(any(map(words.search, columns)) for words in (SOURCE_TITLES, TARGET_TITLES))
    has_amounts = len(columns) == 3 and columns[-1].casefold() in AMOUNT_TITLES
    if not (has_ends or has_amounts) or (np.abs(values.sum(axis=1) - 1) <= ROUGHLY_ONE).all():
        return []
    text = f"{name}: the columns {listed(columns)} were taken for states."
    return [Notice("doubtful", f"{text} If each row is a move, pivot_table() makes a table of them.")]


def _last_column_sums_the_rest(values: Floats) -> bool:
    return bool(np.isclose(2 * values[:, -1], values.sum(axis=1), atol=0).all())


def ends_in_totals(values: Floats) -> bool:
    """Whether the last row and the last column are sums of the others, in a table that is not of probabilities."""
    if min(values.shape) < 2 or max(values.shape) < 3 or (np.abs(values.sum(axis=1) - 1) <= ROUGHLY_ONE).all():
        return False
    return _last_column_sums_the_rest(values) and _last_column_sums_the_rest(values.T)


def _refuse_margins(values: Floats, rows: Sequence[str], columns: Sequence[str], name: str) -> None:
    """Known by their sums, whatever their title; or by their title, where there is only one."""
    for titles, others, table in ((columns, rows, values), (rows, columns, values.T)):
        if len(titles) < 3:
            continue
        title = titles[-1]
        is_titled = title.casefold() in MARGIN_TITLES and (title not in others or _last_column_sums_the_rest(table))
        if is_titled or ends_in_totals(values):
            raise ValueError(
                f'{name}: "{title}" looks like a total, and no state. Drop the margins, or else use .to_numpy().'
            )


def _doubts_about_names(
    rows: Sequence[str], columns: Sequence[str], places: Sequence[int | None], name: str
) -> list[Notice]:
    only_columns = [column for column, place in zip(columns, places, strict=True) if place is None]
    only_rows = [rows[place] for place in sorted(set(range(len(rows))).difference(places))]
    if not (only_rows and only_columns):
        return []
    text = f"{name}: only a row is named {listed(only_rows)}, and only a column {listed(only_columns)}."
    return [Notice("doubtful", f"{text} They were taken for different states.")]
