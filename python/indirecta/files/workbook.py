"""The sheets of an xlsx, xls or ods file."""

import io
import os
import re
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from indirecta.errors import InputError, listed, warn
from indirecta.files.messages import with_option
from indirecta.files.rows import is_age
from indirecta.files.source import content_of
from indirecta.files.workbook_scan import Archive, check_xls
from indirecta.labels.headers import kind_of, plain_name

Cells = list[list[Any]]


class Workbook:
    """`names` are the visible worksheets, in order; `all_names` has the hidden ones too."""

    def __init__(self, content: bytes) -> None:
        from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

        with _damage_explained():
            self._archive = Archive(content) if content.startswith(b"PK") else None
            if self._archive is None:
                check_xls(content)
            self._book = CalamineWorkbook.from_filelike(io.BytesIO(content))
        sheets = [s for s in self._book.sheets_metadata if s.typ == SheetTypeEnum.WorkSheet]
        self.all_names = [sheet.name for sheet in sheets]
        self.names = [sheet.name for sheet in sheets if sheet.visible == SheetVisibleEnum.Visible]

    @classmethod
    def open(cls, path: str | os.PathLike[str]) -> "Workbook":
        return cls(content_of(path))

    def cells(self, name: str) -> Cells:
        """A sheet's rows from A1, with "" for an empty cell and int for a whole number."""
        with _damage_explained():
            shown = self._archive.scan_sheet(name) if self._archive else {}
            stored = self._book.get_sheet_by_name(name).to_python(skip_empty_area=False)
        rows: Cells = [
            [int(c) if type(c) is float and c % 1 == 0 and abs(c) < 2**53 else c for c in row]
            for row in stored
        ]
        for (row, column), text in shown.items():
            if row < len(rows) and column < len(rows[row]):
                rows[row][column] = text
        return rows

    def names_of(self, sheets: list[Any]) -> list[str]:
        """As `name_of`. The command line splits a name that has a comma."""
        whole = plain_name(",".join(map(str, sheets)))
        named = [name for name in self.all_names if "," in name and plain_name(name) == whole]
        return named[:1] or list(dict.fromkeys(map(self.name_of, sheets)))

    def name_of(self, sheet: str | int) -> str:
        """The sheet that the user means by a name, or else by its position from 1."""
        text = f"{sheet:g}" if isinstance(sheet, float) else str(sheet)
        alike = [name for name in self.all_names if plain_name(name) == plain_name(text)]
        if text in self.all_names or len(alike) == 1:
            return text if text in self.all_names else alike[0]
        if not (re.fullmatch("[1-9][0-9]{0,5}", text) and int(text) <= len(self.names)):
            raise InputError(
                f"There is no sheet {sheet!r}. The workbook has: {listed(self.names)}.",
                argument="sheet",
            )
        name = self.names[int(text) - 1]
        if padded := [n for n in self.names if n != name and n.lstrip("0") == text]:
            warn(f"Sheet {text} is a position, so {name!r} was read. For {padded[0]!r}, give that.")
        return name

    def only_table(self) -> tuple[str, Cells]:
        """The one sheet that has a table by age, or that has anything."""
        if self.names[:2] == ["table", "parameters"]:
            return "table", self.cells("table")
        best: list[str] = []
        top, chosen = (0, 0), []
        for name in self.names:
            cells = self.cells(name)
            merit = _merit(cells)
            if merit > top:
                best, top, chosen = [], merit, cells
            best += [name] * (merit == top)
        if not any(top):
            raise InputError("The workbook is empty.")
        if len(best) > 1:
            raise InputError(
                f"Sheets {listed(best)} could each be the table. Choose one: "
                f"{with_option('sheet', best[0])}, for instance. If one question is spread over "
                "several, name them all: give sheet a list, or repeat --sheet.",
                argument="sheet",
            )
        return best[0], chosen


def _merit(cells: Cells) -> tuple[int, int]:
    """Whether a sheet has ages, by header or by their look, and how much it is like a table."""
    rows = [filled for row in cells[:200] if (filled := [cell for cell in row if cell != ""])]
    wide = [[cell for cell in row[:30] if isinstance(cell, str)] for row in rows if len(row) > 1]
    has_ages = any(kind_of(cell) == "age" or is_age(cell) for row in wide for cell in row)
    return has_ages and len(wide) > 1, 2 if len(wide) > 1 else min(1, len(rows))


@contextmanager
def _damage_explained() -> Iterator[None]:
    try:
        yield
    except (InputError, KeyboardInterrupt, SystemExit):
        raise
    # A panic in calamine is not an Exception.
    except BaseException as error:
        raise InputError(
            f"It is damaged, has a password, or is not xlsx, xls or ods ({error}). Open it in a "
            "spreadsheet and save it again as xlsx."
        ) from error
