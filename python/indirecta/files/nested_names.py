"""Names that stand in the column of ages: above their ages, within one another, or below each."""

import re
from collections import Counter
from dataclasses import dataclass

import numpy as np
import pandas as pd

from indirecta.arrays import Array
from indirecta.files.messages import rows_named
from indirecta.files.numbers import is_number
from indirecta.files.rows import is_total, is_unknown_age
from indirecta.files.table import Table
from indirecta.labels.ages import parse_ages
from indirecta.labels.classes import division_of
from indirecta.labels.headers import kind_of, phrase, plain_name
from indirecta.labels.marks import unmarked, without_continued

# A label with any of these may be an age that could not be read, and must not be passed over.
_LIKE_AN_AGE = re.compile(
    r"\d|\b(?:under|over|less|more|menos|menor\w*|mas|mayor\w*|moins|plus|mais|years?|anos?|ans?|"
    r"infants?|old\w*)\b"
)


@dataclass
class _Head:
    row: int
    name: str
    # The column that the name goes to: sex, residence, year, region or area.
    level: str


def move_names_out_of_ages(table: Table, age: int) -> None:
    """Each kind of name becomes a column. A single kind becomes `area`."""
    cells = table.columns[age]
    ages = parse_ages(pd.Series(cells, dtype=object))[0]
    groups = np.flatnonzero(~np.isnan(ages))
    others = [row for row in np.flatnonzero(np.isnan(ages)).tolist() if cells[row] != ""]
    names = [row for row in others if not is_total(cells[row]) and not is_unknown_age(cells[row])]
    if not names or not len(groups):
        return
    if _stand_below_each_age([cells[row] for row in names], len(groups)):
        _move_from_below(table, age, ages, set(names))
        return
    before: dict[int, list[int]] = {}
    for row, place in zip(others, np.searchsorted(groups, others).tolist(), strict=True):
        before.setdefault(place, []).append(row)
    rising = 1 if 2 * (np.diff(ages[groups]) > 0).sum() >= len(groups) - 1 else -1
    starts = [
        p
        for p in before
        if p == 0 or (p < len(groups) and rising * (ages[groups[p]] - ages[groups[p - 1]]) <= 0)
    ]
    heads, dropped = _heads(table, {p: before[p] for p in starts}, set(names))
    is_named = len(starts) > 1 and 0 in starts and heads and heads[0].row < groups[0]
    if not is_named:
        # One table, whose name is only a heading or a total.
        dropped += [
            head.row
            for head in heads
            if not _has_figures(table, head.row) and head.row < groups[0] and len(starts) == 1
        ]
        heads = []
    known = {plain_name(head.name) for head in heads}
    for row in set(names) - {head.row for head in heads} - set(dropped):
        text, is_last = str(cells[row]), row > groups[-1]
        goes_on = plain_name(_name(text)) in known and not _has_figures(table, row)
        summary = division_of(text) in ("sex", "residence") or kind_of(text) == "measure"
        if goes_on or (is_last and (summary or (heads and not _may_be_age(text)))):
            dropped.append(row)
    _apply(table, age, heads, sorted(dropped))


def _name(cell: object) -> str:
    return unmarked(without_continued(str(cell)))


def _may_be_age(text: str) -> bool:
    return _LIKE_AN_AGE.search(plain_name(text).replace("_", " ")) is not None


def _has_figures(table: Table, row: int) -> bool:
    return any(is_number(cells[row]) for cells in table.columns[(table.age or 0) + 1 :])


def _heads(
    table: Table, before: dict[int, list[int]], names: set[int]
) -> tuple[list[_Head], list[int]]:
    """The names that head each run of ages, and the rows of figures that have no ages below."""
    cells, heads, ageless = table.columns[table.age or 0], [], []
    for place, rows in before.items():
        own = [
            _Head(r, _name(cells[r]), division_of(_name(cells[r])) or "area")
            for r in rows
            if r in names
        ]
        # The first run may be the whole country's, under "Total".
        if (
            not own
            and is_total(cells[rows[-1]])
            and (place == 0 or len(phrase(str(cells[rows[-1]]))) > 1)
        ):
            name = _name(cells[rows[-1]])
            own = [_Head(rows[-1], name, division_of(name))]
        for i, head in enumerate(own):
            later = own[i + 1 :]
            if later and _has_figures(table, head.row) and not _holds(table, head, later):
                ageless += [head.row] * (not _may_be_age(head.name))
                continue
            if head.level == "area" and any(inner.level == "area" for inner in later):
                head.level = "region"
            heads.append(head)
    for head, following in zip(heads, [*heads[1:], None], strict=False):
        head.level = head.level or (following.level if following else "area")
    return heads, ageless


