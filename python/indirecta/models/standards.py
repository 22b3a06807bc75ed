"""Standards for the Brass logit system: the stored ones, and those made from a family."""

from dataclasses import dataclass
from functools import cache, cached_property, lru_cache

import numpy as np
from numpy.typing import ArrayLike

from indirecta.arrays import Array, interpolate, inverse_logit, logit
from indirecta.errors import InputError
from indirecta.models.families import FAMILIES, model_family
from indirecta.store import stored_table

BRASS_STANDARDS = ("general", "general_abridged", "general_brass_hill")
STANDARDS = (*BRASS_STANDARDS, *(f"un_{f}" if f == "general" else f for f in FAMILIES), "aids")
# A family serves as a standard through its table for both sexes at this life expectancy.
_FAMILY_E0 = 60
LAST_AGE = 120


@dataclass(frozen=True, eq=False)
class Standard:
    name: str
    ages: Array
    logits: Array

    def at(self, ages: ArrayLike) -> Array:
        """Logits, linear between tabulated ages and NaN beyond them; minus infinity at birth."""
        return np.where(np.equal(ages, 0), -np.inf, interpolate(ages, self.ages, self.logits))

    @cached_property
    def extended(self) -> "Standard":
        """The standard carried on to LAST_AGE, only to close life tables.

        Each five years' rise in the logit grows by the ratio of the last two, as under Gompertz.
        rise(j) = last rise * ratio^j, with the ratio kept within 1 and 2. Our own rule.
        """
        last = self.ages[-1]
        earlier, later = np.diff(np.interp([last - 10, last - 5, last], self.ages, self.logits))
        steps = np.arange(1, max(0, np.ceil((LAST_AGE - last) / 5)) + 1)
        rises = later * np.clip(later / earlier if earlier else 1, 1, 2) ** steps
        logits = np.append(self.logits, self.logits[-1] + np.cumsum(rises))
        return Standard(self.name, np.append(self.ages, last + 5 * steps), logits)

    def survivors(self, ages: ArrayLike, alpha: ArrayLike, beta: ArrayLike = 1.0) -> Array:
        """l(x) = 1 / (1 + exp(2 (alpha + beta Ys(x)))). Brass (1971), On the scale of mortality."""
        return inverse_logit(alpha + np.asarray(beta) * self.at(ages))


@lru_cache(maxsize=32)
def with_printed_childhood(standard: Standard) -> Standard:
    """A family's standard as Moultrie and others (2013) give it to age 20; others stay as they are.

    The older ages are moved by a constant, so that they join on.
    """
    rows = stored_table("child_logit_standards")
    rows = rows[rows["standard"] == standard.name.removeprefix("un_")]
    if rows.empty or standard.name in BRASS_STANDARDS:
        return standard
    ages, logits = rows["age"].to_numpy(float), rows["logit"].to_numpy()
    older = standard.ages > ages[-1]
    moved = standard.logits[older] + logits[-1] - standard.at(ages[-1])
    return Standard(standard.name, np.append(ages, standard.ages[older]), np.append(logits, moved))


@cache
def named_standard(name: str, childhood: bool) -> Standard:
    if name in BRASS_STANDARDS:
        rows = stored_table("brass_standards").query("standard == @name")
    else:
        rows = stored_table("adult_logit_standards")
        rows = rows[rows["standard"] == name.removeprefix("un_")]
        if name == "aids" and childhood:
            raise InputError('The standard "aids" starts at age 15, and this needs child ages too.')
        if childhood or rows.empty:
            family = model_family(name, "both", 1983)
            level = np.interp(_FAMILY_E0, family.indices["e0"], family.levels)
            ages = np.union1d(family.ages[1:], [2, 3, 4])
            lx = [np.interp(level, family.levels, by_level) for by_level in family.survivors(ages)]
            return Standard(name, ages.astype(float), logit(lx))
    return Standard(name, rows["age"].to_numpy(float), rows["logit"].to_numpy())
