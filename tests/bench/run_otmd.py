"""Finds one discounted cost with ot-markov-distances, and prints it with the seconds that the call alone took."""

import json
import sys
import time
from pathlib import Path

import numpy as np
import torch
from ot_markov_distances import discounted_wl_infty


def main() -> None:
    folder, discount, blur = Path(sys.argv[1]), float(sys.argv[2]), float(sys.argv[3])
    x, y, cost = (torch.tensor(np.loadtxt(folder / f"{name}.csv", delimiter=","))[None] for name in ("x", "y", "cost"))
    uniform = torch.full((1, x.shape[1]), 1 / x.shape[1], dtype=torch.float64)
    start = time.perf_counter()
    with torch.no_grad():
        # Its own limits suit δ = 0.4, and at a longer horizon they stop it far from its fixed point.
        limits = {"max_iter": 1000, "convergence_threshold_rtol": 1e-4, "sinkhorn_iter": 1000, "sinkhorn_reg": blur}
        result = discounted_wl_infty(x, y, cost, muX=uniform, muY=uniform, delta=1 - discount, **limits)
    print(json.dumps({"cost": float(result), "seconds": time.perf_counter() - start}))


if __name__ == "__main__":
    main()
