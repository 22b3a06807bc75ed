"""Fertility by age and year, and the women's answers that it implies."""

from functools import cache

import numpy as np

from indirecta.arrays import Array
from indirecta.methods.joint.time_paths import knot_weights, on_paths

# Exact ages at a birth, and the middles of the years before a survey.
MOTHERS_AGES = np.arange(12, 51)
YEARS_BACK = np.arange(50) + 0.5
SHAPES = np.polynomial.legendre.legvander((np.clip(MOTHERS_AGES, 15, 47) - 31) / 16, 3)
# Women by age in a population that grows, and dies, at a usual pace.
WOMEN = np.exp(-0.025 * MOTHERS_AGES)
_GROUPS = 7


def fertility_rates(paths: Array, schedule: Array) -> Array:
    """Births a woman at each of MOTHERS_AGES, from the four parameters of fertility.

    ln f(x) = ln f0(x) + sum(y_c P_c(s)), with Legendre's polynomials of degree 0 to 3 in
    s = (x - 31) / 16, and x held within 15-47. Our own.
    """
    return schedule * np.exp(paths @ SHAPES.T)


def past_rates(theta: Array, schedule: Array, offset: float) -> Array:
    """(areas, YEARS_BACK, MOTHERS_AGES), for a survey `offset` years before the last."""
    return fertility_rates(on_paths(theta, knot_weights(offset + YEARS_BACK)), schedule)


def people_in_group(years_in: Array) -> Array:
    """How a five-year group of respondents is shared among some ages in it."""
    people = np.exp(-0.02 * years_in)
    return people / people.sum()


@cache
def cohort_cells() -> Array:
    """(groups 15-49, YEARS_BACK, MOTHERS_AGES): the rates that sum to each group's parity."""
    cells = np.zeros((_GROUPS, len(YEARS_BACK), len(MOTHERS_AGES)))
    for (group, years_in), _ in np.ndenumerate(np.empty((_GROUPS, 5))):
        last = 15 + 5 * group + years_in - MOTHERS_AGES[0]
        back = np.arange(last + 1)
        cells[group, back, last - back] = people_in_group(np.arange(5))[years_in]
    return cells


@cache
def _summing(by_age_at_birth: bool) -> Array:
    """(YEARS_BACK, MOTHERS_AGES, sums by SHAPES): parities, last year's rates, and two moments."""
    recent = cohort_cells() * (YEARS_BACK < 1)[:, None]
    if by_age_at_birth:
        recent = (recent + np.roll(recent, 1, axis=-1)) / 2
    births = (YEARS_BACK < 1)[:, None] * WOMEN
    sums = np.concatenate([cohort_cells(), recent, [births * MOTHERS_AGES, births]])
    return np.einsum("sjx,xc->jxsc", sums, SHAPES).reshape(*births.shape, -1)


def fertility_answers(
    theta: Array, schedule: Array, offset: float, by_age_at_birth: bool
) -> tuple[Array, Array]:
    """The logs of 7 parities, 7 rates and the mean age at birth, and their Jacobian.

    Each is a weighted sum of f(x, t), or for the mean age a ratio of two. The derivative of a sum
    by y_c at a knot is the same sum of f(x, t) P_c(x) B(t), with B the knot's weight. Our own.
    """
    rates = past_rates(theta, schedule, offset)
    by_year = rates.swapaxes(0, 1) @ _summing(by_age_at_birth)
    by_knot = np.tensordot(by_year, knot_weights(offset + YEARS_BACK), (0, 0))
    slopes = by_knot.reshape(len(theta), -1, SHAPES.shape[1], by_knot.shape[-1]).swapaxes(2, 3)
    # The knots' weights add up to 1, and the first shape is 1.
    sums = slopes[..., 0].sum(axis=-1)
    logs, slopes = np.log(sums), slopes.reshape(*sums.shape, -1) / sums[..., None]
    for of_sums in (logs, slopes):
        of_sums[:, -2] -= of_sums[:, -1]
    return logs[:, :-1], slopes[:, :-1]
