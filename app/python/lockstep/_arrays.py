"""Numbers, from whatever holds them."""

from __future__ import annotations

import sys
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

if TYPE_CHECKING:
    from scipy.sparse import csr_array

Floats: TypeAlias = NDArray[np.float64]
Rows: TypeAlias = tuple[Floats, NDArray[Any], NDArray[Any]]
"""The values, columns and starts of compressed rows."""


ROUGHLY_ONE = 0.02
"""How far from 1 the library lets a row of probabilities sum."""


def is_from(module: str, kind: str, value: object) -> bool:
    """Without importing the module: whoever has one of its objects has done so."""
    return isinstance(value, getattr(sys.modules.get(module), kind, ()))


def is_frame(value: object) -> bool:
    return is_from("pandas", "DataFrame", value)


def is_sparse(value: object) -> bool:
    sparse = sys.modules.get("scipy.sparse")
    return sparse is not None and bool(sparse.issparse(value))


def is_number(entry: Any) -> bool:
    try:
        float(entry)
    except (TypeError, ValueError):
        return False
    return True


def rounding_of(value: object) -> float:
    """How far from 1 a row may sum because of its type alone. Dividing by a sum loses a few units in the last place."""
    types = getattr(value, "dtypes", ()) if is_frame(value) else [getattr(value, "dtype", None)]
    plain = (getattr(kind, "numpy_dtype", getattr(kind, "subtype", kind)) for kind in types)  # within those of pandas
    floats = [kind for kind in plain if isinstance(kind, np.dtype) and kind.kind in "fc"]
    return max((16 * float(np.finfo(kind).eps) for kind in floats), default=0.0)


def floats_of(value: Any, name: str) -> Floats:
    """In C order. An entry that is masked or missing becomes NaN, which the library refuses with its place."""
    try:
        if is_frame(value):
            value = value.to_numpy()
        array = np.asarray(value.toarray() if is_sparse(value) else value)
    except ValueError:
        raise ValueError(f"{name}: the rows differ in length.") from None
    if array.dtype.kind == "c":
        if array.imag.any():
            raise ValueError(f"{name}: the entry at {np.argwhere(array.imag)[0].tolist()} is complex.")
        array = array.real
    if array.dtype.kind not in "biuf":
        array = _numbers_among(array, name)
    floats = np.asarray(array, dtype=np.float64, order="C")
    return np.where(value.mask, np.nan, floats) if is_from("numpy.ma", "MaskedArray", value) else floats


def _numbers_among(array: NDArray[Any], name: str) -> Floats:
    if array.ndim == 0 or array.dtype.kind in "mMV":
        raise ValueError(f"{name}: expected a table of numbers, not {type(array.item(0)).__name__}.")
    numbers = np.empty(array.shape)
    for place, entry in np.ndenumerate(array):
        try:
            numbers[place] = float(entry)
        except (TypeError, ValueError):
            raise ValueError(f'{name}: the entry at {list(place)} is "{entry}", which is not a number.') from None
    return numbers


def rows_of(table: Floats) -> Rows:
    rows, columns = np.nonzero(table)
    return table[rows, columns], columns, np.searchsorted(rows, np.arange(len(table) + 1))


def summed_rows(values: Iterable[float], rows: Iterable[int], columns: Iterable[int], size: int) -> Rows:
    """Entries at one place add up."""
    from scipy.sparse import csr_array

    table = csr_array((values, (rows, columns)), shape=(size, size), dtype=np.float64)
    table.sum_duplicates()
    return table.data, table.indices, table.indptr


def with_loops_where_empty(rows: Rows) -> Rows:
    values, columns, starts = rows
    owners, empty = np.repeat(np.arange(len(starts) - 1), np.diff(starts)), np.flatnonzero(np.diff(starts) == 0)
    return summed_rows(np.r_[values, np.ones(len(empty))], np.r_[owners, empty], np.r_[columns, empty], len(starts) - 1)


def square_sparse(rows: Rows) -> csr_array:
    from scipy.sparse import csr_array  # slow to import, and many scripts need only the cost

    size = len(rows[2]) - 1
    return csr_array(rows, shape=(size, size))
