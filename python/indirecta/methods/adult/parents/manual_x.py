"""The Manual X regression for maternal orphanhood."""

from functools import lru_cache

import numpy as np

from indirecta.arrays import Array, outside
from indirecta.errors import InputError
from indirecta.estimation.estimates import Estimates
from indirecta.inputs.survey import Survey
from indirecta.methods.adult.coefficients.provenance import Coefficients
from indirecta.methods.adult.parents.orphanhood_request import Request
from indirecta.methods.adult.survival import Variant
from indirecta.results.flags import OUTSIDE_FITTED_RANGE

BASE_AGE = 25
# The source states no range; this is the one that Brass and Hill tabulate for mothers.
_MEAN_AGES = (22, 30)


def regression(proportion_alive: Array, mean_age: Array, a: Array, b: Array, c: Array) -> Array:
    """l(25 + n) / l(25) = a(n) + b(n) M + c(n) P(n - 5), where M is the mothers' mean age.

    United Nations (1983), Manual X, as printed in CELADE, Adult female mortality trends.
    """
    return a + b * mean_age + c * proportion_alive


@lru_cache(maxsize=8)
def _columns(coefficients: Coefficients) -> tuple[Array, ...]:
    return tuple(coefficients.rows[name].to_numpy() for name in "nabc")


def prepare(request: Request) -> tuple[Survey, Variant]:
    if request.parent != "mother":
        raise InputError('The Manual X regression is for mothers only. Use method "brass_hill".')
    n, *coefficients = _columns(request.coefficients)
    fitted = request.coefficients.fitted_range("mean_age", _MEAN_AGES)
    survey = request.read(n, two_groups=False)

    def model(proportion_alive: Array, mean_age: Array) -> Estimates:
        return Estimates(
            {
                "from_age": np.array([BASE_AGE]),
                "to_age": BASE_AGE + n,
                "survival": regression(proportion_alive, mean_age, *coefficients),
                "years_before": request.years_before(proportion_alive, n - 2.5, mean_age),
            },
            flags={OUTSIDE_FITTED_RANGE: outside(mean_age, fitted)},
        )

    return survey, Variant(
        "Women's mortality from orphanhood: Manual X regression",
        "United Nations (1983), Manual X",
        n,
        two_groups=False,
        model=model,
        parameters={"mean_age": request.mean_ages(survey.populations)},
        question="mother",
        needs_heavy_mortality=True,
    )
