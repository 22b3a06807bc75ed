"""Straight lines through points on the last axis, for any number of populations at once.

`use` marks the points to fit; a point with a missing or infinite coordinate is left out too.
A line is NaN with fewer than two distinct points, and its standard errors with fewer than
three. The errors measure scatter about the line, as if the points were independent.
The tests hold `least_squares` and `group_means` to statsmodels, which fits one line a call.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from indirecta.arrays import Array

# Coordinates that differ by less than this share of their size differ only by rounding.
_ROUNDING = 1e-12


class Line(NamedTuple):
    """Each field has the points' leading axes and a last axis of length 1."""

    slope: Array
    intercept: Array
    slope_se: Array
    intercept_se: Array
    points: Array

    def at(self, x: ArrayLike) -> Array:
        """The height of the line."""
        return self.intercept + self.slope * np.asarray(x)


def _dot(a: Array, b: Array) -> Array:
    return np.einsum("...i,...i->...", a, b)[..., None]


class _Cloud:
    """The points in use, centred on their mean; the others are zero."""

    def __init__(self, x: ArrayLike, y: ArrayLike, use: ArrayLike) -> None:
        self.used = np.asarray(use, dtype=bool) & np.ones(np.shape(x)[-1], dtype=bool)
        xs, ys = self._without_gaps(x), self._without_gaps(y)
        weight = self.used.astype(float)
        self.n = _dot(weight, weight)
        self.mean_x, self.mean_y = _dot(xs, weight) / self.n, _dot(ys, weight) / self.n
        self.dx, self.dy = (xs - self.mean_x) * weight, (ys - self.mean_y) * weight
        xx = _dot(self.dx, self.dx)
        self.xx = np.where(xx > self.n * (_ROUNDING * self.mean_x) ** 2, xx, np.nan)
        self.xy, self.yy = _dot(self.dx, self.dy), _dot(self.dy, self.dy)

    def _without_gaps(self, coordinate: ArrayLike) -> Array:
        """Zero and drop what is missing. With nothing to drop, the mask keeps its small shape."""
        values = np.asarray(coordinate, dtype=float)
        known = np.isfinite(values)
        if known.all():
            return values
        if not (known | ~self.used).all():
            self.used = self.used & known
        return np.where(known, values, 0.0)

    def line(self, slope: Array, leverage: Array) -> Line:
        """The line through the mean. `leverage` is the slope's variance over the scatter's.

        With s^2 = sum(residual^2) / (n - 2), the textbook var(slope) = s^2 leverage and
        var(intercept) = s^2 (1 / n + mean(x)^2 leverage).
        """
        squared_residuals = np.maximum(self.yy - slope * (2 * self.xy - slope * self.xx), 0)
        scatter = squared_residuals / np.where(self.n > 2, self.n - 2, np.nan)
        return Line(
            slope,
            self.mean_y - slope * self.mean_x,
            np.sqrt(scatter * leverage),
            np.sqrt(scatter * (1 / self.n + self.mean_x**2 * leverage)),
            self.n.astype(int) + np.zeros(slope.shape, dtype=int),
        )


def least_squares(x: ArrayLike, y: ArrayLike, use: ArrayLike = True) -> Line:
    """Ordinary least squares of y on x.

    slope = Sxy / Sxx, where S sums products about the means. Textbook statistics.
    """
    with np.errstate(all="ignore"):
        cloud = _Cloud(x, y, use)
        return cloud.line(cloud.xy / cloud.xx, 1 / cloud.xx)


def group_means(x: ArrayLike, y: ArrayLike, use: ArrayLike = True) -> Line:
    """The slope between the means of the first and the last half of the points, in their order.

    The middle one of an odd number is in neither half, but the line passes through the mean of
    all. This is regression with the half as the instrument, and has that method's errors.
    slope = (mean y2 - mean y1) / (mean x2 - mean x1), for halves 1 and 2. Textbook statistics.
    """
    with np.errstate(all="ignore"):
        cloud = _Cloud(x, y, use)
        half = np.sign(np.cumsum(cloud.used, axis=-1) - (cloud.n + 1) / 2) * cloud.used
        run = _dot(half, cloud.dx)
        run = np.where(run**2 > _ROUNDING**2 * cloud.xx, run, np.nan)
        return cloud.line(_dot(half, cloud.dy) / run, _dot(half, half) / run**2)


def orthogonal(x: ArrayLike, y: ArrayLike, use: ArrayLike = True) -> Line:
    """The major axis: the line with the least squared perpendicular distances.

    slope = 2 Sxy / (Sxx - Syy + sqrt((Sxx - Syy)^2 + 4 Sxy^2)). Textbook statistics.
    """
    with np.errstate(all="ignore"):
        cloud = _Cloud(x, y, use)
        excess = cloud.xx - cloud.yy
        # The spread along the line less the spread across it.
        elongation = np.hypot(excess, 2 * cloud.xy)
        slope = 2 * cloud.xy / (excess + elongation)
        along = (cloud.xx + cloud.yy + elongation) / 2
        return cloud.line(slope, (1 + slope**2) * along / elongation**2)


def reduced_major_axis(x: ArrayLike, y: ArrayLike, use: ArrayLike = True) -> Line:
    """The line whose slope is the ratio of the standard deviations, signed as the correlation.

    slope = sign(Sxy) sqrt(Syy / Sxx). Textbook statistics.
    """
    with np.errstate(all="ignore"):
        cloud = _Cloud(x, y, use)
        slope = np.copysign(np.sqrt(cloud.yy / cloud.xx), cloud.xy)
        correlation = np.where(cloud.yy == 0, 1, np.abs(cloud.xy) / np.sqrt(cloud.xx * cloud.yy))
        return cloud.line(slope, (1 + correlation) / (2 * cloud.xx))
