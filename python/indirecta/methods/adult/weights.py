"""Survival as a weighted mean of two neighbouring proportions alive."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from indirecta.arrays import EDGE, Array, interpolate, outside


@dataclass(frozen=True, eq=False)
class WeightTable:
    """Values for each n, tabulated against one index such as the parents' mean age."""

    n: Array
    index: Array
    cells: Array
    # 1 in the cells that the table's `status` marks as probably wrong.
    unreliable: Array | None = None

    @classmethod
    def from_rows(cls, rows: pd.DataFrame, index: str, value: str = "weight") -> "WeightTable":
        grid = rows.pivot(index=index, columns="n", values=value)
        unreliable = None
        if "status" in rows:
            status = rows.pivot(index=index, columns="n", values="status")
            unreliable = (status == "unreliable").to_numpy(float)
        n, points = grid.columns.to_numpy(), grid.index.to_numpy(float)
        return cls(n, points, grid.to_numpy(float), unreliable)

    def at(self, index: Array, extrapolate: bool = False) -> Array:
        return interpolate(index, self.index, self.cells, extrapolate=extrapolate)

    def lacks(self, index: Array) -> Array:
        return outside(index, self.index)

    def doubts(self, index: Array) -> Array:
        """Where an unreliable cell has a share in the value that is read."""
        marks = np.zeros(self.cells.shape) if self.unreliable is None else self.unreliable
        return np.abs(interpolate(index, self.index, marks, extrapolate=True)) > EDGE


def weighted_survival(proportion_alive: Array, weight: Array) -> Array:
    """W(n) P(n - 5) + (1 - W(n)) P(n). Weights outside 0 to 1 are genuine.

    Brass and Hill (1973), Estimating adult mortality from orphanhood; Hill (1976), CELADE A/129,
    equations A.3.2 to A.3.6 and A.4.3 to A.4.6.
    """
    return weight * proportion_alive[..., :-1] + (1 - weight) * proportion_alive[..., 1:]
