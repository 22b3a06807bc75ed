"""Check the Total rows of a printed table, and leave them out with the unknown ages."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any

import numpy as np
import pandas as pd

from indirecta.arrays import Array
from indirecta.errors import InputError
from indirecta.files.messages import rows_named
from indirecta.files.rows import is_total, is_unknown_age, names_populations
from indirecta.labels.ages import parse_ages
from indirecta.labels.attrs import labelled
from indirecta.labels.headers import kind_of
from indirecta.labels.numeric import numbers


def without_totals(
    frame: pd.DataFrame, age: str, row_numbers: Sequence[int], check: bool
) -> tuple[pd.DataFrame, list[str]]:
    """The rows of age groups, and notes on the rest.

    A row with an age group is no total ("total" beside one is an area), unless its single years
    follow it. A row that is none of these stays, for the estimator to refuse.
    """
    labels = labelled(frame, age)
    ages, widths = parse_ages(labels)
    is_group = ~np.isnan(ages)
    over_years = _over_their_years(ages, widths)
    if (is_group.all() and not over_years.any()) or not is_group.any():
        return frame, []
    is_group &= ~over_years
    position = list(frame.columns).index(age)
    names = [
        header
        for i, (header, cells) in enumerate(frame.items())
        if names_populations(header, i < position)
        and (cells.dtype.kind not in "if" or 2 * cells[is_group].nunique() <= is_group.sum())
    ]
    blank, unknown = labels.isna().to_numpy(), _where(labels, is_unknown_age)
    totals = _where(labels, is_total)
    has_counts = any(kind_of(header) == "count" for header in frame)
    for name in names:
        marked = _where(frame[name], is_total)
        # In an area called "total", only the sums can tell a total from a row that lacks its age.
        totals |= blank & marked & (has_counts or not marked[is_group].any())
    headings = (blank | totals) & frame.drop(columns=[*names, age]).isna().all(axis=1).to_numpy()
    totals &= ~headings
    # Left of the ages, whole numbers of no known kind are codes or R's row names.
    codes = [header for header in frame.columns[:position] if kind_of(header) == "unknown"]
    unnamed = ~(is_group | totals | unknown | headings | over_years)
    counts = _counts(
        frame.drop(columns=[*names, *codes, age]), is_group, totals | unnamed | over_years
    )
    _check_years(counts, over_years & check, widths, row_numbers)
    # The single years stand for their group, so that its row ends no run of ages.
    parts = {header: np.where(over_years, 0, values) for header, values in counts.items()}
    sums = _Sums(parts, frame[names], ages, is_group | unknown | over_years)
    for row in np.flatnonzero(totals & check).tolist() if counts else ():
        if fault := sums.fault(row):
            raise _does_not_add_up(row_numbers[row], fault)
    # A row with an area's name, or "Both sexes", is a total if its counts say so.
    for row in (
        np.flatnonzero(unnamed).tolist() if counts and is_group.sum() > 2 * unnamed.sum() else ()
    ):
        totals[row] = np.nansum(sums.values[row]) > 0 and not sums.fault(row)
    totals |= over_years
    checked = "checked against the sums and " * bool(check and counts)
    reasons = {f"Totals were {checked}": totals, "People of unknown age were ": unknown}
    notes = [
        f"{reason}left out ({rows_named([row_numbers[i] for i in np.flatnonzero(rows).tolist()])})."
        for reason, rows in reasons.items()
        if rows.any()
    ]
    kept = frame[~(totals | unknown | headings)].reset_index(drop=True)
    # Empty cells in the rows left out had made these columns fractional.
    whole = [
        header
        for header, cells in kept.select_dtypes(float).items()
        if frame[header].isna().any() and ((cells % 1 == 0) & (cells.abs() < 2**53)).all()
    ]
    return kept.astype(dict.fromkeys(whole, "int64")), notes


def _over_their_years(ages: Array, widths: Array) -> Array:
    """The five-year groups, and 1-4, that are followed by each of their single years."""
    found = np.isin(widths, (4, 5))
    single = np.append(np.where(widths > 1, np.nan, ages), [np.nan] * 5)
    for year in range(5):
        found &= (single[1 + year : 1 + year + len(ages)] == ages + year) | (widths <= year)
    return found


def _check_years(
    counts: dict[str, Array], groups: Array, widths: Array, row_numbers: Sequence[int]
) -> None:
    for header, values in counts.items():
        rounding = _rounding(values)
        for row in np.flatnonzero(groups).tolist():
            years = np.nansum(values[row + 1 : row + 1 + int(widths[row])])
            if abs(values[row] - years) > rounding * (widths[row] + 1) + 1e-9 * years:
                fault = f"column {header!r} has {values[row]:.10g}, but its single years sum to"
                raise _does_not_add_up(row_numbers[row], f"{fault} {years:.10g}")


def _does_not_add_up(row_number: int, fault: str) -> InputError:
    return InputError(
        f"The total in row {row_number} does not add up: {fault}. Look for a missing "
        "row or a mistyped count. If the total is rounded or takes in other ages, read the "
        "file with check_totals set to false in read_data (--no-check-totals)."
    )


def _where(cells: pd.Series, test: Callable[[Any], bool]) -> Array:
    codes, distinct = pd.factorize(cells)
    return np.array([*map(test, distinct), False])[codes]


def _counts(frame: pd.DataFrame, is_group: Array, totals: Array) -> dict[str, Array]:
    """The columns that should add up: known counts, and whole numbers with a larger total."""
    counts = {}
    for header, cells in frame.items():
        kind = kind_of(header)
        values, unreadable = numbers(cells)
        parts, wholes = (values[rows & ~np.isnan(values)] for rows in (is_group, totals))
        if unreadable.any() or not (len(parts) and len(wholes)):
            continue
        is_summed = not (parts % 1).any() and np.median(wholes) > 1.5 * np.median(parts)
        if kind == "count" or (kind == "unknown" and is_summed):
            counts[header] = values
    return counts


class _Sums:
    """The sums that a total may stand for."""

    def __init__(
        self, counts: dict[str, Array], names: pd.DataFrame, ages: Array, summed: Array
    ) -> None:
        self.headers, self.summed = list(counts), summed
        self.values = np.array([*counts.values()]).reshape(len(counts), len(ages)).T
        self.codes = [pd.factorize(names[name])[0] for name in names]
        # Rows of an area called "total" would be counted twice in a grand total.
        self.all_areas = [_where(names[name], is_total) for name in names]
        between_totals = np.cumsum(~summed)
        self.runs = [between_totals + np.cumsum(np.diff(ages, prepend=0) < 0), between_totals]
        self.rounding = np.array([_rounding(values) for values in counts.values()])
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


def _rounding(values: Array) -> float:
    """Half a unit of the last decimal of weighted counts. Whole numbers must add up exactly."""
    known = values[~np.isnan(values)]
    decimals = next((n for n in range(7) if (known.round(n) == known).all()), 7)
    return 0.5 * 10.0**-decimals if decimals else 0.0
