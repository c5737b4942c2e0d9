"""Beside the real pyotc. Each difference that docs/python.md lists has a test here."""

import inspect

import networkx as nx
import numpy as np
import pandas as pd
import pyotc as theirs
import pytest
from numpy.testing import assert_allclose
from pyotc.examples import edge_awareness, lollipops, stochastic_block_model, wheel
from pyotc.otc_backend.graph.utils import adj_to_trans, get_degree_cost

from lockstep import LockstepWarning
from lockstep import pyotc as ours


def between_graphs(first, second, cost=None):
    a, b = (nx.to_numpy_array(graph) if isinstance(graph, nx.Graph) else graph for graph in (first, second))
    return adj_to_trans(a), adj_to_trans(b), get_degree_cost(a, b) if cost is None else cost


def block_models():
    np.random.seed(1)
    chances = np.full((3, 3), 0.2) + 0.7 * np.eye(3)
    return (stochastic_block_model.stochastic_block_model(sizes, chances) for sizes in [(4, 4, 4), (3, 4, 3)])


EXAMPLES = {
    "wheels 1 and 2": between_graphs(wheel.wheel_1, wheel.wheel_2),
    "wheels 1 and 3": between_graphs(wheel.wheel_1, wheel.wheel_3),
    "lollipops": between_graphs(lollipops.lollipop_1, lollipops.lollipop_2),
    "edges 2 and 1": between_graphs(edge_awareness.graph_2, edge_awareness.graph_1, edge_awareness.c21),
    "edges 2 and 3": between_graphs(edge_awareness.graph_2, edge_awareness.graph_3, edge_awareness.c23),
    "blocks": between_graphs(*block_models()),
}


def form_of(answer):
    return [(type(part), getattr(part, "shape", None), getattr(part, "dtype", None)) for part in answer]


@pytest.mark.parametrize("name", ["exact_otc", "entropic_otc"])
def test_the_arguments_and_defaults_are_theirs(name):
    def arguments_of(module):
        return [(it.name, it.kind, it.default) for it in inspect.signature(getattr(module, name)).parameters.values()]

    assert arguments_of(ours) == arguments_of(theirs)


@pytest.mark.parametrize("backend", ["dense", "sparse"])
@pytest.mark.parametrize("stat_dist", ["best", "iterative", None])
def test_exact_answers_are_theirs(problem, backend, stat_dist):
    mine, other = (module.exact_otc(*problem, backend=backend, stat_dist=stat_dist) for module in (ours, theirs))
    if backend == "sparse":  # it documents a csr_matrix, and returns a lil_matrix
        other = other[0], other[1].tocsr(), other[2]
    assert form_of(mine) == form_of(other)
    # Without a law, its sparse backend gives the cost to about four digits. With one, it gives that of its coupling.
    assert mine[0] == pytest.approx(theirs.exact_otc(*problem, backend=backend)[0], abs=1e-8)
    assert abs(mine[1] - other[1]).max() < 1e-8
    assert stat_dist is None or np.allclose(mine[2], other[2], atol=1e-8)


@pytest.mark.filterwarnings("ignore::lockstep.LockstepWarning")
@pytest.mark.parametrize("name", EXAMPLES)
def test_their_examples_cost_the_same(name):
    p, q, cost = EXAMPLES[name]
    least, coupling, law = ours.exact_otc(p, q, cost)
    assert least == pytest.approx(theirs.exact_otc(p, q, cost)[0], abs=1e-7)
    assert_allclose(law.ravel() @ coupling, law.ravel(), atol=1e-10)
    assert (law * cost).sum() == pytest.approx(least)


@pytest.mark.filterwarnings("ignore::lockstep.LockstepWarning")
@pytest.mark.parametrize("name", EXAMPLES)
def test_their_examples_have_nearly_the_same_entropic_cost(name):
    mine, other = (module.entropic_otc(*EXAMPLES[name], get_sd=True)[0] for module in (ours, theirs))
    assert mine == pytest.approx(other, rel=1e-2)


@pytest.mark.parametrize("options", [{}, {"get_sd": True}, {"xi": 10, "sink_iter": 200, "get_sd": True}])
def test_entropic_answers_are_theirs(problem, options):
    mine, other = (module.entropic_otc(*problem, **options) for module in (ours, theirs))
    assert form_of(mine) == form_of(other)
    assert mine[0] == pytest.approx(other[0], abs=1e-4)
    assert_allclose(mine[1], other[1], atol=1e-3)


def test_too_few_iterations_give_nothing(problem):
    with pytest.warns(LockstepWarning):
        assert ours.exact_otc(*problem, backend="sparse", max_iter=1) == (None, None, None)
    assert theirs.exact_otc(*problem, backend="sparse", max_iter=1) == (None, None, None)
    assert ours.exact_otc(*problem, max_iter=1)[0] == ours.exact_otc(*problem)[0]


def test_a_flat_cost_is_taken(problem):
    p, q, cost = problem
    assert ours.exact_otc(p, q, cost.ravel())[0] == pytest.approx(theirs.exact_otc(p, q, cost.ravel())[0])


def test_frames_are_matched_by_name(problem):
    p, q, cost = problem
    assert ours.exact_otc(p, pd.DataFrame(q)[[2, 0, 1]], cost)[0] == ours.exact_otc(p, q, cost)[0]


def test_only_what_is_asked_for_is_printed(problem, capsys):
    ours.exact_otc(*problem)
    ours.entropic_otc(*problem)
    assert capsys.readouterr().out == ""
    ours.entropic_otc(*problem, silent=False)
    assert "Iteration 1" in capsys.readouterr().out


def test_of_several_laws_ours_is_always_the_best():
    problem = np.eye(2), np.eye(2), np.array([[3.0, 2], [1, 4]])
    for method in ("eigen", "iterative"):
        with pytest.warns(LockstepWarning):
            assert ours.exact_otc(*problem, stat_dist=method)[0] == 1 < theirs.exact_otc(*problem, stat_dist=method)[0]
    with pytest.warns(LockstepWarning):
        assert ours.exact_otc(*problem, stat_dist=None)[0] == pytest.approx(
            theirs.exact_otc(*problem, stat_dist=None)[0]
        )


@pytest.mark.parametrize("method", ["ot_sinkhorn", "ot_logsinkhorn", "ot_greenkhorn"])
def test_our_pot_methods_lower_the_cost_where_theirs_raise_it(problem, method):
    options = {"method": method, "reg_num": 0.05, "get_sd": True}
    independent = ours.entropic_otc(*problem, xi=0)[0]
    assert ours.entropic_otc(*problem, **options)[0] < independent < theirs.entropic_otc(*problem, **options)[0]
    with pytest.raises(ValueError, match="reg_num"):
        ours.entropic_otc(*problem, method=method)


def test_a_transposed_cost_is_refused(problem):
    p, q, cost = problem
    assert theirs.exact_otc(p, q, cost.T)[0] != pytest.approx(theirs.exact_otc(p, q, cost)[0])
    with pytest.raises(ValueError, match="3×4"):
        ours.exact_otc(p, q, cost.T)
