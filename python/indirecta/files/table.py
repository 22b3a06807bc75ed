"""A table on its way from cells to a frame, and how its place in a sheet is named."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import zip_longest
from typing import Any

from indirecta.errors import InputError
from indirecta.labels.headers import plain_name

Row = list[Any]
_BLOCK = re.compile(r"([A-Z]{1,3})([1-9]\d{0,6})?:([A-Z]{1,3})([1-9]\d{0,6})?")


@dataclass
class Table:
    """Cells by column, empty where they are "". `row_numbers` count from 1, as in the file."""

    headers: list[str]
    columns: list[tuple[Any, ...]]
    row_numbers: list[int]
    age: int | None
    notes: list[str]
    # Each column's place in the sheet, from 0; None for one that was made from labels.
    places: list[int | None] = field(default_factory=list)
    header_rows: list[int] = field(default_factory=list)
    # The block that the table fills, such as A3:F20.
    block: str = ""

    def add_labels(self, name: str, cells: Sequence[Any]) -> str:
        """Put a column before the ages, under a name that is free, and return that name."""
        taken = set(map(plain_name, self.headers))
        name = next(n for n in (name, *(f"{name}_{k}" for k in range(2, 99))) if n not in taken)
        at = self.age or 0
        self.headers.insert(at, name)
        self.columns.insert(at, tuple(cells))
        self.places.insert(at, None)
        self.age = None if self.age is None else self.age + 1
        return name

    def keep_columns(self, kept: Sequence[int]) -> None:
        self.headers = [self.headers[i] for i in kept]
        self.columns = [self.columns[i] for i in kept]
        self.places = [self.places[i] for i in kept]
        self.age = kept.index(self.age) if self.age in kept else None

    def keep_rows(self, kept: Sequence[int]) -> None:
        self.columns = [tuple(cells[row] for row in kept) for cells in self.columns]
        self.row_numbers = [self.row_numbers[row] for row in kept]


def filled(row: Sequence[Any]) -> int:
    return len(row) - row.count("")


def cell_at(row: Row, column: int) -> Any:
    return row[column] if column < len(row) else ""


def transposed(rows: Sequence[Row], width: int) -> list[tuple[Any, ...]]:
    columns = list(zip_longest(*rows, fillvalue=""))[:width]
    return columns + [("",) * len(rows)] * (width - len(columns))


def column_letters(place: int) -> str:
    return (column_letters(place // 26 - 1) if place > 25 else "") + chr(65 + place % 26)


@lru_cache(maxsize=1024)
def column_place(letters: str) -> int:
    return sum((ord(letter) - 64) * 26**n for n, letter in enumerate(letters.upper()[::-1])) - 1


def block_named(left: int, top: int, right: int, bottom: int) -> str:
    """Columns count from 0, and rows from 1."""
    return f"{column_letters(left)}{top}:{column_letters(right)}{bottom}"


def only_block(cells: list[Row], block: Any) -> list[Row]:
    """The sheet with all outside a block such as B4:H20 blank, so that rows keep their numbers."""
    match = _BLOCK.fullmatch(re.sub(r"[$\s]", "", str(block).upper()))
    if not match:
        raise InputError(f'cells must be a block such as "B4:H20" or "B:H", not {block!r}.')
    left, right = sorted(map(column_place, (match[1], match[3])))
    top, bottom = int(match[2] or 1), int(match[4] or len(cells))
    inside = [
        [""] * left + row[left : right + 1] if top <= number <= bottom else []
        for number, row in enumerate(cells, 1)
    ]
    if not any(map(filled, inside)):
        raise InputError(f"Cells {block} are empty.")
    return inside
