"""Read two surveys, match their dates and errors, and chain them into a cohort."""

from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from indirecta.arrays import Array
from indirecta.errors import InputError
from indirecta.help import public_function
from indirecta.inputs.parameters import parameter, survey_date
from indirecta.inputs.populations import Populations
from indirecta.inputs.survey import Survey, read_survey
from indirecta.inputs.types import By, Columns, Data, Date
from indirecta.methods.adult.kin import KIN_SURVIVAL
from indirecta.methods.adult.parents.cohort import INTERVALS, cohort_of, require_young_groups
from indirecta.methods.adult.parents.series import (
    Series,
    as_series,
    mark,
    of_parent,
    padded,
    replicated,
    sample_names,
    series_frame,
)
from indirecta.options import choose, number
from indirecta.results.flags import SHARED_RESPONDENTS

# How far the surveys' dates may be from a whole interval, in years.
_LEEWAY = 0.5
_INTERVAL_ADVICE = (
    "A hypothetical cohort needs surveys 5, 10 or 15 years apart, the earlier one first, so that "
    "their age groups line up. Otherwise run orphanhood on each survey, or use backdate."
)


@public_function
def hypothetical_cohort(
    first: Data,
    second: Data,
    *,
    years: float | None = None,
    date: Date = None,
    parent: str = "mother",
    by: By = None,
    columns: Columns = None,
    errors: str = "raise",
) -> pd.DataFrame:
    """Chain two surveys into the orphanhood of a cohort that lives through the time between them.

    Give the frame to `orphanhood`, which dates all its estimates to the middle of the interval.
    Two series that `backdate` made from one survey are known by their `sample`, and their errors
    are paired. Other surveys are taken to be independent.

    Parameters
    ----------
    first
        The earlier survey, as for `orphanhood`, with every age group from 0-4 upwards.
    second
        The later survey, in the same form.
    years
        The interval: 5, 10 or 15. By default it comes from the surveys' `date` columns, which
        must be within half a year of one of these.
    date
        The later survey's date, as a decimal year, a date, an ISO string or the name of a column
        in both surveys. By default a column `date`, if there is one.
    parent
        "mother" or "father": whose columns to take, such as `mother_alive`.

    Returns
    -------
    data frame
        One row for each `age` group: `series` (a name), the cohort's `proportion_alive`,
        `interval_years`, the later series' `years_back`, `parent` and `flag`. If known:
        `date` (the end of the interval), `mean_age` (the mean of the two) and the later survey's
        `respondents`. From counts, the replicates `proportion_alive_r1`, ... carry the errors:
        keep them.

    References
    ----------
    United Nations (1983), Manual X; CELADE, Adult female mortality trends on the basis of
    questions on maternal orphanhood included in censuses and surveys.
    """
    parent = choose("parent", parent, ["mother", "father"])
    if years is not None and number("years", years) not in INTERVALS:
        raise InputError(f"years is {years:g}. {_INTERVAL_ADVICE}")
    earlier, later = _read_both(
        first, second, by=by, columns=columns, errors=errors, subject=parent
    )
    populations = later.populations
    is_column = isinstance(date, str) and date in earlier.populations.headers
    start = survey_date(earlier.populations, date if is_column else None)
    end = survey_date(populations, date)
    whole, interval = _intervals(populations, years, end - start)
    mean_ages = [parameter(s.populations, "mean_age", None, 14, 60) for s in (earlier, later)]
    one, other, sample, unpaired = _with_matching_errors(earlier, later, whole)
    for which, survey, series in (("first", earlier, one), ("second", later, other)):
        alive = series.columns["proportion_alive"]
        require_young_groups(survey.populations, alive, f"the {which} survey")
    populations.rejected |= earlier.populations.rejected
    populations.notes[:] = dict.fromkeys(earlier.populations.notes + populations.notes)
    populations.warnings += earlier.populations.warnings

    one = replace(one, columns=one.columns | {"age": earlier.ages})
    described = {
        "series": np.array([""]),
        "age": later.ages,
        **other.columns,
        "date": np.where(np.isnan(end), start + interval, end),
        "mean_age": (np.fmin(*mean_ages) + np.fmax(*mean_ages)) / 2,
        "years_back": mark(populations, "years_back"),
        "sample": sample,
    }
    cohort = cohort_of(one, replace(other, columns=described), whole, interval)
    cohort.flags[SHARED_RESPONDENTS] = unpaired
    return series_frame(populations, [cohort], of_parent(populations, parent))


