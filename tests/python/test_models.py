import json
import pickle

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from hmmlearn import hmm
from numpy.testing import assert_allclose
from scipy.linalg import sqrtm
from scipy.spatial.distance import cdist

import lockstep
from lockstep import ArrayCost, Chain, HiddenModel, LockstepWarning

STICKY = [[0.9, 0.1], [0.2, 0.8]]


def placed_graph(size, seed):
    graph = nx.wheel_graph(size)
    places = np.random.default_rng(seed).random((size, 2))
    nx.set_node_attributes(graph, dict(enumerate(places)), "pos")
    return graph, places


@pytest.mark.parametrize(
    ("cost", "metric"),
    [("euclidean",) * 2, ("squared-euclidean", "sqeuclidean"), ("manhattan", "cityblock"), ("cosine",) * 2],
)
def test_the_costs_of_a_graphs_attributes_are_scipys(cost, metric):
    (g, xs), (h, ys) = placed_graph(5, 1), placed_graph(6, 2)
    result = lockstep.solve(g, h, cost)
    assert_allclose(result.cost_matrix, cdist(xs, ys, metric), atol=1e-14)
    whole = ArrayCost(lambda x, y: cdist(x, y, metric))
    assert_allclose(lockstep.pairwise([g], whole, against=[h, g]), [[result.cost, 0]], atol=1e-12)


def test_numbered_graphs_are_told_which_cost_suits():
    (g, xs), (h, ys) = placed_graph(5, 1), placed_graph(6, 2)
    with pytest.warns(LockstepWarning, match='merely numbered.*cost="euclidean" would suit'):
        lockstep.solve(g, h)
    for cost in ("manhattan", ArrayCost(cdist)):
        result = pickle.loads(pickle.dumps(lockstep.solve(g, h, cost, on="pos_2")))
        assert_allclose(result.cost_matrix, abs(xs[:, 1:] - ys[:, 1]))
        assert len(result.matching().pairs) == 5


def test_a_frame_of_attributes_is_matched_by_name(tmp_path, cli):
    table = pd.DataFrame({"size": [9, 4, 1], "kind": ["z", "y", None]}, index=["c", "b", "a"])
    chain = Chain(STICKY, "ab", attributes=table)
    assert chain.attributes == {"size": [1, 4], "kind": [None, "y"]}
    result = lockstep.solve(chain, Chain([[1.0]], attributes={"size": [0]}), "euclidean", on=["size"])
    result.save(tmp_path / "p.lockstep")
    assert cli("solve", tmp_path / "p.lockstep")["cost"] == pytest.approx(2)
    with pytest.raises(ValueError, match='State "a" of chain X has no value for the attribute "kind"'):
        lockstep.solve(chain, chain, "hamming")
    with pytest.raises(ValueError, match='no value for state "d"'):
        Chain(STICKY, "ad", attributes=table)
    with pytest.raises(ValueError, match="set_index"):
        Chain(STICKY, "ab", attributes=table.reset_index())
    with pytest.raises(ValueError, match=r"gave the shape \(2,\)"):
        lockstep.solve(chain, chain, ArrayCost(lambda x, y: abs(x - y).sum(axis=1)))


def test_bins_are_cut_at_numpys_quantiles_of_all_the_series():
    random = np.random.default_rng(3)
    xs, ys = random.normal(size=900), random.normal(0.3, size=800)
    x, y = Chain.from_measurements(pd.Series(xs), [ys[:400], [None, *ys[400:]]], bins=4)
    pool = np.concatenate([xs, ys])
    places = np.digitize(pool, np.quantile(pool, [0.25, 0.5, 0.75]))
    assert_allclose(y.attributes["value"], [pool[places == place].mean() for place in range(4)])
    assert_allclose(x.transitions.toarray(), Chain.from_sequences(places[:900]).transitions.toarray())
    assert lockstep.test(x, y, "abs", repeats=19).cost == pytest.approx(lockstep.solve(x, y, "abs").cost)


