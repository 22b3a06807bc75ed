"""The chance of each answer to a question, from which tables and records are both made."""

from dataclasses import dataclass

import numpy as np

from indirecta.arrays import Array
from indirecta.labels.sexes import TWO_SEXES
from indirecta.simulation.population import QUARTER, Population

# The codes in person records.
NOT_ASKED, YES, NO = 0, 1, 2
SEX_CODES = {"male": 1, "female": 2}
_NEGLIGIBLE = 1e-13
MOST_CHILDREN = 40


@dataclass(frozen=True)
class Reporting:
    """What shapes the answers besides the population."""

    date: float
    adoption: float = 0
    omitted_dead: float = 0
    completeness: float = 1
    risk_variation: float = 0


@dataclass(frozen=True)
class Answers:
    """Rows are single years of age of each sex, and columns are the possible answers.

    Answers run from the most deaths to the fewest, or the reverse, so that a cluster's risk can
    shift them all one way.
    """

    sex: Array
    age: Array
    # The share of the whole population that is in each row and gives each answer.
    chance: Array
    # Each answer as the values of a person's record, and as what it adds to a table's columns.
    variables: dict[str, Array]
    totals: dict[str, Array]
    # The true figures that the estimators need beside the counts.
    constants: dict[str, float]


def gather(
    population: Population,
    ages: Array,
    chances: dict[str, Array],
    variables: dict[str, Array],
    totals: dict[str, Array],
    constants: dict[str, float] | None = None,
) -> Answers:
    """From each sex's chances at quarterly `ages`. They add up to the share who are asked."""
    scale, quarters = QUARTER / population.total(), round(1 / QUARTER)
    stacked = np.vstack([population.people(s, ages)[:, None] * own for s, own in chances.items()])
    chance = scale * np.maximum(stacked, 0).reshape(-1, quarters, stacked.shape[1]).sum(axis=1)
    given = chance.max(axis=0) > _NEGLIGIBLE
    # Two answers are both kept, since their columns are needed even when empty.
    given[:2] = True
    years = ages[::quarters].astype(int)
    return Answers(
        np.repeat(list(chances), len(years)),
        np.tile(years, len(chances)),
        chance[:, given],
        {name: values[given] for name, values in variables.items()},
        {name: values[given].astype(float) for name, values in totals.items()},
        constants or {},
    )


def from_everyone(chances: Array) -> dict[str, Array]:
    return dict.fromkeys(TWO_SEXES, chances)


def alive_or_dead(variable: str) -> tuple[dict[str, Array], dict[str, Array]]:
    """The variables and totals of a question with these two answers."""
    return {variable: np.array([YES, NO])}, {"alive": np.array([1, 0]), "dead": np.array([0, 1])}


def by_fate(born: Array, share_dead: Array, reporting: Reporting) -> tuple[Array, Array, Array]:
    """Split each age's chances of 0, 1, 2, ... relatives into the living and the reported dead.

    Returns the chances, and the numbers alive and dead in each answer.
    """
    from scipy.special import comb

    counts = np.arange(MOST_CHILDREN + 1)
    dead, alive = counts[:, None], counts[None, :]
    possible = dead + alive <= MOST_CHILDREN
    ways = possible * comb(dead + alive, dead) * born[:, np.minimum(dead + alive, MOST_CHILDREN)]
    # Half the families run a higher risk and half a lower one, which leaves the mean alone.
    spread = reporting.risk_variation * share_dead * (1 - share_dead)
    risks = np.array([share_dead - spread, share_dead + spread])[..., None, None]
    chances = ways * (risks**dead * (1 - risks) ** alive).mean(axis=0)
    reported, omitted = counts[:, None], np.maximum(counts - counts[:, None], 0)
    recall = comb(counts, reported) * (1 - reporting.omitted_dead) ** reported
    chances = (recall * reporting.omitted_dead**omitted) @ chances
    numbers_dead, numbers_alive = np.nonzero(possible)
    return chances[:, possible], numbers_alive, numbers_dead
