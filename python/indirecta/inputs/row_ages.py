"""Read the age of each row of a frame."""

from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np

from indirecta.arrays import Array
from indirecta.errors import InputError, listed
from indirecta.files.limits import COUNT_RECORDS_FIRST
from indirecta.files.messages import columns_example
from indirecta.files.rows import holds_groups
from indirecta.inputs.columns import suggestions
from indirecta.inputs.populations import Populations
from indirecta.labels.ages import OLDEST, age_label, parse_ages
from indirecta.labels.attrs import VALUE_LABELS, labelled
from indirecta.labels.numeric import numbers

AGE_COLUMNS = ("age", "age_group", "age_from", "age_to")
_AGES = OLDEST + 1


@dataclass(frozen=True, eq=False)
class RowAges:
    """Each row's lower bound and width; `guessed` where only the lower bound was written."""

    lower: Array
    width: Array
    guessed: Array
    usable: Array

    def label(self, row: int) -> str:
        return age_label(self.lower[row], self.width[row])


def read_row_ages(populations: Populations, found: dict[str, Any], last_is_open: bool) -> RowAges:
    """Read the age of every row, and refuse groups that repeat or overlap."""
    lower, width = _written_ages(populations, found)
    if is_one_small_table(populations):
        # A fault is found again below, where the message can name the user's columns.
        with suppress(InputError):
            rows, notes = _remembered_ages(lower.tobytes(), width.tobytes(), last_is_open)
            populations.notes += notes
            return rows
    return _checked_ages(populations, found, lower, width, last_is_open)


def is_one_small_table(populations: Populations) -> bool:
    """A user's loop over populations brings the same ages each time, so they are remembered."""
    return populations.size == 1 and len(populations.of_row) < 30 and not populations.rejected[0]


@lru_cache(maxsize=64)
def _remembered_ages(lower: bytes, width: bytes, last_is_open: bool) -> tuple[RowAges, list[str]]:
    lowers, widths = np.frombuffer(lower), np.frombuffer(width)
    populations = Populations.single(len(lowers))
    rows = _checked_ages(populations, {}, lowers, widths, last_is_open)
    return read_only(rows), populations.notes


def read_only(record: Any) -> Any:
    for value in vars(record).values():
        if isinstance(value, np.ndarray):
            value.flags.writeable = False
    return record


def _checked_ages(
    populations: Populations, found: dict[str, Any], lower: Array, width: Array, last_is_open: bool
) -> RowAges:
    usable = ~populations.rejected[populations.of_row]
    lower = np.where(usable, lower, 0).astype(np.intp)
    place = populations.of_row * _AGES + lower
    order = np.argsort(place, kind="stable")
    gap = np.full(len(lower), np.inf)
    followed = populations.of_row[order[1:]] == populations.of_row[order[:-1]]
    gap[order[:-1][followed]] = np.diff(place[order])[followed]
    populations.reject_rows(
        usable & (gap == 0),
        lambda row: _repeated(populations, found, lower[row], width[row]),
        age=lambda row: lower[row],
        told_apart_by=lambda _: _other_labels(populations, found),
    )
    guessed = np.isnan(width)
    if guessed.any():
        width = np.where(guessed, _likely_widths(populations, lower, gap, last_is_open), width)
        _refuse_bare_decades(populations, (guessed & (gap == 10))[order], order, lower)
    populations.reject_rows(
        usable & (gap < width),
        lambda row: (
            f"Age group {age_label(lower[row], width[row])} overlaps the one that starts "
            f"at {lower[row] + gap[row]:g}. Remove subtotals, and label groups as 15-19, 20-24."
        ),
        age=lambda row: lower[row],
    )
    return RowAges(lower, width, guessed, ~populations.rejected[populations.of_row])


