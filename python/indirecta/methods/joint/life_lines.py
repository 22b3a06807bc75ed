"""The relatives whom each question is about: the lives they can have led, and how many led each.

A life line runs from the moment when a relative is known to have been alive until the survey.
"""

from functools import cache
from typing import NamedTuple

import numpy as np

from indirecta.arrays import Array
from indirecta.methods.joint.fertility_surface import (
    MOTHERS_AGES,
    WOMEN,
    cohort_cells,
    people_in_group,
)
from indirecta.methods.joint.mortality_surface import AGES, WIDTHS, share_met
from indirecta.models.event_schedules import FIRST_MARRIAGES
from indirecta.models.life_table_columns import both_sexes


class Kin(NamedTuple):
    """The respondents' age groups that are used, and each sex's share of the relatives."""

    ages: Array
    sexes: dict[str, float]


_GIRLS = float(both_sexes(np.array(1.0), np.array(0.0)))
KIN = {
    "children": Kin(np.arange(15, 50, 5), {"female": _GIRLS, "male": 1 - _GIRLS}),
    "mother": Kin(np.arange(5, 50, 5), {"female": 1}),
    "father": Kin(np.arange(5, 50, 5), {"male": 1}),
    "sister": Kin(np.arange(15, 50, 5), {"female": 1}),
    "brother": Kin(np.arange(15, 50, 5), {"male": 1}),
    "husband": Kin(np.arange(20, 55, 5), {"male": 1}),
    "wife": Kin(np.arange(25, 60, 5), {"female": 1}),
}
# Years before a survey at which each cell of time starts. The last cell is open.
_CELL_STARTS = np.r_[0:5, 5:20:2.5, 20:50:5]
CELL_MIDDLES = _CELL_STARTS + np.diff(_CELL_STARTS, append=50) / 2

_YEARS_INTO_GROUP = np.array([1, 4])
_OFFSPRING = KIN["mother"].ages[:, None] + _YEARS_INTO_GROUP
_PARENTS_AGES = {"mother": MOTHERS_AGES[2::3], "father": np.arange(17, 72, 3)}
_ALIVE_BEFORE_BIRTH = {"mother": 0.0, "father": 0.75}
_SD_OF_AGE_GAP = 5
_CHILDRENS_YEARS = 38
_SIBLINGS_AGES = np.arange(15.5, 85)
_DURATION_EDGES = np.arange(0, 51, 2.5)
_WEDDING_EDGES = np.arange(9, 64, 3.0)


def _middles(edges: Array) -> Array:
    return (edges[1:] + edges[:-1]) / 2


def _exposure(age_now: Array, years: Array) -> Array:
    """(..., cells of time by age groups): the share of each hazard met in the last `years`."""
    back = np.minimum(np.append(_CELL_STARTS, np.inf), years[..., None])
    age_then = age_now[..., None] - back
    met = share_met(np.clip((age_then[..., None] - AGES) / WIDTHS, 0, 1))
    return (met[..., :-1, :] - met[..., 1:, :]).reshape(*age_then.shape[:-1], -1)


@cache
def exposure(question: str) -> Array:
    """(age groups or 1, life lines, hazards): survival along a line is exp(-exposure @ hazards)."""
    if question == "children":
        # Most deaths come early in a year of age, so each year is averaged over eighths.
        age = np.arange(_CHILDRENS_YEARS)[:, None] + _middles(np.linspace(0, 1, 9))
        return _exposure(age, age).mean(axis=1)[None]
    if question in _PARENTS_AGES:
        age = _OFFSPRING[..., None]
        lines = _exposure(age + _PARENTS_AGES[question], age + _ALIVE_BEFORE_BIRTH[question])
        return lines.reshape(len(age), -1, lines.shape[-1])
    if question in FIRST_MARRIAGES:
        years = _middles(_DURATION_EDGES)[:, None]
        lines = _exposure(years + _middles(_WEDDING_EDGES), years)
        return lines.reshape(1, -1, lines.shape[-1])
    return _exposure(_SIBLINGS_AGES, _SIBLINGS_AGES - 15)[None]


def _shares(weights: Array) -> Array:
    return weights / weights.sum(axis=-1, keepdims=True)


def children_weights(rates: Array) -> Array:
    """(areas, age groups, life lines), like all weights: a cohort's births in each past year."""
    births = rates.swapaxes(0, 1) @ cohort_cells().transpose(1, 2, 0)
    return _shares(births[:_CHILDRENS_YEARS].transpose(1, 2, 0))


def _mothers(rates: Array) -> Array:
    """(areas, age groups, 2 respondents, MOTHERS_AGES): f(x, year of birth) e^(-0.025 x)."""
    return _shares((rates[:, _OFFSPRING] + rates[:, _OFFSPRING - 1]) * WOMEN)


def parent_weights(rates: Array, age_gap: Array | None = None) -> Array:
    """Mothers by age at the respondent's birth; or fathers, older by a normal `age_gap`."""
    if age_gap is None:
        apart = _PARENTS_AGES["mother"] - MOTHERS_AGES[:, None]
        spread = np.maximum(1 - np.abs(apart) / 3, 0)
    else:
        apart = _PARENTS_AGES["father"] - MOTHERS_AGES[:, None] - age_gap[:, None, None, None]
        spread = np.exp(-((apart / _SD_OF_AGE_GAP) ** 2) / 2)
    weights = _shares(_mothers(rates) @ spread) * people_in_group(_YEARS_INTO_GROUP)[:, None]
    return weights.reshape(*weights.shape[:2], -1)


def sibling_weights(rates: Array) -> Array:
    """The same mothers' births n years later: the sum over x of mothers(x) f(x + n), n not 0."""
    ages = KIN["sister"].ages
    mothers = _mothers(rates)[:, -len(ages) :].sum(axis=2)
    years = _SIBLINGS_AGES.astype(int)
    at_birth = rates[:, np.minimum(years, rates.shape[1] - 1)]
    later = ages[:, None] + 2 - years
    # Each respondent's mother, by her age at the sibling's birth.
    place = np.arange(len(MOTHERS_AGES)) - later[..., None]
    possible = (place >= 0) & (place < len(MOTHERS_AGES)) & (later != 0)[..., None]
    padded = np.concatenate([mothers, np.zeros_like(mothers[..., :1])], axis=-1)
    then = padded[:, np.arange(len(ages))[:, None, None], np.where(possible, place, -1)]
    return _shares(np.einsum("agsx,asx->ags", then, at_birth))


def spouse_weights(question: str, smam: Array, spouse_mean_age: Array) -> Array:
    """First marriages by their duration, times the spouses by their age at the wedding.

    Both follow the curves of Hill (1976), CELADE A/129, Annex 4: the respondents' with the mean
    `smam`, and independently the spouses' with theirs.
    """
    own = FIRST_MARRIAGES["wife" if question == "husband" else "husband"]
    years_in = np.arange(5) + 0.5
    age = KIN[question].ages[:, None] + years_in
    # The curve is read once for each half year of age.
    grid, place = np.unique(age[..., None] - _DURATION_EDGES, return_inverse=True)
    married = own.reached(grid, smam[:, None], 1)[:, place.reshape(*age.shape, -1)]
    durations = -np.diff(people_in_group(years_in) @ married)
    # Where nobody so young marries, the few who answer have just married.
    durations[..., 0] += 1e-9
    spouses = np.diff(
        FIRST_MARRIAGES[question].reached(_WEDDING_EDGES, spouse_mean_age[:, None], 1)
    )
    weights = durations[..., None] * spouses[:, None, None, :]
    return _shares(weights.reshape(*weights.shape[:2], -1))
