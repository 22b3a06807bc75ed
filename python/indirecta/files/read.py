"""Read a table from a file."""

import os
from collections.abc import Sequence
from typing import Any

import pandas as pd

from indirecta.errors import InputError
from indirecta.files.delimited import split_cells
from indirecta.files.encoding import decoded
from indirecta.files.layout import find_table
from indirecta.files.names import settle_names
from indirecta.files.numbers import OTHER_MARK
from indirecta.files.rows import age_column
from indirecta.files.source import content_of, format_of
from indirecta.files.totals import without_totals
from indirecta.files.typed import read_parquet, read_statistical
from indirecta.files.values import typed_columns
from indirecta.labels.attrs import NOTES
from indirecta.labels.formula_guard import unguarded
from indirecta.options import number, switch

_APPLIES_TO = {
    "sheet": ("workbook",),
    "header_row": ("text", "workbook"),
    "encoding": ("text", "stata", "spss"),
    "delimiter": ("text",),
    "decimal": ("text", "workbook"),
    "thousands": ("text", "workbook"),
}


def read_data(
    path: str | os.PathLike[str],
    *,
    sheet: str | int | None = None,
    header_row: int | None = None,
    encoding: str | None = None,
    delimiter: str | None = None,
    decimal: str | None = None,
    thousands: str | None = None,
    check_totals: bool = True,
) -> pd.DataFrame:
    """Read a table from a CSV, TSV, xlsx, xls, ods, Stata, SPSS or Parquet file.

    Every function that is given a path reads it this way, so call this one only to see the
    table or to give an option. The options are needed only where a file is ambiguous, and then
    the error names the one to give.

    Titles, empty rows and source notes are left out, and so are totals, once checked, and people
    of unknown age. A dash is zero, a name on an area's first row holds for all its rows, and
    codes keep their leading zeros. A file may have 250 MB and 20 million cells.

    Parameters
    ----------
    path
        The file.
    sheet
        A workbook's sheet, by name or by position from 1. By default the only one with a table.
    header_row
        The row of the file that has the column names, counted from 1. By default it is found.
    encoding
        A text file's encoding, such as "cp850". UTF-8, UTF-16 and Windows-1252 are recognised.
    delimiter
        What separates a text file's cells: one character, or "tab". By default it is found.
    decimal
        The file's decimal mark, "." or ",". It settles numbers such as 1.586 and 1,586.
    thousands
        The file's thousands mark, "." or ",". It settles the same numbers.
    check_totals
        Whether a file's Total rows must equal the sums of their age groups.

    Returns
    -------
    data frame
        The table, under the file's own headers. Notes on what was done go with it, as the
        attribute `indirecta_notes`, and so reach the notes of a result.
    """
    options = {"sheet": sheet, "header_row": header_row, "encoding": encoding}
    options |= {"delimiter": delimiter, "decimal": decimal, "thousands": thousands}
    layout: dict[str, Any] = {
        "header_row": _row_number(header_row),
        "decimal": _decimal_mark(decimal, thousands),
        "check_totals": switch("check_totals", check_totals),
    }
    try:
        content = content_of(path)
        format = format_of(content, path)
        for name, value in options.items():
            if value is not None and format not in _APPLIES_TO[name]:
                raise InputError(f"{name} does not apply to a {format} file. Leave it out.")
        if format == "text":
            text, notes = decoded(content, encoding)
            cells = split_cells(text, delimiter)
            if "'" in text:
                cells = [[*map(unguarded, row)] for row in cells]
        elif format == "workbook":
            cells, notes = _sheet_cells(content, sheet)
        else:
            is_parquet = format == "parquet"
            frame = (
                read_parquet(content) if is_parquet else read_statistical(path, format, encoding)
            )
            age = age_column(list(frame.columns), [])
            return _finished(frame, age, range(1, len(frame) + 1), check_totals, [])
        return table_from_cells(cells, notes=notes, **layout)
    except InputError as error:
        raise InputError(f"Could not read {path}: {error}") from error.__cause__


def table_from_cells(
    cells: list[list[Any]],
    *,
    header_row: int | None = None,
    decimal: str | None = None,
    check_totals: bool = True,
    notes: Sequence[str] = (),
) -> pd.DataFrame:
    """The table among a sheet's cells, as `read_data` gives it."""
    table = find_table(cells, header_row)
    settle_names(table)
    columns, on_values = typed_columns(table.headers, table.columns, table.age, decimal)
    notes = [*notes, *table.notes, *on_values]
    return _finished(pd.DataFrame(columns), table.age, table.row_numbers, check_totals, notes)


def _finished(
    frame: pd.DataFrame, age: int | None, rows: Sequence[int], check: bool, notes: Sequence[str]
) -> pd.DataFrame:
    if age is not None and len(frame):
        frame, on_totals = without_totals(frame, frame.columns[age], rows, check)
        notes = [*notes, *on_totals]
    if notes:
        frame.attrs[NOTES] = list(notes)
    return frame


def _sheet_cells(content: bytes, sheet: str | int | None) -> tuple[list[list[Any]], list[str]]:
    from indirecta.files.workbook import Workbook
    from indirecta.files.workbook_scan import notes_on_xls

    book, notes = Workbook(content), notes_on_xls(content)
    if sheet is not None:
        return book.cells(book.name_of(sheet)), notes
    name, cells = book.only_table()
    return cells, notes + [f"The table was read from sheet {name!r}."] * (len(book.names) > 1)


def _row_number(header_row: Any) -> int | None:
    if header_row is not None and number("header_row", header_row, 1) % 1:
        raise InputError(f"header_row must be a whole number, not {header_row!r}.")
    return None if header_row is None else int(header_row)


def _decimal_mark(decimal: str | None, thousands: str | None) -> str | None:
    """Either option says which sign is which. Spaces between thousands need none."""
    for name, mark in (("decimal", decimal), ("thousands", thousands)):
        if mark not in (None, *OTHER_MARK) and (name, mark) != ("thousands", " "):
            raise InputError(f'{name} must be "." or ",", not {mark!r}.')
    if decimal is not None and decimal == thousands:
        raise InputError("decimal and thousands must be different marks.")
    return decimal or OTHER_MARK.get(thousands or "")
