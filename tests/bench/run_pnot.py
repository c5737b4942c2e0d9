"""Writes two sets of autoregressive paths; or finds their adapted distance with PNOT, and times that call alone."""

import json
import sys
import time
from pathlib import Path

import numpy as np


def write_paths(folder: Path, count: int, steps: int) -> None:
    random = np.random.default_rng(1)
    for name, persistence, spread in (("x", 0.9, 1.0), ("y", 0.5, 1.6)):
        paths = np.zeros((count, steps))
        for step in range(1, steps):
            paths[:, step] = persistence * paths[:, step - 1] + spread * random.standard_normal(count)
        titles = ",".join(f"t{step}" for step in range(steps))
        np.savetxt(folder / f"{name}.csv", paths, delimiter=",", header=titles, comments="")


def race(folder: Path, grid: float, has_history: bool) -> dict[str, float]:
    from pnot import nested_ot

    x, y = (np.loadtxt(folder / f"{name}.csv", delimiter=",", skiprows=1).T.copy() for name in "xy")
    start = time.perf_counter()
    total = nested_ot(x, y, grid, not has_history, num_threads=1)
    return {"seconds": time.perf_counter() - start, "cost": total / len(x)}


if __name__ == "__main__":
    if sys.argv[1] == "write":
        write_paths(Path(sys.argv[2]), int(sys.argv[3]), int(sys.argv[4]))
    else:
        print(json.dumps(race(Path(sys.argv[2]), float(sys.argv[3]), "--history" in sys.argv)))
