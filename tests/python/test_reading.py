import numpy as np
import pytest

import lockstep


@pytest.fixture(autouse=True)
def installed(programs, monkeypatch):
    monkeypatch.setenv("LOCKSTEP_PROGRAM", str(programs / "lockstep"))


def test_options_are_flags_and_notices_are_warnings(tmp_path):
    path = tmp_path / "paths.csv"
    path.write_text("arm,path,people\nx,a > b > a > -1,3\nx,a > a > b,1\ny,b > b,9\n")
    with pytest.warns(lockstep.LockstepWarning) as caught:
        chain = lockstep.read(f"{path}#arm=x", column="PATH", weight="people", missing=[-1], transpose=False)
    assert any("2 of its 3 rows" in str(warning.message) for warning in caught)
    assert chain.states == ("a", "b")
    assert np.allclose(chain.transitions.toarray(), [[0.2, 0.8], [1, 0]])


def test_a_refusal_lists_the_readings(tmp_path):
    path = tmp_path / "ends.csv"
    path.write_text(",a,b\na,0.5,0.5\nb,0,0\n")
    with pytest.raises(ValueError, match="--dead-ends absorb: 2 states"):
        lockstep.read(path)
    with pytest.warns(lockstep.LockstepWarning, match="no way out"):
        assert lockstep.read(path, dead_ends="absorb", as_="matrix").transitions[1, 1] == 1


def test_a_hidden_model_and_attributes_arrive(tmp_path):
    path = tmp_path / "model.json"
    path.write_text('{"transition": [[0.9, 0.1], [0.2, 0.8]], "means": [0, 3], "covariances": [1, 2]}')
    model = lockstep.read(path)
    assert isinstance(model, lockstep.HiddenModel)
    assert lockstep.solve(model, model, "squared").cost == pytest.approx(0)
    assert lockstep.solve(lockstep.read("family:cube,n=2"), lockstep.family("cube", n=2, stay=0), "hamming").cost > 0


def test_an_absent_program_is_named(monkeypatch, tmp_path):
    monkeypatch.delenv("LOCKSTEP_PROGRAM")
    monkeypatch.setenv("PATH", str(tmp_path))
    with pytest.raises(RuntimeError, match="command line is not installed"):
        lockstep.read("any.csv")
