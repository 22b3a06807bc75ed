"""Flags: short codes for what is doubtful in a row."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from indirecta.arrays import Array


@dataclass(frozen=True)
class Flag:
    """`warns` is for a cell off a table; a merely doubtful one gives no warning.

    `explains_blank` is for a blank that the user can expect, and so needs none either.
    """

    code: str
    meaning: str
    warns: bool = False
    explains_blank: bool = False


INVALID_INPUT = Flag("invalid_input", "the population's input is impossible, so it is blank", True)
MISSING_AGE_GROUP = Flag(
    "missing_age_group",
    "an age group that this estimate needs is missing or has nobody in it",
    explains_blank=True,
)
NO_ESTIMATE = Flag("no_estimate", "the data gives no estimate here", True)
OUTSIDE_TABLE = Flag(
    "outside_table",
    "the input lies beyond the table of coefficients, so what rests on them is blank",
    True,
)
OUTSIDE_MODEL = Flag(
    "outside_model",
    "no model life table has this mortality at these ages, so the common indices are blank",
    True,
)
EXTRAPOLATED = Flag("extrapolated", "a table was extended beyond its range", True)
OUTSIDE_FITTED_RANGE = Flag(
    "outside_fitted_range", "the input lies beyond the range that the formula was fitted to"
)
UNRELIABLE_CELL = Flag(
    "unreliable_cell", "the estimate rests on a published coefficient that is probably wrong", True
)
DATE_TURNS_BACK = Flag(
    "date_turns_back", "the date is no earlier than a younger group's, so it means little"
)
FEWEST_DEATHS = 10
FEW_DEATHS = Flag("few_deaths", f"the estimate rests on fewer than {FEWEST_DEATHS} reported deaths")


def turns_back(years_before: Array) -> Array:
    """Where a date is later than a younger group's, or than the survey."""
    return (years_before < np.fmax.accumulate(years_before, axis=-1)) | (years_before < 0)


def beyond_table(extrapolate: bool) -> Flag:
    """The flag for an input outside a published table."""
    return EXTRAPOLATED if extrapolate else OUTSIDE_TABLE


def flag_text(flags: Mapping[Flag, Array], rows: int) -> Array:
    """Each row's codes, joined by semicolons. Masks are flat, one value for each row."""
    if not flags:
        return np.full(rows, "", dtype=object)
    combination: Any = sum(mask.astype(np.int64) << bit for bit, mask in enumerate(flags.values()))

    def text(bits: int) -> str:
        return ";".join(flag.code for bit, flag in enumerate(flags) if bits >> bit & 1)

    if rows < 50:
        return np.array([*map(text, combination.tolist())], dtype=object)
    of_row, distinct = pd.factorize(combination)
    return np.array([*map(text, distinct.tolist())], dtype=object)[of_row]
