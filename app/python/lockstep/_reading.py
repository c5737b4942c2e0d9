"""Reads a file with the command line's readers."""

import json
import os
import subprocess
from collections.abc import Iterator
from typing import Any

import numpy as np

from . import _notices
from ._chain import Chain, HiddenModel
from ._programs import find_program


def read(path: str | os.PathLike[str], /, **options: Any) -> Chain:
    """The chain in a file, of any format that `lockstep-cli inspect` reads. That program must be installed.

    Each option is one of its flags: `dead_ends="absorb"`, `transpose=True`, `missing=[-1, 99]`. Write `as_` and `from_`
    for the two that Python reserves. The path may end in `#B3:I10` or `#arm=drug`. Its notices become warnings, and its
    refusals ValueError.

    The chain keeps its counts and attributes, but not which sequence made each move.
    """
    words = [
        find_program("lockstep-cli", "command line"),
        "inspect",
        "--json",
        *_flags_of(options),
        "--",
        os.fspath(path),
    ]
    done = subprocess.run(words, stdin=subprocess.DEVNULL, capture_output=True, encoding="utf-8", check=False)
    if done.returncode != 0:
        error = ValueError if done.returncode == 2 else RuntimeError
        raise error(done.stderr.strip().removeprefix("Error: ") or f"lockstep-cli ended with status {done.returncode}.")
    found = json.loads(done.stdout)
    notices = [_notices.Notice("read", text) for text in found["notices"]]
    _notices.warn(notices)
    chain = _chain_of(found, os.path.basename(path))
    chain.notices = [*notices, *chain.notices]
    return chain


def _flags_of(options: dict[str, Any]) -> Iterator[str]:
    for name, value in options.items():
        flag = "--" + name.rstrip("_").replace("_", "-")
        if name == "header" and isinstance(value, bool):
            yield f"{flag}={'yes' if value else 'no'}"
        elif value is True:
            yield flag
        elif name in ("cuts", "columns") and isinstance(value, list | tuple):
            yield f"{flag}={','.join(map(str, value))}"
        elif value is not None and value is not False:
            yield from (f"{flag}={one}" for one in (value if isinstance(value, list | tuple) else [value]))


def _chain_of(found: dict[str, Any], name: str) -> Chain:
    matrix = np.array(found["matrix"], dtype=float)
    counts = np.array(found.get("counts", matrix), dtype=float)
    # After smoothing, or a rule for dead ends, the counts alone would give another chain.
    sums = counts.sum(axis=1, keepdims=True)
    has_counts = "counts" in found and bool(sums.all()) and np.allclose(counts / sums, matrix, rtol=1e-12, atol=0)
    given: dict[str, Any] = {"weights": has_counts, "attributes": found.get("attributes"), "name": name}
    moves = counts if has_counts else matrix
    emitted = {key: found[key] for key in ("emission", "symbols", "means", "covariances") if key in found}
    return (
        HiddenModel(moves, found["states"], **emitted, **given) if emitted else Chain(moves, found["states"], **given)
    )
