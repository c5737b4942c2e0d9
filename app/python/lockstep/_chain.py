from __future__ import annotations

import copy
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import replace
from functools import cached_property
from typing import TYPE_CHECKING, Any, Literal, TypeAlias, get_args

import numpy as np

from . import _core, _notices
from ._arrays import Floats, is_frame, is_number, rounding_of, square_sparse, summed_rows, with_loops_where_empty
from ._attributes import attributes_of
from ._emissions import Gaussians, Symbols, emission_of_hmmlearn, is_of_hmmlearn
from ._measurements import tables_of_measurements
from ._names import listed, name_of
from ._notices import Notice
from ._options import choice, number
from ._sequences import table_of_sequences
from ._tables import table_of
from ._timing import BY_HISTORY, BY_STEP, POOLED, Paths, Rates, Steps

if TYPE_CHECKING:
    from scipy.sparse import csr_array

ChainLike: TypeAlias = Any
"""A Chain, an array, a SciPy sparse matrix, a pandas frame, a NetworkX graph or a fitted hmmlearn model."""

DeadEnds: TypeAlias = Literal["refuse", "absorb", "restart"]
"""In the order of the library's TableRules::EmptyRow."""

# The library says what is wrong, and these say which argument would settle it.
REMEDIES = {
    ", not 1.": " lockstep.Chain(table, weights=True) divides each row by its sum, unless this is a slip.",
    " is not a number.": " If that is a move that was never seen, make it 0, as a frame's fillna(0) does.",
    "there is no way out": ' lockstep.Chain(…, dead_ends="absorb") stays there, and "restart" goes anywhere.',
}


