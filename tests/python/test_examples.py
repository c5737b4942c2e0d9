"""The examples in the docstrings and the manual."""

import doctest
import importlib
import os
import pkgutil
import re
import shutil
import subprocess
import typing
from pathlib import Path

import lockstep

ROOT = Path(__file__).resolve().parents[2]


def test_the_docstrings_hold():
    names = ["lockstep", *(f"lockstep.{module.name}" for module in pkgutil.iter_modules(lockstep.__path__))]
    results = [doctest.testmod(importlib.import_module(name)) for name in names if name != "lockstep._core"]
    assert sum(result.failed for result in results) == 0 < sum(result.attempted for result in results)


def test_the_manual_holds(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for page in ("README.md", "docs/python.md"):
        examples = doctest.DocTestParser().get_doctest((ROOT / page).read_text().replace("```", ""), {}, page, page, 0)
        result = doctest.DocTestRunner().run(examples)
        assert result.failed == 0 < result.attempted


def test_every_command_in_the_manual_runs_and_prints_what_is_quoted(programs, tmp_path):
    folder = shutil.copytree(ROOT / "docs/data", tmp_path / "data")
    environment = {**os.environ, "PATH": f"{programs}:{os.environ['PATH']}", "QT_QPA_PLATFORM": "offscreen"}
    count = 0
    for page in (ROOT / "README.md", *(ROOT / "docs").glob("*.md")):
        for kind, block in re.findall(r"^```(sh|console)\n(.*?)^```", page.read_text(), re.MULTILINE | re.DOTALL):
            lines = block.replace("\\\n", "").splitlines()
            commands, quoted = (lines, []) if kind == "sh" else ([lines[0].removeprefix("$ ")], lines[1:])
            # The whole course takes long, and the tests of the web pages write it.
            for command in (line for line in commands if line.startswith("lockstep") and "--web-course" not in line):
                done = subprocess.run(command, shell=True, cwd=folder, env=environment, capture_output=True, text=True)
                assert done.returncode == 0, f"{page.name}: {command}: {done.stderr}"
                assert set(quoted) <= set(done.stdout.splitlines()), f"{page.name}: {command}"
                count += 1
    assert count >= 12


def test_every_link_in_the_manual_leads_somewhere():
    for page in (ROOT / "README.md", *(ROOT / "docs").glob("*.md")):
        for path, _, anchor in (link.partition("#") for link in re.findall(r"\]\((?!http)([^)]+)\)", page.read_text())):
            target = page.parent / path if path else page
            assert target.exists(), f"{page.name}: {path}"
            if anchor:
                titles = re.findall(r"^#+ (.*)", target.read_text(), re.MULTILINE)
                assert anchor in {
                    re.sub(r"[^\w -]", "", title).lower().replace(" ", "-") for title in titles
                }, page.name


def test_the_types_name_every_choice():
    hints = typing.get_type_hints(lockstep.Options)
    assert set(typing.get_args(hints["method"])) == set(lockstep._core.options["method"].choices)
    assert set(typing.get_args(hints["objective"])) == set(lockstep._core.options["objective"].choices)
