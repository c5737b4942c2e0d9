"""The chains of courses, and one chain against itself."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from . import _core, _notices
from ._arrays import Floats, square_sparse
from ._chain import Chain, ChainLike, chain_of
from ._notices import Notice
from ._options import Start, number, whole_number
from ._progress import Progress, listener_of
from ._result import Result
from ._settings import settings_of
from ._solve import solve
from ._tables import Table

if TYPE_CHECKING:
    from scipy.sparse import csr_array


def family(name: str, /, **settings: float) -> Chain:
    """A chain that follows from a few numbers, with its states' coordinates as attributes.

    The families are ring, torus, cube, urn, queue, ruin, genes, well, ising, colouring, top-to-random, transpositions,
    riffle, cycle, random and softmax. Each has a size n, and an error names any other setting that it needs.

    >>> family("cube", n=2).states
    ('00', '01', '10', '11')
    """
    rows, names, attributes = _core.family(name, {key: number(key, value) for key, value in settings.items()})
    is_numbered = names == [str(place) for place in range(len(names))] and "bit_1" not in attributes
    return Chain(Table(rows, None if is_numbered else names, attributes=attributes), name=name)


@dataclass(frozen=True, eq=False)
class Mixing:
    """What mixing() found. What does not exist is None, such as the mixing time of a periodic chain."""

    distance: Floats | None = field(repr=False)
    """d(t) from t = 0: the largest total variation, over starts, between the law at t and the stationary law."""
    mixing_time: int | None
    """The least t with d(t) ≤ ¼."""
    worst_meeting_time: float | None
    """The largest, over pairs of starts, of the least expected meeting time."""
    curvature: float | None
    """The least of the edges'."""
    path_coupling_time: int | None
    """The least t with diameter·(1 − curvature)ᵗ ≤ ¼."""
    edge_curvatures: csr_array | None = field(repr=False)
    """For each two states that an arrow joins, 1 less the least expected hops between them after a step."""
    notices: list[Notice] = field(repr=False)


def mixing(chain: ChainLike, steps: int = 20, *, threads: int | None = None, progress: Progress = False) -> Mixing:
    """How fast a chain forgets its start, and what couplings of two copies prove about that.

    >>> found = mixing(family("cube", n=4))
    >>> found.mixing_time, round(found.curvature, 9), found.path_coupling_time
    (5, 0.25, 10)
    """
    own = chain_of(chain, "The chain")
    settings, _ = settings_of("mismatch", {"threads": threads}, [own], [own])
    with listener_of(progress) as listener:
        found = _core.mixing(own._item, whole_number("steps", steps), settings, listener)
    notices = _notices.from_core(found.notices)
    _notices.warn(notices)
    edges = found.edge_curvatures
    return Mixing(
        found.distance if found.distance.size else None,
        None if found.mixing_time is None else int(found.mixing_time),
        found.worst_meeting_time,
        found.curvature,
        None if found.path_coupling_time is None else int(found.path_coupling_time),
        square_sparse(edges) if len(edges[2]) > 1 else None,
        [*own.notices, *notices],
    )


@dataclass(frozen=True, eq=False)
class Meeting:
    """What meet() found. Each curve goes from t = 0, and a survival is the chance of not yet having met."""

    expected_time: float
    """Under the best Markovian coupling. It may be infinite."""
    independent_expected_time: float
    one_at_a_time_expected_time: float | None
    """If only one copy moves at each step, which needs a chain that stays at least half the time."""
    survival: Floats = field(repr=False)
    independent_survival: Floats = field(repr=False)
    one_at_a_time_survival: Floats | None = field(repr=False)
    total_variation: Floats = field(repr=False)
    """Between the two copies' laws. No survival is under it."""
    result: Result = field(repr=False)
    """The coupling, with its proof."""


def meet(
    chain: ChainLike,
    x_start: Start,
    y_start: Start,
    steps: int = 20,
    *,
    threads: int | None = None,
    progress: Progress = False,
) -> Meeting:
    """Couples two copies of a chain so that they meet as soon as possible, on average.

    >>> round(meet(family("ring", n=12), 0, 6).expected_time, 9)
    18.0
    """
    own, count = chain_of(chain, "The chain"), whole_number("steps", steps)
    if own._emission is not None:
        raise ValueError("This is a hidden Markov model, and only the states of a plain chain can meet.")
    workers = 0 if threads is None else whole_number("threads", threads)
    result = solve(own, own, objective="total", x_start=x_start, y_start=y_start, threads=workers, progress=progress)
    distance, best, independent, one_at_a_time = result._answer.meeting(count, workers)
    time, survival = one_at_a_time or (None, None)
    return Meeting(best[0], independent[0], time, best[1], independent[1], survival, distance, result)
