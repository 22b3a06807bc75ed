"""What all death distribution methods share: adjusted rates, Poisson errors, flags and Result."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import Any

import numpy as np

from indirecta.arrays import Array
from indirecta.estimation.assemble import build_result
from indirecta.estimation.estimate import POSITIVE, PROBABILITY, Headline, estimate
from indirecta.estimation.estimates import Estimates
from indirecta.methods.deaths.age_rules import AgeSearch, Misfit, bounds
from indirecta.methods.deaths.age_search import choose_ages
from indirecta.methods.deaths.registration import Registration, person_years
from indirecta.models.life_table_columns import ADULT_INDICES
from indirecta.results.chart import Chart
from indirecta.results.flags import (
    COMPLETENESS_ABOVE_ONE,
    COVERAGE_DIFFERS,
    FEW_DEATHS,
    FEWEST_DEATHS,
    LARGEST_COVERAGE_RATIO,
    LOW_COMPLETENESS,
    LOW_COMPLETENESS_BELOW,
    MISSING_AGE_GROUP,
    NO_RATE,
    NO_RECORDED_DEATHS,
    OPEN_GROUP,
)
from indirecta.results.result import Result

_POINT = np.array(["left out", "fitted"], dtype=object)


@dataclass(frozen=True)
class Method:
    """One way to the completeness of recorded deaths.

    `model(use=, years=, **counts, **arguments)` gives the parameters `completeness` and `factor`,
    the multiplier of recorded death rates, and whatever else needs a Poisson error.
    `worksheet(found, use)` then completes the estimates in place, once, and returns which ages have
    a point. `misfit` judges the candidates when a rule chooses the ages.
    """

    function: str
    title: str
    citation: str
    chart: Chart
    model: Callable[..., Estimates]
    worksheet: Callable[[Estimates, Array], Array]
    misfit: Misfit
    settings: Mapping[str, Any]
    arguments: Mapping[str, Array] = field(default_factory=dict)
    headline: Headline = field(default_factory=dict)
    notes: Sequence[str] = ()


def q15_60(deaths: Array, exposure: Array, open_age: Array, factor: Any = 1) -> Array:
    """From five-year groups that start at age 0, with a constant death rate within each.

    1 - exp(-5 factor sum(deaths / exposure)), over ages 15 to 59. Textbook arithmetic.
    """
    start, end = ADULT_INDICES["q15_60"]
    adult = (..., slice(start // 5, end // 5))
    hazard = np.einsum("...i,...i->...", deaths[adult], 5 / exposure[adult])[..., None]
    return np.where(np.isfinite(hazard) & (open_age >= end), -np.expm1(-factor * hazard), np.nan)


def completeness_result(
    registration: Registration,
    method: Method,
    fit_ages: Array | AgeSearch,
    confidence: float,
    design_effect: float,
    coverage: AgeSearch | None = None,
) -> Result:
    """Run a method on the ages listed or found by rule, and correct the death rates by it.

    `coverage` is the search that chose the method's argument `balance_ages`, if one did.
    """
    ages, counts = registration.survey.ages, registration.counts
    populations = registration.populations
    with np.errstate(all="ignore"):
        run = partial(method.model, years=registration.years, **counts, **method.arguments)
        chosen = choose_ages(registration, run, method.misfit, fit_ages, coverage)
    use = chosen.use

    def model(open_age: Array, years: Array, **arrays: Array) -> Estimates:
        found = method.model(years=years, **arrays)
        exposure, factor = person_years(years, **arrays), found.parameters["factor"]
        found.parameters["q15_60"] = q15_60(arrays["deaths"], exposure, open_age, factor)
        return found

    observed, exact = registration.observed()
    period = {"years": registration.years, "open_age": registration.open_age}
    found = estimate(
        observed,
        model,
        {**exact, **period, "use": use, **method.arguments},
        {"completeness": POSITIVE, "q15_60": PROBABILITY, **method.headline},
        confidence=confidence,
        design_effect=design_effect,
    )
    with np.errstate(all="ignore"):
        has_point = method.worksheet(found, use)
        exposure = person_years(registration.years, **counts)
        rates = counts["deaths"] / exposure
        found.table = {
            "age": ages,
            **counts,
            **found.table,
            "point": _POINT[(use & ~populations.rejected[:, None]).astype(np.intp)],
            "death_rate": rates,
            "adjusted_rate": rates * found.parameters["factor"],
        }
        found.parameters = {
            "completeness": found.parameters["completeness"],
            **found.parameters,
            "recorded_q15_60": q15_60(counts["deaths"], exposure, registration.open_age),
            **bounds(ages, use, "fit"),
            **(bounds(ages, method.arguments["balance_ages"], "coverage") if coverage else {}),
            **chosen.parameters,
            "open_age": registration.open_age.astype(float),
            "years": registration.years,
        }
    _add_flags(found, registration, use, has_point, rates)
    return build_result(
        populations,
        found,
        function=method.function,
        title=method.title,
        citation=method.citation,
        estimate="completeness",
        chart=method.chart,
        settings={**method.settings, **chosen.settings, "confidence": confidence},
        rows=registration.survey.spans(ages) & (ages <= registration.open_age),
        notes=[*method.notes, *chosen.notes],
        details=chosen.details,
    )


def _add_flags(
    found: Estimates, registration: Registration, use: Array, has_point: Array, rates: Array
) -> None:
    ages, completeness = registration.survey.ages, found.parameters["completeness"]
    recorded = registration.counts["deaths"] * registration.sampled_share
    deaths = recorded.sum(axis=1, keepdims=True, where=ages >= found.parameters["fit_from"])
    found.flag(OPEN_GROUP, ages == registration.open_age)
    unfitted = (use & ~has_point).any(axis=1, keepdims=True)
    found.flag(MISSING_AGE_GROUP, unfitted | np.isnan(found.parameters["recorded_q15_60"]))
    found.flag(NO_RATE, ~np.isfinite(rates))
    found.flag(NO_RECORDED_DEATHS, deaths == 0)
    found.flag(FEW_DEATHS, (deaths > 0) & (deaths.round(6) < FEWEST_DEATHS))
    found.flag(COMPLETENESS_ABOVE_ONE, completeness > 1)
    found.flag(LOW_COMPLETENESS, completeness < LOW_COMPLETENESS_BELOW)
    if (ratio := found.parameters.get("coverage_ratio")) is not None:
        limit = LARGEST_COVERAGE_RATIO
        found.flag(COVERAGE_DIFFERS, (ratio > limit) | (ratio < 1 / limit))
