"""Answers about parents, first spouses and siblings."""

from collections.abc import Iterable

import numpy as np

from indirecta.arrays import Array, join
from indirecta.labels.sexes import TWO_SEXES
from indirecta.simulation.answers import (
    MOST_CHILDREN,
    NO,
    NOT_ASKED,
    YES,
    Answers,
    Reporting,
    alive_or_dead,
    by_fate,
    from_everyone,
    gather,
)
from indirecta.simulation.population import (
    MARRIAGE_AGES,
    NEEDED_BEFORE_BIRTH,
    QUARTER,
    SHARE_OF_BIRTHS,
    Population,
    midpoints,
)
from indirecta.simulation.truth import at_survey

_SEX_OF = {"mother": "female", "father": "male", "sister": "female", "brother": "male"}
_OFFSPRING_AGES = midpoints(0, 75)
_ADOPTED_UNDER = 10
_ADULT = 15


def _parent_alive(
    population: Population, sex: str, births: Array, adoption: float, times: Iterable[float]
) -> Array:
    """The share of `births` whose parent was alive, by respondent's age and years ago."""
    ages, at_birth = _OFFSPRING_AGES[:, None], population.fertile_ages(sex)
    start = -NEEDED_BEFORE_BIRTH[sex]

    def survivors(childs_age: Array | float) -> Array:
        return population.mortality[sex].survivors(ages + at_birth, at_birth + childs_age)

    first, at_limit = survivors(start), survivors(_ADOPTED_UNDER)

    def alive(ago: float) -> Array:
        then = survivors(np.maximum(ages - ago, start))
        # A foster parent of the same age takes over, so the share adopted drops out of the hazard.
        hidden = (np.maximum(then, at_limit) / first) ** adoption
        return (births * then / first / hidden).sum(axis=1)

    return np.column_stack([alive(ago) for ago in times])


def parent(population: Population, reporting: Reporting, whose: str, order: str = "") -> Answers:
    """`order` keeps only the "first_born" or the "eldest" surviving children."""
    sex, ages = _SEX_OF[whose], _OFFSPRING_AGES
    births, truth = population.parents(sex, ages), at_survey(population, sex)
    variables, totals = alive_or_dead(f"{whose}_alive")
    constants = {name: truth[name] for name in ("mean_age", "variance")}
    if order:
        births = births * population.without_elder(sex, ages, surviving=order == "eldest")
        variables["eldest"] = np.array([YES, YES])
        constants = {"mean_age": truth["mean_age_first_birth"]}
    if order == "eldest":
        constants["l2"] = at_survey(population, "both")["l2"]
    alive = _parent_alive(population, sex, births, reporting.adoption, [0])[:, 0]
    chances = np.column_stack([alive, births.sum(axis=1) - alive])
    return gather(population, ages, from_everyone(chances), variables, totals, constants)


def death_year(population: Population, reporting: Reporting, whose: str) -> Answers:
    sex, ages = _SEX_OF[whose], _OFFSPRING_AGES
    years = np.ceil(reporting.date) - np.arange(1, ages[-1] + 4)
    births = population.parents(sex, ages)
    alive = _parent_alive(
        population, sex, births, reporting.adoption, join(0, reporting.date - years)
    )
    is_alive = np.arange(len(years) + 1) == 0
    return gather(
        population,
        ages,
        from_everyone(np.diff(alive, prepend=0)),
        {f"{whose}_alive": np.where(is_alive, YES, NO), f"{whose}_death_year": join(np.nan, years)},
        {"alive": is_alive} | {f"{y:.0f}": join(np.nan, years) == y for y in years},
        {"mean_age": at_survey(population, sex)["mean_age"]},
    )


def spouse(population: Population, reporting: Reporting, whose: str) -> Answers:
    """The spouse's age at the marriage is that of any newly wed of that sex and time."""
    own, other = TWO_SEXES if whose == "husband" else TWO_SEXES[::-1]
    ages, lasted = midpoints(15, 75), midpoints(0, 65)
    born, mortality = MARRIAGE_AGES + lasted[:, None], population.mortality[other]
    survival = mortality.survivors(born, born) / mortality.survivors(born, MARRIAGE_AGES)
    by_duration = (population.newly_wed(other, lasted) * survival).sum(axis=1)
    wed_at = ages[:, None] - lasted
    before, after = (population.ever_married(own, wed_at + e * QUARTER) for e in (-0.5, 0.5))
    married = (after - before) @ np.column_stack([by_duration, 1 - by_duration])
    chances = join(1 - married.sum(axis=1, keepdims=True), married)
    codes = np.array([NOT_ASKED, YES, NO])
    totals = {"alive": codes == YES, "dead": codes == NO}
    constants = {
        "smam": population.singulate_mean_age(own),
        "spouse_smam": population.singulate_mean_age(other),
        "spouse_mean_age": at_survey(population, other)["mean_age_at_marriage"],
    }
    return gather(population, ages, {own: chances}, {"spouse_alive": codes}, totals, constants)


def marital_status(population: Population, reporting: Reporting) -> Answers:
    ages = midpoints(10, 75)
    married = {sex: population.ever_married(sex, ages) for sex in TWO_SEXES}
    return gather(
        population,
        ages,
        {sex: np.column_stack([1 - share, share]) for sex, share in married.items()},
        {"marital_status": np.array([YES, NO])},
        {"respondents": np.array([1, 1]), "single": np.array([1, 0])},
    )


def siblings(population: Population, reporting: Reporting, whose: str) -> Answers:
    """The mother's other children of one sex who reached 15."""
    from scipy.special import factorial

    sex, ages = _SEX_OF[whose], midpoints(15, 60)
    at_birth, women = population.fertile_ages("female"), population.mortality["female"]
    mothers, mother_born = population.parents("female", ages), ages[:, None] + at_birth
    mothers = mothers / women.survivors(mother_born, at_birth)
    span = round(np.ptp(at_birth))
    reached, living = np.zeros((2, len(ages)))
    for later in (*range(-span, 0), *range(1, span + 1)):
        still_alive = women.survivors(mother_born, at_birth + max(later, 0))
        age = ages - later
        rates = population.births_around("female", at_birth + later, age[:, None])
        born = (mothers * still_alive * rates).sum(axis=1)
        born *= SHARE_OF_BIRTHS[sex] * (age >= _ADULT)
        reached += born * population.mortality[sex].survivors(age, _ADULT)
        living += born * population.mortality[sex].survivors(age, age)
    # A fecund mother has more children to be respondents, so she counts more often.
    counts, classes = np.arange(MOST_CHILDREN + 1), population.fecundity[:, None, None]
    mean = classes * reached[:, None]
    number = (classes * np.exp(-mean) * mean**counts / factorial(counts)).mean(axis=0)
    chances, alive, dead = by_fate(number, 1 - living / reached, reporting)
    variables = {f"{whose}s_alive": alive, f"{whose}s_dead": dead}
    return gather(
        population, ages, from_everyone(chances), variables, {"alive": alive, "dead": dead}
    )
