from collections.abc import Callable, Sequence
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

_Floats: TypeAlias = NDArray[np.float64]
_Rows: TypeAlias = tuple[_Floats, NDArray[Any], NDArray[Any]]
_Time: TypeAlias = tuple[float, _Floats]
_Progress: TypeAlias = Callable[[str, float], object] | None

version: str
presets: list[str]
value_attribute: str
options: dict[str, Option]

class Notice:
    kind: str
    text: str
    matters: bool
    suited_cost: str
    suited_attributes: list[str]

class Item:
    transitions: _Rows
    def set_attributes(self, columns: Sequence[tuple[str, Sequence[float | str | None]]], /) -> None: ...
    def set_emission(self, symbols: Sequence[str], chances: _Floats, /) -> None: ...
    def set_paths(
        self, states: NDArray[Any], lengths: Sequence[int], weights: Sequence[float], rows: int, /
    ) -> None: ...
    def set_steps(self, steps: Sequence[Item], /) -> None: ...
    def set_rates(self, rates: _Floats, /) -> None: ...
    def set_gaussians(self, means: _Floats, covariances: _Floats, shape: Sequence[int], kind: str, /) -> None: ...
    def named(self, name: str, /) -> Item: ...

class CostRule:
    @staticmethod
    def of_preset(name: str, on: Sequence[str], /) -> CostRule: ...
    @staticmethod
    def of_table(table: _Floats, /) -> CostRule: ...
    @staticmethod
    def of_function(between: Callable[[list[str], list[str]], _Floats], /) -> CostRule: ...
    @staticmethod
    def of_arrays(between: Callable[[_Floats, _Floats], _Floats], on: Sequence[str], /) -> CostRule: ...
    def between(self, x: Item, y: Item, /) -> _Floats: ...

class StartLaw:
    @staticmethod
    def uniform() -> StartLaw: ...
    @staticmethod
    def stationary() -> StartLaw: ...
    @staticmethod
    def observed() -> StartLaw: ...
    @staticmethod
    def given(states: Sequence[str], masses: Sequence[float], /) -> StartLaw: ...

class Settings:
    def __init__(self, cost: CostRule, /) -> None: ...
    def show_every_step(self, is_shown: bool, /) -> None: ...

class Condition:
    other_option: str
    choices: list[str]
    refuses: bool

class Option:
    choices: list[str]
    is_start: bool
    is_whole: bool
    def set(self, settings: Settings, value: float | str | StartLaw, /) -> None: ...
    def unmet_conditions(self, settings: Settings, /) -> list[Condition]: ...

class Step:
    is_improvement: bool
    iteration: int
    cost: float
    lower_bound: float
    seconds: float
    changed_rows: int
    def gain(self, m: int, n: int, /) -> _Floats | None: ...
    def bias(self, m: int, n: int, /) -> _Floats | None: ...
    def law(self, m: int, n: int, /) -> _Floats | None: ...
    def coupling(self) -> _Rows | None: ...

class Answer:
    cost: float | None
    lower_bound: float | None
    status: str
    iterations: int
    seconds: float
    notices: list[Notice]
    cost_matrix: _Floats
    symbol_cost: _Floats
    lift: _Floats | None
    stationary: _Floats | None
    step_costs: _Floats
    start_gain: _Floats | None
    bias: _Floats | None
    start: _Floats | None
    start_cost: _Floats | None
    occupancy: _Floats | None
    def coupling(self) -> _Rows | None: ...
    def sample(
        self, length: int, seed: int, /
    ) -> tuple[NDArray[np.int32], NDArray[np.int32], _Floats, _Floats, list[int], NDArray[Any], NDArray[Any]]: ...
    def step_laws(self) -> _Rows | None: ...
    def plans_at(self, step: int, /) -> _Rows: ...
    def bisimulation(self) -> tuple[list[int], _Rows]: ...
    def matching(self) -> tuple[list[tuple[int, int, float, float]], list[Notice]]: ...
    def meeting(self, steps: int, threads: int, /) -> tuple[_Floats, _Time, _Time, _Time | None]: ...
    def edges(self) -> tuple[NDArray[np.int32], _Floats]: ...
    def sensitivity(self) -> tuple[list[_Rows], list[Notice]]: ...

class Run:
    notices: list[Notice]
    def advance(self, progress: _Progress) -> Step | None: ...
    def finish(self, progress: _Progress) -> None: ...
    def answer(self) -> Answer: ...

class Mixing:
    distance: _Floats
    mixing_time: float | None
    worst_meeting_time: float | None
    curvature: float | None
    path_coupling_time: float | None
    edge_curvatures: _Rows
    notices: list[Notice]

class Chance:
    cost: float
    p_value: float
    p_value_without_traps: float
    verdict_p_value: float
    differ: bool
    shuffled: str
    null_costs: _Floats
    notices: list[Notice]

def read_table(
    name: str,
    values: _Floats,
    columns: NDArray[np.int32],
    starts: NDArray[np.int64],
    states: Sequence[str],
    labels: Sequence[str | None],
    sequences: Sequence[Sequence[int]],
    are_weights: bool,
    empty_row: int,
    smoothing: float,
    rounding: float,
    /,
) -> tuple[Item, list[Notice]]: ...
def family(
    name: str, settings: dict[str, float], /
) -> tuple[_Rows, list[str], dict[str, list[float | str | None]]]: ...
def mixing(item: Item, steps: int, settings: Settings, progress: _Progress) -> Mixing: ...
def put_in_bins(
    measurements: _Floats, count: int, cuts: Sequence[float], grid: float, /
) -> tuple[list[tuple[str, float]], NDArray[np.int32]]: ...
def look_like_measurements(distinct: Sequence[str], observations: float, /) -> bool: ...
def begin(x: Item, y: Item, settings: Settings, /) -> Run: ...
def project_text(x: Item, y: Item, settings: Settings, /) -> str: ...
def pairwise(
    xs: Sequence[Item], ys: Sequence[Item] | None, settings: Settings, progress: _Progress
) -> tuple[_Floats, list[Notice]]: ...
def test(x: Item, y: Item, settings: Settings, repeats: int, seed: int, progress: _Progress) -> Chance: ...
