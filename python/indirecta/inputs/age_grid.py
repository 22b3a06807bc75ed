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


class NoAgeGroups(InputError):
    """The table has none of a method's age groups. Another method may suit it."""


@dataclass(frozen=True)
class AgeGrid:
    """Where each row goes, and which cells its rows fill completely."""

    ages: Array
    rows: Array
    cells: Array
    complete: Array
    is_open: Array
    has_sums: bool
    # A sentence on the rows outside the ages asked for, if there are any.
    unused: tuple[str, ...] = ()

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
    """Sum the rows into the groups that start at `ages`; the last is five years wide or open.

    After single years of age, the last is a single year too.
    """
    if not is_one_small_table(populations):
        return _placed(populations, rows, ages, keep_open)
    grid, notes = _remembered_grid(rows, tuple(ages.tolist()), keep_open)
    populations.notes += notes
    return grid


def _placed(populations: Populations, rows: RowAges, ages: Array, keep_open: bool) -> AgeGrid:
    single = len(ages) > 2 and ages[-1] - ages[-2] == 1
    ends = np.append(ages[1:], ages[-1] + (1 if single else 5))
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
    if single and not complete.any() and not populations.rejected.all():
        raise InputError(
            f"The data has none of the single years of age that are needed, {ages[0]} to "
            f"{ages[-1]}. Give a row for each year of age, not for groups. {COUNT_RECORDS_FIRST}",
            lacks_columns=True,
        )
    if left_out.any():
        _note_left_out(populations, rows, left_out, single)
    if not complete.any() and not populations.rejected.all():
        raise NoAgeGroups(
            f"The data has none of the five-year age groups that are needed, {age_label(ages[0])} "
            f"to {age_label(ages[-1])}. Give five-year groups, or every single year of age."
            + f" {COUNT_RECORDS_FIRST}"
            * bool(np.all(rows.width[rows.usable] <= 1)),
            lacks_columns=True,
        )
    has_sums = bool(complete.reshape(-1)[cells].sum() > complete.sum())
    return AgeGrid(
        ages, placed, cells, complete, by_cell(opens) > 0, has_sums, _unused(rows, in_range)
    )


def _unused(rows: RowAges, in_range: Array) -> tuple[str, ...]:
    outside = rows.usable & ~in_range
    if not outside.any():
        return ()
    ages, first = np.unique(rows.lower[outside], return_index=True)
    labels = [*map(age_label, ages, rows.width[outside][first])]
    shown = labels if len(labels) < 9 else [*labels[:4], "...", *labels[-3:]]
    return (f"Ages not used by this method: {', '.join(shown)}.",)


def _note_left_out(populations: Populations, rows: RowAges, left_out: Array, single: bool) -> None:
    groups = sorted(set(zip(rows.lower[left_out], rows.width[left_out], strict=True)))
    labels = ", ".join(age_label(*group) for group in groups[:12]) + ", ..." * (len(groups) > 12)
    reason = "are not single years" if single else "do not make up a whole five-year group"
    populations.notes.append(f"Ages {labels} were left out where they {reason}.")
