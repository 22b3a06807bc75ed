"""The tables that the user works on, and what the user has said of each."""

import re
from collections import defaultdict
from dataclasses import dataclass, field
from functools import lru_cache
from pathlib import Path
from typing import Any

import pandas as pd

from indirecta.app.calls import Call, Corrected, FirstRows, Typed
from indirecta.errors import InputError
from indirecta.files.delimited import split_cells
from indirecta.files.encoding import decoded
from indirecta.files.source import content_of, format_of
from indirecta.files.workbook import Cells, Workbook
from indirecta.inputs.columns import header_for
from indirecta.labels.attrs import ACCOUNT
from indirecta.labels.headers import kind_of
from indirecta.labels.readings import meaning_of
from indirecta.options import as_list

# Two meanings that are no name of ours: a column to ignore, and one that names areas.
LEFT_OUT, LABELS = "-", "+"
_UNUSED = "left_out_"
# The place of person records in an analysis, which counts them into several questions.
RECORDS = "records"
_WORKBOOKS = (".xlsx", ".xlsm", ".xlsb", ".xls", ".ods")


@dataclass
class Link:
    """An argument that is another table, or the result of the method chosen for it."""

    table: int
    is_result: bool


@dataclass
class Source:
    """`origin` is the call that makes the table, or its figures."""

    name: str
    origin: Call | Typed
    is_pasted: bool = False
    # The user's corrections, from a header to our name for the column.
    meanings: dict[str, str] = field(default_factory=dict)
    function: str = ""
    # What was set for each method that was tried, so that going back to one finds it again.
    arguments: dict[str, dict[str, Any]] = field(default_factory=dict)
    # Its place in an analysis. With no question it has none.
    question: str = ""
    survey: int = 0
    where: dict[str, Any] = field(default_factory=dict)
    is_in_trend: bool = True
    # Whether the user has said what its place is, or that it has none.
    is_placed: bool = False
    # Where each row is a person, the options that read them, as in a survey file's `records`.
    records: dict[str, Any] | None = None
    # The table that a method made this one from.
    made_from: "Source | None" = field(default=None, repr=False, compare=False)

    @property
    def shown(self) -> Call | Typed | FirstRows:
        """What makes the table that the page shows. A file of records is never read whole."""
        path = None if self.is_pasted else self.reading.get("path")
        if self.records is None or path is None or path.suffix.lower() in _WORKBOOKS:
            return self.origin
        return FirstRows(path, self.records.get("encoding"), self.records.get("codebook"))

    def record_options(self, headers: Any) -> dict[str, Any]:
        """Several columns of one meaning are added up, or are those of a history."""
        options = dict(self.records or {})
        picked: dict[str, list[str]] = defaultdict(list)
        for header, ours in self.meanings.items():
            picked[ours] += [header] * (header in headers)
        columns = {ours: own if own[1:] else own[0] for ours, own in picked.items() if own}
        if columns and isinstance(typed := options.get("columns", {}), dict):
            options["columns"] = typed | columns
        return options

    @property
    def reading(self) -> dict[str, Any]:
        """The arguments of `read_data`; empty for a table that comes from no file."""
        is_read = isinstance(self.origin, Call) and self.origin.function == "read_data"
        return self.origin.arguments if isinstance(self.origin, Call) and is_read else {}

    @property
    def label(self) -> str:
        return " · ".join([self.name, *map(str, as_list(self.reading.get("sheet")))])

    def mapped(self, headers: Any) -> dict[str, str]:
        """The corrections as `columns` takes them, for the headers that the table now has."""
        named = {h: ours for h, ours in self.meanings.items() if ours not in (LEFT_OUT, LABELS)}
        return {ours: header for header, ours in named.items() if header in headers}

    def take_columns(self, columns: dict[str, str], frame: pd.DataFrame | None) -> None:
        """The inverse of `columns`."""
        for ours, theirs in columns.items():
            header = theirs if frame is None else header_for(list(frame), theirs, "columns names")
            self.meanings[header] = LEFT_OUT if ours.startswith(_UNUSED) else ours

    def columns(self, headers: Any) -> dict[str, str]:
        """For a survey file, which drops no column but can give it a name that nothing uses."""
        unused = {_UNUSED + "x" * i: h for i, h in enumerate(self.left_out(headers), 1)}
        return unused | self.mapped(headers)

    def left_out(self, headers: Any) -> list[str]:
        return [h for h, ours in self.meanings.items() if ours == LEFT_OUT and h in headers]

    def names(self, frame: pd.DataFrame) -> dict[str, str]:
        """The corrections as new headers. A column's replicates go with it."""
        mapped = {} if self.records is not None else self.mapped(frame)
        return {
            header: ours + header.removeprefix(theirs)
            for ours, theirs in mapped.items()
            for header in map(str, frame)
            if ours != theirs and re.fullmatch(rf"{re.escape(theirs)}(_r\d+)?", header)
        }

    def data(self, frame: pd.DataFrame, renamed: bool = False) -> Call | Typed | Corrected | Path:
        """What a method is given. `frame` is what `shown` came to."""
        if isinstance(shown := self.shown, FirstRows):
            return shown.path
        table = Typed(frame, repr(self.origin)) if self.is_pasted else self.origin
        names = self.names(frame) if renamed else {}
        # A column that had one of the new names gives way.
        replaced = [name for name in names.values() if name in frame and name not in names]
        dropped = list(dict.fromkeys([*self.left_out(frame), *replaced]))
        return Corrected(table, dropped, names) if dropped or names else table


