"""The hazard in each age group, from the nine parameters of mortality at one time."""

from functools import cache

import numpy as np

from indirecta.arrays import Array
from indirecta.labels.sexes import TWO_SEXES
from indirecta.models.life_table_columns import abridged_ages
from indirecta.store import stored_table

AGES = abridged_ages(100)
# The open group's hazard is summed over 30 years.
WIDTHS = np.diff(AGES, append=130).astype(float)
MIDPOINTS = AGES + np.minimum(WIDTHS, 5) / 2
_HUMP_AGE = {"female": 35, "male": 42}
# ln 5q0 bends smoothly towards a limit, since a corner would keep a fit from settling.
_HIGHEST_LOG_Q5, _SHARPNESS = -0.1, 20
_LARGEST_INFANT_SHARE = 0.95
_FIRST_RISING_GROUP = int(np.searchsorted(AGES, 35))


@cache
def adult_shapes(sex: str) -> Array:
    """(3, ages): what k, g and w add to ln m.

    v(x) of the log-quadratic model; hump = exp(-((x - 35) / 10)^2 / 2) from age 15, with 42 for
    men; and a ramp from 0 at 35 to 1 at 65-75 and 0 again at 105. The last two are our own.
    """
    hump = np.exp(-(((MIDPOINTS - _HUMP_AGE[sex]) / 10) ** 2) / 2) * (AGES >= 15)
    ramp = np.interp(MIDPOINTS, [35, 65, 75, 105], [0, 1, 1, 0])
    return np.array([_log_quadratic(sex)[3], hump, ramp])


@cache
def _log_quadratic(sex: str) -> Array:
    """a, b, c and v at AGES. The model has no row for ages 1-4."""
    rows = stored_table("log_quadratic")
    rows = rows[rows["sex"] == sex].set_index("age")[["a", "b", "c", "v"]]
    return rows.reindex(AGES, fill_value=0.0).to_numpy().T


@cache
def own_parameters(sex: str) -> Array:
    """(5, 9): a sex's H = h -/+ d / 2, u, k, g and w, from the nine paths."""
    is_male = TWO_SEXES.index(sex)
    chosen = np.eye(9)[[0, 2, *(3 + 3 * is_male + np.arange(3))]]
    chosen[0, 1] = is_male - 0.5
    return chosen


def hazards(paths: Array, sex: str) -> tuple[Array, Array]:
    """The hazard summed over each age group, and its derivatives by the sex's own parameters.

    From age 5, ln m = a + b H + c H^2 + k v + g hump + w ramp, with H = ln 5q0. Under 5 the hazard
    is -ln(1 - e^H), and infancy's share has the logit that the model's m(0) gives, plus u.
    Our own extension of Wilmoth and others (2012), Population Studies 66(1).
    """
    own = paths @ own_parameters(sex).T
    room = _SHARPNESS * (_HIGHEST_LOG_Q5 - own[..., :1])
    log_q5 = own[..., :1] - np.logaddexp(0, -room) / _SHARPNESS
    a, b, c, _ = _log_quadratic(sex)
    hazard = WIDTHS * np.exp(a + log_q5 * (b + c * log_q5) + own[..., 2:] @ adult_shapes(sex))
    log_slopes = np.zeros((*hazard.shape, 5))
    log_slopes[..., 0] = b + 2 * c * log_q5
    log_slopes[..., 2:] = adult_shapes(sex).T

    q5 = np.exp(log_q5[..., 0])
    under_5 = -np.log1p(-q5)
    under_5_slope = q5 / (1 - q5) / under_5
    usual_share = np.minimum(hazard[..., 0] / under_5, _LARGEST_INFANT_SHARE)
    logit_slope = (log_slopes[..., 0, 0] - under_5_slope) / (1 - usual_share)
    logit_slope *= usual_share < _LARGEST_INFANT_SHARE
    share = 1 / (1 + (1 / usual_share - 1) * np.exp(-own[..., 1]))
    for group, (part, by_logit) in enumerate([(share, 1 - share), (1 - share, -share)]):
        hazard[..., group] = under_5 * part
        log_slopes[..., group, 0] = under_5_slope + by_logit * logit_slope
        log_slopes[..., group, 1] = by_logit
    log_slopes[..., 0] *= np.exp(-np.logaddexp(0, -room))
    return hazard, hazard[..., None] * log_slopes


def share_met(fraction: Array) -> Array:
    """The share of each age group's hazard that is met in the first `fraction` z of the group.

    z^0.35 in infancy, (1 - e^(-1.6 z)) / (1 - e^(-1.6)) at 1-4, z to age 35, and
    (e^(0.35 z) - 1) / (e^0.35 - 1) after, which is a rise of 7% a year of age. Our own.
    """
    share = np.array(fraction, float)
    share[..., 0] **= 0.35
    share[..., 1] = np.expm1(-1.6 * share[..., 1]) / np.expm1(-1.6)
    rising = share[..., _FIRST_RISING_GROUP:]
    share[..., _FIRST_RISING_GROUP:] = np.expm1(0.35 * rising) / np.expm1(0.35)
    return share
