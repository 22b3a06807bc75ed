"""Sheets that are laid out for people: captioned tables to print, and forms to fill in."""

import math
import textwrap
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache
from typing import Any, NamedTuple

import pandas as pd

from indirecta.output.xlsx_format import HEADER, lay_on_paper, require_room, write_cell, write_text

_LINE, _MOST_BREAKS, _CHART_ROWS = 15, 1023, 19
_COLOURS = ("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#555555")
_TEXT = {"text_wrap": True, "valign": "top", "align": "left"}
_TYPED = {"bg_color": "#FFFBE6", "border": 1, "border_color": "#C8C8C8"}


class Number(NamedTuple):
    """Stored whole, and shown with so many decimals."""

    value: float
    decimals: int = 0
    grouped: bool = True


class Link(NamedTuple):
    sheet: str


class Plot(NamedTuple):
    """Of a block whose columns are a series' name, x and y. Bars take the first and last."""

    kind: str
    y_label: str = ""
    # How many of the first bars have a colour of their own.
    set_apart: int = 0


@dataclass(frozen=True)
class Block:
    caption: str
    headers: list[str]
    rows: list[list[Any]]
    notes: Sequence[str] = ()
    plot: Plot | None = None


@dataclass(frozen=True)
class Page:
    """Tables one under another. With `apart`, each prints on a page of its own.

    With `opens`, the workbook opens at this sheet though it is not the first.
    """

    title: str
    widths: list[int]
    blocks: list[Block]
    apart: bool = False
    opens: bool = False

    @property
    def size(self) -> int:
        return len(self.widths) * sum(len(block.rows) for block in self.blocks)

    def __call__(self, book: Any, sheet: Any) -> None:
        @cache
        def style(**properties: Any) -> Any:
            return book.add_format(properties)

        _set_up(sheet, self.widths)
        if self.opens:
            sheet.activate()
        self._line(sheet, 0, self.title, style(bold=True, font_size=14, **_TEXT), 1.4)
        row, starts = 2, []
        for block in self.blocks:
            starts.append(row)
            require_room(self.title, row + len(block.rows) + len(block.notes) + _CHART_ROWS, 1)
            self._line(sheet, row, block.caption, style(bold=True, **_TEXT), 1.1)
            for column, text in enumerate(block.headers):
                is_number = any(isinstance(cells[column], Number) for cells in block.rows)
                side = {"align": "right"} if is_number else {"indent": 1}
                write_text(sheet, row + 1, column, text, style(**HEADER | _TEXT | side))
            _fit_height(sheet, row + 1, block.headers, [width - 2 for width in self.widths])
            for place, cells in enumerate(block.rows, row + 2):
                _fit_height(sheet, place, cells, self.widths)
                for column, cell in enumerate(cells):
                    _write(sheet, place, column, cell, style)
            if block.plot:
                chart = _chart(book, sheet, block, row + 2)
                sheet.insert_chart(row, len(self.widths) + 1, chart, {"y_offset": 6})
            row += 1 + bool(block.headers or block.rows) + len(block.rows)
            for note in block.notes:
                self._line(sheet, row, note, style(font_size=9, **_TEXT), 0.9)
                row += 1
            row = max(row + 1, starts[-1] + _CHART_ROWS * bool(block.plot))
        if self.apart:
            sheet.set_h_pagebreaks(starts[1 : _MOST_BREAKS + 1])
        elif len(self.blocks) == 1:
            sheet.freeze_panes(4, 0)
            sheet.repeat_rows(3)

    def _line(self, sheet: Any, row: int, text: str, style: Any, size: float) -> None:
        """Across the table."""
        sheet.merge_range(row, 0, row, len(self.widths) - 1, "", style)
        write_text(sheet, row, 0, text, style)
        lines = max(math.ceil(size * len(text) / sum(self.widths)), 1)
        sheet.set_row(row, _LINE * max(size, 1) * lines)


def _set_up(sheet: Any, widths: Sequence[int]) -> None:
    lay_on_paper(sheet)
    sheet.fit_to_pages(1, 0)
    sheet.hide_gridlines(2)
    for column, width in enumerate(widths):
        sheet.set_column(column, column, width)


def _fit_height(sheet: Any, row: int, cells: Sequence[Any], widths: Sequence[int]) -> None:
    """Not every spreadsheet makes room for wrapped text by itself."""
    lines = [
        sum(len(textwrap.wrap(line, width - 1)) for line in cell.splitlines())
        for cell, width in zip(cells, widths, strict=False)
        if isinstance(cell, str) and (len(cell) >= width or "\n" in cell)
    ]
    if lines:
        sheet.set_row(row, _LINE * max(*lines, 1) + 3)


