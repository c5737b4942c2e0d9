from __future__ import annotations

import copy
from collections.abc import Hashable, Iterable
from typing import TYPE_CHECKING, Any, Literal, TypeAlias

import numpy as np

from . import _core, _notices
from ._arrays import is_frame, name_of, rounding_of, square_sparse
from ._options import choice, number
from ._tables import table_of, table_of_sequences

if TYPE_CHECKING:
    from scipy.sparse import csr_array

ChainLike: TypeAlias = Any
"""A Chain, an array, a SciPy sparse matrix, a pandas frame or a NetworkX graph."""

DeadEnds: TypeAlias = Literal["refuse", "absorb", "restart"]

# The library says what is wrong, and these say which argument would settle it.
REMEDIES = {
    ", not 1.": " lockstep.Chain(table, weights=True) divides each row by its sum, unless this is a slip.",
    "there is no way out": ' lockstep.Chain(…, dead_ends="absorb") stays there, and "restart" goes anywhere.',
}


class Chain:
    """A Markov chain with named states. Every function makes one of its arguments; make it yourself to set these.

    Args:
        data: An array, a SciPy sparse matrix, a pandas frame or a NetworkX graph. Row s has the moves out of state s.
            A frame's columns are matched to its rows by name. Whole numbers are taken for counts, with a warning.
        states: Names for the rows of an array.
        weights: Divide each row by its sum, whatever that is. A graph is always read so.
        dead_ends: What becomes of a state with no way out: it is refused, stays, or restarts anywhere.
        smoothing: Added to the count of every possible move.
        weight: The attribute that weighs a graph's edges, or None for equal weights.
        label: The attribute of a graph's nodes that the cost "label" compares.
        name: What messages call the chain.

    >>> chain = Chain([[8, 2], [0, 0]], states=["well", "dead"], weights=True, dead_ends="absorb")
    >>> chain.transitions.toarray().tolist()
    [[0.8, 0.2], [0.0, 1.0]]
    """

    def __init__(
        self,
        data: ChainLike,
        states: Iterable[Hashable] | None = None,
        *,
        weights: bool = False,
        dead_ends: DeadEnds = "refuse",
        smoothing: float = 0,
        weight: str | None = "weight",
        label: str = "label",
        name: str = "The chain",
    ) -> None:
        rule = _core.EmptyRow[choice("dead_ends", dead_ends, list(_core.EmptyRow.__members__))]
        smoothing = number("smoothing", smoothing)
        table = table_of(data, name, weight, label)
        if states is not None and table.states is not None:
            raise ValueError(f"{name}: its states have names already, so `states` cannot be given.")
        given = table.states if states is None else states
        values, columns, starts = table.rows
        self.states: tuple[Hashable, ...] = tuple(range(len(starts) - 1) if given is None else map(_plain, given))
        """In the order of the rows."""
        self._names = [name_of(state) for state in self.states]
        self._is_named = given is not None
        if len(self.states) != len(starts) - 1:
            raise ValueError(f"{name}: it has {len(starts) - 1} states, but {len(self.states)} names.")
        rules = _core.TableRules(
            bool(weights) or table.are_weights or smoothing > 0, rule, smoothing, rounding_of(data)
        )
        try:
            self._item, notices = _core.read_table(
                name, values, columns.astype(np.int32), starts.astype(np.int64), self._names, table.labels, rules
            )
        except ValueError as error:
            remedy = next((advice for cause, advice in REMEDIES.items() if cause in str(error)), "")
            raise ValueError(f"{error}{remedy}") from None
        self.notices = [*table.notices, *_notices.from_core(notices)]
        """What was assumed or changed."""
        _notices.warn(self.notices)

    @classmethod
    def from_sequences(
        cls, *sequences: Iterable[Hashable], dead_ends: DeadEnds = "refuse", smoothing: float = 0
    ) -> Chain:
        """Counts the moves in observed sequences. None and NaN are gaps, which no move crosses.

        >>> Chain.from_sequences("aaab", ["b", "a", None, "b", "b"]).transitions.toarray().round(2).tolist()
        [[0.67, 0.33], [0.5, 0.5]]
        """
        if any(is_frame(sequence) for sequence in sequences):
            raise ValueError("A sequence is one column of a frame. If each row is one, pass *frame.to_numpy().")
        return cls(table_of_sequences(sequences, "The chain"), dead_ends=dead_ends, smoothing=smoothing)

    @property
    def transitions(self) -> csr_array:
        """The probabilities, as the solver has them."""
        return square_sparse(self._item.transitions)

    def __len__(self) -> int:
        return len(self.states)

    def __repr__(self) -> str:
        return f"<Chain of {len(self)} states>"


def _plain(state: Hashable) -> Hashable:
    return state.item() if isinstance(state, np.number | np.str_ | np.bool_) else state


def chain_of(data: ChainLike, name: str, *, weights: bool = False) -> Chain:
    if not isinstance(data, Chain):
        return Chain(data, weights=weights, name=name)
    chain = copy.copy(data)
    chain._item = data._item.named(name)
    return chain
