"""Projects, the window and the plot."""

import json
import sys

import numpy as np
import pytest
from matplotlib import pyplot
from numpy.testing import assert_allclose

import lockstep
from lockstep import Chain, _window

ODD_NAMES = ['"é"\n', r"$\nosuch$", "<b>", "=1+1"]


@pytest.mark.parametrize(
    "options",
    [
        {},
        {"method": "entropic", "xi": 3},
        {"objective": "discounted", "discount": 0.5, "x_start": "<b>", "y_start": [0, 1, 0]},
    ],
)
def test_the_command_line_solves_a_saved_project_alike(problem, options, cli, tmp_path):
    result = lockstep.solve(Chain(problem[0], ODD_NAMES), *problem[1:], **options)
    result.save(tmp_path / "x.lockstep")
    answer = cli("solve", tmp_path / "x.lockstep")
    assert answer["cost"] == pytest.approx(result.cost, abs=1e-12)
    assert answer["x_states"] == ODD_NAMES


def test_a_project_keeps_counts_smoothing_and_the_preset(cli, tmp_path):
    p, q = (Chain(counts, smoothing=1) for counts in ([[30, 0], [10, 50]], [[25, 28], [14, 41]]))
    lockstep.solve(p, q, "abs").save(tmp_path / "x.lockstep")
    assert json.loads((tmp_path / "x.lockstep").read_text())["cost"] == {"preset": "abs"}
    theirs = cli("test", tmp_path / "x.lockstep", "--repeats", "9")["null_costs"]
    assert_allclose(lockstep.test(p, q, "abs", repeats=9).null_costs, theirs)


@pytest.mark.parametrize("content", ["a,b\n1,2", "[1]", '{"format": "lockstep-project", "version": 999}'])
def test_saving_replaces_a_project_and_nothing_else(problem, tmp_path, content):
    result, path = lockstep.solve(*problem), tmp_path / "x.lockstep"
    result.save(path)
    result.save(str(path))
    path.write_text(content)
    with pytest.raises(FileExistsError):
        result.save(path)
    assert path.read_text() == content
    assert list(tmp_path.iterdir()) == [path]
    with pytest.raises(FileNotFoundError, match="nowhere/x.lockstep"):
        result.save(tmp_path / "nowhere/x.lockstep")


@pytest.fixture
def no_desktop(monkeypatch, tmp_path):
    for name in ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM", "LOCKSTEP_PROGRAM"):
        monkeypatch.delenv(name, raising=False)
    for name in ("XDG_DATA_HOME", "XDG_CONFIG_HOME", "PATH"):
        monkeypatch.setenv(name, str(tmp_path))
    monkeypatch.setattr(_window, "STARTING_SECONDS", 600)


@pytest.mark.usefixtures("no_desktop")
def test_show_opens_the_window(problem, programs, tmp_path):
    launcher = tmp_path / "lockstep"
    launcher.write_text(f'#!/bin/sh\nexec "{programs}/lockstep" "$@" --screenshot "$1.png"\n')
    launcher.chmod(0o755)
    project = lockstep.show(*problem)
    assert project.is_relative_to(tmp_path)
    assert pyplot.imread(f"{project}.png").std() > 0


@pytest.mark.usefixtures("no_desktop")
def test_show_says_why_it_cannot(problem, programs, monkeypatch):
    with pytest.raises(RuntimeError, match="not installed.*dev package"):
        lockstep.show(*problem)
    monkeypatch.setenv("LOCKSTEP_PROGRAM", str(programs / "lockstep"))
    with pytest.raises(RuntimeError, match="no display"):
        lockstep.show(*problem)


def test_the_plot_has_the_law_and_names_as_text(problem):
    result = lockstep.solve(Chain(problem[0], ODD_NAMES), *problem[1:])
    axes = result.plot()
    axes.figure.canvas.draw()
    assert_allclose(axes.images[0].get_array().filled(0), result.stationary)
    assert [label.get_text() for label in axes.get_yticklabels()] == ODD_NAMES


def test_a_large_plot_loses_no_mass():
    rows = np.random.default_rng(1).dirichlet(np.ones(601), 601)
    _, axes = pyplot.subplots()
    lockstep.solve(rows, [[1]], objective="discounted").plot(axes)
    assert axes.images[0].get_array().shape == (201, 1)
    assert axes.images[0].get_array().sum() == pytest.approx(1)


def test_the_end_of_large_absorbing_chains_is_pointed_out():
    downhill = np.eye(100)[[0, *range(99)]]
    with pytest.warns(lockstep.LockstepWarning):
        axes = lockstep.solve(downhill, downhill).plot()
    assert [text.get_text() for text in axes.texts] == ["(0, 0): 1"]


def test_the_plot_says_what_it_needs(problem, monkeypatch):
    monkeypatch.setitem(sys.modules, "matplotlib", None)
    with pytest.raises(ImportError, match="pip install matplotlib"):
        lockstep.solve(*problem).plot()
