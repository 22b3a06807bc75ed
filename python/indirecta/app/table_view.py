"""What the tab of a table shows: the file's cells, and the table that was made of them."""

import re
from functools import cache
from typing import Any

import pandas as pd

from indirecta.app import offers
from indirecta.app.causes import blamed_age, blamed_argument, blamed_columns
from indirecta.app.controls import controls
from indirecta.app.sources import LABELS, LEFT_OUT, block_read, file_cells, label_columns, meaning
from indirecta.app.texts import app_catalogue
from indirecta.app.workspace import Workspace
from indirecta.files.description import OF_A_COLUMN
from indirecta.files.table import column_letters, column_place
from indirecta.labels.ages import parse_age
from indirecta.labels.attrs import ACCOUNT
from indirecta.labels.readings import meaning_of

_MOST_ROWS, _MOST_COLUMNS = 60, 40
_MOST_LISTED = 500


def table_tab(space: Workspace) -> dict[str, Any]:
    source, words = space.source, space.texts.report
    read = space.runner.outcome(source.origin)
    options = controls(space, "read_data", None, "sheet", "cells") if source.reading else []
    names = ["sheet", "cells", *(control.name for control in options)]
    cause = blamed_argument(read.error, names) or space.last_changed
    for control in options:
        control.error = read.error * (control.name == cause)
    account = [] if read.error else read.value.attrs.get(ACCOUNT, [])
    return {
        "error": read.error,
        "cause": cause * (cause in names),
        "warnings": read.warnings,
        "account": [words.note(s) or s for s in account if not s.startswith(OF_A_COLUMN)],
        "options": options,
        "file": _file(space, read.value) if source.reading else None,
        "grid": None if read.error else grid(space, read.value),
    }


def _file(space: Workspace, frame: pd.DataFrame | None) -> dict[str, Any]:
    reading = space.source.reading
    options = (reading.get(key) for key in ("sheet", "encoding", "delimiter"))
    sheets, sheet, cells = file_cells(
        reading["path"], *(one[0] if isinstance(one, list) else one for one in options)
    )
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
        "ends": ends,
        "lists": [list(dict.fromkeys([*own, end])) for own, end in zip(lists, ends, strict=True)],
        "is_set": "cells" in reading,
        "letters": letters[:_MOST_COLUMNS],
        "rows": [[*row, *[""] * width][: min(width, _MOST_COLUMNS)] for row in cells[:_MOST_ROWS]],
        "more": max(len(cells) - _MOST_ROWS, 0),
        "columns_in": range(column_place(ends[0]), column_place(ends[2]) + 1) if given else (),
        "rows_in": range(int(ends[1]), int(ends[3]) + 1),
    }


def grid(space: Workspace, frame: pd.DataFrame, error: str = "") -> dict[str, Any]:
    """The table with a list of meanings over each column, and what `error` is about marked."""
    source, texts = space.source, space.texts
    shown = frame.iloc[:_MOST_ROWS, :_MOST_COLUMNS]
    labels, blamed = label_columns(source, frame), blamed_columns(error, frame)
    taken = source.mapped(frame)
    columns = []
    for header in shown:
        found = meaning_of(header) or ""
        found = found * (taken.get(found, header) == header)
        unknown = texts("labels") if header in labels else texts("unknown_column")
        columns.append(
            {
                "header": header,
                "found": texts.meaning(found) if found else unknown,
                "is_known": bool(found or header in labels or header in source.meanings),
                "value": source.meanings.get(header, ""),
                "is_blamed": header in blamed,
                "is_number": shown[header].dtype.kind in "if",
            }
        )
    ages = next((shown[h] for h in shown if meaning(source, h) == "age"), [""] * len(shown))
    cells = shown.astype(object).to_numpy().tolist()
    return {
        "columns": columns,
        "rows": [[_cell(space, cell) for cell in row] for row in cells],
        "blamed_rows": [parse_age(age)[0] == blamed_age(error) for age in ages],
        "more": len(frame) - len(shown),
        "more_columns": frame.shape[1] - shown.shape[1],
        "meanings": [
            (LABELS, texts("labels")),
            (LEFT_OUT, texts("left_out")),
            *((name, texts.meaning(name)) for name in _column_names()),
        ],
    }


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
