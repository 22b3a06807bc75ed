"""Estimates for each age group and for all of them together, from the same model."""

from collections.abc import Iterable, Mapping
from dataclasses import replace

import numpy as np

from indirecta.arrays import Array
from indirecta.estimation.estimate import Headline, Model, estimate
from indirecta.estimation.estimates import Estimates
from indirecta.inputs.survey import Survey
from indirecta.results.flags import (
    FEW_DEATHS,
    FEWEST_DEATHS,
    GROUPS_LEFT_OUT,
    MISSING_AGE_GROUP,
    NO_DEATHS,
)

YEARS_OF_CHILDBEARING = 35
BIRTHS_IN_RATIO = 100_000
AGES = np.arange(15, 50, 5)


def pooled(survey: Survey, needed: Iterable[str]) -> tuple[Survey, Array]:
    """The counts summed over the groups that have all the `needed` ones, and those groups."""
    used = ~np.isnan(sum(survey.counts[name] for name in needed))

    def summed(arrays: Mapping[str, Array]) -> dict[str, Array]:
        return {k: np.where(used, v, 0).sum(axis=-1, keepdims=True) for k, v in arrays.items()}

    return replace(survey, counts=summed(survey.counts), replicates=summed(survey.replicates)), used


def by_age_and_pooled(
    survey: Survey,
    needed: tuple[str, ...],
    model: Model,
    parameters: Mapping[str, Array],
    headline: Headline,
    **errors: float,
) -> tuple[Estimates, Survey]:
    """The model's table by age, its pooled table as the parameters, and the pooled survey.

    The first of `needed` counts the deaths. Counts are pooled, so no group's estimate is averaged.
    """
    whole, used = pooled(survey, needed)
    found, total = (estimate(s, model, parameters, headline, **errors) for s in (survey, whole))
    found.parameters = total.table
    found.flag(MISSING_AGE_GROUP, ~used)
    # Flags of one column are the population's. Single groups seldom have many such deaths, and
    # their intervals show it.
    deaths, size = whole.counts[needed[0]], next(iter(whole.samples().values())).size
    weighted = next(iter(whole.question.samples(whole.counts).values())).size
    with np.errstate(all="ignore"):
        found.flag(FEW_DEATHS, (deaths * size / weighted).round(6) < FEWEST_DEATHS)
    found.flag(NO_DEATHS, deaths == 0)
    found.flag(GROUPS_LEFT_OUT, ~np.asarray(used.all(axis=1, keepdims=True)))
    return found, whole
