"""Mothers' deaths by year, as a survey would expect them under a known course of mortality."""

import numpy as np
import pandas as pd

import indirecta as ind

DATE = 1983.79
_STEP = 0.05
_MOTHERS_AGES = np.arange(15.5, 48)
_WEST = ind.model_life_table(sex="female", level=17, edition=1983).table
# Brass's fertility polynomial, in a population that grows by 2% a year.
_BIRTHS = (_MOTHERS_AGES - 15) * (48 - _MOTHERS_AGES) ** 2 * np.exp(-0.023 * _MOTHERS_AGES)
MEAN_AGE = float(np.average(_MOTHERS_AGES, weights=_BIRTHS))


def hazard(age, date, decline):
    """West level 17 at the survey, and higher by `decline` for each year before it."""
    middles = _WEST["age"] + _WEST["width"].fillna(5) / 2
    return np.exp(np.interp(age, middles, np.log(_WEST["mx"])) + decline * (DATE - date))


def true_survival(from_age, to_age, date, decline):
    """In the period life table of that date."""
    ages = np.arange(from_age + _STEP / 2, to_age, _STEP)
    return np.exp(-hazard(ages, date, decline).sum() * _STEP)


def deaths_by_date(age, decline):
    """Exact dates, and the share of an age group whose mother died at each."""
    ago = np.arange(age + 5 - _STEP / 2, 0, -_STEP)
    since_birth = (age + np.arange(0.25, 5, 0.5))[:, None, None] - ago
    rates = hazard(_MOTHERS_AGES[:, None] + since_birth, DATE - ago, decline) * (since_birth > 0)
    dead = 1 - np.exp(-np.cumsum(rates, axis=-1) * _STEP)
    return DATE - ago, np.diff(np.average(dead.mean(axis=0), axis=0, weights=_BIRTHS), prepend=0)


def deaths_by_year(decline=0.02, respondents=3000):
    """The table that `backdate` takes, for ages 0 to 59."""
    groups = []
    for age in range(0, 60, 5):
        dates, shares = deaths_by_date(age, decline)
        # Each step's deaths may straddle a new year.
        years = np.arange(np.floor(dates[0] - _STEP), DATE)
        ends = np.interp(years + 1, dates + _STEP / 2, np.cumsum(shares), left=0)
        dead = respondents * np.diff(ends, prepend=0)
        rows = {"age": age, "death_year": years, "dead": dead, "alive": respondents - dead.sum()}
        groups.append(pd.DataFrame(rows))
    return pd.concat(groups, ignore_index=True).assign(mean_age=MEAN_AGE, date=DATE)
