"""Split text whose columns are lined up with spaces."""

import re

from indirecta.files.numbers import is_number
from indirecta.labels.classes import is_year

# Single spaces stay inside a cell, as in "15 a 19" and "2 945".
_FIELD = re.compile(r"\S+(?: \S+)*")
_RULE = re.compile(r"[\s\-=_+]*")


def is_aligned(lines: list[str], delimiter: str) -> bool:
    """Whether spaces, and not the likeliest delimiter, stand between the figures."""

    def has_figures(cells: list[str]) -> bool:
        return len(cells) > 1 and any(is_number(cell.strip()) for cell in cells[1:])

    # A comma between digits may be a decimal or thousands mark.
    bare = [re.sub(r"(?<=\d),(?=\d)", "", line) for line in lines]
    spaced = [line for line in bare if delimiter not in line and has_figures(line.split())]
    delimited = sum(has_figures(line.split(delimiter)) for line in lines)
    return len(spaced) > 1 and len(spaced) >= delimited


def aligned_cells(lines: list[str]) -> list[list[str]] | None:
    """Each line's cells, by the column that they stand in. None if one space is enough to split."""
    lines = ["" if _RULE.fullmatch(line) else line.expandtabs() for line in lines]
    fields = [list(_FIELD.finditer(line)) for line in lines]
    body = [row for row in fields if len(row) > 1 and is_number(row[-1][0])]
    # A title may end in a year.
    body = [row for row in body if len(row) > 2 or not is_year(row[-1][0])]
    if not body or _splits_at_every_space(lines):
        return None
    spans: list[tuple[int, int]] = []
    for start, end in sorted({field.span() for row in body for field in row}):
        if spans and start < spans[-1][1]:
            start, before = spans.pop()
            end = max(end, before)
        spans.append((start, end))
    return [_placed(row, spans) for row in fields]


def _splits_at_every_space(lines: list[str]) -> bool:
    """As R prints and writes a table: every word is a cell, and row names have no header."""
    rows = [re.findall(r'"[^"]*"|\S+', line) for line in lines if line.strip()]
    widths = {len(row) for row in rows[1:]}
    if len(widths) != 1 or max(widths) - len(rows[0]) not in (0, 1):
        return False
    return len({len(_FIELD.findall(line)) for line in lines if line.strip()}) > 1 or not all(
        "  " in line.strip() for line in lines if line.strip()
    )


def _placed(fields: list[re.Match[str]], spans: list[tuple[int, int]]) -> list[str]:
    if len(fields) == len(spans):
        return [field[0] for field in fields]
    cells = [""] * len(spans)
    for field in fields:
        overlaps = [min(field.end(), end) - max(field.start(), start) for start, end in spans]
        # A word over several columns belongs to the first, as in a spreadsheet.
        column = next((i for i, size in enumerate(overlaps) if size > 0), None)
        column = overlaps.index(max(overlaps)) if column is None else column
        # Two figures in one cell must not pass for one with a space between its thousands.
        cells[column] = f"{cells[column]}  {field[0]}".strip()
    return cells
