"""Fit the joint model to surveys that have been read, and build its Result."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd

from indirecta.arrays import Array
from indirecta.errors import InputError
from indirecta.estimation.assemble import build_result
from indirecta.estimation.estimate import normal_quantile
from indirecta.estimation.estimates import Estimates
from indirecta.inputs.populations import Populations
from indirecta.methods.joint import joint_details
from indirecta.methods.joint.answer_errors import REPORTING, reporting_terms
from indirecta.methods.joint.areas_together import fit_together
from indirecta.methods.joint.joint_doubts import YEARS_SEEN, cell_counts, joint_flags
from indirecta.methods.joint.joint_fit import JointFit, JointModel
from indirecta.methods.joint.priors import Priors, stored_priors
from indirecta.methods.joint.surface_indices import SERIES, on_own_scale
from indirecta.methods.joint.survey_counts import SurveyCounts
from indirecta.methods.joint.time_paths import KNOTS
from indirecta.options import as_list, choose, number, switch
from indirecta.results.flags import NO_ANSWERS
from indirecta.results.result import Result

_CITATION = (
    "Our own model, not a published method. It extends the log-quadratic model of Wilmoth and "
    "others (2012), with priors derived from United Nations (2019), World Population Prospects"
)
_INTERVALS = (
    "The intervals allow for sampling, for the model's own error and for misreporting. They do "
    "not allow for deaths that are omitted at all ages alike."
)
_INTERVALS_IF_TRUE = (
    "The intervals allow for sampling and for the model's own error, but not for misreporting. "
    "They are too narrow unless the answers are true."
)
_RAISED = (
    "Allowing for misreporting raises adult mortality above what the answers show. For the "
    'figures without it, give reporting="none" and no terms.'
)
_ONE_SURVEY = (
    "One survey cannot establish a rise or a fall: the slope of these figures comes partly from "
    "other countries' histories."
)
_TOGETHER = (
    "The areas were fitted as parts of one population, so a small one is drawn towards the whole."
)
_ALONE = (
    "Each area was fitted alone, so a small one leans on other countries' histories. Do not "
    "compare it with a larger one."
)


@dataclass(frozen=True)
class JointAnswers:
    """The surveys of the `populations`, whose notes and warnings say how they were read."""

    populations: Populations
    surveys: Sequence[SurveyCounts]


def joint_result(
    answers: JointAnswers,
    *,
    reporting: str = "adoption",
    hiv: bool = False,
    terms: Mapping[str, Any] | None = None,
    years_back: Any = None,
    confidence: float = 0.95,
    progress: bool = False,
    classical: pd.DataFrame | None = None,
    priors: Priors | None = None,
    roles: Array | None = None,
) -> Result:
    """Most arguments are those of `joint_model`.

    `classical` are estimates to draw over the band. If the areas are to be fitted together,
    `roles` says whether each is an "area", a "subtotal" or the "whole".
    """
    populations, surveys, priors = answers.populations, answers.surveys, priors or stored_priors()
    reporting, hiv = choose("reporting", reporting, REPORTING), switch("hiv", hiv)
    misreporting = reporting_terms(priors.table("joint_reporting_terms"), reporting, terms)
    z, back = normal_quantile(confidence), _years_back(years_back, surveys)
    model = JointModel(surveys, priors, misreporting, hiv)
    cells, progress = cell_counts(surveys, populations.size), switch("progress", progress)
    silent = cells.sum(axis=1, keepdims=True) == 0
    blank = silent[:, 0] | populations.rejected
    parts, whole = (~blank & (roles == role) for role in ("area", "whole"))
    if together := bool(parts.sum() > 1):
        fit = _blanked(fit_together(model, parts, whole, back, progress), blank)
    else:
        fit = _blanked(model.fit(np.arange(populations.size), back, progress), blank)
    dates, figures = np.round(model.date - back, 10), _figures(fit.value, fit.sd, z)
    relative = _figures(fit.value, fit.relative_sd, z) if together else {}
    relative = {f"relative_{end}": relative[end] for end in ("lower", "upper") if together}
    flags = {flag: mask & ~silent for flag, mask in joint_flags(surveys, fit, dates, hiv).items()}
    measures, sexes = (np.tile(np.array(n, object), len(dates)) for n in zip(*SERIES, strict=True))
    table = {"date": np.repeat(dates, len(SERIES)), "measure": measures, "sex": sexes}
    table |= {
        name: values.reshape(populations.size, -1) for name, values in (figures | relative).items()
    }
    parameters = {
        "date": np.array([model.date]),
        "cells": cells.sum(axis=1, keepdims=True),
        "misfit": (fit.distance.sum(axis=1) / np.maximum(cells.sum(axis=1), 1))[:, None],
        "passes": fit.passes.max(axis=1, keepdims=True),
    }
    lowered = [t for t in misreporting if t.mean.min() < 0 and t.question in _adult(surveys)]
    doubted = any(t.sd.any() for t in misreporting)
    notes = [_INTERVALS if doubted else _INTERVALS_IF_TRUE, *[_RAISED] * bool(lowered)]
    notes += [_ONE_SURVEY] * (len({survey.date for survey in surveys}) == 1)
    notes += [_TOGETHER if together else _ALONE] * (populations.size > 1)
    result = build_result(
        populations,
        Estimates(table, parameters, flags | {NO_ANSWERS: silent}),
        function="joint_model",
        title="Mortality and fertility from the joint model",
        citation=_CITATION,
        estimate="estimate",
        chart=joint_details.chart(classical is not None),
        settings={"reporting": reporting, "hiv": hiv, "confidence": confidence},
        notes=notes,
    )
    row_flags = result.table["flag"].to_numpy(object).reshape(fit.value.shape)
    details = {
        "life_tables": joint_details.life_tables(populations, fit, dates, row_flags),
        "answers": joint_details.observed_and_fitted(populations, surveys, fit),
        "terms": joint_details.terms_used(misreporting, surveys),
        "by_date": joint_details.by_date(populations, figures, dates),
        "bands": joint_details.bands(populations, surveys, figures, dates),
    }
    return replace(
        result, details=details | ({} if classical is None else {"classical": classical})
    )


def _adult(surveys: Sequence[SurveyCounts]) -> set[str]:
    asked = {question for survey in surveys for question in survey.cells}
    return asked - {"children", "parity", "births", "mean_age"}


def _years_back(given: Any, surveys: Sequence[SurveyCounts]) -> Array:
    if (span := np.ptp([survey.date for survey in surveys])) > KNOTS[-1]:
        raise InputError(
            f"The surveys are {span:g} years apart, and the joint model reaches back "
            f"{KNOTS[-1]:g}. Fit the earlier ones separately."
        )
    if given is None:
        return np.arange(min(np.floor(YEARS_SEEN + span), KNOTS[-1]) + 1)
    if not (years := [number("years_back", year, 0, KNOTS[-1]) for year in as_list(given)]):
        raise InputError("years_back must list at least one number of years, such as 3.")
    return np.unique(years)


def _blanked(fit: JointFit, areas: Array) -> JointFit:
    """An area with no answers would otherwise be given the prior's figures."""
    names = ("value", "sd", "relative_sd", "hazards", "fitted", "if_true", "distance")
    blank: dict[str, Any] = {n: np.where(areas, np.nan, getattr(fit, n).T).T for n in names}
    return replace(fit, **blank)


def _figures(values: Array, sds: Array, z: float) -> dict[str, Array]:
    """The limits are symmetric on each index's own scale, and `se` is by the delta method."""
    figures = {name: np.empty(values.shape) for name in ("estimate", "se", "lower", "upper")}
    with np.errstate(all="ignore"):
        for place, (measure, _) in enumerate(SERIES):
            value, sd = values[..., place], sds[..., place]
            figures["estimate"][..., place], slope = on_own_scale(measure, value)
            figures["se"][..., place] = slope * sd
            figures["lower"][..., place] = np.maximum(on_own_scale(measure, value - z * sd)[0], 0)
            figures["upper"][..., place] = on_own_scale(measure, value + z * sd)[0]
    return figures
