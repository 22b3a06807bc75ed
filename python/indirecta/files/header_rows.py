"""Find a table's header from where its figures start, whatever words it has."""

import re
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any

from indirecta.errors import InputError
from indirecta.files.messages import left_out, with_option
from indirecta.files.numbers import is_number
from indirecta.files.rows import holds_groups, is_age, is_group, is_total, is_unknown_age
from indirecta.files.spans import joined
from indirecta.files.table import Row, cell_at, filled, transposed
from indirecta.files.values import DASHES, NO_VALUE
from indirecta.labels import words
from indirecta.labels.classes import division_of, is_year
from indirecta.labels.headers import kind_of, phrase, split_kin, usual_name, word_set
from indirecta.labels.marks import scale_in, unmarked

# In words. A longer text above the header is a title.
_LONGEST_NAME = 7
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
        if not _is_upper_row(rows[above], header.levels, age or 0, numbers[above : above + 2]):
            break
        header.first = above
        header.levels.insert(0, rows[above])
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
            f"has them: {with_option('header_row', 1)}, for instance."
        )
    return best


def _has_ages_below(rows: list[Row]) -> bool:
    age = age_position(rows[0]) or 0
    return sum(is_age(cell_at(row, age)) for row in rows[1:]) > 2


def _only_mentions_age(row: Row) -> bool:
    """Whether a row that says "age" has it beside figures and no other known name."""
    known = sum(usual_name(str(cell)) is not None for cell in row)
    return known < 2 and not are_labels([cell for cell in row if is_number(cell)])


def are_labels(numbers: list[Any]) -> bool:
    """Whether numbers name columns, as years and 0, 1, 2, ... do."""
    if all(map(is_year, numbers)):
        return True
    texts = [str(number).lstrip("-") for number in numbers]
    if len(texts) < 2 or not all(text.isdecimal() and len(text) < 3 for text in texts):
        return False
    steps = [(int(a), int(b)) for a, b in pairwise(texts)]
    rises = sum(b == a + 1 for a, b in steps)
    return (
        int(texts[0]) < 2 and all(b == a + 1 or b < 2 for a, b in steps) and 2 * rises >= len(steps)
    )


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
    if (found := next(corner, None)) is not None and not _is_title(rows[found][age]):
        return found
    return max(range(top, last + 1), key=lambda i: (sum(map(_is_word, rows[i])), i))


def _is_title(cell: Any) -> bool:
    return len(str(cell).split()) > _LONGEST_NAME


def _add_lower_rows(
    header: Header, rows: list[Row], numbers: list[int], age: int, only_numbering: bool
) -> None:
    """Take in the headings down to the figures. No word that could change a meaning is dropped."""
    below = rows[header.end :]
    places = _figure_places(below, age)
    count = 0
    for i, (row, following) in enumerate(pairwise(below[: _MOST_LEVELS + 1])):
        numbering = _counts_up(row, following)
        if numbering or (not only_numbering and _is_heading(row, age, places)):
            count = i + 1
        elif any(cell_at(row, place) != "" for place in (age, *places)) and not (
            filled(row[age + 1 :]) == 0 and not is_age(cell_at(row, age))
        ):
            break
    for i, row in enumerate(below[:count], header.end):
        names = joined(header.levels)
        if _adds_nothing(row, names, rows[i + 1], age):
            header.notes.append(f"Below the header, {left_out([numbers[i]], row)}.")
        else:
            header.levels.append(_without_echoes(row, names))
    header.end += count


def _counts_up(row: Row, data: Row) -> bool:
    """(1), (2), (3), which a spreadsheet stores as -1, -2, -3. It is no row for age 1."""
    cells = [str(cell) for cell in row if cell != ""]
    counts_up = [cell.strip("()[]-") for cell in cells] == [str(n + 1) for n in range(len(cells))]
    ages_go_on = cells[0] == "1" and next(str(c) for c in data if c != "") in ("2", "5")
    return counts_up and len(cells) > 2 and not ages_go_on


def _adds_nothing(row: Row, names: list[str], following: Row, age: int) -> bool:
    """Column numbers, symbols, plain units and translations, under names that are complete."""
    pairs = [(str(c), cell_at(names, i)) for i, c in enumerate(row) if c != "" and i != age]
    above = [name for _, name in pairs]
    if _counts_up(row, following) and cell_at(row, age) != "":
        return True
    if not all(above) or len(set(above)) < len(above):
        return False
    return all(_says_no_more(word, name) for word, name in pairs)


def _says_no_more(word: str, name: str) -> bool:
    plain = word_set(words.PLAIN_UNITS) | word_set(words.WITH_COUNT)
    is_symbol = not re.search(r"[^\W\d_]{3}", word) and not is_year(word)
    same = usual_name(word) is not None and usual_name(word) == usual_name(name)
    is_other_script = name.isascii() and not re.search("[A-Za-z0-9]", word)
    said_of_kin = split_kin(word)[0] not in ((), split_kin(name)[0])
    harmless = is_symbol or same or is_other_script or set(phrase(word)) <= plain
    return harmless and not scale_in(word) and not said_of_kin


def _without_echoes(row: Row, names: list[str]) -> Row:
    """A level without the cells that only translate the name above them."""
    return [
        "" if i + 1 < len(names) and names[i + 1] and _translates(str(cell), names[i]) else cell
        for i, cell in enumerate(row)
    ]


def _translates(word: str, name: str) -> bool:
    same_kin = split_kin(word)[0] == split_kin(name)[0]
    return (
        same_kin
        and usual_name(word) is not None
        and usual_name(word) == usual_name(name) != "respondents"
    )


def _is_upper_row(row: Row, levels: list[Row], age: int, numbers: list[int]) -> bool:
    """Whether a row above the header is part of it, and no title."""
    names = joined(levels)
    over = [(str(c), cell_at(names, i)) for i, c in enumerate(row) if c != "" and i > age]
    figures = [cell for cell in row if is_number(cell)]
    if not over or not are_labels(figures) or any(map(_is_title, row[: age + 1])):
        return False
    meanings = [(split_kin(n)[0], usual_name(n) or n) for n in names[age + 1 :] if n]
    are_classes = sum(map(is_number, names)) > 2 and not all(map(is_year, filter(is_number, names)))
    if len(set(meanings)) < len(meanings) and len(over) > 1 and numbers[1] - numbers[0] < 3:
        return True
    if numbers[1] - numbers[0] > 1:
        return False
    if any(_is_title(word) for word, _ in over):
        return are_classes
    return are_classes or any(_changes(word, name, len(over)) for word, name in over)


def _changes(word: str, name: str, words_in_row: int) -> bool:
    """Whether the name under an upper word would be blank or misleading without it."""
    if not name or scale_in(word) or (division_of(name) and not division_of(word)):
        return True
    if split_kin(name)[0] and usual_name(name):
        return words_in_row > 1 and bool(division_of(word))
    if split_kin(word)[0] or split_kin(name)[0] or kind_of(word) == "measure":
        return True
    is_part = is_total(name) or usual_name(name) is None
    return (words_in_row > 1 and (bool(division_of(word)) or is_part)) or (
        is_part and kind_of(word) == "count"
    )
