"""The growth balance: at ages x and over, entries less growth equal deaths."""

from collections.abc import Callable

import numpy as np

from indirecta.arrays import Array, sum_above
from indirecta.estimation import lines
from indirecta.estimation.estimates import Estimates
from indirecta.estimation.flags import Flag
from indirecta.methods.deaths.registration import group_below
from indirecta.output.chart import Chart, Layer

Fit = Callable[[Array, Array, Array], lines.Line]
LINES: dict[str, Fit] = {
    "least_squares": lines.least_squares,
    "group_means": lines.group_means,
    "orthogonal": lines.orthogonal,
    "reduced_major_axis": lines.reduced_major_axis,
}
GROWTH = ("difference", "log")

SLOPE_NOT_POSITIVE = Flag(
    "slope_not_positive", "the fitted line does not rise, so it gives no completeness", warns=True
)
ERRORS_NOTE = (
    "slope_se, intercept_se and completeness_scatter_se measure the points' scatter about the "
    "line; the points are cumulated, not independent, so these are a rough guide. The errors and "
    "intervals of completeness and q15_60 are sampling error alone."
)


def stable_points(population: Array, deaths: Array, years: Array) -> dict[str, Array]:
    """Brass's worksheet, for one census."""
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
    """The people who reach each group's lower bound between the censuses."""
    return years / 5 * np.sqrt(group_below(population_1) * population_2)


def intercensal_points(
    population_1: Array,
    population_2: Array,
    deaths: Array,
    years: Array,
    net_migrants: Array | None = None,
    growth: str = "difference",
) -> dict[str, Array]:
    """Hill's worksheet, for two censuses."""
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


def whole_line(fit: Fit, x: Array, y: Array, use: Array) -> lines.Line:
    """A line through all the chosen points, or none: a lost point must not shift the range."""
    line = fit(x, y, use)
    lost = np.where(line.points == use.sum(axis=-1, keepdims=True), 0, np.nan)
    return lines.Line(*(field + lost for field in line))


def line_estimates(line: lines.Line, coverage_years: Array | None = None) -> Estimates:
    """The slope multiplies recorded death rates.

    With two censuses `coverage_years` apart, the intercept is their change in coverage, and
    completeness is stated against the fuller one.
    """
    factor = np.where(line.slope > 0, line.slope, np.nan)
    shortfall = 0 if coverage_years is None else np.abs(line.intercept) * coverage_years / 2
    return Estimates(
        parameters={
            "slope": line.slope,
            "slope_se": line.slope_se,
            "intercept": line.intercept,
            "intercept_se": line.intercept_se,
            "factor": factor,
            "completeness": np.exp(-shortfall) / factor,
        }
    )


def add_worksheet(
    found: Estimates, points: dict[str, Array], y: str, use: Array, coverage_years: Array | float
) -> Array:
    """Add the points, the line through them and its scatter; return which ages have a point."""
    fitted, x = found.parameters, points["death_rate_above"]
    slope, intercept, slope_se = fitted["slope"], fitted["intercept"], fitted["slope_se"]
    found.table = {**points, "fitted": intercept + slope * x}
    found.flag(SLOPE_NOT_POSITIVE, slope <= 0)
    # The delta method on log completeness; the line turns about the mean of its points.
    mean_x = x.sum(axis=-1, keepdims=True, where=use) / use.sum(axis=-1, keepdims=True)
    by_intercept = np.sign(intercept) * coverage_years / 2
    variance = (
        (slope_se / slope) ** 2
        + (by_intercept * fitted["intercept_se"]) ** 2
        - 2 * by_intercept / slope * mean_x * slope_se**2
    )
    fitted["completeness_scatter_se"] = fitted["completeness"] * np.sqrt(np.maximum(variance, 0))
    return np.isfinite(x + points[y])


def balance_chart(y: str, y_label: str) -> Chart:
    return Chart(
        (
            Layer("points", "death_rate_above", y, group="point"),
            Layer("line", "death_rate_above", "fitted", "line"),
        ),
        "Recorded death rate at ages x and over",
        y_label,
    )
