"""Run a death distribution method on every candidate range of ages."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pandas as pd

from indirecta.arrays import Array
from indirecta.estimation.assemble import tidy_frame
from indirecta.estimation.estimates import Estimates
from indirecta.methods.deaths.age_rules import RUNS, AgeSearch, Misfit
from indirecta.methods.deaths.registration import Registration

_NOTE = (
    "A rule chose the ages: see fit_from and fit_to. A good fit is no sign of a right answer, and "
    "the standard errors ignore the search. Report completeness_min and completeness_max too, "
    "which span all the candidate ages."
)


@dataclass(frozen=True)
class ChosenAges:
    """The ages to fit, (populations, ages), and what a search for them adds to the Result."""

    use: Array
    parameters: dict[str, Array] = field(default_factory=dict)
    settings: dict[str, str] = field(default_factory=dict)
    details: dict[str, pd.DataFrame] = field(default_factory=dict)
    notes: tuple[str, ...] = ()


def choose_ages(
    registration: Registration,
    run: Callable[..., Estimates],
    misfit: Misfit,
    ages: Array | AgeSearch,
    coverage: AgeSearch | None,
) -> ChosenAges:
    """`run(use=)` is the method. If a rule chose its `coverage` too, `run` takes `balance_ages`."""
    if not isinstance(ages, AgeSearch) and coverage is None:
        return ChosenAges(ages)
    runs, allowed = (ages.runs, ages.allowed) if isinstance(ages, AgeSearch) else (ages[None], True)

    def completeness(found: Estimates, possible: Any = True) -> Array:
        return np.where(allowed & possible, found.parameters["completeness"], np.nan)

    found = run(use=runs)
    each = completeness(found)
    low, high = np.fmin.reduce(each), np.fmax.reduce(each)
    if coverage is not None:
        for balance_ages, possible in zip(coverage.runs, coverage.allowed, strict=True):
            other = completeness(run(use=runs, balance_ages=balance_ages), possible)
            low, high = np.fmin(low, np.fmin.reduce(other)), np.fmax(high, np.fmax.reduce(other))
    spread = {"completeness_min": low, "completeness_max": high}
    if not isinstance(ages, AgeSearch):
        return ChosenAges(ages, spread, notes=(_NOTE.replace("fit_", "coverage_"),))
    score = misfit(found, runs, ages.rule)
    candidates = {
        "fit_from": RUNS[:, 0],
        "fit_to": RUNS[:, 1],
        "completeness": each[..., 0].T,
        ages.rule: (1 - score if ages.rule == "r2" else score)[..., 0].T,
    }
    frame = tidy_frame(registration.populations, candidates, ages.allowed[..., 0].T)
    return ChosenAges(
        ages.best(score, each), spread, {"fit_rule": ages.rule}, {"candidates": frame}, (_NOTE,)
    )
