"""Where records come from: a file in parts, or a frame on its own engine."""

import os
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

import narwhals as nw
import numpy as np
import pandas as pd
import polars as pl

from indirecta.errors import InputError
from indirecta.files.source import format_of
from indirecta.inputs.frames import as_frame
from indirecta.labels.attrs import NOTES, VALUE_LABELS
from indirecta.records.archives import Unzipped, archive_around, parquet_files
from indirecta.records.codebooks import codebook_beside, data_beside, is_codebook, read_codebook
from indirecta.records.fixed_width import FixedWidthFile
from indirecta.records.text_files import TextFile, start_of

# Our name for each column that is read, and its position in the data.
Positions = Mapping[str, int]
Parts = Iterator[tuple[Any, float]]
_PARQUET_ROWS = 10_000_000
_STAT_ROWS = 1_000_000
# A history has many columns, so a part of it has fewer rows.
_MOST_COLUMNS, _CELLS_OF_WIDE_PART = 16, 4_000_000


def _part_rows(usual: int, positions: Positions) -> int:
    is_wide = len(positions) > _MOST_COLUMNS
    return min(usual, _CELLS_OF_WIDE_PART // len(positions)) if is_wide else usual


def _whole_if_possible(position: int, labels: pd.Series) -> Any:
    """Stata, SPSS and blanks turn whole numbers into doubles."""
    if (
        labels.dtype.kind != "f"
        or not ((labels % 1 == 0) & (labels.abs() < 2**53) | labels.isna()).all()
    ):
        return labels
    return labels.astype("Int64" if labels.hasnans else "int64")


@dataclass(frozen=True)
class Source:
    """`parts(positions, labels)` gives native frames under our names, each with the share done."""

    headers: list[Any]
    parts: Callable[[Positions, list[str]], Parts]
    attrs: dict[Any, Any] = field(default_factory=dict)
    # Turns a column of the cells' labels back into the data's own.
    restore: Callable[[int, pd.Series], Any] = _whole_if_possible
    # Files that must last as long as the source.
    temporary: Unzipped | None = None


def open_source(data: Any, encoding: str | None, codebook: Any = None) -> Source:
    library = type(data).__module__.partition(".")[0].lstrip("_")
    if not isinstance(codebook, str | os.PathLike | None):
        raise InputError("codebook must be the path of an IPUMS .xml or a CSPro .dcf file.")
    if isinstance(data, str | os.PathLike):
        described = None if codebook is None else Path(codebook).expanduser()
        return _file(Path(data).expanduser(), encoding, described)
    for name, value in {"encoding": encoding, "codebook": codebook}.items():
        if value is not None:
            raise InputError(f"{name} applies to a file, not to a data frame.")
    if library == "polars" and hasattr(data, "lazy"):
        return _polars(data.lazy())
    if library == "duckdb" and hasattr(data, "project"):
        return _duckdb(data)
    if library == "pyspark" and hasattr(data, "toDF"):
        return _spark(data)
    if not isinstance(data, pd.DataFrame | Mapping) and library != "rpy2":
        raise InputError(
            "data must be a path, a pandas, Polars, R or PySpark data frame, or a DuckDB "
            f"relation, not {type(data).__name__}."
        )
    return _pandas(as_frame(data))


def _file(path: Path, encoding: str | None, codebook: Path | None) -> Source:
    if not path.exists():
        if archive := archive_around(path):
            return _zipped(archive, path.relative_to(archive).as_posix(), encoding, codebook)
        raise InputError(f"Could not read {path}: there is no such file.")
    if path.is_dir():
        return _parquet(parquet_files(path), partitioned=True)
    start = start_of(path)
    if start.startswith(b"SQLite format"):
        raise InputError(
            f"{path} is a database, such as CSPro's .csdb. Export its records from CSPro as "
            "text (.dat), CSV, Stata or SPSS."
        )
    if is_codebook(path, start):
        book = read_codebook(path, encoding)
        return _text(FixedWidthFile(data_beside(path, book), book, encoding))
    format = "sas" if path.suffix.lower() == ".sas7bdat" else format_of(start, path)
    if format == "workbook":
        return _zipped(path, "", encoding, codebook)
    if format == "text" and (described := codebook or codebook_beside(path)):
        return _text(FixedWidthFile(path, read_codebook(described, encoding), encoding))
    if codebook:
        raise InputError(f"codebook applies to fixed-width text, and {path} describes itself.")
    if format == "parquet":
        return _parquet([path], partitioned=False)
    if format in ("stata", "spss", "sas"):
        return _statistical(path, format, encoding)
    return _text(TextFile(path, encoding))


def _text(file: TextFile | FixedWidthFile) -> Source:
    return Source(file.headers, file.parts, file.attrs, file.restore)


def _zipped(archive: Path, member: str, encoding: str | None, codebook: Path | None) -> Source:
    unzipped = Unzipped(archive, member)
    source = _file(unzipped.path, encoding, codebook)
    source.attrs[NOTES] = [
        f"The file {unzipped.member} was read from the archive {archive.name}.",
        *source.attrs.get(NOTES, []),
    ]
    return replace(source, temporary=unzipped)


def _renamed(frame: pl.LazyFrame, positions: Positions) -> pl.LazyFrame:
    return frame.select(pl.nth(position).alias(name) for name, position in positions.items())


def _polars(frame: pl.LazyFrame) -> Source:
    names = frame.collect_schema().names()
    return Source(names, lambda positions, _: iter([(_renamed(frame, positions), 1.0)]))


def _duckdb(relation: Any) -> Source:
    def parts(positions: Positions, labels: list[str]) -> Parts:
        yield relation.project(", ".join(f'#{p + 1} AS "{n}"' for n, p in positions.items())), 1.0

    return Source(list(relation.columns), parts)


def _spark(frame: Any) -> Source:
    def parts(positions: Positions, labels: list[str]) -> Parts:
        numbered = frame.toDF(*(f"c{position}" for position in range(len(frame.columns))))
        yield numbered.select(*(numbered[p].alias(name) for name, p in positions.items())), 1.0

    return Source(list(frame.columns), parts)


def _pandas(frame: pd.DataFrame) -> Source:
    def parts(positions: Positions, labels: list[str]) -> Parts:
        numbers = {name: _first_row_like(frame.iloc[:, positions[name]]) for name in labels}
        rows = max(len(frame), 1)
        for start in range(0, rows, step := _part_rows(rows, positions)):
            part = slice(start, start + step)
            columns = {
                name: numbers[name][part] if name in labels else _series(frame.iloc[part, position])
                for name, position in positions.items()
            }
            yield pl.LazyFrame(columns), min(1, (start + step) / rows)

    def restore(position: int, rows: pd.Series) -> Any:
        return frame.iloc[:, position].array.take(rows.to_numpy())

    return Source(list(frame.columns), parts, frame.attrs, restore)


def _first_row_like(values: pd.Series) -> Any:
    """Labels cross as row numbers, so that they come back in their own types and order."""
    try:
        codes = pd.factorize(values, use_na_sentinel=False)[0]
    except TypeError as error:
        raise InputError(f"The column {values.name!r} must hold plain labels.") from error
    first = np.empty(codes.max(initial=-1) + 1, dtype=np.int64)
    first[codes[::-1]] = np.arange(len(codes))[::-1]
    return first[codes]


def _series(values: pd.Series) -> pl.Series:
    """A pandas column in Polars, without PyArrow."""
    if values.dtype.kind in "fiub":
        return pl.Series(values.to_numpy(float, na_value=float("nan")), nan_to_null=True)
    codes, distinct = pd.factorize(values)
    texts = [str(int(cell) if isinstance(cell, bool) else cell) for cell in distinct.tolist()]
    return pl.Series([*texts, None], dtype=pl.String).gather(codes % (len(texts) + 1))


def _parquet(files: list[Path], partitioned: bool) -> Source:
    frame = pl.scan_parquet(files, glob=False, hive_partitioning=partitioned)

    def parts(positions: Positions, labels: list[str]) -> Parts:
        rows = frame.select(pl.len()).collect().item()
        step = _part_rows(_PARQUET_ROWS, positions)
        for start in range(0, rows, step):
            yield _renamed(frame.slice(start, step), positions), min(1, (start + step) / rows)

    return Source(frame.collect_schema().names(), parts)


def _statistical(path: Path, format: str, encoding: str | None) -> Source:
    import pyreadstat

    def read(**options: Any) -> Any:
        try:
            if format == "stata":
                return pyreadstat.read_dta(str(path), encoding=encoding, **options)
            if format == "sas":
                return pyreadstat.read_sas7bdat(str(path), encoding=encoding, **options)
            # The codes that SPSS marks as missing stay codes, to be declared like any other.
            return pyreadstat.read_sav(str(path), encoding=encoding, user_missing=True, **options)
        except (pyreadstat.ReadstatError, pyreadstat.PyreadstatError, UnicodeError) as error:
            raise InputError(f"Could not read {path}: {error}") from error

    about = read(metadataonly=True)[1]
    headers = list(about.column_names)

    def parts(positions: Positions, labels: list[str]) -> Parts:
        wanted = {name: headers[position] for name, position in positions.items()}
        done, rows = 0, (step := _part_rows(_STAT_ROWS, positions))
        while rows == step and done != about.number_rows:
            part = read(usecols=list(set(wanted.values())), row_offset=done, row_limit=rows)[0]
            done += (rows := len(part))
            columns = {name: _stat_column(part[h], about) for name, h in wanted.items()}
            yield pl.LazyFrame(columns), done / max(about.number_rows or 0, done, 1)

    return Source(headers, parts, {VALUE_LABELS: about.variable_value_labels})


def _stat_column(values: pd.Series, about: Any) -> pl.Series:
    """Whole numbers arrive as objects in a part that has a missing one."""
    is_text = about.readstat_variable_types[values.name] == "string"
    return _series(
        values if is_text or values.dtype != object else pd.to_numeric(values, errors="coerce")
    )


def collected(frame: nw.LazyFrame[Any]) -> pd.DataFrame:
    """Run a query on its own engine."""
    native = frame.to_native()
    if not isinstance(native, pl.LazyFrame):
        return frame.collect(backend="pandas").to_native()
    columns = native.collect(engine="streaming").get_columns()
    return pd.DataFrame({column.name: _pandas_column(column) for column in columns})


def _pandas_column(column: pl.Series) -> Any:
    if isinstance(column.dtype, pl.Enum):
        return pd.Categorical(column.to_list(), categories=column.dtype.categories.to_list())
    if column.dtype.is_integer() and column.has_nulls():
        return pd.array(column.to_list(), dtype="Int64")
    return column.to_numpy()
