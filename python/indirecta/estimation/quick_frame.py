"""Build a frame from ready columns without pandas' checks, which outweigh a small estimate."""

from functools import lru_cache
from typing import Any

import numpy as np
import pandas as pd

try:
    from pandas.api.internals import create_dataframe_from_blocks
except ImportError:  # pandas 2
    create_dataframe_from_blocks = None

_FEW_ROWS = 32


def quick_frame(columns: dict[str, Any]) -> pd.DataFrame:
    """The same frame as ``pd.DataFrame(columns)``, for flat arrays that it may keep."""
    if create_dataframe_from_blocks is None:
        return pd.DataFrame(columns)
    arrays = list(columns.values())
    alike: dict[Any, list[int]] = {}
    blocks = []
    for place, values in enumerate(arrays):
        if isinstance(values, np.ndarray) and values.dtype.kind in "fib":
            if len(values) > _FEW_ROWS:
                blocks.append((values[None], np.array([place])))
            else:
                alike.setdefault(values.dtype, []).append(place)
        else:
            blocks.append((_block(values), np.array([place])))
    blocks += [
        (np.array([arrays[i] for i in places]), np.array(places)) for places in alike.values()
    ]
    index = pd.RangeIndex.from_range(range(len(arrays[0])))
    return create_dataframe_from_blocks(blocks, index, _header(tuple(columns)).view())


def repeated_text(texts: list[str], of_row: Any) -> Any:
    """The column ``texts[of_row]``. pandas would convert a long array of strings cell by cell."""
    cells = np.array(texts, dtype=object)
    return cells[of_row] if len(of_row) <= _FEW_ROWS else pd.Series(cells).array.take(of_row)


@lru_cache(maxsize=256)
def _header(names: tuple[str, ...]) -> pd.Index:
    return pd.Index(names)


@lru_cache(maxsize=1024)
def _text(cells: tuple[str, ...]) -> Any:
    return pd.array(cells, dtype="str")


def _block(values: Any) -> Any:
    if isinstance(values, pd.Categorical):
        return values.copy()
    if isinstance(values, np.ndarray) and len(values) <= _FEW_ROWS:
        cells = tuple(values.tolist())
        if all(isinstance(cell, str) for cell in cells):
            return _text(cells).copy()
    column = pd.Series(values)
    if isinstance(column.dtype, np.dtype):
        return column.to_numpy(copy=True)[None]
    # pandas holds dates with a time zone, and periods, as two-dimensional blocks.
    return (
        column.array.reshape(1, -1)
        if isinstance(column.dtype, pd.DatetimeTZDtype | pd.PeriodDtype)
        else column.array
    )
