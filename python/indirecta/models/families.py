"""A family of model life tables as a grid of levels, ready for interpolation."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, cached_property, lru_cache, partial
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from indirecta.arrays import Array, interpolate, join
from indirecta.errors import InputError
from indirecta.labels.sexes import SEXES
from indirecta.models import coale_demeny, log_quadratic, united_nations
from indirecta.models.childhood import survivors_2_to_4
from indirecta.models.life_table_columns import both_sexes, life_table_columns, summary_indices
from indirecta.options import choose

FAMILIES = (*coale_demeny.FAMILIES, *united_nations.FAMILIES, "log_quadratic")
# Systems without levels of their own are tabulated on Coale and Demeny's scale, in fine steps.
_FINE_LEVELS = np.linspace(1, 25, 121)
_FINE_LEVELS.flags.writeable = False


def e0_at(level: ArrayLike) -> Array:
    """The life expectancy that defines a level: that of females, for Coale-Demeny.

    17.5 + 2.5 level. Coale and Demeny (1966); its use for the other systems is our own.
    """
    return 17.5 + 2.5 * np.asarray(level)


@dataclass(frozen=True, eq=False)
class Family:
    """Arrays are (levels, ages), with the levels evenly spaced."""

    name: str
    sex: str
    citation: str
    levels: Array
    published_levels: Array
    ages: Array
    lx: Array
    years: Array
    l2_to_l4: Array

    @cached_property
    def indices(self) -> dict[str, Array]:
        """e0, e25 and the common probabilities of dying at each level."""
        columns = life_table_columns(self.ages, self.lx, self.years)
        return {name: values[:, 0] for name, values in summary_indices(columns).items()}

    @cached_property
    def _survivors_by_age(self) -> tuple[Array, Array]:
        return np.insert(self.ages, 2, [2, 3, 4]), join(
            self.lx[:, :2], self.l2_to_l4, self.lx[:, 2:]
        ).T

    def survivors(self, ages: ArrayLike) -> Array:
        """l(x) at any ages, linear between tabulated ones, with the levels on a new last axis."""
        return interpolate(np.asarray(ages)[..., None], *self._survivors_by_age)

    def ratios(self, from_age: ArrayLike, to_age: ArrayLike) -> Array:
        """l(to_age) / l(from_age), rising with the level on a new last axis."""
        if np.ndim(from_age) == np.ndim(to_age) == 1:
            return _usual_ratios(self, *(tuple(np.asarray(a).tolist()) for a in (from_age, to_age)))
        # Populations mostly share a few pairs of ages, which a complex number holds as one.
        pairs = np.asarray(from_age) + 1j * np.asarray(to_age)
        of_cell, distinct = pd.factorize(pairs.ravel(), use_na_sentinel=False)
        return _ratios(self, distinct.real, distinct.imag)[of_cell.reshape(pairs.shape)]

    def at_level(self, level: Array) -> tuple[Array, Array]:
        """Survivors and person-years for levels of shape (..., 1)."""
        return interpolate(level, self.levels, self.lx), interpolate(level, self.levels, self.years)


def _ratios(family: Family, from_age: ArrayLike, to_age: ArrayLike) -> Array:
    ratios = family.survivors(to_age) / family.survivors(from_age)
    # Log-quadratic survival turns up again at the very worst levels; ignore that branch.
    return np.minimum.accumulate(ratios[..., ::-1], axis=-1)[..., ::-1].copy()


_usual_ratios = lru_cache(maxsize=256)(_ratios)


def family_name(family: Any) -> str:
    """The family's own spelling; "un_general" is how the standards name the general one."""
    name = choose("family", family, (*FAMILIES, "un_general"))
    return name.removeprefix("un_")


def model_family(family: Any, sex: Any, edition: Any = 1966) -> Family:
    """The family that the user's arguments name."""
    if not isinstance(edition, int | float | np.number) or edition not in coale_demeny.EDITIONS:
        raise InputError(f"Unknown edition {edition!r}. Use 1966 or 1983.")
    name = family_name(family)
    edition = int(edition) if name in coale_demeny.FAMILIES else 0
    return _generated(name, choose("sex", sex, SEXES), edition)


def chosen_family(family: Any, sex: Any, edition: Any) -> Family:
    """As `model_family`, for a call with one family, where an idle edition is a mistake."""
    tables = model_family(family, sex, edition)
    if edition != 1966 and tables.name not in coale_demeny.FAMILIES:
        raise InputError(f"edition applies to the Coale-Demeny families, not to {tables.name}.")
    return tables


@cache
def _generated(name: str, sex: str, edition: int) -> Family:
    if sex == "both" and name != "log_quadratic":
        female, male = _generated(name, "female", edition), _generated(name, "male", edition)
        shared = {**vars(female), "sex": sex}
        for column in ("lx", "years", "l2_to_l4"):
            shared[column] = both_sexes(getattr(female, column), getattr(male, column))
        return Family(**{field: shared[field] for field in Family.__dataclass_fields__})
    published, levels, childhood = np.array([1.0, 25.0]), _FINE_LEVELS, "west"
    if name in coale_demeny.FAMILIES:
        citation, childhood = f"Coale and Demeny ({edition})", name
        levels, ages, lx, years = coale_demeny.generate(name, sex, edition)
    elif name in united_nations.FAMILIES:
        citation = "United Nations (1982)"
        published = np.interp(united_nations.PUBLISHED_E0, e0_at(levels), levels).round(9)
        generate = partial(united_nations.generate, name, sex)
        ages, lx, years = _at_each_level(generate, united_nations.SCORES)
    else:
        citation = "Wilmoth and others (2012)"
        ages, lx, years = _at_each_level(partial(log_quadratic.generate, sex), log_quadratic.LOG_Q5)
    early = survivors_2_to_4(lx, sex, childhood)
    return Family(name, sex, citation, levels, published, ages, lx, years, early)


def _at_each_level(
    generate: Callable[[Array], tuple[Array, Array, Array]], bounds: tuple[float, float]
) -> tuple[Array, Array, Array]:
    """Solve for the parameter, which raises mortality, that gives each level's e0."""
    tried = np.linspace(*bounds, 200)
    known = generate(tried[:, None])[2].sum(axis=1)
    wanted = aim = e0_at(_FINE_LEVELS)
    for _ in range(4):
        table = generate(np.interp(-aim, -known, tried)[:, None])
        aim = aim + wanted - table[2].sum(axis=1)
    return table
