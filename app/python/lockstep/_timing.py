"""What a chain knows of time besides its one matrix: its paths, a matrix for each step, or its rates."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._arrays import Floats, floats_of, summed_rows
from ._tables import Table

if TYPE_CHECKING:
    from ._chain import Chain

POOLED, BY_STEP, BY_HISTORY = range(3)
"""In the order of the library's Timing::Rows."""


@dataclass(frozen=True)
class Paths:
    states: NDArray[np.int32]
    """End to end, with -1 for a gap."""
    lengths: list[int]
    weights: list[float]
    rows: int

    @classmethod
    def of(cls, sequences: Sequence[Sequence[int]], weights: Any = None, rows: int = POOLED) -> Paths:
        masses = np.ones(len(sequences)) if weights is None else floats_of(weights, "weights")
        if masses.shape != (len(sequences),) or not (np.isfinite(masses) & (masses >= 0)).all():
            raise ValueError(f"weights is a number from 0 up for each of the {len(sequences)} paths.")
        states = np.concatenate([np.asarray(path, dtype=np.int32) for path in sequences])
        return cls(states, [len(path) for path in sequences], masses.tolist(), rows)

    def counts(self, size: int) -> Any:
        """The rows of the table of moves, each of which counts by its path's weight."""
        owners = np.repeat(np.arange(len(self.lengths)), self.lengths)
        masses = np.asarray(self.weights)[owners[:-1]]
        start, end = self.states[:-1], self.states[1:]
        seen = (owners[:-1] == owners[1:]) & (start >= 0) & (end >= 0) & (masses > 0)
        return summed_rows(masses[seen], start[seen], end[seen], size)

    def give_to(self, item: _core.Item) -> None:
        item.set_paths(self.states, self.lengths, self.weights, self.rows)


@dataclass(frozen=True)
class Steps:
    chains: Sequence[Chain]

    def give_to(self, item: _core.Item) -> None:
        item.set_steps([chain._item for chain in self.chains])


@dataclass(frozen=True)
class Rates:
    rates: Floats

    @classmethod
    def of(cls, table: Table, name: str) -> Rates:
        """The diagonal is 0, or else minus the rest of its row."""
        values, columns, starts = table.rows
        rates = np.zeros((len(starts) - 1,) * 2)
        rates[np.repeat(np.arange(len(rates)), np.diff(starts)), columns] = values
        own = rates.diagonal()
        if (faulty := np.flatnonzero((own != 0) & (abs(rates.sum(axis=1)) > 0.02 * abs(own)))).size:
            raise ValueError(f"{name}: the rates of row {faulty[0]} sum to {rates[faulty[0]].sum():g}, not 0.")
        return cls(rates)

    def give_to(self, item: _core.Item) -> None:
        item.set_rates(self.rates)
