"""Life tables and summary indices from the paths, each with its gradient."""

from typing import NamedTuple

import numpy as np

from indirecta.arrays import Array, join, sum_above
from indirecta.labels.sexes import TWO_SEXES
from indirecta.methods.joint.fertility_surface import SHAPES, fertility_rates
from indirecta.methods.joint.mortality_surface import (
    AGES,
    WIDTHS,
    hazards,
    own_parameters,
    share_met,
)
from indirecta.methods.joint.proportions_dead import from_link, to_link
from indirecta.models.life_table_columns import ADULT_INDICES, CHILD_INDICES, both_sexes

_SPANS = CHILD_INDICES | {"q15_60": ADULT_INDICES["q15_60"]}
# The measure and sex of each figure that is given for a date.
SERIES = (
    *((measure, sex) for measure in CHILD_INDICES for sex in ("both", *TWO_SEXES)),
    *((measure, sex) for measure in ("q15_60", "e0") for sex in TWO_SEXES),
    ("tfr", "female"),
)
_NODES, _NODE_WEIGHTS = np.polynomial.legendre.leggauss(3)
_MET_AT_NODES = share_met(np.repeat((_NODES[:, None] + 1) / 2, len(AGES), axis=1))


class Index(NamedTuple):
    """A figure on the scale where its error is normal, and its derivatives by the paths."""

    value: Array
    gradient: Array


def on_own_scale(measure: str, value: Array) -> tuple[Array, Array]:
    """An Index's value as a probability, years or births, and the slope of that change."""
    if measure == "e0":
        return value, np.ones_like(value)
    if measure == "tfr":
        return np.exp(value), np.exp(value)
    return from_link(value), np.exp(value - np.exp(value))


def survivors_and_years(hazard: Array) -> tuple[Array, Array, Array]:
    """l(x), L(x), and the derivative of L(x) by its own group's hazard H.

    L = n l(x) times the mean over the group of exp(-H share_met), by Gauss's three-point rule; in
    the open group it is l(x) / m. Textbook arithmetic.
    """
    lx = np.exp(hazard - hazard.cumsum(axis=-1))
    lived, slope = np.zeros_like(hazard), np.zeros_like(hazard)
    for met, weight in zip(_MET_AT_NODES, _NODE_WEIGHTS / 2, strict=True):
        alive = weight * np.exp(-hazard * met)
        lived += alive
        slope -= met * alive
    lived[..., -1], slope[..., -1] = 1 / hazard[..., -1], -1 / hazard[..., -1] ** 2
    return lx, WIDTHS * lx * lived, WIDTHS * lx * slope


def mortality_indices(paths: Array) -> dict[tuple[str, str], Index]:
    """Probabilities of dying on the link's scale, and life expectancy in years."""
    found = {}
    for sex in TWO_SEXES:
        hazard, slopes = hazards(paths, sex)
        _, years, years_slope = survivors_and_years(hazard)
        by_hazard = {"e0": (years.sum(axis=-1), years_slope - join(sum_above(years)[..., 1:], 0))}
        for measure, (start, end) in _SPANS.items():
            within = (start <= AGES) & (end > AGES)
            total = hazard[..., within].sum(axis=-1)
            by_hazard[measure] = np.log(total), within / total[..., None]
        for measure, (value, gradient) in by_hazard.items():
            own = (gradient[..., None, :] @ slopes)[..., 0, :]
            found[measure, sex] = Index(value, own @ own_parameters(sex))
    for measure in CHILD_INDICES:
        dying, changes = [], []
        for sex in TWO_SEXES:
            probability, slope = on_own_scale(measure, found[measure, sex].value)
            dying.append(probability)
            changes.append(slope[..., None] * found[measure, sex].gradient)
        link = to_link(both_sexes(*dying))
        slope = on_own_scale(measure, link)[1]
        found[measure, "both"] = Index(link, both_sexes(*changes) / slope[..., None])
    return found


def fertility_indices(paths: Array, schedule: Array) -> dict[tuple[str, str], Index]:
    """The log of total fertility."""
    sums = fertility_rates(paths, schedule) @ SHAPES
    return {SERIES[-1]: Index(np.log(sums[..., 0]), sums / sums[..., :1])}
