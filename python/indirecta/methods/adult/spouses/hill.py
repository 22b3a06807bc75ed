"""Hill's weights for the survival of first husbands and first wives."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from indirecta.arrays import Array, interpolate, outside
from indirecta.errors import InputError
from indirecta.estimation.estimates import Estimates
from indirecta.estimation.flagging import beyond_table
from indirecta.inputs.survey import Survey
from indirecta.methods.adult.coefficients.layouts import rows_for
from indirecta.methods.adult.coefficients.provenance import Coefficients
from indirecta.methods.adult.spouses.widowhood_request import Request
from indirecta.methods.adult.survival import Variant
from indirecta.methods.adult.weights import WeightTable, weighted_survival
from indirecta.results.flags import EXTRAPOLATED, SHORT_EXPOSURE, TRUNCATION_BIAS
from indirecta.store import stored_table

_FIRST_N = {"husband": 20, "wife": 25}
# Men marry over a longer span, so the bias in their reports lasts longer (Tabla 4.5).
_SHORT_YEARS = {"husband": 5, "wife": 10}
_OWN_DATES = (
    "Hill gives no dates for these estimates. They come from indirecta's own application of "
    "Brass's time lag."
)


@dataclass(frozen=True, eq=False)
class Equation:
    """l(end_age) / l(base_age): its weights, and their correction for the respondents' SMAM."""

    base_age: float
    end_ages: Array
    weights: WeightTable
    reference_smam: float
    smams: Array
    corrections: Array

    def weight(self, smam: Array, spouse_mean_age: Array) -> Array:
        """W(n), extended in a straight line beyond both tables.

        W(n) = table(n, spouse_mean_age) + 0.2 (reference_smam - smam).
        Hill (1976), CELADE A/129, Annex 4: Tablas 4.1 and 4.3, corrected by Tablas 4.2 and 4.4.
        """
        correction = interpolate(smam, self.smams, self.corrections, extrapolate=True)
        return self.weights.at(spouse_mean_age, extrapolate=True) + correction


@lru_cache(maxsize=8)
def equations_of(coefficients: Coefficients, spouse: str) -> tuple[Equation, ...]:
    """Earliest marriage first. Hill's correction is counted from the weights' own SMAM."""
    corrections = rows_for(stored_table("hill_widowhood_corrections"), spouse)
    equations = []
    for base_age in sorted(coefficients.rows["base_age"].unique()):
        rows = coefficients.rows[coefficients.rows["base_age"] == base_age]
        by_smam = corrections[corrections["base_age"] == base_age].sort_values("smam")
        smams, correction = (by_smam[name].to_numpy(float) for name in ("smam", "correction"))
        reference, *others = rows["reference_smam"].unique()
        if others or outside(reference, smams):
            raise InputError(
                f"In coefficients, base_age {base_age:g} needs one reference_smam, from "
                f"{smams[0]:g} to {smams[-1]:g}."
            )
        equations.append(
            Equation(
                float(base_age),
                rows.groupby("n")["end_age"].first().to_numpy(float),
                WeightTable.from_rows(rows, "spouse_mean_age"),
                float(reference),
                smams,
                correction - interpolate(reference, smams, correction),
            )
        )
    return tuple(equations)


def years_married(n: Array, weight: Array, smam: Array) -> Array:
    """The exposure at the age on which the weights centre the two groups.

    N = n + 2.5 - 5 W - smam. The formula is our own: Hill (1976) gives no dates.
    """
    return n + 2.5 - 5 * weight - smam


def prepare(request: Request) -> tuple[Survey, Variant]:
    equations = equations_of(request.coefficients, request.spouse)
    n = equations[0].weights.n
    survey = request.read(n, two_groups=True)
    smam = request.mean_age(survey.populations, "smam")
    spouse_mean_age = request.mean_age(survey.populations, "spouse_mean_age")
    base_ages = _base_ages(request, equations, smam)
    every_smam = np.array([equations[0].smams[0], equations[-1].smams[-1]])
    in_use = [equation for equation in equations if (base_ages == equation.base_age).any()]
    first = n <= _FIRST_N[request.spouse]

    def model(
        proportion_alive: Array, smam: Array, spouse_mean_age: Array, base_age: Array
    ) -> Estimates:
        def by_equation(value: Callable[[Equation], Array]) -> Array:
            chosen = value(in_use[0])
            for equation in in_use[1:]:
                chosen = np.where(base_age == equation.base_age, value(equation), chosen)
            return chosen

        weight = by_equation(lambda e: e.weight(smam, spouse_mean_age))
        beyond = by_equation(lambda e: e.weights.lacks(spouse_mean_age)) | outside(smam, every_smam)
        # Forcing an equation is asking for its correction to be carried past its own table.
        forced = by_equation(lambda e: outside(smam, e.smams)) & ~beyond
        weight = np.where(beyond & (not request.extrapolate), np.nan, weight)
        survival = weighted_survival(proportion_alive, weight)
        exposure = np.where(first, np.nan, years_married(n, weight, smam))
        found = Estimates(
            {
                "from_age": by_equation(lambda e: np.array([e.base_age])),
                "to_age": by_equation(lambda e: e.end_ages),
                "weight": weight,
                "survival": survival,
                "years_before": request.years_before(survival, exposure, spouse_mean_age),
            },
            flags={
                beyond_table(request.extrapolate): beyond,
                TRUNCATION_BIAS: first,
                SHORT_EXPOSURE: ~first & (n - smam <= _SHORT_YEARS[request.spouse]),
            },
        )
        found.flag(EXTRAPOLATED, forced)
        return found

    return survey, Variant(
        f"{request.whose} mortality from widowhood: Hill's weights",
        "Hill (1976)",
        n,
        two_groups=True,
        model=model,
        parameters={"smam": smam, "spouse_mean_age": spouse_mean_age, "base_age": base_ages},
        notes=(_OWN_DATES,),
        undated=first,
    )


def _base_ages(request: Request, equations: Sequence[Equation], smam: Array) -> Array:
    """Each population's equation: the one forced, or the last whose table its SMAM reaches."""
    bases = np.array([equation.base_age for equation in equations])
    if request.base_age is None:
        starts = [equation.smams[0] for equation in equations[1:]]
        return bases[np.searchsorted(starts, smam, side="right")]
    if request.base_age not in bases:
        raise InputError(
            f'base_age for spouse "{request.spouse}" is {" or ".join(f"{b:g}" for b in bases)}, '
            f"not {request.base_age:g}."
        )
    return np.full(smam.shape, request.base_age)
