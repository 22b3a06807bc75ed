"""What every estimate of adult survival from kin has in common: columns, flags and Result."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from indirecta.arrays import Array
from indirecta.estimation.assemble import build_result
from indirecta.estimation.estimate import POSITIVE, PROBABILITY, UNBOUNDED, Headline, estimate
from indirecta.estimation.estimates import Estimates
from indirecta.estimation.flagging import turns_back
from indirecta.estimation.indices import ADULT, IndexScale, lighter_than_level
from indirecta.estimation.total_error import add_total_error
from indirecta.inputs.survey import Survey
from indirecta.models.families import model_family
from indirecta.models.life_table_columns import ADULT_INDICES
from indirecta.results.chart import Chart, Layer
from indirecta.results.flags import (
    DATE_TURNS_BACK,
    FEW_DEATHS,
    FEWEST_DEATHS,
    LIGHT_MORTALITY,
    MISSING_AGE_GROUP,
    NO_DATE,
    SURVIVAL_ABOVE_ONE,
    SURVIVAL_BELOW_ZERO,
)
from indirecta.results.result import Result

_YOUNGEST_TRUSTED = 15
_HEADLINE = {
    "survival": PROBABILITY,
    "level": UNBOUNDED,
    "e25": POSITIVE,
    **dict.fromkeys(ADULT_INDICES, PROBABILITY),
}


@dataclass(frozen=True)
class Variant:
    """One way from proportions alive to survival ratios.

    `model(proportion_alive, **parameters)` takes the `groups_used` and gives a row for each n:
    `from_age`, `to_age`, its worksheet columns, `survival` and, if it has dates, `years_before`.
    Row n uses the group below n, and also the group above if `two_groups`, and `further_groups`
    more on each side.
    """

    title: str
    citation: str
    n: Array
    two_groups: bool
    model: Callable[..., Estimates]
    parameters: Mapping[str, Array] = field(default_factory=dict)
    # Further arguments of the model, (populations, ages); they are not reported.
    by_age: Mapping[str, Array] = field(default_factory=dict)
    notes: Sequence[str] = ()
    further_groups: int = 0
    # The rows that are left undated on purpose.
    undated: Array | bool = False
    # The variant's own choices, reported beside the function's.
    settings: Mapping[str, Any] = field(default_factory=dict)
    # The question whose measured total error is this variant's, and the populations it holds for.
    question: str | None = None
    error_is_measured: Array | bool = True
    # Further estimates of the model that need standard errors.
    headline: Headline = field(default_factory=dict)
    # Whether its coefficients were made for heavy mortality, and are known to fail without it.
    needs_heavy_mortality: bool = False
    # The lowest q15_60 that derived coefficients were made for, which moves that limit.
    derived_for: float | None = None

    def sum_over_groups(self, values: Array) -> Array:
        """For each row, the sum over the age groups that it uses."""
        return sum_of_groups(values, len(self.n), 1 + self.two_groups + 2 * self.further_groups)


def groups_used(n: Array, two_groups: bool, further_groups: int = 0) -> Array:
    further = 5 * further_groups
    return np.arange(n[0] - 5 - further, n[-1] + 5 * two_groups + further, 5)


def sum_of_groups(values: Array, rows: int, groups: int) -> Array:
    """Sums of so many neighbouring age groups, each row starting one group later."""
    return np.sum([values[..., first : first + rows] for first in range(groups)], axis=0)


def kin_survival_result(
    survey: Survey,
    variant: Variant,
    date: Array,
    scale: IndexScale,
    *,
    function: str,
    settings: Mapping[str, Any],
    confidence: float,
    design_effect: float,
) -> Result:
    """Run a variant on a survey whose ages are the variant's, and add indices, dates and flags."""

    def model(proportion_alive: Array, **parameters: Array) -> Estimates:
        found = variant.model(proportion_alive, **parameters)
        ratio = found.table["survival"]
        found.flag(SURVIVAL_BELOW_ZERO, ratio < 0)
        found.table["survival"] = ratio = np.where(ratio < 0, np.nan, ratio)
        from_age, to_age = found.table["from_age"], found.table["to_age"]
        # A ratio that runs backwards in age has no indices.
        return found | scale(np.where(to_age > from_age, ratio, np.nan), from_age, to_age, ADULT)

    found = estimate(
        survey,
        model,
        {**variant.parameters, **variant.by_age},
        {**_HEADLINE, **variant.headline},
        confidence=confidence,
        design_effect=design_effect,
    )
    alive = survey.measures()["proportion_alive"]
    # Estimates that all share a date, as a cohort's do, are plotted by age.
    dated = "years_before" in found.table and bool(np.diff(found.table["years_before"]).any())
    _add_flags(found, survey, variant, alive)
    if variant.needs_heavy_mortality:
        # The youngest respondents report too few deaths at any level.
        ratios = np.where(variant.n > _YOUNGEST_TRUSTED, found.table["survival"], np.nan)
        ages = found.table["from_age"], found.table["to_age"]
        west = model_family("west", settings["sex"])
        found.flag(LIGHT_MORTALITY, lighter_than_level(ratios, *ages, west, variant.derived_for))
    found.table = _in_reading_order(
        found.table, variant.n, alive[:, variant.further_groups :], date
    )
    total = add_total_error(found, variant.question, confidence, variant.error_is_measured)
    found.parameters = {**variant.parameters, **found.parameters, "date": date}
    x = "age" if not dated else "years_before" if np.isnan(date).all() else "date"
    return build_result(
        survey.populations,
        found,
        function=function,
        title=variant.title,
        citation=variant.citation,
        estimate="survival",
        chart=Chart((Layer("joined", x, "q15_60"),), x_label="Age of respondents" * (x == "age")),
        settings={**settings, **variant.settings, **scale.settings, "confidence": confidence},
        rows=survey.spans(variant.n - 5),
        notes=[*total, *variant.notes],
    )


def _add_flags(found: Estimates, survey: Survey, variant: Variant, alive: Array) -> None:
    survival = found.table["survival"]
    found.flag(MISSING_AGE_GROUP, np.isnan(variant.sum_over_groups(alive)))
    found.flag(SURVIVAL_ABOVE_ONE, survival >= 1)
    if samples := survey.samples():
        deaths = variant.sum_over_groups(samples["proportion_alive"].size * (1 - alive))
        found.flag(FEW_DEATHS, deaths.round(6) < FEWEST_DEATHS)
    if "years_before" in found.table:
        years = found.table["years_before"]
        found.flag(NO_DATE, np.isnan(years) & ~(np.isnan(survival) | variant.undated))
        found.flag(DATE_TURNS_BACK, turns_back(years))


def _in_reading_order(
    table: dict[str, Array], n: Array, alive: Array, date: Array
) -> dict[str, Array]:
    years = table.pop("years_before", np.full(len(n), np.nan))
    names = list(table)
    after = names.index("survival") + 1
    return {
        "age": n - 5,
        "n": n,
        "proportion_alive": alive[:, : len(n)],
        **{name: table[name] for name in names[:after]},
        "years_before": years,
        "date": date - years,
        **{name: table[name] for name in names[after:]},
    }
