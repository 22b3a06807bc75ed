"""Multipliers as regressions on the parity ratios: Sullivan, Trussell and Palloni-Heligman."""

from functools import cache, partial

import numpy as np

from indirecta.arrays import Array, outside
from indirecta.errors import InputError
from indirecta.estimation.estimates import Estimates
from indirecta.inputs.survey import Survey
from indirecta.methods.child.brass import multipliers
from indirecta.methods.child.variants import Request, Variant, parity_ratios, probability
from indirecta.results.flags import NO_PARITY_RATIO, OUTSIDE_FITTED_RANGE
from indirecta.store import stored_table

Coefficients = dict[str, Array]

_TABLES = {
    "sullivan": "sullivan_coefficients",
    "trussell": "trussell_child",
    "palloni_heligman": "palloni_heligman_child",
}
_MEAN_AGE_ADVICE = (
    "Give the mothers' mean age at the birth of their children (see mean_age_at_birth), or use "
    'the method "trussell", which does without it.'
)


def on_ratios(c: Coefficients, quantity: str, p1_p2: Array, p2_p3: Array) -> Array:
    """a + b P1/P2 + c P2/P3, for the multiplier "k" or the years before the survey "t".

    Trussell (1975), as in United Nations (1983), Manual X, tables 47 and 48; Palloni and Heligman
    (1985), whose k has a further term in the mean age.
    """
    return c[f"{quantity}_const"] + c[f"{quantity}_p1_p2"] * p1_p2 + c[f"{quantity}_p2_p3"] * p2_p3


@cache
def by_family(table: str) -> dict[str, Coefficients]:
    return {
        str(family): {name: rows[name].to_numpy() for name in rows.select_dtypes("number")}
        for family, rows in stored_table(table).groupby("family", sort=False)
    }


def _coefficients(request: Request) -> Coefficients:
    families = by_family(_TABLES[request.method])
    if request.family not in families:
        suited = [method for method, table in _TABLES.items() if request.family in by_family(table)]
        raise InputError(
            f'The method "{request.method}" has no coefficients for the family '
            f'"{request.family}". Give a family from: {", ".join(families)}; or use the method '
            f'"{suited[-1] if suited else "brass"}".',
            argument="family",
        )
    return families[request.family]


@cache
def range_of(name: str) -> Array:
    """No range is known for the regressions, so Brass's table stands in for one."""
    return np.sort(getattr(multipliers(), name))


def _with_ranges_checked(k: Array, proportion_dead: Array, **inputs: Array) -> Estimates:
    found = probability(k * proportion_dead)
    found.flag(NO_PARITY_RATIO, np.isnan(k[..., :1]))
    for name, values in inputs.items():
        found.flag(OUTSIDE_FITTED_RANGE, outside(values, range_of(name)))
    return Estimates({"k": k, **found.table}, inputs, found.flags)


def _dated_model(
    c: Coefficients, parity: Array, proportion_dead: Array, **mean_age: Array
) -> Estimates:
    """q(x) = k D, with k and the years before the survey from `on_ratios`.

    Trussell (1975). Palloni and Heligman (1985) add k_mean_age M to k, for a mean age M.
    """
    ratios = parity_ratios(parity[..., :3])
    p1_p2, p2_p3 = ratios[..., :1], ratios[..., 1:]
    k = on_ratios(c, "k", p1_p2, p2_p3)
    if mean_age:
        k += c["k_mean_age"] * mean_age["mean_age"]
    found = _with_ranges_checked(k, proportion_dead, p1_p2=p1_p2, p2_p3=p2_p3, **mean_age)
    found.table["years_before"] = on_ratios(c, "t", p1_p2, p2_p3)
    return found


def sullivan(request: Request) -> tuple[Survey, Variant]:
    request.refuse_mean_age()
    c = _coefficients(request)

    def model(parity: Array, proportion_dead: Array) -> Estimates:
        """q(x) = (intercept + slope P2/P3) D, for x = 2, 3 and 5.

        Sullivan (1972), as printed in Hill (1976), CELADE A/129, section II.3.
        """
        p2_p3 = parity_ratios(parity[..., :2])
        k = c["intercept"] + c["slope"] * p2_p3
        return _with_ranges_checked(k, proportion_dead, p2_p3=p2_p3)

    return request.read(c["age"]), Variant(
        "Child mortality: Sullivan regressions",
        "Sullivan (1972), as printed in Hill (1976)",
        c["child_age"],
        model,
    )


def trussell(request: Request) -> tuple[Survey, Variant]:
    request.refuse_mean_age()
    c = _coefficients(request)
    return request.read(c["mother_age"]), Variant(
        "Child mortality: Trussell regressions",
        "Trussell (1975); United Nations (1983), Manual X",
        c["child_age"],
        partial(_dated_model, c),
        question="children",
    )


def palloni_heligman(request: Request) -> tuple[Survey, Variant]:
    c = _coefficients(request)
    survey = request.read(c["mother_age"])
    return survey, Variant(
        "Child mortality: Palloni-Heligman regressions",
        "Palloni and Heligman (1985)",
        c["child_age"],
        partial(_dated_model, c),
        {"mean_age": request.mean_ages(survey.populations, _MEAN_AGE_ADVICE)},
    )
