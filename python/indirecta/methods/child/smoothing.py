"""Brass's logit smoothing of l(2), l(3) and l(5)."""

from functools import cache

import numpy as np

from indirecta.arrays import Array, inverse_logit, logit
from indirecta.inputs.chosen_standard import logit_standard

SMOOTHED_AGES = (2, 3, 5)
_EQUAL_WEIGHTS = np.full((3, 1), 1 / 3)


@cache
def _standard_logits() -> Array:
    return logit_standard("general").at(SMOOTHED_AGES)


def smoothed_rows(to_age: Array) -> slice | None:
    """Where a method's rows hold l(2), l(3) and l(5), if they do."""
    ages = to_age.tolist()
    return slice(ages.index(2), ages.index(5) + 1) if {*SMOOTHED_AGES} <= {*ages} else None


def smooth(lx: Array) -> tuple[Array, Array]:
    """Alpha, the mean gap from the general standard's logits, and the survivors that it gives.

    alpha = mean of logit l(x) - Ys(x) over x = 2, 3, 5; smoothed logit l(x) = alpha + Ys(x).
    Brass's smoothing, as in Hill (1976), CELADE A/129, Cuadro 7.
    """
    # A product is several times faster than a mean over so short an axis.
    alpha = (logit(lx) - _standard_logits()) @ _EQUAL_WEIGHTS
    alpha[np.isinf(alpha)] = np.nan
    return alpha, inverse_logit(alpha + _standard_logits())


def smoothing_worksheet(q: Array) -> dict[str, Array]:
    """The steps of the smoothing, as Hill (1976) sets them out in Cuadro 7."""
    with np.errstate(all="ignore"):
        logits, (alpha, smoothed) = logit(1 - q), smooth(1 - q)
    return {
        "to_age": np.array(SMOOTHED_AGES),
        "standard_logit": _standard_logits(),
        "lx": 1 - q,
        "logit": logits,
        "logit_difference": logits - _standard_logits(),
        "smoothed_logit": alpha + _standard_logits(),
        "smoothed_lx": smoothed,
        "smoothed_q": 1 - smoothed,
    }
