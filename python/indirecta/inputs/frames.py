"""Turn whatever the user calls a table into a pandas frame."""

import os
from collections.abc import Mapping
from typing import Any

import pandas as pd

from indirecta.errors import InputError
from indirecta.files.limits import COUNT_RECORDS_FIRST
from indirecta.files.typed import from_polars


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


def _index_as_columns(frame: pd.DataFrame) -> pd.DataFrame:
    named = [name for name in frame.index.names if name is not None and name not in frame.columns]
    return frame.reset_index(level=named) if named else frame
