"""Rows by age in groups of any width, as life tables and the populations beside them have."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from indirecta.arrays import Array
from indirecta.inputs.populations import Populations
from indirecta.inputs.row_ages import read_row_ages
from indirecta.labels.ages import OLDEST
from indirecta.labels.numeric import numbers
from indirecta.models.life_table_columns import abridged_ages


@dataclass(frozen=True)
class Groups:
    """Rows placed in groups. Each population's run from place `first` to its open one, `last`."""

    ages: Array
    first: Array
    last: Array
    rows: Array
    cells: Array
    complete: Array

    def sums(self, values: Array) -> Array:
        """(..., rows) summed into (..., populations, ages); NaN where a group is not complete."""
        if values.ndim > 1:
            return np.stack([self.sums(one) for one in values])
        sums = np.bincount(self.cells, values[self.rows], self.complete.size)
        return np.where(self.complete, sums.reshape(self.complete.shape), np.nan)


class AgeRows:
    """A frame's rows with their ages. A population's last age is open unless it has a label."""

    def __init__(
        self, populations: Populations, found: dict[str, Any], last_is_open: bool = True
    ) -> None:
        self.populations, self.found = populations, found
        self.ages = read_row_ages(populations, found, last_is_open)

    def column(self, name: str) -> Array:
        """A column of numbers that cannot be negative."""
        values, unreadable = numbers(self.populations.cells(self.found[name]))
        self.refuse(unreadable | (values < 0), name, "which is not a number of 0 or more.")
        return values

    def refuse(self, impossible: Array, name: str, reason: str) -> None:
        header = self.found[name]
        self.populations.reject_rows(
            impossible,
            lambda row: (
                f"At age {self.ages.label(row)}, column {header!r} holds "
                f"{self.populations.cell(header, row)}, {reason}"
            ),
        )

    def refuse_rising(self, name: str, lx: Array, ages: Array) -> None:
        self.populations.reject(
            np.diff(lx) > 0,
            lambda i, age: (
                f"Column {self.found[name]!r} rises from {lx[i, age]:g} at age {ages[age]} to "
                f"{lx[i, age + 1]:g} at {ages[age + 1]}. Survivors can only fall."
            ),
        )

    def own_ages(self, ends: bool = True) -> Array:
        """The ages at which rows start and, if `ends`, at which closed groups end.

        Where populations disagree, most of those that reach an age decide, and the others are
        rejected, so that one population's stray age cannot spoil the rest.
        """
        rows, populations = self.ages, self.populations
        bounded = np.zeros((populations.size, OLDEST + 6), dtype=bool)
        bounded[populations.of_row[rows.usable], rows.lower[rows.usable]] = True
        closed = rows.usable & np.isfinite(rows.width) & ends
        bounded[populations.of_row[closed], (rows.lower + rows.width)[closed].astype(int)] = True
        reached = np.maximum.accumulate(bounded, axis=1)
        reached &= np.maximum.accumulate(bounded[:, ::-1], axis=1)[:, ::-1]
        margin = 2 * bounded.sum(axis=0) - reached.sum(axis=0)
        usual = np.isin(np.arange(len(margin)), abridged_ages(OLDEST))
        kept = bounded.any(axis=0) & ((margin > 0) | (margin == 0) & usual)
        populations.reject(
            bounded & ~kept,
            lambda _, age: (
                f"A group starts or ends at age {age}, unlike those of the other populations. "
                "Give them all the same age groups."
            ),
        )
        found = np.flatnonzero(kept)
        return found if len(found) > 1 else np.array([0, 5]) + found.sum()

    def grouped(self, ages: Array) -> Groups:
        """Place the rows in the groups that start at `ages`, of which the last is open.

        A population whose rows end in a closed group gets an empty open one after it. Rows
        below the first age are left out.
        """
        rows, populations = self.ages, self.populations
        group = np.searchsorted(ages, rows.lower, side="right") - 1
        placed = rows.usable & (group >= 0)
        opens = np.isinf(rows.width)
        ends = np.append(ages[1:], np.inf)
        populations.reject_rows(
            placed & ~opens & (rows.lower + rows.width > ends[group]),
            lambda row: (
                f"Age group {rows.label(row)} cannot be split at {ends[group[row]]:g}. Give groups "
                "whose bounds agree, in every population."
            ),
        )
        # The open group, and any that an open row starts inside, is whole if no row is missing.
        years = np.where(opens, -rows.lower, rows.width)
        groups = self._placed(ages, placed, group)
        covered = groups.sums(years) + ages
        is_open = groups.sums(opens) > 0
        complete = np.where(is_open, covered == 0, covered == ends)
        last_is_whole = np.take_along_axis(complete & ~is_open, groups.last, axis=1)
        return Groups(
            ages, groups.first, groups.last + last_is_whole, groups.rows, groups.cells, complete
        )

    def at_exact_ages(self) -> Groups:
        """Place each row at its own age, for values that hold at an age and not over a group."""
        ages = self.own_ages(ends=False)
        placed = self.ages.usable & np.isin(self.ages.lower, ages)
        return self._placed(ages, placed, np.searchsorted(ages, self.ages.lower))

    def _placed(self, ages: Array, placed: Array, group: Array) -> Groups:
        rows = np.flatnonzero(placed)
        cells = self.populations.of_row[rows] * len(ages) + group[rows]
        size = self.populations.size
        given = np.bincount(cells, minlength=size * len(ages)).reshape(size, -1) > 0
        first = given.argmax(axis=1)[:, None]
        last = len(ages) - 1 - given[:, ::-1].argmax(axis=1)[:, None]
        return Groups(ages, first, last, rows, cells, given)
