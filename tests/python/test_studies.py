import networkx as nx
import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from scipy.spatial.distance import squareform
from sklearn.cluster import AgglomerativeClustering
from sklearn.metrics import silhouette_score
from sklearn.neighbors import KNeighborsClassifier

import lockstep
from lockstep import Chain, LockstepWarning

KINDS = [0, 1] * 4


def chains_of_two_kinds(seed):
    random = np.random.default_rng(seed)
    return [0.8 * np.roll(np.eye(4), kind, axis=1) + 0.2 * random.dirichlet(np.ones(4), 4) for kind in KINDS]


@pytest.mark.parametrize("cost", ["mismatch", "squared", lambda x, y: 0.1 * abs(x - y), 1e9 * (1 - np.eye(4))])
@pytest.mark.parametrize("objective", ["average", "discounted"])
def test_scikit_learn_takes_the_matrix(cost, objective):
    known, new = chains_of_two_kinds(1), chains_of_two_kinds(2)
    costs = lockstep.pairwise(known, cost, objective=objective)
    assert costs[0, 3] == pytest.approx(lockstep.solve(known[0], known[3], cost, objective=objective).cost)
    assert len(squareform(costs)) == 28
    right, wrong = (silhouette_score(costs, kinds, metric="precomputed") for kinds in (KINDS, sorted(KINDS)))
    assert wrong < 0 < right
    clusters = AgglomerativeClustering(metric="precomputed", linkage="average").fit_predict(costs)
    assert (clusters ^ clusters[0]).tolist() == KINDS
    across = lockstep.pairwise(new[:3], cost, against=known, objective=objective)
    assert KNeighborsClassifier(3, metric="precomputed").fit(costs, KINDS).predict(across).tolist() == KINDS[:3]


def test_graphs_of_several_sizes_cost_exactly_nothing_with_themselves():
    graphs = [nx.powerlaw_cluster_graph(size, 2, 0.5, seed=size) for size in range(8, 30, 3)]
    for cost in ("degree", "standardized-degree"):
        assert (lockstep.pairwise(graphs, cost).diagonal() == 0).all()


def test_a_frame_serves_chains_of_different_states():
    cost = pd.DataFrame(np.abs(np.subtract.outer([0, 1, 5], [0, 1, 5])), list("abc"), list("abc"))
    coins = [Chain([[0.5, 0.5]] * 2, states) for states in ("ab", "cb")]
    assert_allclose(lockstep.pairwise(coins, cost), [[0, 2.5], [2.5, 0]])
    with pytest.raises(ValueError, match="same states, in the same order"):
        lockstep.pairwise(coins, 1 - np.eye(2))


def test_a_function_is_never_given_another_chains_state():
    coins = [Chain([[0.5, 0.5]] * 2, states) for states in ([0, 1], ["0", "1"])]
    with pytest.raises(ValueError, match="differ in name"):
        lockstep.pairwise(coins, lambda x, y: x != y)


def test_rounding_does_not_spoil_the_symmetry():
    cost = 1 - np.eye(4) + 1e-15 * np.tri(4)
    assert len(squareform(lockstep.pairwise(chains_of_two_kinds(1), cost))) == 28


def test_costs_that_are_not_distances_warn():
    with pytest.warns(LockstepWarning, match="does not cost 0 with itself"):
        lockstep.pairwise(chains_of_two_kinds(1), method="independent")


def test_a_failed_pair_is_named_and_spoils_no_other():
    coin = [[0.5, 0.5]] * 2
    with pytest.warns(LockstepWarning, match=r"chains\['words'\]"):
        costs = lockstep.pairwise({"numbers": Chain(coin, [1, 2]), "words": Chain(coin, "ab")}, "abs")
    assert np.isnan(costs).tolist() == [[False, True], [True, True]]
    with pytest.raises(ValueError, match="no label"):
        lockstep.pairwise([coin, coin], "label")
    with pytest.raises(ValueError, match=r"chains\[1\]: the row"):
        lockstep.pairwise([coin, [[0.5, 0.2], [0.2, 0.2]]])


def test_an_error_in_the_users_function_reaches_them():
    with pytest.raises(ZeroDivisionError):
        lockstep.pairwise(chains_of_two_kinds(1), lambda x, y: x / y, threads=3)


def test_the_test_is_that_of_the_command_line(cli, tmp_path):
    counts = [[[30, 20], [10, 50]], [[25, 28], [14, 41]]]
    for name, table in zip("pq", counts, strict=True):
        np.savetxt(tmp_path / f"{name}.csv", table, "%d", ",")
    theirs = cli("test", tmp_path / "p.csv", tmp_path / "q.csv", "--repeats", "99", "--seed", "5")
    ours = lockstep.test(*counts, repeats=99, seed=5, threads=3)
    assert ours.p_value == theirs["p_value"]
    assert_allclose([ours.cost, *ours.null_costs], [theirs["cost"], *theirs["null_costs"]], atol=1e-12)


def test_the_test_tells_sequences_apart():
    random = np.random.default_rng(1)
    fair, also_fair, loaded = (
        Chain.from_sequences(random.random(500) < heads, smoothing=0.5) for heads in (0.5, 0.5, 0.7)
    )
    assert lockstep.test(fair, loaded, repeats=99).p_value == 0.01
    assert lockstep.test(fair, also_fair, repeats=99).p_value > 0.05


def test_the_test_refuses_probabilities(problem):
    with pytest.raises(ValueError, match="needs counts"):
        lockstep.test(*problem)


def test_whole_sequences_are_shuffled_as_on_the_command_line(cli, tmp_path):
    random = np.random.default_rng(3)
    panels = [["".join(random.choice(list("abc"), 12, p=law)) for _ in range(15)] for law in (None, [0.5, 0.3, 0.2])]
    for name, panel in zip("xy", panels, strict=True):
        (tmp_path / f"{name}.txt").write_text("\n".join(" ".join(path) for path in panel))
    chance = lockstep.test(*(lockstep.Chain.from_sequences(*panel) for panel in panels), repeats=39)
    printed = cli("test", tmp_path / "x.txt", tmp_path / "y.txt", "--repeats", "39")
    assert chance.shuffled == printed["shuffled"] == "sequences"
    assert (chance.verdict_p_value, chance.differ) == (printed["verdict_p_value"], printed["differ"])
    np.testing.assert_allclose(chance.null_costs, printed["null_costs"], rtol=1e-12)


def test_one_chain_can_be_set_against_more_than_a_square_table_could_hold():
    coin, other = (lockstep.Chain([[heads, 1 - heads]] * 2) for heads in (0.5, 0.9))
    costs = lockstep.pairwise([coin], against=[other] * 47_000)
    assert costs.shape == (1, 47_000)
    np.testing.assert_allclose(costs, 0.4)


def test_chains_whose_states_could_merge_keep_their_warning_of_periods():
    four, six = (np.roll(np.eye(size), 1, axis=1) for size in (4, 6))
    with pytest.warns(LockstepWarning, match="periods share a factor"):
        costs = lockstep.pairwise([four], lambda x, y: 1.0, against=[six])
    assert costs[0, 0] == 1
