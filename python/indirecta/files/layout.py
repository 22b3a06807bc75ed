"""Find the table among a sheet's cells: its header, and the title and notes around it."""

import re
import unicodedata
from dataclasses import dataclass
from itertools import zip_longest
from typing import Any

from indirecta.errors import InputError
from indirecta.files.limits import require_few_cells
from indirecta.files.messages import quoted_row, rows_named, with_option
from indirecta.files.numbers import is_number
from indirecta.files.rows import age_column, is_age, is_total, is_unknown_age
from indirecta.files.spans import joined
from indirecta.labels.headers import kind_of, split_kin, usual_name

Row = list[Any]
# How far down the header may be, not counting empty rows.
_TOP = 60
# In words. A longer text above the header is a title.
_LONGEST_NAME = 7
_NOTE = re.compile(r"(?:sources?|fuentes?|fontes?|not[ae]s?)\b|[*#`]|\(\w\)|\w/ ", re.IGNORECASE)


@dataclass
class Table:
    """Cells by column, empty where they are "". `row_numbers` count from 1, as in the file."""

    headers: list[str]
    columns: list[tuple[Any, ...]]
    row_numbers: list[int]
    age: int | None
    notes: list[str]


def find_table(cells: list[Row], header_row: int | None = None) -> Table:
    require_few_cells(len(cells), max(map(len, cells), default=0))
    numbered = [(number, _trimmed(row)) for number, row in enumerate(cells, 1)]
    numbered = [(number, row) for number, row in numbered if row.count("") < len(row)]
    if not numbered:
        raise InputError("The file is empty.")
    numbers, rows = [number for number, _ in numbered], [row for _, row in numbered]
    if header_row is None:
        first, last = _header_rows(rows[:_TOP], numbers)
    elif header_row in numbers:
        first = last = numbers.index(header_row)
    else:
        raise InputError(f"header_row is {header_row}, but that row is empty.")
    headers = joined(rows[first : last + 1])
    notes = []
    if first:
        notes.append(f"Above the header, {_left_out(numbers[:first], rows[0])}.")
    if last > first:
        notes.append(f"The header was taken from {rows_named(numbers[first : last + 1])}.")
    start = last + 1
    while start + 1 < len(rows) and (
        (
            header_row is None
            and start == last + 1
            and _under_header(headers, *rows[start : start + 2])
        )
        or (_age_position(headers) is not None and _numbers_the_columns(*rows[start : start + 2]))
    ):
        notes.append(f"Below the header, {_left_out([numbers[start]], rows[start])}.")
        start += 1
    if _lacks_row_names(headers, rows[start:]):
        headers = ["", *headers]
    age = age_column(headers, _transposed(rows[start : start + _TOP], len(headers)))
    if age is not None and not headers[age]:
        headers[age] = "age"
        notes.append(f"Column {age + 1} has no name, and was taken for age.")
    end = start + _without_footer(rows[start:], age)
    if end < len(rows):
        notes.append(f"Below the table, {_left_out(numbers[end:], rows[end])}.")
    # A table printed on several pages repeats its header.
    body = [i for i in range(start, end) if rows[i] not in rows[first : last + 1]]
    if not body:
        raise InputError("The table has a header but no rows.")
    _refuse_ragged_rows(headers, [(numbers[i], rows[i]) for i in body], age)
    columns = _transposed([rows[i] for i in body], len(headers))
    kept = [i for i, header in enumerate(headers) if header or any(c != "" for c in columns[i])]
    return Table(
        _distinct([headers[i] or f"column_{i + 1}" for i in kept]),
        [columns[i] for i in kept],
        [numbers[i] for i in body],
        kept.index(age) if age in kept else None,
        notes,
    )


def _trimmed(row: Row) -> Row:
    return [
        cell if type(cell) is not str else cell.strip() if cell.isascii() else _composed(cell)
        for cell in row
    ]


def _composed(text: str) -> str:
    return unicodedata.normalize("NFC", text).strip().strip("\u200b\ufeff\u200e\u200f").strip()


def _transposed(rows: list[Row], width: int) -> list[tuple[Any, ...]]:
    columns = list(zip_longest(*rows, fillvalue=""))[:width]
    return columns + [("",) * len(rows)] * (width - len(columns))


def _filled(row: Row) -> int:
    return len(row) - row.count("")


def _left_out(numbers: list[int], row: Row) -> str:
    verb = "were" if len(numbers) > 1 else "was"
    return f"{rows_named(numbers)} {verb} left out: {quoted_row(row)}"


def _age_position(row: Row) -> int | None:
    return next((i for i, cell in enumerate(row) if kind_of(str(cell)) == "age"), None)


def _main_header(rows: list[Row]) -> int:
    """The fullest row that names the ages, or failing that the fullest without numbers."""
    fullest = max(map(_filled, rows))
    named = [i for i, row in enumerate(rows) if _age_position(row) is not None]
    named = [i for i in named if _filled(rows[i]) > 1 and not _is_data(rows[i])]
    wordy = [i for i, row in enumerate(rows) if not any(map(is_number, row))]
    best = max(named or wordy, key=lambda i: (_filled(rows[i]), -i), default=None)
    if best is not None and not named:
        best = next(i for i in wordy if _filled(rows[i]) >= _filled(rows[best]) - (fullest > 3))
    if best is None or (
        not named and any(_filled(row) > _filled(rows[best]) + 1 for row in rows[:best])
    ):
        raise InputError(
            "No header was found. Put a row of column names above the numbers, or say which row "
            f"has them: {with_option('header_row', 1)}, for instance."
        )
    return best


