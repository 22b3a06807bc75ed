"""Coale and Demeny's rules for the years under age 5, which other systems borrow."""

from functools import cache

import numpy as np

from indirecta.arrays import Array, join
from indirecta.labels.sexes import for_each_sex
from indirecta.models.life_table_columns import both_sexes
from indirecta.store import stored_table

_HIGH_INFANT_MORTALITY = 0.1


@cache
def _rules() -> dict[tuple[str, str, str], tuple[float, float]]:
    rows = stored_table("coale_demeny_childhood").to_numpy(object)
    return {(family, sex, name): (base, slope) for family, sex, name, base, slope in rows}


def childhood_rule(quantity: str, q0: Array, sex: str, family: str = "west") -> Array:
    """a0 or a1 (years lived by those who die at 0, or at 1-4), or the weight w2, w3 or w4.

    base + slope max(0, 0.1 - q0). Coale and Demeny (1966), Regional Model Life Tables.
    """
    if sex == "both":
        return both_sexes(
            *(childhood_rule(quantity, q0, one, family) for one in ("female", "male"))
        )
    base, slope = _rules()[family, sex, quantity]
    return base + slope * np.maximum(0, _HIGH_INFANT_MORTALITY - q0)


def childhood_ax(q0: Array, sex: str, family: str = "west") -> Array:
    """a0 and a1 side by side."""
    return join(*(childhood_rule(name, q0, sex, family) for name in ("a0", "a1")))


def survivors_2_to_4(lx: Array, sex: str, family: str = "west") -> Array:
    """l(2), l(3) and l(4) of an abridged table.

    l(i) = w(i) l(1) + (1 - w(i)) l(5). Coale and Demeny (1966), Regional Model Life Tables.
    """
    l1, l5 = lx[..., 1:2], lx[..., 2:3]
    weights = join(*(childhood_rule(f"w{age}", 1 - l1, sex, family) for age in (2, 3, 4)))
    return weights * l1 + (1 - weights) * l5


def childhood_years(name: str, given: Array, q0: Array, sexes: Array) -> Array:
    """a0 or a1: the given value, or where that is blank Coale and Demeny's West rule."""
    rule = for_each_sex(sexes, lambda sex: childhood_rule(name, q0, sex))
    return np.where(np.isnan(given), rule, given)
