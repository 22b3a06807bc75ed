"""Brass and Hill's weights for maternal and paternal orphanhood."""

from functools import lru_cache

import numpy as np

from indirecta.arrays import Array
from indirecta.errors import InputError
from indirecta.estimation.estimates import Estimates
from indirecta.estimation.flagging import beyond_table
from indirecta.inputs.survey import Survey
from indirecta.methods.adult.coefficients.provenance import Coefficients
from indirecta.methods.adult.kin import respondents_or_equal
from indirecta.methods.adult.parents.orphanhood_request import Request, adoption_flag
from indirecta.methods.adult.survival import Variant
from indirecta.methods.adult.weights import WeightTable, weighted_survival
from indirecta.options import number

# A father's ratio ends at base + n + 2.5.
END_SHIFT = {"mother": 0.0, "father": 2.5}


@lru_cache(maxsize=8)
def _tables(coefficients: Coefficients) -> dict[float, WeightTable]:
    by_base = coefficients.rows.groupby("base_age")
    return {float(base): WeightTable.from_rows(rows, "mean_age") for base, rows in by_base}


def prepare(request: Request) -> tuple[Survey, Variant]:
    tables = _tables(request.coefficients)
    if "base_age" in request.options:
        base_age = number("base_age", request.options["base_age"])
        if base_age not in tables:
            bases = " or ".join(f"{base:g}" for base in tables)
            raise InputError(f"base_age for {request.parent}s is {bases}, not {base_age!r}.")
        tables = {base_age: tables[base_age]}
    (first_base, first), *older = tables.items()
    n = first.n
    survey = request.read(n, two_groups=True)

    def model(proportion_alive: Array, mean_age: Array, respondents: Array) -> Estimates:
        base: Array = np.array([first_base])
        weight, beyond = first.at(mean_age, request.extrapolate), first.lacks(mean_age)
        for later_base, table in older:
            applies = mean_age >= table.index[0]
            base = np.where(applies, later_base, base)
            weight = np.where(applies, table.at(mean_age, request.extrapolate), weight)
            beyond = np.where(applies, table.lacks(mean_age), beyond)
        years = request.years_before_two_groups(proportion_alive, respondents, n, mean_age)
        return Estimates(
            {
                "from_age": base,
                "to_age": base + n + END_SHIFT[request.parent],
                "weight": weight,
                "survival": weighted_survival(proportion_alive, weight),
                "years_before": years,
            },
            flags={beyond_table(request.extrapolate): beyond} | adoption_flag(n),
        )

    return survey, Variant(
        f"{request.whose} mortality from orphanhood: Brass-Hill weights",
        "Brass and Hill (1973)",
        n,
        two_groups=True,
        model=model,
        parameters={"mean_age": request.mean_ages(survey.populations)},
        by_age={"respondents": respondents_or_equal(survey)},
        question="father" if request.parent == "father" else None,
        needs_heavy_mortality=True,
    )
