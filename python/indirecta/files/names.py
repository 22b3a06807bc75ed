"""Give every row of a population the same name."""

import re
from collections import Counter
from typing import Any

import numpy as np
import pandas as pd

from indirecta.arrays import Array
from indirecta.files.nested_names import move_names_out_of_ages
from indirecta.files.rows import is_total, names_populations
from indirecta.files.table import Table
from indirecta.labels.ages import parse_ages
from indirecta.labels.headers import plain_name
from indirecta.labels.marks import unmarked, without_continued


def settle_names(table: Table) -> None:
    """Copy down the names that stand only on a first row, and mend slips in their spelling."""
    if table.age is None:
        return
    _copy_ages_down(table, table.age)
    move_names_out_of_ages(table, table.age)
    named = {
        i: np.array([cell != "" for cell in cells])
        for i, cells in enumerate(table.columns)
        if i != table.age and names_populations(table.headers[i], i < table.age)
    }
    ages = parse_ages(pd.Series(table.columns[table.age], dtype=object))[0]
    step = np.diff(ages, prepend=np.nan)
    step *= 1 if (step > 0).sum() >= (step < 0).sum() else -1
    continues = step > 0
    inner = [
        cells for cells in table.columns[table.age + 1 : table.age + 2] if len(set(cells)) < 30
    ]
    changes = np.any([*named.values()], axis=0)
    # Within one age, the rows of a long table differ in their answer.
    continues |= (
        (step == 0)
        & any(2 * len(set(cells)) <= len(cells) for cells in inner)
        & ~np.all([*named.values()], axis=0)
    )
    for i, filled in named.items():
        header, cells = table.headers[i], table.columns[i]
        if not filled.all() and _stand_once(cells, continues):
            table.columns[i] = _copied_down(
                cells, table.columns[table.age], np.isnan(ages), (step <= 0) & ~continues, changes
            )
            table.notes.append(f"Each name in column {header!r} was copied down its rows.")
        elif slips := _slips(cells, continues):
            table.columns[i] = tuple(slips.get(row, cell) for row, cell in enumerate(cells))
            pairs = dict.fromkeys(f"{cells[row]!r} as {name!r}" for row, name in slips.items())
            table.notes.append(f"Slips in column {header!r} were read: {', '.join([*pairs][:9])}.")


def _copy_ages_down(table: Table, age: int) -> None:
    """An age may stand only beside the first of the answers or sexes that are listed within it."""
    cells = table.columns[age]
    blank = [row for row, cell in enumerate(cells) if cell == ""]
    if 2 * len(blank) < len(cells) or age + 2 >= len(table.columns):
        return
    inner = table.columns[age + 1]
    kinds = {inner[row] for row in blank}
    if "" not in kinds and 2 * len(kinds) <= len(blank):
        label = ""
        table.columns[age] = tuple(label := label if cell == "" else cell for cell in cells)
        table.notes.append(f"Each age in column {table.headers[age]!r} was copied down its rows.")


def _stand_once(cells: tuple[Any, ...], continues: Array) -> bool:
    """Whether names stand only at the start of their ages, or again after a page break."""
    name, has_gaps = "", False
    for cell, goes_on in zip(cells, continues.tolist(), strict=True):
        if cell == "":
            has_gaps |= goes_on
        elif not goes_on:
            name = cell
        elif cell != name and _bare(cell) != _bare(name):
            return False
    return has_gaps and name != ""


def _bare(name: Any) -> str:
    return plain_name(unmarked(without_continued(str(name))))


def _copied_down(
    cells: tuple[Any, ...], ages: tuple[Any, ...], ageless: Array, restarts: Array, changes: Array
) -> tuple[Any, ...]:
    """An outer name carries on where an inner one changes. With no new name, none does."""
    copied, name = [], ""
    seen: set[Any] = set()
    for row, cell in enumerate(cells):
        closes_a_block = ageless[row] and is_total(cell) and changes[row + 1 : row + 2].all()
        repeats = (
            cell != ""
            and _bare(cell) == _bare(name)
            and (not restarts[row] or without_continued(str(cell)) != str(cell))
        )
        if repeats:
            cell = name
        # A subtotal such as 0-14 goes back in age, but starts no new run.
        elif (cell != "" and not closes_a_block) or (
            restarts[row] and not changes[row] and ages[row] in seen
        ):
            name, seen = cell, set()
        seen = {ages[row]} if changes[row] and restarts[row] else seen | {ages[row]}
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
            alike = (row for row in rows if _bare(cells[row]) == _bare(usual))
            slips |= {row: usual for row in alike if cells[row] != usual}
    return slips
