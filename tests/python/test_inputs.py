import io
from fractions import Fraction

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from scipy import sparse

import lockstep
from lockstep import Chain, LockstepWarning

STICKY = np.array([[0.75, 0.25], [0.5, 0.5]])


def moves_of(data, **options):
    return Chain(data, **options).transitions.toarray()


def read_only(array):
    return np.broadcast_to(array, array.shape)


@pytest.mark.filterwarnings("ignore::PendingDeprecationWarning")
@pytest.mark.parametrize(
    "convert",
    [
        np.asfortranarray,
        np.asmatrix,
        np.ma.array,
        np.ndarray.tolist,
        read_only,
        pd.DataFrame,
        lambda array: pd.DataFrame(array).convert_dtypes(),
        lambda array: np.repeat(array, 2, axis=1)[:, ::2],
        lambda array: array[::-1].copy()[::-1],
        lambda array: [[Fraction(entry) for entry in row] for row in array],
        *(lambda array, kind=kind: array.astype(kind) for kind in (">f8", np.longdouble, complex, object)),
        *(
            getattr(sparse, f"{form}_{kind}")
            for form in "csr csc coo lil dok dia bsr".split()
            for kind in ("array", "matrix")
        ),
    ],
)
def test_every_way_to_hold_numbers_gives_the_same_answer(problem, convert):
    assert (lockstep.solve(*map(convert, problem)).stationary == lockstep.solve(*problem).stationary).all()


@pytest.mark.parametrize(
    "convert", [np.asarray, pd.DataFrame, lambda rows: pd.DataFrame(rows).astype("Float32"), sparse.csr_array]
)
def test_rows_of_float32_need_sum_to_1_only_roughly(convert):
    rows = np.exp(np.random.default_rng(1).standard_normal((300, 300), dtype=np.float32))
    rows /= rows.sum(axis=1, keepdims=True)
    assert np.abs(rows.astype(float).sum(axis=1) - 1).max() > 1e-8
    assert_allclose(moves_of(convert(rows)), rows, rtol=1e-6)


def test_half_precision_and_small_integers(problem):
    assert lockstep.solve(*(part.astype(np.float16) for part in problem)).cost == pytest.approx(
        lockstep.solve(*problem).cost, abs=1e-3
    )
    assert_allclose(moves_of(np.eye(2, dtype=bool)), np.eye(2))
    twice = sparse.coo_array((np.full(4, 200, dtype=np.uint8), ([0, 0, 0, 1], [0, 0, 1, 1])))
    assert_allclose(moves_of(twice, weights=True), [[2 / 3, 1 / 3], [0, 1]])


def test_an_unsorted_sparse_matrix_is_read_and_left_alone():
    table = sparse.csr_array(([0.25, 0.75, 0, 1], [1, 0, 0, 1], [0, 2, 4]))
    assert_allclose(moves_of(table), [[0.75, 0.25], [0, 1]])
    assert table.indices.tolist() == [1, 0, 0, 1]


def test_what_is_assumed_warns():
    with pytest.warns(LockstepWarning, match="rescaled"):
        assert_allclose(moves_of([[0.33] * 3] * 3), 1 / 3)
    with pytest.warns(LockstepWarning, match="counts"):
        assert_allclose(moves_of([[3, 1], [2, 2]]), STICKY)
    with pytest.warns(LockstepWarning, match="share no state name"):
        lockstep.solve(Chain(STICKY, "ab"), Chain(STICKY, "cd"))
    with pytest.warns(LockstepWarning, match="array's states are 0, 1"):
        lockstep.solve(Chain(STICKY, [1, 2]), STICKY)
    with pytest.warns(LockstepWarning, match="look like totals"):
        Chain([[3, 1, 4], [2, 2, 4], [5, 3, 8]], weights=True)
    with pytest.warns(LockstepWarning, match="look alike"):
        lockstep.solve(Chain(STICKY, "ab"), Chain(STICKY, "aB"))
    with pytest.warns(LockstepWarning, match='only a row is named "b", and only a column " b"'):
        Chain(pd.DataFrame(STICKY, ["a", "b"], ["a", " b"]), dead_ends="absorb")


def test_only_rounding_may_be_negative():
    assert_allclose(moves_of([[1, -1e-17], [0, 1]]), np.eye(2))
    for table in ([[1, -1e-12], [0, 1]], [[1e-17, -1e-17], [0, 1e-17]]):
        with pytest.raises(ValueError, match="negative"):
            Chain(table, weights=True)


