"""The life tables of the model populations: from a standard, a family or the user's own."""

from dataclasses import dataclass
from functools import cached_property
from itertools import product
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from indirecta.arrays import Array, interpolate, inverse_logit, logit
from indirecta.derivation.grid import listed, values_of
from indirecta.errors import InputError
from indirecta.models.coale_demeny import FAMILIES as COALE_DEMENY
from indirecta.models.families import Family, model_family
from indirecta.models.standards import LAST_AGE, Standard
from indirecta.options import as_list

_AGES = np.arange(LAST_AGE + 1.0)
# A logit that leaves no survivors to speak of, yet divides safely.
_NOBODY = 100.0


@dataclass(frozen=True, eq=False)
class LifeTable:
    """Survivors at any age: a smooth curve gives the logits at whole ages, and lines join them."""

    standard: Standard
    alpha: float = 0
    beta: float = 1
    known_e0: float | None = None

    @cached_property
    def _logits(self) -> Array:
        from scipy.interpolate import PchipInterpolator

        # Straight lines across five years would shift the weights by up to 0.03.
        ages, logits = self.standard.extended.ages, self.standard.extended.logits
        younger = interpolate(_AGES, ages, logits, extrapolate=True)
        smooth = np.where(ages[0] > _AGES, younger, PchipInterpolator(ages, logits)(_AGES))
        return np.minimum(self.alpha + self.beta * smooth, _NOBODY)

    def __call__(self, ages: ArrayLike) -> Array:
        return inverse_logit(np.interp(np.asarray(ages, float), _AGES, self._logits, right=_NOBODY))

    @property
    def e0(self) -> float:
        """The life expectancy at birth; NaN if the table does not cover childhood.

        Unless it is known, e0 = 0.3 + 0.2 l(1) + the sum of l(x) from age 1.
        Our own approximation: L0 = 0.3 + 0.7 l(1), and trapezoids above age 1.
        """
        if self.known_e0 is not None:
            return self.known_e0
        if self.standard.ages[0] > 1:
            return np.nan
        lx = self(np.arange(1, LAST_AGE + 1))
        # Infants who die live about 0.3 of a year.
        return float(0.3 + 0.2 * lx[0] + lx.sum())


@dataclass(frozen=True)
class Mortality:
    """The life tables, and the provenance columns that describe them."""

    tables: list[LifeTable]
    provenance: dict[str, Any]

    @property
    def last_age(self) -> float:
        return float(min(table.standard.ages[-1] for table in self.tables))

    @property
    def lightest_q15_60(self) -> float:
        return round(float(min(1 - table(60) / table(15) for table in self.tables)), 6)


def from_standard(chosen: Standard, alpha: Any, beta: Any) -> Mortality:
    alphas, betas = values_of("alpha", alpha, -2, 1.5), values_of("beta", beta, 0.4, 2)
    name = "own life table" if chosen.name == "own" else f"{chosen.name} standard"
    provenance = {"mortality": f"{name}, alpha {listed(alphas)}, beta {listed(betas)}"}
    if chosen.name == "own":
        pairs = zip(chosen.ages, inverse_logit(chosen.logits), strict=True)
        provenance["own_life_table"] = ", ".join(f"l({age:g}) {lx:.6g}" for age, lx in pairs)
    return Mortality([LifeTable(chosen, *p) for p in product(alphas, betas)], provenance)


def from_families(names: Any, level: Any, sex: str, edition: Any) -> Mortality:
    """With no `level`, every whole level that the families are published for."""
    families = list(dict.fromkeys(model_family(name, sex, edition) for name in as_list(names)))
    if not families:
        raise InputError("family is empty. Name one, such as west.")
    lowest = max(family.published_levels[0] for family in families)
    highest = min(family.published_levels[-1] for family in families)
    level = np.arange(lowest, highest + 1) if level is None else level
    levels = values_of("level", level, lowest, highest)
    named = ", ".join(f.name + f" ({edition:g})" * (f.name in COALE_DEMENY) for f in families)
    return Mortality(
        [_at_level(family, level) for family, level in product(families, levels)],
        {"mortality": f"{named}, {sex}, level {listed(levels)}"},
    )


def _at_level(family: Family, level: float) -> LifeTable:
    lx, years = family.at_level(np.array([level]))
    known = (lx > 0) & (family.ages > 0)
    standard = Standard(family.name, family.ages[known].astype(float), logit(lx[known]))
    return LifeTable(standard, known_e0=float(years.sum()))
