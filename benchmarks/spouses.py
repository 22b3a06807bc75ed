"""Widowhood and sibling survival with levels and standard errors, and the mean ages."""

import sys
from functools import partial

import pandas as pd
from timing import one_and_many, repeated

import indirecta as ind


def honduras(name: str, columns: list[str], rows: str = "") -> pd.DataFrame:
    data = ind.load_example(f"honduras_1972_{name}").query(f"residence == 'total' {rows}")
    return data[["age", *columns]]


if __name__ == "__main__":
    alive = honduras("widowhood", ["alive", "dead"])
    men = honduras("marital_status", ["respondents", "single"], "and sex == 'male'")
    regression = partial(ind.widowhood, method="hill_trussell", smam=20.1, spouse_smam=24.1)
    jobs = {
        "widowhood, hill": (partial(ind.widowhood, smam=20.1, spouse_mean_age=23.3), alive),
        "widowhood, regression": (regression, alive),
        "sibling_survival": (ind.sibling_survival, alive),
        "mean_age_at_birth": (ind.mean_age_at_birth, honduras("fertility", ["births"])),
        "singulate_mean_age": (ind.singulate_mean_age, men),
        "mean_age_at_marriage": (ind.mean_age_at_marriage, men),
    }
    met = [one_and_many(name, job, partial(repeated, data)) for name, (job, data) in jobs.items()]
    sys.exit(not all(met))
