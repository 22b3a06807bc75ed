"""Life tables from two censuses alone. Arrays have the five-year groups from 0-4 on."""

from functools import cache

import numpy as np

from indirecta.arrays import Array, join, sum_above
from indirecta.estimation.estimates import Estimates
from indirecta.store import stored_table


def _group_ages(values: Array) -> Array:
    return 5 * np.arange(values.shape[-1])


def _at(values: Array, age: Array) -> Array:
    return np.where(_group_ages(values) == age, values, 0).sum(axis=-1, keepdims=True)


def _growth_below(rates: Array) -> Array:
    """5 sum(r(y), y < x). A missing rate scales all older groups alike, which no e(x) feels."""
    known = np.where(np.isfinite(rates), rates, 0)
    return 5 * (np.cumsum(known, axis=-1) - known)


def by_growth(first: Array, second: Array, years: Array) -> tuple[Array, Array]:
    """m(x), in proportion to the survivors at the middle of each group, and m(x+5) / m(x).

    m(x) = (N2 - N1) / (r t) exp(5 sum(r(y), y < x) + 2.5 r(x)), with r = ln(N2 / N1) / t; where
    r = 0 the first factor is N1. Feeney's method, in United Nations (2002).
    """
    change = np.log(second / first)
    mean = first * np.where(change == 0, 1, np.expm1(change) / change)
    middles = mean * np.exp(_growth_below(change / years) + 2.5 * change / years)
    return middles, join(middles[..., 1:] / middles[..., :-1], np.nan)


def by_cohorts(first: Array, second: Array, years: Array, span: int) -> tuple[Array, Array]:
    """m(x), and the cohorts' survival ratios over a `span` of 5 or 10 years.

    m(0) = 1 and m(x + span) = m(x) N2(x + span) / N1(x); at ten years m(5) = (m(0) + m(10)) / 2.
    Feeney's method, in United Nations (2002). Moving the second count to exactly `span` years, at
    each group's own growth rate, is our own step.
    """
    moved = np.where(years == span, second, first * (second / first) ** (span / years))
    step = span // 5
    ratios = join(moved[..., step:] / first[..., :-step], [np.nan] * step)
    factors = join(*[1, (1 + ratios[..., :1]) / 2][:step], ratios[..., :-step])
    middles = np.empty(factors.shape)
    for chain in range(step):
        middles[..., chain::step] = np.cumprod(factors[..., chain::step], axis=-1)
    return middles, ratios


def survivors(middles: Array) -> Array:
    """l(x) = (m(x-5) + m(x)) / 2, from age 5. Feeney's method, in United Nations (2002)."""
    return join(np.nan, (middles[..., :-1] + middles[..., 1:]) / 2)


def years_to_open_age(lx: Array, open_age: Array) -> Array:
    """The sum of L(y) = 2.5 (l(y) + l(y+5)) from each age up to the open one. Trapezoids."""
    lived = 2.5 * (lx + join(lx[..., 1:], np.nan))
    return sum_above(np.where(_group_ages(lx) < open_age, lived, 0))


def expectancies(lx: Array, open_age: Array, open_expectancy: Array) -> Array:
    """e(x) = (years lived from x to A + l(A) e(A)) / l(x). Textbook arithmetic."""
    return (years_to_open_age(lx, open_age) + _at(lx, open_age) * open_expectancy) / lx


def temporary_expectancy(lx: Array, open_age: Array) -> Array:
    """The years lived between ages 5 and A, by each person who reaches 5."""
    return (years_to_open_age(lx, open_age) / lx)[..., 1:2]


@cache
def open_group_coefficients() -> dict[str, Array]:
    table = stored_table("preston_bennett_open_age")
    return {name: table[name].to_numpy() for name in table}


def preston_bennett(first: Array, second: Array, years: Array, open_age: Array) -> Estimates:
    """With r = ln(N2 / N1) / t, N = (N1 + N2) / 2 and R(x) = 5 sum(r(y), y < x):

    L(x) = N(x) exp(R(x) + 2.5 r(x)); T(A) = N(A+) exp(R(A) + rho);
    rho = const + growth r(10+) + log_share ln(N(45+) / N(10+));
    e(x) = T(x) / ((L(x-5) + L(x)) / 10).
    Preston and Bennett (1983); United Nations (1983), Manual X, chapter IX and table 185.
    """
    ages, table = _group_ages(first), open_group_coefficients()
    const, growth, log_share = (
        np.interp(open_age, table["open_age"], table[name])
        for name in ("const", "growth", "log_share")
    )

    def above(people: Array, age: int) -> Array:
        return np.where((ages >= age) & (ages <= open_age), people, 0).sum(axis=-1, keepdims=True)

    rates, mean = np.log(second / first) / years, (first + second) / 2
    rho = const + growth * np.log(above(second, 10) / above(first, 10)) / years
    rho = rho + log_share * np.log(above(mean, 45) / above(mean, 10))
    lived = mean * np.exp(_growth_below(rates) + np.where(ages == open_age, rho, 2.5 * rates))
    closed = np.where(ages < open_age, lived, np.nan)
    lx = survivors(closed / 5)
    return Estimates(
        {
            "survival": join(closed[..., 1:] / closed[..., :-1], np.nan),
            "lx": lx,
            "ex": sum_above(np.where(ages <= open_age, lived, 0)) / lx,
        },
        {"rho": rho},
    )