class Chain:
    """A Markov chain with named states. Every function makes one of its arguments; make it yourself to set these.

    Args:
        data: An array, a SciPy sparse matrix, a pandas frame, a NetworkX graph or an hmmlearn model. Row s has the
            moves out of state s. A frame's columns are matched to its rows by name. Whole numbers are taken for counts,
            with a warning.
        states: Names for the rows of an array.
        weights: Divide each row by its sum, whatever that is. A graph is always read so.
        dead_ends: What becomes of a state with no way out: it is refused, stays, or restarts anywhere.
        smoothing: Added to the count of every possible move.
        weight: The attribute that weighs a graph's edges, or None for equal weights.
        label: The attribute of a graph's nodes that the cost "label" compares.
        attributes: What costs such as "euclidean" compare: a frame whose index names the states, or a mapping from each
            attribute's name to its values. A graph has those of its nodes too.
        name: What messages call the chain.

    >>> chain = Chain([[8, 2], [0, 0]], states=["well", "dead"], weights=True, dead_ends="absorb")
    >>> chain.transitions.toarray().tolist()
    [[0.8, 0.2], [0.0, 1.0]]
    """

    # The defaults are for chains that were pickled without these.
    _attributes: Sequence[tuple[str, Sequence[float | str | None]]] = ()
    _emission: Symbols | Gaussians | None = None
    _timing: Paths | Steps | Rates | None = None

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
        attributes: Any = None,
        name: str = "The chain",
    ) -> None:
        rule = get_args(DeadEnds).index(choice("dead_ends", dead_ends, get_args(DeadEnds)))
        smoothing = number("smoothing", smoothing)
        if weights not in (True, False):
            raise ValueError(f"weights is True or False, not {weights!r}. An attribute of edges is named by weight.")
        if isinstance(data, Chain):
            raise ValueError(f"{name}: it is a Chain already.")
        if is_of_hmmlearn(data):
            self._emission, data = emission_of_hmmlearn(data, name), data.transmat_
        table = table_of(data, name, weight, label)
        _notices.warn(table.notices)  # first, since they may explain a refusal
        values, columns, starts = table.rows
        self.states = _states_of(table.states, states, len(starts) - 1, name)
        """In the order of the rows."""
        self._names = [name_of(state) for state in self.states]
        self._is_named = table.states is not None or states is not None
        self._is_alphabetical = table.is_alphabetical
        rounding = rounding_of(data)
        rules = bool(weights or table.are_weights or smoothing > 0), rule, smoothing, rounding
        rows = _without_negative_rounding(values, rounding), columns.astype(np.int32), starts.astype(np.int64)
        self._name = name
        self._table = (*rows, self._names, table.labels, table.sequences, *rules)
        if table.sequences:
            self._timing = Paths.of(table.sequences)
        given = {} if attributes is None else attributes_of(attributes, self._names, self._is_named, name)
        self._attributes = list((table.attributes | given).items())
        try:
            self._item, found = self._build()
        except ValueError as error:
            remedy = next((advice for cause, advice in REMEDIES.items() if cause in str(error)), "")
            raise ValueError(f"{error}{remedy}") from None
        notices = _notices.from_core(found)
        _notices.warn(notices)
        self.notices = [*table.notices, *notices]
        """What was assumed or changed."""

    @classmethod
    def from_sequences(
        cls, *sequences: Iterable[Hashable], dead_ends: DeadEnds = "refuse", smoothing: float = 0
    ) -> Chain:
        """Counts the moves in observed sequences. None and NaN are gaps, which no move crosses.

        The states are in the order of the first sequence's categories, if it has them, and are otherwise sorted.

        >>> Chain.from_sequences("aaab", ["b", "a", None, "b", "b"]).transitions.toarray().round(2).tolist()
        [[0.67, 0.33], [0.5, 0.5]]
        """
        return cls(table_of_sequences(sequences), dead_ends=dead_ends, smoothing=smoothing)

    @staticmethod
    def from_paths(
        paths: Iterable[Iterable[Hashable]],
        *,
        weights: Any = None,
        grid: float | None = None,
        by_step: bool = True,
        history: bool = False,
    ) -> Chain:
        """A chain with a matrix for each step, for objective="horizon". It starts where the paths do.

        Args:
            paths: A row for each path, and a column for each step. None and NaN are gaps.
            weights: How much each path counts.
            grid: The paths are measurements, and each goes to the nearest multiple of this.
            by_step: If it is false, the moves of all the steps make one matrix.
            history: A move depends on the whole path so far.

        >>> from lockstep import solve
        >>> x = Chain.from_paths([[0, 0, 1], [0, 0, -1]], weights=[0.5, 0.5])
        >>> y = Chain.from_paths([[0, 1, 1], [0, -1, -1]], weights=[0.5, 0.5])
        >>> solve(x, y, "squared", objective="horizon").step_costs.tolist()
        [0.0, 1.0, 2.0]
        """
        rows = list(paths.to_numpy() if is_frame(paths) else paths)  # type: ignore[attr-defined]
        table = table_of_sequences(rows) if grid is None else tables_of_measurements([rows], None, None, grid)[0]
        timing = Paths.of(table.sequences, weights, BY_HISTORY if history else BY_STEP if by_step else POOLED)
        counts = timing.counts(len(table.rows[2]) - 1)
        # A state that is seen only at the last step needs no way out, and no word about that.
        if timing.rows != POOLED:
            counts = with_loops_where_empty(counts)
        chain = Chain(replace(table, rows=counts, sequences=table.sequences if weights is None and not by_step else []))
        return chain._timed(timing)

    @staticmethod
    def from_matrices(matrices: Iterable[ChainLike], states: Iterable[Hashable] | None = None) -> Chain:
        """A chain that moves by each matrix in turn, for objective="horizon". N matrices make N + 1 steps."""
        names = None if states is None else list(states)
        steps = [Chain(matrix, names, name=f"Matrix {place + 1}") for place, matrix in enumerate(matrices)]
        if not steps:
            raise ValueError("A chain that changes by step needs at least one matrix.")
        return copy.copy(steps[0])._timed(Steps(steps))

    @staticmethod
    def from_rates(rates: Any, states: Iterable[Hashable] | None = None) -> Chain:
        """A chain in continuous time. A total cost is then in the rates' unit of time.

        >>> from lockstep import solve
        >>> flip = Chain.from_rates([[-2, 2], [2, -2]])
        >>> round(solve(flip, flip, objective="total", x_start=0, y_start=1).cost, 9)
        0.25
        """
        table = table_of(rates, "The rates", "weight", "label")
        timing = Rates.of(table, "The rates")
        places = list(range(len(timing.rates)))
        still = replace(table, rows=summed_rows([1.0] * len(places), places, places, len(places)), are_weights=False)
        return Chain(still, states)._timed(timing)

    def _timed(self, timing: Paths | Steps | Rates) -> Chain:
        self._timing = timing
        self._item = self._build()[0]
        return self

    @staticmethod
    def from_measurements(
        *series: Any,
        bins: int | None = None,
        cuts: Iterable[float] | None = None,
        grid: float | None = None,
        dead_ends: DeadEnds = "refuse",
        smoothing: float = 0,
    ) -> list[Chain]:
        """A chain for each argument, whose states are bins that they all share. The cost "abs" suits them.

        Args:
            series: Each is numbers in order, or a list of several such series. None and NaN are gaps.
            bins: This many, cut at the quantiles of all the numbers. A bin's value is the mean of those in it.
            cuts: Instead, the bins between these. A number on a cut goes above it.
            grid: Instead, each number goes to the nearest multiple of this.

        >>> x, y = Chain.from_measurements([0.1, 2.2, 0.3, 2.4, 0.2], [2.6, 2.1, 0.4, 2.0], cuts=[1])
        >>> x.states, [round(value, 9) for value in y.attributes["value"]]
        (('<1', '≥1'), [0.25, 2.26])
        """
        tables = tables_of_measurements(series, bins, cuts, grid)
        return [
            Chain(table, dead_ends=dead_ends, smoothing=smoothing, name=f"Measurements {place + 1}")
            for place, table in enumerate(tables)
        ]

    @property
    def attributes(self) -> dict[str, list[Any]]:
        """Each has a number or a category for every state, or None where that is missing."""
        return {title: list(values) for title, values in self._attributes}

    @property
    def symbols(self) -> tuple[Hashable, ...]:
        """What a cost is between: the symbols that a hidden model emits, or else the states."""
        return self._emission.symbols if isinstance(self._emission, Symbols) else self.states

    @property
    def transitions(self) -> csr_array:
        """The probabilities, as the solver has them."""
        return square_sparse(self._item.transitions)

    @cached_property
    def _item(self) -> _core.Item:
        """A pickle holds the table, from which the library builds the same chain again."""
        return self._build()[0]

    def _build(self) -> tuple[_core.Item, list[_core.Notice]]:
        item, notices = _core.read_table(self._name, *self._table)
        if self._attributes:
            item.set_attributes(self._attributes)
        if self._timing is not None:
            self._timing.give_to(item)
        if self._emission is not None:
            self._emission.give_to(item)
        return item, notices

    def __getstate__(self) -> dict[str, Any]:
        return {key: value for key, value in vars(self).items() if key != "_item"}

    def __len__(self) -> int:
        return len(self.states)

    def __repr__(self) -> str:
        return f"<Chain of {len(self)} {'' if self._emission is None else 'hidden '}states>"


