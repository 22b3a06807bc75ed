"""A weighted line through log odds whose errors are partly shared within clusters."""

import warnings
from dataclasses import dataclass

import numpy as np

from indirecta.arrays import Array

# Keeps the weights finite when points without sampling errors lie exactly on a line.
_LEAST_VARIANCE = 1e-12
_REWEIGHTINGS = 5
# Below this, Student's t makes the band too wide to say anything.
_LEAST_FREEDOM = 3


@dataclass(frozen=True)
class Line:
    """Intercept and slope, their covariance, and the errors found beyond sampling."""

    coefficients: Array
    covariance: Array
    # Of the level, and of the slope.
    degrees_of_freedom: Array
    weights: Array
    own_sd: float
    shared_sd: float

    def at(self, x: Array) -> tuple[Array, Array]:
        """The line's height and its standard error.

        a + b x, and sqrt(var(a) + 2 x cov(a, b) + x^2 var(b)). Textbook arithmetic.
        """
        design = _design(x)
        return design @ self.coefficients, np.sqrt((design @ self.covariance * design).sum(axis=1))


def _design(x: Array) -> Array:
    return np.column_stack([np.ones(len(x)), x])


def fit_line(
    x: Array, y: Array, sampling: Array, cluster: Array, robust: bool, twice: Array
) -> Line:
    """Weight each point by its whole variance; the covariance allows for the shared parts.

    `sampling` is the covariance matrix of the points' sampling errors. In the coefficients'
    covariance it is doubled for the points whose deaths are counted `twice`.

    V = sampling + own I + shared [same cluster]; W = 1 / diag(V), times Huber's weights if robust.
    The coefficients are A y, with A = (X'WX)^-1 X'W, and their covariance is A V A'.
    Textbook weighted least squares; the model of the errors is our own.
    """
    design, together = _design(x), cluster[:, None] == cluster
    clusters = len(set(cluster.tolist()))
    own, shared = _extra_variances(design, y, sampling, together, 1 < clusters < len(y) - 1)
    errors = sampling + own * np.eye(len(y)) + shared * together
    weights = 1 / np.diag(errors)
    if robust:
        weights = weights * _huber_weights(design, y, weights)
    influence = np.linalg.solve(design.T * weights @ design, design.T * weights)
    # Satterthwaite: the part of a variance that is shared is known from few clusters.
    level = weights / weights.sum()
    share = np.array(
        [shared * (w @ together @ w) / (w @ errors @ w) for w in (level, influence[1])]
    )
    freedom = 1 / (share**2 / max(clusters - 1, 1) + (1 - share) ** 2 / (len(y) - 2))
    freedom = np.minimum(np.maximum(freedom, _LEAST_FREEDOM), len(y) - 2)
    covariance = influence @ (errors + sampling * np.outer(twice, twice)) @ influence.T
    return Line(influence @ y, covariance, freedom, level, own**0.5, shared**0.5)


def _extra_variances(
    design: Array, y: Array, sampling: Array, together: Array, has_shared: bool
) -> tuple[float, float]:
    """Each point's own and each cluster's shared variance, by the method of moments.

    The weighted residuals' squares, and those of their cluster sums, are set to what is expected.
    y'Qy = trace(Q (sampling + own I + shared together)), for each of the two. Our own estimator.
    """
    own, shared = float(y.var()) + _LEAST_VARIANCE, 0.0
    parts = (np.eye(len(y)), together)
    for _ in range(_REWEIGHTINGS):
        weights = 1 / (np.diag(sampling) + own + shared)
        fit = design @ np.linalg.solve(design.T * weights @ design, design.T * weights)
        to_residuals = weights[:, None] * (np.eye(len(y)) - fit)
        forms = [to_residuals.T @ part @ to_residuals for part in parts]
        excess = [y @ form @ y - (form * sampling).sum() for form in forms]
        expected = np.array([[(form * part).sum() for part in parts] for form in forms])
        own, shared = np.linalg.lstsq(expected, excess, rcond=None)[0] if has_shared else (0, 0)
        if shared <= 0:
            own, shared = excess[0] / expected[0, 0], 0.0
        own = max(own, _LEAST_VARIANCE)
    return own, shared


def _huber_weights(design: Array, y: Array, weights: Array) -> Array:
    """min(1, 1.345 scale / |weighted residual|): Huber's rule, with statsmodels' RLM defaults."""
    from statsmodels.robust.robust_linear_model import RLM

    root = np.sqrt(weights)
    if np.ptp(y - design @ np.linalg.lstsq(design, y, rcond=None)[0]) < 1e-9:
        return np.ones(len(y))
    with warnings.catch_warnings():
        # It warns when most points lie exactly on the line, which does no harm here.
        warnings.simplefilter("ignore")
        return np.nan_to_num(RLM(y * root, design * root[:, None]).fit().weights, nan=1)
