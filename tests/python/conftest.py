import json
import os
import subprocess
from pathlib import Path

import numpy as np
import pytest

os.environ["MPLBACKEND"] = "Agg"


@pytest.fixture
def problem():
    """Of different sizes, so that nothing can be transposed unseen."""
    random = np.random.default_rng(7)
    return random.dirichlet(np.ones(4), 4), random.dirichlet(np.ones(3), 3), random.random((4, 3))


@pytest.fixture
def programs():
    return Path(os.environ["LOCKSTEP_BIN"])


@pytest.fixture
def cli(programs):
    return lambda *words: json.loads(subprocess.check_output([programs / "lockstep-cli", *words, "--json"]))
