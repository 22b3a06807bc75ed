"""Each parameter of the joint model follows a smooth path through time."""

import numpy as np
from numpy.typing import ArrayLike

from indirecta.arrays import Array

# Years before the last survey.
KNOTS = np.arange(0, 56, 5.0)
MORTALITY_PATHS = (
    *("h", "d", "u"),
    *("k_female", "g_female", "w_female"),
    *("k_male", "g_male", "w_male"),
)
FERTILITY_PATHS = ("y0", "y1", "y2", "y3")


def _truncated_powers(years: Array) -> Array:
    """A basis of the natural cubic splines on KNOTS, in time scaled to 0-1."""
    time, knots = years[..., None] / KNOTS[-1], KNOTS[:-1] / KNOTS[-1]
    cubes = np.maximum(time - knots, 0) ** 3 / (1 - knots)
    return np.concatenate([np.ones_like(time), time, cubes[..., :-1] - cubes[..., -1:]], axis=-1)


_FROM_KNOTS = np.linalg.inv(_truncated_powers(KNOTS))


def knot_weights(years_back: ArrayLike) -> Array:
    """(times, knots): what each knot's value contributes to a path at each time.

    The natural cubic spline through the knots, constant before the earliest. Textbook arithmetic,
    written out because SciPy's splines take longer to import than a fit takes to run.
    """
    return _truncated_powers(np.clip(np.asarray(years_back, float), 0, KNOTS[-1])) @ _FROM_KNOTS


def on_paths(theta: Array, weights: Array) -> Array:
    """(areas, times, paths), from each area's knot values laid out knot by knot."""
    return weights @ theta.reshape(len(theta), len(KNOTS), -1)


def covariance_on_paths(covariance: Array, weights: Array) -> Array:
    """(areas, times, paths, paths): the covariance between the paths at each time."""
    areas, paths = len(covariance), covariance.shape[-1] // len(KNOTS)
    left = weights @ covariance.reshape(areas, len(KNOTS), -1)
    left = left.reshape(areas, len(weights), paths, len(KNOTS), paths)
    return (weights[:, None, None, :] @ left)[..., 0, :]
