"""What the tab of a table shows: the file's cells, and the table that was made of them."""

import re
from functools import cache
from typing import Any

import numpy as np
import pandas as pd

from indirecta.app import microdata, offers
from indirecta.app.controls import controls, record_controls
from indirecta.app.sources import (
    LABELS,
    LEFT_OUT,
    Source,
    age_header,
    block_read,
    first_sheet,
    label_columns,
    sheets_read,
)
from indirecta.app.texts import app_catalogue
from indirecta.app.workspace import Workspace
from indirecta.arrays import Array
from indirecta.errors import Cause
from indirecta.files.description import OF_A_COLUMN
from indirecta.files.table import column_letters, column_place
from indirecta.inputs.long_tables import is_value
from indirecta.inputs.parity_classes import class_in
from indirecta.labels.ages import parse_ages
from indirecta.labels.attrs import ACCOUNT, labelled
from indirecta.labels.classes import division_of
from indirecta.labels.headers import kind_of
from indirecta.labels.marks import is_per_some
from indirecta.labels.readings import meaning_of
from indirecta.records.variables import VARIABLES
from indirecta.results.replicates import is_replicate

_MOST_ROWS, _MOST_COLUMNS, _MOST_VARIABLES = 60, 40, 200
_MOST_LISTED, _ROWS_IN_SIGHT = 500, 9


def table_tab(space: Workspace) -> dict[str, Any]:
    source = space.source
    read = space.read(source)
    is_whole = bool(source.reading) and source.shown is source.origin
    options = controls(space, "read_data", None, "sheet", "cells") if is_whole else []
    of_records = [] if source.records is None else record_controls(space)
    names = [*["sheet", "cells"] * is_whole, *(own.name for own in options or of_records)]
    cause = space.blamed(read, names)
    for control in options or of_records:
        control.error = read.error * (control.name == cause)
    account = [] if read.error else read.value.attrs.get(ACCOUNT, [])
    # A workbook with several tables has no fault: the user has only to choose.
    asks_sheet = is_whole and read.cause.argument == "sheet" and "sheet" not in source.reading
    return {
        "asks_sheet": asks_sheet,
        "error": read.error * (not asks_sheet),
        "cause": cause * (cause in names),
        "warnings": read.warnings,
        "account": [line for line in account if not line.startswith(OF_A_COLUMN)],
        "options": options,
        "record_options": of_records,
        "may_be_records": bool(source.reading),
        "file": _file(space, read.value) if is_whole else None,
        "grid": None if read.error else grid(space, read.value, Cause()),
    }


def _file(space: Workspace, frame: pd.DataFrame | None) -> dict[str, Any]:
    reading = space.source.reading
    sheets, sheet, cells = first_sheet(space.source)
    width = max(map(len, cells[:_MOST_LISTED]), default=0)
    given = re.fullmatch(
        r"([A-Z]+)(\d+):([A-Z]+)(\d+)", str(reading.get("cells", block_read(frame)))
    )
    ends = (
        list(given.groups())
        if given
        else ["A", "1", column_letters(max(width - 1, 0)), str(len(cells))]
    )
    letters = [column_letters(place) for place in range(min(width, _MOST_LISTED))]
    numbers = [str(row) for row in (*range(1, min(len(cells), _MOST_LISTED)), len(cells))]
    lists = [letters, numbers] * 2
    return {
        "sheets": sheets,
        "sheet": sheet,
        "joined": [(name, name, name in sheets_read(space.source)) for name in sheets],
        "ends": ends,
        "lists": [list(dict.fromkeys([*own, end])) for own, end in zip(lists, ends, strict=True)],
        "is_set": "cells" in reading,
        "letters": letters[:_MOST_COLUMNS],
        "rows": [[*row, *[""] * width][: min(width, _MOST_COLUMNS)] for row in cells[:_MOST_ROWS]],
        "more": max(len(cells) - _MOST_ROWS, 0),
        "columns_in": range(column_place(ends[0]), column_place(ends[2]) + 1) if given else (),
        "rows_in": range(int(ends[1]), int(ends[3]) + 1),
    }


