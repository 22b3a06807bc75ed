"""The log-quadratic model of Wilmoth and others (2012)."""

from functools import cache

import numpy as np

from indirecta.arrays import Array, join
from indirecta.labels.sexes import SEXES
from indirecta.models.childhood import childhood_ax, childhood_rule
from indirecta.models.life_table_columns import abridged_ages, person_years, survivors_from
from indirecta.store import stored_table

# Values of ln(5q0) that bracket e0 from 20 to 80.
LOG_Q5 = (float(np.log(0.0005)), float(np.log(0.7)))
# Our own limits, beyond which the model is not matched to a table.
_MATCHED_LOG_Q5, _LARGEST_K = (float(np.log(0.002)), float(np.log(0.5))), 6


def generate(sex: str, log_q5: Array, k: Array | float = 0.0) -> tuple[Array, Array, Array]:
    """Ages, survivors and person-years; the hazard is constant within each group from age 5.

    ln m(x) = a + b h + c h^2 + v k, with h = ln 5q0; 4q1 = 1 - (1 - 5q0) / (1 - 1q0).
    Wilmoth and others (2012), Population Studies 66(1).
    """
    rows = stored_table("log_quadratic")
    a, b, c, v = rows.loc[rows.sex == sex, ["a", "b", "c", "v"]].to_numpy().T
    mx = np.exp(a + b * log_q5 + c * log_q5**2 + v * k)
    m0, adult, open_rate = mx[..., :1], mx[..., 1:-1], mx[..., -1:]
    q0 = m0
    # a0 depends on the q0 that it helps to find.
    for _ in range(12):
        q0 = m0 / (1 + (1 - childhood_rule("a0", q0, sex)) * m0)
    adult_qx = -np.expm1(-5 * adult)
    lx = survivors_from(join(q0, 1 - (1 - np.exp(log_q5)) / (1 - q0), adult_qx))
    ax = join(childhood_ax(q0, sex), 5 + 1 / adult - 5 / adult_qx)
    ages = abridged_ages(int(rows["age"].max()))
    return ages, lx, person_years(ages, lx, ax, 1 / open_rate)


@cache
def _coefficients() -> tuple[Array, Array]:
    """The ages, and a, b, c and v for each of SEXES: (4, sexes, ages)."""
    table = stored_table("log_quadratic")
    rows = [table.loc[table.sex == sex, ["a", "b", "c", "v"]].to_numpy().T for sex in SEXES]
    return table["age"].unique(), np.stack(rows, axis=1)


@cache
def _usual_adult_hazards() -> tuple[Array, Array]:
    """Some values of h, and each sex's hazard from 15 to 60 at them when k is 0."""
    known, (a, b, c, _) = _coefficients()
    h = np.linspace(*_MATCHED_LOG_Q5, 200)[:, None, None]
    rates = np.exp(a + b * h + c * h**2)[..., (known >= 15) & (known < 60)]
    return h.ravel(), 5 * rates.sum(axis=-1).T


def matched_rates(sexes: Array, q0_5: Array, adult_hazard: Array, ages: Array) -> Array:
    """m(x) of the five-year groups at `ages`, for a level of child and of adult mortality.

    h is the mean of ln 5q0 and of the h whose usual hazard from 15 to 60 is `adult_hazard`, since
    either tells about as much of old age. Then Newton's method finds the k that gives that hazard:
    k += ln(hazard / sum(5 m)) / (mean of v, weighted by m). Our own rule. Beyond the last group
    the rate stays level, and h and k stay within the model's range.
    """
    known, coefficients = _coefficients()
    a, b, c, v = coefficients[:, sexes[..., 0]]
    grid, by_sex = _usual_adult_hazards()
    of_adults = np.choose(sexes, [np.interp(adult_hazard, usual, grid) for usual in by_sex])
    h = (np.clip(np.log(q0_5), *_MATCHED_LOG_Q5) + of_adults) / 2
    usual, adults = a + b * h + c * h**2, (known >= 15) & (known < 60)
    k = np.zeros(h.shape)
    for _ in range(4):
        hazards = 5 * np.exp(usual[..., adults] + v[..., adults] * k)
        total = hazards.sum(axis=-1, keepdims=True)
        slope = (hazards * v[..., adults]).sum(axis=-1, keepdims=True) / total
        k = np.clip(k + np.log(adult_hazard / total) / slope, -_LARGEST_K, _LARGEST_K)
    place = np.minimum(np.searchsorted(known, ages), len(known) - 1)
    return np.exp(usual[..., place] + v[..., place] * k)