@pytest.mark.parametrize(
    ("data", "message"),
    [
        ([[0.5, 0.5], [0.5, 0.4]], 'Q: the row of state "1" sums to 0.9, not 1. .*weights=True'),
        (STICKY.T, "the columns sum to 1"),
        ([[1, 0], [0, 0]], 'no way out of "1". .*dead_ends'),
        ([[1, 0], [np.nan, 1]], 'from "1" to "0" is not a number'),
        (np.ma.array(STICKY, mask=[[0, 1], [0, 0]]), 'from "0" to "1" is not a number'),
        ([[1, 0], [None, 1]], r'at \[1, 0\] is "None"'),
        ([[1, 0], [1j, 1]], r"at \[1, 0\] is complex"),
        ([[1, 0], [1]], "differ in length"),
        ([0.5, 0.5], r"shape is \(2,\)"),
        (sparse.csr_array(np.ones((2, 3))), r"shape is \(2, 3\)"),
        (np.empty((0, 0)), "at least one state"),
        (nx.Graph(), "at least one state"),
        ("p.csv", "not str"),
        (None, "not NoneType"),
        (pd.DataFrame({"from": ["a", "b"], "a": [1, 0], "b": [0, 1]}), 'column "from".*make it the index'),
        (pd.DataFrame(STICKY, ["a", "a"], ["a", "b"]), 'two rows are named "a"'),
        (pd.DataFrame(STICKY, ["a", "b"], ["c", "d"]), "no row is named as a column"),
        (pd.crosstab(list("aab"), pd.Series(list("aba")), margins=True), "margins"),
        (pd.crosstab(list("aab"), pd.Series(list("aba")), margins=True, margins_name="Summe"), "margins"),
        (pd.crosstab(list("aab"), pd.Series(list("aba")), margins=True, normalize="index"), "margins"),
        (pd.Series(list("aba")), "from_sequences"),
        (nx.DiGraph([("a", "b")]), 'no way out of "b"'),
        (nx.Graph([("a", "b", {"weight": "heavy"})]), 'edge from "a" to "b" has the weight .heavy.'),
        (nx.Graph([(1, "1")]), 'named "1"'),
    ],
)
def test_a_bad_chain_is_refused_with_the_place(data, message):
    with pytest.raises(ValueError, match=message):
        lockstep.solve(STICKY, data)


@pytest.mark.parametrize(
    ("cost", "message"),
    [
        (np.ones((2, 3)), "2×3"),
        ([[0, np.inf], [1, 0]], r'\("a", "b"\) is inf'),
        ([0, 1], "one number for each pair"),
        ("jaccard", '"mismatch"'),
        ("hamming", "needs an attribute"),
        ("label", "no label"),
        (lambda x, y: None, 'for "a" and "a" it gave None'),
        (pd.DataFrame(STICKY, ["a", "b"], ["a", "c"]), 'no column for state "b"'),
    ],
)
def test_a_bad_cost_is_refused(cost, message):
    with pytest.raises(ValueError, match=message):
        lockstep.solve(Chain(STICKY, "ab"), Chain(STICKY, "ab"), cost)


def test_frames_are_matched_by_name(problem):
    p, q, cost = problem
    xs, ys = list("abcd"), list("cab")
    shuffled = pd.DataFrame(cost, xs, ys).assign(spare=9).iloc[[2, 0, 3, 1], ::-1]
    result = lockstep.solve(pd.DataFrame(p, xs, xs).iloc[:, ::-1], pd.DataFrame(q, ys, ys)[list("abc")], shuffled)
    assert (result.x_states, result.y_states) == (tuple(xs), tuple(ys))
    assert (result.stationary == lockstep.solve(*problem).stationary).all()


@pytest.mark.parametrize(
    ("text", "index", "states"),
    [
        (",2,1\n1,.25,.75\n2,.5,.5", 0, (1, 2)),
        (",2,1\n1.0,.25,.75\n2.0,.5,.5", 0, (1, 2)),
        (",2.0,1.0\n1.0,.25,.75\n2.0,.5,.5", 0, (1, 2)),
        (",1.00,0.50\n0.50,.25,.75\n1.00,.5,.5", 0, (0.5, 1)),
        (",02,01\n01,.25,.75\n02,.5,.5", 0, (1, 2)),
        ("1,2\n.75,.25\n.5,.5", None, ("1", "2")),
        ("1,0\n.75,.25\n.5,.5", None, ("1", "0")),
        ("b,a\n.75,.25\n.5,.5", None, ("b", "a")),
    ],
)
def test_frames_as_pandas_reads_them(text, index, states):
    chain = Chain(pd.read_csv(io.StringIO(text), index_col=index))
    assert chain.states == states
    assert_allclose(chain.transitions.toarray(), STICKY)


