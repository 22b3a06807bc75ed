"""Census checks, changing fertility and ages chosen by rule, for 10,000 areas in one call.

The times are of the processor. A loop over areas would take as long as one call for each.
"""

import sys
import time
import warnings
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
import pandas as pd
from timing import repeated, report

import indirecta as ind

_COUNTS = ("children", "women", "population", "population_2", "female", "male", "deaths", "births")


def between_censuses(data: pd.DataFrame, **by: str) -> ind.Result:
    return ind.pf_ratio(ind.hypothetical_cohort(data, data, years=5, **by), **by)


def women_by_parity() -> pd.DataFrame:
    oldest = ind.load_example("cambodia_2008_parities")
    table = pd.concat([oldest.assign(age=age) for age in range(15, 50, 5)], ignore_index=True)
    return table.assign(births=table["women"] // 20 * (table["parity"] != "0"))


example = ind.load_example
_HYBRID = {"adjust_coverage": True, "reference_census": "second", "open_expectancy": 4}
JOBS: dict[str, tuple[Callable[..., Any], pd.DataFrame]] = {
    "yearly fertility": (
        partial(ind.reverse_survival_fertility, q0_5=0.07, q15_60=0.2),
        example("cambodia_2008"),
    ),
    "P/F, two censuses": (
        between_censuses,
        example("honduras_1972_fertility").query("residence == 'total'"),
    ),
    "progression, one age": (ind.parity_progression, example("cambodia_2008_parities")),
    "progression, projected": (ind.parity_progression, women_by_parity()),
    "age heaping": (ind.age_heaping, example("philippines_1990")),
    "age and sex ratios": (ind.age_sex_accuracy, example("pas_age_sex")),
    "census survival": (ind.census_survival, example("panama_1960_1970")),
    "Preston-Bennett": (
        partial(ind.census_survival, method="preston_bennett"),
        example("panama_1960_1970"),
    ),
    "balance by rule": (
        partial(ind.generalized_growth_balance, fit_ages="rmse"),
        example("south_africa_2007"),
    ),
    "hybrid by rule": (
        partial(ind.extinct_generations, fit_ages="rmse", **_HYBRID),
        example("south_africa_2007"),
    ),
}


def areas(table: pd.DataFrame, count: int) -> pd.DataFrame:
    data, rng = repeated(table, count), np.random.default_rng(0)
    counts = data.columns.intersection(_COUNTS)
    return data.assign(
        **{n: (data[n] * rng.uniform(0.98, 1.02, len(data))).round() for n in counts}
    )


def seconds(job: Callable[[], Any], repeat: int) -> float:
    start = time.process_time()
    for _ in range(repeat):
        job()
    return (time.process_time() - start) / repeat


if __name__ == "__main__":
    warnings.simplefilter("ignore", ind.IndirectaWarning)
    met = []
    for name, (estimator, table) in JOBS.items():
        estimator(table)
        one = seconds(partial(estimator, table), 10)
        many = seconds(partial(estimator, areas(table, 10_000), by="area"), 1)
        label = f"{name}: {many:.2f} s; of a loop's time"
        met.append(report(label, many / (10_000 * one), 0.1, ""))
    sys.exit(not all(met))
