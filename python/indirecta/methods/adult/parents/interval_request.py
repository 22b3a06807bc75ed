"""Two inquiries on orphanhood, read and checked: their dates, mean ages and errors."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd

from indirecta.arrays import Array
from indirecta.errors import InputError
from indirecta.estimation.two_surveys import SurveyPair, mark
from indirecta.inputs.columns import header_for
from indirecta.inputs.parameters_by_age import column_by_age, column_for, require_by_age
from indirecta.inputs.survey import Survey
from indirecta.labels.ages import age_label
from indirecta.labels.headers import plain_name
from indirecta.methods.adult.parents.orphanhood_request import MEAN_AGES, parents_mean_age
from indirecta.methods.adult.parents.series import Series, inherited
from indirecta.methods.adult.parents.two_series import with_matching_errors
from indirecta.options import number
from indirecta.results.flags import FEW_DEATHS, FEWEST_DEATHS, SHARED_RESPONDENTS, Flag

_YEARS_APART = (0.5, 40)


@dataclass(frozen=True)
class Inquiries:
    """The surveys on one grid. `interval`, `end` and `sample` are (populations, 1)."""

    pair: SurveyPair
    series: tuple[Series, Series]
    interval: Array
    end: Array
    sample: Array
    unpaired: Array

    @classmethod
    def matched(cls, pair: SurveyPair, years: float | None) -> "Inquiries":
        interval = _interval(pair, years)
        one, other, sample, unpaired = with_matching_errors(pair.earlier, pair.later, interval)
        for which, survey, series in (("first", pair.earlier, one), ("second", pair.later, other)):
            _require_first_group(survey, series, which)
        return cls(pair, (one, other), interval, pair.end_date(interval), sample, unpaired)

    @property
    def alive(self) -> list[Array]:
        return [series.columns["proportion_alive"] for series in self.series]

    def cohort(self, chain: Callable[[Array, Array], Array], ages: Array) -> Survey:
        """A survey of the cohort at `ages`, which end where the inquiries' groups do."""
        later, last = self.pair.later, slice(-len(ages), None)
        moved = [alive + s.deviations for alive, s in zip(self.alive, self.series, strict=True)]
        with np.errstate(all="ignore"):
            cohort, replicates = chain(*self.alive)[:, last], chain(*moved)[..., last]
        complete = (later.grid.complete | self.pair.earlier.grid.complete)[:, last]
        grid = replace(
            later.grid, ages=ages, complete=complete, is_open=later.grid.is_open[:, last]
        )
        return replace(
            later,
            grid=grid,
            counts={"proportion_alive": cohort},
            replicates={"proportion_alive": replicates} if np.isfinite(replicates).any() else {},
        )

    def doubts(self) -> dict[Flag, Array]:
        """What the inquiries bring to each age group of the cohort."""
        shape = self.alive[0].shape
        flags = {SHARED_RESPONDENTS: np.broadcast_to(self.unpaired, shape)}
        for series, alive in zip(self.series, self.alive, strict=True):
            deaths = series.columns["sample_size"] * (1 - alive)
            brought = {f: np.cumsum(mask, 1) > 0 for f, mask in inherited(series.flags).items()}
            for flag, mask in (brought | {FEW_DEATHS: deaths.round(6) < FEWEST_DEATHS}).items():
                flags[flag] = flags.get(flag, False) | mask
        return flags

    def described(self) -> dict[str, Array]:
        """Parameters that tell `fit_trend` which results share a survey, or its respondents."""
        interviewed = self.end + mark(self.pair.later.populations, "years_back")
        described = {"interval_years": self.interval, "survey_date": interviewed.round(9)}
        return described | ({} if pd.isna(self.sample).all() else {"sample": self.sample})

    def mean_ages(self, given: Any, parent: str, by_group: slice | None = None) -> Array:
        """The mean of the two inquiries' values, for the age groups `by_group` if they may vary."""
        surveys = [self.pair.earlier, self.pair.later]
        if isinstance(given, str):
            header_for([h for s in surveys for h in s.populations.headers], given, "mean_age names")
            surveys = [s for s in surveys if _has_column(s, given)]
        columns = [(s, column_for(s.populations, "mean_age", given)) for s in surveys]
        values = [
            parents_mean_age(survey.populations, given, parent)
            if by_group is None
            else column_by_age(survey, header, *MEAN_AGES, once=True)
            for survey, header in columns
            if header is not None
        ] or [parents_mean_age(self.pair.later.populations, given, parent)]
        mean = (np.fmin(values[0], values[-1]) + np.fmax(values[0], values[-1])) / 2
        if by_group is None:
            return mean
        needed = np.zeros(self.alive[0].shape, dtype=bool)
        needed[:, by_group] = ~np.isnan(sum(self.alive))[:, by_group]
        self.pair.joint_populations()
        require_by_age(self.pair.later, "mean_age", mean, needed)
        return np.broadcast_to(mean, needed.shape)[:, by_group]


def _has_column(survey: Survey, name: str) -> bool:
    return plain_name(name) in {plain_name(str(h)) for h in survey.populations.headers}


def _interval(pair: SurveyPair, years: float | None) -> Array:
    apart = (pair.end - pair.start).round(9)
    if years is not None:
        given = number("years", years, *_YEARS_APART)
        pair.later.populations.reject(
            (np.abs(apart - given) > 0.5)[:, 0],
            lambda i: (
                f"The dates are {apart[i, 0]:.2f} years apart, but years is {given:g}. Leave "
                "years out."
            ),
        )
        return np.where(np.isnan(apart), given, apart)
    if np.isnan(apart).all() and not pair.joint_populations().rejected.all():
        raise InputError(
            "years is missing. Give the interval, or a column date in both surveys.",
            argument="years",
        )
    low, high = _YEARS_APART
    pair.later.populations.reject(
        ((apart < low) | (apart > high))[:, 0],
        lambda i: (
            f"The dates put the second survey {apart[i, 0]:.2f} years after the first. Give the "
            f"earlier one first; they must be from {low:g} to {high:g} years apart."
        ),
    )
    return apart


def _require_first_group(survey: Survey, series: Series, which: str) -> None:
    survey.populations.reject(
        np.isnan(series.columns["proportion_alive"][:, 0]),
        lambda _: (
            f"Age group {age_label(survey.ages[0])} is missing in the {which} survey. This method "
            "needs every group from there on."
            + ' The method "adulthood" starts at 15-19.'
            * int(survey.ages[0] == 0)
        ),
    )
