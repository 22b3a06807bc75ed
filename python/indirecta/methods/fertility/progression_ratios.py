"""Parity progression ratios. Arrays have the parities 0, 1, 2, ... on their last axis."""

import numpy as np

from indirecta.arrays import Array, join, sum_above
from indirecta.estimation.estimates import Estimates

# What remains of a group after its middle, less the half year by which the rates are shifted.
_YEARS_LEFT_IN_GROUP = 2


def progression(women: Array) -> tuple[Array, Array]:
    """N(i+1) / N(i), and N(i): the women with i or more children. Textbook arithmetic."""
    reached = sum_above(women)
    return join(reached[..., 1:], 0) / reached, reached


def still_to_reach(rates: Array, power: int = 1) -> Array:
    """2 f(i, x) + 5 sum(f(i, y), y > x), from rates of (..., ages, parities). Brass (1985).

    With `power` 2 it takes the rates' variances to the variance of that sum.
    """
    older = np.cumsum(rates[..., :0:-1, :], axis=-2)[..., ::-1, :]
    older = np.concatenate([older, np.zeros(rates[..., :1, :].shape)], axis=-2)
    return _YEARS_LEFT_IN_GROUP**power * rates + 5**power * older


def ratios(progression: Array, top: Array, future: Array | None = None) -> Estimates:
    """M(i) = product of the ratios below i; M*(i) = M(i) + future(i); projected M*(i+1) / M*(i).

    The `top` parity holds all higher ones, so it has no ratio, and its births are of several
    orders. Brass (1985).
    """
    parity = np.arange(progression.shape[-1])
    # Past a parity that nobody has reached, nobody has reached the higher ones either.
    known = join(progression[..., :1], np.nan_to_num(progression[..., 1:]))
    reached = join(1 + 0 * known[..., :1], np.cumprod(known[..., :-1], axis=-1))
    table = {"reached": reached, "progression": np.where(parity < top, progression, np.nan)}
    if future is not None:
        final = np.where(parity < top, reached + future, np.nan)
        table |= {"projected_reached": final, "projected": join(final[..., 1:], np.nan) / final}
    return Estimates(table)
