"""Match life expectancies at adult ages to the levels of a family of model life tables."""

from dataclasses import dataclass

import numpy as np

from indirecta.arrays import Array, interpolate, outside, position_in, sum_above
from indirecta.labels.sexes import for_each_sex
from indirecta.methods.census.intercensal_tables import temporary_expectancy
from indirecta.models.families import Family


def _by_level(family: Family, groups: int) -> tuple[Array, Array]:
    """l(x) and e(x) at ages 0, 5, 10, ..., as (levels, ages); NaN beyond the tables."""
    columns = np.flatnonzero(family.ages % 5 == 0)[:groups]
    both = np.full((2, len(family.levels), groups), np.nan)
    with np.errstate(all="ignore"):
        both[..., : len(columns)] = np.array([family.lx, sum_above(family.years) / family.lx])[
            ..., columns
        ]
    return both[0], both[1]


def _level_of(family: Family, by_level: Array, values: Array) -> Array:
    """Linear between levels, and on beyond them. `by_level` has the levels last."""
    # Log-quadratic survival turns up again at the very worst levels; ignore that branch.
    rising = np.minimum.accumulate(by_level[..., ::-1], axis=-1)[..., ::-1].copy()
    return family.levels[0] + position_in(rising, values) * (family.levels[1] - family.levels[0])


@dataclass(frozen=True)
class ExpectancyLevels:
    """`families` has the tables for each sex that occurs."""

    families: dict[str, Family]

    @property
    def last_age(self) -> int:
        return int(min(family.ages[-1] for family in self.families.values()))

    def levels(self, ex: Array, sexes: Array) -> Array:
        """The level with each e(x); NaN beyond the published ones. Linear interpolation."""

        def of_sex(sex: str) -> Array:
            family = self.families[sex]
            level = _level_of(family, _by_level(family, ex.shape[-1])[1].T, ex)
            return np.where(outside(level, family.published_levels), np.nan, level)

        return for_each_sex(sexes, of_sex)

    def index(self, name: str, level: Array, sexes: Array) -> Array:
        """e0 or a probability of dying, at the given levels."""
        tables = self.families
        return for_each_sex(
            sexes, lambda sex: interpolate(level, tables[sex].levels, tables[sex].indices[name])
        )

    def open_expectancy(self, lx: Array, open_age: Array, sexes: Array) -> tuple[Array, Array]:
        """e(A) at the level where as many years are lived between 5 and A. Our own rule.

        Beyond the tables it is that of the nearest level; the second array says where.
        """

        def of_sex(sex: str) -> Array:
            family = self.families[sex]
            model_lx, model_ex = _by_level(family, lx.shape[-1])
            by_level = temporary_expectancy(model_lx, open_age[..., None]).swapaxes(-1, -2)
            level = _level_of(family, by_level, temporary_expectancy(lx, open_age))
            held = np.clip(level, family.levels[0], family.levels[-1])
            at_open_age = model_ex.T[open_age[:, 0] // 5]
            expectancy = interpolate(held[..., 0], family.levels, at_open_age.T)[..., None]
            return np.array([expectancy, outside(level, family.levels)])

        expectancy, beyond = for_each_sex(sexes, of_sex)
        return expectancy, beyond > 0
