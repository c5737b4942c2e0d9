from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

from . import _notices
from ._chain import ChainLike
from ._costs import Cost
from ._options import Options
from ._progress import Progress, listener_of
from ._question import Question
from ._result import Result
from ._steps import Steps
from ._window import open_window

if TYPE_CHECKING:
    from typing_extensions import Unpack


def solve(
    P: ChainLike, Q: ChainLike, cost: Cost = "mismatch", *, progress: Progress = False, **options: Unpack[Options]
) -> Result:
    """Finds the way to run two chains together that costs least.

    Args:
        P, Q: Each an array, a SciPy sparse matrix, a pandas frame, a NetworkX graph, an hmmlearn model or a Chain.
        cost: An array with a row for each state of P and a column for each of Q; a frame, matched by name; a function
            of two states; an ArrayCost; or a preset, such as "mismatch", "abs", "degree" or "euclidean".
        progress: True, for a line on stderr; or a function of the task's name and the fraction that is done.
        options: The method, the objective and the rest of Options.

    Raises:
        ValueError: The input is refused. The message names the cause and the place.

    Other threads run meanwhile, and Ctrl+C stops it. What bears on the answer is raised as a LockstepWarning.

    >>> sunny, rainy = [[0.9, 0.1], [0.9, 0.1]], [[0.6, 0.4], [0.6, 0.4]]
    >>> solve(sunny, rainy, [[0, 1], [1, 0]]).stationary.round(9).tolist()
    [[0.6, 0.3], [0.0, 0.1]]

    A total of the mismatch cost is the mean number of steps until two copies of a chain meet:

    >>> lazy = [[0.75, 0.25], [0.25, 0.75]]
    >>> round(solve(lazy, lazy, objective="total", x_start=0, y_start=1).cost, 9)
    2.0
    """
    question = Question.of(P, Q, cost, options)
    run = question.begin()
    with listener_of(progress) as listener:
        run.finish(listener)
    return Result(question, run)


def steps(
    P: ChainLike, Q: ChainLike, cost: Cost = "mismatch", *, progress: Progress = False, **options: Unpack[Options]
) -> Steps:
    """Solves half an iteration at a time. It takes the arguments of solve().

    >>> run = steps([[0.9, 0.1], [0.9, 0.1]], [[0.6, 0.4], [0.6, 0.4]])
    >>> for step in run:
    ...     print(step.iteration, step.phase, round(step.cost, 9))
    1 evaluate 0.42
    1 improve 0.42
    2 evaluate 0.3
    2 improve 0.3
    >>> run.result().status
    'optimal'
    """
    return Steps(Question.of(P, Q, cost, options), progress)


def show(P: ChainLike, Q: ChainLike, cost: Cost = "mismatch", **options: Unpack[Options]) -> Path:
    """Opens the problem in Lockstep's window, without waiting for it to close. It takes the arguments of solve().

    Returns:
        The project that the window has open.

    Raises:
        RuntimeError: The window is not installed, and the message says how to get it; or it could not start.
    """
    question = Question.of(P, Q, cost, options)
    _notices.warn(_notices.from_core(question.begin().notices))  # refuses here what the window would
    return open_window(question)
