"""What every variant of child mortality has in common: indices, smoothing, flags and Result."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from indirecta.arrays import Array
from indirecta.estimation.assemble import build_result, tidy_frame
from indirecta.estimation.estimate import PROBABILITY, UNBOUNDED, Observed, estimate
from indirecta.estimation.estimates import Estimates
from indirecta.estimation.flagging import turns_back
from indirecta.estimation.indices import CHILD
from indirecta.estimation.total_error import add_total_error
from indirecta.inputs.population_sexes import differing_sexes, sex_setting
from indirecta.inputs.question import Sample
from indirecta.inputs.survey import Survey
from indirecta.methods.child.children_sex import ScalesBySex
from indirecta.methods.child.smoothing import (
    SMOOTHED_AGES,
    smooth,
    smoothed_rows,
    smoothing_worksheet,
)
from indirecta.methods.child.variants import Variant
from indirecta.results.chart import AXIS_LABELS, Chart, Layer
from indirecta.results.flags import (
    DATE_TURNS_BACK,
    FEW_DEATHS,
    FEWEST_DEATHS,
    HIGH_MORTALITY,
    HIGHEST_PROPORTION_DEAD,
    LOW_MORTALITY,
    LOWEST_PROPORTION_DEAD,
    MISSING_AGE_GROUP,
    NO_CHILD_DEATHS,
    NO_CHILDREN,
)
from indirecta.results.result import Result

_WORKSHEET: tuple[str, ...] = ("mean_age_from_ratio", "k", "country_effect")
# Smoothing's alpha goes by another name at first: with a standard, each row has its own too.
_HEADLINE = {
    "q": PROBABILITY,
    "level": UNBOUNDED,
    **dict.fromkeys(CHILD, PROBABILITY),
    "smoothed_alpha": UNBOUNDED,
    **{f"l{age}": PROBABILITY for age in SMOOTHED_AGES},
}


def child_result(
    survey: Survey,
    variant: Variant,
    date: Array,
    sex: Array,
    scales: ScalesBySex,
    *,
    settings: Mapping[str, Any],
    confidence: float,
    design_effect: float,
) -> Result:
    """Run a variant on its survey, and add indices, smoothing, dates and flags."""
    smoothed, infants = smoothed_rows(variant.to_age), bool((variant.to_age == 1).all())

    def model(parity: Array, proportion_dead: Array, sex: Array, **parameters: Array) -> Estimates:
        found = variant.model(parity, proportion_dead, **parameters)
        q = found.table["q"]
        if smoothed:
            found.parameters["smoothed_alpha"], lx = smooth(1 - q[..., smoothed])
            found.parameters |= {f"l{x}": lx[..., i : i + 1] for i, x in enumerate(SMOOTHED_AGES)}
        return found | scales(q, variant.to_age, sex)

    observed = Observed.in_survey(survey)
    if observed.samples:
        women = observed.samples["parity"].size[:, : variant.parities_used]
        samples = {**observed.samples, "parity": Sample(women, binomial=False)}
        observed = replace(observed, samples=samples)
    found = variant.known | estimate(
        observed,
        model,
        {**variant.parameters, **variant.by_age, "sex": sex},
        _HEADLINE,
        confidence=confidence,
        design_effect=design_effect,
    )
    if variant.young_mothers:
        found.flag(variant.young_mothers, survey.ages < 20)
    _add_flags(found, survey, observed)
    populations, details, notes = survey.populations, {}, []
    dated = "years_before" in found.table
    if not dated:
        worksheet = smoothing_worksheet(found.table["q"][:, smoothed])
        details["smoothing"] = tidy_frame(populations, worksheet)
        notes.append("This method takes mortality to be constant, so its estimates have no dates.")
    found.table = _in_reading_order(found.table, survey, variant.to_age, observed, date)
    notes += add_total_error(found, variant.question, confidence, variant.error_is_measured)
    found.parameters = {
        **variant.parameters,
        **{name.removeprefix("smoothed_"): v for name, v in found.parameters.items()},
        "date": date,
    }
    found.parameters |= differing_sexes(populations, sex)
    if infants and "standard" not in scales.settings:
        notes.append(
            "Feeney assumes Brass's general standard, and q0_5 is found by another life table. "
            'Give standard="general" to keep to one.'
        )
    behind_smoothing = np.zeros(len(survey.ages), dtype=bool)
    behind_smoothing[smoothed or slice(0)] = True
    return build_result(
        populations,
        found,
        function="child_mortality",
        title=variant.title,
        citation=variant.citation,
        estimate="q",
        chart=variant.chart or _chart(dated, date, infants, survey.question.grouped_by),
        settings={**settings, "sex": sex_setting(sex), **scales.settings, "confidence": confidence},
        rows=_rows(survey, variant) | behind_smoothing,
        parameters_rest_on=behind_smoothing,
        notes=notes,
        details=details,
    )


def _rows(survey: Survey, variant: Variant) -> Array:
    """A population that has only groups too young for the method keeps one blank row."""
    rows = survey.spans(survey.ages) & (survey.ages >= variant.first_age)
    if variant.first_age > survey.ages[0]:
        rows[~rows.any(axis=1)] = survey.ages == variant.first_age
    return rows


def _add_flags(found: Estimates, survey: Survey, observed: Observed) -> None:
    parity, dead = observed.measures["parity"], observed.measures["proportion_dead"]
    found.flag(NO_CHILDREN, parity == 0)
    found.flag(MISSING_AGE_GROUP, np.isnan(dead) & (parity != 0))
    found.flag(NO_CHILD_DEATHS, dead == 0)
    found.flag(LOW_MORTALITY, (dead > 0) & (dead < LOWEST_PROPORTION_DEAD))
    found.flag(HIGH_MORTALITY, dead > HIGHEST_PROPORTION_DEAD)
    if samples := observed.samples or survey.samples():
        found.flag(FEW_DEATHS, (samples["proportion_dead"].size * dead).round(6) < FEWEST_DEATHS)
    if "years_before" in found.table:
        years = found.table["years_before"]
        found.flag(DATE_TURNS_BACK, turns_back(years))


def _in_reading_order(
    table: dict[str, Array], survey: Survey, to_age: Array, observed: Observed, date: Array
) -> dict[str, Array]:
    years = table.pop("years_before", np.full(len(survey.ages), np.nan))
    worksheet = {name: table.pop(name) for name in _WORKSHEET if name in table}
    return {
        survey.question.grouped_by: survey.ages,
        **observed.measures,
        **worksheet,
        "to_age": to_age,
        "q": table.pop("q"),
        "years_before": years,
        "date": date - years,
        **table,
    }


def _chart(dated: bool, date: Array, infants: bool, grouped_by: str) -> Chart:
    if not dated:
        return Chart(
            (
                Layer("points", "to_age", "q", "Estimated"),
                Layer("line", "to_age", "smoothed_q", "Logit smoothing", "smoothing"),
            ),
            x_label="Age of child",
            y_label="Probability of dying before that age",
        )
    x = "years_before" if np.isnan(date).all() else "date"
    if infants:
        return Chart((Layer("joined", x, "q"),), y_label=AXIS_LABELS["q0_1"])
    if grouped_by == "age":
        return Chart((Layer("joined", x, "q0_5"),))
    return Chart(
        (Layer("joined", x, "q0_5", "Mothers, by years since their first birth"),),
        remark="The points are named for years since the first birth, and not for ages.",
    )
