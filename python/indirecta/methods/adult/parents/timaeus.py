"""Timaeus's regressions for maternal and paternal orphanhood."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
import pandas as pd

from indirecta.arrays import Array, outside
from indirecta.estimation.estimates import Estimates
from indirecta.inputs.survey import Survey
from indirecta.methods.adult.coefficients.provenance import Coefficients
from indirecta.methods.adult.parents.orphanhood_request import Request, adoption_flag
from indirecta.methods.adult.survival import Variant
from indirecta.results.flags import OUTSIDE_FITTED_RANGE, UNRELIABLE_CELL

FITTED_MEAN_AGES = {"mother": np.array([23.5, 31.5]), "father": np.array([29, 40])}


@dataclass(frozen=True, eq=False)
class Regression:
    """One parent's coefficients, by n."""

    n: Array
    base_age: Array
    const: Array
    mean_age: Array
    s_younger: Array
    s_older: Array
    unreliable: Array

    @classmethod
    def from_rows(cls, rows: pd.DataFrame) -> "Regression":
        names = ("n", "base_age", "const", "mean_age", "s_younger", "s_older")
        columns = {name: rows[name].to_numpy() for name in names}
        rederived = rows.reindex(columns=["rederived"])["rederived"]
        return cls(**columns, unreliable=rederived.isin(["no"]).to_numpy())

    def survival(self, younger: Array, older: Array, mean_age: Array) -> Array:
        """l(base + n) / l(base), from the proportions alive in the groups below and above n.

        The ratio is const + mean_age M + s_younger P(n - 5) + s_older P(n), for a mean age M.
        Timaeus (1992), as given by Moultrie and others (2013), Tools for Demographic Estimation.
        """
        alive = self.s_younger * younger + self.s_older * older
        return self.const + self.mean_age * mean_age + alive


@lru_cache(maxsize=8)
def _regression(coefficients: Coefficients) -> Regression:
    return Regression.from_rows(coefficients.rows)


def _two_groups(request: Request) -> bool:
    return request.parent == "father" or bool(_regression(request.coefficients).s_older.any())


def read(request: Request) -> Survey:
    return request.read(_regression(request.coefficients).n, _two_groups(request))


def variant(request: Request) -> Variant:
    """It still needs its `mean_age`, which a correction for HIV lets vary by age group."""
    regression = _regression(request.coefficients)
    fitted = request.coefficients.fitted_range("mean_age", FITTED_MEAN_AGES[request.parent])
    n, two_groups = regression.n, _two_groups(request)

    def model(proportion_alive: Array, mean_age: Array) -> Estimates:
        younger, older = proportion_alive[..., : len(n)], proportion_alive[..., -len(n) :]
        if two_groups:
            years = request.years_before(np.sqrt(younger * older), n, mean_age)
        else:
            years = request.years_before(younger, n - 2.5, mean_age)
        return Estimates(
            {
                "from_age": regression.base_age,
                "to_age": regression.base_age + n,
                "survival": regression.survival(younger, older, mean_age),
                "years_before": years,
            },
            flags={
                OUTSIDE_FITTED_RANGE: outside(mean_age, fitted),
                UNRELIABLE_CELL: regression.unreliable,
                **adoption_flag(n),
            },
        )

    return Variant(
        f"{request.whose} mortality from orphanhood: Timaeus regression",
        "Timaeus (1992), as given by Moultrie and others (2013)",
        n,
        two_groups,
        model=model,
        needs_heavy_mortality=True,
    )
