"""What the user should know about a reading or a result."""

import inspect
import warnings
from collections.abc import Iterable
from dataclasses import dataclass

from . import _core

ADVICE = {
    "iteration-limit": "To go on, raise max_iterations.",
    "sinkhorn-unfinished": 'method="exact" needs no Sinkhorn steps.',
    "ignores-way-to-rest": 'objective="total" adds that up.',
    "ignores-transients": 'objective="discounted" counts that too.',
    "never-settles": 'objective="discounted" is always finite.',
    "starts-together": 'x_start and y_start, or start_coupling="independent", start them apart.',
    "start-assumed": "x_start and y_start choose the starts.",
    "start-not-observed": 'x_start="observed", or y_start="observed", starts it so.',
    "nothing-matches": "cost says what makes two states alike.",
    "unsuited-cost": "cost says what makes two states alike.",
    "unequal-scales": "on=[…] chooses among the attributes.",
    "few-moves": "lockstep.test() says how much chance alone would cost.",
}


@dataclass(frozen=True)
class Notice:
    """Programs go by `kind`, such as "shared-period". The text is for people, and may be reworded."""

    kind: str
    text: str
    matters: bool = True
    """It bears on how far the result can be trusted, and so was also raised as a warning."""


class LockstepWarning(UserWarning):
    """A notice that bears on how far a result can be trusted."""

    def __init__(self, text: str, kind: str = "") -> None:
        super().__init__(text)
        self.kind = kind


def from_core(notices: Iterable[_core.Notice]) -> list[Notice]:
    return [Notice(one.kind, f"{one.text} {_advice_on(one)}".rstrip(), one.matters) for one in notices]


def _advice_on(notice: _core.Notice) -> str:
    if not notice.suited_cost:
        return ADVICE.get(notice.kind, "")
    limit = f", on={notice.suited_attributes}" if notice.suited_attributes else ""
    return f'cost="{notice.suited_cost}"{limit} would suit these chains.'


def warn(notices: Iterable[Notice]) -> None:
    for notice in notices:
        if notice.matters:
            warnings.warn(LockstepWarning(notice.text, notice.kind), stacklevel=_depth_of_caller())


def _depth_of_caller() -> int:
    """So that a warning names the user's line, however deep in the package it is raised."""
    frame, depth = inspect.currentframe(), 0
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        frame, depth = frame.f_back, depth + 1
    return depth
