"""Give every row of a population the same name."""

import re
from collections import Counter
from typing import Any

import numpy as np
import pandas as pd

from indirecta.arrays import Array
from indirecta.files.layout import Table
from indirecta.files.rows import is_total, is_unknown_age, names_populations
from indirecta.labels.ages import parse_ages
from indirecta.labels.headers import kind_of, plain_name


def settle_names(table: Table) -> None:
    """Copy down the names that stand only on a first row, and mend slips in their spelling."""
    if table.age is None:
        return
    _move_names_out_of_ages(table, table.age)
    named = {
        i: np.array([cell != "" for cell in cells])
        for i, cells in enumerate(table.columns)
        if i != table.age and names_populations(table.headers[i], i < table.age)
    }
    ages = parse_ages(pd.Series(table.columns[table.age], dtype=object))[0]
    step = np.diff(ages, prepend=np.nan)
    step *= 1 if (step > 0).sum() >= (step < 0).sum() else -1
    continues = step > 0
    changes = np.any([*named.values()], axis=0)
    for i, filled in named.items():
        header, cells = table.headers[i], table.columns[i]
        if filled.any() and continues.any() and not filled[continues].any():
            table.columns[i] = _copied_down(cells, np.isnan(ages), step <= 0, changes)
            table.notes.append(f"Each name in column {header!r} was copied down its rows.")
        elif slips := _slips(cells, continues):
            table.columns[i] = tuple(slips.get(row, cell) for row, cell in enumerate(cells))
            pairs = dict.fromkeys(f"{cells[row]!r} as {name!r}" for row, name in slips.items())
            table.notes.append(f"Slips in column {header!r} were read: {', '.join([*pairs][:9])}.")


def _move_names_out_of_ages(table: Table, age: int) -> None:
    """Names that head each run of ages, in the ages' own column, become a column `area`."""
    cells = table.columns[age]
    ages = parse_ages(pd.Series(cells, dtype=object))[0]
    groups = np.flatnonzero(~np.isnan(ages))
    others = [row for row in np.flatnonzero(np.isnan(ages)).tolist() if cells[row] != ""]
    heads = [row for row in others if not is_total(cells[row]) and not is_unknown_age(cells[row])]
    runs = [0, *(np.flatnonzero(np.diff(ages[groups]) < 0) + 1).tolist()]
    headed = np.searchsorted(groups, heads).tolist()
    # The first run may be the whole country's, under "Total".
    if len(runs) > 1 and headed == runs[1:] and others[0] < groups[0]:
        heads.insert(0, others[0])
    elif len(runs) < 2 or headed != runs:
        return
    if "area" in map(plain_name, table.headers):
        return
    owner = np.searchsorted(heads, np.arange(len(cells)), side="right") - 1
    names = tuple(str(cells[heads[run]]) if run >= 0 else "" for run in owner.tolist())
    starts = set(heads)
    table.columns[age] = tuple("Total" if row in starts else c for row, c in enumerate(cells))
    table.notes.append(f"The names among the ages in {table.headers[age]!r} became column 'area'.")
    if kind_of(table.headers[age]) != "age":
        table.headers[age] = "age"
    table.headers.insert(age, "area")
    table.columns.insert(age, names)
    table.age = age + 1


def _copied_down(
    cells: tuple[Any, ...], ageless: Array, restarts: Array, changes: Array
) -> tuple[Any, ...]:
    """An outer name carries on where an inner one changes. With no new name, none does."""
    copied, name = [], ""
    for row, cell in enumerate(cells):
        closes_a_block = ageless[row] and is_total(cell) and changes[row + 1 : row + 2].all()
        if (cell != "" and not closes_a_block) or (restarts[row] and not changes[row]):
            name = cell
        copied.append(name if cell == "" else cell)
    return tuple(copied)


def _slips(cells: tuple[Any, ...], continues: Array) -> dict[int, str]:
    """The rows that spell the name of their run of ages otherwise than most of it does.

    Names in different runs are never merged: Ipirá and Ipira are two places.
    """
    names = np.array(cells, dtype=object)
    starts = np.append(np.flatnonzero(~continues), len(cells))
    changed = np.flatnonzero(continues & (names != np.roll(names, 1)))
    slips: dict[int, str] = {}
    for run in np.unique(np.searchsorted(starts, changed, side="right")).tolist():
        rows = range(starts[run - 1], starts[run])
        usual = Counter(cells[row] for row in rows).most_common(1)[0][0]
        if isinstance(usual, str) and re.search(r"[^\W\d_]", usual):
            alike = (row for row in rows if plain_name(str(cells[row])) == plain_name(usual))
            slips |= {row: usual for row in alike if cells[row] != usual}
    return slips