def grid(space: Workspace, frame: pd.DataFrame, cause: Cause) -> dict[str, Any]:
    """The table with a list of meanings over each column, and the faulty cells marked."""
    source, texts = space.source, space.texts
    if source.records is not None:
        return _records_grid(space, frame)
    is_faulty = _faulty_rows(source, frame, cause)
    # The fault may lie far down a long table.
    start = int(is_faulty.argmax())
    start = 0 if start < _ROWS_IN_SIGHT else start - 2
    shown = frame.iloc[start : start + _MOST_ROWS, :_MOST_COLUMNS]
    labels, blamed = label_columns(source, frame), cause.headers
    taken = source.mapped(frame)
    columns = []
    for header in shown:
        found = meaning_of(header) or ""
        found = found * (taken.get(found, header) == header)
        kind = texts("labels") if header in labels else _kind_of_figures(space, header)
        columns.append(
            {
                "header": header,
                "found": texts.meaning(found) if found else kind or texts("unknown_column"),
                "is_known": bool(found or kind or header in source.meanings),
                "value": source.meanings.get(header, ""),
                "is_blamed": header in blamed,
                "is_number": shown[header].dtype.kind in "if",
            }
        )
    cells = shown.astype(object).to_numpy().tolist()
    return {
        "columns": columns,
        "is_fixed": space.is_result(source),
        "rows": [[_cell(space, cell) for cell in row] for row in cells],
        "blamed_rows": is_faulty[start : start + _MOST_ROWS],
        "blames_columns": any(column["is_blamed"] for column in columns),
        "more": len(frame) - len(shown),
        "more_columns": frame.shape[1] - shown.shape[1],
        "meanings": [
            (LABELS, texts("labels")),
            (LEFT_OUT, texts("left_out")),
            *((name, texts.meaning(name)) for name in _column_names()),
        ],
    }


def _kind_of_figures(space: Workspace, header: str) -> str:
    """What a column holds that has none of the usual names, if a method can yet make it out."""
    is_measure = kind_of(header) == "measure" or is_per_some(header)
    of_sex = "sex" in map(division_of, header.split()) and not is_measure
    kinds = {
        "replicate": is_replicate(header),
        "of_a_class": class_in(header),
        "of_a_sex": of_sex,
        "the_figures": is_value(header),
    }
    if header in _column_names() and not meaning_of(header):
        return header
    return next((space.texts(kind) for kind, is_so in kinds.items() if is_so), "")


def _records_grid(space: Workspace, frame: pd.DataFrame) -> dict[str, Any]:
    """Most columns of a file of records serve no method, so none is marked as not recognised."""
    source, texts = space.source, space.texts
    options = source.record_options(frame)
    found = microdata.variables(frame, options)
    # A known source has thousands of columns, and those that are read come first.
    headers = sorted(frame, key=lambda h: h not in found) if options.get("preset") else list(frame)
    shown = frame[headers[: _MOST_COLUMNS if options.get("preset") else _MOST_VARIABLES]]
    shown = shown.iloc[:_ROWS_IN_SIGHT]
    return {
        "columns": [
            {
                "header": header,
                "found": texts.meaning(found[header])
                if header in found and header not in source.meanings
                else "—",
                "is_known": True,
                "value": source.meanings.get(header, ""),
                "is_number": shown[header].dtype.kind in "if",
            }
            for header in shown
        ],
        "rows": [[_cell(space, cell) for cell in row] for row in shown.astype(object).to_numpy()],
        "blamed_rows": [False] * len(shown),
        "more_columns": frame.shape[1] - shown.shape[1],
        "meanings": [(name, texts.meaning(name)) for name in VARIABLES if name != "weight"],
        "questions": [texts.question(name) for name in microdata.questions(frame, options)],
    }


def _faulty_rows(source: Source, frame: pd.DataFrame, cause: Cause) -> Array:
    header = age_header(source, frame)
    if header is None or cause.age is None:
        return np.zeros(len(frame), dtype=bool)
    rows = parse_ages(labelled(frame, header))[0] == cause.age
    for column in cause.area.keys() & set(frame):
        rows &= labelled(frame, column).isin([cause.area[column]]).to_numpy()
    return rows


def _cell(space: Workspace, cell: Any) -> str:
    if isinstance(cell, float):
        return "" if pd.isna(cell) else space.texts.digits(f"{cell:.10g}")
    return "" if pd.isna(cell) else str(cell)


@cache
def _column_names() -> list[str]:
    """The usual ones, and then every other that a method's help gives for its table."""
    helps = [offers.helps(name)[offers.first(name)] for name in offers.methods()]
    named = {name for help in helps for name in re.findall(r"`([a-z]\w*)`", help)}
    named -= {*offers.methods(), "by", "columns", "flag"}
    return list(dict.fromkeys([*app_catalogue("en")["meaning"], *sorted(named)]))
