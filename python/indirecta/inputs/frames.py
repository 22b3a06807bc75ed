"""Turn whatever the user calls a table into a pandas frame."""

import os
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from indirecta.arrays import Array
from indirecta.errors import InputError
from indirecta.files.limits import COUNT_RECORDS_FIRST
from indirecta.files.typed import from_polars
from indirecta.labels.attrs import INPUTS


def as_frame(data: Any) -> pd.DataFrame:
    """A pandas frame for `data`. The user's own frame is never changed."""
    library = type(data).__module__.partition(".")[0]
    if isinstance(data, pd.DataFrame):
        frame = data if data.index.names == [None] else _index_as_columns(data)
    elif isinstance(data, str | os.PathLike):
        from indirecta.files.read import read_data

        frame = read_data(data)
    elif library == "rpy2":
        from indirecta.inputs.rpy2_frames import from_r

        frame = from_r(data)
    elif library == "polars" and hasattr(data, "lazy"):
        frame = from_polars(data.lazy())
    elif isinstance(data, list | tuple) and data and all(map(_may_be_table, data)):
        frame = _joined(data)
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


def texts_of(frame: pd.DataFrame, column: str) -> Array:
    """Empty where a cell or the column is missing. A file's blank column comes back as no text."""
    if column not in frame:
        return np.full(len(frame), "")
    return frame[column].to_numpy(object, na_value="").astype(str)


def _may_be_table(item: Any) -> bool:
    return (
        isinstance(item, str | os.PathLike) or hasattr(item, "columns") or hasattr(item, "colnames")
    )


def _joined(parts: Sequence[Any]) -> pd.DataFrame:
    """One question over several files or frames. A file's table goes by the file's name."""
    from indirecta.files.joining import joined_tables

    tables: dict[str, pd.DataFrame] = {}
    for place, frame in enumerate(map(as_frame, parts), 1):
        name = next((Path(path).stem for path in frame.attrs.get(INPUTS, ())), "")
        tables[name if name and name not in tables else f"table {place}"] = frame
    return joined_tables(tables)


def _index_as_columns(frame: pd.DataFrame) -> pd.DataFrame:
    named = [name for name in frame.index.names if name is not None and name not in frame.columns]
    return frame.reset_index(level=named) if named else frame
