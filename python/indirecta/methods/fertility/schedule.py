"""Summaries of the seven fertility rates, and their move onto true age groups."""

from functools import cache

import numpy as np

from indirecta.arrays import Array
from indirecta.methods.fertility.parities_and_births import AGES
from indirecta.store import stored_table

_WIDTHS = np.full(len(AGES), 5.0)
_WIDTHS_BY_MIDPOINTS = _WIDTHS * (AGES + 2.5)


def weighted_sum(rate: Array, weights: Array) -> Array:
    """Sum over ages, keeping that axis."""
    return np.einsum("...i,...i->...", rate, weights)[..., None]


def total_fertility(rate: Array) -> Array:
    """TFR = 5 sum(f(i)). Textbook arithmetic."""
    return weighted_sum(rate, _WIDTHS)


def mean_age(rate: Array, age_shift: float) -> Array:
    """The mean age of the schedule: weighted by rates, not by births.

    sum((x + 2.5) f(x)) / sum(f(x)) - age_shift, for groups from age x. Textbook arithmetic.
    """
    return weighted_sum(rate, _WIDTHS_BY_MIDPOINTS) / total_fertility(rate) - age_shift


def hill_transfers(rate: Array) -> Array:
    """What each group from 20-24 up owes to the one below: half a year at their mean rate.

    t(i) = (f(i) + f(i+1)) / 20. Hill (1976), Cuadros 3, 5 and 15.
    """
    return (rate[..., :-1] + rate[..., 1:]) / 20


@cache
def _shift_coefficients() -> tuple[Array, ...]:
    table = stored_table("manual_x_pf_shift")
    return tuple(table[name].to_numpy() for name in ("const", "own_share", "next_share"))


def manual_x_transfers(rate: Array) -> Array:
    """What each group from 20-24 up owes to the one below, as a share of its own rate.

    t(i) = (const(i) + (own_share(i) f(i) + next_share(i) f(i+1)) / TFR) f(i+1).
    United Nations (1983), Manual X, table 8.
    """
    const, own, following = _shift_coefficients()
    younger, older = rate[..., :-1], rate[..., 1:]
    # Without births there is nothing to move.
    total = np.maximum(total_fertility(rate), np.finfo(float).tiny)
    return (const + (own * younger + following * older) / total) * older


def on_true_ages(rate: Array, transfers: Array) -> tuple[Array, Array]:
    """The rates after the transfers, and which of them needed a limit to stay possible.

    No group gives less than nothing or more than it has, so the total is kept.
    f(i) + t(i) - t(i-1), as in Hill (1976), Cuadro 3; the limit 0 <= t(i) <= f(i+1) is our own.
    """
    moved = np.minimum(np.maximum(transfers, 0), rate[..., 1:])
    shifted = rate.copy()
    shifted[..., 1:] -= moved
    shifted[..., :-1] += moved
    limited = np.zeros(rate.shape, dtype=bool)
    limited[..., 1:] = np.abs(moved - transfers) > 0
    return shifted, limited