def test_a_cross_table_may_lack_a_row_and_a_column():
    path = pd.Series([0, 1, 1, 2])
    table = pd.crosstab(path[:-1].to_numpy(), path[1:].to_numpy())
    with pytest.warns(LockstepWarning, match='only a row is named "0"'):
        assert_allclose(moves_of(table, weights=True, dead_ends="absorb"), [[0, 1, 0], [0, 0.5, 0.5], [0, 0, 1]])


def test_a_cost_without_names_warns_if_the_orders_differ():
    with pytest.warns(LockstepWarning, match="different orders"):
        lockstep.solve(Chain(STICKY, "ab"), Chain(STICKY, "ba"), 1 - np.eye(2))


def test_a_cost_without_names_warns_if_the_order_may_surprise():
    for chain in (Chain(STICKY, [1, 0]), Chain.from_sequences(["low", "high"] * 50)):
        with pytest.warns(LockstepWarning, match="follows the order"):
            lockstep.solve(chain, chain, [[1, 5], [2, 1]], objective="discounted")
        with pytest.warns(LockstepWarning, match="x_start has no names"):
            lockstep.solve(chain, chain, objective="discounted", x_start=[1, 0], y_start=chain.states[1])


def test_a_cost_with_a_header_alone_has_it_for_its_rows_too():
    chain = Chain(STICKY, "ab")
    assert lockstep.solve(chain, chain, pd.DataFrame({"b": [0, 5], "a": [1, 0]})).cost_matrix.tolist() == [
        [0, 5],
        [1, 0],
    ]


def test_reordering_the_columns_of_a_plain_frame_changes_nothing():
    cost = np.array([[0, 5], [1, 2]])
    result = lockstep.solve(pd.DataFrame(STICKY)[[1, 0]], STICKY, pd.DataFrame(cost)[[1, 0]])
    assert (result.cost_matrix == cost).all()
    assert result.cost == lockstep.solve(STICKY, STICKY, cost).cost


def test_a_slip_in_a_graph_of_probabilities_warns():
    with pytest.warns(LockstepWarning, match='out of "1" sum to 0.55'):
        Chain(nx.from_numpy_array(np.array([[0.75, 0.25], [0.5, 0.05]]), create_using=nx.DiGraph))


def test_a_costs_names_are_not_dropped_silently():
    with pytest.warns(LockstepWarning, match='rows "b", "a" go by position'):
        lockstep.solve(STICKY, Chain(STICKY, "ab"), pd.DataFrame(1 - np.eye(2), list("ba"), list("ba")))
    with pytest.raises(ValueError, match="3×3"):
        lockstep.solve(Chain(STICKY, [1, 2]), Chain(STICKY, [1, 2]), pd.DataFrame(np.eye(3)))


def test_a_graph_is_its_random_walk():
    graph = nx.MultiGraph([(0, 1, {"weight": 1}), (0, 1, {"weight": 2}), (0, 0, {"weight": 1})])
    assert_allclose(moves_of(graph), [[0.25, 0.75], [1, 0]])
    assert_allclose(moves_of(graph, weight=None), [[1 / 3, 2 / 3], [1, 0]])
    assert_allclose(moves_of(nx.from_numpy_array(STICKY, create_using=nx.DiGraph)), STICKY)


def test_weights_that_may_be_missed_warn():
    graph = nx.Graph([(0, 1, {"count": 3}), (0, 2, {"count": 1})])
    with pytest.warns(LockstepWarning, match='weight="count"'):
        Chain(graph)
    with pytest.warns(LockstepWarning, match='no "cuont"'):
        Chain(graph, weight="cuont")
    assert_allclose(moves_of(graph, weight="count")[0], [0, 0.75, 0.25])


