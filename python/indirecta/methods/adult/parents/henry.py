"""Henry's method: the proportion alive at an exact age, corrected for the parents' spread."""

from dataclasses import replace

import numpy as np

from indirecta.arrays import Array, interpolate
from indirecta.errors import InputError
from indirecta.estimation.estimates import Estimates
from indirecta.estimation.indices import ByLevel
from indirecta.inputs.columns import require_column
from indirecta.inputs.parameters import parameter
from indirecta.inputs.survey import Survey
from indirecta.methods.adult.parents.henry_beta import (
    CHILD_AGES,
    LARGEST_BETA,
    BetaTable,
    beta_of,
    family_points,
)
from indirecta.methods.adult.parents.orphanhood_request import Request, adoption_flag
from indirecta.methods.adult.survival import Variant, sum_of_groups
from indirecta.models.families import Family
from indirecta.options import number
from indirecta.results.flags import (
    BETA_OUTSIDE_MODEL,
    EXTENDABLE_BETA,
    EXTRAPOLATED,
    NO_BETA,
    UNTRIED_AGE,
)

_N = CHILD_AGES
_FIRST_CORRECTION = 0.99
_VARIANCE_ADVICE = (
    "Give the variance of the parents' age at the birth of their children, in years squared. "
    "In early Canada it was 43 for mothers and 62 for fathers."
)


def corrected_survival(first_estimate: Array, beta: Array, variance: Array) -> Array:
    """l(M + n) / l(M) = first_estimate + beta V / 1000, for parents' ages of mean M, variance V.

    Henry (1960), as applied by Nault, Boleda and Légaré (1984), section VI.1.
    """
    return first_estimate + beta * variance / 1000


def curvature(family: Family, n: Array) -> Array:
    """Beta by (levels, n): 5 (2 s(30) - s(20) - s(40)), with s(x) = l(x + n) / l(x).

    Henry (1960), as applied by Nault, Boleda and Légaré (1984), section VI.1.
    """
    return beta_of(*family_points(family, n))


def _model_beta(request: Request, first_estimate: Array, mean_age: Array) -> Estimates:
    """Beta at the level that the uncorrected estimate implies."""
    family = request.family
    matched = ByLevel(family, request.extrapolate, {})(first_estimate, mean_age, mean_age + _N, ())
    level = matched.table["level"]
    no_beta = BETA_OUTSIDE_MODEL if request.extrapolate else EXTENDABLE_BETA
    return Estimates(
        {"beta": interpolate(level, family.levels, curvature(family, _N), extrapolate=True)},
        flags={
            no_beta: np.isnan(level) & ~np.isnan(first_estimate),
            EXTRAPOLATED: matched.flags[EXTRAPOLATED],
        },
    )


def _read(request: Request, further_groups: int) -> tuple[Survey, Array | None]:
    """The survey, and the user's beta for each n if there is one."""
    beta = request.options.get("beta")
    if request.coefficients.is_given:
        if beta is not None:
            raise InputError("Give beta or coefficients, not both.")
        return request.read(_N, True, further_groups), None
    if beta is not None and not isinstance(beta, str):
        survey = request.read(_N, True, further_groups)
        value = number("beta", beta, -LARGEST_BETA, LARGEST_BETA)
        return survey, np.full((survey.populations.size, len(_N)), value)
    if beta is not None:
        require_column(request.data.columns, beta, "beta names")
        request = replace(request, data=request.data.assign(beta=request.data[beta]))
    survey = request.read(_N, True, further_groups, by_age=("beta",))
    given = survey.counts.get("beta")
    if given is None:
        return survey, None
    survey.reject(
        np.abs(given) > LARGEST_BETA,
        lambda cell: f"beta is {given[cell]:g}. Give it per thousand of variance, such as 0.35.",
    )
    return survey, given[:, further_groups : further_groups + len(_N)]


def prepare(request: Request) -> tuple[Survey, Variant]:
    options = request.options
    divisor = number("first_correction", options.get("first_correction", _FIRST_CORRECTION), 0.9, 1)
    groups = number("groups_averaged", options.get("groups_averaged", 2))
    if groups not in (2, 4):
        raise InputError(f"groups_averaged must be 2 or 4, not {groups:g}.")
    further_groups = int(groups == 4)
    survey, given = _read(request, further_groups)
    table = None
    if request.coefficients.is_given:
        table = BetaTable.from_rows(request.coefficients.rows, request.family)

    def model(
        proportion_alive: Array, mean_age: Array, variance: Array, beta: Array | None = None
    ) -> Estimates:
        at_n = sum_of_groups(proportion_alive, len(_N), int(groups)) / groups
        first_estimate = at_n / divisor
        if table is not None:
            found = table.at(first_estimate, mean_age, request.extrapolate)
        elif beta is None:
            found = _model_beta(request, first_estimate, mean_age)
        else:
            found = Estimates({"beta": beta}, flags={NO_BETA: np.isnan(beta)})
        return Estimates(
            {
                "from_age": mean_age,
                "to_age": mean_age + _N,
                "proportion_at_n": at_n,
                "first_estimate": first_estimate,
                "beta": found.table["beta"],
                "survival": corrected_survival(first_estimate, found.table["beta"], variance),
                "years_before": request.years_before(at_n, _N, mean_age),
            },
            flags={**found.flags, UNTRIED_AGE: (_N < 20) | (_N > 30), **adoption_flag(_N)},
        )

    notes = request.borrowed_dates
    if given is None and table is None:
        notes.append(
            f"beta comes from the {request.family.name} model life tables, in place of the United "
            "Nations tables of 1955 that Henry used."
        )
    elif not isinstance(options.get("beta", ""), str):
        notes.append("One beta was used at all ages, though it varies with age.")
    populations = survey.populations
    variance = parameter(
        populations, "variance", options.get("variance"), 0, 250, needed=_VARIANCE_ADVICE
    )
    return survey, Variant(
        f"{request.whose} mortality from orphanhood: Henry's method",
        "Henry (1960), as applied by Nault, Boleda and Légaré (1984)",
        _N,
        two_groups=True,
        model=model,
        parameters={"mean_age": request.mean_ages(populations), "variance": variance},
        by_age={} if given is None else {"beta": given},
        notes=notes,
        further_groups=further_groups,
        settings={"first_correction": divisor, "groups_averaged": int(groups)},
    )
