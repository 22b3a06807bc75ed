"""Check the Total rows of a printed table, and leave them out with the unknown ages."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from indirecta.arrays import Array
from indirecta.errors import InputError
from indirecta.files.messages import rows_named
from indirecta.files.overlaps import overlapping_rows
from indirecta.files.rows import is_total, is_unknown_age, names_populations
from indirecta.files.sums import Sums, rounding_of, rows_where
from indirecta.labels.ages import parse_ages
from indirecta.labels.attrs import labelled
from indirecta.labels.headers import kind_of
from indirecta.labels.numeric import numbers

# An estimator that uses the column after all turns this note into a warning.
DOES_NOT_ADD_UP = "Column {!r} does not add up to its total."


def without_totals(
    frame: pd.DataFrame, age: str, row_numbers: Sequence[int], check: bool, by: Sequence[str] = ()
) -> tuple[pd.DataFrame, list[str]]:
    """The rows of the finest age groups, and notes on the rest.

    A row with an age group is no total ("total" beside one is an area), unless finer groups cover
    it. A row that is none of these stays, for the estimator to refuse.
    """
    labels = labelled(frame, age)
    ages, widths = parse_ages(labels)
    is_group = ~np.isnan(ages)
    if not may_have_totals(ages, widths):
        return frame, []
    position = list(frame.columns).index(age)
    names = list(dict.fromkeys([*by, *_label_columns(frame, position, is_group)]))
    covered = dict(overlapping_rows(ages, widths, _runs(frame, names, age)))
    if covered:
        # A group that fills columns of its own is no subtotal of the years within it.
        numeric = frame.drop(columns=[*names, age]).select_dtypes("number")
        # A parameter such as the date fills every row, so the counts decide where they are known.
        known = [header for header in numeric if kind_of(header) == "count"]
        given = (numeric[known] if known else numeric).notna().to_numpy()
        covered = {
            row: parts
            for row, parts in covered.items()
            if not parts or not given[row].any() or (given[row] & given[parts]).any()
        }
    subtotals = np.isin(np.arange(len(frame)), list(covered))
    is_group &= ~subtotals
    blank, unknown = labels.isna().to_numpy(), rows_where(labels, is_unknown_age)
    totals = rows_where(labels, is_total)
    has_counts = any(kind_of(header) == "count" for header in frame)
    for name in names:
        marked = rows_where(frame[name], is_total)
        # In an area called "total", only the sums can tell a total from a row that lacks its age.
        totals |= blank & marked & (has_counts or not marked[is_group].any())
    headings = (blank | totals) & frame.drop(columns=[*names, age]).isna().all(axis=1).to_numpy()
    totals &= ~headings
    # Left of the ages, whole numbers of no known kind are codes or R's row names.
    codes = [header for header in frame.columns[:position] if kind_of(header) == "unknown"]
    unnamed = ~(is_group | totals | unknown | headings | subtotals)
    figures = frame.drop(columns=[*names, *codes, age])
    counts = _counts(figures, is_group, totals | unnamed | subtotals)

    def sums_of(own: dict[str, Array]) -> Sums:
        # The finer groups stand for a subtotal, so that its row ends no run of ages.
        parts = {header: np.where(subtotals, 0, values) for header, values in own.items()}
        order = pd.Series(np.where(subtotals, np.nan, ages)).ffill().to_numpy()
        return Sums(parts, frame[names], order, is_group | unknown | subtotals)

    def require_sums(own: dict[str, Array]) -> None:
        _check_subtotals(own, covered, row_numbers)
        sums = sums_of(own)
        for row in np.flatnonzero(totals).tolist() if own else ():
            if fault := sums.fault(row):
                raise _does_not_add_up(row_numbers[row], fault)

    # Beside columns that are known, one that is not may be a code or a key to sort by.
    has_known = any(kind_of(header) in ("count", "measure") for header in figures)
    sure = {h: values for h, values in counts.items() if kind_of(h) == "count" or not has_known}
    notes = []
    if check:
        require_sums(sure)
        for header in (header for header in counts if header not in sure):
            try:
                require_sums({header: counts[header]})
            except InputError:
                notes.append(DOES_NOT_ADD_UP.format(header))
    # A row with an area's name, or "Both sexes", is a total if its counts say so.
    if counts and unnamed.any() and is_group.sum() > 2 * unnamed.sum():
        sums = sums_of(sure or counts)
        for row in np.flatnonzero(unnamed).tolist():
            totals[row] = np.nansum(sums.values[row]) > 0 and not sums.fault(row)
    unchecked = np.isin(np.arange(len(frame)), [row for row in covered if not covered[row]])
    checked = "checked against the sums and " * (check and len(counts) > len(notes))
    reasons = {
        f"Totals were {checked}": totals | subtotals & ~unchecked,
        "Age groups that overlap the others were ": unchecked,
        "People of unknown age were ": unknown,
    }
    for reason, rows in reasons.items():
        places = [*dict.fromkeys(row_numbers[i] for i in np.flatnonzero(rows).tolist())]
        notes += [f"{reason}left out ({rows_named(places)})."] * bool(places)
    kept = frame[~(totals | subtotals | unknown | headings)].reset_index(drop=True)
    # Empty cells in the rows left out had made these columns fractional.
    whole = [
        header
        for header, cells in kept.select_dtypes(float).items()
        if frame[header].isna().any() and ((cells % 1 == 0) & (cells.abs() < 2**53)).all()
    ]
    return kept.astype(dict.fromkeys(whole, "int64")), notes


def may_have_totals(ages: Array, widths: Array) -> bool:
    is_group = ~np.isnan(ages)
    return bool(is_group.any()) and (not is_group.all() or _may_overlap(ages, widths))


def _may_overlap(ages: Array, widths: Array) -> bool:
    spans = np.unique(ages + 1j * np.nan_to_num(widths, nan=1, posinf=999))
    return bool((spans.real[:-1] + spans.imag[:-1] > spans.real[1:]).any())


def _label_columns(frame: pd.DataFrame, age: int, is_group: Array) -> list[str]:
    """The columns that name a row's population, and those that name its answer in a long table."""

    def repeats(cells: pd.Series) -> bool:
        return 2 * cells[is_group].nunique() <= is_group.sum()

    names = [
        header
        for i, (header, cells) in enumerate(frame.items())
        if i != age
        and names_populations(header, i < age)
        and (cells.dtype.kind not in "if" or repeats(cells))
    ]
    rows, keys = frame[is_group], [frame.columns[age]]
    twice = rows.duplicated(names + keys).sum()
    for header in frame.columns[:-1]:
        if twice and header not in names + keys and repeats(frame[header]):
            fewer = rows.duplicated([*names, *keys, header]).sum()
            names, twice = ([*names, header], fewer) if fewer < twice else (names, twice)
    return names


