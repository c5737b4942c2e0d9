"""What the states of a hidden Markov model emit."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from dataclasses import dataclass
from typing import Any

from . import _core
from ._arrays import Floats, floats_of, is_frame, is_from, rounding_of
from ._names import distinct_names, is_made_up, is_named_frame, listed, name_of, places_among


@dataclass(frozen=True, eq=False)
class Symbols:
    symbols: tuple[Hashable, ...]
    chances: Floats

    @classmethod
    def of(cls, emission: Any, symbols: Iterable[Hashable] | None, states: list[str], name: str) -> Symbols:
        """A frame's columns are the symbols, and its rows are matched to the states by name."""
        chances = floats_of(emission, f"{name}: emission")
        if chances.ndim != 2:
            raise ValueError(f"{name}: emission has a row for each state, but its shape is {chances.shape}.")
        if is_named_frame(emission):
            if symbols is not None:
                raise ValueError(f"{name}: the frame's columns name the symbols, so `symbols` cannot be given.")
            symbols = emission.columns
        chances = _by_state(chances, emission, states, f"{name}: emission")
        sums = chances.sum(axis=1, keepdims=True)
        if (abs(sums - 1) <= rounding_of(emission)).all():
            chances = chances / sums
        return cls(tuple(range(chances.shape[1]) if symbols is None else symbols), chances.copy())

    def give_to(self, item: _core.Item) -> None:
        item.set_emission([name_of(symbol) for symbol in self.symbols], self.chances)


@dataclass(frozen=True, eq=False)
class Gaussians:
    means: Floats
    covariances: Floats
    kind: str

    @classmethod
    def of(cls, means: Any, covariances: Any, kind: str | None, states: list[str], name: str) -> Gaussians:
        centres, spreads = floats_of(means, f"{name}: means"), floats_of(covariances, f"{name}: covariances")
        if centres.ndim not in (1, 2) or centres.size == 0:
            raise ValueError(
                f"{name}: means has a number or a row for each state, but its shape is {centres.shape}. "
                "A mixture of Gaussians in one state cannot be coupled."
            )
        centres = _by_state(centres, means, states, f"{name}: means")
        centres = centres.reshape(len(centres), -1)
        is_tied = kind == "tied" or (kind is None and spreads.ndim == 2 and spreads.shape != centres.shape)
        if not is_tied:
            spreads = _by_state(spreads, covariances, states, f"{name}: covariances")
        if kind is None and spreads.shape == centres.shape == centres.shape[::-1] and len(centres) > 1:
            raise ValueError(
                f'{name}: the covariances could be diagonals or one matrix. Give covariance_type "diag" or "tied".'
            )
        return cls(centres.copy(), spreads.copy(), kind or "")

    def give_to(self, item: _core.Item) -> None:
        item.set_gaussians(self.means, self.covariances.ravel(), self.covariances.shape, self.kind)


def _by_state(values: Floats, given: Any, states: list[str], what: str) -> Floats:
    """The rows in the order of the states, if they were given as a frame or a series with names."""
    if not (is_frame(given) or is_from("pandas", "Series", given)) or is_made_up(given.index):
        return values
    rows = places_among(states, distinct_names(given.index, f"{what}: two rows"))
    if absent := [state for state, row in zip(states, rows, strict=True) if row is None]:
        raise ValueError(f"{what} has no row for state {listed(absent)}.")
    return values[[row for row in rows if row is not None]]


def is_of_hmmlearn(model: object) -> bool:
    return any(kind.__module__.startswith("hmmlearn.") for kind in type(model).__mro__) or hasattr(model, "transmat_")


def emission_of_hmmlearn(model: Any, name: str) -> Symbols | Gaussians:
    if not hasattr(model, "transmat_"):
        raise ValueError(f"{name}: the model has not been fitted.")
    if hasattr(model, "means_"):
        return Gaussians.of(model.means_, model.covars_, getattr(model, "covariance_type", None), [], name)
    trials = getattr(model, "n_trials", None)
    if hasattr(model, "emissionprob_") and (trials is None or (floats_of(trials, name) == 1).all()):
        return Symbols.of(model.emissionprob_, None, [], name)
    raise ValueError(f"{name}: a {type(model).__name__} emits neither one symbol nor one Gaussian in each state.")
