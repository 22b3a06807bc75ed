"""Read the ages that label a table's rows."""

import re
from functools import lru_cache
from numbers import Real
from typing import Any

import numpy as np
import pandas as pd

from indirecta.arrays import Array

OLDEST = 130
_UNREADABLE = (np.nan, np.nan)


@lru_cache(maxsize=4096, typed=True)
def parse_age(label: Any) -> tuple[float, float]:
    """The lower bound and width of an age label.

    A bare number has an unknown (NaN) width and an open group an infinite one. Both are NaN
    for a label that is not an age.
    """
    if isinstance(label, Real) and not isinstance(label, bool):
        whole = 0 <= float(label) <= OLDEST and float(label).is_integer()
        return (float(label), np.nan) if whole else _UNREADABLE
    text = str(label).strip().casefold()
    if match := re.fullmatch(r"(\d+)(?:\.0+)?", text):
        return parse_age(int(match[1]))
    if match := re.fullmatch(r"(\d+)\s*[-–—]\s*(\d+)", text):
        lower, upper = int(match[1]), int(match[2])
        return (lower, upper - lower + 1) if lower <= upper <= OLDEST else _UNREADABLE
    if (match := re.fullmatch(r"(\d+)\s*\+", text)) and int(match[1]) <= OLDEST:
        return int(match[1]), np.inf
    return _UNREADABLE


def parse_ages(labels: Any) -> tuple[Array, Array]:
    """Lower bounds and widths for a column of age labels."""
    if len(labels) < 100:
        parsed = np.array([parse_age(label) for label in np.asarray(labels).tolist()], dtype=float)
        return parsed[:, 0], parsed[:, 1]
    codes, distinct = pd.factorize(labels)
    parsed = np.array([*map(parse_age, distinct.tolist()), _UNREADABLE], dtype=float)
    return parsed[codes, 0], parsed[codes, 1]


def age_label(lower: float, width: float = 5) -> str:
    """How a message names an age group."""
    if np.isinf(width):
        return f"{lower:g}+"
    return f"{lower:g}-{lower + width - 1:g}" if width > 1 else f"{lower:g}"
