"""Standards for the Brass logit system: the stored ones, and the user's own life table."""

import os
from dataclasses import dataclass
from functools import cache, cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from indirecta.arrays import Array, interpolate, inverse_logit, logit
from indirecta.errors import InputError
from indirecta.inputs.ages import parse_ages
from indirecta.inputs.columns import find_columns
from indirecta.inputs.frames import as_frame, numbers
from indirecta.inputs.options import choose
from indirecta.lifetables.families import FAMILIES, model_family
from indirecta.output.result import Result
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
        """
        last = self.ages[-1]
        earlier, later = np.diff(np.interp([last - 10, last - 5, last], self.ages, self.logits))
        steps = np.arange(1, max(0, np.ceil((LAST_AGE - last) / 5)) + 1)
        rises = later * np.clip(later / earlier if earlier else 1, 1, 2) ** steps
        logits = np.append(self.logits, self.logits[-1] + np.cumsum(rises))
        return Standard(self.name, np.append(self.ages, last + 5 * steps), logits)

    def survivors(self, ages: ArrayLike, alpha: ArrayLike, beta: ArrayLike = 1.0) -> Array:
        return inverse_logit(alpha + np.asarray(beta) * self.at(ages))


def logit_standard(standard: Any, *, childhood: bool = True) -> Standard:
    """The standard that the user's argument names or holds.

    Where no `childhood` ages are needed, a family's name means the adult standard of Moultrie
    and others (2013) if they give one, so that their results are reproduced.
    """
    if isinstance(standard, str) and not os.path.splitext(standard)[1]:
        return _named(choose("standard", standard, STANDARDS), childhood)
    return _own(standard.table if isinstance(standard, Result) else standard, childhood)


@cache
def _named(name: str, childhood: bool) -> Standard:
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


def _own(table: Any, childhood: bool) -> Standard:
    frame = as_frame(table)
    found, _ = find_columns(frame.columns, ["age", "lx", "survivors", "logit"], None)
    source = next((name for name in ("lx", "survivors", "logit") if name in found), None)
    if "age" not in found or source is None:
        raise InputError("Your own standard needs the columns age and lx, or age and logit.")
    written = numbers(frame[found["age"]])[0]
    ages = np.where(np.isnan(written), parse_ages(frame[found["age"]])[0], written)
    order = np.argsort(ages)
    ages, values = ages[order], numbers(frame[found[source]])[0][order]
    if not (np.diff(ages) > 0).all() or not ages[0] >= 0:
        raise InputError("Your own standard must be one life table, with each age once.")
    if source != "logit":
        if ages[0] > 0 and not values[0] < 1:
            raise InputError(
                "Your own standard must count survivors from birth: give a row for age 0, or lx "
                "as proportions of births."
            )
        with np.errstate(all="ignore"):
            values = logit(values / (values[0] if ages[0] == 0 else 1))
    kept = (ages > 0) & (values != np.inf)
    ages, values = ages[kept], values[kept]
    if len(ages) < 3 or not np.isfinite(values).all() or (np.diff(values) <= 0).any():
        raise InputError("In your own standard, lx must fall with age, over at least three ages.")
    youngest = 1 if childhood else 15
    if ages[0] > youngest or ages[-1] < 60:
        raise InputError(f"Your own standard must cover at least ages {youngest} to 60.")
    return Standard("own", ages, values)
