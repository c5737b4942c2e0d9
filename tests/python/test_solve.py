import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from scipy.optimize import linprog

import lockstep
from lockstep import LockstepWarning

RUIN = [[1, 0, 0], [0.5, 0, 0.5], [0, 0, 1]]


def least_cost(p, q, cost):
    """The linear program over the long-run shares of each move from pair to pair."""
    m, n = cost.shape
    moves = np.eye((m * n) ** 2).reshape(m, n, m, n, -1)
    visits = moves.sum((2, 3))
    equations = [
        moves.sum(3) - p[:, None, :, None] * visits[:, :, None],
        moves.sum(2) - q[None, :, :, None] * visits[:, :, None],
        moves.sum((0, 1)) - visits,
        visits.sum((0, 1)),
    ]
    rows = np.vstack([block.reshape(-1, (m * n) ** 2) for block in equations])
    return linprog(np.tensordot(cost, visits), A_eq=rows, b_eq=np.eye(len(rows))[-1]).fun


def test_the_answer_is_that_of_a_linear_program_and_its_parts_agree(problem):
    p, q, cost = problem
    result = lockstep.solve(p, q, cost)
    assert result.status == "optimal"
    assert result.cost == pytest.approx(least_cost(p, q, cost), abs=1e-9)
    assert result.lower_bound == pytest.approx(result.cost, abs=1e-9)
    rows, law, bias = result.coupling, result.stationary.ravel(), result.bias.ravel()
    plans = rows.toarray().reshape(4, 3, 4, 3)
    assert_allclose(plans.sum(3), np.broadcast_to(p[:, None], (4, 3, 4)), atol=1e-12)
    assert_allclose(plans.sum(2), np.broadcast_to(q[None], (4, 3, 3)), atol=1e-12)
    assert_allclose(law @ rows, law, atol=1e-12)
    assert_allclose(result.start_gain.ravel() + bias, cost.ravel() + rows @ bias, atol=1e-9)
    assert law @ cost.ravel() == pytest.approx(result.cost)


def test_the_methods_are_in_their_order(problem):
    methods = ["marginal", "exact", "lp", "entropic", "one-step", "independent"]
    assert set(methods) == set(lockstep._core.options["method"].choices)
    results = {method: lockstep.solve(*problem, method=method) for method in methods}
    best = results["exact"].cost
    assert results["marginal"].cost < best == pytest.approx(results["lp"].cost)
    assert results["marginal"].coupling is results["marginal"].lower_bound is None
    assert all(best <= results[method].cost < results["independent"].cost for method in ("entropic", "one-step"))
    assert_allclose(results["independent"].coupling.toarray(), np.kron(*problem[:2]))
    assert lockstep.solve(*problem, method="entropic", xi=0).cost == pytest.approx(results["independent"].cost)


def test_a_discounted_cost_solves_its_equation(problem):
    cost = problem[2].ravel()
    result = lockstep.solve(
        *problem, objective="discounted", discount=0.7, x_start=2, y_start=[0.5, 0, 0.5], start_coupling="independent"
    )
    values = result.start_cost.ravel()
    assert_allclose(values, 0.3 * cost + 0.7 * result.coupling @ values)
    assert result.cost == pytest.approx(result.start_cost[2, [0, 2]].mean())
    assert result.occupancy.ravel() @ cost == pytest.approx(result.cost)
    assert result.stationary is None


def test_starts_go_by_name():
    coin = lockstep.Chain([[0.5, 0.5]] * 2, ["uniform", "b"])

    def start_of(start):
        return lockstep.solve(coin, coin, objective="discounted", x_start=start, y_start="b").start[:, 1].tolist()

    assert start_of("uniform") == [1, 0]
    assert start_of("stationary") == [0.5, 0.5]
    assert start_of({"b": 0.75, "uniform": 0.25}) == [0.25, 0.75]
    assert start_of(pd.Series({"b": 0.75, "uniform": 0.25})) == start_of(pd.Series([0.25, 0.75])) == [0.25, 0.75]
    with pytest.warns(LockstepWarning, match="sum to 4"):
        assert start_of([1, 3]) == [0.25, 0.75]
    for wrong in ("c", 7, {"c": 1}):
        with pytest.raises(ValueError, match='no state "[c7]"'):
            start_of(wrong)


