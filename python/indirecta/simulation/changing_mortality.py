"""Period and cohort survival at any age, from a model life table for each year of the past.

Time is counted backwards: `ago` is the years before the survey.
"""

from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from indirecta.arrays import Array, find_root, interpolate, join
from indirecta.models.families import Family, e0_at

OLDEST = 110
# Long enough for the oldest people at the earliest date to have been born.
HISTORY = 220
_STEPS_A_YEAR = 24
AGES = np.arange(OLDEST * _STEPS_A_YEAR + 1) / _STEPS_A_YEAR
_OLD_AGE_SLOPE = 0.1


def _cumulated_hazards(family: Family, levels: Array) -> Array:
    """-ln l(x) at AGES for each level, passing through every tabulated l(x)."""
    from scipy.interpolate import PchipInterpolator

    lx, years = family.at_level(levels[:, None])
    knots = np.union1d(family.ages[1:], [2, 3, 4])
    at_knots = -np.log(interpolate(levels[:, None], family.levels, family.survivors(knots).T))
    middle = PchipInterpolator(knots, at_knots, axis=1)(AGES[(AGES >= 1) & (knots[-1] >= AGES)])
    # Infant deaths cumulate as a power of age, which the table's years lived in infancy fix.
    q0 = 1 - lx[:, 1:2]
    power = q0 / (1 - years[:, :1]) - 1
    infancy = -np.log1p(-q0 * AGES[AGES < 1] ** power)
    beyond = AGES[knots[-1] < AGES] - knots[-1]
    old_age = at_knots[:, -1:] + _gompertz_tail(beyond, years[:, -1:] / lx[:, -1:])
    return join(infancy, middle, old_age)


def _gompertz_tail(beyond: Array, expectancy: Array) -> Array:
    """The hazard cumulated over the open age group that gives its life expectancy."""
    shape = np.expm1(_OLD_AGE_SLOPE * beyond)
    if not shape.size:
        return shape

    def shortfall(scale: Array) -> Array:
        lived = (0.5 + np.exp(-scale * shape).sum(axis=-1, keepdims=True)) / _STEPS_A_YEAR
        return expectancy - lived

    return find_root(shortfall, 0, 50, steps=30) * shape


def _scale_for_gain(family: Family, gain: Array) -> Array:
    """What multiplies the highest level's hazards to add `gain` years to its life expectancy."""
    hazard = _cumulated_hazards(family, family.published_levels[-1:])

    def lived(scale: Array | float) -> Array:
        return np.exp(-scale * hazard).sum(axis=-1, keepdims=True) / _STEPS_A_YEAR

    return find_root(lambda scale: lived(1) + gain[:, None] - lived(scale), 0, 1, steps=30)


def _read(table: Array, year: ArrayLike, age: ArrayLike) -> Array:
    """Read a table of whole years by AGES, linearly in both."""
    from scipy.ndimage import map_coordinates

    place = np.broadcast_arrays(np.asarray(year, float), np.multiply(age, float(_STEPS_A_YEAR)))
    flat = [axis.ravel() for axis in place]
    return map_coordinates(table, flat, order=1, mode="nearest").reshape(place[0].shape)


class Mortality:
    """One sex's mortality. `levels` has the model level 0, 1, ..., HISTORY years ago.

    Above the family's highest level, that level's hazards are scaled down alike at all ages and
    for both sexes, until the `female` tables have the level's life expectancy.
    """

    def __init__(self, family: Family, female: Family, levels: Array) -> None:
        distinct, of_year = np.unique(levels, return_inverse=True)
        highest = family.published_levels[-1]
        hazards = _cumulated_hazards(family, np.minimum(distinct, highest))
        if (beyond := distinct > highest).any():
            hazards[beyond] *= _scale_for_gain(female, e0_at(distinct[beyond]) - e0_at(highest))
        self._period = hazards[of_year]
        self._steady = len(distinct) == 1

    @cached_property
    def _cohort(self) -> Array:
        """The hazard cumulated by those born a whole number of years ago."""
        if self._steady:
            return self._period
        steps = np.diff(self._period)
        # A year of the future, so that reading between two cohorts stays on the trend.
        steps = np.vstack([2 * steps[0] - steps[1], steps])
        ago = np.arange(HISTORY + 1)[:, None] - (AGES[1:] + AGES[:-1]) / 2
        met = _read(steps, ago + 1, AGES[:-1])
        return join(0, np.cumsum(met, axis=1))

    def period_survivors(self, ago: ArrayLike, age: ArrayLike) -> Array:
        """l(age) in the life table of one moment."""
        return np.exp(-_read(self._period, ago, age))

    def survivors(self, born_ago: ArrayLike, age: ArrayLike) -> Array:
        """The share of a birth cohort that reaches an age."""
        return np.exp(-_read(self._cohort, born_ago, age))

    def life_expectancy(self, ago: Array, age: int) -> Array:
        lx = self.period_survivors(ago[:, None], AGES[age <= AGES])
        return (lx.sum(axis=1) / lx[:, 0] - 0.5) / _STEPS_A_YEAR
