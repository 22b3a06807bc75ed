"""A table with its ages across the top: find its header, and turn the ages down."""

import re
from itertools import pairwise
from typing import Any

from indirecta.files.header_rows import Header, age_position
from indirecta.files.header_words import are_labels
from indirecta.files.numbers import is_number
from indirecta.files.rows import holds_groups, is_age, is_group, is_total, is_unknown_age
from indirecta.files.table import Row, Table, cell_at, filled, transposed
from indirecta.labels.ages import parse_age
from indirecta.labels.headers import kind_of

VALUE = "Value"
_AGE_IN_NAME = re.compile(r"(.*?)[ _]*((?<![\d.])\d\d?(?:\s*[-–_]\s*\d\d?|\s*\+))[ _]*(\D*)")


def header_of_ages(rows: list[Row], numbers: list[int], given: int | None) -> Header | None:
    """The header, if one of its rows holds the ages and no column does."""
    candidates = range(len(rows) - 1) if given is None else [given]
    main = next((i for i in candidates if _lists_ages(rows, i)), None)
    if main is None:
        return None
    left = next(i for i, cell in enumerate(rows[main]) if _age_in(cell))
    corner = age_position(rows[main][:left])
    for i, cells in enumerate(transposed(rows[main + 1 :], left)):
        if holds_groups(cells) or (
            i == corner and sum(map(is_age, cells)) > 2 and cells[0] not in (0, "0")
        ):
            return None
    first, end = main, main + 1
    while given is None and first and numbers[first] - numbers[first - 1] == 1:
        above = rows[first - 1]
        is_title = any(len(str(cell).split()) > 7 for cell in above)
        if is_title or not filled(above[max(1, left - 1) :]):
            break
        first -= 1
    while end + 1 < len(rows) and filled(rows[end][left:]) and _has_no_figures(rows[end][left:]):
        end += 1
    return Header(first, end, rows[first:end])


def _has_no_figures(cells: Row) -> bool:
    numbers = [cell for cell in cells if is_number(cell)]
    is_wordy = any(re.search(r"[^\W\d_]{3}", str(cell)) for cell in cells)
    return are_labels(numbers) and (is_wordy or 1 < len(set(numbers)) < len(numbers))


def _age_in(cell: Any) -> tuple[Any, str] | None:
    """The age in a header cell, and its other words: `Males 15-19` has both."""
    if is_age(cell):
        return cell, ""
    match = _AGE_IN_NAME.fullmatch(cell) if isinstance(cell, str) and len(cell) < 80 else None
    if match and is_age(match[2]):
        return match[2], f"{match[1]} {match[3]}".strip()
    return None


def _lists_ages(rows: list[Row], i: int) -> bool:
    """Three five-year groups, or bare ages beside or below the word for age."""
    found = [age[0] for cell in rows[i] if (age := _age_in(cell))]
    if len({age for age in found if is_group(age)}) > 2:
        return True
    steps = [parse_age(b)[0] - parse_age(a)[0] for a, b in pairwise(found)]
    if len(found) < 4 or not set(steps) <= {1, 4, 5} or len(found) + 3 < filled(rows[i]):
        return False
    for row in rows[max(0, i - 1) : i + 1]:
        if (corner := age_position(row)) is not None:
            return not any(is_age(cell_at(below, corner)) for below in rows[i + 1 : i + 4]) or (
                row is not rows[i]
                and is_age(cell_at(rows[i], corner))
                and len(found) > 4
                and filled(row) < 3
            )
    return False


def turn_ages_down(table: Table, paths: list[tuple[str, ...]]) -> None:
    """One row for each age, and a column for each branch of the header that is not an age."""
    # Beside age groups, a bare number is a number of children.
    in_groups = any(is_group(age[0]) for path in paths for word in path if (age := _age_in(word)))
    has_classes = in_groups and any(sum(map(bool, map(_age_in, path))) > 1 for path in paths)
    branches = {
        i: _branch(paths[place], has_classes)
        for i, place in enumerate(table.places)
        if place is not None
    }
    left = next(i for i, (age, _) in branches.items() if is_age(age))
    figures = {
        i: (age, name)
        for i, (age, name) in branches.items()
        if age and (i >= left or any(map(is_number, table.columns[i])))
    }
    stubs = [i for i in range(len(table.headers)) if i not in figures]
    ages = list(dict.fromkeys(age for age, _ in figures.values()))
    names = list(dict.fromkeys(name for _, name in figures.values()))
    place = {branch: i for i, branch in figures.items()}
    if len(place) < len(figures):
        return
    labels = [_filled_down(table.columns[i]) if i < left else table.columns[i] for i in stubs]
    size = len(table.row_numbers)
    rows = [r for r in range(size) if any(table.columns[i][r] != "" for i in figures)]
    headers = ["item" if kind_of(table.headers[i]) == "age" else table.headers[i] for i in stubs]
    if len(rows) < size and len(stubs) == 1:
        # A name with no figures heads the rows below it.
        headings = [
            "" if r in set(rows) else cell for r, cell in enumerate(table.columns[stubs[0]])
        ]
        headers, labels = ["area", *headers], [_filled_down(tuple(headings)), *labels]
    blank = ("",) * size
    values = [
        [table.columns[place[a, n]] if (a, n) in place else blank for a in ages] for n in names
    ]
    table.columns = [
        *(tuple(cells[r] for r in rows for _ in ages) for cells in labels),
        tuple(ages) * len(rows),
        *(tuple(cells[r] for r in rows for cells in by_age) for by_age in values),
    ]
    table.headers = [*headers, "age", *names]
    table.row_numbers = [table.row_numbers[r] for r in rows for _ in ages]
    table.places, table.age = [None] * len(table.headers), len(headers)
    table.notes.append("The ages stand across the columns, and were turned into rows.")


def _branch(path: tuple[str, ...], has_classes: bool) -> tuple[str, str]:
    """A column's age, which may be a total or unknown, and the name that its other words make."""
    words = [word for word in path if kind_of(word) != "age"]
    found = [(word, parts) for word in words if (parts := _age_in(word))]
    found = [
        pair
        for pair in found
        if not has_classes or parse_age(pair[1][0])[0] > 9 or is_group(pair[0])
    ]
    if found:
        word, (age, rest) = max(found, key=lambda pair: is_group(pair[1][0]))
    else:
        word = age = next(
            (w for w in sorted(words, key=is_unknown_age) if is_total(w) or is_unknown_age(w)), ""
        )
        rest = ""
    others = [rest if w == word else w for w in words]
    return age, " ".join(w for w in others if w and kind_of(w) != "age") or VALUE


def _filled_down(cells: tuple[Any, ...]) -> tuple[Any, ...]:
    name: Any = ""
    return tuple(name := name if cell == "" else cell for cell in cells)