def test_a_bare_zero_of_absorbing_chains_warns_at_the_callers_line():
    with pytest.warns(LockstepWarning) as heard:
        result = lockstep.solve(RUIN, [[1, 0, 0], [0.6, 0.1, 0.3], [0, 0, 1]])
    assert result.cost == 0
    assert any('objective="' in str(warning.message) for warning in heard)
    assert {warning.filename for warning in heard} == {__file__}
    assert [warning.message.kind for warning in heard] == [notice.kind for notice in result.notices]


def test_an_infinite_total_warns(problem):
    with pytest.warns(LockstepWarning, match="always finite"):
        assert lockstep.solve(*problem, objective="total").cost == np.inf


def test_an_unproved_answer_warns(problem):
    with pytest.warns(LockstepWarning, match="max_iterations"):
        result = lockstep.solve(*problem, max_iterations=1)
    assert result.status == "iteration-limit"
    assert result.lower_bound < least_cost(*problem) < result.cost


def test_steps_fall_to_the_answer(problem):
    run = lockstep.steps(*problem)
    with pytest.raises(RuntimeError, match="no result"):
        run.result()
    steps = [next(run)]
    assert run.result().status == "cancelled"
    steps += run
    assert [step.phase for step in steps] == ["evaluate", "improve"] * (len(steps) // 2)
    assert_allclose(steps[0].coupling.toarray(), np.kron(*problem[:2]))
    assert (steps[1].coupling != steps[2].coupling).nnz == 0
    assert steps[1].changed_rows > 0
    assert (np.diff([step.cost for step in steps]) <= 1e-12).all()
    assert all((step.law * problem[2]).sum() == pytest.approx(step.cost) for step in steps)
    assert run.result().cost == pytest.approx(least_cost(*problem))
    assert list(run) == []


def test_slopes_are_those_of_a_small_change(problem):
    p, q, cost = problem
    result = lockstep.solve(p, q, cost)
    slopes = result.sensitivity()

    def nudged(chain, size):
        changed = chain.copy()
        changed[1] = (1 - size) * chain[1] + size * np.eye(len(chain))[2]
        return changed

    for size, x, y in [(1e-6, slopes.x_raising, slopes.y_raising), (-1e-6, slopes.x_lowering, slopes.y_lowering)]:
        assert (lockstep.solve(nudged(p, size), q, cost).cost - result.cost) / size == pytest.approx(x[1, 2], abs=1e-5)
        assert (lockstep.solve(p, nudged(q, size), cost).cost - result.cost) / size == pytest.approx(y[1, 2], abs=1e-5)
    assert slopes.x[1, 2] == slopes.x_raising[1, 2]


def test_a_sample_is_seeded_and_averages_to_the_cost(problem):
    result = lockstep.solve(*problem)
    sample = result.sample(100_000, seed=3)
    assert (sample.cost == problem[2][sample.x, sample.y]).all()
    assert sample.running_mean[-1] == pytest.approx(result.cost, abs=0.01)
    assert (result.sample(50, seed=3).x == sample.x[:50]).all()
    assert (result.sample(50, seed=4).x != sample.x[:50]).any()


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"method": "fast"}, '"exact".* not .fast.'),
        ({"discount": 0.5}, 'discount goes with objective="discounted"'),
        ({"x_start": 0}, "x_start goes with"),
        ({"xi": 5}, 'method="entropic"'),
        ({"objective": "discounted", "discount": 1}, "discount"),
        ({"threads": -1}, "threads is a whole number"),
        ({"max_iterations": 2.5}, "max_iterations is a whole number"),
        ({"method": "entropic", "xi": "big"}, "xi is a number"),
        ({"method": "entropic", "objective": "total"}, "total"),
        ({"memory_limit": 10}, "memory"),
    ],
)
def test_bad_options_are_refused(problem, options, message):
    with pytest.raises(ValueError, match=message):
        lockstep.solve(*problem, **options)


def test_a_misspelt_option_is_not_ignored(problem):
    with pytest.raises(TypeError, match='Did you mean "objective"'):
        lockstep.solve(*problem, objectve="total")
