"""Work of many solves: all the pairs of a collection, and the permutation test."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

import numpy as np

from . import _core, _notices
from ._arrays import Floats, is_frame, is_from, is_sparse
from ._chain import Chain, ChainLike, chain_of
from ._costs import Cost
from ._notices import Notice
from ._options import Options, whole_number
from ._progress import Progress, listener_of
from ._question import Question
from ._settings import settings_of

if TYPE_CHECKING:
    from typing_extensions import Unpack


def pairwise(
    chains: Iterable[ChainLike],
    cost: Cost = "mismatch",
    *,
    against: Iterable[ChainLike] | None = None,
    progress: Progress = False,
    **options: Unpack[Options],
) -> Floats:
    """The least cost between every two chains, spread over the cores. scikit-learn takes it as "precomputed".

    Args:
        chains: Each as solve() takes one. The keys of a dict name them in messages.
        cost: As solve() takes it. An array suits only chains with the same states in the same order.
        against: Other chains for the columns, such as those that a classifier was fitted to.

    A pair that fails is NaN, and a warning names it. A warning also says if the matrix cannot be one of distances.

    >>> coins = [[[heads, 1 - heads]] * 2 for heads in (0.5, 0.6, 0.9)]
    >>> pairwise(coins).round(9).tolist()
    [[0.0, 0.1, 0.4], [0.1, 0.0, 0.3], [0.4, 0.3, 0.0]]
    """
    xs = _collection_of(chains, "chains")
    ys = xs if against is None else _collection_of(against, "against")
    settings, notices = settings_of(cost, options, xs, ys)
    _notices.warn(notices)
    with listener_of(progress) as listener:
        costs, found = _core.pairwise(
            [x._item for x in xs], None if against is None else [y._item for y in ys], settings, listener
        )
    if np.isnan(costs).all():
        raise ValueError(found[0].text)
    _notices.warn(_notices.from_core(found))
    if against is None:
        _remove_rounding(costs)
        _notices.warn(_doubts_about_distances(costs))
    return costs


def _collection_of(chains: Iterable[ChainLike], argument: str) -> list[Chain]:
    if isinstance(chains, Chain) or is_frame(chains) or is_sparse(chains) or is_from("networkx", "Graph", chains):
        raise ValueError(f"{argument}: expected a list of chains, not one chain.")
    if not isinstance(chains, Iterable):
        raise ValueError(f"{argument}: expected a list of chains, not {type(chains).__name__}.")
    named = chains.items() if isinstance(chains, Mapping) else enumerate(chains)
    collection = [chain_of(chain, f"{argument}[{key!r}]") for key, chain in named]
    if not collection:
        raise ValueError(f"{argument}: there is no chain to compare.")
    return collection


def _remove_rounding(costs: Floats) -> None:
    """SciPy wants exact symmetry and exact zeros. This moves no cost by a thousandth of the gap that a proof allows."""
    sizes = np.abs(costs[np.isfinite(costs) & ~np.eye(len(costs), dtype=bool)])
    # The median, since a pair that pays a forbidden cost must not make rounding of the others' differences.
    rounding = 1e-12 * (np.quantile(sizes, 0.5, method="lower") if sizes.size else 0)
    is_alike = np.isclose(costs, costs.T, rtol=1e-12, atol=rounding)
    costs[is_alike] = np.maximum(costs, costs.T)[is_alike]
    costs[(np.abs(costs) <= rounding) & ((costs < 0) | np.eye(len(costs), dtype=bool))] = 0


def _doubts_about_distances(costs: Floats) -> list[Notice]:
    faults = {
        "a chain does not cost 0 with itself": (np.abs(costs.diagonal()) > 0).any(),
        "a pair's cost depends on its order": not np.array_equal(costs, costs.T, equal_nan=True),
        "some are negative": (costs < 0).any(),
    }
    found = [fault for fault, holds in faults.items() if holds]
    return [Notice("doubtful", f"These costs are not distances: {'; '.join(found)}.")] if found else []


@dataclass(frozen=True, eq=False)
class Chance:
    """What test() found."""

    cost: float
    """Between the two chains as they were observed."""
    p_value: float = field(repr=False)
    """Of all the shuffles."""
    p_value_without_traps: float = field(repr=False)
    """Leaving out the shuffles in which a rare state had only its loop."""
    null_costs: Floats = field(repr=False)
    """Of each shuffle."""
    notices: list[Notice] = field(repr=False)
    verdict_p_value: float = math.nan
    """The one to report: without those shuffles, unless the data have such a state too."""
    differ: bool = False
    """Whether that is at most 0.05."""
    shuffled: str = "moves"
    """What changed sides: "sequences" or "moves"."""


def test(
    P: ChainLike,
    Q: ChainLike,
    cost: Cost = "mismatch",
    *,
    repeats: int = 999,
    seed: int = 1,
    progress: Progress = False,
    **options: Unpack[Options],
) -> Chance:
    """Tests whether two estimated chains differ by more than chance.

    P and Q are tables of counts, or come from Chain.from_sequences(). Their data are shuffled between them `repeats`
    times, and solved again: whole sequences if each has ten or more, and otherwise single moves. The same seed gives
    the same shuffles, for any number of threads.

    >>> test([[90, 10], [10, 90]], [[50, 50], [50, 50]], repeats=99).verdict_p_value
    0.01
    """
    repeats, seed = whole_number("repeats", repeats), whole_number("seed", seed)
    question = Question.of(P, Q, cost, options, weights=True)
    with listener_of(progress) as listener:
        chance = _core.test(question.x._item, question.y._item, question.settings, repeats, seed, listener)
    found = _notices.from_core(chance.notices)
    _notices.warn(found)
    return Chance(
        chance.cost,
        chance.p_value,
        chance.p_value_without_traps,
        chance.null_costs,
        [*question.notices, *found],
        chance.verdict_p_value,
        chance.differ,
        chance.shuffled,
    )


# Otherwise pytest would collect it from any test module that imports it.
test.__test__ = False  # type: ignore[attr-defined]
