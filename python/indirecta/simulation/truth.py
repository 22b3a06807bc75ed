"""What the estimators should find: the population's own indices, by sex and date."""

import numpy as np
import pandas as pd

from indirecta.arrays import Array
from indirecta.labels.sexes import TWO_SEXES
from indirecta.models.life_table_columns import ADULT_INDICES, CHILD_INDICES, both_sexes
from indirecta.simulation.population import MARRIAGE_AGES, QUARTER, Population, shares

_YEARS_BACK = 60


def _mortality(population: Population, sex: str, ago: Array) -> dict[str, Array]:
    def for_sex(by_sex: list[Array]) -> Array:
        return both_sexes(*by_sex) if sex == "both" else by_sex[TWO_SEXES.index(sex)]

    tables = [population.mortality[one] for one in TWO_SEXES]

    def lx(age: int) -> Array:
        return for_sex([table.period_survivors(ago, age) for table in tables])

    indices = {"level": population.level(ago)}
    for age in (0, 25):
        lived = [t.period_survivors(ago, age) * t.life_expectancy(ago, age) for t in tables]
        indices[f"e{age}"] = for_sex(lived) / lx(age)
    for name, (start, end) in (CHILD_INDICES | ADULT_INDICES).items():
        indices[name] = 1 - lx(end) / lx(start)
    return indices | {"l2": lx(2)}


def _mean_ages(population: Population, sex: str, ago: Array) -> dict[str, Array]:
    ages, births = population.fertile_ages(sex), population.parents(sex, ago)
    mean = births @ ages
    return {
        "mean_age": mean,
        "variance": births @ ages**2 - mean**2,
        "mean_age_first_birth": shares(births * population.without_elder(sex, ago)) @ ages,
        "mean_age_of_rates": np.full(len(ago), population.mean_age_of_rates(sex)),
        "smam": np.full(len(ago), population.singulate_mean_age(sex)),
        "mean_age_at_marriage": population.newly_wed(sex, ago) @ MARRIAGE_AGES,
    }


def _indices(population: Population, sex: str, ago: Array) -> dict[str, Array]:
    total = population.total(ago)
    return {
        **_mortality(population, sex, ago),
        "tfr": population.total_fertility(ago),
        "cbr": population.births(ago) / total,
        "growth_rate": np.log(total / population.total(ago + QUARTER)) / QUARTER,
        **({} if sex == "both" else _mean_ages(population, sex, ago)),
    }


def at_survey(population: Population, sex: str) -> dict[str, float]:
    return {name: float(now[0]) for name, now in _indices(population, sex, np.zeros(1)).items()}


def truth_table(population: Population, date: float) -> pd.DataFrame:
    ago = np.arange(_YEARS_BACK, -1, -1.0)
    when = {"date": date - ago, "years_before": ago}
    frames = [
        pd.DataFrame({"sex": sex, **when, **_indices(population, sex, ago)})
        for sex in (*TWO_SEXES, "both")
    ]
    return pd.concat(frames, ignore_index=True)
