"""Copy down the names that a printed table gives only on a population's first row."""

import numpy as np
import pandas as pd

from indirecta.files.layout import Table
from indirecta.files.rows import is_total, names_populations
from indirecta.inputs.ages import parse_ages


def repeat_names(table: Table) -> None:
    """A column with a name anywhere in the middle of a run of ages is left as it is."""
    if table.age is None:
        return
    named = {
        i: np.array([cell != "" for cell in cells])
        for i, cells in enumerate(table.columns)
        if i != table.age and names_populations(table.headers[i], i < table.age)
    }
    if all(filled.all() for filled in named.values()):
        return
    ages = parse_ages(pd.Series(table.columns[table.age], dtype=object))[0]
    step = np.diff(ages, prepend=np.nan)
    step *= 1 if (step > 0).sum() >= (step < 0).sum() else -1
    continues, restarts = step > 0, step <= 0
    # An outer name carries on where an inner one changes. With no new name, none does.
    changes = np.append(np.any([*named.values()], axis=0), True)
    for i, filled in named.items():
        if not (filled.any() and continues.any()) or filled[continues].any():
            continue
        cells, name = list(table.columns[i]), ""
        for row, cell in enumerate(cells):
            if filled[row] and np.isnan(ages[row]) and changes[row + 1] and is_total(cell):
                continue
            if filled[row] or (restarts[row] and not changes[row]):
                name = cell
            cells[row] = name
        table.columns[i] = tuple(cells)
        table.notes.append(f"Each name in column {table.headers[i]!r} was copied down its rows.")
