"""The cohort of the time between two inquiries, at any interval, and its survival ratios."""

from dataclasses import dataclass
from functools import cache

import numpy as np

from indirecta.arrays import Array
from indirecta.methods.adult.coefficients.layouts import rows_for
from indirecta.methods.adult.parents.timaeus import Regression
from indirecta.store import stored_table


def _growth(first: Array, second: Array, years: Array) -> Array:
    """exp(5 (sum of r below x) + 2.5 r(x)), where r(x) = ln(S2(x) / S1(x)) / years."""
    r = np.log(second / first) / years
    factor = np.exp(5 * np.cumsum(r, axis=-1) - 2.5 * r)
    return np.where(np.isfinite(np.cumsum(r, axis=-1)), factor, np.nan)


def since_birth(first: Array, second: Array, years: Array) -> Array:
    """H(x) = sqrt(S1(x) S2(x)) exp(5 (sum of r below x) + 2.5 r(x)), for groups from 0-4.

    r(x) is the yearly growth of the proportion alive. Preston and Chen (1984).
    """
    return np.sqrt(first * second) * _growth(first, second, years)


def since_twenty(first: Array, second: Array, years: Array) -> Array:
    """Of those whose parent lived when they were 20, the share who still have one.

    H(x) = G(x) / sqrt(G(15) G(20)) exp(5 (sum of r from 20 to x - 5) + 2.5 r(x)) for x >= 20,
    where G = sqrt(S1 S2), from groups that start at 15-19. Timaeus (1991).
    """
    mean = np.sqrt(first * second)
    at_twenty = np.sqrt(mean[..., :1] * mean[..., 1:2])
    growth = _growth(first[..., 1:], second[..., 1:], years)
    return mean[..., 1:] / np.where(at_twenty > 0, at_twenty, np.nan) * growth


@dataclass(frozen=True)
class Form:
    """A cohort's first age group, the regression on it, and the parent's age that n adds to."""

    first_age: int
    regression: Regression
    start_age: int


@cache
def form_of(method: str, parent: str) -> Form:
    adulthood = method == "adulthood"
    table = stored_table("timaeus_adult_orphanhood" if adulthood else "timaeus_orphanhood")
    regression = Regression.from_rows(rows_for(table, parent))
    return Form(15 * adulthood, regression, int(regression.base_age[0]) - 20 * adulthood)
