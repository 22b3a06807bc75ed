"""One survey under falling mortality, with each source of error on its own.

The proportions are exact, and the regression errs as it does under constant mortality. What is left
is a matter of dates, and the exact ones come from the model alone.
"""

import numpy as np
import pytest
from scipy.optimize import brentq

import indirecta as ind
from support.death_years import _BIRTHS, _MOTHERS_AGES, DATE, deaths_by_year, hazard, true_survival
from support.published import assert_within

DECLINE = 0.02
# The Manual X regression's own error on West tables, which needs no trend to show.
REGRESSION = 0.005
# Splitting a year's deaths evenly, and the model's steps of time.
ARITHMETIC = 0.0005
SHARES = np.arange(0.0025, 1, 0.005)


def alive_by_mothers_age(age, date, frozen=False):
    """At a survey on this date; `frozen` keeps that date's mortality throughout."""
    child = (age + np.arange(0.25, 5, 0.5))[:, None, None]
    dates = date if frozen else date - child * (1 - SHARES)
    rates = hazard(_MOTHERS_AGES[:, None] + child * SHARES, dates, DECLINE)
    return np.exp(-(rates * child).mean(axis=-1))


def alive(age, date, frozen=False):
    return np.average(alive_by_mothers_age(age, date, frozen).mean(axis=0), weights=_BIRTHS)


def chained(age, date, interval, proportion=alive):
    if age < interval:
        return proportion(age, date)
    survived = proportion(age, date) / proportion(age - interval, date - interval)
    return chained(age - interval, date, interval, proportion) * survived


def exact_date(age, proportion):
    """The date whose mortality, if it had always held, would give this proportion."""
    return brentq(lambda date: alive(age, date, frozen=True) - proportion, 1900, 2020, xtol=1e-3)


def estimates(decline, timing="brass_bamgboye"):
    series = ind.backdate(deaths_by_year(decline), cohorts=True)
    table = ind.orphanhood(series, by="series", timing=timing).table
    truth = [true_survival(25, row.to_age, row.date, decline) for row in table.itertuples()]
    return table.assign(error=table["survival"] - truth)


def test_the_series_are_what_earlier_surveys_would_have_found():
    series = ind.backdate(deaths_by_year(DECLINE), cohorts=True).fillna({"interval_years": 0})
    truth = [
        chained(row.age, row.date, row.interval_years or np.inf) for row in series.itertuples()
    ]
    assert_within(series["proportion_alive"], truth, ARITHMETIC)


def test_constant_mortality_leaves_only_the_regressions_error():
    assert_within(estimates(0)["error"], 0, REGRESSION)


def test_at_its_exact_date_every_estimate_is_as_good_under_falling_mortality():
    table = estimates(DECLINE)
    truth = [
        true_survival(25, row.to_age, exact_date(row.age, row.proportion_alive), DECLINE)
        for row in table.itertuples()
    ]
    assert_within(table["survival"], truth, REGRESSION)


@pytest.mark.parametrize(
    ("timing", "series", "years"),
    [
        ("brass_bamgboye", "at 1983.8", [0, 2]),
        ("empirical", "at 1983.8", [2, 6]),
        ("brass_bamgboye", "cohort 1973.8-1983.8", [1, 2]),
    ],
)
def test_the_oldest_estimates_are_dated_too_early_as_the_manual_says(timing, series, years):
    table = estimates(DECLINE, timing).query("series == @series and n in (35, 50)")
    early = [exact_date(r.age, r.proportion_alive) - r.date for r in table.itertuples()]
    assert np.round(early).tolist() == years


def test_a_cohorts_bias_comes_from_the_mix_of_mothers_ages():
    """Harsher past mortality left the real survivors younger than the cohort's would be."""

    def of_one_age(age, date, frozen=False):
        return alive_by_mothers_age(age, date, frozen)[:, _MOTHERS_AGES == 27.5].mean()

    bias = [
        chained(45, DATE, 5, proportion) - proportion(45, DATE - 2.5, frozen=True)
        for proportion in (alive, of_one_age)
    ]
    assert abs(bias[1]) < bias[0] / 4
