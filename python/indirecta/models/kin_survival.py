"""The proportion with a living parent or first spouse in a stable population."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from indirecta.arrays import Array, find_root
from indirecta.errors import InputError
from indirecta.models.event_schedules import Schedule

# Gauss-Legendre points within an age group.
_POINTS = 5
# The step in years since marriage.
_DURATION = 0.5
# Brass and Hill's coarser sums: the onsets tried, and the points within an age group.
_ONSETS = np.arange(0, 45, 2.5)
_THREE_POINTS = np.array([0, 2.5, 5])
_THREE_WEIGHTS = {"mother": np.array([1, 2, 1]), "father": np.array([1, 4, 1])}


@dataclass(frozen=True)
class Population:
    """Results are (mean ages, age groups). The schedule slides along age to each mean age."""

    survivors: Callable[[ArrayLike], Array]
    growth_rate: float
    schedule: Schedule
    spread: float

    def people(self, ages: Array) -> Array:
        """exp(-r x) l(x): the textbook stable population, for one birth a year now."""
        return np.exp(-self.growth_rate * ages) * self.survivors(ages)

    def survival(self, base_age: ArrayLike, end_ages: ArrayLike) -> Array:
        return self.survivors(end_ages) / self.survivors(base_age)

    def kin(self, mean_ages: Array, of_schedule: bool = False) -> tuple[Array, Array]:
        """The kin's ages at the birth or marriage, and their numbers, by (mean ages, slices).

        The mean is that of the events in the population, or else that `of_schedule` itself.
        w(t) = f(t) exp(-r t) l(t), with f the schedule. Brass and Hill (1973).
        """
        since, share = self.schedule.slices(self.spread)

        def excess(onset: Array) -> Array:
            ages = onset[..., None] + since
            return _mean(ages, share if of_schedule else share * self.people(ages)) - mean_ages

        onsets = find_root(excess, 0, mean_ages, steps=40)
        _require_reach(mean_ages, np.isnan(onsets))
        ages = onsets[:, None] + since
        return ages, share * self.people(ages)

    def proportion_alive(self, kin: tuple[Array, Array], groups: Array, start: float) -> Array:
        """Among the respondents of each five-year group, whose kin are exposed from age `start`.

        Only those who have reached `start` answer, and if none has, the proportion is 1.

        The mean of `_alive_after` at a - start over ages a, weighted by exp(-r a) l(a).
        The model of Brass and Hill (1973); the Gauss-Legendre integration is our own.
        """
        ages, people = self._respondents(groups, start)
        return _mean(self._alive_after(kin, ages - start), people)

    def not_widowed(
        self, kin: tuple[Array, Array], groups: Array, marriages: Schedule, smams: Array
    ) -> Array:
        """By (smams, mean ages, age groups), if the respondents marry over a spread of ages.

        The mean of `_alive_after` over durations d, weighted by the sum over ages a of
        exp(-r a) l(a) times the share who married at a - d. Our own, on Hill (1976), Annex 4.
        """
        ages, people = self._respondents(groups, 0)
        edges = np.arange(0, groups[-1] + 5 + _DURATION, _DURATION)
        married_by = marriages.reached(
            ages[..., None] - edges, smams[:, None, None, None], self.spread
        )
        by_duration = (people[..., None] * -np.diff(married_by)).sum(axis=-2)
        alive = self._alive_after(kin, edges[None, 1:] - _DURATION / 2)
        return _mean(alive, by_duration[:, None])

    def by_bands(self, mean_ages: Array, groups: Array, start: float, parent: str) -> Array:
        """`proportion_alive` by the coarse sums that come nearest to Brass and Hill's tables.

        Five-year bands of births; ages x, x + 2.5 and x + 5 weighted 1:2:1 for mothers and 1:4:1
        for fathers. The rules are our own: Brass and Hill (1973) do not say how they integrated.
        """
        from scipy.interpolate import make_interp_spline

        since, share = self.schedule.slices(self.spread, width=5)
        at_birth = _ONSETS[:, None] + since
        births = share * self.people(at_birth)
        means = _mean(at_birth, births)
        _require_reach(mean_ages, (mean_ages < means[0]) | (mean_ages > means[-1]))
        ages = groups[:, None] + _THREE_POINTS
        alive = self._alive_after((at_birth, births), ages - start)
        by_onset = _mean(alive, _THREE_WEIGHTS[parent] * self.people(ages))
        degree = 1 if parent == "mother" else 3
        return np.asarray(make_interp_spline(means, by_onset, k=degree)(mean_ages))

    def _respondents(self, groups: Array, youngest: float) -> tuple[Array, Array]:
        """Exact ages within each group, and the people that each stands for."""
        points, weights = np.polynomial.legendre.leggauss(_POINTS)
        lower, upper = (np.maximum(groups + years, youngest)[:, None] for years in (0, 5))
        ages = lower + (upper - lower) * (points + 1) / 2
        return ages, weights * self.people(ages)

    def _alive_after(self, kin: tuple[Array, Array], years: Array) -> Array:
        """sum(w(t) l(t + years) / l(t)) / sum(w(t)), over the kin's ages t and numbers w.

        Brass and Hill (1973).
        """
        ages, events = (values[:, None, None, :] for values in kin)
        return _mean(self.survivors(ages + years[..., None]) / self.survivors(ages), events)


def _mean(values: Array, weights: Array) -> Array:
    return np.asarray((values * weights).sum(axis=-1) / weights.sum(axis=-1))


def _require_reach(mean_ages: Array, beyond: Array) -> None:
    if beyond.any():
        raise InputError(
            f"The schedule cannot be moved to a mean age of {mean_ages[beyond][0]:g}. Change "
            "mean_age, spread or schedule."
        )
