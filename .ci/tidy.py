"""Runs clang-tidy on each of the build's units, and has clang parse each source alone. Passes are remembered.

A unit is a folder's sources joined, because nearly all of clang-tidy's time goes to the system's headers. Joined, a
source could lean on a neighbour's includes, which is what parsing it alone finds, with a newer compiler's warnings.
"""

import argparse
import functools
import hashlib
import json
import os
import re
import shlex
import subprocess
import sys
import tempfile
import threading
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
TIDY = "clang-tidy-19"
CLANG = "clang++-19"
FOLDERS = ("app", "core", "ui", "tests")
INCLUDE = re.compile(r'^#include "([^"]+)"', re.MULTILINE)
KEPT_FLAGS = ("-D", "-I", "-std=", "-fPIC")
# GCC reports what is deprecated. clang would also report what the standard library uses within itself.
WARNINGS = ("-Wall", "-Wextra", "-Wpedantic", "-Wshadow", "-Wno-deprecated-declarations", "-Werror")
# What nearly every source brings in anyway, and is parsed once for all that have the same flags.
COMMON_HEADERS = """
#include <algorithm>
#include <cmath>
#include <functional>
#include <memory>
#include <stop_token>
#if defined(QT_WIDGETS_LIB)
#include <QWidget>
#elif defined(QT_CORE_LIB)
#include <QObject>
#endif
"""
PRECOMPILING = threading.Lock()


@dataclass(frozen=True)
class Unit:
    sources: tuple[Path, ...]
    flags: tuple[str, ...]


def clang_flags(command: str) -> tuple[str, ...]:
    """Keeps what decides how a file parses."""
    words = shlex.split(command)
    flags = [word for word in words if word.startswith(KEPT_FLAGS)]
    for word, following in zip(words, words[1:], strict=False):
        if word == "-isystem":
            flags += [word, following]
    return tuple(flags)


def is_ours(path: Path) -> bool:
    return any(path.is_relative_to(ROOT / name) for name in FOLDERS)


def units_of_build() -> list[Unit]:
    units = []
    for entry in json.loads((ROOT / "build/compile_commands.json").read_text()):
        path = Path(entry["file"])
        parts = [Path(name) for name in INCLUDE.findall(path.read_text())] if path.parent.name == "Unity" else [path]
        if sources := tuple(filter(is_ours, (part.resolve() for part in parts))):
            units.append(Unit(sources, clang_flags(entry["command"])))
    return sorted(units, key=lambda unit: -sum(source.stat().st_size for source in unit.sources))


def own_files(unit: Unit) -> list[Path]:
    """The sources and the project's headers that they include, directly or not."""
    found = list(unit.sources)
    for path in found:
        included = (ROOT / name for name in INCLUDE.findall(path.read_text()))
        found += [header for header in included if header.is_file() and header not in found]
    return found


@functools.cache
def configuration() -> bytes:
    version = subprocess.run([TIDY, "--version"], capture_output=True, check=True).stdout
    return version.splitlines()[0] + (ROOT / ".clang-tidy").read_bytes() + Path(__file__).read_bytes()


def fingerprint(tool: str, unit: Unit) -> str:
    digest = hashlib.sha256(configuration() + " ".join([tool, *unit.flags]).replace(str(ROOT), "").encode())
    for path in own_files(unit):
        digest.update(path.read_bytes())
    return digest.hexdigest()


def complaints_of(*command: str) -> str:
    result = subprocess.run(command, capture_output=True, text=True)
    return "" if result.returncode == 0 else result.stdout or result.stderr or f"{command[0]} failed"


def tidy(unit: Unit) -> str:
    """Joins the text rather than including it, since some checks look only at the main file."""
    texts = {source: source.read_text() for source in unit.sources}
    places = [f"{source}:{line + 1}" for source, text in texts.items() for line in range(text.count("\n"))]
    with tempfile.TemporaryDirectory() as folder:
        joined = Path(folder) / "Unit.cpp"
        joined.write_text("".join(texts.values()))
        output = complaints_of(TIDY, "--quiet", f"--config-file={ROOT}/.clang-tidy", str(joined), "--", *unit.flags)
    return re.sub(rf"{re.escape(str(joined))}:(\d+)", lambda match: places[int(match[1]) - 1], output)


@functools.cache
def precompiled(flags: tuple[str, ...], scratch: Path) -> str:
    header = Path(tempfile.mkdtemp(dir=scratch)) / "Common.hpp"
    header.write_text(COMMON_HEADERS)
    subprocess.run([CLANG, "-fpch-instantiate-templates", *flags, str(header), "-o", f"{header}.pch"], check=True)
    return f"{header}.pch"


def parse_alone(unit: Unit, scratch: Path) -> str:
    with PRECOMPILING:
        common = precompiled(unit.flags, scratch)
    return complaints_of(CLANG, "-fsyntax-only", "-include-pch", common, *WARNINGS, *unit.flags, str(unit.sources[0]))


def check(tool: str, unit: Unit, cache: Path, scratch: Path) -> bool:
    passed = cache / fingerprint(tool, unit)
    if not passed.exists():
        if complaints := tidy(unit) if tool == TIDY else parse_alone(unit, scratch):
            print(complaints, flush=True)
            return False
        passed.touch()
    return True


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--cache", type=Path, required=True, help="where passes are remembered")
    cache: Path = parser.parse_args().cache
    cache.mkdir(parents=True, exist_ok=True)

    units = units_of_build()
    singles = [Unit((source,), unit.flags) for unit in units for source in unit.sources]
    jobs = [(TIDY, unit) for unit in units] + [(CLANG, single) for single in singles]
    with tempfile.TemporaryDirectory() as scratch, ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        results = list(pool.map(lambda job: check(job[0], job[1], cache, Path(scratch)), jobs))
    print(f"clang-tidy: {sum(results[: len(units)])} of {len(units)} units are clean")
    print(f"clang: {sum(results[len(units) :])} of {len(singles)} sources compile alone")
    return 0 if results and all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
