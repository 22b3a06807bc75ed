"""The relational Gompertz model, fitted by Zaba's ratio method."""

from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from indirecta.arrays import Array, join
from indirecta.estimation.estimates import Estimates
from indirecta.estimation.lines import least_squares
from indirecta.methods.fertility.parities_and_births import AGES
from indirecta.methods.fertility.schedule import weighted_sum
from indirecta.store import stored_table

PAIRS = len(AGES) - 1


def gompit(share: ArrayLike) -> Array:
    """-ln(-ln(share)). Brass (1981)."""
    return -np.log(-np.log(share))


def inverse_gompit(gompits: Array) -> Array:
    """exp(-exp(-gompit)). Brass (1981)."""
    return np.exp(-np.exp(-gompits))


class Standard(NamedTuple):
    """`g` and `e` are for the six pairs of cumulated rates, then the six of parities."""

    g: Array
    e: Array
    c: float
    c_of_parities: float
    parity_gompits: Array
    boundary_gompits: Array


@cache
def standard(age_shift: float) -> Standard:
    """The ratio method's constants, from neighbouring shares s1 and s2 of the standard.

    With y = gompit(s) and w = exp(y): g = (w2 y1 - w1 y2) / (w2 - w1), e = gompit(s1 / s2) - g,
    and c = mean of (y1 - y2)^2 w1 w2 / (w1 - w2)^2 over the first three pairs of the series fitted.
    Zaba (1981), on the standard of Booth (1984).
    """
    table = stored_table("gompertz_standard")
    ages, gompits = table["age"].to_numpy(), table["gompit"].to_numpy()

    def at(age: Array) -> Array:
        """Childbearing is over beyond the standard's last age."""
        return np.interp(age, ages, gompits, right=np.inf)

    half_years = inverse_gompit(at(AGES[:, None] + np.arange(11) / 2))
    parities = gompit((half_years[:, :-1] + half_years[:, 1:]).mean(axis=1) / 2)
    y = np.array([at(np.minimum(AGES + 5 - age_shift, ages[-1])), parities])
    y1, y2 = y[:, :-1], y[:, 1:]
    w1, w2 = np.exp(y1), np.exp(y2)
    g = (w2 * y1 - w1 * y2) / (w2 - w1)
    e = gompit(inverse_gompit(y1) / inverse_gompit(y2)) - g
    curvature = (y1 - y2) ** 2 * w1 * w2 / (w1 - w2) ** 2
    c = curvature[:, :3].mean(axis=1)
    return Standard(g.ravel(), e.ravel(), c.mean(), c[1], parities, at(np.append(AGES, 50)))


def points(parity: Array, rate: Array, age_shift: float) -> Array:
    """z - e for each pair; NaN unless the series rises from above zero.

    z = gompit(younger / older), of cumulated rates and then of parities. Zaba (1981).
    """
    cumulated = np.cumsum(rate, axis=-1)
    z = gompit(join(cumulated[..., :-1] / cumulated[..., 1:], parity[..., :-1] / parity[..., 1:]))
    return np.where(np.isfinite(z), z, np.nan) - standard(age_shift).e


def fit(parity: Array, rate: Array, used: Array, *, age_shift: float) -> Estimates:
    """`used` marks the points to fit; the groups that start its parity pairs set the level.

    z - e = alpha + c (beta - 1)^2 / 2 + beta g, by least squares;
    TFR = mean of P / inverse_gompit(alpha + beta Ys), with Ys the standard parity's gompit.
    Brass (1981); Zaba (1981); Moultrie and others (2013), Tools for Demographic Estimation.
    """
    model = standard(age_shift)
    y = points(parity, rate, age_shift)
    line = least_squares(model.g, y, used)
    # A replicate that loses a point would be another estimator.
    whole = line.points == used.sum(axis=-1, keepdims=True)
    beta = np.where(whole & (line.slope > 0), line.slope, np.nan)
    c = np.where(used[..., :PAIRS].any(axis=-1, keepdims=True), model.c, model.c_of_parities)
    alpha = line.intercept - c * (beta - 1) ** 2 / 2
    parity_share = inverse_gompit(alpha + beta * model.parity_gompits)
    groups = used[..., PAIRS:]
    levels = np.where(groups, (parity / parity_share)[..., :PAIRS], 0)
    tfr = weighted_sum(levels, groups / groups.sum(axis=-1, keepdims=True))
    share = inverse_gompit(alpha + beta * model.boundary_gompits)
    return Estimates(
        {"fitted_parity": tfr * parity_share, "adjusted_rate": tfr * np.diff(share) / 5},
        {"alpha": alpha, "beta": beta, "tfr": tfr, **line._asdict()},
    )
