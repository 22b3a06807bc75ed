"""Parameters that may be one number, a column, or another function's Result."""

from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from indirecta.arrays import Array
from indirecta.errors import InputError
from indirecta.inputs.columns import find_columns, header_for
from indirecta.inputs.populations import Populations, places_in
from indirecta.labels.dates import EARLIEST, LATEST, date_doubts, decimal_date, read_date
from indirecta.labels.numeric import numbers
from indirecta.options import number
from indirecta.results.result import Result

_BARE_YEAR = (
    "A date that is a year alone was taken as 1 January. For the middle of the year, add 0.5 to it."
)
_GROWTH_ADVICE = (
    "Give the yearly growth rate, such as 0.03, or a result of growth_balance or stable_population."
)


def parameter(
    populations: Populations,
    name: str,
    value: Any,
    low: float = -np.inf,
    high: float = np.inf,
    *,
    needed: str = "",
) -> Array:
    """One value for each population, shaped (populations, 1) to broadcast over ages.

    A parameter that is not given comes from a column of its own name. Failing that it is NaN,
    unless it is `needed`: that text tells the user what to give.
    """
    value = _own_column(populations, name) if value is None else value
    if value is None:
        if needed:
            raise InputError(f"{name} is missing. {needed}", argument=name)
        return np.full((populations.size, 1), np.nan)
    if isinstance(value, Result):
        values = _from_result(populations, name, value)
    elif isinstance(value, str):
        value = header_for(populations.headers, value, f"{name} names")
        values = _from_column(populations, value, *numbers(populations.cells(value)))
    else:
        return np.full((populations.size, 1), number(name, value, low, high))
    populations.reject(
        np.isnan(values), lambda _: f"{name} has no value. Fill it in.", argument=name
    )
    populations.reject(
        (values < low) | (values > high),
        lambda i: f"{name} must be from {low:g} to {high:g}, not {values[i]:g}.",
        argument=name,
    )
    return np.where(populations.rejected, np.nan, values)[:, None]


def survey_date(populations: Populations, value: Any, name: str = "date") -> Array:
    """As `parameter`, for a date in any form; NaN when there is none."""
    value = _own_column(populations, name) if value is None else value
    if value is None:
        return np.full((populations.size, 1), np.nan)
    if not isinstance(value, str) or value not in populations.headers:
        populations.notes += date_doubts(value)
        return _noting_bare_years(populations, np.full((populations.size, 1), decimal_date(value)))
    populations.looked_at.append(value)
    codes, distinct = pd.factorize(populations.frame[value])
    populations.notes += [note for cell in distinct[:20] for note in date_doubts(cell)]
    years = np.array([*map(read_date, distinct), np.nan])[codes]
    unreadable = (codes >= 0) & ~((years >= EARLIEST) & (years <= LATEST))
    expected = "a decimal year or a date such as 1983-10-16"
    values = _from_column(populations, value, years, unreadable, expected)
    populations.reject(np.isnan(values), lambda _: f"Column {value!r} has no date. Fill it in.")
    return _noting_bare_years(populations, values[:, None])


def _noting_bare_years(populations: Populations, dates: Array) -> Array:
    if (dates % 1 == 0).any() and _BARE_YEAR not in populations.notes:
        populations.notes.append(_BARE_YEAR)
    return dates


def _own_column(populations: Populations, name: str) -> str | None:
    found, notes = find_columns(populations.headers, [name], None)
    populations.notes += notes
    return found.get(name)


def _from_column(
    populations: Populations,
    column: str,
    cells: Array,
    unreadable: Array,
    expected: str = "a number",
) -> Array:
    """The value may stand on every row of a population, or on just one."""
    populations.reject_rows(
        unreadable,
        lambda row: (
            f"Column {column!r} holds {populations.cell(column, row)}, which is not {expected}."
        ),
    )
    given = ~np.isnan(cells)
    values = np.full(populations.size, np.nan)
    values[populations.of_row[given]] = cells[given]
    populations.reject_rows(
        given & (cells != values[populations.of_row]),
        lambda row: (
            f"Column {column!r} holds both {cells[row]:g} and "
            f"{values[populations.of_row[row]]:g}. Give one value for each population, or tell "
            "the populations apart with by."
        ),
    )
    return values


def _from_result(populations: Populations, name: str, result: Result) -> Array:
    # A result's main figure also serves under a longer name, as smam does for spouse_smam.
    column = result.estimate if name.endswith(f"_{result.estimate}") else name
    if column not in result.parameters.columns:
        raise InputError(
            f"{name} cannot be taken from a result of {result.function}.", argument=name
        )
    source = result.parameters
    keys = [key for key in result.by if key in populations.by]
    if source.duplicated(keys).any() if keys else len(source) > 1:
        raise InputError(
            f"{name} has one value for each {' and '.join(result.by)}. Give the same by here.",
            argument=name,
        )
    values = source[column].to_numpy(float)
    rows = places_in(source, keys, populations)
    return np.where(rows >= 0, values[rows], np.nan)


def given_growth_rate(populations: Populations, value: Any) -> Array:
    """A number, a column, a growth balance's intercept or a stable population's r."""
    # A result saved by the first release has only r.
    if isinstance(value, Result) and "growth_rate" not in value.parameters:
        value = replace(value, parameters=value.parameters.rename(columns={"r": "growth_rate"}))
    return parameter(populations, "growth_rate", value, -0.1, 0.1, needed=_GROWTH_ADVICE)
