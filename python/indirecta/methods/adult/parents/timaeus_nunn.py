"""Timaeus and Nunn's correction of one inquiry's orphanhood for HIV."""

from dataclasses import replace
from functools import cache
from typing import Any

import numpy as np
import pandas as pd

from indirecta.arrays import EDGE, Array
from indirecta.errors import InputError
from indirecta.estimation.estimates import Estimates
from indirecta.inputs.parameters_by_age import column_by_age, column_for, require_by_age
from indirecta.inputs.survey import Survey
from indirecta.methods.adult.parents import timaeus
from indirecta.methods.adult.parents.orphanhood_request import Request
from indirecta.methods.adult.survival import Variant
from indirecta.options import choose, number
from indirecta.results.flags import (
    HIV_SWITCH,
    NEAR_HIV_SWITCH,
    NEAR_SWITCH_WITHIN,
    NO_HIV_EQUATION,
)
from indirecta.store import stored_table

_AMONG = {"mother": ("antenatal", "women"), "father": ("men",)}
_DEFAULTS = {"hiv_transmission": 1 / 3, "hiv_fertility": 3 / 4, "hiv_concordance": 1 / 2}
_AS_PROPORTIONS = "If these are percentages, divide by 100."
_BEFORE_TREATMENT = (
    "The correction for HIV predates antiretroviral treatment. Where that is in use, prefer "
    'two_survey_orphanhood with the method "hiv".'
)


def selection_factor(
    prevalence: Array, ages: Array, among: str, h: float, f: float, c: float
) -> Array:
    """S*(x) / S(x) = 1 - w (1 - A), where w is 1/2 at 5-9, 3/4 at 10-14 and 1 from 15.

    A = (1 - h P) / (1 + P (1 - F) / F) for a prevalence P at antenatal clinics;
    A = 1 - (1 - (1 - h) F) P among all women, and the same with P c among men. h is the share of
    infected mothers' children who are infected, F those mothers' relative fertility, and c the
    share of infected men whose partner is infected. Timaeus and Nunn (1997).
    """
    if among == "antenatal":
        full = (1 - h * prevalence) / (1 + prevalence * (1 - f) / f)
    else:
        full = 1 - (1 - (1 - h) * f) * prevalence * (c if among == "men" else 1)
    return 1 - np.interp(ages, [5, 15], [0.5, 1]) * (1 - full)


@cache
def _hiv_rows() -> pd.DataFrame:
    return stored_table("timaeus_nunn_orphanhood").assign(base_age=25, s_older=0.0).set_index("n")


def prepare(request: Request) -> tuple[Survey, Variant]:
    """Timaeus's regression, corrected if a prevalence is given as an argument or a column."""
    survey = timaeus.read(request)
    given = request.options.get("hiv_prevalence")
    header = column_for(survey.populations, "hiv_prevalence", given)
    if given is None and header is None:
        if request.options:
            raise InputError(f"{next(iter(request.options))} needs hiv_prevalence. Give that too.")
        mean_age = {"mean_age": request.mean_ages(survey.populations)}
        return survey, replace(timaeus.variant(request), parameters=mean_age)
    usual = timaeus.variant(request)
    n, rows = usual.n, len(usual.n)
    prevalence, settings = _prevalence(survey, given, header), _settings(request, survey)
    factor = selection_factor(prevalence, survey.ages, *settings.values())
    regression = timaeus.Regression.from_rows(_hiv_rows().reindex(n).reset_index())
    of_mothers, has_row = request.parent == "mother", ~np.isnan(regression.const)

    def model(proportion_alive: Array, mean_age: Array, prevalence: Array, factor: Array) -> Any:
        adjusted = proportion_alive * factor
        found, own = usual.model(adjusted, mean_age), adjusted[..., :rows]
        high = (prevalence > HIV_SWITCH) & of_mothers
        found.table["survival"] = np.where(
            high & has_row, regression.survival(own, own, mean_age), found.table["survival"]
        )
        near = np.abs(prevalence - HIV_SWITCH) < NEAR_SWITCH_WITHIN - EDGE
        worksheet = {
            "mean_age": mean_age,
            "hiv_prevalence": prevalence,
            "adjusted_proportion": own,
            "equation": np.where(high & has_row, "hiv", "usual").astype(object),
        }
        flags = {NEAR_HIV_SWITCH: near & has_row & of_mothers, NO_HIV_EQUATION: high & ~has_row}
        return Estimates(worksheet, flags=flags) | found

    return survey, replace(
        usual,
        title=f"{request.whose} mortality from orphanhood, corrected for HIV",
        citation=f"Timaeus and Nunn (1997); {usual.citation}",
        model=model,
        by_age={
            "mean_age": request.mean_ages_by_group(survey, rows),
            "prevalence": prevalence[:, :rows],
            "factor": factor,
        },
        notes=[_BEFORE_TREATMENT],
        settings=settings,
        question=None,
    )


def _prevalence(survey: Survey, given: Any, header: Any) -> Array:
    if header is not None:
        values = column_by_age(survey, header, 0, 1, advice=_AS_PROPORTIONS)
        answered = ~np.isnan(survey.measures()["proportion_alive"])
        require_by_age(survey, "hiv_prevalence", values, answered)
        return values
    if number("hiv_prevalence", given, 0) > 1:
        raise InputError(f"hiv_prevalence is {given:g}, which is over 1. {_AS_PROPORTIONS}")
    survey.populations.notes.append(
        "One prevalence was used for the births of every age group. If the epidemic is more "
        "recent than the older respondents, give a column with a value for each group."
    )
    return np.full(survey.grid.complete.shape, float(given))


def _settings(request: Request, survey: Survey) -> dict[str, Any]:
    """Whose prevalence it is, then h, F and c."""
    options, choices = request.options, _AMONG[request.parent]
    if "hiv_among" not in options and len(choices) > 1:
        survey.populations.warnings.append(
            'hiv_prevalence was taken to be that at antenatal clinics. Give hiv_among="antenatal" '
            'to confirm it, or "women" if it is that of all women.'
        )
    if "hiv_concordance" in options and request.parent == "mother":
        raise InputError("hiv_concordance applies to fathers only. Leave it out.")
    among = options.get("hiv_among", choices[0])
    return {
        "hiv_among": choose(f"hiv_among for the {request.parent}", among, choices),
        **{
            name: number(name, options.get(name, usual), 0.1 * (name == "hiv_fertility"), 1)
            for name, usual in _DEFAULTS.items()
        },
    }