def meaning(source: Source, header: str) -> str:
    return source.meanings.get(header) or meaning_of(header) or ""


def age_header(source: Source, frame: pd.DataFrame) -> str | None:
    names = ("age", "years_since_first_birth")
    return next((header for header in frame if meaning(source, header) in names), None)


def label_columns(source: Source, frame: pd.DataFrame) -> list[str]:
    """The columns that may tell populations apart."""
    return [
        header
        for header, cells in zip(map(str, frame), (frame[h] for h in frame), strict=True)
        if (ours := meaning(source, header)) in ("sex", "date", LABELS)
        or (
            not ours
            and header != "flag"
            and (cells.dtype.kind not in "ifb" or kind_of(header) == "label" or _runs(cells))
        )
    ]


def _runs(cells: pd.Series) -> bool:
    """Whether numbers stand in long runs, as the codes of areas do."""
    changes = int((cells != cells.shift()).sum())
    return 1 < changes <= len(cells) / 4


def block_read(frame: pd.DataFrame | None) -> str:
    """The cells that the table was found in, such as A3:F20."""
    said = "" if frame is None else next(iter(frame.attrs.get(ACCOUNT, ())), "")
    return next(reversed(re.findall(r", cells ([A-Z]+\d+:[A-Z]+\d+), ", said)), "")


def first_sheet(source: Source) -> tuple[list[str], str, Cells]:
    reading = source.reading
    sheet = next(iter(as_list(reading.get("sheet"))), None)
    return file_cells(reading["path"], sheet, reading.get("encoding"), reading.get("delimiter"))


def sheets_read(source: Source) -> list[Any]:
    given = as_list(source.reading.get("sheet"))
    return given if given[1:] else list(filter(None, [first_sheet(source)[1]]))


@lru_cache(maxsize=2)
def file_cells(
    path: Path, sheet: Any, encoding: Any, delimiter: Any
) -> tuple[list[str], str, Cells]:
    """A file's sheets, the one in use, and that one's cells as far as they can be read."""
    names: list[str] = []
    try:
        content = content_of(path)
        format = format_of(content, path)
        if format == "text":
            return [], "", split_cells(decoded(content, encoding)[0], delimiter)
        if format == "workbook":
            book = Workbook(content)
            names = book.names
            name = book.only_table()[0] if sheet is None else book.name_of(sheet)
            return names, name, book.cells(name)
    except InputError:
        pass  # read_data meets the same fault, and its message is shown.
    return names, "", []
