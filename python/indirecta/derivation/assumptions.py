"""What a derivation assumes: the user's arguments, and the papers' choices for the rest."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import product
from typing import Any

import numpy as np

from indirecta.arrays import Array
from indirecta.derivation.grid import listed, values_of
from indirecta.derivation.life_table_grid import Mortality, from_families, from_standard
from indirecta.derivation.own_schedule import own_schedule
from indirecta.errors import InputError
from indirecta.inputs.chosen_standard import logit_standard
from indirecta.methods.adult.kin import SEX_OF
from indirecta.models import event_schedules
from indirecta.models.kin_survival import Population
from indirecta.models.standards import BRASS_STANDARDS
from indirecta.options import as_list, choose

REGRESSIONS = ("manual_x", "hill_trussell")
WIDOWHOOD = ("hill", "hill_trussell")
# Hill (1976) moves the general standard to l(2) = 0.8.
_ALPHA = {"brass_hill": 0, "first_born": 0.0221, "hill": 0.0221}
_GROWTH = 0.02
# A regression's grid. Brass's standards have heavy mortality, and the others middling.
_GRID_ALPHAS = np.linspace(-0.6, 0.6, 7).round(1)
_GRID_SHIFT_FOR_BRASS = -0.2
_GRID_BETAS = (0.7, 1, 1.3)
_GRID_LEVELS = np.arange(7, 22, 2)
_GRID_SPREADS = (0.85, 1, 1.15)
_HENRY_ALPHAS = np.linspace(-2, 1, 31).round(1)
_MOST_POPULATIONS = 2000


@dataclass(frozen=True)
class Assumptions:
    """`given` holds only the arguments that the user gave."""

    method: str
    kin: str
    given: Mapping[str, Any]
    mortality: Mortality
    growth_rates: Array
    schedule: event_schedules.Schedule
    spreads: Array

    def populations(self) -> Iterator[Population]:
        for table, rate, spread in product(self.mortality.tables, self.growth_rates, self.spreads):
            yield Population(table, rate, self.schedule, spread)

    def mean_ages(self, default: Any) -> Array:
        return values_of("mean_age", self.given.get("mean_age", default), 14, 50, fewest=2)

    @property
    def integration(self) -> str:
        as_in_the_paper = self.method == "brass_hill" and "schedule" not in self.given
        usual = "bands" if as_in_the_paper else "fine"
        return choose("integration", self.given.get("integration", usual), ("fine", "bands"))

    @property
    def provenance(self) -> dict[str, Any]:
        of_mortality = {**self.mortality.provenance, "last_age": self.mortality.last_age}
        if self.method == "henry":
            return of_mortality
        return {
            **of_mortality,
            "lightest_q15_60": self.mortality.lightest_q15_60,
            "growth": f"r {listed(self.growth_rates)}",
            **self.schedule.provenance,
            "spread": f"times {listed(self.spreads)}",
            **({"integration": self.integration} if self.method == "brass_hill" else {}),
        }


def assumptions_for(method: str, kin: str, given: Mapping[str, Any]) -> Assumptions:
    is_grid = method in REGRESSIONS
    if not is_grid:
        _require_one_of_each(method, given)
    if "columns" in given and "schedule" not in given:
        raise InputError("columns names the columns of schedule, and no schedule was given.")
    mortality = _mortality(method, SEX_OF[kin], given)
    growth_rates = values_of("growth_rate", given.get("growth_rate", _GROWTH), -0.03, 0.06)
    spreads = values_of("spread", given.get("spread", _GRID_SPREADS if is_grid else 1), 0.5, 1.5)
    if is_grid and len(mortality.tables) < 3:
        raise InputError(
            "A regression needs three or more life tables. List more values of level, or of "
            "alpha, or leave them out."
        )
    size = len(mortality.tables) * len(growth_rates) * len(spreads)
    if size > _MOST_POPULATIONS:
        raise InputError(
            f"The life tables, growth rates and spreads make {size:,} combinations, and the limit "
            f"is {_MOST_POPULATIONS:,}. List fewer values."
        )
    if "schedule" in given:
        schedule = own_schedule(given["schedule"], given.get("columns"))
    elif method in WIDOWHOOD:
        schedule = event_schedules.FIRST_MARRIAGES[kin]
    else:
        schedule = (
            event_schedules.FIRST_BIRTHS if method == "first_born" else event_schedules.ALL_BIRTHS
        )[kin]
    return Assumptions(method, kin, given, mortality, growth_rates, schedule, spreads)


def _require_one_of_each(method: str, given: Mapping[str, Any]) -> None:
    names = ["family", "beta", "growth_rate", "spread", "smam"]
    for name in names if method == "henry" else [*names, "alpha", "level"]:
        if len(as_list(given.get(name))) > 1:
            raise InputError(
                f'The method "{method}" takes one {name}, not several. Derive a table for each.'
            )


def _mortality(method: str, sex: str, given: Mapping[str, Any]) -> Mortality:
    by_family = [name for name in ("family", "level", "edition") if name in given]
    by_logit = [name for name in ("standard", "alpha", "beta") if name in given]
    if by_family and by_logit:
        raise InputError(
            f"{by_family[0]} and {by_logit[0]} cannot be given together. Give family with level, "
            "or standard with alpha and beta."
        )
    is_grid = method in REGRESSIONS
    if by_family or (method == "henry" and not by_logit):
        level = given.get("level", _GRID_LEVELS if is_grid else None)
        if level is None and method != "henry":
            raise InputError("level is missing. Weights rest on one life table of the family.")
        return from_families(given.get("family", "west"), level, sex, given.get("edition", 1966))
    standard = logit_standard(given.get("standard", "general"), childhood=False)
    is_brass = standard.name in BRASS_STANDARDS
    alpha: Any
    if is_grid:
        alpha = (_GRID_ALPHAS + _GRID_SHIFT_FOR_BRASS * is_brass).round(1)
    elif method == "henry":
        alpha = _HENRY_ALPHAS
    else:
        alpha = _ALPHA[method] * is_brass
    beta = given.get("beta", _GRID_BETAS if is_grid else 1)
    return from_standard(standard, given.get("alpha", alpha), beta)
