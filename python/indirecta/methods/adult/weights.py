"""Survival as a weighted mean of two neighbouring proportions alive."""

from dataclasses import dataclass

import pandas as pd

from indirecta.arrays import Array, interpolate, outside


@dataclass(frozen=True, eq=False)
class WeightTable:
    """Values for each n, tabulated against one index such as the parents' mean age."""

    n: Array
    index: Array
    cells: Array

    @classmethod
    def from_rows(cls, rows: pd.DataFrame, index: str, value: str = "weight") -> "WeightTable":
        grid = rows.pivot(index=index, columns="n", values=value)
        return cls(grid.columns.to_numpy(), grid.index.to_numpy(float), grid.to_numpy(float))

    def at(self, index: Array, extrapolate: bool = False) -> Array:
        return interpolate(index, self.index, self.cells, extrapolate=extrapolate)

    def lacks(self, index: Array) -> Array:
        return outside(index, self.index)


def weighted_survival(proportion_alive: Array, weight: Array) -> Array:
    """W(n) P(n - 5) + (1 - W(n)) P(n). Weights outside 0 to 1 are genuine."""
    return weight * proportion_alive[..., :-1] + (1 - weight) * proportion_alive[..., 1:]
