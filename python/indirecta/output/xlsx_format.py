"""Frames and results as formatted workbooks."""

import datetime
import io
import re
from collections.abc import Collection, Iterable, Mapping
from itertools import accumulate
from numbers import Real
from typing import Any, Protocol, TypeAlias

import numpy as np
import pandas as pd

from indirecta.errors import InputError
from indirecta.output.worksheet import decimals
from indirecta.progress import progress_bar
from indirecta.resources import version
from indirecta.results.result import Result

_MOST_ROWS, _MOST_COLUMNS, _LONGEST_TEXT, _LONGEST_NAME = 1_048_576, 16_384, 32_767, 31
_WIDEST, _A4 = 100, 9
HEADER = {"bold": True, "bottom": 1, "bg_color": "#DDE6F0"}


class Layout(Protocol):
    """What lays a sheet out when it is given the book and the sheet. `size` counts its cells."""

    @property
    def size(self) -> int: ...

    def __call__(self, book: Any, sheet: Any) -> None: ...


Sheet: TypeAlias = pd.DataFrame | Layout


def result_sheets(result: Result) -> dict[str, pd.DataFrame]:
    about = [
        ("method", result.title),
        ("source", result.citation),
        ("software", f"indirecta {version()}, {result.function}"),
        *(("note", note) for note in result.notes),
        *(("input", line) for line in result.account if line not in result.notes),
    ]
    sheets = {"table": result.table, "parameters": result.parameters, **result.details}
    return sheets | {
        "notes" + "_" * ("notes" in sheets): pd.DataFrame(about, columns=["item", "text"])
    }


def to_xlsx(sheets: Mapping[str, Sheet], labels: Collection[str] = ()) -> bytes:
    """A workbook with a sheet for each frame. `labels` are columns to show without rounding."""
    import xlsxwriter
    from xlsxwriter.worksheet import Worksheet

    # Each cell is handled twice: when its sheet is filled, and when that is packed.
    sizes = dict(zip(sheet_names(sheets), (one.size + 1 for one in sheets.values()), strict=True))
    shares = accumulate([size / (2 * sum(sizes.values())) for size in sizes.values()] * 2)
    file, options = io.BytesIO(), {"in_memory": True, "remove_timezone": True}
    with progress_bar("Writing the workbook") as report:

        class Reporting(Worksheet):
            def _assemble_xml_file(self) -> None:
                super()._assemble_xml_file()
                report(min(next(shares, 1), 1))

        with xlsxwriter.Workbook(file, options) as book:
            for tab, (name, content) in zip(sizes, sheets.items(), strict=True):
                sheet = book.add_worksheet(tab, Reporting)
                if isinstance(content, pd.DataFrame):
                    require_room(name, *content.shape)
                    _write_sheet(book, sheet, content, labels)
                else:
                    content(book, sheet)
                report(next(shares))
    return file.getvalue()


def lay_on_paper(sheet: Any) -> None:
    sheet.set_paper(_A4)
    sheet.set_landscape()
    sheet.set_footer("&L&A&R&P")


def require_room(name: str, rows: int, columns: int) -> None:
    if rows >= _MOST_ROWS or columns > _MOST_COLUMNS:
        raise InputError(
            f"{name} has {rows:,} rows and {columns:,} columns, which is more than a sheet holds. "
            "Write it as CSV."
        )


def sheet_names(names: Iterable[str]) -> list[str]:
    taken: set[str] = set()
    return [_sheet_name(name, taken) for name in names]


def _sheet_name(name: str, taken: set[str]) -> str:
    """The nearest name that Excel allows and that no other sheet has."""
    allowed = re.sub(r"[\[\]:*?/\\\x00-\x1f]", " ", name)[:_LONGEST_NAME].strip("' ") or "table"
    unique, copies = allowed, 1
    while unique.lower() in taken:
        copies += 1
        unique = f"{allowed[: _LONGEST_NAME - len(str(copies)) - 1]} {copies}"
    taken.add(unique.lower())
    return unique


def _write_sheet(book: Any, sheet: Any, frame: pd.DataFrame, labels: Collection[str]) -> None:
    for column, (name, values) in enumerate(frame.items()):
        style, width = _style(str(name), values, name in labels)
        body = book.add_format(style | _alignment(values))
        sheet.set_column(column, column, min(max(width, len(str(name)) + 2) + 3, _WIDEST))
        head = book.add_format(HEADER | _alignment(values) | {"valign": "top"})
        write_text(sheet, 0, column, str(name), head)
        for row, (cell, missing) in enumerate(zip(values.tolist(), values.isna(), strict=True), 1):
            if not missing:
                write_cell(sheet, row, column, cell, body)
    # The header stands above the filter's button.
    sheet.set_row(0, 32)
    sheet.freeze_panes(1, frozen := sum(name in labels for name in frame.columns))
    lay_on_paper(sheet)
    sheet.repeat_rows(0)
    names = list(frame.columns[: frozen + 3])
    if keys := max(frozen, *(i + 1 for i, n in enumerate(names) if n in ("age", "ages")), 0):
        sheet.repeat_columns(0, keys - 1)
    if frame.shape[1]:
        sheet.autofilter(0, 0, len(frame), frame.shape[1] - 1)


def _alignment(values: pd.Series) -> dict[str, Any]:
    """A header lines up with its cells."""
    is_number = values.dtype.kind in "fiu"
    return {"align": "right"} if is_number else {"align": "left", "indent": 1}


def _style(name: str, values: pd.Series, is_label: bool) -> tuple[dict[str, Any], int]:
    """A column's format, and the number of characters that it shows."""
    if values.dtype.kind == "M":
        return {"num_format": "yyyy-mm-dd"}, 10
    if values.dtype.kind == "f" and not is_label:
        places = decimals(name, values)
        digits = len(
            f"{np.nan_to_num(values.to_numpy(float, na_value=0), posinf=0).max(initial=0):.0f}"
        )
        return {"num_format": f"0.{'0' * places}".rstrip(".")}, digits + places + 2
    width = max((len(str(cell)) for cell in values.drop_duplicates()), default=0)
    return {"text_wrap": width > _WIDEST, "valign": "top"}, width


def write_cell(sheet: Any, row: int, column: int, cell: Any, style: Any) -> None:
    if isinstance(cell, bool | np.bool_):
        sheet.write_boolean(row, column, cell, style)
    # A spreadsheet keeps 15 digits, too few for a long code.
    elif isinstance(cell, Real) and abs(float(cell)) < (
        10**15 if isinstance(cell, int) else np.inf
    ):
        sheet.write_number(row, column, cell, style)
    elif isinstance(cell, pd.Timestamp) and cell.year >= 1901:
        sheet.write_datetime(row, column, cell.to_pydatetime(), style)
    else:
        text = cell.isoformat()[:10] if isinstance(cell, datetime.date) else str(cell)
        write_text(sheet, row, column, text, style)


def write_text(sheet: Any, row: int, column: int, text: str, style: Any) -> None:
    """Text stays text: never a formula, a link or markup."""
    if len(text) > _LONGEST_TEXT:
        raise InputError(f"The text {text[:40]!r}... is more than a cell holds. Write it as CSV.")
    if text.startswith("<r>") and text.endswith("</r>"):
        # XlsxWriter would copy such a string into the file as XML.
        sheet.write_rich_string(row, column, text[:1], text[1:2], text[2:], style)
    elif text:
        sheet.write_string(row, column, text, style)