def _runs(frame: pd.DataFrame, names: list[str], age: str) -> Array:
    """A number for each population. Where its name is missing, a repeated age starts another."""
    turn = frame.groupby([*names, age], dropna=False, observed=True).cumcount()
    keys = [turn, *(frame[name] for name in names)]
    return np.asarray(frame.groupby(keys, dropna=False, observed=True).ngroup())


def _check_subtotals(
    counts: dict[str, Array], covered: dict[int, list[int]], row_numbers: Sequence[int]
) -> None:
    for header, values in counts.items():
        rounding = rounding_of(values)
        for row, parts in covered.items():
            total = np.nansum(values[parts])
            if parts and abs(values[row] - total) > rounding * (len(parts) + 1) + 1e-9 * abs(total):
                fault = f"column {header!r} has {values[row]:.10g}, but the ages within it sum to"
                raise _does_not_add_up(row_numbers[row], f"{fault} {total:.10g}")


def _does_not_add_up(row_number: int, fault: str) -> InputError:
    return InputError(
        f"The total in row {row_number} does not add up: {fault}. Look for a missing "
        "row or a mistyped count. If the total is rounded or takes in other ages, drop it, or "
        "read the file with check_totals set to false in read_data (--no-check-totals).",
        argument="check_totals",
    )


def _counts(frame: pd.DataFrame, is_group: Array, totals: Array) -> dict[str, Array]:
    """The columns that should add up: known counts, and whole numbers with a larger total."""
    counts = {}
    for header, cells in frame.items():
        kind = kind_of(header)
        values, unreadable = numbers(cells)
        parts, wholes = (values[rows & ~np.isnan(values)] for rows in (is_group, totals))
        if unreadable.any() or not (len(parts) and len(wholes)):
            continue
        is_summed = not (parts % 1).any() and (
            np.median(wholes) > 1.5 * np.median(parts) or wholes.max() > 1.5 * parts.max()
        )
        if kind == "count" or (kind == "unknown" and is_summed):
            counts[header] = values
    return counts
