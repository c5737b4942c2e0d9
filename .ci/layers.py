"""Checks that each folder includes only from those before it, so that there can be no cycle."""

import re
import sys
from collections.abc import Iterator
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
INCLUDE = re.compile(r'^#include ["<]([^">]+)[">]', re.MULTILINE)

SOLVER = (
    "platform base linear transport chain problem coupling evaluate iteration precise entropic start horizon lp"
    " objective methods options solver"
)
MODELS = "hmm model layout project study"
FILES = "text formulas content formats read write store"
WINDOW = "style widgets jobs figures document playback plots session editor dialogs panels studies handout shell"

WITHOUT_QT = [f"core/{name}" for name in f"{SOLVER} {MODELS}".split()]
LAYERS = [
    *WITHOUT_QT,
    *(f"core/io/{name}" for name in FILES.split()),
    "app/cli",
    *(f"ui/{name}" for name in WINDOW.split()),
    "app/gui",
    "app/python",
]


def faults_of(path: Path) -> Iterator[str]:
    folder = path.parent.relative_to(ROOT).as_posix()
    if folder not in LAYERS:
        yield "is in a folder that has no place in .ci/layers.py"
        return
    allowed = {folder, *(below for below in LAYERS[: LAYERS.index(folder)] if not below.startswith("app/"))}
    if folder == "app/python":
        allowed = {folder}  # it sees the library as its users do, through <lockstep/…>
    for header in INCLUDE.findall(path.read_text()):
        if (ROOT / header).is_file() and header.rpartition("/")[0] not in allowed:
            yield f"includes {header}, which is not below it"
        elif (path.parent / header).is_file():
            yield f"includes {header} without its whole path"
        elif header.startswith("Q") and folder in WITHOUT_QT:
            yield f"includes {header}, and must build without Qt"


def main() -> int:
    found = (path for top in ("app", "core", "ui") for path in (ROOT / top).rglob("*"))
    paths = sorted(path for path in found if path.suffix in (".h", ".cpp"))
    faults = [f"{path.relative_to(ROOT)} {fault}" for path in paths for fault in faults_of(path)]
    print("\n".join([*faults, f"layers: {len(faults)} faults in {len(paths)} files"]))
    return 0 if paths and not faults else 1


if __name__ == "__main__":
    sys.exit(main())
