from __future__ import annotations

import os
from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from . import _core, _notices
from ._arrays import Floats, square_sparse
from ._notices import Notice
from ._options import whole_number
from ._plot import draw_heatmap
from ._question import Question
from ._window import open_window

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from scipy.sparse import csr_array


@dataclass(frozen=True, eq=False)
class Sample:
    """The two chains run together. Each array has an entry for each step."""

    x: NDArray[Any]
    """The states of P."""
    y: NDArray[Any]
    cost: Floats
    running_mean: Floats
    """It tends to the result's cost."""
    run_ends: list[int]
    """From a start, runs follow each other. This has the step after the last of each."""
    x_emitted: NDArray[Any] | None = None
    """Of hidden models, the symbols; or of Gaussian ones, a row for each step. `cost` is then theirs."""
    y_emitted: NDArray[Any] | None = None


@dataclass(frozen=True, eq=False)
class Matching:
    """Each state with at most one partner, so that the pairs hold as much of the coupling's mass as can be."""

    pairs: dict[Hashable, Hashable]
    """From states of P to states of Q."""
    masses: Floats
    """Of each pair, in that order, as a share of all the mass."""
    lifts: Floats
    notices: list[Notice]
    """One of the kind "several-matchings", if symmetry or a tie was found to make another as good."""


@dataclass(frozen=True, eq=False)
class EdgeCoupling:
    """Which moves of P are made with which moves of Q. Each array has an entry for each such pair of moves."""

    x_from: NDArray[Any]
    x_to: NDArray[Any]
    y_from: NDArray[Any]
    y_to: NDArray[Any]
    mass: Floats
    """They sum to 1."""


@dataclass(frozen=True, eq=False)
class Sensitivity:
    """The slope of the least cost as one arrow grows, and the rest of its row shrinks in proportion.

    Each table has an entry for each arrow of its chain. At a kink `x` or `y` is NaN, and the two sides differ.
    """

    x: csr_array
    y: csr_array
    x_raising: csr_array
    x_lowering: csr_array
    y_raising: csr_array
    y_lowering: csr_array
    notices: list[Notice] = field(default_factory=list)


@dataclass(frozen=True, eq=False)
class Bisimulation:
    classes: list[tuple[Hashable, ...]]
    quotient: csr_array
    """The chain on the classes."""


