"""Hill's weights for the orphanhood of first-born children."""

from dataclasses import dataclass
from functools import lru_cache

import pandas as pd

from indirecta.arrays import Array
from indirecta.estimation.estimates import Estimates
from indirecta.estimation.flagging import beyond_table
from indirecta.inputs.survey import Survey
from indirecta.methods.adult.coefficients.provenance import Coefficients
from indirecta.methods.adult.kin import respondents_or_equal
from indirecta.methods.adult.parents.orphanhood_request import Request, adoption_flag
from indirecta.methods.adult.survival import Variant
from indirecta.methods.adult.weights import WeightTable, weighted_survival

CITATION = "Hill (1976), Annex 3"


@dataclass(frozen=True, eq=False)
class Equation:
    """Weights by the mean age at first birth, and the ages between which they give survival."""

    weights: WeightTable
    from_age: Array
    to_age: Array

    @classmethod
    def from_rows(cls, rows: pd.DataFrame) -> "Equation":
        ages = rows.groupby("n")[["base_age", "end_age"]].first()
        weights = WeightTable.from_rows(rows, "mean_age_first_birth")
        return cls(weights, ages["base_age"].to_numpy(), ages["end_age"].to_numpy())


@lru_cache(maxsize=8)
def _equation(coefficients: Coefficients) -> Equation:
    return Equation.from_rows(coefficients.rows)


def prepare(request: Request) -> tuple[Survey, Variant]:
    equation = _equation(request.coefficients)
    n = equation.weights.n
    survey = request.read(n, two_groups=True)

    def model(proportion_alive: Array, mean_age: Array, respondents: Array) -> Estimates:
        weight = equation.weights.at(mean_age, request.extrapolate)
        years = request.years_before_two_groups(proportion_alive, respondents, n, mean_age)
        return Estimates(
            {
                "from_age": equation.from_age,
                "to_age": equation.to_age,
                "weight": weight,
                "survival": weighted_survival(proportion_alive, weight),
                "years_before": years,
            },
            flags={
                beyond_table(request.extrapolate): equation.weights.lacks(mean_age),
                **adoption_flag(n),
            },
        )

    return survey, Variant(
        f"{request.whose} mortality from the orphanhood of first-born children",
        CITATION,
        n,
        two_groups=True,
        model=model,
        needs_heavy_mortality=True,
        parameters={"mean_age": request.mean_ages(survey.populations, first_births=True)},
        by_age={"respondents": respondents_or_equal(survey)},
        notes=request.borrowed_dates,
    )
