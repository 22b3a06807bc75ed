"""Array types and the small numerical tools that many kernels share."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array = NDArray[Any]

# A value that lands on a table's edge, give or take rounding error, is inside it.
EDGE = 1e-9
_FEW_VALUES = 200


def logit(survivors: ArrayLike) -> Array:
    """Brass's logit: half the log odds of having died."""
    lx = np.asarray(survivors, dtype=float)
    return 0.5 * np.log((1 - lx) / lx)


def inverse_logit(logits: ArrayLike) -> Array:
    """The survivors that have the given Brass logit."""
    return 1 / (1 + np.exp(2 * np.asarray(logits, dtype=float)))


def outside(x: ArrayLike, grid: Array) -> Array:
    """Where x lies beyond an increasing grid. A missing x is not outside."""
    values = np.asarray(x)
    return (values < grid[0] - EDGE) | (values > grid[-1] + EDGE)


def interpolate(x: ArrayLike, grid: Array, table: Array, *, extrapolate: bool = False) -> Array:
    """Read a table linearly at x; NaN beyond the grid unless `extrapolate`.

    `grid` increases. `table` is (grid,), or (grid, ages) with one column for each place on
    the last axis, against which x broadcasts.
    """
    values = np.asarray(x, dtype=float)
    below = np.searchsorted(grid[1:-1], values, side="right")
    share = (values - grid[below]) / (grid[below + 1] - grid[below])
    column = () if table.ndim == 1 else (np.arange(table.shape[1]),)
    low, high = table[(below, *column)], table[(below + 1, *column)]
    # A blank neighbour must not spoil a value that sits exactly on a cell.
    read = np.where(share == 0, low, np.where(share == 1, high, low + share * (high - low)))
    return read if extrapolate else np.where(outside(values, grid), np.nan, read)


def position_in(table: Array, values: Array) -> Array:
    """Invert a table that increases along its last axis: the fractional index of each value.

    The other axes of `table` broadcast against `values`. Beyond the ends the index is
    extrapolated, so it falls below 0 or above the last one.
    """
    size = table.shape[-1]
    cells = table.reshape(-1)
    first = np.arange(0, cells.size, size).reshape(table.shape[:-1])
    below, remaining = first, size - 1
    if values.size < _FEW_VALUES:
        # Counting takes fewer array operations than bisecting.
        below, remaining = first + (table[..., 1:-1] <= values[..., None]).sum(axis=-1), 0
    while remaining > 1:
        half = remaining // 2
        below = below + half * (cells[half:].take(below) <= values)
        remaining -= half
    low = cells.take(below)
    return below - first + (values - low) / (cells[1:].take(below) - low)


def find_root(rising: Callable[[Array], Array], low: Any, high: Any, steps: int = 52) -> Array:
    """Bisect many increasing functions at once; NaN where the bounds do not hold a root."""
    bracketed = (rising(np.asarray(low, float)) <= 0) & (rising(np.asarray(high, float)) >= 0)
    below = np.broadcast_to(np.asarray(low, float), bracketed.shape)
    half = (np.asarray(high, float) - below) / 2
    for _ in range(steps):
        below = below + half * (rising(below + half) < 0)
        half = half / 2
    return np.where(bracketed, below + half, np.nan)


def sum_above(values: Array) -> Array:
    """Cumulate from the oldest age group down."""
    return np.cumsum(values[..., ::-1], axis=-1)[..., ::-1]


def join(*parts: ArrayLike) -> Array:
    """Concatenate along the age axis, broadcasting the leading axes."""
    arrays = [np.atleast_1d(np.asarray(part, dtype=float)) for part in parts]
    leading = np.broadcast_shapes(*(array.shape[:-1] for array in arrays))
    return np.concatenate([np.broadcast_to(a, (*leading, a.shape[-1])) for a in arrays], axis=-1)
