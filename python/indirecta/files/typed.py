"""Read the formats whose columns have types: Stata, SPSS and Parquet."""

import io
import os
from importlib.util import find_spec
from numbers import Real
from pathlib import Path
from typing import Any

import pandas as pd

from indirecta.errors import InputError
from indirecta.files.limits import MOST_CELLS, require_few_cells
from indirecta.labels.attrs import VALUE_LABELS


def read_statistical(
    path: str | os.PathLike[str], format: str, encoding: str | None
) -> pd.DataFrame:
    """Codes stay codes, with their labels in `attrs`; user-missing codes are missing."""
    import pyreadstat

    read = pyreadstat.read_dta if format == "stata" else pyreadstat.read_sav
    name = os.fspath(Path(path).expanduser())
    try:
        _, about = read(name, metadataonly=True, encoding=encoding)
        columns = max(1, about.number_columns or 1)
        require_few_cells(about.number_rows or 0, columns)
        # Some SPSS files do not say how many rows they have.
        most = 0 if about.number_rows else MOST_CELLS // columns + 1
        table, about = read(name, encoding=encoding, row_limit=most, dates_as_pandas_datetime=True)
    except (pyreadstat.ReadstatError, pyreadstat.PyreadstatError, UnicodeError) as error:
        raise InputError(
            f"It is damaged, in another encoding, or no {format.title()} file ({error})."
        ) from error
    frame = pd.DataFrame(table)
    require_few_cells(*frame.shape)
    for header, cells in frame.items():
        if cells.dtype.kind == "f" and ((cells % 1 == 0) & (cells.abs() < 2**53)).all():
            frame[header] = cells.astype("int64")
        elif cells.dtype.kind == "O":
            frame[header] = cells.mask(cells == "").infer_objects()
    labels = {
        header: numeric
        for header, codes in about.variable_value_labels.items()
        if (numeric := {code: text for code, text in codes.items() if isinstance(code, Real)})
    }
    if labels:
        frame.attrs[VALUE_LABELS] = labels
    return frame


def read_parquet(content: bytes) -> pd.DataFrame:
    if find_spec("polars"):
        import polars as pl

        try:
            lazy = pl.scan_parquet(io.BytesIO(content))
            require_few_cells(lazy.select(pl.len()).collect().item(), len(lazy.collect_schema()))
            return from_polars(lazy)
        except (pl.exceptions.PolarsError, pl.exceptions.PanicException, OSError) as error:
            raise InputError(f"It is damaged, or no Parquet file ({error}).") from error
    if not find_spec("pyarrow"):
        raise InputError('Parquet needs Polars: pip install "indirecta[microdata]".')
    import pyarrow
    import pyarrow.parquet

    try:
        file = pyarrow.parquet.ParquetFile(io.BytesIO(content))
        require_few_cells(file.metadata.num_rows, file.metadata.num_columns)
        return file.read().to_pandas(ignore_metadata=True)
    except (pyarrow.ArrowException, OSError) as error:
        raise InputError(f"It is damaged, or no Parquet file ({error}).") from error


def from_polars(lazy: Any) -> pd.DataFrame:
    """Collect a lazy Polars frame, without pyarrow and no further than the limit on cells."""
    columns = max(1, len(lazy.collect_schema()))
    table = lazy.head(MOST_CELLS // columns + 1).collect()
    require_few_cells(table.height, columns)
    return pd.DataFrame(table.to_dict(as_series=False))
