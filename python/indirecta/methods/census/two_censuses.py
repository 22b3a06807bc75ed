"""Read two censuses by age, and settle each population's dates, open age and form."""

from dataclasses import replace
from typing import Any

import numpy as np

from indirecta.arrays import EDGE, Array
from indirecta.errors import InputError, about, listed
from indirecta.estimation.head_counts import (
    EVERY_GROUP,
    PEOPLE_COLUMNS,
    HeadCount,
    head_count,
    rows_by_sex,
    sexes_counted,
)
from indirecta.estimation.matched_tables import MatchedTable, matched_tables
from indirecta.estimation.several_inputs import matching, shared_by, source_frame
from indirecta.inputs.parameters import parameter, survey_date
from indirecta.inputs.parameters_by_age import column_for
from indirecta.inputs.populations import Populations
from indirecta.methods.census.intercensal_tables import open_group_coefficients
from indirecta.options import choose, number

COUNTS = ("population_1", "population_2")
_YOUNGEST_OPEN_AGE = 45
_YEARS_APART = (0.5, 30)
# How far from 5 or 10 years cohorts are followed: by default, and when the user asks.
_LEEWAY = {None: 0.01, "cohorts": 0.5}


def read_censuses(
    populations: Populations, second: Any, sex: str | None, columns: Any
) -> list[HeadCount]:
    """The two counts, from one table's two columns or from two tables."""
    tables = matched_tables(populations, {"second": second}, (*PEOPLE_COLUMNS, *COUNTS), columns)
    if second is None:
        found = tables[0].found
        if missing := [name for name in COUNTS if name not in found]:
            raise InputError(
                f"A column is missing: {' and '.join(missing)}. Give both censuses in one table, "
                f"or the later one as second. The data has: {listed(populations.headers)}.",
                lacks_columns=True,
            )
        tables = [replace(tables[0], found=found | {"population": found[n]}) for n in COUNTS]
    elif sex is None:
        _require_same_sexes(tables)
    counts = []
    for which, table in zip(("first", "second"), tables, strict=True):
        with about(f"The {which} census"):
            across = second is not None and sexes_counted(table) - {"both"}
            has_sexes = rows_by_sex(table) or across
            sexes = [sex] if sex and has_sexes else None
            counts.append(head_count(table, EVERY_GROUP, sexes, keep_open=True))
    return counts


def _require_same_sexes(tables: list[MatchedTable]) -> None:
    first, second = (sexes_counted(table) for table in tables)
    alone = [sexes for sexes in (first, second) if sexes in ({"female"}, {"male"})]
    # A table that names no sex is taken to be of the other's.
    if alone and first != second and {"both"} not in (first, second):
        raise InputError("The two censuses count different sexes. Choose one with sex.")


def interval_and_end(
    populations: Populations, second: Any, years: Any, date: Any
) -> tuple[Array, Array]:
    """The years between the censuses, and the date of the second or NaN."""
    start, end = _dates(populations, second, date)
    apart, (low, high) = (end - start).round(9), _YEARS_APART
    populations.reject(
        ((apart < low) | (apart > high))[:, 0],
        lambda i: (
            f"The dates put the second census {apart[i, 0]:.2f} years after the first. Give the "
            f"earlier one first; they must be from {low:g} to {high:g} years apart."
        ),
    )
    is_given = years is not None or column_for(populations, "years", None) is not None
    if not is_given and not np.isnan(apart).all():
        return np.where(populations.rejected[:, None], np.nan, apart), end
    advice = "Give the years between the censuses, or with second a column date in both tables."
    interval = parameter(populations, "years", years, low, high, needed=advice)
    populations.reject(
        (np.abs(apart - interval) > 0.5)[:, 0] & ~populations.rejected,
        lambda i: f"The dates are {apart[i, 0]:.2f} years apart, but years is {interval[i, 0]:g}.",
    )
    return interval, np.where(np.isnan(end), start + interval, end)


def _dates(populations: Populations, second: Any, date: Any) -> tuple[Array, Array]:
    """Where each census has a table of its own, a column of dates is that census's."""
    unknown = np.full((populations.size, 1), np.nan)
    if second is None:
        return unknown, survey_date(populations, date)
    frame = source_frame(second)
    later = Populations(frame, shared_by(populations, frame), populations.errors)
    in_first, in_second = (
        isinstance(date, str) and date in p.headers for p in (populations, later)
    )
    if in_first and not in_second:
        return unknown, survey_date(populations, date)
    end = survey_date(later, date)[matching(populations, later, "The second census")]
    return survey_date(populations, date if in_first else None), end


def _open_ages(populations: Populations, wanted: Any, highest: Array, default: Array) -> Array:
    ages = default
    if wanted is not None:
        age = number("open_age", wanted, _YOUNGEST_OPEN_AGE, EVERY_GROUP[-1])
        if age % 5:
            raise InputError(f"open_age must be a multiple of 5, not {age:g}.")
        ages = np.full(highest.shape, int(age))
    populations.reject(
        (highest < _YOUNGEST_OPEN_AGE)[:, 0] & ~populations.rejected,
        lambda _: f"Give both censuses in five-year groups to beyond age {_YOUNGEST_OPEN_AGE}.",
    )
    populations.reject(
        (ages > highest)[:, 0] & ~populations.rejected,
        lambda i: f"open_age is {ages[i, 0]}, but here it can be at most {highest[i, 0]}.",
    )
    return np.where(populations.rejected[:, None], _YOUNGEST_OPEN_AGE, ages)


def last_closed_ages(
    populations: Populations, counts: list[HeadCount], wanted: Any, limit: int
) -> Array:
    """Where Feeney's table closes: by default at the start of the last closed group."""
    highest = np.minimum(5 * np.minimum(*(count.last_closed for count in counts)), limit)
    return _open_ages(populations, wanted, highest, highest)


def open_group_ages(populations: Populations, counts: list[HeadCount], wanted: Any) -> Array:
    """Where Preston and Bennett's open group starts: by default where the data's does."""
    populations.reject(
        ~np.all([count.is_open.any(axis=1) for count in counts], axis=0) & ~populations.rejected,
        lambda _: "This method needs everyone to the end of life. Add the open group, as in 75+.",
    )
    limit = open_group_coefficients()["open_age"][-1]
    highest = np.minimum(5 * np.minimum(*(count.open_place for count in counts)), limit)
    return _open_ages(populations, wanted, highest, highest)


def cohort_spans(populations: Populations, years: Array, form: Any) -> Array:
    """5 or 10 where cohorts are followed, and 0 where growth rates are used."""
    form = None if form is None else choose("form", form, ["cohorts", "growth"])
    if form == "growth":
        return np.zeros(years.shape, dtype=int)
    span = np.where(years < 7.5, 5, 10)
    near = np.abs(years - span) <= _LEEWAY[form] + EDGE
    populations.reject(
        ~near[:, 0] & (form == "cohorts") & ~populations.rejected,
        lambda i: (
            f"Cohorts need censuses within half a year of 5 or 10 years apart, not "
            f'{years[i, 0]:g}. Use the form "growth".'
        ),
    )
    return span * near
