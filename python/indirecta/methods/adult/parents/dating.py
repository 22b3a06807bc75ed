"""What series and years of death change in a variant: its dates, and the flags they bring."""

from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from indirecta.arrays import EDGE, Array
from indirecta.errors import InputError
from indirecta.estimation.estimates import Estimates
from indirecta.estimation.two_surveys import mark
from indirecta.inputs.parameters import survey_date
from indirecta.inputs.survey import Survey
from indirecta.labels.ages import OLDEST
from indirecta.methods.adult.kin import respondents_or_equal
from indirecta.methods.adult.parents.series import MARKS, doubts, holds_series, sample_names
from indirecta.methods.adult.survival import Variant
from indirecta.results.flags import COHORT_ABOVE_ONE
from indirecta.results.result import OF_A_COHORT

EMPIRICAL = "empirical"
_COHORT_NOTE = "A hypothetical cohort's estimates are dated to the middle of its interval."
_EMPIRICAL_NOTE = (
    "Each date is the mean date of the reported deaths. There is none without a death of known "
    "year, or where the earliest deaths lie in a span with no start."
)


def series_date(survey: Survey, date: Any) -> Array:
    """The survey's date. A back-dated series has its own, which the argument must not replace."""
    populations = survey.populations
    dates = survey_date(populations, date)
    if date is not None and holds_series(populations.frame):
        own = survey_date(populations, None)
        is_column = isinstance(date, str) and date in populations.headers
        populations.reject(
            (np.isnan(own) & (mark(populations, "years_back") > 0))[:, 0] & (not is_column),
            lambda _: (
                "This series is back-dated by years_back, so the survey's date is not its own. "
                "Add a column date that holds the survey's date less years_back."
            ),
        )
        derived = sum(mark(populations, name) for name in MARKS) > 0
        populations.reject(
            (derived & (np.abs(dates - own) > 0.01))[:, 0],
            lambda i: (
                f"date is {dates[i, 0]:.2f}, but this series is for {own[i, 0]:.2f}. Leave date "
                "out: the data has it."
            ),
        )
    return dates


def redated(survey: Survey, variant: Variant, date: Array, timing: str) -> Variant:
    """The variant with its formula's dates replaced, where other ones apply."""
    populations = survey.populations
    if timing != EMPIRICAL and not holds_series(populations.frame):
        return variant
    interval = mark(populations, "interval_years")
    is_cohort = interval > 0
    years = np.where(is_cohort, interval / 2, np.nan)
    notes = [*variant.notes, *[_COHORT_NOTE] * bool(is_cohort.any())]
    if timing == EMPIRICAL and not is_cohort.all():
        years = np.where(is_cohort, years, _years_since_deaths(survey, variant, date))
        notes.append(_EMPIRICAL_NOTE)

    # It tells fit_trend which series come from one survey.
    interviewed = (date + mark(populations, "years_back")).round(9)
    reported = {"survey_date": interviewed}
    # And these, which share respondents.
    if not pd.isna(sample := sample_names(populations)).all():
        reported["sample"] = sample
    brought = doubts(survey)
    explained = tuple(f"{flag.code}: " for flag in brought)
    populations.notes[:] = [note for note in populations.notes if not note.startswith(explained)]

    def model(proportion_alive: Array, known_years: Array, **parameters: Array) -> Estimates:
        for name in reported:
            del parameters[name]
        raised = {flag: variant.sum_over_groups(parameters.pop(flag.code)) > 0 for flag in brought}
        found = variant.model(proportion_alive, **parameters)
        by_formula = found.table["years_before"]
        found.table["years_before"] = np.where(np.isnan(known_years), by_formula, known_years)
        found.flag(COHORT_ABOVE_ONE, variant.sum_over_groups(proportion_alive > 1) > 0)
        return found | Estimates(flags=raised)

    by_age = {**variant.by_age, "known_years": years}
    by_age |= {flag.code: mask for flag, mask in brought.items()}
    parameters = {**variant.parameters, **reported}
    title = variant.title + OF_A_COHORT * bool(is_cohort.all())
    variant = replace(variant, title=title, error_is_measured=~is_cohort)
    return replace(variant, model=model, parameters=parameters, by_age=by_age, notes=notes)


def _years_since_deaths(survey: Survey, variant: Variant, date: Array) -> Array:
    """The mean over the deaths in all the groups that a row uses."""
    if "mean_death_date" not in survey.counts:
        raise InputError(
            'timing "empirical" needs the years of death: give a table with death_year, as for '
            "backdate, or a column mean_death_date."
        )
    if np.isnan(date).all() and not survey.populations.rejected.all():
        raise InputError(
            'date is missing. timing "empirical" needs the date of the survey.', argument="date"
        )
    dates = survey.counts["mean_death_date"]
    survey.reject(
        (dates > date + EDGE) | (dates < date - OLDEST),
        lambda cell: (
            f"column {survey.headers['mean_death_date']!r} holds {dates[cell]:g}. Give a decimal "
            "year before the survey."
        ),
    )
    respondents = np.nan_to_num(respondents_or_equal(survey), nan=1)
    deaths = respondents * (1 - survey.measures()["proportion_alive"])
    years = np.where(deaths == 0, 0, deaths * (date - dates))
    with np.errstate(all="ignore"):
        return variant.sum_over_groups(years) / variant.sum_over_groups(deaths)
