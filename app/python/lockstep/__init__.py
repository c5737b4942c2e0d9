"""Optimal transition couplings of Markov chains, with a proof.

>>> import lockstep
>>> result = lockstep.solve([[0.9, 0.1], [0.9, 0.1]], [[0.6, 0.4], [0.6, 0.4]])
>>> round(result.cost, 9), result.status
(0.3, 'optimal')
"""

from . import _core
from ._chain import Chain, HiddenModel
from ._costs import ArrayCost
from ._mixing import Meeting, Mixing, family, meet, mixing
from ._notices import LockstepWarning, Notice
from ._options import Options
from ._reading import read
from ._result import Bisimulation, EdgeCoupling, Matching, Result, Sample, Sensitivity
from ._solve import show, solve, steps
from ._steps import Step, Steps
from ._studies import Chance, pairwise, test

__version__: str = _core.version

__all__ = [
    "ArrayCost",
    "Bisimulation",
    "Chain",
    "Chance",
    "EdgeCoupling",
    "HiddenModel",
    "LockstepWarning",
    "Matching",
    "Meeting",
    "Mixing",
    "Notice",
    "Options",
    "Result",
    "Sample",
    "Sensitivity",
    "Step",
    "Steps",
    "family",
    "meet",
    "mixing",
    "pairwise",
    "read",
    "show",
    "solve",
    "steps",
    "test",
]
