"""The United Nations (1982) model life tables, generated from their first component."""

import numpy as np

from indirecta.arrays import Array, find_root, join
from indirecta.models.childhood import childhood_ax
from indirecta.models.life_table_columns import abridged_ages, person_years, survivors_from
from indirecta.store import stored_table

FAMILIES = ("latin_american", "chilean", "south_asian", "far_eastern", "general")
PUBLISHED_E0 = (35, 75)
# Scores on the first component that bracket e0 from 20 to 80.
SCORES = (-6.0, 5.0)
_LAST_AGE, _OPEN_AGE = 125, 100
_FITTED_GROUPS = 6


def generate(family: str, sex: str, scores: Array) -> tuple[Array, Array, Array]:
    """Ages, survivors and person-years for a column of scores on the first component.

    nqx = 1 / (1 + exp(-2 (mean_logit + score pc1))), up to age 85.
    United Nations (1982), Model Life Tables for Developing Countries.
    """
    rows = stored_table("un_1982_patterns")
    rows = rows[(rows.family == family) & (rows.sex == sex)]
    odds = np.exp(2 * (rows["mean_logit"].to_numpy() + scores * rows["pc1"].to_numpy()))
    odds = join(odds, _makeham_extension(odds[:, -_FITTED_GROUPS:], (_LAST_AGE - 85) // 5))
    qx = odds / (1 + odds)
    lx = survivors_from(qx)
    ax = join(childhood_ax(qx[:, :1], sex), _greville_ax(qx[:, 2:]))
    years = person_years(abridged_ages(_LAST_AGE), lx, ax, np.zeros(1))
    ages = abridged_ages(_OPEN_AGE)
    last = len(ages) - 1
    return ages, lx[:, : last + 1], join(years[:, :last], years[:, last:].sum(1, keepdims=True))


def _makeham_extension(odds: Array, groups: int) -> Array:
    """Fit A + B C^x to the odds of dying by least squares, and carry it on.

    The procedure of United Nations (1982), recalled and not read; the end age is our own.
    """
    x = np.arange(odds.shape[1], dtype=float)

    def line(log_c: Array) -> tuple[Array, Array]:
        term = np.exp(log_c * x)
        centred = term - term.mean(-1, keepdims=True)
        b = (centred * odds).sum(-1, keepdims=True) / (centred**2).sum(-1, keepdims=True)
        return (odds - b * term).mean(-1, keepdims=True), b

    def slope_of_squared_error(log_c: Array) -> Array:
        (a, b), term = line(log_c), np.exp(log_c * x)
        return ((a + b * term - odds) * b * x * term).sum(-1, keepdims=True)

    log_c = find_root(slope_of_squared_error, 0.02, 2.0, steps=32)
    a, b = line(log_c)
    return a + b * np.exp(log_c * (len(x) + np.arange(groups)))


def _greville_ax(qx: Array) -> Array:
    """Years lived by those who die in each group from age 5; 2.5 under 15 and at the end.

    a = 2.5 - (25 / 12) (m(x) - ln(m(x+5) / m(x-5)) / 10), iterated with m = q / (5 - (5 - a) q).
    The procedure of United Nations (1982), recalled and not read; the floor of 1 is our own.
    """
    ax = np.full(qx.shape, 2.5)
    for _ in range(20):
        mx = qx / (5 - (5 - ax) * qx)
        rise = np.log(mx[:, 3:] / mx[:, 1:-2]) / 10
        ax[:, 2:-1] = np.maximum(1, 2.5 - 25 / 12 * (mx[:, 2:-1] - rise))
    return ax
