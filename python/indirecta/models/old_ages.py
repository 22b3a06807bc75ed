"""Mortality at the ages that the data does not describe: an open group, and a fit's last ages."""

from functools import cache

import numpy as np

from indirecta.arrays import Array, join, sum_above
from indirecta.models import log_quadratic
from indirecta.models.life_table_columns import survivors_from

# The yearly rise of the hazard in an open group. benchmarks/old_ages.py measures what it gives.
GOMPERTZ_SLOPE = 0.09
_HORIZON, _NODES, _NEWTON_STEPS = 80, 24, 7
_FASTEST_GROWTH = 0.08
# A table's rate at 80-84 over the model's, at which it starts to give way and has wholly done so.
TOLERATED_EXCESS = (1.25, 1.5)
OLD_AGE, _COMPARED_AGE = 60, 80


@cache
def _quadrature() -> tuple[Array, Array]:
    nodes, weights = np.polynomial.legendre.leggauss(_NODES)
    return (nodes + 1) * _HORIZON / 2, weights * _HORIZON / 2


def _gompertz(hazard: Array, growth: Array | float = 0) -> tuple[Array, Array]:
    """The integral of exp(-H(t) - growth t), and the mean of H under it, which is -d ln / d ln mu.

    H(t) = hazard (exp(g t) - 1) / g: Gompertz's law. With no growth the integral is e(x).
    """
    t, weights = _quadrature()
    cumulated = hazard * (np.expm1(GOMPERTZ_SLOPE * t) / GOMPERTZ_SLOPE)
    alive = np.exp(-cumulated - growth * t) * weights
    years = alive.sum(axis=-1, keepdims=True)
    return years, (alive * cumulated).sum(axis=-1, keepdims=True) / years


def expectancy_from_rates(mx: Array, years: Array, to_open: Array) -> Array:
    """e(A) by Gompertz's law through the groups before A; `years` is 0 for those not used.

    mu(A) = sum(n m) / sum(n exp(-g y)), for groups of width n whose middle is y years below A.
    """
    level = np.where(years > 0, years * mx, 0).sum(axis=-1, keepdims=True)
    hazard = level / (years * np.exp(-GOMPERTZ_SLOPE * to_open)).sum(axis=-1, keepdims=True)
    return np.where(hazard > 0, _gompertz(hazard)[0], np.nan)


def expectancy_from_counts(
    open_rate: Array, mx: Array, years: Array, to_open: Array, younger_ratio: Array
) -> Array:
    """e(A) of an open group that has the rate m, and is stable with a growth r found from counts.

    Its entries are (r + m) N(A+), so the groups before it hold (r + m) sum(n exp(H + r y)) times
    as many people, which is `younger_ratio`; H is the hazard from a group's middle to A. Then
    mu(A) is that for which the integral of l(A + t) exp(-r t) / l(A) is 1 / (r + m).
    Our own rule, on the stable population and Gompertz's law. With no growth it gives 1 / m.
    """
    hazards = np.where(years > 0, years * mx, 0)
    stationary = years * np.exp(sum_above(hazards) - hazards / 2)
    entry = younger_ratio / stationary.sum(axis=-1, keepdims=True)
    for _ in range(_NEWTON_STEPS):
        people = stationary * np.exp((entry - open_rate) * to_open)
        total = people.sum(axis=-1, keepdims=True)
        slope = 1 + entry * (people * to_open).sum(axis=-1, keepdims=True) / total
        entry = entry * np.exp(-np.log(entry * total / younger_ratio) / slope)
    growth = np.clip(entry - open_rate, -open_rate / 2, _FASTEST_GROWTH)
    hazard = open_rate / 2
    for _ in range(_NEWTON_STEPS):
        lived, slope = _gompertz(hazard, growth)
        gap = np.log(lived * (growth + open_rate))
        hazard = hazard * np.exp(np.clip(gap / slope, -2, 2))
    return np.where(np.abs(gap) < 1e-4, _gompertz(hazard)[0], np.nan)


def with_model_old_ages(
    ages: Array, lx: Array, sexes: Array, from_age: Array, rule: str
) -> tuple[Array, Array]:
    """Survivors whose hazards from `from_age` give way to the model's, and the share that should.

    The model is the log-quadratic matched to the table's 5q0 and 45q15. The share
    rises from 0 to 1 as the table's hazard at 80-84 exceeds the model's by TOLERATED_EXCESS.
    The `rule` "auto" applies it, "model" applies all and "standard" none. Our own procedure.
    """
    at_5, at_15, at_60 = np.searchsorted(ages, [5, 15, OLD_AGE])
    q0_5 = 1 - lx[..., at_5 : at_5 + 1]
    adult = np.log(lx[..., at_15 : at_15 + 1] / lx[..., at_60 : at_60 + 1])
    model = 5 * log_quadratic.matched_rates(sexes, q0_5, adult, ages[at_60:-1])
    own = np.log(lx[..., at_60:-1] / lx[..., at_60 + 1 :])
    excess = (own / model)[..., ages[at_60:-1] == _COMPARED_AGE]
    low, high = TOLERATED_EXCESS
    share = np.clip(excess + 1 if rule == "model" else (excess - low) / (high - low), 0, 1)
    if rule == "standard":
        return lx, share
    # A standard can run out of survivors, and then has no hazard left to blend.
    own = np.where(np.isfinite(own), own, model)
    hazards = np.where(ages[at_60:-1] >= from_age, own + share * (model - own), own)
    old = lx[..., at_60 : at_60 + 1] * survivors_from(-np.expm1(-hazards))
    return np.where(share > 0, join(lx[..., :at_60], old), lx), share
