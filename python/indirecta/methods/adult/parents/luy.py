"""Luy's orphanhood method, whose weights were made for populations with low mortality."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from indirecta.arrays import Array, interpolate, outside
from indirecta.estimation.estimates import Estimates
from indirecta.inputs.survey import Survey
from indirecta.methods.adult.coefficients.provenance import Coefficients
from indirecta.methods.adult.parents.orphanhood_request import Request
from indirecta.methods.adult.survival import Variant
from indirecta.methods.adult.time_location import TIMINGS
from indirecta.results.flags import (
    BIASED_WEIGHT,
    EXTRAPOLATED,
    FATHERS_BIASED_BELOW,
    FIRST_BIASED_AGE,
    FIRST_UNSTABLE_AGE,
    NEAREST_MEAN_AGE,
    UNSTABLE_WEIGHT,
)

BASE_AGE = 30
_YEARS_OLDER = 33


@dataclass(frozen=True, eq=False)
class Tables:
    """The weight and the two coefficients of the date, each as (mean ages, respondents' ages)."""

    ages: Array
    mean_ages: Array
    cells: tuple[Array, ...]

    def __call__(self, proportion_alive: Array, mean_age: Array) -> dict[str, Array]:
        """l(x + 33) / l(30) = W S(x), at T = a ln S(x) + b years before the survey.

        W, a and b are read at the parents' mean age when those aged x to x + 4 were born.
        Luy (2012), Estimating mortality differences in developed countries from survey information
        on maternal and paternal orphanhood.
        """
        weight, a, b = (
            interpolate(mean_age, self.mean_ages, cells, extrapolate=True) for cells in self.cells
        )
        return {
            "weight": weight,
            "survival": weight * proportion_alive,
            "years_before": a * np.log(np.where(proportion_alive > 0, proportion_alive, np.nan))
            + b,
        }


@lru_cache(maxsize=8)
def _tables(coefficients: Coefficients) -> Tables:
    wide = [
        coefficients.rows.pivot(index="mean_age", columns="age", values=name)
        for name in ("weight", "t_log_alive", "t_const")
    ]
    cells = tuple(table.to_numpy() for table in wide)
    return Tables(wide[0].columns.to_numpy(), wide[0].index.to_numpy(float), cells)


def prepare(request: Request) -> tuple[Survey, Variant]:
    tables = _tables(request.coefficients)
    n, ends = tables.ages + 5, tables.mean_ages[[0, -1]]
    survey = request.read(n, two_groups=False)
    too_young = (tables.ages < FATHERS_BIASED_BELOW) & (request.parent == "father")

    def model(proportion_alive: Array, mean_age: Array) -> Estimates:
        read_at = mean_age if request.extrapolate else np.clip(mean_age, *ends)
        ages = {"from_age": np.array([BASE_AGE]), "to_age": tables.ages + _YEARS_OLDER}
        return Estimates(
            {"mean_age": mean_age, **ages, **tables(proportion_alive, read_at)},
            flags={
                EXTRAPOLATED if request.extrapolate else NEAREST_MEAN_AGE: outside(mean_age, ends),
                BIASED_WEIGHT: too_young | (tables.ages >= FIRST_BIASED_AGE),
                UNSTABLE_WEIGHT: tables.ages >= FIRST_UNSTABLE_AGE,
            },
        )

    return survey, Variant(
        f"{request.whose} mortality from orphanhood: Luy's weights",
        "Luy (2012)",
        n,
        two_groups=False,
        model=model,
        by_age={"mean_age": request.mean_ages_by_group(survey)},
        settings={"timing": "luy"} if request.timing in TIMINGS else {},
    )
