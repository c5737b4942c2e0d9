import pickle

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.optimize import linprog

from lockstep import Chain, solve

pytestmark = pytest.mark.filterwarnings("ignore:.*may be noise")


def transport(p, q, cost):
    rows, columns = np.kron(np.eye(len(p)), np.ones(len(q))), np.kron(np.ones(len(p)), np.eye(len(q)))
    return linprog(cost.ravel(), A_eq=np.vstack([rows, columns]), b_eq=np.r_[p, q]).fun


def test_a_matrix_for_each_step_is_backward_induction():
    random = np.random.default_rng(3)
    ps, qs = random.dirichlet(np.ones(3), (4, 3)), random.dirichlet(np.ones(2), (4, 2))
    values = cost = random.random((3, 2))
    for p, q in zip(ps[::-1], qs[::-1], strict=True):
        values = cost + [[transport(row, other, values) for other in q] for row in p]
    result = solve(Chain.from_matrices(ps), Chain.from_matrices(qs), cost, objective="horizon", x_start=2, y_start=1)
    assert result.cost == pytest.approx(values[2, 1] / 5)
    assert_allclose(result.law_at(2).ravel() @ result.coupling_at(2), result.law_at(3).ravel(), atol=1e-15)
    assert_allclose(pickle.loads(pickle.dumps(result)).law_at(4), result.law_at(4))
    with pytest.raises(ValueError, match="depend on the step"):
        _ = result.coupling


@pytest.mark.parametrize("history", [False, True])
def test_paths_on_a_grid_cost_what_they_do_on_the_command_line(cli, tmp_path, history):
    random = np.random.default_rng(5)
    weights = random.integers(1, 4, 60)
    paths = [random.normal(size=(60, 3)).cumsum(axis=1) * spread for spread in (1, 1.5)]
    for name, own in zip("xy", paths, strict=True):
        np.savetxt(tmp_path / f"{name}.csv", np.c_[weights, own], delimiter=",", header="w,a,b,c", comments="")
    words = "--columns a:c --weight w --grid 0.5 --by-step --cost squared --objective horizon".split()
    expected = cli("solve", tmp_path / "x.csv", tmp_path / "y.csv", *words, *["--history"] * history)
    x, y = (Chain.from_paths(own, weights=weights, grid=0.5, history=history) for own in paths)
    result = solve(x, y, "squared", objective="horizon")
    assert_allclose(result.step_costs, expected["step_costs"])
    result.save(tmp_path / "saved.lockstep")
    assert cli("solve", tmp_path / "saved.lockstep")["cost"] == pytest.approx(result.cost)


def test_sequences_start_as_observed_when_asked():
    x, y = Chain.from_sequences("aab", "aba", "bba"), Chain.from_sequences("bab", "bba", "baa")
    asked = solve(x, y, objective="discounted", discount=0, x_start="observed", y_start="observed")
    assert asked.cost == pytest.approx(2 / 3)
    assert "start-not-observed" in [notice.kind for notice in solve(x, y, objective="discounted").notices]


def test_rates_are_checked():
    with pytest.raises(ValueError, match="sum to 1, not 0"):
        Chain.from_rates([[-1, 2], [1, -1]])
    with pytest.raises(ValueError, match="negative"):
        Chain.from_rates([[0, -2], [1, 0]])
