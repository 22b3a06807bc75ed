"""Counts of people and of deaths by sex and age."""

import numpy as np

from indirecta.arrays import Array
from indirecta.labels.sexes import TWO_SEXES
from indirecta.simulation.answers import Answers, Reporting, from_everyone, gather
from indirecta.simulation.changing_mortality import OLDEST
from indirecta.simulation.population import MONTH, QUARTER, Population, midpoints
from indirecta.simulation.truth import at_survey

OPEN_AGE = 85
CENSUS_INTERVAL = 10
GROUPS = np.arange(0, OPEN_AGE + 1, 5)
_AGES = midpoints(0, OLDEST, MONTH)


def everyone(population: Population, reporting: Reporting) -> Answers:
    ages = midpoints(0, OLDEST)
    chances, totals = from_everyone(np.ones((len(ages), 1))), {"population": np.ones(1)}
    growth = {"growth_rate": at_survey(population, "both")["growth_rate"]}
    return gather(population, ages, chances, {}, totals, growth)


def _in_groups(population: Population, by_sex: list[Array]) -> Array:
    """Sum months of age into GROUPS, women first, for each person alive at the survey."""
    starts = np.searchsorted(_AGES, GROUPS)
    return np.add.reduceat(np.array(by_sex), starts, axis=1).ravel() / population.total()


def counted(population: Population, ago: float) -> Array:
    return _in_groups(population, [MONTH * population.people(sex, _AGES, ago) for sex in TWO_SEXES])


def dying(population: Population, years: float) -> Array:
    """The deaths of the last `years`; for 0, a year's deaths at the pace of the survey's date."""
    ago = midpoints(0, years)[:, None] if years else np.zeros((1, 1))
    by_sex = []
    for sex in TWO_SEXES:
        start, end = (
            population.mortality[sex].period_survivors(ago, _AGES + e * MONTH) for e in (-0.5, 0.5)
        )
        a_year = population.people(sex, _AGES, ago) * np.log(start / end)
        by_sex.append(a_year.sum(axis=0) * (QUARTER if years else 1))
    return _in_groups(population, by_sex)
