"""Weigh the life lines of each question that a survey asked."""

import numpy as np

from indirecta.arrays import Array
from indirecta.methods.joint import life_lines
from indirecta.methods.joint.fertility_surface import MOTHERS_AGES, WOMEN
from indirecta.methods.joint.life_lines import KIN
from indirecta.methods.joint.survey_counts import SurveyCounts

# Any possible age serves an area that has no answers to the question.
_UNUSED_MARRIAGE_AGE = 22.0
# How far the fall in the number of women with each year of age may be from the usual one.
_LARGEST_TILT = 0.05


def kin_weights(survey: SurveyCounts, rates: Array) -> dict[str, Array]:
    """The weights of each question's life lines, from the fertility before this survey."""
    weights, of_mothers = {}, _at_stated_mean_age(survey, rates)
    for question in (question for question in KIN if question in survey.cells):
        if question == "children":
            weights[question] = life_lines.children_weights(rates)
        elif question == "mother":
            weights[question] = life_lines.parent_weights(of_mothers)
        elif question == "father":
            weights[question] = life_lines.parent_weights(of_mothers, _age_gap(survey, of_mothers))
        elif question in ("sister", "brother"):
            same = weights.get("sister")
            weights[question] = life_lines.sibling_weights(rates) if same is None else same
        else:
            ages = (survey.figures[question, name] for name in ("smam", "spouse_mean_age"))
            known = (np.nan_to_num(age, nan=_UNUSED_MARRIAGE_AGE) for age in ages)
            weights[question] = life_lines.spouse_weights(question, *known)
    return weights


def _mothers_ages(rates: Array) -> tuple[Array, Array]:
    """The mean and variance of the mothers' ages in the year before the survey."""
    births = rates[:, 0] * WOMEN
    shares = births / births.sum(axis=1, keepdims=True)
    mean = shares @ MOTHERS_AGES
    return mean, shares @ MOTHERS_AGES**2 - mean**2


def _at_stated_mean_age(survey: SurveyCounts, rates: Array) -> Array:
    """Where births fix the rates by age, a stated mean age tells how the women are spread.

    Weights times e^(t x) have a mean higher by t times their variance. Our own. Without it, the
    parents in a population that does not grow would be taken as a year too young.
    """
    if "mean_age" not in survey.cells:
        return rates
    mean, variance = _mothers_ages(rates)
    tilt = np.nan_to_num((survey.cells["mean_age"].value[:, 0] - mean) / variance)
    tilt = np.clip(tilt, -_LARGEST_TILT, _LARGEST_TILT) * survey.asked(["births"])
    return rates * np.exp(tilt[:, None, None] * MOTHERS_AGES)


def _age_gap(survey: SurveyCounts, rates: Array) -> Array:
    gap, fathers = survey.figures["father", "age_gap"], survey.figures.get(("father", "mean_age"))
    if fathers is not None:
        gap = np.where(np.isnan(gap), fathers - _mothers_ages(rates)[0], gap)
    return np.nan_to_num(gap)
