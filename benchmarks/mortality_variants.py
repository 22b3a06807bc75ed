"""The later methods for mortality: 10,000 areas in one call, against 1,000, in processor time."""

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

EPIDEMIC = pd.DataFrame({"year": [1985.5, 2020.5], "hiv": [0, 0.1], "art": [0, 0.5], "pmtct": 0})
DURATIONS = pd.DataFrame(
    {"years_since_first_birth": range(0, 25, 5), "women": 1000, "children_dead": 150}
).assign(children_born=[1400, 2800, 4000, 5000, 5600])
CENSUS = pd.DataFrame(
    {"age": range(15, 50, 5), "women": 9000, "births": 1000, "deaths": 40, "pregnancy_deaths": 5}
)


def calls(areas: int) -> dict[str, Callable[[], Any]]:
    def asked(question: str, date: int = 2020) -> pd.DataFrame:
        table = repeated(ind.simulate_survey(question, seed=date, date=date), areas)
        if "dead" in table:
            table["dead"] = np.random.default_rng(date).poisson(table["dead"])
        return table

    def call(function: Callable[..., Any], *tables: pd.DataFrame, **options: Any) -> Any:
        return partial(function, *tables, by="area", **options)

    mothers, children = ([asked(q, 2015), asked(q)] for q in ("mother", "children"))
    orphanhood = partial(call, ind.orphanhood, mothers[1])
    between = partial(call, ind.two_survey_orphanhood, *mothers)
    cohort = call(ind.hypothetical_cohort, *children)
    sisters = repeated(ind.load_example("nigeria_2011_sisters"), areas)
    wives = {"method": "hill_trussell", "spouse": "wife", "smam": 25, "spouse_smam": 20}
    return {
        "First birth": call(ind.child_mortality, repeated(DURATIONS, areas), method="first_birth"),
        "Cohort-derived": call(ind.child_mortality, children[1], method="cohort_derived"),
        "Children between surveys": lambda: ind.child_mortality(cohort(), by="area"),
        "HIV, one inquiry": orphanhood(method="timaeus", hiv_prevalence=0.07, hiv_among="women"),
        "Luy": orphanhood(method="luy"),
        "Preston-Chen": between(),
        "Adulthood": between(method="adulthood"),
        "HIV, two inquiries": between(method="hiv", hiv_series=EPIDEMIC),
        "Wives": call(ind.widowhood, asked("wife"), **wives),
        "Sisterhood": call(ind.sisterhood, sisters, tfr=7.3),
        "Pregnancy-related": call(ind.pregnancy_related_mortality, repeated(CENSUS, areas)),
    }


def processor_seconds(job: Callable[[], Any]) -> float:
    times = []
    for _ in range(3):
        start = time.process_time()
        job()
        times.append(time.process_time() - start)
    return min(times)


if __name__ == "__main__":
    warnings.simplefilter("ignore", ind.IndirectaWarning)
    some, met = calls(1_000), []
    for name, job in calls(10_000).items():
        many = processor_seconds(job)
        growth = many / processor_seconds(some[name])
        met.append(report(f"{name}: {many:.2f} s, against 1,000 areas", growth, 12, "times"))
    sys.exit(not all(met))
