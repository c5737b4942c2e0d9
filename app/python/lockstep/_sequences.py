"""Observed sequences as a table of counts."""

from collections import Counter
from collections.abc import Hashable, Iterable, Mapping, Sequence, Set
from itertools import pairwise

import numpy as np

from . import _core
from ._arrays import is_frame, is_number, summed_rows
from ._names import listed, name_of
from ._notices import Notice
from ._tables import Table


def table_of_sequences(sequences: Sequence[Iterable[Hashable]]) -> Table:
    """No move is counted across a missing observation."""
    states: dict[str, Hashable] = {}
    counts: Counter[tuple[str, str]] = Counter()
    named: list[list[str | None]] = []
    observations = [_observations_of(sequence) for sequence in sequences]
    for observed in observations:
        names = [None if _is_missing(state) else name_of(state) for state in observed]
        named.append(names)
        states.update((key, state) for key, state in zip(names, observed, strict=True) if key is not None)
        counts.update((start, end) for start, end in pairwise(names) if start is not None and end is not None)
    if not counts:
        raise ValueError("There are no two observations in a row, and so no move to count.")
    categories = [name_of(state) for state in getattr(getattr(sequences[0], "dtype", None), "categories", ())]
    if has_categories := states.keys() <= set(categories):
        order = [key for key in categories if key in states]
    else:
        order = sorted(states, key=lambda key: (0, float(key), key) if is_number(key) else (1, 0.0, key))
    places = {key: place for place, key in enumerate(order)}
    rows, columns = ([places[move[end]] for move in counts] for end in range(2))
    notices = _doubts_about_strings(observations[0]) if len(sequences) == 1 else []
    if _core.look_like_measurements(order, sum(map(len, observations))):
        text = f"Each of {len(order)} distinct numbers became a state, though they look like measurements."
        notices.append(Notice("unbinned", f"{text} Chain.from_measurements(x, y, bins=8) makes a few states of them."))
    return Table(
        summed_rows(list(counts.values()), rows, columns, len(order)),
        [states[key] for key in order],
        are_weights=True,
        notices=notices,
        is_alphabetical=not has_categories and not all(map(is_number, order)),
        sequences=[[-1 if key is None else places[key] for key in names] for names in named],
    )


def _doubts_about_strings(observed: Sequence[Hashable]) -> list[Notice]:
    """Names of states recur, and have letters of their own. Strings that are sequences are spelt from a few letters."""
    strings = list(dict.fromkeys(state for state in observed if isinstance(state, str) and not _is_missing(state)))
    if len(strings) < 2 or max(map(len, strings)) < 3:
        return []
    letters = set("".join(strings))
    are_spelt_from_few = sum(map(len, strings)) >= 2 * len(letters)
    seldom_recur = len(strings) > 0.8 * len(observed)
    end_as_they_begin = min(map(len, strings)) >= 3 and {s[0] for s in strings} == {s[-1] for s in strings} == letters
    if not (are_spelt_from_few and (seldom_recur or end_as_they_begin)):
        return []
    text = f"Each string of the list was taken for one state: {listed(strings)}."
    return [Notice("doubtful", f"{text} If each is a sequence of letters, pass *sequences.")]


def _observations_of(sequence: object) -> list[Hashable]:
    if is_frame(sequence):
        raise ValueError("A sequence is one column of a frame. If each row is one, pass *frame.to_numpy().")
    if not isinstance(sequence, Iterable) or isinstance(sequence, Mapping | Set):
        raise ValueError(f"A sequence is observations in order, not {type(sequence).__name__}.")
    observed = [None if state is np.ma.masked else state for state in sequence]
    if not all(isinstance(state, Hashable) for state in observed):
        raise ValueError("Each sequence is one argument. For a list or a table of them, pass *sequences.")
    return observed


def _is_missing(state: object) -> bool:
    """In an array of text, NumPy turns a NaN into "nan"."""
    return state is None or type(state).__name__ == "NAType" or state != state or name_of(state) in ("", "nan")
