"""Hill's weights for the orphanhood of eldest surviving children."""

from functools import cache, lru_cache

import numpy as np

from indirecta.arrays import EDGE, Array
from indirecta.estimation.estimates import Estimates
from indirecta.estimation.flagging import beyond_table
from indirecta.inputs.parameters import parameter
from indirecta.inputs.survey import Survey
from indirecta.methods.adult.coefficients.provenance import Coefficients
from indirecta.methods.adult.kin import respondents_or_equal
from indirecta.methods.adult.parents.first_born import CITATION, Equation
from indirecta.methods.adult.parents.orphanhood_request import Request, adoption_flag
from indirecta.methods.adult.survival import Variant
from indirecta.methods.adult.weights import WeightTable, weighted_survival
from indirecta.options import choose
from indirecta.results.flags import NOT_ADVISED, OUTSIDE_TABLE, UNRELIABLE_CELL
from indirecta.store import stored_table

_OLDEST_N, _LOWEST_L2 = 40, 0.75
_MOTHERS_EQUATION = "A.3.4"
_FATHERS_EQUATIONS = {"low": "A.3.5", "high": "A.3.6"}
# Fathers' mortality counts as high below this proportion alive at 20-24.
_HIGH_BELOW = 0.55
_L2_ADVICE = "Give the proportion of children of both sexes who survive to age 2, such as 0.835."
_BIAS = (
    "In model populations Hill's weights for eldest children overstate survival, by about 0.03 "
    "for mothers and 0.06 for fathers at n = 40. Prefer the reports of all children."
)


@lru_cache(maxsize=8)
def _equations(coefficients: Coefficients) -> dict[str, Equation]:
    by_name = coefficients.rows.groupby("equation")
    return {str(name): Equation.from_rows(own) for name, own in by_name}


@cache
def _adjustments(parent: str, adult_mortality: str) -> WeightTable:
    rows = stored_table("hill_eldest_adjustments")
    own = rows[(rows["parent"] == parent) & (rows["adult_mortality"] == adult_mortality)]
    return WeightTable.from_rows(own, "l2", "adjustment_years")


def _fathers_equation(survey: Survey, adult_mortality: str | None) -> Array:
    if adult_mortality is not None:
        chosen = choose("adult_mortality for fathers", adult_mortality, _FATHERS_EQUATIONS)
        return np.full((survey.populations.size, 1), _FATHERS_EQUATIONS[chosen], dtype=object)
    alive = survey.measures()["proportion_alive"][:, survey.ages == 20]
    survey.populations.reject(
        np.isnan(alive[:, 0]),
        lambda _: (
            "Age group 20-24 is missing, and it decides the fathers' equation. Add it, or give "
            'adult_mortality as "low" or "high".'
        ),
    )
    high = alive < _HIGH_BELOW - EDGE
    return np.where(high, _FATHERS_EQUATIONS["high"], _FATHERS_EQUATIONS["low"]).astype(object)


def prepare(request: Request) -> tuple[Survey, Variant]:
    equations, extrapolate = _equations(request.coefficients), request.extrapolate
    n = next(iter(equations.values())).weights.n
    survey = request.read(n, two_groups=True)
    populations, asked = survey.populations, request.options.get("adult_mortality")
    if request.parent == "mother":
        asked = "standard" if asked is None else asked
        adult_mortality = choose("adult_mortality", asked, ["standard", "low", "high"])
        chosen = np.full((populations.size, 1), _MOTHERS_EQUATION, dtype=object)
        settings = {"adult_mortality": adult_mortality}
    else:
        adult_mortality, chosen, settings = "standard", _fathers_equation(survey, asked), {}
    adjustments = _adjustments(request.parent, adult_mortality)

    def model(
        proportion_alive: Array, mean_age: Array, l2: Array, equation: Array, respondents: Array
    ) -> Estimates:
        adjustment = adjustments.at(l2, extrapolate)
        age = mean_age + adjustment
        applies = [equation == name for name in equations]
        tables = [own.weights for own in equations.values()]

        def select(values: list[Array]) -> Array:
            return np.select(applies, values, values[0])

        weight = select([table.at(age, extrapolate) for table in tables])
        years = request.years_before_two_groups(proportion_alive, respondents, n, mean_age)
        unreliable = adjustments.doubts(l2) | select([table.doubts(age) for table in tables])
        found = Estimates(
            {
                "from_age": select([own.from_age for own in equations.values()]),
                "to_age": select([own.to_age for own in equations.values()]),
                "adjusted_mean_age": age,
                "weight": weight,
                "survival": weighted_survival(proportion_alive, weight),
                "years_before": years,
            },
            flags={
                OUTSIDE_TABLE: np.isnan(adjustment),
                UNRELIABLE_CELL: unreliable & ~np.isnan(weight),
                NOT_ADVISED: (n > _OLDEST_N) | (l2 < _LOWEST_L2),
                **adoption_flag(n),
            },
        )
        beyond = adjustments.lacks(l2) | select([table.lacks(age) for table in tables])
        found.flag(beyond_table(extrapolate), beyond & ~np.isnan(adjustment))
        return found

    return survey, Variant(
        f"{request.whose} mortality from the orphanhood of eldest surviving children",
        CITATION,
        n,
        two_groups=True,
        model=model,
        needs_heavy_mortality=True,
        parameters={
            "mean_age": request.mean_ages(populations, first_births=True),
            "l2": parameter(
                populations, "l2", request.options.get("l2"), 0.3, 1, needed=_L2_ADVICE
            ),
            "equation": chosen,
        },
        by_age={"respondents": respondents_or_equal(survey)},
        notes=[*request.borrowed_dates, _BIAS],
        settings=settings,
    )
