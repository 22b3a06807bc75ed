"""Wording that the readers' messages share."""

from collections.abc import Sequence
from typing import Any


def with_option(name: str, value: Any, reader: str = "read_data") -> str:
    """How to give an option of the `reader`, in words that serve Python, R and the shell."""
    shown = f'"{value}"' if isinstance(value, str) else value
    where = f" in {reader}" if reader else ""
    return f"read the file with {name}={shown}{where} (--{name.replace('_', '-')} {shown})"


def columns_example(name: str) -> str:
    """In Python's words, which R, the shell and an analysis each turn into their own."""
    return f'For example: columns={{"{name}": "your header"}}.'


def quoted_row(cells: Sequence[Any], most: int = 80) -> str:
    """A row's text, cut short when it is long."""
    text = ", ".join(str(cell) for cell in cells if cell != "")
    return repr(text if len(text) <= most else f"{text[:most]}...")


def left_out(numbers: Sequence[int], row: Sequence[Any]) -> str:
    verb = "were" if len(numbers) > 1 else "was"
    return f"{rows_named(numbers)} {verb} left out: {quoted_row(row)}"


def rows_named(rows: Sequence[int], most: int = 6) -> str:
    """Row numbers as a message names them: row 3, or rows 3, 9, ..."""
    shown = ", ".join(map(str, rows[:most])) + ", ..." * (len(rows) > most)
    return f"row{'s' * (len(rows) > 1)} {shown}"
