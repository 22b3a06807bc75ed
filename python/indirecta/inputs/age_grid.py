"""Place a frame's rows on a grid of populations by age groups."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from indirecta.arrays import Array
from indirecta.errors import InputError
from indirecta.files.limits import COUNT_RECORDS_FIRST
from indirecta.inputs.populations import Populations
from indirecta.inputs.row_ages import RowAges, is_one_small_table, read_only
from indirecta.labels.ages import age_label


@dataclass(frozen=True)
class AgeGrid:
    """Where each row goes, and which cells its rows fill completely."""

    ages: Array
    rows: Array
    cells: Array
    complete: Array
    is_open: Array
    has_sums: bool

    def fill(self, column: Array) -> Array:
        """A column summed into (populations, ages); NaN where a group is missing."""
        sums = np.bincount(self.cells, column[self.rows], minlength=self.complete.size)
        return np.where(self.complete, sums.reshape(self.complete.shape), np.nan)


@lru_cache(maxsize=64)
def _remembered_grid(
    rows: RowAges, ages: tuple[int, ...], keep_open: bool
) -> tuple[AgeGrid, list[str]]:
    populations = Populations.single(len(rows.lower))
    return read_only(_placed(populations, rows, np.array(ages), keep_open)), populations.notes


def place_rows(populations: Populations, rows: RowAges, ages: Array, keep_open: bool) -> AgeGrid:
    """Sum the rows into the groups that start at `ages`; the last is five years wide or open."""
    if not is_one_small_table(populations):
        return _placed(populations, rows, ages, keep_open)
    grid, notes = _remembered_grid(rows, tuple(ages.tolist()), keep_open)
    populations.notes += notes
    return grid


def _placed(populations: Populations, rows: RowAges, ages: Array, keep_open: bool) -> AgeGrid:
    ends = np.append(ages[1:], ages[-1] + 5)
    group = np.searchsorted(ages, rows.lower, side="right") - 1
    in_range = rows.usable & (group >= 0) & (rows.lower < ends[-1])
    opens = in_range & np.isinf(rows.width) & keep_open
    fits = opens | in_range & (rows.lower + rows.width <= ends[group])
    placed = np.flatnonzero(fits)
    cells = populations.of_row[placed] * len(ages) + group[placed]
    shape = (populations.size, len(ages))

    def by_cell(values: Array) -> Array:
        return np.bincount(cells, values[placed], shape[0] * shape[1]).reshape(shape)

    # An open group that starts inside a group, such as 98+, closes that group.
    years = by_cell(np.where(opens, ends[group] - rows.lower, rows.width))
    complete = years == ends - ages
    left_out = in_range & ~fits
    left_out[placed] = ~complete.reshape(-1)[cells]
    if left_out.any():
        _note_left_out(populations, rows, left_out)
    if not complete.any() and not populations.rejected.all():
        raise InputError(
            f"The data has none of the five-year age groups that are needed, {age_label(ages[0])} "
            f"to {age_label(ages[-1])}. Give five-year groups, or every single year of age. "
            f"{COUNT_RECORDS_FIRST}"
        )
    has_sums = bool(complete.reshape(-1)[cells].sum() > complete.sum())
    return AgeGrid(ages, placed, cells, complete, by_cell(opens) > 0, has_sums)


def _note_left_out(populations: Populations, rows: RowAges, left_out: Array) -> None:
    groups = sorted(set(zip(rows.lower[left_out], rows.width[left_out], strict=True)))
    labels = ", ".join(age_label(*group) for group in groups[:12]) + ", ..." * (len(groups) > 12)
    populations.notes.append(
        f"Ages {labels} were left out where they do not make up a whole five-year group."
    )
