import pickle
import types
import warnings

import joblib
import networkx as nx
import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import lockstep
from lockstep import Chain


def reloaded(value):
    return pickle.loads(pickle.dumps(value))


def test_a_chain_keeps_its_counts_smoothing_and_sequences():
    random = np.random.default_rng(3)
    p, q = (Chain.from_sequences(*random.choice(list("abc"), (12, 9)), smoothing=0.5) for _ in range(2))
    assert reloaded(p).states == p.states
    assert_array_equal(reloaded(p).transitions.toarray(), p.transitions.toarray())
    before, after = lockstep.test(p, q, repeats=19), reloaded(lockstep.test(reloaded(p), reloaded(q), repeats=19))
    assert after.shuffled == "sequences"
    assert_array_equal(after.null_costs, before.null_costs)


def test_a_graph_keeps_its_labels_and_degrees():
    graphs = [nx.wheel_graph(5), nx.complete_graph(4)]
    for graph in graphs:
        nx.set_node_attributes(graph, {node: "CN"[node % 2] for node in graph}, "label")
    chains = [Chain(graph) for graph in graphs]
    for cost in ("label", "degree"):
        assert lockstep.solve(*reloaded(chains), cost).cost == lockstep.solve(*chains, cost).cost > 0


@pytest.mark.parametrize(
    "options", [{}, {"method": "entropic"}, {"method": "independent"}, {"objective": "discounted", "x_start": 1}]
)
def test_a_result_does_all_that_it_did(problem, options, tmp_path):
    p, q, cost = problem
    result = lockstep.solve(p, q, lambda x, y: cost[x, y], **options)
    copy = reloaded(reloaded(result))
    assert (copy.cost, copy.status, copy.notices) == (result.cost, result.status, result.notices)
    assert_array_equal(copy.coupling.toarray(), result.coupling.toarray())
    assert_array_equal(copy.sample(50, 2).y, result.sample(50, 2).y)
    result.save(tmp_path / "a.lockstep")
    copy.save(tmp_path / "b.lockstep")
    assert (tmp_path / "a.lockstep").read_text() == (tmp_path / "b.lockstep").read_text()


def test_a_result_keeps_the_start_that_it_was_given(problem):
    start = [0.25, 0.75, 0, 0]
    result = lockstep.solve(*problem, objective="discounted", x_start=start)
    start.reverse()
    assert_array_equal(reloaded(result).sample(20).x, result.sample(20).x)


def test_an_unfinished_result_keeps_its_own_coupling(problem):
    run = lockstep.steps(*problem)
    next(run)
    result = run.result()
    assert_array_equal(reloaded(result).coupling.toarray(), result.coupling.toarray())
    assert result.cost > lockstep.solve(*problem).cost


def test_another_answer_is_never_passed_off_as_the_pickled_one(problem):
    copy = reloaded(lockstep.solve(*problem))
    copy.stationary = copy.stationary[::-1]
    with pytest.raises(RuntimeError, match="another stationary"):
        copy.sample()


def test_processes_share_the_blocks_of_pairwise():
    random = np.random.default_rng(5)
    chains = [Chain(random.dirichlet(np.ones(4), 4)) for _ in range(6)]
    with joblib.Parallel(2) as parallel:
        rows = parallel(joblib.delayed(lockstep.pairwise)(chains[k : k + 2], against=chains) for k in (0, 2, 4))
        results = parallel(joblib.delayed(lockstep.solve)(chains[0], chain) for chain in chains)
    assert_allclose(np.vstack(rows), lockstep.pairwise(chains), atol=1e-12)
    assert_allclose([result.cost for result in results], rows[0][0], atol=1e-12)


def test_loading_a_result_neither_warns_again_nor_touches_the_filters(monkeypatch):
    coin = [[0.5, 0.5], [0.5, 0.5]]
    with pytest.warns(lockstep.LockstepWarning, match="divided"):
        result = lockstep.solve(coin, coin, objective="discounted", x_start=types.MappingProxyType({0: 1, 1: 3}))
    with monkeypatch.context() as patch:
        patch.delattr(warnings, "catch_warnings")  # which is not safe in threads
        assert pickle.loads(pickle.dumps(result)).cost == result.cost
