"""Match the errors of two surveys of orphanhood, and chain them into a cohort."""

from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from indirecta.arrays import Array
from indirecta.estimation.two_surveys import ONE_SURVEY_COUNTED, SurveyPair, mark, read_pair
from indirecta.inputs.parameters import parameter
from indirecta.inputs.survey import Survey
from indirecta.methods.adult.kin import KIN_SURVIVAL
from indirecta.methods.adult.parents.cohort import cohort_of, require_young_groups
from indirecta.methods.adult.parents.series import (
    Series,
    as_series,
    of_parent,
    padded,
    replicated,
    sample_names,
    series_frame,
)
from indirecta.results.flags import SHARED_RESPONDENTS


def orphanhood_cohort(
    first: Any, second: Any, years: float | None, date: Any, subject: str, **reading: Any
) -> pd.DataFrame:
    """The frame of `hypothetical_cohort` for two tables on the survival of the parent `subject`."""
    ages = np.arange(0, 100, 5)
    pair = read_pair(first, second, KIN_SURVIVAL, ages, date, subject=subject, **reading)
    earlier, later = pair.earlier, pair.later
    whole, interval = pair.intervals(years)
    mean_ages = [parameter(s.populations, "mean_age", None, 14, 60) for s in (earlier, later)]
    one, other, sample, unpaired = with_matching_errors(earlier, later, whole)
    require_both_from_birth(pair, one, other)
    populations = pair.joint_populations()

    one = replace(one, columns=one.columns | {"age": earlier.ages})
    described = {
        "series": np.array([""]),
        "age": later.ages,
        **other.columns,
        "date": pair.end_date(interval),
        "mean_age": (np.fmin(*mean_ages) + np.fmax(*mean_ages)) / 2,
        "years_back": mark(populations, "years_back"),
        "sample": sample,
    }
    cohort = cohort_of(one, replace(other, columns=described), whole, interval)
    cohort.flags[SHARED_RESPONDENTS] = unpaired
    return series_frame(populations, [cohort], of_parent(populations, subject))


def require_both_from_birth(pair: SurveyPair, one: Series, other: Series) -> None:
    for which, survey, series in (("first", pair.earlier, one), ("second", pair.later, other)):
        alive = series.columns["proportion_alive"]
        require_young_groups(survey.populations, alive, f"the {which} survey")


def with_matching_errors(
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
        later.populations.notes.append(ONE_SURVEY_COUNTED)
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
