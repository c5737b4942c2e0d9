import pytest

import lockstep
from lockstep import LockstepWarning

P, Q = [[0.9, 0.1], [0.5, 0.5]], [[0.6, 0.4], [0.3, 0.7]]
DISCOUNTED = {"method": "entropic", "objective": "discounted", "xi": 5}


def test_the_types_and_the_help_name_every_option():
    assert set(lockstep.Options.__annotations__) == {"on", *lockstep._core.options}
    assert all(name in lockstep.Options.__doc__ for name in lockstep._core.options)


@pytest.mark.parametrize(
    ("others", "option", "message"),
    [
        (DISCOUNTED, {"gain_steps": 1}, 'gain_steps has no effect without objective="average"'),
        (DISCOUNTED, {"bias_steps": 1}, 'bias_steps has no effect without objective="average"'),
        ({"method": "lp"}, {"max_iterations": 1}, 'no effect without method="exact" or "entropic"'),
        ({**DISCOUNTED, "sinkhorn_steps": 50}, {"sinkhorn_tolerance": 0.5}, "no effect beside sinkhorn_steps"),
    ],
)
def test_an_option_that_does_nothing_gets_a_warning(others, option, message):
    with pytest.warns(LockstepWarning, match=message):
        result = lockstep.solve(P, Q, **others, **option)
    assert "ignored" in [notice.kind for notice in result.notices]
    assert result.cost == lockstep.solve(P, Q, **others).cost


def test_an_option_that_applies_gets_none():
    options = {"xi": 5, "sinkhorn_steps": 0, "sinkhorn_tolerance": 1e-3, "gain_steps": 9, "max_iterations": 99}
    assert lockstep.solve(P, Q, method="entropic", **options).notices == []


def test_a_refusal_comes_before_a_warning():
    with pytest.raises(ValueError, match='sinkhorn_tolerance goes with method="entropic"'):
        lockstep.solve(P, Q, sinkhorn_tolerance=0.5, sinkhorn_steps=5)
