"""Feeney's exact method: the point where the linear trends that fit a proportion dead meet.

A trend is infant mortality at the census, and its yearly fall. The paper names neither its life
tables nor its fertility model; Brass's general standard and polynomial come close to it.
"""

import numpy as np

from indirecta.arrays import Array
from indirecta.inputs.chosen_standard import logit_standard
from indirecta.models.fertility_polynomial import ONSET_TO_MEAN, mean_parity

# The yearly falls that are tried, as shares of the proportion dead: so the trends stay positive.
_FALLS = np.array([0, 0.005, 0.010, 0.015])
# The part of the first year lived by the infants who die in it.
_INFANT_SEPARATION = 0.3
_MOST_STEPS, _SOLVED, _NEARLY_ONE = 30, 1e-14, 1 - 1e-9


def births_by_year(age: int, mean_age: Array) -> Array:
    """The share of a group's children born in each year before the census, on a new first axis.

    c(j) = (G(age - j) - G(age - j - 1)) / G(age), where G(x) is the mean parity at x to x + 5 on
    Brass's polynomial with onset M - 13.2. This model for Feeney's (1977) c(j) is our own choice.
    """
    onset = mean_age - ONSET_TO_MEAN
    years = max(1, int(np.ceil(age + 5 - onset.min())))
    parity = mean_parity(age - np.arange(years + 1)[:, None], onset)
    return (parity[:-1] - parity[1:]) / parity[0]


def surviving_by_year(infant_mortality: Array) -> Array:
    """The share alive of each year's births, who pass through the later years' period tables.

    p(j) = L(0) of year j, times L(a) / L(a - 1) of year j - a for a = 1 to j;
    L(0) = 0.3 + 0.7 l(1), and L(a) = (l(a) + l(a + 1)) / 2.
    This model for Feeney's (1977) p(j) is our own choice: each year's table is Brass's general
    standard at that year's q(1), with slope 1. The first axis counts years back from the census.
    """
    years = len(infant_mortality)
    logits = logit_standard("general").at(np.arange(1, years + 1))
    odds_against_age_1 = np.exp(2 * (logits - logits[0]))
    odds = infant_mortality / (1 - infant_mortality)
    lx = 1 - infant_mortality
    lived = _INFANT_SEPARATION + (1 - _INFANT_SEPARATION) * lx
    surviving = lived.copy()
    for age in range(1, years):
        next_lx = 1 / (1 + odds[:-age] * odds_against_age_1[age])
        next_lived = (lx[:-1] + next_lx) / 2
        surviving[age:] *= next_lived / lived[:-1]
        lx, lived = next_lx, next_lived
    return surviving


def mortality_at_census(proportion_dead: Array, fall: Array, births: Array) -> Array:
    """Solve for the trend with the given fall; NaN if it would have to leave 0 to 1.

    The w for which Q = sum of c(j) (1 - p(j)), when year k back has q(1) = w + fall (k + 0.5).
    Feeney (1977), Estimación de tasas de mortalidad infantil, CELADE; the yearly steps are our own.

    `fall` is (falls, cases) and `births` (years, cases). Secants need a sixth of the steps of
    bisection.
    """
    births = births[:, None]
    rise = fall * (np.arange(len(births)) + 0.5)[:, None, None]

    def excess(at_census: Array) -> Array:
        surviving = surviving_by_year(np.clip(at_census + rise, -0.01, _NEARLY_ONE))
        return (births * (1 - surviving)).sum(axis=0) - proportion_dead

    mean_rise = (births * rise).sum(axis=0)
    before, latest = 0.5 * proportion_dead - mean_rise, 0.7 * proportion_dead - mean_rise
    gap_before, gap = excess(before), excess(latest)
    for _ in range(_MOST_STEPS):
        unsolved = (np.abs(gap) > _SOLVED) & (gap != gap_before)
        if not unsolved.any():
            break
        step = np.where(unsolved, gap * (latest - before) / (gap - gap_before), 0)
        before, gap_before, latest = latest, gap, latest - step
        gap = excess(latest)
    highest = latest + np.where(births > 0, rise, 0).max(axis=0)
    possible = (np.abs(gap) <= _SOLVED) & (latest >= 0) & (highest < _NEARLY_ONE)
    return np.where(possible, latest, np.nan)


def _for_one_group(proportion_dead: Array, mean_age: Array, age: int) -> tuple[Array, Array]:
    fall = _FALLS[:, None] * proportion_dead
    at_census = mortality_at_census(proportion_dead, fall, births_by_year(age, mean_age))
    # Every trend passes near (years, q), so at_census = q - fall * years.
    centred = fall - fall.mean(axis=0)
    years = -(centred * at_census).sum(axis=0) / (centred * centred).sum(axis=0)
    return at_census.mean(axis=0) + years * fall.mean(axis=0), years


def meeting_point(proportion_dead: Array, mean_age: Array, ages: Array) -> tuple[Array, Array]:
    """Infant mortality and its years before the census, for the groups that start at `ages`.

    Least squares of w = q - r years, where w is `mortality_at_census` for each trial fall r.
    Feeney (1977), Estimación de tasas de mortalidad infantil, CELADE; the falls and the fit are our
    own. With no deaths all trends are the same line, at zero, and there is no date.
    """
    # The copies made for standard errors repeat most cases, so each distinct one is solved once.
    cases = proportion_dead + 1j * mean_age
    q = np.where((proportion_dead == 0) & ~np.isnan(mean_age), 0, np.nan)
    years = np.full(q.shape, np.nan)
    for group, age in enumerate(ages):
        own = cases[..., group]
        solvable = np.isfinite(own) & (own.real > 0)
        if solvable.any():
            distinct, of_case = np.unique(own[solvable], return_inverse=True)
            with np.errstate(all="ignore"):
                found = _for_one_group(distinct.real, distinct.imag, age)
            q[..., group][solvable], years[..., group][solvable] = (v[of_case] for v in found)
    return q, years
