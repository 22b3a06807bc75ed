"""What national histories say of the paths and of the model's own error, read from tables.

scripts/calibrate_joint_model.py makes the tables.
"""

from collections.abc import Callable
from functools import cache, cached_property

import numpy as np
import pandas as pd

from indirecta.arrays import Array
from indirecta.methods.joint.posterior import Normal
from indirecta.methods.joint.time_paths import (
    FERTILITY_PATHS,
    KNOTS,
    MORTALITY_PATHS,
    knot_weights,
)
from indirecta.store import stored_table

# A path's level 15 years before the survey, and its slope a decade.
LINE = np.column_stack([np.ones(len(KNOTS)), (KNOTS - 15) / 10])
WINDOW = np.arange(KNOTS[-1] + 1)
# Added to the variance of the level of h, so that the answers set it.
FREE_LEVEL = 1.0
# An epidemic may be this many years earlier or later than in the countries of the prior.
_EPIDEMIC_SHIFTS = (-2, 0, 2)


def fitted_knots(years: Array, paths: Array, end: float) -> Array:
    """(..., knots, paths): least squares on the 56 years to `end`, from (..., years, paths)."""
    at_window = np.array([np.interp(end - WINDOW, years, unit) for unit in np.eye(len(years))])
    return np.linalg.pinv(knot_weights(WINDOW)) @ at_window.T @ paths


class Priors:
    """`table` gives a table by its name in the store."""

    def __init__(self, table: Callable[[str], pd.DataFrame]) -> None:
        self.table = table

    @cached_property
    def schedule(self) -> Array:
        return self.table("joint_fertility_schedule")["rate"].to_numpy()

    @cached_property
    def fertility(self) -> Normal:
        return self._paths("fertility", FERTILITY_PATHS)

    @cached_property
    def mortality(self) -> Normal:
        mean, covariance = self._paths("mortality", MORTALITY_PATHS)
        is_level = np.tile(np.array(MORTALITY_PATHS) == "h", len(KNOTS))
        return Normal(mean, covariance + FREE_LEVEL * np.outer(is_level, is_level))

    def _paths(self, surface: str, names: tuple[str, ...]) -> Normal:
        """Correlated levels and slopes, plus a rest with covariance knots (x) paths."""
        rows = self.table("joint_path_covariances")
        rows = rows[rows["surface"] == surface]

        def matrix(part: str) -> Array:
            values = rows["covariance"].to_numpy()[(rows["part"] == part).to_numpy()]
            return values.reshape(round(len(values) ** 0.5), -1)

        lines = np.kron(LINE, np.eye(len(names)))
        return Normal(
            self.table("joint_path_means")[list(names)].to_numpy().ravel(),
            lines @ matrix("lines") @ lines.T + np.kron(matrix("knots"), matrix("paths")),
        )

    def mortality_with_hiv(self, date: float) -> Normal:
        """The paths of countries with a large epidemic, in the years before this date.

        The table has their mean by calendar year, and then the principal components of their
        differences from it, whose covariance is added to the general one.
        """
        rows = self.table("joint_hiv_paths")
        years = np.unique(rows["date"])
        paths = rows[list(MORTALITY_PATHS)].to_numpy().reshape(-1, len(years), len(MORTALITY_PATHS))
        knots = np.array([fitted_knots(years, paths, date + shift) for shift in _EPIDEMIC_SHIFTS])
        knots = knots.reshape(len(knots), len(paths), -1)
        mean = knots[:, 0].mean(axis=0)
        knots[:, 0] -= mean
        apart = knots.reshape(-1, len(mean))
        return Normal(mean, self.mortality.covariance + apart.T @ apart / len(knots))

    @cached_property
    def index_errors(self) -> dict[tuple[str, str], float]:
        """What the paths cannot express of each index, as a standard deviation on its scale."""
        rows = self.table("joint_index_errors")
        return dict(zip(zip(rows["measure"], rows["sex"], strict=True), rows["sd"], strict=True))


@cache
def stored_priors() -> Priors:
    return Priors(stored_table)