def _written_ages(populations: Populations, found: dict[str, Any]) -> tuple[Array, Array]:
    frame = populations.frame
    headers = [found[name] for name in AGE_COLUMNS[:3] if name in found]
    if not headers:
        headers = [h for h in frame if holds_groups(labelled(frame, h).iloc[:200].tolist())]
        populations.notes += [f"Column {header!r} was taken for age." for header in headers]
    if not headers or (len(headers) > 1 and headers[0] not in found.values()):
        near = suggestions(["age"], [h for h in frame if h not in found.values()])
        raise InputError(
            f"The column age is missing. The data has: {listed(frame.columns)}.{near} Rename your "
            f"column of age groups, or map it with columns. {columns_example('age')} "
            f"{COUNT_RECORDS_FIRST}",
            lacks_columns=True,
        )
    populations.looked_at += headers
    coded = headers[0] in frame.attrs.get(VALUE_LABELS, ())
    lower, width = parse_ages(
        labelled(frame, headers[0]) if coded else populations.cells(headers[0])
    )
    populations.reject_rows(
        np.isnan(lower),
        lambda row: (
            f"Column {headers[0]!r} holds {populations.cell(headers[0], row)}, which is "
            "not an age. Write the lower bound (15) or a label (15-19, 60+), and leave out totals "
            "and unknown ages. Names of areas need a column of their own."
            + f" {COUNT_RECORDS_FIRST}"
            * (len(frame) > _AGES * populations.size)
        ),
    )
    # A label beside the lower bound tells an open group from a five-year one.
    if len(headers) > 1:
        other_lower, other_width = parse_ages(labelled(frame, headers[1]))
        populations.reject_rows(
            ~np.isnan(other_width) & ((lower < other_lower) | (lower >= other_lower + other_width)),
            lambda row: (
                f"The ages in {headers[0]!r} and {headers[1]!r} disagree: "
                f"{populations.cell(headers[0], row)} stands beside "
                f"{populations.cell(headers[1], row)}. Keep one table's columns only."
            ),
        )
        width = np.where(np.isnan(width) & (other_lower == lower), other_width, width)
    if "age_to" in found:
        span = numbers(frame[found["age_to"]])[0] - lower + 1
        # 999 is how some programs write an open group's end.
        span = np.where(
            np.isnan(span) | (lower + span > _AGES), np.inf, np.where(span >= 1, span, np.nan)
        )
        width = np.where(np.isnan(width), span, width)
    return lower, width


def _likely_widths(populations: Populations, lower: Array, gap: Array, last_is_open: bool) -> Array:
    """Bare ages are five-year groups, or single years where the population has such."""

    def anywhere_in_population(rows: Array) -> Array:
        return (np.bincount(populations.of_row, rows, populations.size) > 0)[populations.of_row]

    off_grid = lower % 5 != 0
    width = np.full(len(lower), 5.0)
    if off_grid.any():
        width[(lower == 0) & (gap == 1)] = 1
        width[lower == 1] = 4
        width[(lower < 5) & anywhere_in_population(off_grid & (lower > 1) & (lower < 5))] = 1
        last_single = np.zeros(populations.size, dtype=lower.dtype)
        np.maximum.at(last_single, populations.of_row, lower * off_grid)
        # Single years for children may give way to groups: 13, 14, 15, 20, 25.
        later = lower > last_single[populations.of_row]
        grouped = later & anywhere_in_population(later & (gap == 5) & (lower <= 25))
        width[anywhere_in_population(off_grid & (lower > 5)) & ~grouped] = 1
    return np.where(np.isinf(gap), np.inf, width) if last_is_open else width


def _refuse_bare_decades(populations: Populations, ten: Array, order: Array, lower: Array) -> None:
    """One gap of ten years is a missing group; two in a row may be ten-year groups."""
    if not ten.any():
        return
    doubtful = np.zeros(len(order), dtype=bool)
    doubtful[order[:-1]] = ten[:-1] & ten[1:]
    # Another population that has the group in between shows that it is merely missing here.
    unseen = ~np.isin(lower + 5, lower)
    doubtful &= unseen
    populations.reject_rows(
        doubtful,
        lambda row: (
            f"Ages {lower[row]}, {lower[row] + 10} and {lower[row] + 20} look like "
            "ten-year groups, and the methods need five-year ones. If the groups between are just "
            f"missing, write the ages as labels ({age_label(lower[row])})."
        ),
    )
    before_gap = order[ten]
    for age in np.unique(lower[before_gap[unseen[before_gap] & ~doubtful[before_gap]]]):
        populations.notes.append(
            f"Age {age} was read as {age_label(age)}, with {age_label(age + 5)} missing. If it is "
            f"a ten-year group, write it as {age_label(age, 10)}."
        )


def _other_labels(populations: Populations, found: dict[str, Any]) -> tuple[Any, ...]:
    frame = populations.frame
    return tuple(
        column
        for column in frame.columns
        if column not in (*found.values(), *populations.by) and frame[column].dtype.kind != "f"
    )


def _repeated(populations: Populations, found: dict[str, Any], lower: int, width: float) -> str:
    others = _other_labels(populations, found)
    hint = f" (perhaps {listed(others, 5)})" if others else ""
    return (
        f"Age group {age_label(lower, 1 if np.isnan(width) else width)} is repeated. Keep one "
        f"row for each age group, or name the columns that tell populations apart in by{hint}. "
        f"{COUNT_RECORDS_FIRST}"
    )