class HiddenModel(Chain):
    """A chain whose states emit symbols, or Gaussians. A fitted hmmlearn model needs no such wrapping.

    Args:
        transitions, states, options: Of the hidden chain, as Chain takes them.
        emission: A row for each state, with its chance of each symbol. A cost is then between the symbols.
        symbols: Names for the columns of an array.
        means: A number or a row for each state. The cost "squared" is then the squared 2-Wasserstein distance.
        covariances: A matrix, a diagonal or a variance for each state, or one matrix for all.
        covariance_type: "full", "diag", "spherical" or "tied", where the shape does not say.

    >>> from lockstep import solve
    >>> calm = HiddenModel([[1.0]], means=[0], covariances=[1])
    >>> wild = HiddenModel([[1.0]], means=[3], covariances=[9])
    >>> solve(calm, wild, "squared").cost
    13.0
    """

    def __init__(
        self,
        transitions: ChainLike,
        states: Iterable[Hashable] | None = None,
        *,
        emission: Any = None,
        symbols: Iterable[Hashable] | None = None,
        means: Any = None,
        covariances: Any = None,
        covariance_type: str | None = None,
        **options: Any,
    ) -> None:
        super().__init__(transitions, states, **options)
        emitted: Symbols | Gaussians
        if emission is not None and means is None and covariances is None and covariance_type is None:
            emitted = Symbols.of(emission, symbols, self._names, self._name)
        elif emission is None and symbols is None and means is not None and covariances is not None:
            emitted = Gaussians.of(means, covariances, covariance_type, self._names, self._name)
        else:
            raise ValueError(f"{self._name}: give emission, or else means and covariances.")
        emitted.give_to(self._item)
        self._emission = emitted


def _states_of(
    own: Iterable[Hashable] | None, given: Iterable[Hashable] | None, size: int, name: str
) -> tuple[Hashable, ...]:
    if given is not None and own is not None:
        raise ValueError(f"{name}: its states have names already, so `states` cannot be given.")
    if given is not None and (not isinstance(given, Iterable) or isinstance(given, set | frozenset)):
        raise ValueError(f"{name}: `states` is names in order, not {type(given).__name__}.")
    named = own if given is None else given
    states = tuple(range(size) if named is None else map(_plain, named))
    if len(states) != size:
        raise ValueError(f"{name}: it has {size} states, but {len(states)} names.")
    return states


def _plain(state: Hashable) -> Hashable:
    return state.item() if isinstance(state, np.number | np.str_ | np.bool_) else state


def _without_negative_rounding(values: Floats, rounding: float) -> Floats:
    """A subtraction or a matrix exponential leaves a 0 a few units in the last place of 1 below it."""
    least = -max(rounding, 16 * float(np.finfo(float).eps)) * min(values.max(initial=0), 1)
    return np.where((least <= values) & (values < 0), 0.0, values)


def have_one_order(chains: Sequence[Chain]) -> bool:
    return all(chain._names == chains[0]._names for chain in chains)


def doubts_about_order(chain: Chain, what: str) -> list[Notice]:
    """For numbers that go by position, where the states may not be in the order that their user has in mind."""
    names = chain._names
    is_shuffled = chain._is_named and all(map(is_number, names)) and names != sorted(names, key=float)
    if not (is_shuffled or chain._is_alphabetical):
        return []
    return [
        Notice("doubtful", f"{what} has no names, so it follows the order of the states, which is {listed(names)}.")
    ]


def seen_by_cost(chain: Chain) -> Chain:
    """A stand-in whose states are the symbols, for matching a cost's names and places."""
    if not isinstance(chain._emission, Symbols):
        return chain
    seen = copy.copy(chain)
    seen.states, seen._names = chain.symbols, [name_of(symbol) for symbol in chain.symbols]
    seen._is_named, seen._is_alphabetical = chain.symbols != tuple(range(len(chain.symbols))), False
    return seen


def chain_of(data: ChainLike, name: str, *, weights: bool = False) -> Chain:
    if not isinstance(data, Chain):
        return Chain(data, weights=weights, name=name)
    chain = copy.copy(data)
    chain._name, chain._item = name, data._item.named(name)
    return chain
