"""Hill and Figueroa's regressions, for mothers grouped by the time since their first birth."""

from dataclasses import replace
from functools import partial

import numpy as np

from indirecta.arrays import Array
from indirecta.errors import InputError
from indirecta.estimation.estimates import Estimates
from indirecta.inputs.survey import Survey, read_survey
from indirecta.methods.child.children import CHILDREN
from indirecta.methods.child.regressions import Coefficients, by_family, on_ratios
from indirecta.methods.child.variants import Request, Variant, parity_ratios, probability
from indirecta.results.flags import LEAST_DURATION_RATIO, LOW_DURATION_RATIO, NO_DURATION_RATIO

DURATION = "years_since_first_birth"
# Rounded or weighted counts may fall just short of one child for each mother.
_LEAST_PARITY = 0.99
_BY_DURATION = replace(CHILDREN, grouped_by=DURATION)


def by_duration(c: Coefficients, parity: Array, proportion_dead: Array) -> Estimates:
    """q(x) = (a + b P1/P2 + c P2/P3) D, at T = d + e P1/P2 + f P2/P3 years before the survey.

    P1, P2 and P3 are the children per mother at 0-4, 5-9 and 10-14 years since the first birth,
    and x is 2, 5, 5, 5 and 10. Hill and Figueroa (1999); Moultrie and others (2013), chapter 16.
    """
    ratios = parity_ratios(parity[..., :3])
    p1_p2, p2_p3 = ratios[..., :1], ratios[..., 1:]
    k = on_ratios(c, "k", p1_p2, p2_p3)
    flags = {
        NO_DURATION_RATIO: np.isnan(k[..., :1]),
        LOW_DURATION_RATIO: p1_p2 < LEAST_DURATION_RATIO,
    }
    table = {"k": k, "years_before": on_ratios(c, "t", p1_p2, p2_p3)}
    return probability(k * proportion_dead) | Estimates(
        table, {"p1_p2": p1_p2, "p2_p3": p2_p3}, flags
    )


def prepare(request: Request) -> tuple[Survey, Variant]:
    request.refuse_mean_age()
    families = by_family("hill_figueroa_child")
    if request.family not in families:
        raise InputError(
            f'The method "first_birth" has no coefficients for the family "{request.family}". '
            f"Give a family from: {', '.join(families)}."
        )
    c = families[request.family]
    survey = read_survey(request.data, _BY_DURATION, c[DURATION], **request.reading)
    survey.populations.reject(
        ~survey.grid.complete[:, :3].any(axis=1) & ~survey.populations.rejected,
        lambda _: (
            'The groups start at 15 or later, so they seem to be ages. The method "first_birth" '
            f"needs mothers by {DURATION}: 0-4, 5-9, 10-14 and so on."
        ),
    )
    return survey, Variant(
        "Child mortality by time since first birth",
        "Hill and Figueroa (1999), as given by Moultrie and others (2013)",
        c["child_age"],
        partial(by_duration, c),
        first_age=0,
        young_mothers=None,
    )


def require_mothers(survey: Survey, both_sexes: Array) -> None:
    """Childless women in the first group would lower P1/P2, and so raise every multiplier."""
    parity = survey.measures()["parity"]
    survey.reject(
        (parity < _LEAST_PARITY) & both_sexes,
        lambda cell: (
            f"there are {parity[cell]:.3g} children for each woman, but every mother has at least "
            "one. Leave out the childless; or, if the children are of one sex, say which in sex."
        ),
    )
