"""Rebuild a population from the deaths above each age, and compare it with the one counted."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from indirecta.arrays import Array, join, sum_above
from indirecta.errors import InputError
from indirecta.estimation.estimate import POSITIVE
from indirecta.estimation.estimates import Estimates
from indirecta.estimation.lines import least_squares
from indirecta.labels.sexes import SEXES
from indirecta.methods.deaths.age_rules import level_misfit
from indirecta.methods.deaths.balance import birthdays
from indirecta.methods.deaths.completeness import Method
from indirecta.methods.deaths.open_expectancy import (
    TABLE_NOTE,
    expectancy_arguments,
    tabulated_expectancy,
)
from indirecta.methods.deaths.registration import Registration, person_years
from indirecta.options import choose, switch
from indirecta.results.chart import Chart, Layer
from indirecta.results.flags import OPEN_GROUP, OPEN_GROWTH_TOO_LARGE

COMPARISONS = ("groups", "birthdays")

_ERRORS_NOTE = (
    "The errors and intervals of ratio, completeness and q15_60 are sampling error alone. "
    "drift_se measures scatter; the ratios share their deaths, so it is a rough guide."
)
_CHART = Chart(
    (
        Layer("points", "age", "ratio", "Each age", used="point"),
        Layer("line", "age", "fitted", "Completeness", unless=OPEN_GROUP.code),
    ),
    y_label="Estimated / counted population",
)


def growth_to_open_age(growth: Array, closed: Array) -> Array:
    """The growth rates cumulated from each age to the open one, as a multiplier.

    exp(5 sum(r(y), x <= y < A)): the recursion of Bennett and Horiuchi (1981, 1984), unrolled.
    """
    return np.exp(5 * sum_above(np.where(closed, growth, 0)))


def reaching_each_age(
    deaths: Array, growth: Array, expectancy: Array, closed: Array, is_open: Array
) -> Array:
    """H(x) = H(x+5) exp(5r) + D(x) exp(2.5r), unrolled into one sum from the open age down.

    At the open age, H(A) = D(A+) (exp(r e(A)) - (r e(A))^2 / 6). Bennett and Horiuchi (1981, 1984).
    """
    in_open = np.where(is_open, growth, 0).sum(axis=-1, keepdims=True) * expectancy
    open_weight = np.exp(in_open) - in_open**2 / 6
    weight = np.where(closed, np.exp(2.5 * growth), np.where(is_open, open_weight, 0))
    carried = growth_to_open_age(growth, closed)
    return carried * sum_above(deaths * weight / carried)


def plain_mean(values: Array, use: Array) -> Array:
    return np.where(use, values, 0).sum(axis=-1, keepdims=True) / use.sum(axis=-1, keepdims=True)


def weighted_quartiles(values: Array, use: Array) -> Array:
    """Half the median and a quarter of each other quartile, interpolated between the values.

    (Q1 + 2 Q2 + Q3) / 4. Moultrie and others (2013), Tools for Demographic Estimation.
    """
    ordered = np.sort(np.where(use, values, np.inf), axis=-1)
    places = (use.sum(axis=-1, keepdims=True) - 1) * np.array([0.25, 0.5, 0.75])
    shares = np.maximum(1 - np.abs(np.arange(values.shape[-1]) - places[..., None]), 0)
    weights = np.array([0.25, 0.5, 0.25]) @ shares
    summary = np.where(weights > 0, weights * ordered, 0).sum(axis=-1, keepdims=True)
    return np.where(np.isfinite(plain_mean(values, use)), summary, np.nan)


SUMMARIES = {"mean": plain_mean, "quartiles": weighted_quartiles}


@dataclass(frozen=True)
class Growth:
    """Where a method gets its growth rates.

    `model(years=, **counts, **arguments)` gives the column `growth_rate`, and any parameters.
    The people counted are multiplied by its parameter `rescaling`, if it has one.
    """

    model: Callable[..., Estimates]
    arguments: dict[str, Array]


def generations_method(
    registration: Registration,
    growth: Growth,
    heading: tuple[str, str, str],
    *,
    compare: str,
    summary: str,
    open_expectancy: Any,
    sex: Any,
    extrapolate: bool,
) -> Method:
    """`heading` is the function's name, title and citation.

    ratio = 2.5 (H(x) + H(x+5)) / person-years for "groups", or H(x) / birthdays(x).
    Preston, Coale, Trussell and Weinstein (1980); Bennett and Horiuchi (1981, 1984).
    """
    summary, extrapolate = choose("summary", summary, SUMMARIES), switch("extrapolate", extrapolate)
    ages, names = registration.survey.ages, list(registration.counts)
    expectancy = expectancy_arguments(registration, open_expectancy, sex)
    tabulated = "open_expectancy" not in expectancy
    if extrapolate and not tabulated:
        raise InputError(
            "extrapolate serves only to estimate open_expectancy. Give one or the other."
        )

    def model(use: Array, closed: Array, is_open: Array, years: Array, **given: Array) -> Estimates:
        counts = {name: given[name] for name in names}
        found = growth.model(years=years, **counts, **{k: given[k] for k in growth.arguments})
        deaths, rates = counts["deaths"], found.table["growth_rate"]
        if tabulated:
            table_deaths = deaths * np.exp(2.5 * rates) / growth_to_open_age(rates, closed)
            found |= tabulated_expectancy(
                table_deaths, ages, given["is_male"], given["is_column"], extrapolate
            )
        else:
            found.parameters["open_expectancy"] = given["open_expectancy"]
        reaching = reaching_each_age(
            deaths, rates, found.parameters["open_expectancy"], closed, is_open
        )
        if compare == "birthdays":
            estimated = reaching
            counted = birthdays(counts["population_1"], counts["population_2"], years)
        else:
            in_group = 2.5 * (reaching + join(reaching[..., 1:], 0))
            estimated, counted = np.where(closed, in_group, np.nan), person_years(years, **counts)
        rescaling = found.parameters.pop("rescaling", 1)
        counted = counted * rescaling
        ratio = estimated / counted
        found.table |= {
            "reaching_age": reaching,
            "estimated": estimated,
            "counted": counted,
            "ratio": ratio,
        }
        level = SUMMARIES[summary](ratio, use)
        completeness = np.where((level > 0) & (level < np.inf), level, np.nan)
        found.parameters |= {"factor": 1 / (completeness * rescaling), "completeness": completeness}
        return found

    def worksheet(found: Estimates, use: Array) -> Array:
        table, fitted = found.table, found.parameters
        rates, is_open = table["growth_rate"], ages == registration.open_age
        table["fitted"] = fitted["completeness"]
        trend = least_squares(ages, table["ratio"], use & np.isfinite(fitted["completeness"]))
        fitted |= {"drift": trend.slope, "drift_se": trend.slope_se}
        in_open = rates.sum(axis=1, keepdims=True, where=is_open) * fitted["open_expectancy"]
        found.flag(OPEN_GROWTH_TOO_LARGE, np.abs(in_open) > 1)
        return _has_groups_needed(registration, tabulated) & (table["counted"] > 0)

    masks = {"closed": ages < registration.open_age, "is_open": ages == registration.open_age}
    return Method(
        *heading,
        _CHART,
        model,
        worksheet,
        level_misfit,
        arguments={**masks, **expectancy, **growth.arguments},
        settings={"compare": compare, "summary": summary, "sex": sex and choose("sex", sex, SEXES)},
        headline={"ratio": POSITIVE},
        notes=[*[TABLE_NOTE] * tabulated, _ERRORS_NOTE],
    )


def _has_groups_needed(registration: Registration, tabulated: bool) -> Array:
    """A ratio needs every group above it, and the table needs those from age 10."""
    ages, counts = registration.survey.ages, registration.counts
    lacking = np.isnan(sum(counts.values()))
    if "population" not in counts:
        # An empty group has no growth rate.
        lacking |= (person_years(registration.years, **counts) == 0) & (
            ages <= registration.open_age
        )
    known = sum_above(lacking) == 0
    return known & known[:, ages == 10].all(axis=1, keepdims=True) if tabulated else known
