"""A life table from what happens in each age group: the chance of dying, and when."""

import numpy as np

from indirecta.arrays import Array, join, sum_above
from indirecta.labels.sexes import for_each_sex
from indirecta.models.childhood import childhood_years
from indirecta.models.families import model_family

# a0 depends on the q0 that it helps to find; this many rounds settle both.
_ROUNDS = 14


def pooled(values: Array, last: Array | int) -> Array:
    """Add the groups from place `last` upwards into an open one, and leave zeros after it."""
    place = np.arange(values.shape[-1])
    return np.where(place < last, values, np.where(place == last, sum_above(values), 0))


def years_lived(ages: Array, lx: Array, ax: Array) -> Array:
    """nLx, where `ax` is the years lived by those who die in each group, the open one included.

    n l(x+n) + a (l(x) - l(x+n)). Textbook arithmetic.
    """
    following = join(lx[..., 1:], 0)
    deaths = lx - following
    return np.append(np.diff(ages), 0) * following + np.where(deaths == 0, 0, ax * deaths)


def usual_ax(ages: Array, qx: Array, sexes: Array, a0: Array, a1: Array) -> Array:
    """Years lived by those who die in each closed group: half of it, except in early childhood.

    The textbook n / 2; under age 5, the West rules and tables of Coale and Demeny (1966).
    """
    widths, q0 = np.diff(ages), qx[..., :1]
    ax = np.broadcast_to(widths / 2, qx.shape).copy()
    if ages[0] == 0 and widths[0] == 1:
        ax[..., :1] = childhood_years("a0", a0, q0, sexes)
        if len(widths) > 1 and widths[1] == 4:
            ax[..., 1:2] = childhood_years("a1", a1, q0, sexes)
    elif ages[0] == 0 and widths[0] == 5:
        ax[..., :1] = for_each_sex(sexes, lambda sex: _under_5_ax(q0, sex))
    return ax


def _under_5_ax(q0_5: Array, sex: str) -> Array:
    """That of the West table with the same mortality, or of the nearest one.

    (5L0 - 5 l(5)) / (1 - l(5)), linear in 5q0 between the levels. Our own rule.
    """
    west = model_family("west", sex)
    l5, years = west.lx[::-1, 2], west.years[::-1, :2].sum(axis=1)
    return np.interp(q0_5, 1 - l5, (years - 5 * l5) / (1 - l5))


def from_rates(
    ages: Array, mx: Array, steep: Array, sexes: Array, a0: Array, a1: Array
) -> tuple[Array, Array]:
    """qx and ax of the closed groups. Where `steep`, the hazard is taken as constant.

    Spreading deaths evenly over such a group would overstate qx, even beyond 1.
    q = n m / (1 + (n - a) m); where steep, a = 1 / m - n / (exp(n m) - 1). Textbook arithmetic.
    """
    widths = np.diff(ages)

    def dying(ax: Array) -> Array:
        n, m = widths[: ax.shape[-1]], mx[..., : ax.shape[-1]]
        return n * m / (1 + (n - ax) * m)

    young = mx[..., :1]
    for _ in range(_ROUNDS):
        young = dying(usual_ax(ages[:2], young, sexes, a0, a1))
    ax = usual_ax(ages, join(young, mx[..., 1:]), sexes, a0, a1)
    ax = np.where(steep, 1 / mx - widths / np.expm1(widths * mx), ax)
    return dying(ax), ax
