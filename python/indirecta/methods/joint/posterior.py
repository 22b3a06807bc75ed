"""Find the most probable paths, by Fisher scoring in the space of the observed cells."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from indirecta.arrays import Array
from indirecta.methods.joint.proportions_dead import from_link, to_link

# From some areas' knot values and those areas' places, to the cells' links and their Jacobian.
Forward = Callable[[Array, Array], tuple[Array, Array]]
MOST_PASSES = 30
_LARGEST_STEP = 1.5
_TOLERANCE = 0.005


class Normal(NamedTuple):
    mean: Array
    covariance: Array


class Cells(NamedTuple):
    """(areas, cells) proportions or rates, and the number that each is out of: 0 if not asked.

    `design` is (areas, cells, cells): the sampling covariance in units of a simple sample's.
    """

    value: Array
    size: Array
    design: Array


@dataclass(frozen=True)
class Posterior:
    """Every array has areas on its first axis."""

    theta: Array
    covariance: Array
    # The cells' links at theta; an error with covariance R is estimated as its mean + R alpha.
    links: Array
    alpha: Array
    # The squared distance of the answers from what the prior expects: chi-square if all is well.
    distance: Array
    passes: Array
    converged: Array


def _times(matrices: Array, vectors: Array) -> Array:
    return (matrices @ vectors[..., None])[..., 0]


def working_response(eta: Array, value: Array, size: Array, binomial: bool) -> tuple[Array, Array]:
    """z = eta + (observed - p) / p', and its standard deviation in a simple sample."""
    if not binomial:
        return eta + value * np.exp(-eta) - 1, np.exp(-eta / 2) / np.sqrt(size)
    p = np.clip(from_link(eta), 1e-9, 1 - 1e-9)
    slope = -(1 - p) * np.log1p(-p)
    return eta + (value - p) / slope, np.sqrt(p * (1 - p) / size) / slope


def posterior(
    forward: Forward, prior: Normal, errors: Normal, cells: Cells, *, binomial: bool
) -> Posterior:
    """Binomial cells have the complementary log-log link, and the others are Poisson with the log.

    With the prior N(mu, P), errors N(e, R), sampling covariance V and the model's F and J, repeat
        S = J P J' + R + V;   alpha = S^-1 (z - F - e + J (theta - mu));
        theta = mu + P J' alpha;   eta = z - V alpha.
    The posterior covariance is P - P J' S^-1 J P. Our own use of textbook Laplace approximation.
    Each area stops when it has converged, so it gets the same answer alone as among others.
    """
    asked = cells.size > 0
    (areas, count), unknowns = asked.shape, len(prior.mean)
    size, value = np.where(asked, cells.size, 1), np.where(asked, cells.value, 0.5)
    # Half an event keeps only the starting point finite: zero deaths are fitted as they are.
    events = value * size + 0.5
    eta = to_link(events / (size + 1)) if binomial else np.log(events / size)
    theta = np.tile(prior.mean, (areas, 1))
    links, alpha, gap = np.zeros((3, areas, count))
    jp, total = np.zeros((areas, count, unknowns)), np.zeros((areas, count, count))
    passes, active = np.zeros(areas, int), np.arange(areas)
    pace, last = np.ones(areas), np.zeros_like(theta)
    while len(active) and passes.max() < MOST_PASSES:
        passes[active] += 1
        used = asked[active]
        model, jacobian = forward(theta[active], active)
        z, sd = working_response(eta[active], value[active], size[active], binomial)
        sampling = sd[:, :, None] * cells.design[active] * sd[:, None, :]
        jp[active] = gain = np.tensordot(jacobian * used[..., None], prior.covariance, 1)
        spread = gain @ jacobian.swapaxes(1, 2) + errors.covariance + sampling
        total[active] = np.where(used[:, :, None] & used[:, None, :], spread, np.eye(count))
        away = theta[active] - prior.mean
        gap[active] = used * (z - model - errors.mean + _times(jacobian, away))
        alpha[active] = np.linalg.solve(total[active], gap[active][..., None])[..., 0]
        step = _times(gain.swapaxes(1, 2), alpha[active]) - away
        length = np.abs(step).max(axis=1)
        step *= (_LARGEST_STEP / np.maximum(length, _LARGEST_STEP))[:, None]
        # A step that undoes half of the last is a swing, which shorter steps calm.
        swings = (step * last[active]).sum(axis=1) < -(last[active] ** 2).sum(axis=1) / 2
        pace[active] = np.where(swings, pace[active] / 2, np.minimum(1.2 * pace[active], 1))
        last[active] = step
        step *= pace[active, None]
        theta[active] += step
        links[active] = model + _times(jacobian, step)
        move = used * (z - _times(sampling, alpha[active]) - eta[active])
        eta[active] += np.clip(move, -1, 1)
        active = active[~(length < _TOLERANCE)]
    covariance = prior.covariance - jp.swapaxes(1, 2) @ np.linalg.inv(total) @ jp
    converged = ~np.isin(np.arange(areas), active)
    return Posterior(theta, covariance, links, alpha, (gap * alpha).sum(axis=1), passes, converged)
