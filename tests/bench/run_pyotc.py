"""Solves one problem with pyotc, and prints its cost and the seconds that the call alone took."""

import json
import sys
import time
from pathlib import Path

import numpy as np
import pyotc


def main() -> None:
    folder, method = Path(sys.argv[1]), sys.argv[2]
    x, y, cost = (np.loadtxt(folder / f"{name}.csv", delimiter=",") for name in ("x", "y", "cost"))
    start = time.perf_counter()
    if method == "exact":
        result = pyotc.exact_otc(x, y, cost, backend="sparse", stat_dist=None)
    else:
        result = pyotc.entropic_otc(x, y, cost, L=100, T=1000, xi=100, sink_iter=100)
    print(json.dumps({"cost": float(result[0]), "seconds": time.perf_counter() - start}))


if __name__ == "__main__":
    main()
