"""Times calls of the Python package, and how soon Ctrl+C ends one. Prints a Markdown table."""

import os
import signal
import statistics
import sys
import threading
import time
import timeit
from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

import lockstep
from lockstep import pyotc

RANDOM = np.random.default_rng(1)


def dense_problem(size: int) -> tuple[NDArray[np.float64], NDArray[np.float64], NDArray[np.float64]]:
    """Of the paper's simulation family, as the other parts have it."""
    weights = np.exp(0.1 * RANDOM.standard_normal((2, size, size)))
    p, q = weights / weights.sum(axis=2, keepdims=True)
    cost = np.abs(RANDOM.standard_normal((size, size)))
    return p, q, cost / cost.max()


def median_seconds(call: Callable[[], object], runs: int) -> float:
    return statistics.median(timeit.repeat(call, number=1, repeat=runs))


def seconds_to_stop(call: Callable[[], object], after: float) -> float:
    began = time.perf_counter()
    threading.Timer(after, os.kill, (os.getpid(), signal.SIGINT)).start()
    try:
        call()
    except KeyboardInterrupt:
        return time.perf_counter() - began - after
    sys.exit("The solve ended before it was interrupted")


def main() -> None:
    signal.signal(signal.SIGINT, signal.default_int_handler)  # a shell ignores it for jobs in the background
    small, middling, large = map(dense_problem, (3, 100, 250))
    times = {
        "`solve`, 3×3": median_seconds(lambda: lockstep.solve(*small), 2000),
        "`pyotc.exact_otc`, 3×3": median_seconds(lambda: pyotc.exact_otc(*small), 2000),
        "`solve`, dense, 100 states": median_seconds(lambda: lockstep.solve(*middling), 5),
        "The same, with its `coupling`": median_seconds(lambda: lockstep.solve(*middling).coupling, 5),
        "From Ctrl+C, at worst": max(seconds_to_stop(lambda: lockstep.solve(*large), 0.17 * k) for k in range(1, 9)),
    }
    print("\n| From Python | Time |\n| --- | --- |")
    for title, seconds in times.items():
        print(f"| {title} | {1000 * seconds:.3g} ms |")


if __name__ == "__main__":
    main()
