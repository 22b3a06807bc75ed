"""Read a column as numbers, whatever its type."""

from typing import Any

import numpy as np
import pandas as pd

from indirecta.arrays import Array


def numbers(values: Any) -> tuple[Array, Array]:
    """A column as floats, and where it held something that is not a finite number."""
    if values.dtype.kind in "iuf":
        plain = isinstance(values.dtype, np.dtype)
        if plain and values.dtype.kind != "f":
            return np.asarray(values, dtype=float), np.zeros(len(values), dtype=bool)
        floats = np.asarray(values, float) if plain else values.to_numpy(float, na_value=np.nan)
        unreadable = np.isinf(floats)
    else:
        try:
            codes, distinct = pd.factorize(values)
        except TypeError:  # Cells that hold lists cannot be hashed.
            codes, distinct = pd.factorize(pd.Series(values).map(str, na_action="ignore"))
        read = np.array([*map(_number, distinct), np.nan])
        floats = read[codes]
        unreadable = np.isinf(floats)
    return np.where(unreadable, np.nan, floats), unreadable


def _number(cell: Any) -> float:
    """Infinity stands for a cell that cannot be read."""
    if isinstance(cell, bool | np.bool_):
        return np.inf
    if isinstance(cell, str) and not cell.strip():
        return np.nan
    try:
        return float(cell)
    except (TypeError, ValueError):
        return np.inf
