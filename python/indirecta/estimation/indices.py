"""Put survival between any two ages on common indices, by level or by logit."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np

from indirecta.arrays import Array, interpolate, inverse_logit, outside, position_in
from indirecta.errors import InputError
from indirecta.estimation.estimates import Estimates
from indirecta.inputs.chosen_standard import logit_standard
from indirecta.models import coale_demeny
from indirecta.models.families import Family, chosen_family
from indirecta.models.life_table_columns import ADULT_INDICES, CHILD_INDICES
from indirecta.models.standards import LAST_AGE, Standard, with_printed_childhood
from indirecta.options import switch
from indirecta.results.flags import (
    BEYOND_ANY_LEVEL,
    BEYOND_MODEL_LEVELS,
    EXTRAPOLATED,
    LEVELS_PAST_DERIVED,
    LIGHTEST_FITTED_LEVEL,
    OUTSIDE_MODEL,
)

ADULT = ("e25", *ADULT_INDICES)
CHILD = tuple(CHILD_INDICES)
_ALPHAS = np.linspace(-5, 5, 2001)


@dataclass(frozen=True)
class ByLevel:
    """Interpolate in the survival ratio to find the level, then in the level to find each index.

    share = (survival - R(below)) / (R(above) - R(below)), with R a level's ratio;
    index = index(below) + share (index(above) - index(below)). Textbook linear interpolation.
    Past the last level, a probability is in proportion to 1 - survival instead, so that it reaches
    0 only when nobody dies. That rule is our own.
    """

    family: Family
    extrapolate: bool
    settings: dict[str, Any]

    def __call__(
        self, survival: Array, from_age: Any, to_age: Any, names: Iterable[str]
    ) -> Estimates:
        family, levels = self.family, self.family.levels
        ratios = family.ratios(from_age, to_age)
        place = position_in(ratios, survival)
        level = levels[0] + place * (levels[1] - levels[0])
        below = np.fmin(np.fmax(place, 0), len(levels) - 2).astype(np.intp)
        beyond = outside(level, family.published_levels)
        blank = (survival <= 0) | (survival >= 1)
        if not self.extrapolate:
            blank = blank | beyond
        share = np.where(blank, np.nan, place - below)
        table = {"level": level + 0 * share}
        for name in names:
            values = family.indices[name]
            table[name] = values.take(below) + share * (values[1:] - values[:-1]).take(below)
            if self.extrapolate and not name.startswith("e"):
                lighter = values[-1] * (1 - survival) / (1 - ratios[..., -1])
                table[name] = np.where(share > 1, lighter, table[name])
            if self.extrapolate:
                highest = np.inf if name.startswith("e") else 1
                blank = blank | (table[name] <= 0) | (table[name] >= highest)
        if self.extrapolate:
            table = {name: np.where(blank, np.nan, values) for name, values in table.items()}
        unmatched = np.isnan(table["level"]) & ~np.isnan(survival)
        no_table = BEYOND_ANY_LEVEL if self.extrapolate else BEYOND_MODEL_LEVELS
        flags = {no_table: unmatched, EXTRAPOLATED: beyond & ~unmatched}
        return Estimates(_with_own_ages(table, survival, from_age, to_age), flags=flags)


def _with_own_ages(
    table: dict[str, Array], survival: Array, from_age: Any, to_age: Any
) -> dict[str, Array]:
    """An index between the ratio's own ages is 1 - survival, whatever the model lacks."""
    for name, (start, end) in (ADULT_INDICES | CHILD_INDICES).items():
        if name in table and np.any(same := np.equal(from_age, start) & np.equal(to_age, end)):
            known = same & np.isnan(table[name]) & (survival > 0) & (survival < 1)
            table[name] = np.where(known, 1 - survival, table[name])
    return table


def lighter_than_level(
    survival: Array, from_age: Any, to_age: Any, west: Family, derived_for: float | None = None
) -> Array:
    """Whether a population's ratios, taken together, show fewer deaths than the fitted limit.

    For coefficients derived at a q15_60 of `derived_for`, the limit is some levels past that one.
    """
    level = LIGHTEST_FITTED_LEVEL
    if derived_for is not None:
        own = np.interp(1 - derived_for, west.ratios(np.array(15), np.array(60)), west.levels)
        level = max(level, round(own) + LEVELS_PAST_DERIVED)
    limit = west.ratios(from_age, to_age)[..., np.searchsorted(west.levels[:-1], level)]
    # Ratios that are no probabilities, as from a few people with no death, show no level alone.
    has_level = (survival < 1).any(axis=-1, keepdims=True)
    return has_level & (np.nansum(survival - limit, axis=-1, keepdims=True) > 0)


@dataclass(frozen=True)
class ByLogit:
    """Find the alpha that gives the survival ratio with beta = 1, and read the indices off.

    alpha = ln((1 - survival) / (survival exp(2 Ys(to_age)) - exp(2 Ys(from_age)))) / 2.
    The logit system of Brass (1971), On the scale of mortality, solved for alpha.
    """

    standard: Standard
    settings: dict[str, Any]

    def __call__(
        self, survival: Array, from_age: Any, to_age: Any, names: Iterable[str]
    ) -> Estimates:
        start, end = (np.exp(2 * self.standard.at(age)) for age in (from_age, to_age))
        solvable = (survival < 1) & (survival * end > start)
        alpha = np.where(solvable, 0.5 * np.log((1 - survival) / (survival * end - start)), np.nan)
        table = {"level": np.full(alpha.shape, np.nan), "alpha": alpha}
        for name in names:
            if name == "e25":
                table[name] = interpolate(
                    alpha, _ALPHAS, _e25_by_alpha(self.standard), extrapolate=True
                )
            else:
                younger, older = self.standard.at((ADULT_INDICES | CHILD_INDICES)[name])
                table[name] = 1 - inverse_logit(alpha + older) / inverse_logit(alpha + younger)
        return Estimates(table, flags={OUTSIDE_MODEL: ~solvable & ~np.isnan(survival)})


@lru_cache(maxsize=32)
def _e25_by_alpha(standard: Standard) -> Array:
    """e(25) = sum(l(x), x = 25 to 120) / l(25) - 0.5: the textbook trapezoid rule."""
    lx = standard.extended.survivors(np.arange(25, LAST_AGE + 1), _ALPHAS[:, None])
    return lx.sum(axis=1) / lx[:, 0] - 0.5


IndexScale = ByLevel | ByLogit


def index_scale(
    *,
    family: Any,
    sex: str,
    edition: Any,
    standard: Any,
    extrapolate: bool,
    childhood: bool = False,
    family_has_other_use: bool = False,
) -> IndexScale:
    """The conversion that the user's arguments ask for; its `settings` describe it."""
    tables = chosen_family(family, sex, edition)
    if standard is not None:
        if not family_has_other_use and (tables.name, edition) != ("west", 1966):
            raise InputError("standard takes the place of family and edition. Give just one.")
        chosen = logit_standard(standard, childhood=childhood)
        chosen = with_printed_childhood(chosen) if childhood else chosen
        return ByLogit(chosen, {"standard": chosen.name})
    edition = int(edition) if tables.name in coale_demeny.FAMILIES else None
    settings = {"family": tables.name, "edition": edition}
    return ByLevel(tables, switch("extrapolate", extrapolate), settings)
