import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TypeAlias

Listener: TypeAlias = Callable[[str, float], object]
Progress: TypeAlias = bool | Listener | None
"""True, for a line on stderr; or a function of the task's name and the fraction of it that is done."""

QUIET_SECONDS = 0.3


@contextmanager
def listener_of(progress: Progress) -> Iterator[Listener | None]:
    if callable(progress) or not progress:
        yield progress or None
        return
    began, shown = time.monotonic(), ""

    def draw(task: str, fraction: float) -> None:
        nonlocal shown
        line = f"{task}: {fraction:.0%}".ljust(len(shown))
        if line != shown and time.monotonic() - began >= QUIET_SECONDS:
            print(f"\r{line}", end="", file=sys.stderr, flush=True)
            shown = line

    try:
        yield draw
    finally:
        if shown:
            print(file=sys.stderr)
