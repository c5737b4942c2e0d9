"""Runs clang-tidy on every source file that has not already passed with the same content."""

import argparse
import functools
import hashlib
import json
import os
import re
import shlex
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
TIDY = "clang-tidy-19"
FOLDERS = ("app", "core", "ui", "tests")
INCLUDE = re.compile(r'^#include "([^"]+)"', re.MULTILINE)
KEPT_FLAGS = ("-D", "-I", "-std=", "-fPIC")


def clang_flags(command: str) -> list[str]:
    """Keeps what decides how a file parses; clang cannot read GCC's precompiled headers."""
    words = shlex.split(command)
    flags = [word for word in words if word.startswith(KEPT_FLAGS)]
    for word, following in zip(words, words[1:], strict=False):
        if word == "-isystem":
            flags += [word, following]
    return flags


def own_files(source: Path) -> list[Path]:
    """The source and the project's headers that it includes, directly or not."""
    found = [source]
    for path in found:
        included = (ROOT / name for name in INCLUDE.findall(path.read_text()))
        found += [header for header in included if header.is_file() and header not in found]
    return found


@functools.cache
def configuration() -> bytes:
    version = subprocess.run([TIDY, "--version"], capture_output=True, check=True).stdout
    return version.splitlines()[0] + (ROOT / ".clang-tidy").read_bytes()


def fingerprint(source: Path, flags: list[str]) -> str:
    digest = hashlib.sha256(configuration() + " ".join(flags).replace(str(ROOT), "").encode())
    for path in own_files(source):
        digest.update(path.read_bytes())
    return digest.hexdigest()


def check(source: Path, flags: list[str], cache: Path) -> bool:
    passed = cache / fingerprint(source, flags)
    if passed.exists():
        return True
    result = subprocess.run([TIDY, "--quiet", str(source), "--", *flags], capture_output=True, text=True)
    if result.returncode == 0:
        passed.touch()
    else:
        print(result.stdout or result.stderr, flush=True)
    return result.returncode == 0


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--cache", type=Path, required=True, help="where passes are remembered")
    cache: Path = parser.parse_args().cache
    cache.mkdir(parents=True, exist_ok=True)

    entries = json.loads((ROOT / "build/compile_commands.json").read_text())
    commands = {Path(entry["file"]).resolve(): entry["command"] for entry in entries}
    sources = sorted(path for path in commands if any(path.is_relative_to(ROOT / name) for name in FOLDERS))
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        results = list(pool.map(lambda source: check(source, clang_flags(commands[source]), cache), sources))
    print(f"clang-tidy: {sum(results)} of {len(results)} files are clean")
    return 0 if results and all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