def test_costs_between_graphs():
    club, wheel = nx.karate_club_graph(), nx.relabel_nodes(nx.wheel_graph(5), lambda node: (node, "spoke"))
    by_preset = lockstep.solve(club, wheel, "degree")
    by_function = lockstep.solve(club, wheel, lambda x, y: (club.degree(x, "weight") - wheel.degree(y)) ** 2)
    assert (by_preset.cost_matrix == by_function.cost_matrix).all()
    assert set(by_preset.sample().y) == set(wheel)
    nx.set_node_attributes(wheel, "Officer", "label")
    officers = [node for node, side in club.nodes(data="club") if side == "Officer"]
    share = nx.volume(club, officers, "weight") / nx.volume(club, club, "weight")
    assert lockstep.solve(Chain(club, label="club"), wheel, "label").cost == pytest.approx(1 - share)


def test_sequences_are_counted_but_not_across_gaps():
    chain = Chain.from_sequences(pd.Series([10, 2, None, 10, 10], dtype="Int64"), np.array([2, 2, np.nan, 2, 10]))
    assert chain.states == (2, 10)
    assert_allclose(chain.transitions.toarray(), 0.5)
    assert Chain.from_sequences(np.array(["a", "a", np.nan, "a", ""])).states == ("a",)
    levels = pd.Categorical(["mid", "low", "high", "mid"], ["low", "mid", "high", "unseen"])
    assert Chain.from_sequences(pd.Series(levels)).states == ("low", "mid", "high")
    with pytest.raises(ValueError, match="one argument"):
        Chain.from_sequences([[1, 2], [2, 1]])


def test_whole_number_keys_that_pandas_takes_for_no_names_are_doubted():
    frame = pd.DataFrame({0: {1: 1}, 1: {1: 1, 2: 2}, 2: {1: 1, 2: 1, 3: 1}}).T.fillna(0)
    with pytest.warns(LockstepWarning, match="rows are numbered from 0.*rename_axis"):
        Chain(frame, weights=True)
    with pytest.warns(LockstepWarning, match='only a row is named "0"'):
        chain = Chain(frame.rename_axis(index="from", columns="to"), weights=True, dead_ends="absorb")
    assert chain.states == (0, 1, 2, 3)
    assert_allclose(chain.transitions.toarray()[1], [0, 1 / 3, 2 / 3, 0])

    named = Chain(np.eye(3)[[1, 2, 0]], states=[1, 2, 3])
    with pytest.warns(LockstepWarning, match="cost: the rows are numbered from 0"):
        lockstep.solve(named, Chain(np.full((3, 3), 1 / 3), states=[1, 2, 3]), frame)


def test_three_moves_are_not_silently_three_states():
    moves = {"from": [1, 1, 2], "to": [1, 2, 1], "n": [5, 3, 4]}
    for titles in (["from", "to", "n"], ["source", "target", "trips"], ["a", "b", "count"]):
        with pytest.warns(LockstepWarning, match="were taken for states. If each row is a move"):
            Chain(pd.DataFrame(dict(zip(titles, moves.values(), strict=True))), weights=True)
        assert Chain(pd.DataFrame(np.eye(3), columns=titles)).notices == []


def test_strings_that_may_be_sequences_are_doubted():
    for strings in (["abba", "baab"], ["aab", "bba", "aab"], ["aab", "bba"] * 20):
        with pytest.warns(LockstepWarning, match=r"pass \*sequences"):
            Chain.from_sequences(strings, dead_ends="absorb")
    for states in (["s01", "s02", "s03", "s01"], ["AAA", "AA", "A", "BBB"] * 5, [f"s{k % 30:02}" for k in range(300)]):
        assert Chain.from_sequences(states).notices == []


def test_whole_numbers_with_no_diagonal_may_be_rates():
    with pytest.warns(lockstep.LockstepWarning, match="only their jump chain"):
        Chain([[0, 2], [3, 0]])
    with pytest.warns(lockstep.LockstepWarning, match=r"by its sum\.$"):
        Chain([[1, 2], [3, 0]])


def test_rows_that_sum_to_a_hundred_are_counts_if_whole_and_otherwise_percentages():
    with pytest.warns(lockstep.LockstepWarning, match="read as counts"):
        counts = Chain([[90, 10], [50, 50]])
    with pytest.warns(lockstep.LockstepWarning, match="read as percentages"):
        percentages = Chain([[90.5, 9.5], [40, 60]])
    assert percentages.transitions.toarray().tolist() == [[0.905, 0.095], [0.4, 0.6]]
    assert lockstep.solve(counts, percentages).status == "optimal"
    assert lockstep.test(counts, counts, repeats=9).p_value == 1
    with pytest.raises(ValueError, match="only probabilities"):
        lockstep.test(counts, percentages)