def _holds(table: Table, outer: _Head, later: list[_Head]) -> bool:
    """Whether a name with figures takes in the next, or is a part of the table before it."""
    if outer.level != "area":
        levels = [head.level for head in later]
        return outer.level not in levels and "area" not in levels
    if all(head.level != "area" for head in later):
        return True
    # A region's figure is the sum of those of the areas that follow it.
    age = table.age or 0
    figures = next(cells for cells in table.columns[age + 1 :] if is_number(cells[outer.row]))
    ages = parse_ages(pd.Series(table.columns[age][outer.row :], dtype=object))[0]
    digits = [re.sub(r"\D", "", str(cell)) for cell in figures[outer.row :]]
    unknown = [is_unknown_age(cell) for cell in table.columns[age][outer.row :]]
    parts = np.array([float(text or 0) for text in digits]) * (~np.isnan(ages) | unknown)
    return float(digits[0] or 0) in np.cumsum(parts)


def _apply(table: Table, age: int, heads: list[_Head], dropped: list[int]) -> None:
    cells = table.columns[age]
    counts = Counter(head.level for head in heads)
    # A name that comes round more often stands within the others.
    levels = sorted(counts, key=counts.__getitem__)
    at = {head.row: head for head in heads}
    current = dict.fromkeys(levels, "Total")
    columns: dict[str, list[str]] = {level: [] for level in levels}
    outer = [head.row for head in heads if head.row + 1 in at and _has_figures(table, head.row)]
    for row in range(len(cells) if heads else 0):
        if head := at.get(row):
            inner = levels[levels.index(head.level) + 1 :]
            current |= {head.level: head.name} | dict.fromkeys(inner, "Total")
        for level in levels:
            columns[level].append(current[level])
    table.columns[age] = tuple("Total" if row in at else c for row, c in enumerate(cells))
    header = table.headers[age]
    made = [
        table.add_labels(level if len(levels) > 1 else "area", columns[level]) for level in levels
    ]
    if made:
        table.notes.append(
            f"The names among the ages in {header!r} became column {' and '.join(map(repr, made))}."
        )
    if dropped or outer:
        gone = sorted({*dropped, *outer})
        shown = ", ".join(map(repr, [*dict.fromkeys(cells[row] for row in gone)][:6]))
        numbers = rows_named([table.row_numbers[row] for row in gone])
        table.notes.append(f"Rows with no ages of their own were left out ({numbers}): {shown}.")
        table.keep_rows(sorted(set(range(len(cells))) - set(gone)))


def _stand_below_each_age(names: list[object], ages: int) -> bool:
    repeated = [count for count in Counter(names).values() if count >= ages > 2]
    return len(repeated) > 1 and sum(repeated) == len(names)


def _move_from_below(table: Table, age: int, ages: Array, names: set[int]) -> None:
    """15-19, Men, Women, 20-24, ...: the row of the age itself is the total of those below it."""
    cells, label = table.columns[age], ""
    labels = ["Total" if row not in names else _name(cell) for row, cell in enumerate(cells)]
    table.columns[age] = tuple(label := label if r in names else c for r, c in enumerate(cells))
    kinds = {division_of(labels[row]) for row in names}
    kept = [
        r for r in range(len(cells)) if r in names or np.isnan(ages[r]) or _has_figures(table, r)
    ]
    name = table.add_labels("sex" if kinds == {"sex"} else "area" if all(kinds) else "item", labels)
    table.keep_rows(kept)
    table.notes.append(f"The names below each age became column {name!r}.")
