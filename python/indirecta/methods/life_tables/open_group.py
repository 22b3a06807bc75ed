"""Decide how each population's open age group is closed, and say so."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np

from indirecta.arrays import Array
from indirecta.estimation.estimates import Estimates
from indirecta.inputs.populations import Populations
from indirecta.methods.life_tables.mortality_by_age import Schedule
from indirecta.models.old_ages import expectancy_from_counts, expectancy_from_rates
from indirecta.options import choose
from indirecta.results.flags import (
    LONG_OPEN_GROUP,
    MISSING_AGE_GROUP,
    NOT_CLOSED,
    YOUNG_OPEN_GROUP,
    YOUNGEST_SAFE_OPEN_AGE,
)

# Gompertz's law holds from about this age, and rests on the groups of so many years before.
_YOUNGEST_FOR_LAW, _YEARS_BEFORE = 50, 10
_NOTE = (
    "The open group is closed by Gompertz's law, so its ex is not 1 / mx. "
    'If the rates are those of a life table, give closure="rate".'
)


@dataclass(frozen=True)
class OpenGroup:
    """`arguments` go to `expectancy` for each population, and cover the places `window`."""

    is_young: Array
    has_counts: bool = False
    window: slice = field(default_factory=lambda: slice(0))
    arguments: dict[str, Array] = field(default_factory=dict)

    @classmethod
    def of(
        cls, schedule: Schedule, closure: Any, populations: Populations, given: Array
    ) -> "OpenGroup":
        ages, people = schedule.ages, schedule.columns.get("population")
        open_age = ages[schedule.last]
        wanted = np.isnan(given) & ("mx" in schedule.observed.measures)
        is_young = wanted & (open_age < YOUNGEST_SAFE_OPEN_AGE)
        if closure is None:
            # Rates that come with the other columns of a life table are stationary already.
            if people is None and not {"Lx", "Tx", "ex"}.isdisjoint(populations.headers):
                return cls(is_young & False)
            wanted &= is_young if people is None else open_age <= YOUNGEST_SAFE_OPEN_AGE
        else:
            wanted &= choose("closure", closure, ("law", "rate")) == "law"
        ends = np.append(ages[1:], np.inf)
        used = (ends > open_age - _YEARS_BEFORE) & (ends <= open_age)
        used &= wanted & (open_age >= _YOUNGEST_FOR_LAW) & (ages >= ages[schedule.first])
        if not used.any():
            return cls(is_young)
        window = slice(int(used.any(axis=0).argmax()), None)
        is_open = ages == open_age
        arguments = {
            "years": np.where(used, ends - ages, 0)[:, window],
            "to_open": np.where(used, open_age - (ages + ends) / 2, 0)[:, window],
            "is_open": is_open[:, window],
        }
        if people is not None:
            younger, old = (np.where(m, people, 0).sum(1, keepdims=True) for m in (used, is_open))
            with np.errstate(all="ignore"):
                arguments["younger_ratio"] = younger / old
        return cls(is_young, people is not None, window, arguments)

    def expectancy(self, mx: Array, **arguments: Array) -> Array:
        """Life expectancy at the open age by the law; blank where it does not apply."""
        if not arguments:
            return np.full((*mx.shape[:-1], 1), np.nan)
        mx = mx[..., self.window]
        open_rate = np.where(arguments.pop("is_open"), mx, 0).sum(axis=-1, keepdims=True)
        if self.has_counts:
            return expectancy_from_counts(open_rate, mx, **arguments)
        return np.where(open_rate > 0, expectancy_from_rates(mx, **arguments), np.nan)

    def account(self, found: Estimates) -> list[str]:
        """Flag the young open groups that the counts could not correct, and return the notes."""
        by_law = found.parameters.pop("by_law", np.zeros(1, dtype=bool))
        said = found.flags[NOT_CLOSED] | found.flags[MISSING_AGE_GROUP]
        said = said | found.flags.get(LONG_OPEN_GROUP, False)
        found.flag(YOUNG_OPEN_GROUP, self.is_young & ~said & ~(by_law & self.has_counts))
        return [_NOTE] * bool(by_law.any())
