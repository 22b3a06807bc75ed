"""Replicate columns: how a frame carries errors that are correlated between its rows.

`alive_r1`, `alive_r2`, ... are replicates of `alive`, scaled so that the variance of any
estimate is the sum of the squared differences between its replicates and itself.
"""

import re
from typing import Any

import numpy as np
import pandas as pd

from indirecta.arrays import Array
from indirecta.errors import InputError

_REPLICATE = re.compile(r"(.+)_r([1-9]\d*)")


def is_replicate(header: Any) -> bool:
    return _REPLICATE.fullmatch(str(header)) is not None


def replicate_frame(name: str, replicates: Array) -> pd.DataFrame:
    """The replicate columns of `name`, from an array of (replicates, rows)."""
    headers = [f"{name}_r{k + 1}" for k in range(len(replicates))]
    return pd.DataFrame(replicates.T, columns=headers)


def read_replicates(
    frame: pd.DataFrame, found: dict[str, Any], headers: list[Any]
) -> dict[str, Array]:
    """Arrays of (replicates, rows) for those of the found columns that have replicates."""
    numbered: dict[str, set[int]] = {}
    for header in headers:
        if match := _REPLICATE.fullmatch(str(header)):
            numbered.setdefault(match[1], set()).add(int(match[2]))
    replicated = {name: header for name, header in found.items() if header in numbered}
    wanted = range(1, max((max(numbered[h]) for h in replicated.values()), default=0) + 1)
    arrays = {}
    for name, header in replicated.items():
        if len(numbered[header]) != len(wanted):
            raise InputError(
                f"The replicate columns {header}_r1 to {header}_r{len(wanted)} are not all there. "
                "Keep all the replicate columns, or drop them all."
            )
        try:
            columns = frame[[f"{header}_r{k}" for k in wanted]]
            arrays[name] = columns.to_numpy(float, na_value=np.nan).T
        except (TypeError, ValueError) as error:
            raise InputError(f"The replicate columns of {header!r} must hold numbers.") from error
    return arrays
