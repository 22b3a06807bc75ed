"""Find a table's header from where its figures start, whatever words it has."""

from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any

from indirecta.errors import InputError
from indirecta.files.header_words import (
    adds_nothing,
    are_labels,
    counts_up,
    doubt_title,
    is_title,
    is_upper_row,
    without_echoes,
)
from indirecta.files.messages import left_out, with_option
from indirecta.files.numbers import is_number
from indirecta.files.rows import holds_groups, is_age, is_group, is_total, is_unknown_age
from indirecta.files.spans import joined
from indirecta.files.table import Row, cell_at, filled, transposed
from indirecta.files.values import DASHES, NO_VALUE
from indirecta.labels.headers import kind_of, usual_name
from indirecta.labels.marks import unmarked

_MOST_LEVELS = 6


@dataclass
class Header:
    """Rows `first` to `end` - 1, of which `levels` hold the words that name the columns."""

    first: int
    end: int
    levels: list[Row]
    notes: list[str] = field(default_factory=list)


def find_header(rows: list[Row], numbers: list[int], given: int | None) -> Header:
    """`rows` are the first of those that are not empty; `given` is the user's choice among them."""
    main = _main_row(rows) if given is None else given
    header = Header(main, main + 1, [rows[main]])
    age = _age_place(rows, main)
    if age is not None:
        _add_lower_rows(header, rows, numbers, age, only_numbering=given is not None)
    while given is None and header.first and len(header.levels) < _MOST_LEVELS:
        above = header.first - 1
        if not is_upper_row(rows[above], header.levels, age or 0, numbers[above : above + 2]):
            break
        header.first = above
        header.levels.insert(0, rows[above])
    if given is None and header.first and numbers[header.first] - numbers[header.first - 1] == 1:
        header.notes += doubt_title(rows[header.first - 1], joined(header.levels), age or 0)
    return header


def age_position(row: Row) -> int | None:
    return next((i for i, cell in enumerate(row) if kind_of(str(cell)) == "age"), None)


def _age_place(rows: list[Row], main: int) -> int | None:
    named = age_position(rows[main])
    return _column_of_groups(rows[main + 1 :]) if named is None else named


def _column_of_groups(rows: list[Row]) -> int | None:
    columns = transposed(rows, min(60, max(map(len, rows), default=0)))
    return next((i for i, cells in enumerate(columns) if holds_groups(cells)), None)


def _main_row(rows: list[Row]) -> int:
    """The row that names the ages; or the one above the ages; or the fullest without numbers."""
    named = [i for i, row in enumerate(rows) if age_position(row) is not None]
    named = [i for i in named if not _only_mentions_age(rows[i]) and filled(rows[i]) > 1]
    age = _column_of_groups(rows)
    first_age = len(rows)
    if age is not None:
        first_age = next(i for i, row in enumerate(rows) if is_group(cell_at(row, age)))
    if above := [i for i in named if i < first_age]:
        best = max(above, key=lambda i: (filled(rows[i]), -i))
        # The first of several tables, though a later one is wider.
        return next(i for i in above if i == best or _has_ages_below(rows[i:best]))
    if age is not None and (found := _above_the_ages(rows, age)) is not None:
        return found
    wordy = [i for i, row in enumerate(rows) if not any(map(is_number, row))]
    if wordy:
        most = max(filled(rows[i]) for i in wordy) - (max(map(filled, rows)) > 3)
        best = next(i for i in wordy if filled(rows[i]) >= most)
    if not wordy or any(filled(row) > filled(rows[best]) + 1 for row in rows[:best]):
        raise InputError(
            "No header was found. Put a row of column names above the numbers, or say which row "
            f"has them: {with_option('header_row', 1)}, for instance.",
            argument="header_row",
        )
    return best


def _has_ages_below(rows: list[Row]) -> bool:
    age = age_position(rows[0]) or 0
    return sum(is_age(cell_at(row, age)) for row in rows[1:]) > 2


def _only_mentions_age(row: Row) -> bool:
    """Whether a row that says "age" has it beside figures and no other known name."""
    known = sum(usual_name(str(cell)) is not None for cell in row)
    return known < 2 and not are_labels([cell for cell in row if is_number(cell)])


def _is_word(cell: Any) -> bool:
    text = unmarked(str(cell))
    return not (cell == "" or is_number(text) or text in DASHES or text.lower() in NO_VALUE)


def _figure_places(rows: list[Row], age: int) -> list[int]:
    """The columns that have numbers beside the first ages."""
    first = [row for row in rows if is_age(cell_at(row, age))][:8]
    return sorted({i for row in first for i, c in enumerate(row) if i != age and is_number(c)})


def _is_heading(row: Row, age: int, places: list[int]) -> bool:
    """Whether a row has words or labels where the rows of ages have figures."""
    label = cell_at(row, age)
    cells = [cell for i in places if (cell := cell_at(row, i)) != ""]
    numbers = [cell for cell in cells if is_number(cell)]
    if is_age(label) or is_total(label) or is_unknown_age(label) or not are_labels(numbers):
        return False
    return any(map(_is_word, cells)) or len(numbers) > 1


def _above_the_ages(rows: list[Row], age: int) -> int | None:
    """Among the headings just above the ages, the one that names their column, or the last."""
    first = next(i for i, row in enumerate(rows) if is_group(cell_at(row, age)))
    places = _figure_places(rows[first:], age)
    headings = [i for i in range(first) if _is_heading(rows[i], age, places)]
    if not headings:
        return None
    last = top = headings[-1]
    while top - 1 in headings and last - top < _MOST_LEVELS:
        top -= 1
    corner = (i for i in range(last, top - 1, -1) if cell_at(rows[i], age) != "")
    if (found := next(corner, None)) is not None and not is_title(rows[found][age]):
        return found
    return max(range(top, last + 1), key=lambda i: (sum(map(_is_word, rows[i])), i))


def _add_lower_rows(
    header: Header, rows: list[Row], numbers: list[int], age: int, only_numbering: bool
) -> None:
    """Take in the headings down to the figures. No word that could change a meaning is dropped."""
    below = rows[header.end :]
    places = _figure_places(below, age)
    count = 0
    for i, (row, following) in enumerate(pairwise(below[: _MOST_LEVELS + 1])):
        numbering = counts_up(row, following)
        if numbering or (not only_numbering and _is_heading(row, age, places)):
            count = i + 1
        elif any(cell_at(row, place) != "" for place in (age, *places)) and not (
            filled(row[age + 1 :]) == 0 and not is_age(cell_at(row, age))
        ):
            break
    for i, row in enumerate(below[:count], header.end):
        names = joined(header.levels)
        if adds_nothing(row, names, rows[i + 1], age):
            header.notes.append(f"Below the header, {left_out([numbers[i]], row)}.")
        else:
            header.levels.append(without_echoes(row, names))
    header.end += count
