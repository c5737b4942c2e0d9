import networkx as nx
import numpy as np
import pytest
from numpy.testing import assert_allclose

import lockstep
from lockstep import LockstepWarning, family, meet, mixing


def test_the_distance_is_that_of_the_powers():
    moves = np.random.default_rng(1).dirichlet(np.full(6, 0.3), 6)
    stationary = np.linalg.matrix_power(moves, 4096)[0]
    distances = [abs(np.linalg.matrix_power(moves, t) - stationary).sum(axis=1).max() / 2 for t in range(9)]
    found = mixing(moves, 8)
    assert_allclose(found.distance, distances, atol=1e-12)
    assert found.mixing_time == next(t for t, distance in enumerate(distances) if distance <= 0.25)


def test_the_karate_club_has_the_curvatures_that_graphriccicurvature_finds():
    edges = nx.to_numpy_array(nx.karate_club_graph(), weight=None)
    found = mixing((np.eye(34) + edges / edges.sum(axis=1, keepdims=True)) / 2)
    assert_allclose(found.edge_curvatures.toarray()[0, 1:4], [0.111111, -0.14375, 0.041667], atol=1e-6)
    assert found.path_coupling_time is None


def test_no_coupling_meets_sooner_than_the_laws_allow():
    found = meet(family("cube", n=4), "0000", "1111", 30)
    assert found.expected_time == pytest.approx(6)
    assert found.expected_time < found.independent_expected_time
    assert (found.total_variation <= found.survival + 1e-12).all()


def test_a_family_has_attributes_for_the_cost():
    cold, hot = (family("ising", n=3, beta=beta) for beta in (1, 0))
    assert 0 < lockstep.solve(cold, hot, "hamming").cost < 1.5
    with pytest.raises(ValueError, match="needs a value for beta"):
        family("ising", n=3)


def test_a_periodic_chain_is_told_why_it_does_not_mix():
    with pytest.warns(LockstepWarning) as warned:
        found = mixing(family("cycle", n=2))
    assert found.mixing_time is None
    assert any("period 2" in str(warning.message) for warning in warned)
