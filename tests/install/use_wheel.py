"""Uses the installed Python package, with NumPy and SciPy alone, and hands a problem to the installed programs."""

import json
import subprocess

import lockstep

SUNNY, RAINY = [[0.9, 0.1], [0.9, 0.1]], [[0.6, 0.4], [0.6, 0.4]]

result = lockstep.solve(SUNNY, RAINY)
assert result.status == "optimal" and abs(result.cost - 0.3) < 1e-12
assert result.coupling is not None and result.coupling.shape == (4, 4)
assert abs(lockstep.solve(SUNNY, RAINY, method="lp").cost - 0.3) < 1e-9
assert abs(lockstep.pairwise([SUNNY, RAINY])[0, 1] - 0.3) < 1e-12
project = result.show()
assert abs(json.loads(subprocess.check_output(["lockstep-cli", "solve", project, "--json"]))["cost"] - 0.3) < 1e-12
print("all hold")
