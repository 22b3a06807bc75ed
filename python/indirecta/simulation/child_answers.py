"""Women's answers about their children. A woman has at most one birth in each year."""

import numpy as np

from indirecta.arrays import Array, join
from indirecta.simulation.answers import (
    MOST_CHILDREN,
    Answers,
    Reporting,
    alive_or_dead,
    by_fate,
    gather,
)
from indirecta.simulation.population import MONTH, Population, midpoints

_AGES = midpoints(15, 50)


def _birth_chance(population: Population, years_back: int) -> Array:
    """By class of fecundity and woman's age, in the year that ended `years_back`."""
    rate = population.births_around("female", _AGES - years_back - 0.5, years_back + 0.5)
    return (population.fecundity[:, None] * rate)[..., None]


def _parities(population: Population, years_back: int) -> Array:
    """The chances of 0, 1, 2, ... births until `years_back`, by class and present age."""
    chances = (np.arange(MOST_CHILDREN + 1) == 0).astype(float)
    for year in range(years_back, MOST_CHILDREN):
        birth = _birth_chance(population, year)
        chances = (1 - birth) * chances + birth * join(0, chances[..., :-1])
    return chances


def _born_and_dead(population: Population, years: int) -> tuple[Array, Array]:
    """Each woman's births in the last `years`, and those of them who have died."""
    ago = midpoints(0, years, MONTH)
    born = population.births_around("female", _AGES[:, None] - ago, ago, MONTH)
    return born.sum(axis=1), born @ (1 - population.children_surviving(ago))


def children(population: Population, reporting: Reporting) -> Answers:
    born, died = _born_and_dead(population, MOST_CHILDREN)
    share_dead = np.divide(died, born, out=np.zeros_like(born), where=born > 0)
    chances, alive, dead = by_fate(_parities(population, 0).mean(axis=0), share_dead, reporting)
    variables = {"children_born": alive + dead, "children_surviving": alive}
    totals = {"women": np.ones_like(alive), "childless": alive + dead == 0, **variables}
    return gather(population, _AGES, {"female": chances}, variables, totals)


def births(population: Population, reporting: Reporting) -> Answers:
    """A birth that is left out of the last year still counts in the parity."""
    earlier, birth = _parities(population, 1), _birth_chance(population, 0)
    with_birth = (birth * join(0, earlier[..., :-1])).mean(axis=0)
    without = ((1 - birth) * earlier).mean(axis=0) + (1 - reporting.completeness) * with_birth
    chances = np.stack([without, reporting.completeness * with_birth], axis=-1)
    parity, recent = np.divmod(np.arange(chances[0].size), 2)
    variables = {"children_born": parity, "births": recent}
    totals = {
        "women": np.ones_like(parity),
        "childless": parity == 0,
        **variables,
        "first_births": recent * (parity == 1),
    }
    return gather(population, _AGES, {"female": chances.reshape(len(_AGES), -1)}, variables, totals)


def last_birth(population: Population, reporting: Reporting) -> Answers:
    born, died = _born_and_dead(population, 1)
    chances = np.column_stack([born - died, died * (1 - reporting.omitted_dead)])
    return gather(population, _AGES, {"female": chances}, *alive_or_dead("last_birth_alive"))
