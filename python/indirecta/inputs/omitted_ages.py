"""The argument `omit_ages`: age groups that the user distrusts, and wants no estimate to use."""

from collections.abc import Iterable
from typing import Any

import numpy as np

from indirecta.arrays import Array
from indirecta.errors import InputError
from indirecta.inputs.populations import Populations
from indirecta.labels.ages import age_label, parse_age
from indirecta.options import as_list, chosen_ages


def omitted(populations: Populations, omit_ages: Any, ages: Array) -> Array:
    """Which of `ages`, the lower bounds of groups, are left out. A note says so."""
    if not as_list(omit_ages):
        return np.zeros(np.shape(ages), dtype=bool)
    groups = np.unique(ages[np.isfinite(ages)])
    if not len(groups):
        raise InputError("omit_ages needs a column age. Add it, or drop the rows to leave out.")
    chosen = omitted_bounds(omit_ages, groups)
    if np.isin(groups, chosen).all():
        raise InputError("omit_ages leaves out every age group. Keep at least one.")
    note = omission_note(chosen)
    populations.notes += [note] * (note not in populations.notes)
    return np.isin(ages, chosen)


def omitted_children(populations: Populations, omit_ages: Any, ages: Array) -> Array:
    """The same for the `ages` of children who each give an estimate, against all the adults."""
    groups = ages // 5 * 5
    if as_list(omit_ages) and max(omitted_bounds(omit_ages, np.unique(groups))) > groups.max():
        raise InputError(
            f"omit_ages can leave out only children under {groups.max() + 5}, since every "
            "estimate needs the older people.",
            argument="omit_ages",
        )
    return omitted(populations, omit_ages, groups)


def omission_note(bounds: list[int]) -> str:
    return f"Ages {', '.join(map(age_label, bounds))} were left out, as asked."


def omitted_bounds(omit_ages: Any, groups: Array) -> list[int]:
    """The lower bounds that `omit_ages` stands for, in a table whose groups start at `groups`."""
    bounds = [bound for given in as_list(omit_ages) for bound in _lower_bounds(given, groups)]
    # A group that the method never uses is left out already.
    return chosen_ages("omit_ages", bounds, np.union1d(groups, np.arange(0, 100, 5)))


def _lower_bounds(given: Any, groups: Array) -> Iterable[Any]:
    """A label such as 15-24 or 60+ stands for every group in it."""
    lower, width = parse_age(given) if isinstance(given, str) else (np.nan, np.nan)
    if np.isnan(width):
        return [given if np.isnan(lower) else lower]
    if np.isfinite(width) and width % 5:
        raise InputError(f"omit_ages has {given!r}, which is not made of five-year groups.")
    return [lower, *groups[(groups > lower) & (groups < lower + width)].tolist()]


def without_omitted(
    populations: Populations, omit_ages: Any, ages: Array, use: Array, fewest: int = 1
) -> Array:
    """A mask of the `ages` to fit, less those left out; a fit needs the `fewest`."""
    left_out = omitted(populations, omit_ages, ages)
    kept = use & ~left_out
    if left_out.any() and np.any((kept.sum(axis=-1) < fewest) & (use.sum(axis=-1) >= fewest)):
        raise InputError(
            f"omit_ages leaves too few age groups to fit, where at least {fewest} must stay. "
            "Leave out fewer, or choose further groups to fit."
        )
    return kept