def _read_both(first: Any, second: Any, **reading: Any) -> tuple[Survey, Survey]:
    """Both surveys, with the same populations and age groups."""
    surveys = []
    for which, data in (("first", first), ("second", second)):
        try:
            survey = read_survey(data, KIN_SURVIVAL, np.arange(0, 100, 5), **reading)
        except InputError as error:
            raise InputError(f"In the {which} survey: {error}") from error
        if mark(survey.populations, "interval_years").any():
            raise InputError(
                f"The {which} survey is a cohort already. Give the surveys themselves."
            )
        surveys.append(survey)
    earlier, later = surveys
    names = [[s.populations.name(i) for i in range(s.populations.size)] for s in surveys]
    if names[0] != names[1]:
        if alone := sorted(set(names[0]) ^ set(names[1])):
            raise InputError(
                f"Only one of the surveys has {alone[0] or 'no by columns'}. Give both the same "
                "populations, with the same labels."
            )
        raise InputError(
            "The by columns sort differently in the two surveys. Make them plain text."
        )
    return earlier, later


def _intervals(populations: Populations, years: float | None, apart: Array) -> tuple[Array, Array]:
    """The interval in whole age groups, and exactly."""
    if years is None and np.isnan(apart).all():
        raise InputError("years is missing. Give the interval, or a column date in both surveys.")
    whole = 5 * np.round(apart / 5) if years is None else np.full(apart.shape, float(years))
    populations.reject(
        ((np.abs(apart - whole) > _LEEWAY + 1e-9) | ~np.isin(whole, INTERVALS))[:, 0],
        lambda i: (
            f"The dates put the second survey {apart[i, 0]:.2f} years after the first"
            f"{'' if years is None else f', but years is {years:g}'}. {_INTERVAL_ADVICE}"
        ),
    )
    return whole, np.where(np.isnan(apart), whole, apart.round(9))


def _with_matching_errors(
    earlier: Survey, later: Survey, years: Array
) -> tuple[Series, Series, Array, Array]:
    """Two series whose replicates go together, their common sample, and where that failed.

    One sample's replicates are paired; independent surveys each get replicates of their own.
    """
    one, other = as_series(earlier), as_series(later)
    samples = [sample_names(survey.populations) for survey in (earlier, later)]
    same = (samples[0] == samples[1]) & ~pd.isna(samples[0])
    paired = same & replicated(earlier) & replicated(later)
    gap = mark(earlier.populations, "years_back") - mark(later.populations, "years_back")
    counted = [
        np.asarray(np.isfinite(s.deviations).any(axis=(0, 2)))[:, None] for s in (one, other)
    ]
    unpaired = (same | (gap == years)) & ~paired & counted[0] & counted[1]
    if (counted[0] != counted[1]).any():
        later.populations.notes.append("Standard errors need counts in both surveys.")
    first, second = _in_use(one.deviations), _in_use(other.deviations)
    width = max(len(first), len(second)) if paired.all() else len(first) + len(second)
    in_step = padded(second, width)
    apart = np.roll(in_step, len(first), axis=0)
    second = np.where(unpaired, np.nan, np.where(paired, in_step, apart))
    return (
        replace(one, deviations=padded(first, width)),
        replace(other, deviations=second),
        np.where(paired, samples[0], np.array(None)),
        unpaired,
    )


def _in_use(deviations: Array) -> Array:
    """Without the last replicates, if they move nothing."""
    moving = np.flatnonzero((np.abs(deviations) > 0).any(axis=(1, 2)))
    return deviations[: moving.max(initial=0) + 1]