def _write(sheet: Any, row: int, column: int, cell: Any, style: Any) -> None:
    if isinstance(cell, Link):
        target = "internal:'{}'!A1".format(cell.sheet.replace("'", "''"))
        blue = style(font_color="#0B5394", underline=1, indent=1, **_TEXT)
        sheet.write_url(row, column, target, blue, cell.sheet)
    elif not isinstance(cell, Number):
        write_text(sheet, row, column, str(cell), style(indent=1, **_TEXT))
    elif math.isfinite(cell.value):
        pattern = f"{'#,##' * cell.grouped}0.{'0' * cell.decimals}".rstrip(".")
        sheet.write_number(row, column, cell.value, style(num_format=pattern, valign="top"))


def _chart(book: Any, sheet: Any, block: Block, top: int) -> Any:
    """Names are given as cells, since a chart takes some texts for formulas."""
    assert block.plot is not None
    kind, names = block.plot.kind, [cells[0] for cells in block.rows]
    has_bars = kind == "column"
    chart = book.add_chart(
        {"type": kind} if has_bars else {"type": "scatter", "subtype": "straight_with_markers"}
    )
    starts = [i for i in range(len(names)) if not i or (names[i] != names[i - 1] and not has_bars)]
    for order, (start, end) in enumerate(zip(starts, [*starts[1:], len(names)], strict=True)):
        first, last, colour = top + start, top + end - 1, _COLOURS[order % len(_COLOURS)]
        x, painted = int(not has_bars), {"fill": {"color": colour}, "border": {"color": colour}}
        line = {"line": {"color": colour, "width": 1.5}, "marker": {"type": "circle", **painted}}
        grey = {"fill": {"color": _COLOURS[-1]}, "border": {"color": _COLOURS[-1]}}
        bars = painted | {"gap": 40, "points": [grey] * block.plot.set_apart}
        chart.add_series(
            {
                "name": [sheet.name, first, 0],
                "categories": [sheet.name, first, x, last, x],
                "values": [sheet.name, first, 2, last, 2],
                **(bars if has_bars else line),
            }
        )
    plain = {"name_font": {"bold": False}}
    grid = {"major_gridlines": {"visible": True, "line": {"color": "#E3E3E3"}}}
    chart.set_title({"name": [sheet.name, top - 2, 0], "name_font": {"size": 11}})
    chart.set_y_axis({"name": block.plot.y_label, "min": 0, **plain, **grid})
    if not has_bars:
        across = [cells[1].value for cells in block.rows]
        span = {"min": math.floor(min(across)) - 1, "max": math.ceil(max(across)) + 1}
        chart.set_x_axis({"name": block.headers[1], "num_format": "General", **span, **plain})
    else:
        chart.set_x_axis({"interval_unit": 1, "num_font": {"size": 8}})
    chart.set_legend({"none": True} if has_bars else {"position": "bottom"})
    chart.set_size({"width": 620, "height": 340})
    return chart


@dataclass(frozen=True)
class Form:
    """A table to fill in, whose header is the first row, as programs expect.

    The `banner` floats over that row, so it is never read as data. `typed` are the columns to
    fill in, and `rules` say what a range of cells (row, column, last row, last column) accepts.
    """

    frame: pd.DataFrame
    widths: list[int]
    typed: Sequence[int]
    banner: str = ""
    rules: Mapping[tuple[int, int, int, int], dict[str, Any]] = field(default_factory=dict)
    text_columns: Sequence[int] = ()

    @property
    def size(self) -> int:
        return self.frame.size

    def __call__(self, book: Any, sheet: Any) -> None:
        _set_up(sheet, self.widths)
        for column, (name, values) in enumerate(self.frame.items()):
            # As text, 5-9 does not turn into a date, and the code 01 keeps its zero.
            kind = {"num_format": "@"} if column in self.text_columns else {}
            sheet.set_column(column, column, self.widths[column], book.add_format(kind))
            side = {"align": "right"} if values.dtype.kind in "fi" else {"indent": 1}
            body = book.add_format(_TEXT | kind | side | (_TYPED if column in self.typed else {}))
            head = book.add_format(HEADER | _TEXT | side | {"valign": "bottom"})
            write_text(sheet, 0, column, str(name), head)
            for row, cell in enumerate(values.tolist(), 1):
                sheet.write_blank(row, column, None, body)
                if not pd.isna(cell):
                    write_cell(sheet, row, column, cell, body)
        for row, texts in enumerate(self.frame.to_numpy().tolist(), 1):
            _fit_height(sheet, row, texts, self.widths)
        for cells, rule in self.rules.items():
            sheet.data_validation(*cells, dict(rule))
        sheet.freeze_panes(1, 0)
        if self.banner:
            width = max(sum(7 * width + 5 for width in self.widths), 640)
            lines = sum(math.ceil(7 * len(line) / width) for line in self.banner.splitlines())
            height = 18 * lines + 16
            sheet.set_row_pixels(0, height + 62)
            box = {"width": width, "height": height, "line": {"none": True}, "object_position": 3}
            sheet.insert_textbox(0, 0, self.banner, box | {"font": {"size": 10}})
