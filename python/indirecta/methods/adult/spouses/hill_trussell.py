"""Hill and Trussell's regression for the survival of the first spouse."""

from dataclasses import dataclass, fields
from functools import lru_cache

import numpy as np
import pandas as pd

from indirecta.arrays import Array, outside
from indirecta.errors import InputError
from indirecta.estimation.estimates import Estimates
from indirecta.inputs.survey import Survey
from indirecta.methods.adult.coefficients.provenance import Coefficients
from indirecta.methods.adult.spouses.widowhood_request import Request
from indirecta.methods.adult.survival import Variant
from indirecta.results.flags import DERIVED_CELL, OUTSIDE_FITTED_RANGE

# No range comes with the coefficients; these are the ones that Hill (1976) tabulates.
_FEMALE_SMAMS, _MALE_SMAMS = np.array([15, 25]), np.array([20, 30])


@dataclass(frozen=True, eq=False)
class Regression:
    """The coefficients for each n, named as in the stored table."""

    n: Array
    base_age: Array
    end_age: Array
    const: Array
    smam_female: Array
    smam_male: Array
    not_widowed: Array
    derived: Array

    @classmethod
    def from_rows(cls, rows: pd.DataFrame) -> "Regression":
        derived = rows.reindex(columns=["origin"])["origin"].isin(["derived"])
        rows = rows.assign(derived=derived).sort_values("n")
        return cls(*(rows[column.name].to_numpy() for column in fields(cls)))

    def survival(self, proportion_alive: Array, smam_female: Array, smam_male: Array) -> Array:
        """l(end_age) / l(base_age), from the respondents aged n - 5 to n - 1.

        The ratio is const + smam_female SMAMf + smam_male SMAMm + not_widowed P(n - 5).
        Hill and Trussell (1977); United Nations (1983), Manual X, table 97 for husbands, whose
        end_age is n, and table 98 for wives, whose end_age is n - 5.
        """
        marriage = self.smam_female * smam_female + self.smam_male * smam_male
        return self.const + marriage + self.not_widowed * proportion_alive


@lru_cache(maxsize=8)
def _regression(coefficients: Coefficients, spouse: str) -> Regression:
    rows = coefficients.rows
    if spouse == "wife" and "end_age" not in rows:
        raise InputError(
            "coefficients for wives needs a column end_age: the age that the wives survive to, "
            "by the answers of men aged n - 5 to n - 1."
        )
    return Regression.from_rows(rows if "end_age" in rows else rows.assign(end_age=rows["n"]))


def prepare(request: Request) -> tuple[Survey, Variant]:
    coefficients, of_husbands = request.coefficients, request.spouse == "husband"
    regression = _regression(coefficients, request.spouse)
    own, other = (_FEMALE_SMAMS, _MALE_SMAMS) if of_husbands else (_MALE_SMAMS, _FEMALE_SMAMS)
    own, other = (
        coefficients.fitted_range("smam", own),
        coefficients.fitted_range("mean_age", other),
    )
    n = regression.n
    survey = request.read(n, two_groups=False)

    def model(proportion_alive: Array, smam: Array, spouse_smam: Array) -> Estimates:
        female, male = (smam, spouse_smam) if of_husbands else (spouse_smam, smam)
        unusual = outside(smam, own) | outside(spouse_smam, other)
        return Estimates(
            {
                "from_age": regression.base_age,
                "to_age": regression.end_age,
                "survival": regression.survival(proportion_alive, female, male),
                "years_before": request.years_before(proportion_alive, n - 2.5 - smam, spouse_smam),
            },
            flags={OUTSIDE_FITTED_RANGE: unusual, DERIVED_CELL: regression.derived},
        )

    return survey, Variant(
        f"{request.whose} mortality from widowhood: Hill-Trussell regression",
        "Hill and Trussell (1977); United Nations (1983), Manual X",
        n,
        two_groups=False,
        model=model,
        needs_heavy_mortality=not of_husbands,
        parameters={
            name: request.mean_age(survey.populations, name) for name in ("smam", "spouse_smam")
        },
    )
