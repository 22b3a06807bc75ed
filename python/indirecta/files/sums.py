"""The sums of rows that a printed total may stand for."""

from collections.abc import Callable, Iterator
from typing import Any

import numpy as np
import pandas as pd

from indirecta.arrays import Array
from indirecta.files.rows import is_total


def rows_where(cells: pd.Series, test: Callable[[Any], bool]) -> Array:
    codes, distinct = pd.factorize(cells)
    return np.array([*map(test, distinct), False])[codes]


class Sums:
    """The sums that a total may stand for."""

    def __init__(
        self, counts: dict[str, Array], names: pd.DataFrame, ages: Array, summed: Array
    ) -> None:
        self.headers, self.summed = list(counts), summed
        self.values = np.array([*counts.values()]).reshape(len(counts), len(ages)).T
        self.codes = [pd.factorize(names[name])[0] for name in names]
        # Rows of an area called "total" would be counted twice in a grand total.
        self.all_areas = [rows_where(names[name], is_total) for name in names]
        between_totals = np.cumsum(~summed)
        self.runs = [between_totals + np.cumsum(np.diff(ages, prepend=0) < 0), between_totals]
        self.rounding = np.array([rounding_of(values) for values in counts.values()])
        self._grouped: dict[Any, tuple[Array, Array]] = {}

    def fault(self, row: int) -> str:
        """How a total differs from the nearest of its possible sums; empty if one agrees."""
        total, misses = self.values[row], []
        for sums, parts in self._candidates(row):
            gap = np.nan_to_num(np.abs(total - sums))
            wrong = gap > self.rounding * (parts + 1) + 1e-9 * np.abs(sums)
            if not wrong.any():
                return ""
            misses.append((gap.sum(), int(wrong.argmax()), sums))
        _, column, sums = min(misses, key=lambda miss: miss[0])
        return (
            f"column {self.headers[column]!r} has {total[column]:.10g}, but its age groups sum to "
            f"{sums[column]:.10g}"
        )

    def _candidates(self, row: int) -> Iterator[tuple[Array, int]]:
        """The rows just above, those just below, those with the same names, and all rows."""
        for near in (row - 1, row + 1):
            if 0 <= near < len(self.summed) and self.summed[near]:
                for i, run in enumerate(self.runs):
                    yield self._sum(("run", i), [run], self.summed, near)
        given = [i for i, codes in enumerate(self.codes) if codes[row] >= 0]
        specific = [i for i in given if not self.all_areas[i][row]]
        for shared in (given, *(specific[:n] for n in range(len(specific), -1, -1))):
            keys = [self.codes[i] for i in shared]
            twice = [marked for i, marked in enumerate(self.all_areas) if i not in shared]
            yield self._sum(("all", *shared), keys, self.summed, row)
            yield self._sum(("once", *shared), keys, self.summed & ~np.any(twice, axis=0), row)

    def _sum(self, name: Any, keys: list[Array], rows: Array, like: int) -> tuple[Array, int]:
        """The sums over, and the number of, those `rows` that have the keys of row `like`."""
        if name not in self._grouped:
            stacked = np.array([np.zeros(len(rows)), *keys]).T
            group = np.unique(stacked, axis=0, return_inverse=True)[1].reshape(-1)
            columns = [*np.nan_to_num(self.values).T, 1]
            self._grouped[name] = group, np.array([np.bincount(group, c * rows) for c in columns]).T
        group, sums = self._grouped[name]
        return sums[group[like], :-1], int(sums[group[like], -1])


def rounding_of(values: Array) -> float:
    """Half a unit of the last decimal of weighted counts. Whole numbers must add up exactly."""
    known = values[~np.isnan(values)]
    decimals = next((n for n in range(7) if (known.round(n) == known).all()), 7)
    return 0.5 * 10.0**-decimals if decimals else 0.0
