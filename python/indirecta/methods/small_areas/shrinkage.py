"""Shrink each area's log odds of death towards its region's and the whole's."""

from dataclasses import dataclass

import numpy as np

from indirecta.arrays import Array
from indirecta.progress import progress_bar

# The standard deviations that are averaged over: evenly spaced where they usually lie.
_AREA_SDS = np.r_[np.arange(0.0125, 0.7, 0.025), np.geomspace(0.72, 2, 12)]
_REGION_SDS = np.r_[np.arange(0.01, 0.6, 0.02), np.geomspace(0.63, 2, 12)]
_MOST_PASSES = 60
_SETTLED = 1e-5


@dataclass(frozen=True)
class Shrunk:
    """Posterior means and standard errors, for each area and each region."""

    shift: Array
    shift_se: Array
    own_weight: Array
    # How many standard deviations an area's own answers lie from its region's.
    surprise: Array
    region_shift: Array
    region_se: Array
    area_sd: float
    region_sd: float


def expit(log_odds: Array) -> Array:
    return 0.5 + 0.5 * np.tanh(log_odds / 2)


def shrink(
    deaths: Array, reported: Array, log_odds: Array, region: Array, design_effect: float
) -> Shrunk:
    """Each area's shift in the log odds of every age group, from counts of (areas, ages).

    With p = expit(log_odds + shift), repeat from shift = 0 until it settles:
    I = sum(n p (1 - p)); y = shift + (deaths - sum(n p)) / I; v = design_effect / I;
    shift = `nested_fay_herriot`(y, v). The variance comes from the expected deaths, never from
    those observed, so an area with no death needs no special rule. Our own model.
    """
    shift = np.zeros(len(deaths))
    with progress_bar("Shrinking") as report:
        for _ in range(_MOST_PASSES):
            p = expit(log_odds + shift[:, None])
            information = (reported * p * (1 - p)).sum(axis=1)
            excess = (deaths - reported * p).sum(axis=1)
            working = shift + excess / np.where(information > 0, information, np.inf)
            # A first step from far away overshoots, and would inflate the spread between areas.
            working = np.where(
                information * np.abs(working - shift) > 50, _near(working, shift), working
            )
            found = nested_fay_herriot(working, information / design_effect, region)
            if (change := np.abs(found.shift - shift).max()) < _SETTLED:
                break
            report(max(np.log(change) / np.log(_SETTLED), 0))
            shift = _near(found.shift, shift)
    return found


def _near(proposed: Array, current: Array) -> Array:
    return current + np.clip(proposed - current, -1, 1)


def nested_fay_herriot(y: Array, precision: Array, region: Array) -> Shrunk:
    """The posterior of shift = mean + region + area, given y ~ N(shift, 1 / precision).

    For area deviation s and region deviation t: w = 1 / (s^2 + 1 / precision); a region has
    W = sum(w) and the mean Y = sum(w y) / W; g = t^2 W / (1 + t^2 W) and h = s^2 w;
    region = g Y + (1 - g) mean; shift = h y + (1 - h) region. The results are averaged over a
    grid of s and t, weighted by restricted likelihood, so that neither collapses to 0.
    After Fay and Herriot (1979), Journal of the American Statistical Association 74.
    """
    regions = int(region.max()) + 1
    t = _REGION_SDS if regions > 1 else np.zeros(1)
    t_widths = np.gradient(t) if regions > 1 else np.ones(1)
    t2 = t[:, None] ** 2
    evidence, moments = [], []
    for s, s_width in zip(_AREA_SDS, np.gradient(_AREA_SDS), strict=True):
        w = precision / (1 + s * s * precision)
        total, weighted = np.bincount(region, w, regions), np.bincount(region, w * y, regions)
        kept = 1 / (1 + t2 * total)
        of_mean = (kept * total).sum(axis=1, keepdims=True)
        mean = (kept * weighted).sum(axis=1, keepdims=True) / of_mean
        misfit = w @ y**2 - (t2 * kept * weighted**2).sum(axis=1) - (of_mean * mean**2)[:, 0]
        size = np.log1p(s * s * precision).sum() - np.log(kept).sum(axis=1) + np.log(of_mean[:, 0])
        log_weight = np.log(s_width * t_widths) - (misfit + size) / 2
        weight = np.exp(log_weight - log_weight.max())
        evidence.append(log_weight.max() + np.log(weight.sum()))
        weight /= weight.sum()
        centre = kept * (t2 * weighted + mean)
        variance = kept * t2 + kept**2 / of_mean
        moments.append((weight @ centre, weight @ (variance + centre**2), weight @ t))
    weights = np.exp(np.array(evidence) - max(evidence))
    return _averaged(y, precision, region, weights / weights.sum(), moments)


def _averaged(
    y: Array,
    precision: Array,
    region: Array,
    weights: Array,
    moments: list[tuple[Array, Array, Array]],
) -> Shrunk:
    """The mixture, over the area deviations, of the posteriors that each one gives."""
    shift, square, own_weight = np.zeros((3, len(y)))
    for s, weight, (centre, centre_square, _) in zip(_AREA_SDS, weights, moments, strict=True):
        own = s * s * precision / (1 + s * s * precision)
        mean = own * y + (1 - own) * centre[region]
        variance = s * s * (1 - own) + (1 - own) ** 2 * (centre_square - centre**2)[region]
        shift += weight * mean
        square += weight * (variance + mean**2)
        own_weight += weight * own
    centre, centre_square, region_sd = (
        weights @ np.array(each) for each in zip(*moments, strict=True)
    )
    area_sd = float(weights @ _AREA_SDS)
    return Shrunk(
        shift,
        np.sqrt(square - shift**2),
        own_weight,
        (y - centre[region]) * np.sqrt(precision / (1 + area_sd**2 * precision)),
        centre,
        np.sqrt(centre_square - centre**2),
        area_sd,
        float(region_sd),
    )


def direct_shift(share_dead: Array, reported: Array, log_odds: Array) -> Array:
    """The shift at which sum(n expit(log_odds + shift)) / sum(n) is an area's own share dead.

    That is its maximum-likelihood estimate, found by bisection; infinite if none or all died.
    """
    low, high = np.full((2, *share_dead.shape), [[[-20.0]], [[20.0]]])
    deaths = share_dead * reported.sum(axis=1)
    for _ in range(40):
        middle = (low + high) / 2
        too_many = (reported * expit(log_odds + middle[..., None])).sum(axis=-1) > deaths
        low, high = np.where(too_many, low, middle), np.where(too_many, middle, high)
    inside = np.where(np.isnan(share_dead), np.nan, (low + high) / 2)
    return np.where(share_dead <= 0, -np.inf, np.where(share_dead >= 1, np.inf, inside))
