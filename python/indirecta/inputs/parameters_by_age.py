"""Parameters that may differ between the age groups of one population."""

from typing import Any

import numpy as np

from indirecta.arrays import Array
from indirecta.inputs.columns import find_columns, header_for
from indirecta.inputs.populations import Populations
from indirecta.inputs.survey import Survey
from indirecta.labels.numeric import numbers


def column_for(populations: Populations, name: str, value: Any) -> Any:
    """The header that an argument names, or by default the one of its own name; else None."""
    if isinstance(value, str):
        return header_for(populations.headers, value, f"{name} names")
    return find_columns(populations.headers, [name], None)[0].get(name) if value is None else None


def column_by_age(
    survey: Survey, header: Any, low: float, high: float, *, advice: str = "", once: bool = False
) -> Array:
    """A column's value for each age group, (populations, ages); single years are averaged.

    With `once`, a value that stands on just one of a population's rows serves for all of them.
    """
    populations = survey.populations
    cells, unreadable = numbers(populations.cells(header))
    populations.reject_rows(
        unreadable | (cells < low) | (cells > high),
        lambda row: (
            f"Column {header!r} holds {populations.cell(header, row)}, but it must be a number "
            f"from {low:g} to {high:g}. {advice}"
        ).strip(),
    )
    given = ~np.isnan(cells)
    with np.errstate(all="ignore"):
        values = survey.grid.fill(np.where(given, cells, 0)) / survey.grid.fill(1.0 * given)
    if once:
        owners = populations.of_row[given]
        rows, total = (np.bincount(owners, w, populations.size) for w in (None, cells[given]))
        values = np.where((rows == 1)[:, None], total[:, None], values)
    return np.where(populations.rejected[:, None], np.nan, values)


def require_by_age(survey: Survey, name: str, values: Array, needed: Array) -> None:
    survey.reject(
        np.isnan(values) & needed & ~survey.populations.rejected[:, None],
        lambda _: f"{name} has no value. Fill it in for every age group.",
    )
