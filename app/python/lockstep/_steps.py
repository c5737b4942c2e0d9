from __future__ import annotations

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cached_property
from typing import TYPE_CHECKING

from . import _core
from ._arrays import Floats, square_sparse
from ._progress import Progress, listener_of
from ._question import Question
from ._result import Result

if TYPE_CHECKING:
    from scipy.sparse import csr_array


class Step:
    """Half an iteration: the evaluation of a coupling, or its improvement.

    Attributes:
        phase: "evaluate" or "improve".
        iteration: From 1.
        cost: Of the coupling last evaluated.
        lower_bound: The best so far. No Markovian coupling costs less.
        changed_rows: How many pairs an improvement gave a new plan.
        seconds: Spent in the solver so far.
        gain: The cost from each pair, with a row for each state of P.
        bias: Likewise, in the long run only.
        law: The stationary law, or the occupancy from a start.
    """

    def __init__(self, step: _core.Step, shape: tuple[int, int]) -> None:
        self._step = step
        self.phase = "improve" if step.is_improvement else "evaluate"
        self.iteration = step.iteration
        self.cost = step.cost
        self.lower_bound = step.lower_bound
        self.changed_rows = step.changed_rows
        self.seconds = step.seconds
        self.gain: Floats | None = step.gain(*shape)
        self.bias: Floats | None = step.bias(*shape)
        self.law: Floats | None = step.law(*shape)

    @cached_property
    def coupling(self) -> csr_array | None:
        """The one that was evaluated, or that the improvement made. It is laid out as Result.coupling is."""
        rows = self._step.coupling()
        return None if rows is None else square_sparse(rows)

    def __repr__(self) -> str:
        return f"<Step {self.iteration}, {self.phase}: cost {self.cost:g}, lower bound {self.lower_bound:g}>"


class Steps(Iterator[Step]):
    """What steps() returns: an iterator that solves as it goes."""

    def __init__(self, question: Question, progress: Progress) -> None:
        self._question = question
        self._progress = progress
        self._run = question.begin(stepwise=True)
        self._advances = 0
        self._lock = threading.Lock()

    @contextmanager
    def _turn(self) -> Iterator[None]:
        """The solver works without the GIL, so another thread or the progress function could come in meanwhile."""
        if not self._lock.acquire(blocking=False):
            raise RuntimeError("The solver is in the middle of a step.")
        try:
            yield
        finally:
            self._lock.release()

    def __next__(self) -> Step:
        with self._turn(), listener_of(self._progress) as listener:
            step = self._run.advance(listener)
            self._advances += 1
        if step is None:
            raise StopIteration
        return Step(step, (len(self._question.x), len(self._question.y)))

    def result(self) -> Result:
        """The best answer so far, even after Ctrl+C. Before the last step, its status is "cancelled"."""
        with self._turn():
            return Result(self._question, self._run, self._advances)
