"""Draw people and their answers, one by one or as counts."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from indirecta.arrays import Array, join
from indirecta.simulation.answers import Answers

# Areas are drawn in batches of about this many numbers, to bound the memory used.
_BATCH = 2_000_000


@dataclass(frozen=True)
class Sample:
    """`size` people of all ages in each area. Without `random`, counts are expected values."""

    size: int
    random: np.random.Generator | None
    clusters: int | None = None
    correlation: float = 0

    def counts(self, chances: Array, areas: int) -> Array:
        """(areas, cells). The people whom the chances leave over are not asked."""
        if self.random is None:
            return np.tile(self.size * chances, (areas, 1))
        cells = join(chances, max(1 - chances.sum(), 0))
        return self.random.multinomial(self.size, cells / cells.sum(), areas)[:, :-1]

    def events(self, expected: Array) -> Array:
        return expected if self.random is None else self.random.poisson(expected)


def draw_people(answers: Answers, sample: Sample, areas: int) -> tuple[Array, Array, Array, Array]:
    """Each respondent's area, cluster, row and answer.

    The answer is read off a normal score, part of which the cluster shares. The scores are
    standard whatever the correlation, so clustering leaves every expected value alone.
    """
    from scipy.special import ndtr

    random, clusters = sample.random, sample.clusters or 1
    assert random is not None
    asked = answers.chance.sum(axis=1)
    in_row = sample.counts(asked, areas).T
    row, area = np.divmod(np.repeat(np.arange(in_row.size), in_row.ravel()), areas)
    cluster = random.integers(clusters, size=len(row))
    shared = random.standard_normal((areas, clusters))[area, cluster]
    own = random.standard_normal(len(row))
    rank = ndtr(np.sqrt(sample.correlation) * shared + np.sqrt(1 - sample.correlation) * own)
    limits = np.cumsum(answers.chance, axis=1)[:, :-1]
    by_row = np.split(rank * asked[row], np.cumsum(in_row.sum(axis=1))[:-1])
    answer = np.concatenate([np.searchsorted(*pair) for pair in zip(limits, by_row, strict=True)])
    return area, cluster, row, answer


def _batches(areas: int, numbers_each: int) -> Iterator[int]:
    most = max(1, _BATCH // numbers_each)
    return (min(most, areas - done) for done in range(0, areas, most))


def draw_totals(answers: Answers, group: Array, sample: Sample, areas: int) -> Array:
    """The table's columns as (areas, groups, columns), where `group` is each row's."""
    amounts = np.column_stack(list(answers.totals.values()))
    chances = np.zeros((group.max() + 1, len(amounts)))
    np.add.at(chances, group, answers.chance)

    def counts(batch: int) -> Array:
        if not sample.correlation:
            return sample.counts(chances.ravel(), batch)
        area, _, row, answer = draw_people(answers, sample, batch)
        cell = area * chances.size + group[row] * len(amounts) + answer
        return np.bincount(cell, minlength=batch * chances.size)

    batches = _batches(areas, max(chances.size, sample.size if sample.correlation else 0))
    totals = np.concatenate([counts(n).reshape(n, *chances.shape) @ amounts for n in batches])
    return totals if sample.random is None else totals.astype(np.int64)
