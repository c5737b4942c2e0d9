"""The examples in the docstrings and the manual."""

import doctest
import importlib
import pkgutil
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


def test_the_types_name_every_choice():
    hints = typing.get_type_hints(lockstep.Options)
    assert set(typing.get_args(hints["method"])) == set(lockstep._core.options["method"].choices)
    assert set(typing.get_args(hints["objective"])) == set(lockstep._core.options["objective"].choices)
