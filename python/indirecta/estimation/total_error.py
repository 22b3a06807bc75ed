"""Intervals that allow for a method's own error and for misreporting, besides sampling."""

from dataclasses import dataclass
from functools import cache

import numpy as np

from indirecta.arrays import Array
from indirecta.estimation.estimate import normal_quantile
from indirecta.estimation.estimates import Estimates
from indirecta.store import stored_table

_GROUP_YEARS = 5
_REAL_ANSWERS = ("mother", "father")


@dataclass(frozen=True, eq=False)
class MethodError:
    """How far one question's default method was found to miss, as ln(estimate / truth)."""

    question: str
    index: str
    ages: Array
    root_mean_square: Array
    # The correlations of neighbouring age groups, and of two surveys.
    between_groups: float
    between_surveys: float

    def at(self, ages: Array) -> Array:
        """Blank for groups younger than those measured; older ones take the last value."""
        return np.interp(ages, self.ages, self.root_mean_square, left=np.nan)

    def correlation(self, ages: Array, source: Array, survey: Array) -> Array:
        """rho^(groups apart), times r between surveys, or rho between two series of one survey.

        Our own model; rho and r are measured, and the use of rho between series is a judgement.
        """
        within = np.where(source[:, None] == source, 1, self.between_groups)
        factor = np.where(survey[:, None] == survey, within, self.between_surveys)
        return factor * self.between_groups ** (np.abs(ages[:, None] - ages) / _GROUP_YEARS)

    def note(self, sampled: bool) -> str:
        origin = (
            "the gap between real answers and United Nations estimates"
            if self.question in _REAL_ANSWERS
            else "the method's error on simulated answers, so they may still be too narrow"
        )
        start = "add to the sampling error" if sampled else "have no sampling error in them, only"
        return (
            f"{self.index}_total_lower and {self.index}_total_upper {start} {origin}. They do not "
            "hold in an HIV epidemic."
        )


@cache
def method_errors() -> dict[str, MethodError]:
    """By question: "children", "mother", "father", "sister" and "brother"."""
    return {
        str(question): MethodError(
            str(question),
            rows["index"].iloc[0],
            rows["age"].to_numpy(float),
            np.hypot(rows["bias"].to_numpy(), rows["sd"].to_numpy()),
            float(rows["between_groups"].iloc[0]),
            float(rows["between_surveys"].iloc[0]),
        )
        for question, rows in stored_table("total_errors").groupby("question", sort=False)
    }


def total_limits(q: Array, spread: Array, z: float) -> tuple[Array, Array]:
    """q exp(-+ z spread), and at most 1, for a standard deviation `spread` of ln q."""
    return q * np.exp(-z * spread), np.minimum(q * np.exp(z * spread), 1)


def add_total_error(
    found: Estimates, question: str | None, confidence: float, applies: Array | bool = True
) -> list[str]:
    """Add X_total_se, X_total_lower and X_total_upper to a table with `age`; return the notes.

    var(ln q) = (se / q)^2 + bias^2 + sd^2.
    Our own model. The estimate keeps its bias: taking it off misleads where answers are true.
    """
    if question is None or not np.any(applies):
        return []
    error, table = method_errors()[question], found.table
    q, se = table[error.index], table.get(f"{error.index}_se")
    with np.errstate(all="ignore"):
        spread = np.hypot(0 if se is None else se / q, error.at(table["age"]))
        spread = np.where(applies, spread, np.nan)
        lower, upper = total_limits(q, spread, normal_quantile(confidence))
        table[f"{error.index}_total_se"] = q * spread
        table[f"{error.index}_total_lower"] = lower
        table[f"{error.index}_total_upper"] = upper
    return [error.note(sampled=se is not None)]
