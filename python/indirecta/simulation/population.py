"""A closed population that was stable until its mortality or fertility began to change."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from indirecta.arrays import Array, find_root
from indirecta.labels.sexes import TWO_SEXES
from indirecta.models import fertility_polynomial
from indirecta.models.families import e0_at, model_family
from indirecta.models.life_table_columns import MALE_BIRTHS_PER_FEMALE, both_sexes
from indirecta.simulation.changing_mortality import HISTORY, OLDEST, Mortality

SHARE_OF_BIRTHS = {
    "female": 1 / (1 + MALE_BIRTHS_PER_FEMALE),
    "male": MALE_BIRTHS_PER_FEMALE / (1 + MALE_BIRTHS_PER_FEMALE),
}
QUARTER, MONTH = 1 / 4, 1 / 12
# How long before a birth each parent must have been alive.
NEEDED_BEFORE_BIRTH = {"female": 0.0, "male": 0.75}
_FERTILE_SPAN = {"female": fertility_polynomial.SPAN, "male": 42.0}
_EARLIEST_MARRIAGE = {"female": 13, "male": 16}
_MARRIAGE_SHAPE = 4
_EVER_MARRYING = 0.95
# Three equal classes with a mean of 0 and a variance of 1.
_CLASSES = np.sqrt(1.5) * np.array([-1, 0, 1])


def midpoints(start: float, end: float, step: float = QUARTER) -> Array:
    """The exact ages that stand for the ages from `start` to `end` in sums."""
    return start + step * (np.arange(round((end - start) / step)) + 0.5)


def shares(weights: Array) -> Array:
    return weights / weights.sum(axis=-1, keepdims=True)


MARRIAGE_AGES = midpoints(13, 70)


@dataclass(frozen=True)
class Population:
    """`ago` is the years before the survey. Numbers of people are on an arbitrary scale."""

    family: str
    edition: int
    e0: float
    e0_gain: float
    gain_years: float
    tfr: float
    mean_age: float
    father_mean_age: float
    fertility_variation: float
    smam: float
    male_smam: float
    tfr_fall: float
    fall_years: float

    def level(self, ago: ArrayLike) -> Array:
        e0 = self.e0 - self.e0_gain * np.minimum(ago, self.gain_years)
        return (e0 - e0_at(0)) / (e0_at(1) - e0_at(0))

    def total_fertility(self, ago: ArrayLike) -> Array:
        return self.tfr + self.tfr_fall * np.clip(ago, 0, self.fall_years)

    @cached_property
    def mortality(self) -> dict[str, Mortality]:
        levels = self.level(np.arange(HISTORY + 1))
        tables = {sex: model_family(self.family, sex, self.edition) for sex in TWO_SEXES}
        return {sex: Mortality(tables[sex], tables["female"], levels) for sex in TWO_SEXES}

    def children_surviving(self, age: ArrayLike) -> Array:
        """The share alive at the survey of the children of both sexes born `age` years ago."""
        return both_sexes(*(self.mortality[sex].survivors(age, age) for sex in TWO_SEXES))

    def mean_age_of_rates(self, sex: str) -> float:
        return self.mean_age if sex == "female" else self.father_mean_age

    def _onset(self, sex: str) -> float:
        stretch = _FERTILE_SPAN[sex] / fertility_polynomial.SPAN
        return self.mean_age_of_rates(sex) - stretch * fertility_polynomial.ONSET_TO_MEAN

    def fertile_ages(self, sex: str) -> Array:
        onset = self._onset(sex)
        return midpoints(np.floor(onset), np.ceil(onset + _FERTILE_SPAN[sex]))

    def births_around(self, sex: str, age: ArrayLike, ago: ArrayLike, width: float = 1) -> Array:
        """The births to one person in the `width` years centred on an age, reached `ago`."""
        since_onset = np.subtract(age, self._onset(sex))
        before, after = (
            fertility_polynomial.cumulated_fertility(
                years * fertility_polynomial.SPAN / _FERTILE_SPAN[sex], 0
            )
            for years in (since_onset - width / 2, since_onset + width / 2)
        )
        return self.total_fertility(ago) * np.maximum(after - before, 0)

    @property
    def fecundity(self) -> Array:
        """What multiplies the fertility rates in each of three equal classes of parents."""
        return 1 + self.fertility_variation * _CLASSES

    @cached_property
    def _log_births(self) -> tuple[Array, Array]:
        """Births in each quarter of the past, by Lotka's equation and then by renewal."""
        ages, women = self.fertile_ages("female"), self.mortality["female"]
        daughters = SHARE_OF_BIRTHS["female"] * self.births_around("female", ages, HISTORY, QUARTER)
        stable = daughters * women.period_survivors(HISTORY, ages)
        rate = find_root(lambda r: 1 - (stable * np.exp(-r * ages)).sum(), -0.2, 0.2)
        ago = np.arange(0, HISTORY, QUARTER)
        logs = -rate * ago
        changing = max(
            self.gain_years * (self.e0_gain != 0), self.fall_years * (self.tfr_fall != 0)
        )
        since_stable = self.total_fertility(ago) / self.total_fertility(HISTORY)
        for now in np.flatnonzero(ago < changing)[::-1]:
            born = ago[now] + ages
            mothers = np.exp(np.interp(born, ago, logs)) * women.survivors(born, ages)
            logs[now] = np.log(mothers @ daughters * since_stable[now])
        return ago, logs

    def births(self, ago: ArrayLike) -> Array:
        """Births a year, of both sexes."""
        return np.exp(np.interp(np.asarray(ago, float), *self._log_births))

    def people(self, sex: str, age: ArrayLike, ago: ArrayLike = 0) -> Array:
        """People for each year of age, at an exact age."""
        born = np.add(age, ago)
        return SHARE_OF_BIRTHS[sex] * self.births(born) * self.mortality[sex].survivors(born, age)

    def total(self, ago: ArrayLike = 0) -> Array:
        ages, when = midpoints(0, OLDEST, MONTH), np.asarray(ago)[..., None]
        return MONTH * np.sum([self.people(sex, ages, when) for sex in TWO_SEXES], axis=(0, -1))

    def parents(self, sex: str, ago: Array) -> Array:
        """How the births of each moment are shared among the parent's `fertile_ages`."""
        ages, early = self.fertile_ages(sex), NEEDED_BEFORE_BIRTH[sex]
        alive = self.people(sex, ages - early, ago[:, None] + early)
        return shares(alive * self.births_around(sex, ages, ago[:, None], QUARTER))

    def without_elder(self, sex: str, ago: Array, surviving: bool = False) -> Array:
        """The chance that a birth `ago`, at each of the `fertile_ages` is the parent's first.

        With `surviving`, it is the chance that no earlier child is alive at the survey.
        """
        ages, classes = self.fertile_ages(sex), self.fecundity[:, None, None]
        none = np.ones_like(classes)
        for gap in range(1, int(_FERTILE_SPAN[sex]) + 2):
            earlier = ago[:, None] + gap
            counts = self.children_surviving(earlier) if surviving else 1
            none = none * (1 - classes * self.births_around(sex, ages - gap, earlier) * counts)
        return (classes * none).mean(axis=0)

    def singulate_mean_age(self, sex: str) -> float:
        return self.smam if sex == "female" else self.male_smam

    def ever_married(self, sex: str, age: ArrayLike) -> Array:
        """The wait for a first marriage, from the earliest age, has a gamma distribution."""
        from scipy.special import gammainc

        start = _EARLIEST_MARRIAGE[sex]
        scale = (self.singulate_mean_age(sex) - start) / _MARRIAGE_SHAPE
        waited = np.maximum(np.subtract(age, start), 0)
        return _EVER_MARRYING * gammainc(_MARRIAGE_SHAPE, waited / scale)

    def newly_wed(self, sex: str, ago: Array) -> Array:
        """How the first marriages of each moment are shared among MARRIAGE_AGES."""
        before, after = (self.ever_married(sex, MARRIAGE_AGES + e * QUARTER) for e in (-0.5, 0.5))
        return shares(self.people(sex, MARRIAGE_AGES, ago[:, None]) * (after - before))
