"""Read a table from a file."""

import os
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

import pandas as pd

from indirecta.errors import InputError, listed
from indirecta.files.delimited import split_cells
from indirecta.files.description import column_meanings, whereabouts
from indirecta.files.encoding import decoded
from indirecta.files.joining import joined_tables
from indirecta.files.layout import find_table
from indirecta.files.names import settle_names
from indirecta.files.numbers import OTHER_MARK
from indirecta.files.rows import age_column
from indirecta.files.source import content_of, format_of
from indirecta.files.table import Table, only_block
from indirecta.files.totals import without_totals
from indirecta.files.typed import read_parquet, read_statistical
from indirecta.files.values import typed_columns
from indirecta.labels.attrs import ACCOUNT, INPUTS, NOTES
from indirecta.labels.classes import OPEN_PARITY
from indirecta.labels.formula_guard import unguarded
from indirecta.options import as_list, number, switch

Sheets = dict[str, list[list[Any]]]

_APPLIES_TO = {
    "sheet": ("workbook",),
    "header_row": ("text", "workbook"),
    "cells": ("text", "workbook"),
    "encoding": ("text", "stata", "spss"),
    "delimiter": ("text",),
    "decimal": ("text", "workbook"),
    "thousands": ("text", "workbook"),
}


def read_data(
    path: str | os.PathLike[str],
    *,
    sheet: str | int | Sequence[str] | None = None,
    header_row: int | None = None,
    encoding: str | None = None,
    delimiter: str | None = None,
    decimal: str | None = None,
    thousands: str | None = None,
    check_totals: bool = True,
    cells: str | Sequence[str] | None = None,
    open_parity: float | None = None,
) -> pd.DataFrame:
    """Read a table from a CSV, TSV, xlsx, xls, ods, Stata, SPSS or Parquet file.

    Every function that is given a path reads it this way, so call this one only to see the
    table or to give an option. The options are needed only where a file is ambiguous, and then
    the error names the one to give.

    Titles, empty rows and source notes are left out, and so are totals, once checked, and people
    of unknown age. Ages across the top are turned into rows. A dash is zero, a name on an area's
    first row holds for all its rows, and codes keep their leading zeros. Sexes across the columns,
    long tables and women by number of children stay as they are until an estimator reshapes them.
    A file may have 250 MB and 20 million cells.

    Parameters
    ----------
    path
        The file.
    sheet
        A workbook's sheet, by name or by position from 1. By default the only one with a table.
        Name several if one question is spread over them.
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
    cells
        The block that holds the table and its header, such as "B4:H20". By default it is found.
        Give several blocks, or one for each sheet, if one question is spread over them.
    open_parity
        Where women are classed by number of children, the mean of those in the open class, such
        as 11.2 for "10 or more". By default the class's lowest number, with a warning.

    Returns
    -------
    data frame
        The table, under the file's own headers. Notes on what was done go with it, as the
        attribute `indirecta_notes`, and so reach the notes of a result. The attribute
        `indirecta_account` adds where the table stood and what each column holds.

    Examples
    --------
    >>> import indirecta as ind
    >>> table = ind.read_data("census.csv")
    """
    options = {"sheet": sheet, "header_row": header_row, "encoding": encoding, "cells": cells}
    options |= {"delimiter": delimiter, "decimal": decimal, "thousands": thousands}
    layout: dict[str, Any] = {
        "header_row": _row_number(header_row),
        "decimal": _decimal_mark(decimal, thousands),
        "check_totals": switch("check_totals", check_totals),
    }
    stated = None if open_parity is None else number("open_parity", open_parity, 1, 30)
    try:
        content = content_of(path)
        format, file = format_of(content, path), repr(Path(path).name)
        for name, value in options.items():
            if value is not None and format not in _APPLIES_TO[name]:
                raise InputError(f"{name} does not apply to a {format} file. Leave it out.")
        if format in ("text", "workbook"):
            sheets, notes = (
                _text_cells(content, encoding, delimiter)
                if format == "text"
                else _sheet_cells(content, as_list(sheet))
            )
            tables = {
                name: table_from_cells(own, notes=notes, source=file + where, **layout)
                for name, where, own in _blocks(sheets, as_list(cells))
            }
            frame = joined_tables(tables)
        else:
            is_parquet = format == "parquet"
            frame = (
                read_parquet(content) if is_parquet else read_statistical(path, format, encoding)
            )
            frame = _finished(frame, None, check_totals, [], f"Read from {file}.")
    except InputError as error:
        raise error.reworded(f"Could not read {path}: {error}") from error.__cause__
    frame.attrs[INPUTS] = [os.path.abspath(os.path.expanduser(path))]
    if stated is not None:
        frame[OPEN_PARITY] = stated
    return frame


def table_from_cells(
    cells: list[list[Any]],
    *,
    header_row: int | None = None,
    decimal: str | None = None,
    check_totals: bool = True,
    notes: Sequence[str] = (),
    source: str = "the data",
) -> pd.DataFrame:
    """The table among a sheet's cells, as `read_data` gives it."""
    table = find_table(cells, header_row)
    settle_names(table)
    columns, on_values = typed_columns(table.headers, table.columns, table.age, decimal)
    notes = [*notes, *table.notes, *on_values]
    return _finished(pd.DataFrame(columns), table, check_totals, notes, whereabouts(source, table))


def _finished(
    frame: pd.DataFrame, table: Table | None, check: bool, notes: Sequence[str], where: str
) -> pd.DataFrame:
    age = table.age if table else age_column(list(frame.columns), [])
    if age is not None and len(frame):
        rows = table.row_numbers if table else range(1, len(frame) + 1)
        frame, on_totals = without_totals(frame, frame.columns[age], rows, check)
        notes = [*notes, *on_totals]
    if notes:
        frame.attrs[NOTES] = list(notes)
    frame.attrs[ACCOUNT] = [where, *column_meanings(frame, table, age), *notes]
    return frame


def _text_cells(
    content: bytes, encoding: str | None, delimiter: str | None
) -> tuple[Sheets, list[str]]:
    text, notes = decoded(content, encoding)
    cells = split_cells(text, delimiter)
    return {"": [[*map(unguarded, row)] for row in cells] if "'" in text else cells}, notes


def _sheet_cells(content: bytes, wanted: list[Any]) -> tuple[Sheets, list[str]]:
    from indirecta.files.workbook import Workbook
    from indirecta.files.workbook_scan import notes_on_xls

    book, notes = Workbook(content), notes_on_xls(content)
    if wanted:
        sheets = {name: book.cells(name) for name in book.names_of(wanted)}
    else:
        sheets = dict([book.only_table()])
    if len(book.all_names) > len(sheets):
        notes.append(f"The table was read from sheet {listed(sheets)}.")
    if hidden := [name for name in book.all_names if name not in (*book.names, *sheets)]:
        notes.append(f"Hidden sheets were left out: {listed(hidden)}.")
    return sheets, notes


def _blocks(sheets: Sheets, blocks: list[Any]) -> Iterator[tuple[str, str, list[list[Any]]]]:
    """Each table's name, the words for its sheet, and its cells."""
    if len(sheets) > 1 and len(blocks) not in (0, 1, len(sheets)):
        raise InputError("Give cells one block for all the sheets, or one for each.")
    for i in range(max(len(sheets), len(blocks))):
        name = list(sheets)[i % len(sheets)]
        block = blocks[i % len(blocks)] if blocks else None
        yield (
            name if len(sheets) > 1 else str(block),
            f", sheet {name!r}" * bool(name),
            sheets[name] if block is None else only_block(sheets[name], block),
        )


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
