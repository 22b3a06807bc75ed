"""The growth balance: at ages x and over, entries less growth equal deaths."""

import numpy as np

from indirecta.arrays import Array, sum_above
from indirecta.estimation import lines
from indirecta.estimation.estimates import Estimates
from indirecta.methods.deaths.registration import group_below
from indirecta.results.chart import Chart, Layer
from indirecta.results.flags import OPEN_GROUP, SLOPE_NOT_POSITIVE

LINES = {
    "least_squares": lines.least_squares,
    "group_means": lines.group_means,
    "orthogonal": lines.orthogonal,
    "reduced_major_axis": lines.reduced_major_axis,
}
GROWTH = ("difference", "log")

ERRORS_NOTE = (
    "slope_se, intercept_se and completeness_scatter_se measure the points' scatter about the "
    "line; the points are cumulated, not independent, so these are a rough guide. The errors and "
    "intervals of completeness and q15_60 are sampling error alone."
)


def stable_points(population: Array, deaths: Array, years: Array) -> dict[str, Array]:
    """Brass's worksheet, for one census.

    entry_rate = (N(x-5) + N(x)) / (10 N(x+)); death_rate_above = D(x+) / (t N(x+)), over t years.
    As applied in Hill (1976), Cuadros 18 and 19.
    """
    people, died = sum_above(population), sum_above(deaths)
    entries = (group_below(population) + population) / 10
    return {
        "population_above": people,
        "deaths_above": died,
        "entries": entries,
        "death_rate_above": died / (years * people),
        "entry_rate": entries / people,
    }


def birthdays(population_1: Array, population_2: Array, years: Array) -> Array:
    """The people who reach each group's lower bound between the censuses.

    B(x) = (t / 5) sqrt(N1(x-5) N2(x)), for censuses t years apart.
    Moultrie and others (2013), Tools for Demographic Estimation.
    """
    return years / 5 * np.sqrt(group_below(population_1) * population_2)


def intercensal_points(
    population_1: Array,
    population_2: Array,
    deaths: Array,
    years: Array,
    net_migrants: Array | None = None,
    growth: str = "difference",
) -> dict[str, Array]:
    """Hill's worksheet, for two censuses.

    With E = t sqrt(N1(x+) N2(x+)), B birthdays and I net migrants, the points of Hill (1987) are
    death_rate_above = D(x+) / E and implied_death_rate = (B(x) + I(x+)) / E - r(x+).
    r(x+) is (N2(x+) - N1(x+)) / E, as in Moultrie and others (2013), or for "log"
    ln(N2(x+) / N1(x+)) / t, as in Hill, You and Choi (2009).
    """
    first, second, died = sum_above(population_1), sum_above(population_2), sum_above(deaths)
    exposure = years * np.sqrt(first * second)
    entries = birthdays(population_1, population_2, years)
    migrants = 0 if net_migrants is None else sum_above(net_migrants)
    growth_rate = np.log(second / first) / years if growth == "log" else (second - first) / exposure
    return {
        "person_years_above": exposure,
        "deaths_above": died,
        "entries": entries,
        "entry_rate": entries / exposure,
        "migration_rate_above": migrants / exposure,
        "growth_rate_above": growth_rate,
        "death_rate_above": died / exposure,
        "implied_death_rate": (entries + migrants) / exposure - growth_rate,
    }


def balance_line(
    points: dict[str, Array], y: str, use: Array, line: str, years: Array | None = None
) -> Estimates:
    """Fit all the chosen points, or none: a lost point must not shift the range.

    The slope multiplies recorded death rates. With two censuses `years` apart, the intercept is
    their change in coverage, and completeness is stated against the fuller one.

    y = a + b death_rate_above; completeness = 1 / b (Brass, in Hill 1976, Cuadros 18 and 19),
    or with two censuses exp(-|a| years / 2) / b (Hill 1987).
    """
    fit = LINES[line](points["death_rate_above"], points[y], use)
    lost = np.where(fit.points == use.sum(axis=-1, keepdims=True), 0, np.nan)
    slope, intercept = fit.slope + lost, fit.intercept + lost
    factor = np.where(slope > 0, slope, np.nan)
    coverage = 1 if years is None else np.exp(-np.abs(intercept) * years / 2)
    return Estimates(
        points,
        {
            "completeness": coverage / factor,
            "factor": factor,
            "slope": slope,
            "slope_se": fit.slope_se + lost,
            "intercept": intercept,
            "intercept_se": fit.intercept_se + lost,
        },
    )


def add_scatter(found: Estimates, y: str, use: Array, years: Array | None = None) -> Array:
    """Add the line's heights, and what its scatter means for completeness.

    Returns which ages have a point.

    var(ln completeness) = var(b) / b^2 + h^2 var(a) + 2 h cov(a, b) / b for the line a + b x,
    with h = sign(a) years / 2, or 0 for one census. Our own use of the delta method.
    """
    fitted, x = found.parameters, found.table["death_rate_above"]
    slope, intercept, slope_se = fitted["slope"], fitted["intercept"], fitted["slope_se"]
    found.table["fitted"] = intercept + slope * x
    found.flag(SLOPE_NOT_POSITIVE, slope <= 0)
    # The delta method on log completeness; the line turns about the mean of its points.
    variance = (slope_se / slope) ** 2
    if years is not None:
        mean_x = x.sum(axis=-1, keepdims=True, where=use) / use.sum(axis=-1, keepdims=True)
        by_intercept = np.sign(intercept) * years / 2
        covariance = -mean_x * slope_se**2
        variance += (by_intercept * fitted["intercept_se"]) ** 2
        variance += 2 * by_intercept / slope * covariance
    fitted["completeness_scatter_se"] = fitted["completeness"] * np.sqrt(variance)
    return np.isfinite(x + found.table[y])


def balance_chart(y: str, y_label: str) -> Chart:
    """The open group's point lies far out, and would crowd the others into a corner."""
    is_open = OPEN_GROUP.code
    return Chart(
        (
            Layer("points", "death_rate_above", y, "Ages x and over", used="point", unless=is_open),
            Layer("line", "death_rate_above", "fitted", "Fitted line", unless=is_open),
        ),
        "Recorded death rate, ages x+",
        y_label,
        remark="The open age group is never fitted, and is not drawn.",
    )
