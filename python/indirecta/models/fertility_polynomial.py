"""Brass's fertility polynomial, (t - s)(s + 33 - t)², scaled to a total fertility of 1.

s is the onset of childbearing. Ages and onsets broadcast against each other.
"""

import numpy as np
from numpy.typing import ArrayLike

from indirecta.arrays import Array

SPAN = 33.0
# The schedule's mean age is its onset plus this.
ONSET_TO_MEAN = 13.2


def _share_of_span(age: ArrayLike, onset: ArrayLike) -> Array:
    return np.clip(np.subtract(age, onset) / SPAN, 0, 1)


def fertility_rate(age: ArrayLike, onset: ArrayLike) -> Array:
    """Births a year at an exact age.

    12 u (1 - u)^2 / 33, with u = (age - onset) / 33 kept within 0 and 1.
    Brass's polynomial, as in Brass and Hill (1973), scaled to a total of 1.
    """
    u = _share_of_span(age, onset)
    return 12 * u * (1 - u) ** 2 / SPAN


def cumulated_fertility(age: ArrayLike, onset: ArrayLike) -> Array:
    """The parity reached by an exact age.

    6 u^2 - 8 u^3 + 3 u^4: the integral of `fertility_rate`, by textbook calculus.
    """
    u = _share_of_span(age, onset)
    return u * u * (6 + u * (3 * u - 8))


def mean_parity(age: ArrayLike, onset: ArrayLike, width: float = 5) -> Array:
    """The mean parity of women spread evenly from `age` to `age + width`.

    (G(age + width) - G(age)) / width, where G is `_parity_years`. Textbook calculus.
    """
    return (_parity_years(np.add(age, width), onset) - _parity_years(age, onset)) / width


def _parity_years(age: ArrayLike, onset: ArrayLike) -> Array:
    """The integral of cumulated fertility up to an exact age.

    33 (2 u^3 - 2 u^4 + 0.6 u^5) + max(age - onset - 33, 0). Textbook calculus.
    """
    u = _share_of_span(age, onset)
    after_the_end = np.maximum(np.subtract(age, onset) - SPAN, 0)
    return SPAN * u * u * u * (2 + u * (0.6 * u - 2)) + after_the_end
