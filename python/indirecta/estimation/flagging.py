"""Raise the flags that many methods share, and write each row's codes."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from indirecta.arrays import Array
from indirecta.results.flags import EXTENDABLE_TABLE, EXTRAPOLATED, Flag


def turns_back(years_before: Array) -> Array:
    """Where a date is later than a younger group's, or than the survey."""
    return (years_before < np.fmax.accumulate(years_before, axis=-1)) | (years_before < 0)


def beyond_table(extrapolate: bool) -> Flag:
    """The flag for an input outside a published table."""
    return EXTRAPOLATED if extrapolate else EXTENDABLE_TABLE


def flag_text(flags: Mapping[Flag, Array], rows: int) -> Array:
    """Each row's codes, joined by semicolons. Masks are flat, one value for each row."""
    texts, of_row = flag_combinations(flags, rows)
    return np.array(texts, dtype=object)[of_row]


def flag_combinations(flags: Mapping[Flag, Array], rows: int) -> tuple[list[str], Array]:
    """The distinct texts that `flag_text` repeats, and each row's place among them."""
    if not flags:
        return [""], np.zeros(rows, dtype=np.intp)
    combination: Any = sum(mask.astype(np.int64) << bit for bit, mask in enumerate(flags.values()))

    def text(bits: int) -> str:
        return ";".join(flag.code for bit, flag in enumerate(flags) if bits >> bit & 1)

    if rows < 50:
        places: dict[int, int] = {}
        of_row = [places.setdefault(bits, len(places)) for bits in combination.tolist()]
        return [*map(text, places)], np.array(of_row, dtype=np.intp)
    of_row, distinct = pd.factorize(combination)
    return [*map(text, distinct.tolist())], of_row