class Result:
    """What solve() found. Each table has a row for each of `x_states` and a column for each of `y_states`, and is None
    where the method or the objective has none.

    Attributes:
        cost: Of the coupling. A total may be infinite.
        lower_bound: No Markovian coupling costs less.
        status: "optimal" if the bound meets the cost, and "converged" for a method that does not seek that. Otherwise
            "stalled", "iteration-limit" or "cancelled", and the optimum lies between the two.
        stationary: The long-run share of time in each pair.
        start_gain: The long-run cost from each pair.
        bias: The total cost above that gain, from each pair.
        start: Of any cost but the long run's, the joint law of the first pair.
        start_cost: That cost from each pair.
        occupancy: The discounted share of time in each pair, or for a total the visits before settling.
        step_costs: Over a fixed horizon, the expected cost of each step. Their mean is the cost.
        cost_matrix: The cost of each pair, as the solver had it.
            Between hidden models that is of the hidden states.
        notices: All that was assumed, changed or doubted.

    A pickle holds these and the problem. After it is loaded, the first use of `coupling`, sample() or sensitivity()
    solves the problem again.
    """

    def __init__(self, question: Question, run: _core.Run, advances: int | None = None) -> None:
        answer = run.answer()
        if answer.cost is None:
            raise RuntimeError("No coupling has been evaluated, so there is no result.")
        self._question = question
        self._answer = answer
        self._advances = advances  # None if it was solved in one go
        self.x_states = question.x.states
        self.y_states = question.y.states
        self.cost: float = answer.cost
        self.lower_bound: float | None = answer.lower_bound
        self.status = answer.status
        self.iterations = answer.iterations
        self.seconds = answer.seconds
        self.stationary: Floats | None = answer.stationary
        self.start_gain: Floats | None = answer.start_gain
        self.bias: Floats | None = answer.bias
        self.start: Floats | None = answer.start
        self.start_cost: Floats | None = answer.start_cost
        self.occupancy: Floats | None = answer.occupancy
        self.step_costs: Floats | None = answer.step_costs if answer.step_costs.size else None
        self.cost_matrix: Floats = answer.cost_matrix
        self._symbol_cost = answer.symbol_cost if question.x._emission or question.y._emission else self.cost_matrix
        found = _notices.from_core([*run.notices, *answer.notices])
        self.notices = [*question.notices, *found]
        _notices.warn(found)

    def __getstate__(self) -> dict[str, Any]:
        """The cost goes as its table, since a function may not be picklable."""
        asked = self._question
        state = {key: value for key, value in vars(self).items() if key != "_answer"}
        return state | {
            "_question": (
                asked.x,
                asked.y,
                asked.preset or vars(self).get("_symbol_cost", self.cost_matrix),
                asked.options,
            )
        }

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update({"step_costs": None} | state, _question=Question.of_chains(*state["_question"]))

    @cached_property
    def _answer(self) -> _core.Answer:
        """A coupling can be far larger than its problem, so a pickle leaves it out, and it is found again here."""
        run = self._question.begin(stepwise=self._advances is not None)
        if self._advances is None:
            run.finish(None)
        for _ in range(self._advances or 0):
            run.advance(None)
        answer = run.answer()
        for name in ("cost", "stationary", "start", "occupancy"):
            old, new = getattr(self, name), getattr(answer, name)
            if old is not None and (new is None or not np.allclose(old, new, rtol=1e-9, atol=1e-12)):
                raise RuntimeError(f"The coupling was not pickled, and solving again here gives another {name}.")
        return answer

    @cached_property
    def coupling(self) -> csr_array | None:
        """The chain on pairs. With n states in Q, pair (x, y) is row x·n + y. The marginal method has none.

        >>> from lockstep import solve
        >>> solve([[0.9, 0.1], [0.9, 0.1]], [[0.6, 0.4], [0.6, 0.4]]).coupling.toarray()[0].round(9).tolist()
        [0.6, 0.3, 0.0, 0.1]
        """
        rows = self._answer.coupling()
        return None if rows is None else square_sparse(rows)

    def law_at(self, step: int) -> Floats:
        """Over a fixed horizon, the chance of each pair at this step."""
        if self.step_costs is None:
            raise ValueError("Only a fixed horizon has a law for each step.")
        masses, pairs, starts = self._step_laws
        own = slice(*starts[whole_number("step", step, len(self.step_costs) - 1) :][:2])
        law = np.zeros(len(self.x_states) * len(self.y_states))
        law[pairs[own]] = masses[own]
        return law.reshape(len(self.x_states), -1)

    @cached_property
    def _step_laws(self) -> Any:
        return self._answer.step_laws()

    def coupling_at(self, step: int) -> csr_array:
        """Over a fixed horizon, the plans from this step to the next. A pair that cannot occur then has none."""
        return square_sparse(self._answer.plans_at(whole_number("step", step)))

    def bisimulation(self) -> Bisimulation:
        """The states that behave alike, from objective="ever" between two copies of a chain.

        >>> from lockstep import solve
        >>> p, differ = [[0, 0, 1], [0, 0, 1], [0.5, 0.5, 0]], [[0, 0, 1], [0, 0, 1], [1, 1, 0]]
        >>> solve(p, p, differ, objective="ever", x_start=0, y_start=2).bisimulation().classes
        [(0, 1), (2,)]
        """
        class_of, rows = self._answer.bisimulation()
        members = list(zip(self.x_states, class_of, strict=True))
        classes = [tuple(state for state, own in members if own == place) for place in range(max(class_of) + 1)]
        return Bisimulation(classes, square_sparse(rows))

    @cached_property
    def lift(self) -> Floats | None:
        """How many times more often each pair occurs than if the chains were independent."""
        return self._answer.lift

    def matching(self) -> Matching:
        """The alignment, one to one. A warning says if it is one of several.

        >>> from lockstep import Chain, solve
        >>> x = Chain([[0.9, 0.1], [0.3, 0.7]], ["low", "high"], attributes={"level": [0, 5]})
        >>> y = Chain([[0.7, 0.3], [0.1, 0.9]], ["up", "down"], attributes={"level": [4, 1]})
        >>> solve(x, y, "euclidean").matching().pairs
        {'low': 'down', 'high': 'up'}
        """
        pairs, found = self._answer.matching()
        notices = _notices.from_core(found)
        _notices.warn(notices)
        masses, lifts = (np.array([pair[part] for pair in pairs]) for part in (2, 3))
        return Matching({self.x_states[x]: self.y_states[y] for x, y, _, _ in pairs}, masses, lifts, notices)

    def edges(self) -> EdgeCoupling:
        """The coupling of edges. pandas.DataFrame(vars(result.edges())) makes a table of it."""
        places, masses = self._answer.edges()
        xs, ys = _array_of(self.x_states), _array_of(self.y_states)
        return EdgeCoupling(xs[places[:, 0]], xs[places[:, 1]], ys[places[:, 2]], ys[places[:, 3]], masses)

    def sensitivity(self) -> Sensitivity:
        """Which arrows the cost comes from. The cost must be proved and finite.

        >>> from lockstep import solve
        >>> slopes = solve([[0.9, 0.1], [0.9, 0.1]], [[0.6, 0.4], [0.6, 0.4]]).sensitivity()
        >>> slopes.x.toarray().round(9).tolist()
        [[0.09, -0.81], [0.01, -0.09]]
        """
        tables, found = self._answer.sensitivity()
        notices = _notices.from_core(found)
        _notices.warn(notices)
        x, y, x_raising, x_lowering, y_raising, y_lowering = map(square_sparse, tables)
        return Sensitivity(x, y, x_raising, x_lowering, y_raising, y_lowering, notices)

    def sample(self, length: int = 1000, seed: int = 1) -> Sample:
        """Runs the coupled chains. A seed gives the same run everywhere, and a longer run extends a shorter.

        >>> from lockstep import Chain, solve
        >>> coin = Chain([[0.5, 0.5], [0.5, 0.5]], states=["heads", "tails"])
        >>> run = solve(coin, coin).sample(100)
        >>> sorted(set(run.x)), bool((run.x == run.y).all())
        (['heads', 'tails'], True)
        """
        x, y, cost, running_mean, run_ends, *drawn = self._answer.sample(
            whole_number("length", length), whole_number("seed", seed, 2**64 - 1)
        )
        x_emitted, y_emitted = (
            own if own.ndim == 2 else _array_of(chain.symbols)[own] if own.size else None
            for own, chain in zip(drawn, (self._question.x, self._question.y), strict=True)
        )
        states = _array_of(self.x_states)[x], _array_of(self.y_states)[y]
        return Sample(*states, cost, running_mean, run_ends, x_emitted, y_emitted)

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes the chains, the cost and the options as a project, which the window and the command line solve again.

        Raises:
            FileExistsError: The path holds something other than a project, which is left as it is.
        """
        self._question.save(Path(path).expanduser())

    def show(self) -> Path:
        """Opens the problem in the window, as lockstep.show() does."""
        return open_window(self._question)

    def plot(self, axes: Axes | None = None) -> Axes:
        """Draws where the coupled chains spend their time, as a heatmap. It needs Matplotlib."""
        if self.stationary is not None:
            law, meaning = self.stationary, "Share of the time"
        elif self.occupancy is not None and self.occupancy.any():
            law, meaning = self.occupancy / self.occupancy.sum(), "Share of the time, from the start"
        elif self.start is not None:
            law, meaning = self.start, "Chance of starting there"
        else:
            raise ValueError("The solve stopped before it had a law to draw.")
        title = f"Cost {self.cost:.6g} ({self.status})"
        return draw_heatmap(law, self._question.x._names, self._question.y._names, title, meaning, axes)

    def __repr__(self) -> str:
        bound = "" if self.lower_bound is None else f", lower bound {self.lower_bound:g}"
        return (
            f"<Result for {len(self.x_states)}×{len(self.y_states)} states: cost {self.cost:g}{bound}, {self.status}>"
        )


def _array_of(states: Sequence[Hashable]) -> NDArray[Any]:
    """Of numbers if they all are. NumPy would take a tuple for a row, and turn numbers among words into words."""
    are_numbers = all(isinstance(state, int | float) for state in states)
    return np.array(states) if are_numbers else np.fromiter(states, dtype=object, count=len(states))
