"""Delete-one-cluster (JKn) replicates of a table's totals.

Without cluster j, the other n - 1 clusters of its stratum are weighted up by n/(n - 1), and a
total moves by (T - n t)/(n - 1), where T is the stratum's total and t the cluster's. Each move is
scaled by sqrt((n - 1)/n), so that the variance of an estimate is a plain sum of squares.
"""

from typing import Any

import numpy as np
import pandas as pd

from indirecta.arrays import Array
from indirecta.errors import InputError

MOST_REPLICATES = 1000
FEWEST_COMBINED = 100
MOST_VALUES = 25_000_000


class Jackknife:
    """A whole sample's design: a cluster counts even if none of its records is in the table."""

    def __init__(self, cells: pd.DataFrame, values: int) -> None:
        """`values` is how many totals will be replicated."""
        self.of_cell, stratum = _number_clusters(cells)
        self.clusters = len(stratum)
        if self.clusters < 2:
            raise InputError("A jackknife needs at least two clusters, and the data has one.")
        self.size = min(self.clusters, MOST_REPLICATES, MOST_VALUES // values)
        if self.size < min(self.clusters, FEWEST_COMBINED):
            raise InputError(
                f"The table has {values:,} totals, too many to replicate over {self.clusters:,} "
                "clusters. Tabulate fewer populations at a time, or leave out clusters and give "
                "the estimator a design_effect."
            )
        self.stratum, self.in_stratum = stratum, np.bincount(stratum)
        self.lonely = self.in_stratum[stratum] == 1

    def replicates(self, row: Array, cell: Array, amounts: Array, rows: int) -> Array:
        """(replicates, rows) of the totals to which the listed cells add their `amounts`.

        Each cluster moves the total by sqrt(n / (n - 1)) (T / n - t): the textbook JKn, scaled.
        One alone in its stratum moves it by the mean of all clusters less t.
        """
        from scipy.sparse import csr_array

        def sparse(values: Any, across: Array, down: Array, shape: tuple[int, int]) -> Any:
            return csr_array((values, (across, down)), shape=shape)

        cluster, strata = np.arange(self.clusters), len(self.in_stratum)
        totals = sparse(amounts, self.of_cell[cell], row, (self.clusters, rows))
        member = sparse(np.ones(self.clusters), self.stratum, cluster, (strata, self.clusters))
        # A cluster alone in its stratum is set against the mean of all clusters.
        n = np.where(self.lonely, self.clusters, self.in_stratum[self.stratum])
        scale = np.where(self.lonely, 1, np.sqrt(n / (n - 1))) * self._signs()
        column, shape = cluster % self.size, (self.size, self.clusters)
        full = np.bincount(row, amounts, rows)
        of_stratum = sparse(scale / n * ~self.lonely, column, cluster, shape) @ member.T
        moves = of_stratum @ (member @ totals) - sparse(scale, column, cluster, shape) @ totals
        of_sample = np.bincount(column, scale / n * self.lonely, self.size)
        return moves.toarray() + (1 + of_sample[:, None]) * full

    def _signs(self) -> Array:
        """Clusters that share a replicate get random signs, so their cross terms average zero."""
        if self.size == self.clusters:
            return np.ones(self.clusters)
        return np.random.RandomState(0).choice([-1.0, 1.0], self.clusters)

    def clusters_behind(self, row: Array, cell: Array, rows: int) -> Array:
        pairs = np.unique(row.astype(np.int64) * self.clusters + self.of_cell[cell])
        return np.bincount(pairs // self.clusters, minlength=rows)

    def doubts(self) -> list[str]:
        return [
            f"{self.lonely.sum():,} of the strata have one cluster. Each was set against the mean "
            "of all clusters, which tends to overstate the errors. Merge them with similar strata."
        ] * bool(self.lonely.any())

    def describe(self) -> str:
        strata = len(self.in_stratum)
        design = f"{self.clusters:,} clusters" + f" in {strata:,} strata" * (strata > 1)
        if self.size == self.clusters:
            return f"The replicate columns are a jackknife of {design}."
        return (
            f"The replicate columns are a jackknife of {design}, combined into {self.size} "
            f"replicates. That adds noise of up to about {(2 * self.size) ** -0.5:.0%} to a "
            "standard error."
        )


def _number_clusters(cells: pd.DataFrame) -> tuple[Array, Array]:
    """Each cell's cluster (-1 if blank), numbered by stratum, and each cluster's stratum."""
    cluster, labels = pd.factorize(cells["cluster"], sort=True)
    stratum = np.zeros(len(cells), dtype=np.int64)
    if "stratum" in cells:
        stratum = pd.factorize(cells["stratum"], sort=True)[0].astype(np.int64)
    named = (cluster >= 0) & (stratum >= 0)
    pairs, numbers = np.unique((stratum * len(labels) + cluster)[named], return_inverse=True)
    of_cell = np.full(len(cells), -1)
    of_cell[named] = numbers
    return of_cell, np.unique(pairs // max(len(labels), 1), return_inverse=True)[1]
