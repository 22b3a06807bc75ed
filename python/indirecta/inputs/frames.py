"""Turn whatever the user calls a table into a pandas frame, and read its columns."""

import os
from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from indirecta.arrays import Array
from indirecta.errors import InputError
from indirecta.inputs.limits import COUNT_RECORDS_FIRST, MOST_CELLS, require_few_cells

# Keys of DataFrame.attrs: what a reader did, and the labels of coded columns.
NOTES = "indirecta_notes"
VALUE_LABELS = "indirecta_value_labels"


def as_frame(data: Any) -> pd.DataFrame:
    """A pandas frame for `data`. The user's own frame is never changed."""
    library = type(data).__module__.partition(".")[0]
    if isinstance(data, pd.DataFrame):
        frame = data if data.index.names == [None] else _index_as_columns(data)
    elif isinstance(data, str | os.PathLike):
        from indirecta.files.read import read_data

        frame = read_data(data)
    elif library == "rpy2":
        from indirecta.bridge.rpy2_frames import from_r

        frame = from_r(data)
    elif library == "polars" and hasattr(data, "lazy"):
        frame = from_polars(data.lazy())
    elif isinstance(data, Mapping):
        try:
            frame = pd.DataFrame(dict(data))
        except ValueError as error:
            raise InputError(f"data is not a table: {error}.") from error
    else:
        raise InputError(
            f"data must be a pandas, Polars or R data frame, or a path, not {type(data).__name__}."
            + f" {COUNT_RECORDS_FIRST}" * (library.strip("_") in ("duckdb", "pyspark"))
        )
    if not frame.columns.is_unique:
        repeated = frame.columns[frame.columns.duplicated()][0]
        raise InputError(f"The data has two columns named {repeated!r}. Rename or drop one.")
    if len(frame) == 0:
        raise InputError("The data has no rows.")
    return frame


def from_polars(lazy: Any) -> pd.DataFrame:
    """Collect a lazy Polars frame, without pyarrow and no further than the limit on cells."""
    columns = max(1, len(lazy.collect_schema()))
    table = lazy.head(MOST_CELLS // columns + 1).collect()
    require_few_cells(table.height, columns)
    return pd.DataFrame(table.to_dict(as_series=False))


def _index_as_columns(frame: pd.DataFrame) -> pd.DataFrame:
    named = [name for name in frame.index.names if name is not None and name not in frame.columns]
    return frame.reset_index(level=named) if named else frame


def labelled(frame: pd.DataFrame, column: str) -> pd.Series:
    """A column with its codes replaced by their labels, if every code in it has one."""
    values = frame[column]
    labels = frame.attrs.get(VALUE_LABELS, {}).get(column)
    if not labels or not values.dropna().isin(list(labels)).all():
        return values
    names = [labels[code] for code in sorted(labels)]
    if len(set(names)) < len(names):
        return values
    return pd.Series(pd.Categorical(values.map(labels), categories=names), index=values.index)


def numbers(values: Any) -> tuple[Array, Array]:
    """A column as floats, and where it held something that is not a finite number."""
    if values.dtype.kind in "iuf":
        plain = isinstance(values.dtype, np.dtype)
        if plain and values.dtype.kind != "f":
            return np.asarray(values, dtype=float), np.zeros(len(values), dtype=bool)
        floats = np.asarray(values, float) if plain else values.to_numpy(float, na_value=np.nan)
        unreadable = np.isinf(floats)
    else:
        codes, distinct = pd.factorize(values)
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