def _is_data(row: Row) -> bool:
    """Whether a row that says "age" only mentions it, beside numbers and no other known name."""
    known = sum(usual_name(str(cell)) is not None for cell in row)
    return known < 2 and any(is_number(cell) and not _is_year(cell) for cell in row)


def _is_year(cell: Any) -> bool:
    return re.fullmatch(r"(1[6-9]|2[01])\d\d", str(cell)) is not None


def _header_rows(rows: list[Row], numbers: list[int]) -> tuple[int, int]:
    """The header's first and last row. A second row counts if the names need it."""
    first = last = _main_header(rows)
    while last + 2 < len(rows) and last - first < 2:
        names, below = joined(rows[first : last + 1]), rows[last + 1]
        data = next((row for row in rows[last + 2 :] if any(map(is_number, row))), [])
        if not (_under_header(names, below, data) and _completes(below, names)):
            break
        last += 1
    if first and numbers[first - 1] + 1 == numbers[first]:
        above, age = rows[first - 1], _age_position(rows[first]) or 0
        is_title = _filled(above) == 1 and _filled(above[: age + 1]) == 1
        is_title |= any(len(str(cell).split()) > _LONGEST_NAME for cell in above)
        if not is_title and _completes(above, joined(rows[first : last + 1])):
            first -= 1
    return first, last


def _under_header(headers: list[str], row: Row, data: Row) -> bool:
    """Whether a row has words, such as units, where the rows of data have numbers."""
    age = _age_position(headers)
    if age is None or any(map(is_number, row)):
        return False
    label = row[age] if age < len(row) else ""
    if is_age(label) or is_total(label) or is_unknown_age(label):
        return False
    cells = enumerate(zip(row, data, strict=False))
    return any(word != "" and is_number(cell) for i, (word, cell) in cells if i != age)


def _completes(row: Row, names: list[str]) -> bool:
    """Whether the names would be blank, repeated or misleading without this row."""
    named = [name for name in names if name]
    pairs = [(str(cell), name) for cell, name in zip(row, names, strict=False) if cell != ""]
    return len(set(named)) < len(named) or any(
        not name
        or "%" in word
        or (usual_name(name) is None if split_kin(name)[0] else bool(split_kin(word)[0]))
        for word, name in pairs
    )


def _numbers_the_columns(row: Row, data: Row) -> bool:
    """(1), (2), (3), which a spreadsheet stores as -1, -2, -3. It is no row for age 1."""
    cells = [str(cell) for cell in row if cell != ""]
    counts_up = [cell.strip("()[]-") for cell in cells] == [str(n + 1) for n in range(len(cells))]
    ages_go_on = cells[0] == "1" and next(str(c) for c in data if c != "") in ("2", "5")
    return counts_up and len(cells) > 2 and not ages_go_on


def _lacks_row_names(headers: list[str], rows: list[Row]) -> bool:
    """R's write.table numbers the rows, and gives that column no cell in the header."""
    age = _age_position(headers)
    return (
        age is not None
        and len(rows) > 1
        and all(
            len(row) == len(headers) + 1
            and row[0] == str(n)
            and is_age(row[age + 1])
            and not is_number(row[age + 1])
            for n, row in enumerate(rows, 1)
        )
    )


def _without_footer(rows: list[Row], age: int | None) -> int:
    """How many of the rows come before the notes. A row that may hold data is never a note."""

    def is_note(row: Row) -> bool:
        marked = _NOTE.match(str(next(cell for cell in row if cell != ""))) is not None
        if age is None:
            return marked and _filled(row) == 1 < _filled(rows[0])
        label = row[age] if age < len(row) else ""
        if is_age(label):
            return False
        numbers = [cell for cell in row if is_number(cell)]
        return all(map(_is_year, numbers)) if marked or len(row) < len(rows[0]) else not numbers

    end = len(rows)
    while end and is_note(rows[end - 1]):
        end -= 1
    return end


def _refuse_ragged_rows(headers: list[str], rows: list[tuple[int, Row]], age: int | None) -> None:
    """In delimited text, a cell too many or too few moves the numbers into other columns."""
    width = len(headers)
    needed = max((i + 1 for i, name in enumerate(headers) if kind_of(name) == "count"), default=0)
    for number, row in rows:
        if len(row) > width and _filled(row[width:]):
            raise InputError(
                f"Row {number} has {len(row)} cells and the header has {width}: {quoted_row(row)}. "
                "Put quotation marks around numbers and names that hold the separator, or name "
                f"the separator: {with_option('delimiter', ';')}, for instance."
                + " If that header is a title, give header_row."
                * (width == 1)
            )
        if len(row) < needed and age is not None and age < len(row) and is_age(row[age]):
            raise InputError(
                f"Row {number} has {len(row)} cells and the header has {width}: {quoted_row(row)}. "
                "Give every row all its cells, with an empty one where there is no value."
            )


def _distinct(headers: list[str]) -> list[str]:
    seen = set()
    for header in headers:
        if header in seen:
            raise InputError(f"The table has two columns named {header!r}. Rename or drop one.")
        seen.add(header)
    return headers
