"""Lay a sample out as the estimators' tables, or as person records.

Each frame has a column `area` that counts from 0.
"""

import numpy as np
import pandas as pd

from indirecta.arrays import Array
from indirecta.labels.sexes import TWO_SEXES
from indirecta.simulation import deaths
from indirecta.simulation.answers import SEX_CODES, Answers, Reporting
from indirecta.simulation.draws import Sample, draw_people, draw_totals
from indirecta.simulation.population import Population


def _rows(areas: int, ages: Array, by_sex: bool) -> pd.DataFrame:
    special = {deaths.OPEN_AGE: f"{deaths.OPEN_AGE}+"} | ({0: "0", 1: "1-4"} if 1 in ages else {})
    labels = [special.get(age, f"{age}-{age + 4}") for age in ages]
    keys = {"area": range(areas), **({"sex": TWO_SEXES} if by_sex else {}), "age": labels}
    return pd.MultiIndex.from_product(list(keys.values()), names=list(keys)).to_frame(index=False)


def table(answers: Answers, sample: Sample, areas: int, by_sex: bool) -> pd.DataFrame:
    lower = np.minimum(answers.age // 5 * 5, deaths.OPEN_AGE)
    if "population" in answers.totals:
        # Reverse survival uses the infants apart.
        lower = np.maximum(lower, answers.age > 0)
    ages, group = np.unique(lower, return_inverse=True)
    if by_sex:
        group = group + len(ages) * (answers.sex == TWO_SEXES[1])
    frame = _rows(areas, ages, by_sex)
    totals = draw_totals(answers, group, sample, areas).reshape(len(frame), -1)
    columns = dict(zip(answers.totals, totals.T, strict=True))
    if any(name.endswith("death_year") for name in answers.variables):
        return _by_year_of_death(frame, columns).assign(**answers.constants)
    return frame.assign(**columns, **answers.constants)


def _by_year_of_death(groups: pd.DataFrame, columns: dict[str, Array]) -> pd.DataFrame:
    years = sorted(name for name in columns if name != "alive")
    dead = np.column_stack([columns[year] for year in years])
    # The latest year is always listed, so that a group without deaths has a row.
    row, year = np.nonzero((dead > 0) | (np.array(years) == years[-1]))
    return groups.iloc[row].assign(
        death_year=np.array(years, dtype=np.int64)[year],
        dead=dead[row, year],
        alive=columns["alive"][row],
    )


def records(answers: Answers, sample: Sample, areas: int) -> pd.DataFrame:
    area, cluster, row, answer = draw_people(answers, sample, areas)
    columns = {
        "area": area,
        **({"cluster": cluster + 1} if sample.clusters else {}),
        "sex": np.array([SEX_CODES[sex] for sex in answers.sex])[row],
        "age": answers.age[row],
        **{name: values[answer] for name, values in answers.variables.items()},
    }
    return pd.DataFrame(columns).iloc[np.lexsort((cluster, area))]


def one_count(
    population: Population, reporting: Reporting, sample: Sample, areas: int
) -> pd.DataFrame:
    """A sample of the population, and a year's deaths at its rates."""
    shares = deaths.counted(population, 0)
    people = sample.counts(shares, areas)
    expected = people * reporting.completeness * deaths.dying(population, 0) / shares
    return _rows(areas, deaths.GROUPS, by_sex=True).assign(
        population=people.ravel(), deaths=sample.events(expected).ravel()
    )


def two_censuses(
    population: Population, reporting: Reporting, sample: Sample, areas: int
) -> pd.DataFrame:
    """Censuses are complete counts, so only the deaths between them are drawn."""
    years = deaths.CENSUS_INTERVAL
    first, second = (sample.size * deaths.counted(population, ago) for ago in (years, 0))
    if sample.random is not None:
        first, second = (people.round().astype(np.int64) for people in (first, second))
    expected = sample.size * reporting.completeness * deaths.dying(population, years)
    return _rows(areas, deaths.GROUPS, by_sex=True).assign(
        population_1=np.tile(first, areas),
        population_2=np.tile(second, areas),
        deaths=sample.events(np.tile(expected, areas)),
        years=years,
    )
