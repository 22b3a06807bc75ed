"""Proportions with a living first spouse, by Hill's (1976) model and equation A.4.2."""

import numpy as np
import pandas as pd

import indirecta as ind

GROWTH = 0.02
# The powers of the years since, and the years left of, a 30-year span of first marriages.
_POWERS = {"husband": (1 / 2, 3), "wife": (1 / 3, 4)}
_STEP = 0.25
_STANDARD = ind.get_table("brass_standards").query("standard == 'general'")


def logit_survivors(ages, alpha, beta=1.0):
    logits = np.interp(ages, _STANDARD["age"], _STANDARD["logit"], right=20)
    return 1 / (1 + np.exp(2 * (alpha + beta * logits)))


def spouses_alive(spouse, smam, spouse_mean_age, survivors):
    """`survivors(ages, years_before)` is the period life table of that many years ago."""
    since = np.arange(_STEP / 2, 30, _STEP)
    rising, falling = _POWERS[spouse]
    start = spouse_mean_age - 7
    for _ in range(20):
        at_marriage = start + since
        marriages = since**rising * (30 - since) ** falling * _stable(at_marriage, survivors)
        start += spouse_mean_age - np.average(at_marriage, weights=marriages)

    def alive_after(years):
        edges = np.linspace(0, years, 41)
        ago, ages = years - (edges[1:] + edges[:-1]) / 2, at_marriage[:, None] + edges
        steps = survivors(ages[:, 1:], ago) / survivors(ages[:, :-1], ago)
        return np.average(steps.prod(axis=1), weights=marriages)

    def in_group(lower):
        if lower + 5 <= smam:
            return 1.0
        edges = np.linspace(max(lower, smam), lower + 5, 11)
        ages = (edges[1:] + edges[:-1]) / 2
        return np.average([alive_after(a - smam) for a in ages], weights=_stable(ages, survivors))

    groups = np.arange(15, 75, 5)
    return pd.DataFrame({"age": groups, "proportion_alive": [in_group(x) for x in groups]})


def _stable(ages, survivors):
    return np.exp(-GROWTH * ages) * survivors(ages, 0)
