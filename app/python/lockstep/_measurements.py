"""Series of measurements as tables of counts, over bins that they share."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np

from . import _core
from ._arrays import Floats, floats_of, is_frame, is_from, summed_rows
from ._options import number, whole_number
from ._tables import Table


def tables_of_measurements(
    data: Sequence[Any], bins: int | None, cuts: Iterable[float] | None, grid: float | None
) -> list[Table]:
    if sum(way is not None for way in (bins, cuts, grid)) != 1:
        raise ValueError("Give one of bins, cuts and grid.")
    chains = [_series_of(one, f"Measurements {place + 1}") for place, one in enumerate(data)]
    if not chains:
        raise ValueError("There are no measurements to put in bins.")
    pool = np.concatenate([series for chain in chains for series in chain])
    is_seen = ~np.isnan(pool)
    found, seen = _core.put_in_bins(
        pool[is_seen],
        0 if bins is None else whole_number("bins", bins),
        [] if cuts is None else floats_of(list(cuts), "cuts").tolist(),
        0 if grid is None else number("grid", grid),
    )
    places = np.full(len(pool), -1)
    places[is_seen] = seen
    parts = iter(np.split(places, np.cumsum([len(series) for chain in chains for series in chain])))
    return [_table_of([next(parts) for _ in chain], found, grid is not None) for chain in chains]


def _series_of(given: Any, name: str) -> list[Floats]:
    """One series, or a list of several."""
    if is_frame(given) or (isinstance(given, np.ndarray) and given.ndim > 1):
        raise ValueError(f"{name}: a series is one column. For several series of one chain, pass a list of them.")
    if is_from("pandas", "Series", given):
        given = given.astype(object).where(given.notna(), np.nan)
    elif not isinstance(given, np.ndarray) and isinstance(given, Iterable) and not isinstance(given, str):
        given = [np.nan if entry is None else entry for entry in given]
        if given and all(isinstance(entry, Iterable) and not isinstance(entry, str) for entry in given):
            return [series for entry in given for series in _series_of(entry, name)]
    series = floats_of(given, name)
    if series.ndim != 1:
        raise ValueError(f"{name}: expected a series of numbers, but its shape is {series.shape}.")
    return [series]


def _table_of(sequences: Sequence[Any], bins: Sequence[tuple[str, float]], is_grid: bool) -> Table:
    """The states are the bins that this chain was seen in. A gap is -1."""
    used = np.setdiff1d(np.concatenate(sequences), [-1])
    own = [np.where(places < 0, -1, np.searchsorted(used, places)) for places in sequences]
    starts, ends = np.concatenate([places[:-1] for places in own]), np.concatenate([places[1:] for places in own])
    is_move = (starts >= 0) & (ends >= 0)
    if not is_move.any():
        raise ValueError("There are no two observations in a row, and so no move to count.")
    return Table(
        summed_rows(np.ones(is_move.sum()), starts[is_move], ends[is_move], len(used)),
        [bins[place][1 if is_grid else 0] for place in used],
        are_weights=True,
        sequences=[places.tolist() for places in own],
        attributes={_core.value_attribute: [bins[place][1] for place in used]},
    )
