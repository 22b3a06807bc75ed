"""The logit standard that an argument names, or the user's own life table."""

import os
from typing import Any

import numpy as np

from indirecta.arrays import logit
from indirecta.errors import InputError
from indirecta.inputs.columns import find_columns
from indirecta.inputs.frames import as_frame
from indirecta.labels.ages import parse_ages
from indirecta.labels.numeric import numbers
from indirecta.models.standards import STANDARDS, Standard, named_standard
from indirecta.options import choose
from indirecta.results.result import Result


def logit_standard(
    standard: Any, *, childhood: bool = True, ages: tuple[int, int] | None = None
) -> Standard:
    """The standard that the user's argument names or holds.

    Where no `childhood` ages are needed, a family's name means the adult standard of Moultrie
    and others (2013) if they give one, so that their results are reproduced. The user's own must
    cover `ages`, by default from 1 or 15 to 60.
    """
    if isinstance(standard, str) and not os.path.splitext(standard)[1]:
        return named_standard(choose("standard", standard, STANDARDS), childhood)
    table = standard.table if isinstance(standard, Result) else standard
    return _own(table, *(ages or (1 if childhood else 15, 60)))


def _own(table: Any, youngest: int, oldest: int) -> Standard:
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
    if ages[0] > youngest or ages[-1] < oldest:
        raise InputError(f"Your own standard must cover at least ages {youngest} to {oldest}.")
    return Standard("own", ages, values)