def test_unbinned_measurements_get_warnings():
    with pytest.warns(LockstepWarning, match="from_measurements"):
        chain = Chain.from_sequences([*np.arange(30) / 4, 0])
    with pytest.warns(LockstepWarning, match=r"may be noise. lockstep.test\(\)"):
        lockstep.solve(chain, chain, "abs", objective="discounted", x_start=0, y_start=1)
    with pytest.raises(ValueError, match="one of bins"):
        Chain.from_measurements([1, 2], bins=2, grid=1)


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
@pytest.mark.parametrize("kind", ["full", "diag", "spherical", "tied"])
def test_a_fitted_hmmlearn_model_is_taken_as_it_is(kind, tmp_path, cli):
    random = np.random.default_rng(5)
    data = random.normal(size=(300, 2)) @ [[1, 0.5], [0, 1]] + 4 * random.integers(3, size=(300, 1))
    model = hmm.GaussianHMM(3, kind, random_state=1).fit(data)
    other = HiddenModel([[1.0]], means=[[1, 2]], covariances=[[[2, -1], [-1, 3]]])
    result = lockstep.solve(model, other, "squared")
    spread = model.covars_[-1]
    root = sqrtm(spread)
    shared = np.trace(sqrtm(root @ [[2, -1], [-1, 3]] @ root))
    assert result.cost_matrix[2, 0] == pytest.approx(
        sum((model.means_[2] - [1, 2]) ** 2) + np.trace(spread) + 5 - 2 * shared
    )
    run = pickle.loads(pickle.dumps(result)).sample(50)
    assert_allclose(run.cost, ((run.x_emitted - run.y_emitted) ** 2).sum(axis=1))

    fields = {name: getattr(model, name).tolist() for name in ("transmat_", "means_", "covars_")}
    (tmp_path / "m.json").write_text(json.dumps(fields | {"covariance_type": kind}))
    assert_allclose(cli("inspect", tmp_path / "m.json")["covariances"][2], spread)


def test_a_cost_between_hidden_models_is_between_their_symbols():
    loaded = HiddenModel(STICKY, emission=[[0.5, 0.5, 0], [0, 0.5, 0.5]], symbols=[1, 2, 3])
    fair = Chain([[1.0]], [0])
    for cost in ("abs", lambda x, y: x - y, [[1], [2], [3]]):
        result = pickle.loads(pickle.dumps(lockstep.solve(loaded, fair, cost)))
        assert_allclose(result.cost_matrix, [[1.5], [2.5]])
        run = result.sample(30)
        assert (run.x_emitted == run.cost).all()
    with pytest.raises(ValueError, match="not been fitted"):
        lockstep.solve(hmm.GaussianHMM(2), fair)
    with pytest.raises(ValueError, match='state "0" that sum to 0.9'):
        HiddenModel([[1.0]], emission=[[0.5, 0.4]])


def test_symmetry_makes_a_matching_one_of_several():
    result = lockstep.solve(nx.wheel_graph(5), nx.wheel_graph(5), "degree")
    with pytest.warns(LockstepWarning, match="one of several"):
        assert result.matching().pairs[0] == 0
    edges = pd.DataFrame(vars(result.edges()))
    assert_allclose(edges.groupby(["x_from", "x_to"]).mass.sum(), 1 / 16)
    assert result.lift[0, 0] == pytest.approx(4)


def test_means_and_covariances_are_matched_to_the_states_by_name():
    moves = [[0.9, 0.1], [0.5, 0.5]]
    named = HiddenModel(moves, ["a", "b"], means=pd.Series({"b": 10, "a": 0}), covariances=pd.Series({"b": 4, "a": 1}))
    plain = HiddenModel(moves, ["a", "b"], means=[0, 10], covariances=[1, 4])
    assert_allclose(lockstep.solve(named, plain, "squared").cost, 0, atol=1e-12)
    with pytest.raises(ValueError, match='means has no row for state "b"'):
        HiddenModel(moves, ["a", "b"], means=pd.Series({"c": 10, "a": 0}), covariances=[1, 4])


def test_the_attribute_that_is_the_label_counts_once():
    ends = [nx.Graph([(0, 0)]) for _ in range(2)]
    for graph, club in zip(ends, "pq", strict=True):
        graph.nodes[0]["club"] = club
    assert lockstep.solve(*(Chain(graph, label="club") for graph in ends), "hamming").cost == 1


def test_rank_names_an_order_that_nobody_chose():
    ratings = Chain.from_sequences(["AAA", "AA", "A", "BBB", "A", "AA", "AAA"])
    with pytest.warns(LockstepWarning) as warned:
        lockstep.solve(ratings, ratings, "rank")
    assert any("alphabetical" in str(warning.message) for warning in warned)
